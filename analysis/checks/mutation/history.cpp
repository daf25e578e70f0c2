#include "checks/mutation/history.h"

#include "base/cancellation.h"
#include "base/memo.h"
#include "checks/core/assignments.h"
#include "checks/core/location.h"
#include "checks/mutation/commands.h"
#include "frames/footprint/footprint.h"
#include "frames/restore/net_effect.h"
#include "ir/fields.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using alias::Routine;
using frames::Inference;
using library::Mutation;

/// The search for the commands behind one touch looks into no more routines than this.
constexpr std::size_t most_visits = 64;

bool reads(const ir::Code& code, const ir::Instruction& instruction, ir::Var variable) {
    return std::visit(
        [&]<typename Of>(const Of& each) {
            bool found = false;
            if constexpr (requires { each.operands; }) {
                found = std::ranges::count(code.slice(each.operands), variable) > 0;
            }
            if constexpr (requires { each.from; }) {
                found = each.from == variable;
            }
            if constexpr (requires { each.object; }) {
                found = found || each.object == variable;
            }
            return found;
        },
        instruction);
}

bool has_history(const RoutineSubject& subject) {
    const auto matters = [](const ir::Instruction& instruction) {
        const auto* store = std::get_if<ir::Store>(&instruction);
        return std::holds_alternative<ir::Call>(instruction) ||
               (store != nullptr && store->field.content == ir::Content::object);
    };
    const auto code = subject.inference.analysis().code(subject.routine.declaration);
    return std::ranges::any_of(code->parts.front().instructions, matters);
}

/// Depth first, so that the changes come in the order of the code. Of each kind, the first is enough.
class Descent {
public:
    explicit Descent(const Inference& inference) : inference_(inference), program_(inference.program()) {}

    std::vector<Change> run(const History& history, const Touch& touch) && {
        visit(history, touch);
        return std::move(changes_);
    }

private:
    void visit(const History& history, const Touch& touch) {
        poll_cancellation();
        chain_.push_back({.routine = history.routine, .span = history.code.spans[touch.at]});
        if (!classify(history, touch)) {
            descend(history.call_at(touch.at)->callee, touch.in_callee);
        }
        chain_.pop_back();
    }

    /// Returns whether the instruction itself tells all.
    bool classify(const History& history, const Touch& touch) {
        const ir::Instruction& instruction = history.code.instructions[touch.at];
        if (const auto* store = std::get_if<ir::Store>(&instruction)) {
            // The name of a tuple's field is its position, and its label is in the text.
            const Symbol label =
                node_at(program_, history.routine.feature, history.code.spans[touch.at])[syntax::Slot::target].symbol();
            add(Mutation::edit, std::nullopt,
                ir::is_tuple_item(store->field.id) && !label.empty() ? label : store->field.name);
            return true;
        }
        const model::Feature* called = feature_called(program_, instruction);
        if (called == nullptr) {
            return true;
        }
        if (!touch.in_callee.steps.empty() && has_role(program_, touch.in_callee.steps.back(), library::Role::buffer)) {
            add(Mutation::overwrite, library::Nature::text, called->name);
            return true;
        }
        const std::optional<library::Nature> nature = nature_of(inference_, std::get<ir::Call>(instruction).type.named);
        const std::optional<Mutation> mutation = mutation_by(inference_, instruction);
        if (mutation && touch.in_callee == Path()) {
            add(keeps_nothing(history, touch.at, *mutation) ? Mutation::empty : *mutation, nature, called->name);
        }
        // What else a string or a library's container writes are caches, and cursors that it puts back.
        return nature == library::Nature::text || (mutation && touch.in_callee == Path()) ||
               (nature && program_.is_library(called->declaring_class()) && (mutation || called->is_query()));
    }

    /// `keep_head (0)` and its kin.
    [[nodiscard]] bool keeps_nothing(const History& history, ir::Address at, Mutation mutation) const {
        const syntax::Node arguments =
            node_at(program_, history.routine.feature, history.code.spans[at])[syntax::Slot::arguments];
        return mutation == Mutation::edit && arguments.size() == 1 && arguments.child(0).is(syntax::Kind::integer) &&
               arguments.child(0).value() == "0";
    }

    void descend(const Routine& callee, const Path& object) {
        const auto is_it = [&](const Path& other) { return alias::intersect(other, object); };
        for (const Routine& version : inference_.analysis().versions(callee)) {
            if (version.scope == Routine::Scope::any_version || visited_.size() >= most_visits ||
                std::ranges::none_of(objects_changed_by(inference_, version), is_it) ||
                !visited_.insert(key_from(key_of(version), key_of(object))).second) {
                continue;
            }
            const History& inner = history_of(inference_, version);
            for (const Touch& touch : inner.flow.touches) {
                const std::optional<Path>& entry = inner.object(touch).entry;
                if (entry && !alias::has_wildcard(*entry) && is_it(*entry)) {
                    visit(inner, touch);
                }
            }
        }
    }

    void add(Mutation mutation, std::optional<library::Nature> nature, Symbol command) {
        const auto is_alike = [&](const Change& known) { return known.mutation == mutation && known.nature == nature; };
        if (std::ranges::none_of(changes_, is_alike)) {
            changes_.push_back({.mutation = mutation, .nature = nature, .command = command, .chain = chain_});
        }
    }

    const Inference& inference_;
    const model::Program& program_;
    std::vector<alias::CallStep> chain_;
    absl::flat_hash_set<Fingerprint> visited_;
    std::vector<Change> changes_;
};

} // namespace

History::History(const Inference& owner, const Routine& which, alias::ObjectFlow objects)
    : inference(owner), routine(which), flow(std::move(objects)), code(flow.code->parts.at(which.part)), cfg(code) {}

