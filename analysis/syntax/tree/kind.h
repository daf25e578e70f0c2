// The kinds of node and the children of each. A kind has either items, which one iterates over, or slots, which one
// asks for by name: `call[Slot::target]`. Below, `slot?` may be null and `[x]` is a `list` of x, null when nothing is
// written for it. In a broken tree any slot may be null, and an `error` may stand for any item or expression.
#pragma once

#include "base/symbol.h"

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lens::syntax {

enum class Kind : std::uint8_t {
    none,    ///< The null node.
    error,   ///< Text that does not parse.
    list,    ///< Items.
    name,    ///< Symbol: upper case for a class, else lower. As an expression: a local, an argument or a plain call.
    keyword, ///< Symbol: `end` or `unique`.

    // Declarations.
    /// names [feature_name], arguments [declaration], type?, assigner? name, value? (a constant, or keyword `unique`),
    /// obsolete? string, notes?, precondition?, locals?, body? (a *_body), keys [string] (of `once`), postcondition?,
    /// only?, rescue?, end? keyword. A plain attribute has no body or value.
    feature,
    feature_name, ///< Symbol; name, aliases [alias]. Flag frozen. `infix "+"` is a name of that spelling with an alias.
    alias,        ///< Symbol: the operator in lower case, `[]` or `()`. Flag converts.
    declaration,  ///< names [name], type?

    // Parts of a routine. Each range runs from the keyword to the last item.
    notes,          ///< Items: note_entry.
    note_entry,     ///< Symbol: the tag, or empty; name?, values [name, constant, or call for a path `a.b`].
    precondition,   ///< Items: assertion. Flag combined for `require else`.
    postcondition,  ///< Items: assertion. Flag combined for `ensure then`.
    only,           ///< Items: name, current, or call for a path `a.b`.
    invariant,      ///< Items: assertion.
    assertion,      ///< Symbol: the tag, or empty; name?, value? (null for a tag with only a comment).
    locals,         ///< Items: declaration.
    do_body,        ///< Items: instructions.
    once_body,      ///< Items: instructions.
    attribute_body, ///< Items: instructions.
    deferred_body,  ///< No children.
    external_body,  ///< language string, value? string (its `alias`).
    rescue,         ///< Items: instructions.

    // Types. Flags attached, detachable, separate, expanded, reference, frozen.
    class_type,   ///< Symbol; name, generics [type]. Also a formal generic, and `TUPLE` with no labels.
    tuple_type,   ///< Symbol `TUPLE`; name, generics [declaration]: a tuple with labels.
    like_current, ///< No children.
    like_name,    ///< Symbol; target? type, name. `like a`; in `like a.b` the target is `like a`, in `like {T}.b` T.

    // Instructions. A name, call, static_call, precursor or parenthesis_call is an instruction too.
    assignment,         ///< target (name or result), value.
    assignment_attempt, ///< target, value: `?=`.
    assigner_call,      ///< target (call, bracket, ...), value.
    creation,           ///< type?, target, name?, arguments [expression]. Also `!!`. Flag passive for `create <NONE>`.
    conditional,        ///< branches [branch], otherwise [instruction].
    branch,             ///< condition, body [instruction]; in an expression, value in place of body.
    inspect,            ///< value, branches [when], otherwise [instruction] (not null if `else` is written).
    when,               ///< choices [expression or interval], body [instruction]; in an expression, value.
    interval,           ///< left, right.
    /// iteration?, initialization [instruction], invariant [assertion], condition? (`until`), body [instruction],
    /// variant? assertion. Also `⟳ x: s ¦ ... ⟲`.
    loop,
    iteration,         ///< Symbol; value (what is crossed), name. Flag by_item for `is` and the symbolic forms.
    check,             ///< assertions [assertion], body [instruction] (not null if `then` is written).
    debug,             ///< keys [string], body [instruction].
    retry,             ///< No children.
    separate_block,    ///< arguments [separate_argument], body [instruction].
    separate_argument, ///< Symbol; value, name.

    // Expressions.
    current,
    result,
    void_value,
    boolean,        ///< Symbol `true` or `false`.
    integer,        ///< value(): as written, without `_`. A sign is part of it only outside expressions.
    real,           ///< value(): likewise.
    character,      ///< value(): the character in UTF-8.
    string,         ///< value(): with escapes resolved and verbatim margins removed. Flag once.
    typed_constant, ///< type, value: `{INTEGER_8} 1`.
    manifest_type,  ///< type: `{T}`.
    /// Symbol; target?, name, arguments [expression]. Has a target or arguments, else it would be a `name`.
    /// In a half-typed `x.` the symbol is empty, and the name is an empty range after the dot.
    call,
    static_call,            ///< Symbol; type, name, arguments [expression]: `{T}.f (a)`.
    precursor,              ///< type? (the parent), arguments [expression].
    bracket,                ///< target, arguments [expression]: `t [i]`.
    parenthesis_call,       ///< target, arguments [expression]: `f (a) (b)`, `Result (a)`. `f (a)` is always a `call`.
    unary,                  ///< Symbol and op(); name (the operator), value. Also `@ x`, the cursor behind `x`.
    binary,                 ///< Symbol and op(); left, name (the operator), right. Equalities too.
    old,                    ///< value.
    parenthesized,          ///< value.
    object_test,            ///< Symbol of the local, or empty; type?, value, name?. Also `{x: T} e`.
    creation_expression,    ///< type, name?, arguments [expression]. Flag passive.
    manifest_array,         ///< type?, values [expression].
    manifest_tuple,         ///< values [expression].
    conditional_expression, ///< branches [branch], otherwise expression.
    inspect_expression,     ///< value, branches [when], otherwise? expression.
    /// iteration, invariant [assertion], condition? (`until`), value, variant?. Flag universal for `all` and `∀`.
    quantifier,
    agent,        ///< Symbol; target? (expression or placeholder), name, arguments [expression or placeholder].
    inline_agent, ///< body (a `feature` with no names), arguments [expression or placeholder].
    placeholder,  ///< type?: `?`, `{T} ?`, or the open target `{T}` of an agent.
    address,      ///< value: `$x`.
    strip,        ///< names [name].
    class_marker, ///< The `class` of `ensure class`.
};

enum class Slot : std::uint8_t {
    aliases,
    arguments,
    assertions,
    assigner,
    body,
    branches,
    choices,
    condition,
    end,
    generics,
    initialization,
    invariant,
    iteration,
    keys,
    language,
    left,
    locals,
    name,
    names,
    notes,
    obsolete,
    only,
    otherwise,
    postcondition,
    precondition,
    rescue,
    right,
    target,
    type,
    value,
    values,
    variant,
};

enum class Flag : std::uint8_t {
    attached,
    detachable,
    separate,
    expanded,
    reference,
    frozen,
    converts,
    combined,
    passive,
    by_item,
    once,
    universal,
};

/// What an operator means for the basic types, whichever way it is spelt: `and` and `∧` are both `conjunction`.
enum class Operator : std::uint8_t {
    free,
    equal,
    not_equal,
    object_equal,
    not_object_equal,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    plus,
    minus,
    times,
    divide,
    quotient,
    remainder,
    power,
    interval,
    negation,
    conjunction,
    disjunction,
    exclusive_or,
    and_then,
    or_else,
    implies,
};

/// `spelling` is in lower case, with one space in `and then` and `or else`.
[[nodiscard]] Operator operator_of(std::string_view spelling);
/// The ASCII spelling, to look for when a class has no alias of the spelling in use. Empty for `free`.
[[nodiscard]] Symbol spelling_of(Operator op);

inline constexpr std::size_t slot_count = static_cast<std::size_t>(Slot::variant) + 1;
inline constexpr std::size_t flag_count = static_cast<std::size_t>(Flag::universal) + 1;

[[nodiscard]] std::string_view name_of(Slot slot);
[[nodiscard]] std::string_view name_of(Flag flag);

} // namespace lens::syntax
