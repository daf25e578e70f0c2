#include "checks/hazards/hypothesis.h"

#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Operator;
using syntax::Slot;

constexpr unsigned deepest_look = 3;

Term term_of(const Entities& entities, const alias::Path& entity) {
    const model::Feature* query = entities.query(entity);
    return {.root = entity.root, .steps = query != nullptr ? std::vector{query->name} : std::vector<Symbol>()};
}

bool starts_with(const Term& term, const Term& start) {
    return term.root == start.root && term.steps.size() >= start.steps.size() &&
           std::equal(start.steps.begin(), start.steps.end(), term.steps.begin());
}

std::optional<bool> negated(std::optional<bool> truth) {
    return truth ? std::optional(!*truth) : std::nullopt;
}

std::optional<bool> either(std::optional<bool> a, std::optional<bool> b) {
    return a == true || b == true ? std::optional(true) : a && b ? std::optional(false) : std::nullopt;
}

/// What the only object test that declares the name tests.
Node tested_for(Node feature, Symbol name) {
    std::vector<Node> tests;
    for_each_node(feature, [&](Node node) {
        if (node.is(Kind::object_test) && node.symbol() == name) {
            tests.push_back(node);
        }
    });
    return tests.size() == 1 ? tests.front() : Node();
}

} // namespace

std::optional<Term> term_of(const model::Program& program, const Entities& entities,
                            const model::Declaration& declaration, Node node) {
    if (node.is(Kind::parenthesized)) {
        return term_of(program, entities, declaration, node[Slot::value]);
    }
    if (node.is(Kind::current)) {
        return Term();
    }
    const model::Feature* there = program.feature_of(declaration);
    if (there == nullptr || !(node.is(Kind::name) || (node.is(Kind::call) && node[Slot::arguments].size() == 0))) {
        return std::nullopt;
    }
    const std::vector<model::Argument>& arguments = declaration.signature.arguments;
    const auto argument = std::ranges::find(arguments, node.symbol(), &model::Argument::name);
    if (node.is(Kind::name) && argument != arguments.end()) {
        return Term{.root = ir::Var(argument - arguments.begin() + 1)};
    }
    if (node.is(Kind::name) && program.feature_named(declaration.owner, node.symbol()) == nullptr) {
        const Node test = tested_for(program.syntax(declaration).root(), node.symbol());
        return test && test.range().end <= node.range().start
                   ? term_of(program, entities, declaration, test[Slot::value])
                   : std::nullopt;
    }
    std::optional<Term> term =
        node.is(Kind::name) ? Term() : term_of(program, entities, declaration, node[Slot::target]);
    if (!term) {
        return std::nullopt;
    }
    const alias::Path root{.root = term->root};
    const model::Feature* query =
        term->steps.empty()
            ? find_member(program, Entities(program, declaration.owner, *there).type(root), node.symbol()).feature
            : nullptr;
    const model::Feature* seen =
        query != nullptr ? program.feature_by_seed(base_class(program, entities.type(root)), query->seed()) : nullptr;
    term->steps.push_back(seen != nullptr ? seen->name : node.symbol());
    return term;
}

bool compares_entities(Node node) {
    const auto is_constant = [](Node side) {
        return is_literal(side.kind()) || side.is(Kind::void_value) || side.is(Kind::boolean);
    };
    return (node.op() == Operator::equal || node.op() == Operator::not_equal) && !is_constant(node[Slot::left]) &&
           !is_constant(node[Slot::right]);
}

Hypothesis::Hypothesis(const model::Program& program, const Entities& entities, const model::Declaration& declaration,
                       const Pair& pair, unsigned depth)
    : program_(program), entities_(entities), declaration_(declaration), depth_(depth),
      first_(term_of(entities, pair.first)), second_(term_of(entities, pair.second)),
      types_{entities.type(pair.first), entities.type(pair.second)} {
    if (first_.steps.size() < second_.steps.size()) {
        std::swap(first_, second_);
    }
    for_each_node(depth == 0 ? program.syntax(declaration).root()[Slot::body] : Node(), [&](Node node) {
        if (!stand_in_ && picks_stand_in(node)) {
            stand_in_ = node.range().start;
        }
    });
}

