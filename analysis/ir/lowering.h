// The state of lowering one part of a routine, and the rules that share it. For this layer alone.
//
// A rule that takes `to` writes that variable last, so it may be one that the expression reads. A rule that returns a
// variable leaves it taken until the caller's `Scratch` ends.
#pragma once

#include "ir/builder.h"
#include "model/classes/program.h"
#include "model/classes/replicas.h"
#include "model/resolve/resolution.h"
#include "syntax/tree/tree.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace lens::ir {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;
using JumpTarget = Builder::JumpTarget;
using Scratch = Builder::Scratch;
using Vars = absl::InlinedVector<Var, 6>;

[[nodiscard]] Symbol current_name();
[[nodiscard]] Symbol result_name();

/// The version of a routine that repeated inheritance gives one heir.
struct ReplicaVersion {
    model::Replica of;
    /// Some name in its text has turned out to denote a feature that is not selected.
    bool differs = false;
};

/// What all the parts of a routine have in common.
struct RoutineSource {
    const model::Program& program;
    const model::Declaration& declaration;
    Detail detail;
    const model::Resolution& names;
    /// From the start of the feature to the end of its file.
    std::string_view source;
    /// Part n is made from `agents[n - 1]`, whatever the detail.
    std::vector<Node> agents;
    /// Null for the declaration as it stands.
    ReplicaVersion* replica = nullptr;
};

class Lowering {
public:
    /// The text being read: the routine's own, or an inherited contract.
    struct Text {
        const model::Resolution* names = nullptr;
        /// By the index of the model's variable.
        absl::flat_hash_map<std::uint32_t, Var> variables;
        absl::flat_hash_map<std::uint32_t, std::pair<Var, const model::Iteration*>> cursors;
        absl::flat_hash_map<syntax::NodeIndex, Var> old_values;
    };

    explicit Lowering(const RoutineSource& of) : subject(of), program(of.program) { text.names = &of.names; }

    const RoutineSource& subject;
    const model::Program& program;
    Builder out;
    Text text;
    /// What the text calls `Current`: in an inline agent, a variable of its own.
    Var self = current;
    Var result = no_var;
    /// `Current` and the arguments that are objects: all that text which does not parse can reach.
    Vars roots;
    std::optional<JumpTarget> retry;
    /// The conjuncts `a /= b` of the assertion being read.
    std::vector<Node> distinctions;
    /// Conditions that say nothing of references are not evaluated.
    bool skimming = false;
    /// The text before this offset has its `point` marks.
    std::uint32_t covered = 0;

    [[nodiscard]] const model::Resolution& names() const { return *text.names; }
    [[nodiscard]] bool is_own_text() const { return text.names == &subject.names; }
    [[nodiscard]] bool marked() const { return subject.detail == Detail::marked; }
    /// Empty in inherited text.
    [[nodiscard]] Span span(Node node) const;
    [[nodiscard]] Builder::At at(Node node) { return {out, span(node)}; }
    [[nodiscard]] bool is_scalar(model::Type type) const;
    [[nodiscard]] bool is_scalar(Node expression) const { return is_scalar(names().type_of(expression)); }
    [[nodiscard]] ClassId kernel(model::Kernel which) const { return program.kernel(which); }
    [[nodiscard]] ClassOf class_of_current() const;

    Var declare(Symbol name, model::Type type, Span scope);
    /// The variable behind one of the model's. One that an instruction or a contract declares is made on first use.
    Var variable(const model::Variable& entity);
    /// To be passed to `end_scope` after the instruction or contract.
    [[nodiscard]] std::size_t begin_scope() const { return scoped_.size(); }
    void end_scope(std::size_t begun, Node construct);

    /// A new temporary with this value.
    Var constant(Set::To value);
    Var load(Var object, const Field& field);
    /// These two do nothing if `to` is `no_var`.
    void set(Var to, Set::To value);
    void copy(Var to, Var from);
    void unknown(Var to, Unknown::Effect effect, std::span<const Var> operands, std::string_view assumption,
                 Unknown::Cause cause = Unknown::Cause::modelled);
    /// `to`, or a temporary if that is `no_var`.
    Var somewhere(Var to) { return to == no_var ? out.temporary() : to; }
    /// Goes there or falls through.
    void maybe(JumpTarget place) { out.branch({.test = Branch::Test::either}, place); }

private:
    Var scoped_variable(const model::Variable& entity);

