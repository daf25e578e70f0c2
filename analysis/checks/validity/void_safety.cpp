#include "checks/validity/void_safety.h"

#include "checks/validity/attachment.h"
#include "checks/validity/certainty.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::Variable;
using model::VariableKind;
using syntax::Operator;

/// By `Variable::index`: whether it may be void. Where no run gets, none is.
using MayBeVoid = std::vector<bool>;

void join(MayBeVoid& state, const MayBeVoid& other) {
    for (std::size_t index = 0; index < state.size(); ++index) {
        state[index] = state[index] || other[index];
    }
}

bool needs_object(Attachment target) {
    return target == Attachment::attached || target == Attachment::formal;
}

class Flow {
public:
    Flow(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration)
        : errors_(errors), program_(errors.program()), resolution_(resolution), declaration_(declaration),
          types_(program_, resolution), state_(resolution.variables().size()) {
        for (const Variable& variable : resolution.variables()) {
            declared_.push_back(types_.of_variable(variable));
        }
    }

    void run() {
        if (declaration_ != nullptr) {
            routine(resolution_.root());
        } else {
            assertions(resolution_.root());
        }
    }

private:
    void routine(Node feature) {
        const MayBeVoid outer = state_;
        const Variable* result = nullptr;
        for (const Variable& variable : resolution_.variables()) {
            if (variable.owner == feature) {
                const Attachment declared = declared_[variable.index];
                state_[variable.index] = variable.kind == VariableKind::argument
                                             ? declared == Attachment::detachable && !is_tested_by_precursor(variable)
                                             : declared != Attachment::unknown;
                result = variable.kind == VariableKind::result ? &variable : result;
            }
        }
        assertions(feature[Slot::precondition]);
        const MayBeVoid start = state_;
        const Node body = feature[Slot::body];
        const bool has_instructions =
            body.is(Kind::do_body) || body.is(Kind::once_body) || (body.is(Kind::attribute_body) && body.size() > 0);
        if (has_instructions) {
            instructions(body);
        }
        if (result != nullptr && has_instructions && state_[result->index] && needs_object(declared_[result->index])) {
            report(Code::invalid_code, "VEVI", feature[Slot::end] ? feature[Slot::end] : feature[Slot::type],
                   "`Result` may not be set when the routine ends. Set it on every path, or make its type detachable.");
        }
        state_ = start;
        if (result != nullptr) {
            state_[result->index] = declared_[result->index] == Attachment::detachable;
        }
        assertions(feature[Slot::postcondition]);
        state_ = start;
        instructions(feature[Slot::rescue]);
        state_ = outer;
    }

    /// An inherited precondition holds in the body too.
    [[nodiscard]] bool is_tested_by_precursor(const Variable& argument) const {
        const model::Feature* feature =
            argument.owner == resolution_.root() ? program_.feature_of(*declaration_) : nullptr;
        return feature != nullptr &&
               std::ranges::any_of(model::earlier_declarations(*feature), [&](const model::Declaration* earlier) {
                   const std::vector<model::Argument>& arguments = earlier->signature.arguments;
                   return argument.position < arguments.size() &&
                          any_node(
                              program_.syntax(*earlier).root()[Slot::precondition],
                              [&](Node node) {
                                  return node.is(Kind::name) && node.symbol() == arguments[argument.position].name;
                              });
               });
    }

    void assertions(Node list) {
        for (const Node assertion : list) {
            expression(assertion[Slot::value]);
            assume(assertion[Slot::value], true);
        }
    }

    void instructions(Node list) {
        for (const Node node : list) {
            instruction(node);
        }
    }

    void instruction(Node node) {
        switch (node.kind()) {
        case Kind::assignment:
        case Kind::assigner_call:
        case Kind::assignment_attempt:
            assignment(node);
            break;
        case Kind::creation:
            operands(node);
            set(node[Slot::target], false);
            break;
        case Kind::check:
            check(node);
            break;
        case Kind::debug: {
            const MayBeVoid skipped = state_;
            instructions(node[Slot::body]);
            join(state_, skipped);
            break;
        }
        case Kind::retry:
            stop();
            break;
        case Kind::separate_block:
            instructions(node[Slot::body]);
            break;
        default:
            expression(node);
        }
    }

    void assignment(Node node) {
        const Node target = node[Slot::target];
        const Node value = node[Slot::value];
        const bool is_void = expression(value);
        if (resolution_.variable(target) != nullptr && !node.is(Kind::assigner_call)) {
            set(target, is_void || node.is(Kind::assignment_attempt));
            return;
        }
        expression(target);
        const model::Call* query = resolution_.call(target);
        if (!is_void || query == nullptr || resolution_.parenthesis_call(target) != nullptr ||
            node.is(Kind::assignment_attempt)) {
            return;
        }
        const model::Call* assigner = resolution_.call(node);
        if (needs_object(assigner != nullptr ? types_.of_argument(target, *assigner, 0)
                                             : types_.of_result(target, *query))) {
            report_source(node.is(Kind::assignment) ? "VJAR" : "VBAC", value,
                          fmt::format("{} is attached", errors_.quoted(target)));
        }
    }

