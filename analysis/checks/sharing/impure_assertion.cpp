// `impure-assertion`: an assertion calls a function that changes what clients can see.
#include "base/memo.h"
#include "checks/core/location.h"
#include "checks/core/routine_edit.h"
#include "checks/frames/clause_edit.h"
#include "checks/frames/intent.h"
#include "checks/sharing/sharing_checks.h"
#include "frames/footprint/visibility.h"
#include "frames/restore/net_effect.h"
#include "frames/verify/frame_condition.h"
#include "library/lookup.h"
#include "model/resolve/resolution.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using frames::Inference;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

struct SideEffect {
    ir::Var root = ir::current;
    std::string name;
    /// The field, if the function only leaves its outcome there, as those of libraries do. That disturbs nobody but who
    /// has just set it.
    model::FeatureId status = model::no_feature;
    std::vector<alias::CallStep> witness;
};

/// Whether another function changes what may be an argument. That one has the finding.
bool is_passed_on(const model::Program& program, const frames::Violation& violation) {
    return violation.name.root != ir::current &&
           std::any_of(violation.witness.begin() + 1, violation.witness.end(), [&](const alias::CallStep& step) {
               const model::Declaration* callee = program.declaration(step.routine.feature);
               return callee != nullptr && callee->signature.has_result;
           });
}

void add_side_effects(const Inference& inference, const frames::Context& context, std::vector<SideEffect>& effects) {
    for (frames::Violation& violation : frames::side_effects_of(inference, context)) {
        const model::FeatureId field = frames::last_field(violation.witness.back().field);
        const bool is_status = context.program.is_library(context.routine->declaring_class()) ||
                               frames::role_of(context.program, field) == library::Role::status ||
                               is_set_anew(inference, violation);
        if (!is_status && (is_negligible(inference, violation) || is_passed_on(context.program, violation))) {
            continue;
        }
        effects.push_back({.root = violation.name.root,
                           .name = listing(context, up_to_libraries(inference, context, {violation})),
                           .status = is_status ? field : model::no_feature,
                           .witness = std::move(violation.witness)});
    }
}

/// Of a deferred function, those of its implementations in the project.
const std::vector<SideEffect>& side_effects_of(const Inference& inference, const model::Call& call) {
    return inference.memo().remembered(key_from(call.in_class, call.feature->seed()), [&] {
        const model::Program& program = inference.program();
        std::vector<SideEffect> effects;
        if (!call.feature->is_deferred()) {
            add_side_effects(inference, {program, call.in_class, call.feature}, effects);
            return effects;
        }
        const alias::Routine any{call.feature->seed(), call.in_class, alias::Routine::Scope::any_version};
        for (const alias::Routine& version : inference.analysis().versions(any)) {
            const model::Declaration* declared = program.declaration(version.feature);
            const model::Feature* function = declared != nullptr ? program.feature_of(*declared) : nullptr;
            if (function != nullptr && !function->is_attribute() && !program.is_library(declared->owner)) {
                add_side_effects(inference, {program, declared->owner, function}, effects);
            }
        }
        return effects;
    });
}

/// Goes through the assertions of one routine, or the invariant of a class.
class Assertions {
public:
    /// `routine` is null for the invariant.
    Assertions(const ClassSubject& subject, const RoutineSubject* routine, const model::Resolution& names)
        : subject_(subject), routine_(routine), names_(names) {}

    void run(std::vector<Finding>& findings) {
        // The assertions of `check ... then` are always evaluated.
        const auto can_be_off = [](Node parent, Node child) {
            return !(parent.is(Kind::check) && parent[Slot::body] && child == parent[Slot::assertions]);
        };
        const auto visit = [&](Node assertion) {
            if (!assertion.is(Kind::assertion)) {
                return;
            }
            const auto evaluated = [](Node parent, Node child) {
                return syntax::only_operands(parent, child) && !child.is(Kind::agent) && !child.is(Kind::inline_agent);
            };
            for_each_node(assertion[Slot::value], [&](Node node) { check(assertion, node, findings); }, evaluated);
        };
        for_each_node(names_.root(), visit, can_be_off);
    }

private:
    void check(Node assertion, Node node, std::vector<Finding>& findings) {
        const model::Call* call = names_.call(node);
        if (call == nullptr || call->feature == nullptr || call->ghost || !call->feature->is_query() ||
            (call->feature->kind != model::FeatureKind::routine && !call->feature->is_deferred()) ||
            is_basic(subject_.inference.program(), call->target) || reported_.contains(call->feature->version())) {
            return;
        }
        for (const SideEffect& effect : side_effects_of(subject_.inference, *call)) {
            if (lasts(operand_of(node, effect.root)) &&
                (effect.status == model::no_feature || sets(assertion, effect))) {
                reported_.insert(call->feature->version());
                findings.push_back(finding_of(assertion, node, *call->feature, effect));
                return;
            }
        }
    }

