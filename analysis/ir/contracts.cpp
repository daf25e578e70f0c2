// Assertions. Those that hold on entry and those of a `check` are trusted; the others are evaluated only to be marked.
#include "ir/layout.h"
#include "ir/lowering.h"
#include "model/classes/redeclarations.h"
#include "model/resolve/inner_calls.h"
#include "syntax/tree/walk.h"

#include <algorithm>
#include <array>
#include <utility>

namespace lens::ir {
namespace {

using syntax::Operator;

void find_distinctions(Lowering& l, Node condition) {
    const Node node = without_parentheses(condition);
    if (node.is(Kind::binary) && node.op() == Operator::not_equal) {
        l.distinctions.push_back(node);
    } else if (node.op() == Operator::conjunction || node.op() == Operator::and_then) {
        find_distinctions(l, node[Slot::left]);
        find_distinctions(l, node[Slot::right]);
    } else if (node.op() == Operator::negation && without_parentheses(node[Slot::value]).op() == Operator::equal) {
        l.distinctions.push_back(without_parentheses(node[Slot::value]));
    }
}

/// Text that does not parse asserts nothing.
bool is_readable(Node root) {
    return !any_node(root, [](Node node) { return node.is(Kind::error); });
}

bool is_evaluated(const Lowering& l, Node condition) {
    const bool for_its_marks = l.marked() && l.is_own_text();
    return condition && is_readable(condition) && (for_its_marks || is_telling(l, condition));
}

bool any_is_evaluated(const Lowering& l, Node assertions) {
    return std::any_of(assertions.begin(), assertions.end(),
                       [&](Node assertion) { return is_evaluated(l, assertion[Slot::value]); });
}

void require_assertion(Lowering& l, Node assertion, JumpTarget otherwise) {
    const Node condition = assertion[Slot::value];
    if (!is_evaluated(l, condition)) {
        return;
    }
    const bool was_skimming = std::exchange(l.skimming, !(l.marked() && l.is_own_text()));
    find_distinctions(l, condition);
    require(l, condition, otherwise);
    l.distinctions.clear();
    l.skimming = was_skimming;
}

void require_all(Lowering& l, Node assertions, JumpTarget otherwise) {
    for (const Node assertion : assertions) {
        require_assertion(l, assertion, otherwise);
    }
}

/// `alternatives` jumps to the place that it is given where the assertion holds, and falls through where it fails.
template <typename Alternatives> void trust(Lowering& l, const Alternatives& alternatives) {
    const Builder::Region region = l.out.open(Assume{});
    const JumpTarget holds = l.out.place();
    alternatives(holds);
    l.out.emit(Fail{});
    l.out.arrive(holds);
    l.out.close(region);
}

void accept_if(Lowering& l, Node assertions, JumpTarget holds) {
    const JumpTarget fails = l.out.place();
    require_all(l, assertions, fails);
    l.out.jump(holds);
    l.out.arrive(fails);
}

bool is_origin(const model::Program& program, const model::Declaration& declaration) {
    const model::Feature* feature = program.feature_of(declaration);
    return feature == nullptr || feature->precursors.empty();
}

void accept_if_inherited(Lowering& l, const model::Declaration& earlier, JumpTarget holds) {
    const Node precondition = l.program.syntax(earlier).root()[Slot::precondition];
    if (!precondition) {
        if (is_origin(l.program, earlier)) {
            l.out.jump(holds);
        }
        return;
    }
    const model::Resolution names = model::resolve(l.program, earlier, model::Parts::contracts);
    Lowering::Text inherited{.names = &names};
    for (const model::Variable& variable : names.variables()) {
        if (variable.kind == model::VariableKind::argument && variable.owner == names.root() &&
            variable.position < l.subject.declaration.signature.arguments.size()) {
            inherited.variables[variable.index] = Var(variable.position + 1);
        }
    }
    const Builder::At nowhere(l.out, {});
    std::swap(l.text, inherited);
    accept_if(l, precondition, holds);
    std::swap(l.text, inherited);
}

/// A clause of the invariant that compares two references, each an attribute or, if null, `Current`.
struct Identity {
    std::array<const model::Feature*, 2> sides{};
    bool same = false;
};

/// A plain attribute that holds a reference; else null.
const model::Feature* reference_attribute(const Lowering& l, ClassId cls, Node node) {
    const model::Feature* feature = node.is(Kind::name) ? l.program.feature_named(cls, node.symbol()) : nullptr;
    const bool fits = feature != nullptr && feature->kind == model::FeatureKind::attribute &&
                      !l.is_scalar(feature->signature->result) && !is_copied(l.program, feature->signature->result) &&
                      attribute_field(l.program, feature->field).content == Content::object;
    return fits ? feature : nullptr;
}

void add_identities(const Lowering& l, ClassId cls, Node condition, std::vector<Identity>& identities) {
    const Node node = without_parentheses(condition);
    const Node left = node[Slot::left];
    const Node right = node[Slot::right];
    if (node.op() == Operator::conjunction || node.op() == Operator::and_then) {
        add_identities(l, cls, left, identities);
        add_identities(l, cls, right, identities);
    } else if (node.op() == Operator::equal || node.op() == Operator::not_equal) {
        const model::Feature* a = reference_attribute(l, cls, left);
        const model::Feature* b = reference_attribute(l, cls, right);
        if ((a != nullptr || left.is(Kind::current)) && (b != nullptr || right.is(Kind::current))) {
            identities.push_back({.sides = {a, b}, .same = node.op() == Operator::equal});
        }
    }
}

void assume_identity(Lowering& l, const Identity& identity) {
    const Scratch scratch(l.out);
    const auto value = [&](const model::Feature* side) {
        return side != nullptr ? l.load(current, attribute_field(l.program, side->field)) : current;
    };
    const Var a = value(identity.sides[0]);
    const Var b = value(identity.sides[1]);
    trust(l, [&](JumpTarget holds) {
        const JumpTarget fails = l.out.place();
        l.out.branch({.test = Branch::Test::same, .a = a, .b = b}, identity.same ? fails : holds);
        l.out.jump(identity.same ? holds : fails);
        l.out.arrive(fails);
    });
}

} // namespace

void assume(Lowering& l, Node assertions) {
    if (any_is_evaluated(l, assertions)) {
        trust(l, [&](JumpTarget holds) { accept_if(l, assertions, holds); });
    }
}

void observe(Lowering& l, Node assertions) {
    if (!l.marked()) {
        return;
    }
    const std::size_t scope = l.begin_scope();
    for (const Node assertion : assertions) {
        const JumpTarget next = l.out.place();
        require_assertion(l, assertion, next);
        l.out.arrive(next);
    }
    l.end_scope(scope, assertions);
}

void assume_precondition(Lowering& l, Node feature) {
    const Node own = feature[Slot::precondition];
    const model::Feature* routine =
        feature == l.subject.names.root() ? l.program.feature_of(l.subject.declaration) : nullptr;
    const auto earlier =
        routine != nullptr ? model::earlier_declarations(*routine) : std::vector<const model::Declaration*>();
    if (!own && earlier.empty()) {
        return;
    }
    const std::size_t scope = l.begin_scope();
    trust(l, [&](JumpTarget holds) {
        if (own) {
            accept_if(l, own, holds);
        }
        for (const model::Declaration* declaration : earlier) {
            if (l.out.reachable()) {
                accept_if_inherited(l, *declaration, holds);
            }
        }
    });
    l.end_scope(scope, own);
}

void assume_invariant(Lowering& l) {
    const ClassId owner = l.subject.declaration.owner;
    const model::Feature* routine = l.program.feature_of(l.subject.declaration);
    std::vector<Identity> identities;
    for (const ClassId cls : l.program.ancestors(owner)) {
        for (const Node assertion : l.program.syntax(cls).invariant.root()) {
            add_identities(l, cls, assertion[Slot::value], identities);
        }
    }
    if (routine == nullptr || identities.empty()) {
        return;
    }
    const model::InnerCalls calls(l.program, model::with_all_heirs(l.program, owner));
    const Builder::At nowhere(l.out, {});
    for (const Identity& identity : identities) {
        if (!calls.may_interrupt(*routine, identity.sides)) {
            assume_identity(l, identity);
        }
    }
}

void save_old_values(Lowering& l, Node postcondition) {
    const auto save = [&](Node node) {
        const Node expression = node[Slot::value];
        if (!node.is(Kind::old) || !is_readable(expression)) {
            return;
        }
        const Var saved = l.is_scalar(expression) ? no_var : l.constant(Set::To::nothing);
        // An `old` expression that cannot be evaluated stops nothing.
        const Builder::Region region = l.out.open(Assume{});
        compute(l, expression, saved);
        l.out.close(region);
        l.text.old_values[node.index()] = saved;
    };
    for_each_node(postcondition, save,
                  [](Node parent, Node child) { return !parent.is(Kind::old) && !child.is(Kind::inline_agent); });
}

} // namespace lens::ir