    void check(Node node) {
        const MayBeVoid before = state_;
        assertions(node[Slot::assertions]);
        if (!node[Slot::body] && !program_.options(errors_.cls()).checks_certify) {
            state_ = before;
        }
        instructions(node[Slot::body]);
    }

    /// The instructions or the value of one branch.
    bool alternative(Node part) {
        if (!part.is(Kind::list)) {
            return expression(part);
        }
        instructions(part);
        return false;
    }

    bool branches(Node node) {
        const bool is_inspect = node.is(Kind::inspect) || node.is(Kind::inspect_expression);
        MayBeVoid after(state_.size());
        bool is_void = false;
        expression(node[Slot::value]);
        for (const Node branch : node[Slot::branches]) {
            expression(branch[Slot::condition]);
            const MayBeVoid before = state_;
            assume(branch[Slot::condition], true);
            is_void = alternative(branch[Slot::body] ? branch[Slot::body] : branch[Slot::value]) || is_void;
            join(after, state_);
            state_ = before;
            assume(branch[Slot::condition], false);
        }
        if (is_inspect && !node[Slot::otherwise]) {
            stop();
        }
        is_void = alternative(node[Slot::otherwise]) || is_void;
        join(state_, after);
        return is_void;
    }

    void loop(Node node) {
        const Node crossed = node[Slot::iteration][Slot::value];
        if (expression(crossed)) {
            report_target(crossed);
        }
        instructions(node[Slot::initialization]);
        const auto turn = [&] {
            MayBeVoid head = state_;
            assertions(node[Slot::invariant]);
            expression(node[Slot::condition]);
            assume(node[Slot::condition], false);
            instructions(node[Slot::body]);
            expression(node[Slot::value]);
            join(state_, head);
        };
        // A silent turn finds what the body may make void. Within one, a loop needs no turn of that kind.
        if (!std::exchange(is_silent_, true)) {
            turn();
            is_silent_ = false;
        }
        turn();
        if (!crossed) {
            for (const Node assertion : node[Slot::invariant]) {
                assume(assertion[Slot::value], true);
            }
            assume(node[Slot::condition], true);
        }
    }

    /// Whether its value is sure to count as one that may be void.
    bool expression(Node node) {
        switch (node.kind()) {
        case Kind::none:
        case Kind::address:
            return false;
        case Kind::void_value:
            return true;
        case Kind::parenthesized:
        case Kind::old:
            return expression(node[Slot::value]);
        case Kind::conditional:
        case Kind::conditional_expression:
        case Kind::inspect:
        case Kind::inspect_expression:
            return branches(node);
        case Kind::loop:
        case Kind::quantifier:
            loop(node);
            return false;
        case Kind::inline_agent:
            routine(node[Slot::body]);
            operands(node);
            return false;
        case Kind::object_test:
            expression(node[Slot::value]);
            return false;
        case Kind::binary:
            return binary(node);
        default:
            return call(node);
        }
    }

    bool binary(Node node) {
        const Node left = node[Slot::left];
        const model::Call* call = resolution_.call(node);
        if (expression(left) && call != nullptr) {
            report_target(left);
        }
        const MayBeVoid before = state_;
        const Operator op = node.op();
        if (op == Operator::and_then || op == Operator::conjunction || op == Operator::implies ||
            op == Operator::or_else || op == Operator::disjunction) {
            assume(left, op != Operator::or_else && op != Operator::disjunction);
        }
        if (expression(node[Slot::right]) && call != nullptr) {
            check_argument(node, *call, 0, node[Slot::right]);
        }
        state_ = before;
        return call != nullptr && types_.of_result(node, *call) == Attachment::detachable;
    }

    bool call(Node node) {
        const Node target = node.is(Kind::unary) ? node[Slot::value] : node[Slot::target];
        const model::Call* call = resolution_.call(node);
        if (expression(target) && (call != nullptr || resolution_.label(node))) {
            report_target(target);
        }
        operands(node);
        if (node.is(Kind::agent) || node.is(Kind::creation_expression) ||
            resolution_.parenthesis_call(node) != nullptr) {
            return false;
        }
        if (const Variable* variable = resolution_.variable(node)) {
            return state_[variable->index];
        }
        if (call == nullptr || call->feature == nullptr || call->ghost) {
            return false;
        }
        if (program_.syntax(*call->feature->declaration).root()[Slot::postcondition] &&
            never_returns(program_, *call->feature)) {
            stop();
        }
        return call->feature->is_query() && types_.of_result(node, *call) == Attachment::detachable;
    }

    void operands(Node node) {
        for (const Node item : node[Slot::values]) {
            expression(item);
        }
        const model::Call* call = resolution_.call(node);
        const Node actuals = node[Slot::arguments];
        for (std::size_t position = 0; position < actuals.size(); ++position) {
            if (expression(actuals.child(position)) && call != nullptr && call->feature != nullptr &&
                position < call->tuple_from && position < call->feature->arity()) {
                check_argument(node, *call, position, actuals.child(position));
            }
        }
    }