    static Node operand_of(Node call, ir::Var root) {
        if (call.is(Kind::binary) || call.is(Kind::unary)) {
            return call[call.is(Kind::unary) ? Slot::value : root == ir::current ? Slot::left : Slot::right];
        }
        return root == ir::current ? call[Slot::target] : call[Slot::arguments].child(std::size_t(root) - 1);
    }

    /// False for an object that the assertion has made for itself. Null stands for `Current`.
    [[nodiscard]] bool lasts(Node operand) const {
        const Node node = syntax::without_parentheses(operand);
        const model::Call* call = node ? names_.call(node) : nullptr;
        if (call == nullptr || call->feature == nullptr) {
            return !node || node.is(Kind::current) || node.is(Kind::result) || node.is(Kind::name);
        }
        if (call->binding == model::Binding::creation || !lasts(node[Slot::target])) {
            return false;
        }
        const alias::Routine code =
            frames::code_of(subject_.inference.program(), {.feature = call->feature, .in_class = call->in_class},
                            frames::Versions::any_version);
        return call->feature->is_attribute() ||
               !subject_.inference.analysis().effects(code, alias::UnknownCalls::skipped).results.empty();
    }

    /// Whether the assertion comes after the routine may have set that status for its callers.
    [[nodiscard]] bool sets(Node assertion, const SideEffect& effect) const {
        if (routine_ == nullptr || names_.root()[Slot::precondition].range().contains(assertion.range().start)) {
            return false;
        }
        const alias::Routine code{.feature = routine_->routine.declaration, .cls = subject_.cls};
        return effect.root == ir::current &&
               std::ranges::any_of(frames::changes_of(subject_.inference, code), [&](const alias::Path& change) {
                   return change.root == ir::current && change.steps.size() == 1 &&
                          frames::last_field(change) == effect.status;
               });
    }

    [[nodiscard]] Finding finding_of(Node assertion, Node call, const model::Feature& function,
                                     const SideEffect& effect) const {
        const model::Program& program = subject_.inference.program();
        std::string message = fmt::format("`{}` changes {}, so the program behaves differently when this assertion is "
                                          "checked.",
                                          function.name.text(), effect.name);
        Finding finding =
            routine_ != nullptr
                ? finding_in(*routine_, Code::impure_assertion, routine_->feature.range_of(call), std::move(message))
                : finding_in(subject_, Code::impure_assertion, subject_.syntax.invariant.range_of(call),
                             std::move(message));
        add_chain(program, effect.witness, "makes the change", finding.related);
        if (routine_ != nullptr && is_editable(program, *program.declaration(routine_->routine.declaration))) {
            finding.fixes.push_back(
                {.title = "Remove the assertion",
                 .edits = {{subject_.file, RoutineEditor(subject_.syntax, routine_->feature).remove(assertion)}}});
        }
        return finding;
    }

    const ClassSubject& subject_;
    const RoutineSubject* routine_;
    const model::Resolution& names_;
    absl::flat_hash_set<model::FeatureId> reported_;
};

} // namespace

void check_assertion_purity(const RoutineSubject& subject, std::vector<Finding>& findings) {
    if (any_node(subject.feature.root(), [](Node node) { return node.is(Kind::assertion); })) {
        const model::Program& program = subject.inference.program();
        const model::Resolution names = model::resolve(program, *program.declaration(subject.routine.declaration));
        Assertions(subject, &subject, names).run(findings);
    }
}

void check_invariant_purity(const ClassSubject& subject, std::vector<Finding>& findings) {
    if (subject.syntax.invariant.root()) {
        const model::Resolution names = model::resolve_invariant(subject.inference.program(), subject.cls);
        Assertions(subject, nullptr, names).run(findings);
    }
}

} // namespace lens::checks