/// With the longer entity of the pair replaced by the other.
std::optional<Term> Hypothesis::object_of(Node node) const {
    std::optional<Term> term = term_of(program_, entities_, declaration_, node);
    if (term && starts_with(*term, first_)) {
        Term other = second_;
        other.steps.insert(other.steps.end(), term->steps.begin() + std::ptrdiff_t(first_.steps.size()),
                           term->steps.end());
        return other;
    }
    return term;
}

std::optional<bool> Hypothesis::is_attached(Node node) const {
    const std::optional<Term> term = term_of(program_, entities_, declaration_, node);
    return term && (starts_with(first_, *term) || starts_with(second_, *term)) ? std::optional(true) : std::nullopt;
}

/// The one object has the types of both entities.
std::optional<bool> Hypothesis::passes(Node object_test) const {
    if (!object_test[Slot::type]) {
        return is_attached(object_test[Slot::value]);
    }
    const model::Type written = declared_type(program_, declaration_.owner, object_test[Slot::type]);
    const model::Type wanted = seen_from(program_, written, entities_.type(alias::Path()));
    const auto is_enough = [&](model::Type type) { return conforms(program_, type, wanted); };
    return wanted.is_known() && object_of(object_test[Slot::value]) == second_ && std::ranges::any_of(types_, is_enough)
               ? std::optional(true)
               : std::nullopt;
}

std::optional<bool> Hypothesis::are_same(Node a, Node b) const {
    if (a.is(Kind::void_value) || b.is(Kind::void_value)) {
        return negated(is_attached(a.is(Kind::void_value) ? b : a));
    }
    const std::optional<Term> object = object_of(a);
    return object && object == object_of(b) ? std::optional(true) : std::nullopt;
}

/// `require is_empty` decides `other.is_empty`, if that precondition is the only one.
std::optional<bool> Hypothesis::as_required(Node query) const {
    const Node clauses = program_.syntax(declaration_).root()[Slot::precondition];
    const std::optional<Term> term = clauses && !clauses.has(syntax::Flag::combined) ? object_of(query) : std::nullopt;
    for (const Node clause : term ? clauses : Node()) {
        const bool negates = clause[Slot::value].op() == Operator::negation;
        const Node stated = negates ? clause[Slot::value][Slot::value] : clause[Slot::value];
        // The same words again may well have changed their value since.
        if (object_of(stated) == term &&
            term_of(program_, entities_, declaration_, stated) != term_of(program_, entities_, declaration_, query)) {
            return !negates;
        }
    }
    return std::nullopt;
}

/// For a local that is assigned once, before it is tested and whatever happens.
std::optional<bool> Hypothesis::truth_of_local(Node name) const {
    const auto assigns = [&](Node node) {
        return node.is(Kind::assignment) && node[Slot::target].symbol() == name.symbol();
    };
    const Node body = program_.syntax(declaration_).root()[Slot::body];
    const auto first = std::find_if(body.begin(), body.end(), assigns);
    if (first == body.end() || (*first).range().end > name.range().start ||
        program_.feature_named(declaration_.owner, name.symbol()) != nullptr ||
        any_node(body, [&](Node node) { return assigns(node) && node != *first; })) {
        return std::nullopt;
    }
    Hypothesis deeper = *this;
    ++deeper.depth_;
    return deeper.truth_of((*first)[Slot::value]);
}