    void check_argument(Node node, const model::Call& call, std::size_t position, Node actual) {
        // What does not fit a last argument that is a tuple becomes the item of a new one.
        const model::Type formal = model::argument_type(program_, *call.feature, position, call.target);
        const bool may_be_wrapped = position + 1 == call.feature->arity() &&
                                    model::base_class(program_, formal) == program_.kernel(model::Kernel::tuple);
        if (!may_be_wrapped && needs_object(types_.of_argument(node, call, position))) {
            report_source("VUAR", actual,
                          fmt::format("`{}` needs an object for `{}`", call.feature->name.text(),
                                      call.feature->signature->arguments[position].name.text()));
        }
    }

    /// What follows from a condition that is known to hold, or to fail.
    void assume(Node condition, bool holds) {
        condition = without_parentheses(condition);
        const Node left = condition[Slot::left];
        const Node right = condition[Slot::right];
        const Operator op = condition.op();
        if (condition.is(Kind::boolean) && (condition.symbol().text() == "true") != holds) {
            stop();
        } else if (condition.is(Kind::object_test) && holds) {
            certify(condition[Slot::value]);
        } else if (op == Operator::negation) {
            assume(condition[Slot::value], !holds);
        } else if (holds ? op == Operator::not_equal || op == Operator::not_object_equal
                         : op == Operator::equal || op == Operator::object_equal) {
            certify(without_parentheses(right).is(Kind::void_value) ? left : Node());
            certify(without_parentheses(left).is(Kind::void_value) ? right : Node());
        } else if (op == Operator::and_then || op == Operator::conjunction) {
            assume_both(left, holds, right, holds, holds);
        } else if (op == Operator::or_else || op == Operator::disjunction || op == Operator::implies) {
            assume_both(left, op == Operator::implies ? !holds : holds, right, holds, !holds);
        }
    }

    /// Both operands have these truths, or else at least one has.
    void assume_both(Node left, bool left_holds, Node right, bool right_holds, bool are_both) {
        MayBeVoid other = state_;
        assume(left, left_holds);
        if (!are_both) {
            std::swap(state_, other);
        }
        assume(right, right_holds);
        if (!are_both) {
            join(state_, other);
        }
    }

    void certify(Node value) { set(without_parentheses(value), false); }
    void stop() { state_.assign(state_.size(), false); }

    void set(Node target, bool is_void) {
        if (const Variable* variable = target.is(Kind::call) ? nullptr : resolution_.variable(target)) {
            state_[variable->index] = is_void && declared_[variable->index] != Attachment::unknown;
        }
    }

    /// True if it was a variable that should have been set. That is then said, and not again.
    bool report_unset(Node value) {
        const Variable* variable = resolution_.variable(value);
        if (variable == nullptr || declared_[variable->index] == Attachment::detachable) {
            return false;
        }
        report(Code::invalid_code, "VEVI", value,
               fmt::format("{} may not be set here. Give it an object first, on every path.", errors_.quoted(value)));
        return true;
    }

    void report_target(Node target) {
        if (!report_unset(target)) {
            const bool can_be_tested = resolution_.variable(target) != nullptr;
            report(Code::invalid_code, "VUTA", target,
                   fmt::format("{} may be void here. Test it first, with `if attached {}`.", errors_.quoted(target),
                               can_be_tested ? std::string(target.is(Kind::result) ? "Result" : target.symbol().text())
                                             : "... as x"));
        }
    }

    void report_source(std::string_view rule, Node value, std::string_view need) {
        if (!report_unset(value)) {
            report(Code::type_error, rule, value,
                   value.is(Kind::void_value)
                       ? fmt::format("This is `Void`, but {}.", need)
                       : fmt::format("{} may be void here, but {}.", errors_.quoted(value), need));
        }
    }

    /// A variable is reported once, since one test or assignment mends all its uses.
    void report(Code code, std::string_view rule, Node node, std::string message) {
        if (is_silent_ || !is_whole(program_, errors_.cls()) || !is_sure(program_, resolution_, node)) {
            return;
        }
        const Variable* variable = resolution_.variable(node);
        if (variable == nullptr || std::ranges::count(reported_, variable) == 0) {
            errors_.add(code, rule, node.range(), std::move(message));
        }
        if (variable != nullptr) {
            reported_.push_back(variable);
            state_[variable->index] = false;
        }
    }

    Errors& errors_;
    const model::Program& program_;
    const model::Resolution& resolution_;
    const model::Declaration* declaration_;
    DeclaredTypes types_;
    std::vector<Attachment> declared_;
    MayBeVoid state_;
    std::vector<const Variable*> reported_;
    bool is_silent_ = false;
};

} // namespace

void check_void_safety(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration) {
    Flow(errors, resolution, declaration).run();
}

} // namespace lens::checks
