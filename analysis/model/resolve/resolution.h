// What each name and operator of a routine means, and the type of each expression.
//
// Resolving is a pure function, and fast enough to repeat: nothing is cached. Broken code resolves as far as it can.
// Types are as seen in the class that has the text, without anchors. A `Resolution` keeps its tree alive, but its
// features last only as long as those of the program. Ranges and offsets count from the start of the tree.
#pragma once

#include "base/symbol.h"
#include "model/classes/program.h"
#include "model/core/feature.h"
#include "model/core/ids.h"
#include "model/core/type.h"
#include "syntax/tree/tree.h"
#include "text/range.h"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lens::model {

enum class VariableKind : std::uint8_t {
    argument,
    local,
    result,
    object_test,
    /// Of an `across` where the name stands for the cursor.
    iteration_cursor,
    /// Of an `across` where each use of the name stands for the cursor's `item`.
    iteration_item,
    separate,
};

struct Variable {
    VariableKind kind = VariableKind::local;
    /// Empty for `Result`.
    Symbol name;
    Type type;
    /// With its anchors, so that `seen_from` can tell what it is in an heir.
    Type declared;
    /// The `name` that declares it; for `Result`, the type of the routine.
    syntax::Node node;
    /// The `feature` of its routine or inline agent; or the `object_test`, `iteration` or `separate_argument`.
    syntax::Node owner;
    /// Of an argument or a local among its like, from 0.
    std::uint32_t position = 0;
    /// Its place in `Resolution::variables`.
    std::uint32_t index = 0;
};

enum class Binding : std::uint8_t {
    /// On `Current`, bound by its dynamic type. A plain attribute, also as the target of an assignment, is one.
    unqualified,
    /// On a target, bound by its dynamic type. Operators, brackets and assigner calls too.
    qualified,
    /// `{T}.f`.
    static_call,
    /// On `Current`, to exactly this version.
    precursor,
    /// On a new object of type `target`.
    creation,
};

inline constexpr std::uint32_t no_position = 0xFFFFFFFFU;

struct Call {
    /// As `in_class` has it. Null only in an `Iteration`, and for a creation whose procedure is not found.
    const Feature* feature = nullptr;
    /// The base class of `target`, or the constraint that has the feature; the parent for `Precursor`.
    ClassId in_class = no_class;
    Binding binding = Binding::unqualified;
    /// The feature is AUTOPROOF_GHOST's, and that is `in_class`: the target's own class has no such name.
    bool ghost = false;
    Type target;
    /// For a creation or a static call: the type with its anchors. Unless it is closed, an heir may create another
    /// type.
    Type declared;
    /// The actual arguments from this position on, which may be none, make up a tuple that is the last argument.
    std::uint32_t tuple_from = no_position;
};

/// The value of an expression is converted before it is used: by `create {call.target}.f (value)` if the binding is
/// `creation`, else by `value.f`. A constant that simply takes the type wanted has no conversion.
struct Conversion {
    Call call;
    Type result;
};

struct Iteration {
    /// On what is crossed.
    Call new_cursor;
    /// On the cursor. `start` is there only if the cursor has it.
    Call start;
    Call after;
    Call item;
    Call forth;
    Type cursor_type;
    Type item_type;
    /// Into `Resolution::variables`. Its kind tells whether it is the cursor or the item.
    std::uint32_t variable = 0;
};

struct Agent {
    /// For each item of the tuple that it is called with, the operand that it fills: 0 for the target, else the
    /// position of the argument from 1. All others are closed. With no argument list, every argument is open.
    std::vector<std::uint32_t> open;
};

struct Unresolved {
    enum class Reason : std::uint8_t {
        /// The class of the target, or an ancestor of it, is missing: see `missing_class`.
        missing_class,
        /// The class is complete and has no such feature.
        unknown_name,
        /// The target is itself unresolved or broken.
        unknown_target,
    };

    syntax::Node node;
    /// The name or operator.
    Symbol name;
    Reason reason = Reason::unknown_name;
    Symbol missing_class;
    Type target;
};

/// A value that neither conforms nor converts to the type that its place wants.
struct Mismatch {
    /// A source, an actual argument, an operand, or an item of a manifest array or tuple.
    syntax::Node node;
    Type wanted;
};

/// Arguments, locals and `Result` are declared in any case.
enum class Parts : std::uint8_t {
    /// The instructions and the rescue clause, with their checks and loop invariants.
    body,
    /// The precondition, the postcondition and `only`.
    contracts,
    all,
};

