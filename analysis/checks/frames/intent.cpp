#include "checks/frames/intent.h"

#include "base/memo.h"
#include "checks/core/assignments.h"
#include "checks/core/location.h"
#include "checks/mutation/commands.h"
#include "frames/footprint/footprint.h"
#include "frames/footprint/visibility.h"
#include "ir/cfg.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lens::checks {
namespace {

constexpr int deepest_call = 4;

bool always_sets(const frames::Inference& inference, model::ClassId cls, model::FeatureId declaration,
                 model::FeatureId field, int depth) {
    const std::shared_ptr<const ir::Routine> routine = inference.analysis().code(declaration);
    const ir::Code& code = routine->parts.front();
    const ir::Cfg cfg(code);
    const auto sets = [&](ir::Address at) {
        if (const auto* store = std::get_if<ir::Store>(&code.instructions[at])) {
            return store->object == ir::current && store->field.id == field;
        }
        const auto* call = std::get_if<ir::Call>(&code.instructions[at]);
        if (call == nullptr || depth == deepest_call || code.slice(call->operands).front() != ir::current) {
            return false;
        }
        if (call->binding == ir::Call::Binding::precursor) {
            return always_sets(inference, cls, call->feature, field, depth + 1);
        }
        const model::Feature* callee = inference.program().feature_by_seed(cls, call->feature);
        return callee != nullptr && callee->kind == model::FeatureKind::routine &&
               always_sets(inference, cls, callee->version(), field, depth + 1);
    };
    const ir::Address start = 0;
    return !cfg.reached({&start, 1}, ir::Cfg::Direction::forward,
                        [&](ir::Address from, ir::Address /*to*/) { return !sets(from); })[cfg.exit()];
}

bool is_suspected(const model::Program& program, const alias::CallStep& write) {
    const auto is_address = [](syntax::Node node) { return node.is(syntax::Kind::address); };
    return frames::last_field(write.field) == ir::external_state().id ||
           program.declaration(write.routine.feature)->kind == model::FeatureKind::external ||
           any_node(node_at(program, write.routine.feature, write.span), is_address);
}

/// An `across` advances a cursor of its own, unless some `new_cursor` hands out an old one.
bool is_by_across(const model::Program& program, const alias::CallStep& step) {
    return node_at(program, step.routine.feature, step.span).is(syntax::Kind::iteration);
}

/// The branch of a conditional that runs where it has found something void. Null if there is none.
syntax::Node void_branch_of(syntax::Node conditional) {
    using syntax::Kind;
    using syntax::Slot;
    const syntax::Node branch = conditional[Slot::branches].child(0);
    const syntax::Node test = syntax::without_parentheses(branch[Slot::condition]);
    const bool negates = test.op() == syntax::Operator::negation;
    const syntax::Node asked = negates ? syntax::without_parentheses(test[Slot::value]) : test;
    if (!(asked.is(Kind::object_test) && !asked[Slot::type]) && !asked[Slot::right].is(Kind::void_value)) {
        return {};
    }
    return (asked.op() == syntax::Operator::equal) != negates ? branch[Slot::body] : conditional[Slot::otherwise];
}

/// A function on the way has found something void, or a flag that it then sets, and makes up for that.
bool initialises(const frames::Inference& inference, const alias::CallStep& step) {
    const model::Declaration& routine = *inference.program().declaration(step.routine.feature);
    const model::Declaration* attribute = inference.program().declaration(frames::last_field(step.field));
    const auto is_flag = [&](syntax::Node test) {
        return attribute != nullptr &&
               (test.op() == syntax::Operator::negation ? test[syntax::Slot::value] : test).symbol() == attribute->name;
    };
    const auto makes_up = [&](syntax::Node outer) {
        return outer.is(syntax::Kind::conditional) &&
               (void_branch_of(outer).range().contains(step.span.begin) ||
                is_flag(outer[syntax::Slot::branches].child(0)[syntax::Slot::condition]));
    };
    return routine.signature.has_result &&
           (assignments_to(inference, routine.owner, frames::last_field(step.field)).as_cache ||
            std::ranges::any_of(path_to(inference.program().syntax(routine).root(), step.span.begin), makes_up));
}

/// The routine both adds to a container and removes from one, as with a stack that it leaves as it was.
bool pushes_and_pops(const frames::Inference& inference, const alias::CallStep& step) {
    const std::shared_ptr<const ir::Routine> routine = inference.analysis().code(step.routine.feature);
    const ir::Code& code = routine->parts.at(step.routine.part);
    const ir::Cfg cfg(code);
    const auto target_at = [&](ir::Address at) {
        return cfg.expression(code.slice(std::get<ir::Call>(code.instructions[at]).operands).front(), at);
    };
    std::optional<Fingerprint> pushed;
    for (ir::Address at = 0; at < cfg.exit(); ++at) {
        const model::Feature* command = feature_called(inference.program(), code.instructions[at]);
        const auto mutation =
            command != nullptr ? library::about<library::Mutation>(inference.program(), *command) : std::nullopt;
        if (mutation == library::Mutation::add && code.spans[at].begin == step.span.begin) {
            pushed = target_at(at);
        } else if (mutation == library::Mutation::remove && pushed == target_at(at)) {
            return true;
        }
    }
    return false;
}

bool moves_cursor(const model::Program& program, const frames::Violation& violation) {
    return std::any_of(violation.witness.begin() + 1, violation.witness.end(), [&](const alias::CallStep& step) {
        const model::Declaration* callee = program.declaration(step.routine.feature);
        return callee != nullptr &&
               library::about<library::Mutation>(program, *callee) == library::Mutation::reposition;
    });
}

/// The further a write is from the function, the likelier it is that a coarse answer or a cache is behind it. A cursor
/// counts at any distance, but only where a client may have a loop over that structure.
bool is_remote(const frames::Inference& inference, const frames::Violation& violation) {
    const model::Program& program = inference.program();
    constexpr std::size_t far = 4;
    constexpr std::size_t many_fields = 16;
    const alias::Path& field = violation.witness.front().field;
    const std::vector<model::Member>& names = violation.name.steps;
    if (field.steps.size() <= 1) {
        return false;
    }
    const bool is_global = field.root == alias::shared_root;
    if (moves_cursor(program, violation)) {
        const model::Feature* first = names.empty() ? nullptr : names.front().feature;
        return is_global ||
               (field.root == ir::current && first != nullptr && !(first->clients->everyone && first->is_attribute()));
    }
    const std::size_t depth = steps_to_show(program, violation.witness).size();
    const bool shows_in_function = !names.empty() && !names.back().feature->is_attribute();
    const auto reads_much = [&] {
        return frames::footprint_of(inference, names.back(), frames::Versions::own).reads.size() > many_fields;
    };
    return depth >= far || (shows_in_function && (depth > (is_global ? 1 : 2) || reads_much()));
}

/// A library's command changes its own once object, walks a structure that it was to read, or writes what a query
/// would show only if two containers shared their storage.
bool is_up_to_library(const frames::Inference& inference, const frames::Violation& violation) {
    const model::Program& program = inference.program();
    const auto command = std::find_if(violation.witness.begin() + 1, violation.witness.end(), [&](const auto& step) {
        const model::Declaration* callee = program.declaration(step.routine.feature);
        return callee != nullptr && program.is_library(callee->owner);
    });
    if (command == violation.witness.end()) {
        return false;
    }
    if (command->field.root != ir::current) {
        return command->field.root == alias::shared_root || moves_cursor(program, violation);
    }
    const alias::CallStep& start = violation.witness.front();
    return start.field.root == ir::current &&
           frames::observers_of(inference, start.routine.cls, frames::Versions::own, frames::Audience::clients,
                                start.field, frames::Match::as_written)
               .empty();
}

/// It changes `Current` and returns it, so that calls can be chained.
bool is_fluent(syntax::Node function) {
    return any_node(function[syntax::Slot::body], [](syntax::Node node) {
        return node.is(syntax::Kind::assignment) && node[syntax::Slot::target].is(syntax::Kind::result) &&
               node[syntax::Slot::value].is(syntax::Kind::current);
    });
}

/// An argument that only wraps one value is there to be set.
bool is_passed_by_reference(const frames::Context& function, const frames::Violation& violation) {
    const model::ClassId cls = base_class(function.program, frames::chain_at(function, violation.name.root).type);
    return violation.name.root != ir::current && function.program.is_library(cls) &&
           ir::fields_of(function.program, cls).size() == 1;
}

/// Whether so many functions of the class write the field that it is the design.
bool is_the_custom(const frames::Inference& inference, model::ClassId cls, const frames::Violation& violation) {
    constexpr int enough = 4;
    const auto& writers = inference.memo().remembered(key_from(cls), [&] {
        const model::Program& program = inference.program();
        absl::flat_hash_map<model::FeatureId, int> counts;
        for (const model::Declaration& declaration : program.declarations(cls)) {
            const frames::Context context{program, cls, program.feature_of(declaration)};
            if (declaration.kind != model::FeatureKind::routine || !declaration.signature.has_result ||
                context.routine == nullptr) {
                continue;
            }
            absl::flat_hash_set<model::FeatureId> fields;
            for (const frames::Violation& other : frames::check_frame_condition(
                     inference, context, {.basis = frames::Frame::Basis::purity}, frames::Strictness::writes)) {
                const model::FeatureId field = frames::last_field(other.witness.back().field);
                counts[field] += fields.insert(field).second ? 1 : 0;
            }
        }
        return counts;
    });
    const auto found = writers.find(frames::last_field(violation.witness.back().field));
    return found != writers.end() && found->second >= enough;
}

} // namespace