const alias::ObjectFlow::Call* History::call_at(ir::Address at) const {
    const auto found = std::ranges::lower_bound(flow.calls, at, {}, &alias::ObjectFlow::Call::at);
    return found != flow.calls.end() && found->at == at ? &*found : nullptr;
}

const Keep* History::keep_at(ir::Address at, ObjectId kept) const {
    const auto here = std::ranges::equal_range(flow.keeps, at, {}, &Keep::at);
    const auto found = std::ranges::find(here, kept, &Keep::object);
    return found != here.end() ? &*found : nullptr;
}

std::optional<ir::Var> History::operand_of(const Touch& touch) const {
    if (const auto* store = std::get_if<ir::Store>(&code.instructions[touch.at])) {
        return store->object;
    }
    const std::span<const ir::Var> operands = code.slice(std::get<ir::Call>(code.instructions[touch.at]).operands);
    const auto position = std::size_t(touch.in_callee.root);
    return touch.in_callee.steps.empty() && position < operands.size() ? std::optional(operands[position])
                                                                       : std::nullopt;
}

bool History::is_live(ir::Var variable, ir::Address at) const {
    if (ir::defined_by(code.instructions[at]) == variable) {
        return false;
    }
    const std::vector<bool> later = cfg.followers(at, cfg.definitions(variable));
    for (ir::Address use = 0; use < cfg.exit(); ++use) {
        if (later[use] && reads(code, code.instructions[use], variable)) {
            return true;
        }
    }
    return variable == code.result() && later[cfg.exit()];
}

const History& history_of(const Inference& inference, const Routine& routine) {
    const auto make = [&] {
        const auto changed_by = [&](const Routine& callee) -> std::span<const Path> {
            return objects_changed_by(inference, callee);
        };
        return History(inference, routine, alias::flow_of(inference.analysis(), routine, changed_by));
    };
    return inference.memo().lasting(key_of(routine), make, inference.analysis().code(routine.feature).get());
}

const History* history_of(const RoutineSubject& subject) {
    const Routine code{.feature = subject.routine.declaration, .cls = subject.cls};
    return has_history(subject) ? &history_of(subject.inference, code) : nullptr;
}

void needs_of_history(const RoutineSubject& subject, std::vector<Routine>& routines) {
    if (has_history(subject)) {
        routines.push_back({.feature = subject.routine.declaration, .cls = subject.cls});
    }
}

const std::vector<Path>& objects_changed_by(const Inference& inference, const Routine& routine) {
    return inference.memo().remembered(key_of(routine), [&] {
        std::vector<Path> objects;
        for (const Path& change : frames::changes_of(inference, routine)) {
            Path object = alias::holder_of(change);
            while (!object.steps.empty() && is_inner(inference, object.steps.back())) {
                object.steps.pop_back();
            }
            if (!alias::has_wildcard(object) && std::ranges::find(objects, object) == objects.end()) {
                objects.push_back(std::move(object));
            }
        }
        return objects;
    });
}

const Change* change_of(const History& history, const Touch& touch, ChangeTest test) {
    const Fingerprint key = key_from(key_of(history.routine), touch.at, key_of(touch.in_callee));
    const std::vector<Change>& changes =
        history.inference.memo().remembered(key, [&] { return Descent(history.inference).run(history, touch); });
    const auto found = std::ranges::find_if(changes, test);
    return found != changes.end() ? &*found : nullptr;
}

const Change* change_of(const History& history, const Touch& touch) {
    return change_of(history, touch, [](const Change& change) { return change.nature && change.alters_contents(); });
}

bool is_reset_first(const History& history, ObjectId object) {
    for (const Touch& touch : history.flow.touches) {
        if (const Change* change = touch.object == object ? change_of(history, touch) : nullptr) {
            return change->resets();
        }
    }
    return false;
}

bool is_changed_through(const History& history, const Touch& touch, ir::Var variable) {
    const std::optional<ir::Var> operand = history.operand_of(touch);
    return operand && (operand == variable || history.cfg.original(*operand, touch.at) == variable);
}

const Change* change_in_class(const Inference& inference, model::ClassId cls, const ir::Field& attribute,
                              ChangeTest test) {
    const model::Program& program = inference.program();
    const Path object = Path() + attribute;
    for (const model::Feature* feature : program.features(cls)) {
        const Routine code{.feature = feature->version(), .cls = feature->declaring_class()};
        if (feature->kind != model::FeatureKind::routine || feature->is_query() || program.is_library(code.cls) ||
            std::ranges::count(objects_changed_by(inference, code), object) == 0) {
            continue;
        }
        const History& history = history_of(inference, code);
        for (const Touch& touch : history.flow.touches) {
            const bool is_given = history.object(touch).entry == object && history.operand_of(touch);
            if (const Change* change = is_given ? change_of(history, touch, test) : nullptr) {
                return change;
            }
        }
    }
    return nullptr;
}

std::vector<const History*> assigners_of(const Inference& inference, model::ClassId cls, const ir::Field& attribute) {
    std::vector<const History*> histories;
    for (const model::FeatureId routine : assignments_to(inference, cls, attribute.id).routines) {
        histories.push_back(
            &history_of(inference, {.feature = routine, .cls = inference.program().declaration(routine)->owner}));
    }
    return histories;
}

const ir::Field* own_attribute(const Path& path) {
    const bool is_one = path.root == ir::current && path.steps.size() == 1 && !alias::repeats(path.steps.front());
    return is_one && path.steps.front().fields.front().kind == ir::Field::Kind::attribute
               ? &path.steps.front().fields.front()
               : nullptr;
}

} // namespace lens::checks
