// `shared-once`: a string constant, or a once result that serves as a constant, is changed in place.
#include "checks/core/assignments.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "checks/sharing/sharing_checks.h"
#include "ir/fields.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// An object that the whole system shares.
struct Global {
    enum class Origin : std::uint8_t {
        constant,
        once_string, ///< `once "text"`
        filled,      ///< A once function that writes its contents out.
        blank,       ///< Any other once function.
    };
    Origin origin = Origin::blank;
    const model::Declaration* declaration = nullptr; ///< Null for a once string.
    bool is_item = false;                            ///< Of the container that it gives.
};

std::optional<Global> global_at(const frames::Inference& inference, const std::optional<Path>& path) {
    if (!path || path->root != alias::shared_root || path->steps.empty() || alias::has_wildcard(*path) ||
        alias::repeats(path->steps.front()) || ir::made_up_field(path->steps.front().fields.front().id)) {
        return std::nullopt;
    }
    const std::span<const alias::Step> rest = std::span(path->steps).subspan(1);
    const auto is_part = [&](const alias::Step& step) { return is_inner(inference, step); };
    if (!rest.empty() && !(is_item(rest.back()) && std::ranges::all_of(rest.first(rest.size() - 1), is_part))) {
        return std::nullopt;
    }
    if (!nature_of(inference, path->steps.front().fields.front().holds)) {
        return std::nullopt;
    }
    const model::Program& program = inference.program();
    Global global{.declaration = program.declaration(path->steps.front().fields.front().id), .is_item = !rest.empty()};
    if (global.is_item &&
        (global.declaration == nullptr || is_basic(program, global.declaration->signature.result.generic(0)))) {
        return std::nullopt;
    }
    if (global.declaration == nullptr) {
        global.origin = Global::Origin::once_string;
    } else if (global.declaration->kind == model::FeatureKind::constant) {
        global.origin = Global::Origin::constant;
    } else {
        const auto is_contents = [](Node node) { return node.is(Kind::string) || node.is(Kind::manifest_array); };
        // A string that goes to the creation procedure of anything but a string is its name.
        const bool is_text = nature_of(inference, path->steps.front().fields.front().holds) == library::Nature::text;
        const auto in_contents = [&](Node parent, Node child) {
            return !child.is(Kind::assertion) &&
                   (is_text || !(parent.is(Kind::creation) && child.child(0).is(Kind::string)));
        };
        const bool is_filled =
            any_node(program.syntax(*global.declaration).root()[Slot::body], is_contents, in_contents);
        global.origin = is_filled ? Global::Origin::filled : Global::Origin::blank;
    }
    return global;
}

std::string description_of(const Global& global) {
    if (global.declaration == nullptr) {
        return "a once string";
    }
    return fmt::format("{}the {} `{}`", global.is_item ? "an item of " : "",
                       global.origin == Global::Origin::constant ? "constant" : "result of the once function",
                       global.declaration->name.text());
}

/// Who changes a once result under its own name, or resets it first, means it to be a variable.
const Change* fault_at(const History& history, const Touch& touch, const Global& global, bool through_attribute) {
    const Change* change = change_of(history, touch);
    if (change == nullptr || global.origin == Global::Origin::constant) {
        return change;
    }
    const auto names_it = [&](Node node) { return node.symbol() == global.declaration->name; };
    const bool by_its_name = global.declaration != nullptr && any_node(operand_node(history, touch), names_it);
    const bool has_a_value =
        global.origin != Global::Origin::blank || (through_attribute && change->is_on_text() && !global.is_item);
    const bool is_fault = has_a_value && !by_its_name && (change->is_on_text() || !global.is_item);
    return is_fault && !is_reset_first(history, touch.object) ? change : nullptr;
}

/// A callee that finds the object by itself has the finding.
const Change* own_fault_at(const History& history, const Touch& touch) {
    const std::optional<Global> global = global_at(history.inference, history.object(touch).entry);
    if (!global || touch.in_callee.root == alias::shared_root || !(touch.sure || history.operand_of(touch))) {
        return nullptr;
    }
    const auto is_attribute = [](const Reference& reference) { return own_attribute(reference.place) != nullptr; };
    const Change* change = fault_at(history, touch, *global, std::ranges::any_of(touch.references, is_attribute));
    // One doubt is enough: the object, or a long way down to the change.
    return change != nullptr && (touch.sure || change->chain.size() <= 2) ? change : nullptr;
}

/// The first instruction of the routine that gives the object another name.
const Keep* first_keep(const History& history, const Touch& touch) {
    const auto found = std::ranges::find(history.flow.keeps, touch.object, &Keep::object);
    return found != history.flow.keeps.end() && found->at < touch.at ? &*found : nullptr;
}

