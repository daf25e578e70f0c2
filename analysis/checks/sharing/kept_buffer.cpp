// `kept-buffer`: an object is changed in place while something keeps it for its old value.
#include "checks/core/assignments.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/loops.h"
#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "checks/sharing/callers_object.h"
#include "checks/sharing/old_value.h"
#include "checks/sharing/sharing_checks.h"
#include "frames/footprint/footprint.h"
#include "frames/restore/net_effect.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using library::Mutation;
using library::Role;

bool is_in_container(const Path& place) {
    return std::ranges::any_of(place.steps, is_item);
}

/// An agent is meant to see the later values of its operands, and a global tool remembers what it last worked on.
bool is_incidental(const Path& place) {
    const bool is_global = place.root == alias::shared_root;
    const auto is_operand = [](const alias::Step& step) {
        return std::ranges::count(step.fields, ir::Field::Kind::hidden, &ir::Field::kind) > 0;
    };
    return (is_global && !is_in_container(place)) ||
           std::any_of(place.steps.begin() + (is_global ? 1 : 0), place.steps.end(), is_operand);
}

bool adds(const Change& change) {
    return change.mutation == Mutation::add || change.mutation == Mutation::overwrite ||
           change.mutation == Mutation::replace;
}

bool sets_a_field(const Change& change) {
    return !change.nature;
}

/// Judges one change of an object against the references to it.
class Judge {
public:
    Judge(const RoutineSubject& subject, const History& history, const Touch& touch, const Change& change)
        : subject_(subject), history_(history), touch_(touch), change_(change) {}