/// For a function of the class that is one assignment to `Result`, and is given the one object twice.
std::optional<bool> Hypothesis::truth_of_call(Node call) const {
    const model::Feature* function =
        call[Slot::target] ? nullptr : program_.feature_named(declaration_.owner, call.symbol());
    const Node body = function != nullptr ? program_.syntax(*function->declaration).root()[Slot::body] : Node();
    if (body.size() != 1 || !body.child(0)[Slot::target].is(Kind::result) ||
        function->arity() != call[Slot::arguments].size()) {
        return std::nullopt;
    }
    std::vector<alias::Path> operands(second_ == Term() ? 1 : 0);
    for (std::size_t i = 0; i < function->arity(); ++i) {
        if (object_of(call[Slot::arguments].child(i)) == second_) {
            operands.push_back({.root = ir::Var(i + 1)});
        }
    }
    if (operands.size() < 2) {
        return std::nullopt;
    }
    const Entities inner(program_, declaration_.owner, *function);
    return Hypothesis(program_, inner, *function->declaration, {operands[0], operands[1]}, depth_ + 1)
        .truth_of(body.child(0)[Slot::value]);
}

std::optional<bool> Hypothesis::truth_of(Node condition) const {
    if (condition.is(Kind::parenthesized)) {
        return truth_of(condition[Slot::value]);
    }
    if (condition.is(Kind::boolean)) {
        return condition.symbol().text() == "true";
    }
    if (condition.is(Kind::object_test)) {
        return passes(condition);
    }
    if ((condition.is(Kind::name) || condition.is(Kind::call)) && depth_ < deepest_look) {
        if (const std::optional<bool> required = as_required(condition)) {
            return required;
        }
        return condition.is(Kind::name) ? truth_of_local(condition) : truth_of_call(condition);
    }
    const Node left = condition[Slot::left];
    const Node right = condition[Slot::right];
    switch (condition.op()) {
    case Operator::equal:
    case Operator::object_equal:
        return are_same(left, right);
    case Operator::less:
    case Operator::greater:
    case Operator::not_equal:
    case Operator::not_object_equal:
        return negated(are_same(left, right));
    case Operator::negation:
        return negated(truth_of(condition[Slot::value]));
    case Operator::conjunction:
    case Operator::and_then:
        return negated(either(negated(truth_of(left)), negated(truth_of(right))));
    case Operator::disjunction:
    case Operator::or_else:
        return either(truth_of(left), truth_of(right));
    case Operator::implies:
        return either(negated(truth_of(left)), truth_of(right));
    default:
        return std::nullopt;
    }
}

bool Hypothesis::picks_stand_in(Node choice) const {
    const bool is_expression = choice.is(Kind::conditional_expression);
    const Node first = is_expression || choice.is(Kind::conditional) ? choice[Slot::branches].child(0) : Node();
    const std::optional<bool> truth =
        compares_entities(first[Slot::condition]) ? truth_of(first[Slot::condition]) : std::nullopt;
    const auto sets_local = [&](Node node) {
        return (node.is(Kind::assignment) || node.is(Kind::creation)) && node[Slot::target].is(Kind::name) &&
               program_.feature_named(declaration_.owner, node[Slot::target].symbol()) == nullptr &&
               (node.is(Kind::creation) || node[Slot::value].is(Kind::name) || node[Slot::value].is(Kind::call) ||
                node[Slot::value].is(Kind::creation_expression));
    };
    return truth && (is_expression || any_node(*truth ? first[Slot::body] : choice[Slot::otherwise], sets_local));
}

bool Hypothesis::decides_for(Node conditional, text::Offset offset) const {
    bool earlier_failed = false;
    for (const Node branch : conditional[Slot::branches]) {
        const Node condition = branch[Slot::condition];
        const std::optional<bool> truth = truth_of(condition);
        const bool names_the_case = compares_entities(condition) && condition.op() != Operator::object_equal;
        if (offset < condition.range().end) {
            return false;
        }
        if (branch.range().contains(offset)) {
            return truth == false || (truth == true && names_the_case);
        }
        if (truth == true) {
            return true;
        }
        earlier_failed = truth == false && names_the_case;
    }
    return earlier_failed && conditional[Slot::branches].size() == 1;
}

bool Hypothesis::is_provided_for(text::Offset offset) const {
    return (stand_in_ && *stand_in_ <= offset) ||
           std::ranges::any_of(path_to(program_.syntax(declaration_).root(), offset), [&](Node node) {
               return node.is(Kind::conditional) && node.range().contains(offset) && decides_for(node, offset);
           });
}

} // namespace lens::checks