bool is_negligible(const frames::Inference& inference, const frames::Violation& violation) {
    const model::Program& program = inference.program();
    const auto explains = [&](const alias::CallStep& step) {
        const model::Declaration* routine = program.declaration(step.routine.feature);
        if (routine == nullptr) {
            return false;
        }
        const bool is_library_query = routine->signature.has_result && program.is_library(routine->owner) &&
                                      (&step != &violation.witness.front() || nature_of(inference, routine->owner));
        return is_library_query || initialises(inference, step) || pushes_and_pops(inference, step) ||
               is_by_across(program, step) || (&step == &violation.witness.back() && is_suspected(program, step));
    };
    return is_remote(inference, violation) || is_up_to_library(inference, violation) ||
           std::ranges::any_of(violation.witness, explains);
}

bool is_command_in_effect(const frames::Inference& inference, const frames::Context& function,
                          std::span<const frames::Violation> violations) {
    constexpr std::ptrdiff_t many = 3;
    const auto counts = [&](const frames::Violation& violation) {
        return !moves_cursor(function.program, violation) && !is_negligible(inference, violation);
    };
    const auto is_by_own_command = [&](const frames::Violation& violation) {
        return !counts(violation) || steps_to_show(function.program, violation.witness).size() > 1;
    };
    const auto creates_result = [](syntax::Node node) {
        return node.is(syntax::Kind::creation) && node[syntax::Slot::target].is(syntax::Kind::result);
    };
    const syntax::Node text = function.program.syntax(*function.routine->declaration).root();
    const bool is_factory = any_node(text, creates_result) && std::ranges::all_of(violations, is_by_own_command);
    const std::ptrdiff_t changes = std::ranges::count_if(violations, counts);
    const alias::Routine code = frames::code_of(
        function.program, {.feature = function.routine, .in_class = function.cls}, frames::Versions::own);
    const auto is_open = [&](const frames::Violation& violation) {
        return !counts(violation) || is_passed_by_reference(function, violation) ||
               (is_by_own_command(violation) && is_the_custom(inference, function.cls, violation));
    };
    return changes >= many ||
           (changes > 0 && (is_factory || is_fluent(text) || inference.analysis().outside(code).does_io ||
                            std::ranges::all_of(violations, is_open)));
}

bool is_set_anew(const frames::Inference& inference, const frames::Violation& violation) {
    const alias::Routine& routine = violation.witness.front().routine;
    const alias::Path& field = violation.witness.front().field;
    const auto is_it = [&](const alias::Path& read) { return alias::intersect(read, field); };
    return field.root == ir::current && field.steps.size() == 1 &&
           std::ranges::none_of(inference.analysis().effects(routine, alias::UnknownCalls::skipped).reads, is_it) &&
           always_sets(inference, routine.cls, routine.feature, frames::last_field(field), 0);
}

} // namespace lens::checks