/// Ask about the whole expression (the `call`, `binary`, ...), not about the `name` in its slot. Each lookup gives
/// null or nothing where it does not apply.
class Resolution {
public:
    /// The `feature` or `invariant` that was resolved.
    [[nodiscard]] syntax::Node root() const { return tree_ ? tree_->root() : syntax::Node(); }
    [[nodiscard]] ClassId owner() const { return owner_; }

    /// Of an expression, before any conversion; of a type node; of the `name` that declares a variable.
    [[nodiscard]] Type type_of(syntax::Node node) const;
    /// For a `name` or `result` that uses or declares one; for the `call` `v (a)`; for an `agent v`.
    [[nodiscard]] const Variable* variable(syntax::Node node) const;
    /// For a `name`, `call`, `static_call`, `precursor`, `unary`, `binary` (not the equalities), `bracket`,
    /// `parenthesis_call`, `creation`, `creation_expression` or `agent`. For an `assigner_call`, or an `assignment` to
    /// no variable or attribute, the assigner: its target node has the query, and the value goes before the arguments.
    [[nodiscard]] const Call* call(syntax::Node node) const;
    /// For `f (a)` where `f` is a variable, a label or a query without arguments: the `()` alias that takes the
    /// arguments, called on the value of `f`. The other lookups tell what `f` is, and `type_of` is of the whole.
    [[nodiscard]] const Call* parenthesis_call(syntax::Node node) const;
    /// For the `call` `t.label`: the position in the tuple, from 0. An `assigner_call` to it has no `call`.
    [[nodiscard]] std::optional<std::uint32_t> label(syntax::Node node) const;
    /// For the `unary` `@ x`: the variable of the iteration whose cursor it is.
    [[nodiscard]] const Variable* cursor(syntax::Node node) const;
    /// For the `call` `x.old_`, which stands for `old x`.
    [[nodiscard]] bool is_old(syntax::Node node) const;
    /// For a source, an actual argument or an operand.
    [[nodiscard]] const Conversion* conversion(syntax::Node node) const;
    /// For an `iteration`.
    [[nodiscard]] const Iteration* iteration(syntax::Node node) const;
    /// For an `agent` or `inline_agent`.
    [[nodiscard]] const Agent* agent(syntax::Node node) const;
    [[nodiscard]] const Unresolved* unresolved(syntax::Node node) const;

    /// The arguments of the routine first, then `Result` if it has one, then its locals, then all others.
    [[nodiscard]] std::span<const Variable> variables() const { return variables_; }
    [[nodiscard]] std::vector<const Variable*> variables_at(text::Offset offset) const;
    [[nodiscard]] std::span<const Unresolved> unresolved() const { return unresolved_; }
    /// Operands first.
    [[nodiscard]] std::span<const Mismatch> mismatches() const { return mismatches_; }
    /// The calls that the text spells, the unresolved ones included. Reading an attribute is one.
    [[nodiscard]] std::size_t call_count() const { return call_count_; }

private:
    friend class Resolver;

    enum class Meaning : std::uint8_t { none, variable, call, label, cursor, old, iteration };

    struct Entry {
        Type type;
        Meaning meaning = Meaning::none;
        /// Into the table of its meaning.
        std::uint32_t detail = 0;
        /// Into `agents_` for an agent, else into `calls_` for a parenthesis call.
        std::uint32_t extra = no_position;
        std::uint32_t conversion = no_position;
    };

    struct Scope {
        std::uint32_t variable = 0;
        text::Range range;
    };

    [[nodiscard]] const Entry& entry(syntax::Node node) const;

    std::shared_ptr<const syntax::Tree> tree_;
    ClassId owner_ = no_class;
    std::vector<Entry> entries_;
    std::vector<Variable> variables_;
    std::vector<Scope> scopes_;
    std::vector<Call> calls_;
    std::vector<Conversion> conversions_;
    std::vector<Iteration> iterations_;
    std::vector<Agent> agents_;
    std::vector<Unresolved> unresolved_;
    std::vector<Mismatch> mismatches_;
    std::size_t call_count_ = 0;
};

/// How a value of type `source`, which does not conform to `target`, converts to it.
[[nodiscard]] std::optional<Conversion> find_conversion(const Program& program, Type source, Type target);

[[nodiscard]] Resolution resolve(const Program& program, const Declaration& declaration, Parts parts = Parts::all);
/// The class's own invariant clause. The root is null if it has none.
[[nodiscard]] Resolution resolve_invariant(const Program& program, ClassId id);

/// A stable text form: a line for each node that means something, operands first.
[[nodiscard]] std::string dump(const Program& program, const Resolution& resolution);

} // namespace lens::model