    std::vector<Var> scoped_;
    /// Void again since their scope ended. Code without marks uses them anew, which keeps diagrams small.
    std::vector<Var> spare_;
};

// expressions.cpp

/// `to` may be `no_var`: the expression is then evaluated for what it reads and does.
void compute(Lowering& l, Node expression, Var to);
Var value_of(Lowering& l, Node expression);
/// After its conversion, if it has one.
Var converted(Lowering& l, Node expression);
/// As the source of an assignment: converted, and copied if it is expanded.
void attach(Lowering& l, Node source, Var to);
Var attached_value(Lowering& l, Node source);
Var read_variable(Lowering& l, const model::Variable& variable);
/// Each `when` is possible; with no `else`, one of them runs.
template <typename Arm> void choose(Lowering& l, Node inspect, const Arm& arm) {
    compute(l, inspect[Slot::value], no_var);
    const JumpTarget done = l.out.place();
    const Node whens = inspect[Slot::branches];
    for (const Node when : whens) {
        const JumpTarget next = l.out.place();
        if (inspect[Slot::otherwise] || when != whens.child(whens.size() - 1)) {
            l.maybe(next);
        }
        arm(when);
        l.out.jump(done);
        l.out.arrive(next);
    }
    if (inspect[Slot::otherwise]) {
        arm(Node());
    }
    l.out.arrive(done);
}

// conditions.cpp

/// Goes to one place or the other, and never falls through.
void test(Lowering& l, Node condition, JumpTarget if_true, JumpTarget if_false);
/// Falls through if the condition holds.
void require(Lowering& l, Node condition, JumpTarget otherwise);
/// Falls through if `value`, of type `actual`, is attached to an object of the type `wanted`. `spelt` is that type as
/// written, if it is.
void require_type(Lowering& l, Var value, model::Type actual, model::Type wanted, Node spelt, JumpTarget otherwise);
/// Whether `test` does more with it than to evaluate it and look at the result.
[[nodiscard]] bool is_condition(const Lowering& l, Node expression);
[[nodiscard]] bool is_boolean_operation(const Lowering& l, Node expression);
/// Whether it compares references, tests an object or is `False`, under boolean operators alone.
[[nodiscard]] bool is_telling(const Lowering& l, Node condition);

// calls.cpp

/// Any node that may name a feature or a variable.
void lower_call(Lowering& l, Node call, Var to);
void lower_assigner_call(Lowering& l, Node instruction);
/// Appends the actual arguments of `node`.
void add_arguments(Lowering& l, Node node, const model::Call* call, Vars& operands);
/// Replaces the operands from `first` on with a new tuple of them.
void pack_from(Lowering& l, std::size_t first, Vars& operands);
/// `operands` are the target and the arguments.
void invoke(Lowering& l, const model::Call& call, Vars operands, Var to);
void call_unresolved(Lowering& l, Node node, std::span<const Var> operands, Unknown::Effect effect, Var to);
void call_exactly(Lowering& l, const model::Feature& procedure, ClassOf type, Vars operands);
void lower_constant(Lowering& l, const model::Declaration& constant, Var to);

// attributes.cpp

/// What an unqualified use of `feature` denotes: that feature, unless this is the version of a replica. Never null.
[[nodiscard]] const model::Feature* on_current(const Lowering& l, const model::Feature& feature);
/// `cls` is the static class of `object`.
void load_attribute(Lowering& l, const model::Feature& attribute, ClassId cls, Var object, Var to);
/// Of `Current`.
void store_attribute(Lowering& l, const model::Feature& attribute, Var value);

// objects.cpp

