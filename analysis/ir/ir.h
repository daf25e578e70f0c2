// A routine reduced to what matters for aliases and changes. The calculi see this and never the syntax.
//
// Code is a flat list. Control moves forward only, by `Branch` and `Jump`, except that the end of a `Loop` returns to
// its start. A routine is lowered once, in the class that declares it; whatever depends on the class of `Current`
// is left symbolic, so that every heir shares the code.
#pragma once

#include "base/hash.h"
#include "base/symbol.h"
#include "model/core/ids.h"
#include "model/core/type.h"

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

namespace lens::ir {

using model::ClassId;
using model::FeatureId;

/// `Current`, the arguments, `Result`, then locals and temporaries. Each starts void but the first two kinds.
enum class Var : std::uint16_t {};
inline constexpr Var current{0};
inline constexpr Var no_var{0xFFFF};

/// A position in `Code::instructions`.
using Address = std::uint32_t;

/// What a variable or field holds. A formal generic may hold an object.
enum class Content : std::uint8_t { object, scalar };

struct Field {
    enum class Kind : std::uint8_t {
        attribute,
        items,  ///< `[]`, all the items of a SPECIAL: a store adds to it and never replaces.
        hidden, ///< A once result or an agent's closed operand: state that no frame lists.
        any,    ///< Whichever field; a store adds to each of them.
    };

    FeatureId id{}; ///< Alone decides equality. Made-up fields take theirs from ir/fields.h.
    Symbol name;
    ClassId holds = model::no_class; ///< The base class of its declared type, if that is known and no formal generic.
    ClassId owner = model::no_class; ///< For a declared attribute, the class that introduces it.
    Kind kind = Kind::attribute;
    Content content = Content::object;
    bool flat = false; ///< It holds a SPECIAL of a basic type, which leads to no other object.

    friend bool operator==(const Field& a, const Field& b) { return a.id == b.id; }
};

/// A class, possibly as a function of the class of `Current`.
struct ClassOf {
    enum class Kind : std::uint8_t {
        named,      ///< Exactly `named`.
        current,    ///< The class of `Current`.
        anchor,     ///< The type of the feature with seed `anchor` in the class of `Current`.
        descendant, ///< Any class that conforms to `named`, as for a formal generic or `like` an argument.
    };

    FeatureId anchor{};
    ClassId named = model::no_class; ///< For every kind, a class that the result conforms to.
    Kind kind = Kind::named;
};

/// A slice of `Code::operands`.
struct Operands {
    static constexpr unsigned first_bits = 20, count_bits = 12;