    [[nodiscard]] std::optional<Finding> run() const {
        for (const Reference& reference : touch_.references) {
            if (reference.place.steps.empty()) {
                if (is_refilled_under(reference)) {
                    return finding(reference, "`{0}` is still needed when `{2}` fills the same string anew.");
                }
            } else if (!is_for_old_value(reference)) {
                continue;
            } else if (change_.is_on_text() && is_key(reference.place)) {
                return finding(reference, "`{0}` keeps `{1}` as a key, and `{2}` then changes it, so the table can no "
                                          "longer find it.");
            } else if (is_reused(reference)) {
                return finding(reference, "`{0}` keeps `{1}` itself, so what it holds changes too when `{2}` reuses "
                                          "that object.");
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Finding finding(const Reference& reference, std::string_view pattern) const {
        const std::string keeper = name_of(history_, reference.place);
        const std::string object = name_of(history_, touch_);
        Finding found =
            story_of(subject_, Code::kept_buffer, history_, touch_.at,
                     fmt::format(fmt::runtime(pattern), keeper, object, action_of(history_, touch_.at)),
                     shared_at(history_, reference.since, fmt::format("`{}` gets the object", keeper)), &change_);
        if (std::optional<Fix> fix = twin_fix(history_, reference.since, touch_.object)) {
            // Other parts may be set once the object is in, and a twin would miss those.
            fix->preferred = fix->preferred && !sets_a_part();
            found.fixes.push_back(std::move(*fix));
        }
        return found;
    }

    [[nodiscard]] bool is_key(const Path& place) const {
        return std::ranges::any_of(
            place.steps, [&](const alias::Step& step) { return has_role(history_.program(), step, Role::keys); });
    }

    /// Rules out the buffer's own attribute, a holder that makes the change itself, and one that is done with it.
    [[nodiscard]] bool is_for_old_value(const Reference& reference) const {
        const Path& place = reference.place;
        const bool is_local = place.root >= history_.code.result() && place.root != alias::shared_root;
        return own_attribute(place) == nullptr && !is_incidental(place) && !is_changed_by_holder(place) &&
               (!is_local || history_.is_live(place.root, touch_.at)) &&
               !(is_in_container(place) && may_be_taken_out(reference.since)) && !is_made_anew(reference.since);
    }

    /// The local that was handed over gets a new object on every way to the change, which joined diagrams do not show.
    [[nodiscard]] bool is_made_anew(ir::Address since) const {
        const ir::Cfg& cfg = history_.cfg;
        const Keep* keep = history_.keep_at(since, touch_.object);
        const auto* call = std::get_if<ir::Call>(&history_.code.instructions[since]);
        const std::optional<ir::Var> local =
            keep != nullptr && call != nullptr ? cfg.original(history_.code.slice(call->operands)[keep->operand], since)
                                               : std::nullopt;
        return local && is_changed_through(history_, touch_, *local) && cfg.gets_only_new_objects(*local) &&
               !cfg.followers(since, cfg.definitions(*local))[touch_.at];
    }

    [[nodiscard]] bool is_changed_by_holder(const Path& place) const {
        return std::ranges::any_of(history_.flow.touches, [&](const Touch& other) {
            return other.object == touch_.object && !other.in_callee.steps.empty() &&
                   frames::last_field(other.in_callee) == frames::last_field(place);
        });
    }

    [[nodiscard]] bool may_be_taken_out(ir::Address since) const {
        const auto takes_out = [](const Change& change) {
            return change.nature == library::Nature::collection && change.removes();
        };
        return std::ranges::any_of(history_.flow.touches, [&](const Touch& other) {
            return other.object != touch_.object && history_.follows(other.at, since) &&
                   history_.follows(touch_.at, other.at) && change_of(history_, other, takes_out) != nullptr;
        });
    }

    /// A container may be filled after it is stored, and an object may share a buffer on purpose. It is a fault if the
    /// contents are thrown away for others, or a string is stored once more for its new value.
    [[nodiscard]] bool is_reused(const Reference& reference) const {
        if (sets_a_part()) {
            return is_item(reference.place.steps.back()) && was_set_before(reference) && comes_after(reference.since) &&
                   is_kept_again(reference);
        }
        const bool resets = change_of(history_, touch_, &Change::resets) != nullptr;
        if (resets && is_refilled() && (is_in_container(reference.place) || is_set_as_value(reference))) {
            return true;
        }
        return (resets || (change_.is_on_text() && !is_last_piece())) && is_kept_again(reference);
    }

    /// A field, or one place of an array.
    [[nodiscard]] bool sets_a_part() const {
        return sets_a_field(change_) || (change_.mutation == Mutation::replace && !history_.object(touch_).entry);
    }

    [[nodiscard]] bool is_kept_again(const Reference& reference) const {
        return std::ranges::any_of(history_.flow.keeps, [&](const Keep& keep) {
            return is_later_keep(keep, reference) && adds_a_holder(keep, reference);
        });
    }

    /// In the same turn of a loop, or in a later one that no flag rules out.
    [[nodiscard]] bool comes_after(ir::Address at) const {
        const auto goes_on = [&](const LoopSite& loop) {
            return loop.contains(touch_.at) && loop.contains(at) &&
                   goes_on_after(history_.code, history_.cfg, loop, at);
        };
        return at < touch_.at ||
               std::ranges::any_of(loops_of(history_.program(), history_.routine.feature, history_.code), goes_on);
    }

    /// The part already had a value when the object went in, so it is overwritten and not completed.
    [[nodiscard]] bool was_set_before(const Reference& reference) const {
        const auto sets_it = [&](const Change& other) {
            return other.nature == change_.nature && other.command == change_.command;
        };
        return std::ranges::any_of(history_.flow.touches, [&](const Touch& other) {
            return other.object == touch_.object && other.at < reference.since &&
                   change_of(history_, other, sets_it) != nullptr;
        });
    }

    /// A loop that makes a new string after each piece need not do so after its last.
    [[nodiscard]] bool is_last_piece() const {
        const std::optional<ir::Var> operand = history_.operand_of(touch_);
        return operand && history_.cfg.reaching(*operand, touch_.at).size() > 1;
    }

    [[nodiscard]] bool is_refilled() const {
        return std::ranges::any_of(history_.flow.touches, [&](const Touch& other) {
            return other.object == touch_.object && (other.at == touch_.at || history_.follows(other.at, touch_.at)) &&
                   change_of(history_, other, adds) != nullptr;
        });
    }

    /// A string that had been filled went to a setter or a creation procedure. A shared buffer is handed over empty.
    [[nodiscard]] bool is_set_as_value(const Reference& reference) const {
        const alias::ObjectFlow::Call* call = history_.call_at(reference.since);
        const model::Feature* called = feature_called(history_.program(), history_.code.instructions[reference.since]);
        if (call == nullptr || called == nullptr || !change_.is_on_text() ||
            history_.keep_at(reference.since, touch_.object) == nullptr) {
            return false;
        }
        const auto fills = [&](const Touch& other) {
            const auto puts = [](const Change& change) { return change.mutation == Mutation::add; };
            return other.object == touch_.object && other.at < reference.since &&
                   (change_of(history_, other, puts) != nullptr ||
                    (!history_.operand_of(other) && change_of(history_, other, adds) != nullptr));
        };
        return std::ranges::any_of(history_.flow.touches, fills) &&
               (history_.program().is_creation_procedure(call->callee.cls, *called) ||
                frames::changes_of(history_.inference, call->callee).size() == 1);
    }

    [[nodiscard]] bool is_later_keep(const Keep& keep, const Reference& reference) const {
        return keep.object == touch_.object && keep.sure &&
               std::ranges::count(keep.references, reference.since, &Reference::since) > 0 &&
               history_.follows(keep.at, touch_.at);
    }

    /// The same container gets the object again, or the same attribute of another object does.
    [[nodiscard]] bool adds_a_holder(const Keep& keep, const Reference& reference) const {
        const Path& old = reference.place;
        return std::ranges::any_of(keep.places, [&](const Path& place) {
            if (frames::last_field(place) != frames::last_field(old)) {
                return false;
            }
            if (is_item(old.steps.back())) {
                return outside_of(history_, place) == outside_of(history_, old);
            }
            return is_in_container(old) || (keep.at != reference.since && place != old && is_still_used(old, keep.at));
        });
    }

    [[nodiscard]] bool is_still_used(const Path& place, ir::Address at) const {
        return place.root < history_.code.result() || place.root == alias::shared_root ||
               history_.is_live(place.root, at);
    }

    /// A local may stand for a buffer on purpose. It does not where each filling goes to a name of its own.
    [[nodiscard]] bool is_refilled_under(const Reference& variable) const {
        const auto refills = [&](const Touch& other) {
            return other.object == touch_.object && !history_.operand_of(other) &&
                   change_of(history_, other, &Change::resets) != nullptr;
        };
        if (!change_.is_on_text() || !refills(touch_) || !history_.is_live(variable.place.root, touch_.at)) {
            return false;
        }
        const auto is_its_source = [&](const Touch& other) { return other.at == variable.since && refills(other); };
        const auto is_next_name = [&](const Keep& keep) {
            return keep.object == touch_.object && keep.places.front().steps.empty() &&
                   keep.places.front() != variable.place && keep.at >= touch_.at && variable.since < touch_.at &&
                   history_.is_live(variable.place.root, keep.at);
        };
        return std::ranges::any_of(history_.flow.touches, is_its_source) ||
               std::ranges::any_of(history_.flow.keeps, is_next_name);
    }

    const RoutineSubject& subject_;
    const History& history_;
    const Touch& touch_;
    const Change& change_;
};

/// What empties the attribute's string in some routine of its class, if the class never replaces that string.
const Change* reuse_of(const History& history, const Path& buffer) {
    const ir::Field& attribute = buffer.steps.back().fields.front();
    const model::ClassId cls =
        buffer.steps.size() == 1 && buffer.root == ir::current ? history.routine.cls : attribute.owner;
    if (cls == model::no_class || nature_of(history.inference, attribute.holds) != library::Nature::text ||
        assignments_to(history.inference, cls, attribute.id).after_creation) {
        return nullptr;
    }
    return change_in_class(history.inference, cls, attribute, &Change::resets);
}

/// An attribute mirrors the buffer of a part of its object if each routine that reads also sets it.
bool is_mirror(const History& history, const Path& place, const Path& buffer) {
    if (own_attribute(place) == nullptr || buffer.root != ir::current) {
        return false;
    }
    return std::ranges::all_of(history.program().features(history.routine.cls), [&](const model::Feature* feature) {
        const alias::Routine code{.feature = feature->version(), .cls = feature->declaring_class()};
        return feature->kind != model::FeatureKind::routine || history.program().is_library(code.cls) ||
               std::ranges::count(objects_changed_by(history.inference, code), buffer) == 0 ||
               std::ranges::count(frames::changes_of(history.inference, code), place) > 0;
    });
}

/// The routine leaves a reference to a buffer that some later call will fill anew.
std::optional<Finding> stored_buffer(const RoutineSubject& subject, const History& history, const Link& link) {
    const std::optional<Path>& buffer = history.object(link).entry;
    const Path& place = link.reference.place;
    const Keep* keep = history.keep_at(link.reference.since, link.object);
    if (!buffer || buffer->steps.empty() || keep == nullptr || is_incidental(place) ||
        has_role(history.program(), place.steps.back(), Role::buffer)) {
        return std::nullopt;
    }
    const auto replaces_it = [&](const Link& other) { return other.reference.place == *buffer; };
    const auto has_it_already = [](const Reference& other) {
        return !other.place.steps.empty() && !is_in_container(other.place);
    };
    const bool is_read_buffer = has_role(history.program(), buffer->steps.back(), Role::buffer);
    const Change* reuse = is_read_buffer || !is_in_container(place) ? nullptr : reuse_of(history, *buffer);
    if ((!is_read_buffer && reuse == nullptr) || std::ranges::any_of(history.flow.links, replaces_it) ||
        (is_read_buffer && std::ranges::any_of(keep->references, has_it_already)) ||
        is_mirror(history, place, *buffer)) {
        return std::nullopt;
    }
    const syntax::Node source = source_node(history, *keep);
    const std::string refiller =
        reuse != nullptr
            ? fmt::format("`{}`", history.program().declaration(reuse->chain.front().routine.feature)->name.text())
            : "the next read";
    const std::string attribute(buffer->steps.back().fields.front().name.text());
    Finding finding =
        story_of(subject, Code::kept_buffer, history, keep->at,
                 fmt::format("`{}` keeps the buffer `{}` itself, which {} fills anew.", name_of(history, place),
                             attribute, refiller),
                 shared_at(history, keep->at, fmt::format("`{}` gets the object", name_of(history, place))), reuse);
    offer(finding, twin_fix(history, source));
    return finding;
}

/// A change to a string or a container, or else to a field of an object that the routine has made and names itself.
const Change* suspect_change(const History& history, const Touch& touch) {
    // Its one name is no reason to look down the calls.
    const std::optional<Path>& entry = history.object(touch).entry;
    if (touch.references.size() <= (entry ? 0 : 1) || entry == Path()) {
        return nullptr;
    }
    const Change* change = change_of(history, touch);
    return change != nullptr || entry || !history.operand_of(touch) ? change : change_of(history, touch, sets_a_field);
}

} // namespace

void check_kept_buffers(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const History* history = history_of(subject);
    if (history == nullptr) {
        return;
    }
    absl::flat_hash_set<ObjectId> reported;
    const auto report = [&](ObjectId object, std::optional<Finding> finding) {
        if (finding && reported.insert(object).second) {
            findings.push_back(std::move(*finding));
        }
    };
    for (const Touch& touch : history->flow.touches) {
        report(touch.object, callers_object(subject, *history, touch));
        report(touch.object, old_value(subject, *history, touch));
        if (const Change* change = suspect_change(*history, touch)) {
            report(touch.object, Judge(subject, *history, touch, *change).run());
        }
    }
    for (const Link& link : history->flow.links) {
        report(link.object, stored_buffer(subject, *history, link));
    }
}

} // namespace lens::checks