/// A `creation` or a `creation_expression`. `to` must be a temporary.
void lower_creation(Lowering& l, Node creation, Var to);
/// `operands` start with a temporary for the new object.
void create(Lowering& l, const model::Call& call, ClassOf type, const Vars& operands);
/// What an entity of an expanded type starts with.
void create_default(Lowering& l, model::Type type, Var to);
void clone(Lowering& l, Var original, model::Type type, Var to);
/// Whether a procedure is called on what may be one of several copies of an expanded object, all taken for one.
[[nodiscard]] bool changes_one_copy(const Lowering& l, Node target, const model::Call& call);
void new_string(Lowering& l, ClassId cls, Var to);
void new_array(Lowering& l, ClassId cls, Node items, Var to);
void new_tuple(Lowering& l, std::span<const Var> items, Var to);
/// What a built-in function makes from scalars alone.
void new_value(Lowering& l, model::Type type, Var to);
void load_shared(Lowering& l, const Field& slot, Var to);
void type_object(Lowering& l, Var to);

// agents.cpp

void lower_agent(Lowering& l, Node agent, Var to);
/// Writes what `twin`, `copy` or `adapt` does to an agent in place of a call. False if it is no such call.
bool copy_agent(Lowering& l, const model::Call& call, std::span<const Var> operands, Var to);
[[nodiscard]] Code lower_agent_part(const RoutineSource& subject, Node agent);

// built_ins.cpp

/// Writes what a feature of SPECIAL, TUPLE or an agent does in place of a call. False if it is no such feature.
bool inline_intrinsic(Lowering& l, const model::Declaration& feature, std::span<const Var> operands, Var to);
/// The same for the features that are `built_in`.
bool lower_built_in(Lowering& l, const model::Declaration& feature, std::span<const Var> operands, Var to);

// externals.cpp

/// The body of an external routine.
void lower_external(Lowering& l, Node feature, const Vars& operands);
/// `target` may be null.
[[nodiscard]] bool passes_pointer(const Lowering& l, Node target, std::span<const Node> actuals);
/// After a call: reads or writes what lies behind the pointers that it was given. `result` may be `no_var`.
void follow_pointers(Lowering& l, const model::Call& call, Node target, std::span<const Node> actuals,
                     std::span<const Var> operands, Var result);
/// Where `value` is an address that goes into another object, the write through it is told here. `taker` is the
/// creation procedure that gets it as that operand, if there is one.
void give_away(Lowering& l, Node value, const model::Feature* taker = nullptr, std::size_t operand = 0);

// instructions.cpp

/// `opening` is an offset at or before the keyword that opens the compound, after any other token.
void lower_compound(Lowering& l, Node instructions, std::uint32_t opening);
/// Text that does not parse.
void lower_error(Lowering& l, Var to);

// loops.cpp

void lower_loop(Lowering& l, Node loop);
void test_quantifier(Lowering& l, Node quantifier, JumpTarget if_true, JumpTarget if_false);

// contracts.cpp

/// The assertions of a `check`.
void assume(Lowering& l, Node assertions);
/// Evaluates them, for the sake of their marks, and trusts nothing.
void observe(Lowering& l, Node assertions);
/// `feature` is the routine, or an inline agent's.
void assume_precondition(Lowering& l, Node feature);
/// The clauses that compare references, and that cannot be broken when the routine starts.
void assume_invariant(Lowering& l);
/// Takes a temporary for each `old` expression.
void save_old_values(Lowering& l, Node postcondition);

// marks.cpp. These write nothing unless the code is marked.

/// The text from `l.covered` up to `end` stands for the state here.
void mark_point(Lowering& l, std::uint32_t end);
void mark_value(Lowering& l, Span span, Var value);
void mark(Lowering& l, Mark mark, Node node);
/// The offset of the first token at or after `offset`, past blanks, comments and semicolons.
[[nodiscard]] std::uint32_t next_token(const Lowering& l, std::uint32_t offset);
/// The offset after that token, which is a keyword.
[[nodiscard]] std::uint32_t after_keyword(const Lowering& l, std::uint32_t offset);

// routines.cpp

/// Declares the arguments of `feature`, a routine or an inline agent's, and returns them.
Vars declare_arguments(Lowering& l, Node feature);
/// Its locals, contracts, body and rescue clause.
void lower_routine(Lowering& l, Node feature, const Vars& arguments);

} // namespace lens::ir