    std::uint32_t first : first_bits = 0;
    std::uint32_t count : count_bits = 0;
};

// Values.

/// `to := from`
struct Copy {
    Var to, from;
};

/// `to := Void` is the paper's `forget`.
struct Set {
    enum class To : std::uint8_t {
        nothing,
        truth,
        falsity,
        some_scalar,
        shared_root, ///< The imaginary object whose hidden fields hold the results of once functions.
    };
    Var to;
    To value;
};

/// `to := object.field`
struct Load {
    Var to, object;
    Field field;
};

/// `object.field := from`
struct Store {
    Var object, from;
    Field field;
};

/// A new object with void fields, some scalar in each scalar one, and either among its items. Calls to its creation
/// procedure follow.
struct Create {
    Var to;
    std::uint16_t agent = 0; ///< For an agent, the part of this routine that calling it runs.
    ClassOf type;
};

/// `standard_copy`: each field of `object`, which is of class `type`, gets the value of that field of `from`,
/// or a copy of it if the field is declared expanded.
struct CopyFields {
    Var object, from;
    ClassOf type;
};

// Calls. Operands are the target and then the arguments, already converted and, where expanded, copied.

struct Call {
    enum class Binding : std::uint8_t {
        dynamic,   ///< The version of seed `feature` that the target selects; `type` bounds the target's class.
        exact,     ///< The version of seed `feature` in `type`, the target's class: unqualified, creation, static.
        precursor, ///< The declaration `feature` itself, on an object of the class of `Current`.
    };
    Var to; ///< `no_var` for a procedure.
    Binding binding;
    Operands operands;
    FeatureId feature{};
    ClassOf type;
};

/// Runs an agent on a tuple of open operands. `to` is `no_var` for a procedure.
struct CallAgent {
    Var to, agent, tuple;
};

/// Code that cannot be seen: an external, a call that does not resolve, text that does not parse.
struct Unknown {
    enum class Effect : std::uint8_t { reads, changes }; ///< On all that the operands reach.
    enum class Cause : std::uint8_t {
        modelled,     ///< An external, or a library feature of which this is all that there is to say.
        io,           ///< The same, and it reads or writes the console, a file or a socket.
        unknown_call, ///< What runs is not known.
    };
    Var to; ///< Gets a scalar, a new object or anything that the operands reach; may be `no_var`.
    Effect effect;
    Cause cause = Cause::modelled;
    Operands operands;
    Symbol assumption; ///< A phrase for `assumes`, such as "external FILE.c_open".
};

// Control.

/// Falls through where the test may hold, and goes to `otherwise` where it may fail.
struct Branch {
    enum class Test : std::uint8_t {
        either,      ///< Nothing is known of the test.
        truth,       ///< `a`, a boolean.
        same,        ///< `a = b` on references: the paper's `bind` on one side and its `cut` on the other.
        attached,    ///< `a /= Void`
        conforms,    ///< `attached {type} a`, where conforming to the class `type` is enough to pass.
        may_conform, ///< The same where it is needed but not enough, as for a generic type.
    };
    Test test;
    Var a = no_var, b = no_var;
    ClassId type = model::no_class;
    Address otherwise = 0;
};

struct Jump {
    Address to;
};

/// Where branches meet. Every `Branch`, `Jump` and `Protect` leads to one. Variables from `live` up are dead here.
struct Label {
    std::uint16_t live;
};

/// The instructions from here up to `end`, exclusive, repeat: control that reaches `end` by falling through comes
/// back here, and leaves only by a jump to `end` or beyond. Variables from `live` up are dead at each return.
struct Loop {
    std::uint16_t live;
    Address end;
};

/// The instructions from here up to `end`, exclusive, test an assertion, which is trusted: control that reaches
/// `Fail` inside them stops. Where none would be left, the assertion is passed over instead.
struct Assume {
    Address end;
};
struct Fail {};

/// Any of the instructions from here up to `end`, exclusive, may raise an exception, even in the middle of a call;
/// control then goes to `rescue`.
struct Protect {
    Address end, rescue;
};

/// The instructions from here up to `end`, exclusive, run at most once for `holder` and leave their result in
/// `Result`, which is then kept in `slot` of `holder`: a once routine or a self-initialising attribute. After
/// them `Result` holds the value of the slot.
struct Once {
    Var holder;
    /// They make a new object from nothing that the caller gave, so they are taken to have run before, and passed over.
    bool has_run = false;
    Address end;
    Field slot;
};

// Marks do nothing. Only code lowered for a person to ask about has them.

struct Mark {
    enum class Kind : std::uint8_t {
        point,      ///< The state that offsets within the span stand for. Where spans nest, the smallest counts.
        expression, ///< `a` holds the value of the expression, or of the assignment's target, at the span.
        distinct,   ///< An assertion's conjunct `a /= b` is about to be tested.
        body,       ///< The precondition and `old` expressions are done and the body starts.
    };
    Kind kind;
    Var a = no_var, b = no_var;
};

using Instruction = std::variant<Copy, Set, Load, Store, Create, CopyFields, Call, CallAgent, Unknown, Branch, Jump,
                                 Label, Loop, Assume, Fail, Protect, Once, Mark>;

/// Bytes from the start of the feature's text, so that an edit above it changes nothing.
struct Span {
    std::uint32_t begin = 0, end = 0;
};

struct Variable {
    Symbol name; ///< Empty for a temporary, which may hold now one content and now another.
    ClassId holds = model::no_class;
    Content content = Content::object;
    Span scope;       ///< Where the name is valid; kept only with marks.
    model::Type type; ///< For spelling paths alone. It may be unknown where `holds` is not.
};

struct Code {
    std::vector<Instruction> instructions;
    std::vector<Span> spans; ///< Of each instruction.
    std::vector<Var> operands;
    std::vector<Variable> variables;
    std::uint16_t arguments = 0;
    bool is_function = false;
    Span extent; ///< The text that this code stands for.

    /// Every code has one; it stays void in a procedure.
    [[nodiscard]] Var result() const { return Var(arguments + 1); }
    [[nodiscard]] std::span<const Var> slice(Operands some) const {
        return std::span(operands).subspan(some.first, some.count);
    }
};

/// The address after `at`, or after the body of a once function that has run before.
inline Address next_to_run(const Code& code, Address at) {
    const auto* once = std::get_if<Once>(&code.instructions[at]);
    return once != nullptr && once->has_run ? once->end : at + 1;
}

/// The variable that it assigns, or `no_var`.
inline Var defined_by(const Instruction& instruction) {
    return std::visit(
        []<typename Of>(const Of& each) {
            if constexpr (requires { requires std::is_same_v<decltype(Of::to), Var>; }) {
                return each.to;
            } else {
                return no_var;
            }
        },
        instruction);
}

struct Routine {
    /// Part 0 is the routine. Each agent expression in it adds a part whose `Current` is the agent and whose one
    /// argument is the tuple of open operands; `ClassOf::current` there still means the class of the routine's
    /// `Current`. An inline agent's part unpacks its operands into named variables and goes on with its body.
    std::vector<Code> parts;
    Fingerprint fingerprint = 0; ///< Of all but spans, and the scopes and types of variables.
    std::uint32_t calls = 0, unresolved_calls = 0;
    bool broken = false; ///< Some of its text does not parse.
};

/// How much of a declaration its code has.
enum class Detail : std::uint8_t {
    body,   ///< What a summary needs.
    marked, ///< With marks, the precondition assumed first and the postcondition last.
};

} // namespace lens::ir