/// An item is no single object, so only the text tells where the operand came from.
Node origin_of(const History& history, const Touch& touch) {
    const std::optional<ir::Var> operand = history.operand_of(touch);
    const std::optional<ir::Var> named = operand ? history.cfg.original(*operand, touch.at) : std::nullopt;
    const std::optional<ir::Address> at = named ? history.cfg.definition(*named, touch.at) : std::nullopt;
    return at ? source_node(history, {.at = *at, .places = {{.root = *named}}}) : Node();
}

Finding own_finding(const RoutineSubject& subject, const History& history, const Touch& touch, const Change& change,
                    const Global& global) {
    const std::string name = name_of(history, touch);
    const std::string what = description_of(global);
    const bool is_named =
        global.declaration != nullptr && operand_node(history, touch).symbol() == global.declaration->name;
    const Keep* keep = first_keep(history, touch);
    std::optional<Related> shared;
    if (keep != nullptr) {
        shared =
            shared_at(history, keep->at, fmt::format("`{}` gets {}", name_of(history, keep->places.front()), what));
    }
    const std::string action = action_of(history, touch.at);
    Finding finding = story_of(subject, Code::shared_once, history, touch.at,
                               is_named ? fmt::format("`{}` changes {} for every later use.", action, what)
                                        : fmt::format("`{}` {} {}, so `{}` changes it for every later use.", name,
                                                      touch.sure ? "is" : "may be", what, action),
                               std::move(shared), &change);
    if (global.declaration != nullptr) {
        const model::Program& program = history.program();
        finding.related.insert(finding.related.begin(),
                               {program.file(global.declaration->owner).path,
                                program.syntax(*global.declaration).range_of(program.name_node(*global.declaration)),
                                "One object for the whole system"});
    }
    Node source = keep != nullptr ? source_node(history, *keep) : origin_of(history, touch);
    if (!source && touch.in_callee.root != ir::current) {
        source = operand_node(history, touch);
    }
    offer(finding, twin_fix(history, source));
    return finding;
}

/// The attribute that the touch changes gets a constant in another routine, and nowhere an object of its own.
std::optional<Finding> assigned_elsewhere(const RoutineSubject& subject, const History& history, const Touch& touch) {
    const std::optional<Path>& entry = history.object(touch).entry;
    const ir::Field* attribute = entry && history.operand_of(touch) ? own_attribute(*entry) : nullptr;
    const Assignments ways =
        attribute != nullptr ? assignments_to(subject.inference, subject.cls, attribute->id) : Assignments();
    if (attribute == nullptr || !ways.otherwise || ways.made) {
        return std::nullopt;
    }
    for (const History* keeper : assigners_of(subject.inference, subject.cls, *attribute)) {
        for (const Link& link : keeper->flow.links) {
            const std::optional<Global> global = link.reference.place == *entry
                                                     ? global_at(subject.inference, keeper->object(link).entry)
                                                     : std::nullopt;
            const Change* change = global ? fault_at(history, touch, *global, true) : nullptr;
            const auto is_reported = [&](const Touch& own) {
                return own.object == link.object && own_fault_at(*keeper, own) != nullptr;
            };
            if (!global || change == nullptr || std::ranges::any_of(keeper->flow.touches, is_reported)) {
                continue;
            }
            const std::string name = name_of(history, *entry);
            Finding finding = story_of(
                subject, Code::shared_once, history, touch.at,
                fmt::format("`{}` may be {}, so `{}` changes it for every later use.", name, description_of(*global),
                            action_of(history, touch.at)),
                shared_at(*keeper, link.reference.since, fmt::format("`{}` gets {}", name, description_of(*global))),
                change);
            offer(finding, twin_fix(*keeper, link.reference.since, link.object));
            return finding;
        }
    }
    return std::nullopt;
}

} // namespace

void check_shared_once(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const History* history = history_of(subject);
    if (history == nullptr) {
        return;
    }
    absl::flat_hash_set<ObjectId> reported;
    absl::flat_hash_set<ir::Address> places;
    for (const Touch& touch : history->flow.touches) {
        if (reported.contains(touch.object)) {
            continue;
        }
        const Change* change = own_fault_at(*history, touch);
        const std::optional<Global> global = global_at(subject.inference, history->object(touch).entry);
        std::optional<Finding> finding = global && change != nullptr
                                             ? own_finding(subject, *history, touch, *change, *global)
                                             : assigned_elsewhere(subject, *history, touch);
        if (finding && reported.insert(touch.object).second && places.insert(touch.at).second) {
            findings.push_back(std::move(*finding));
        }
    }
}

} // namespace lens::checks
