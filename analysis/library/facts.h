// What can be known of a library feature beyond its text. Each type in `Fact` is a topic, and a feature has at most one
// fact of each topic. For a new topic, add its type to `Fact` and its rows to table.cpp.
#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

namespace lens::library {

/// A feature of SPECIAL, TUPLE or an agent whose effect takes the place of each call, whatever its body says.
struct Intrinsic {
    enum class Does : std::uint8_t {
        update, ///< A procedure of SPECIAL: see `items` and `size`.
        item,
        count,
        capacity,
        scalar,          ///< Gives a number, and reads no field.
        address,         ///< Likewise, the address of its items.
        resized,         ///< Gives a new area with the same items. A first argument of two fills the rest.
        aliased_resized, ///< The same, or else grows the area where it lies.
        tuple_item,      ///< The last argument is the index.
        tuple_put,       ///< Likewise.
        agent_item,
        agent_call,
        agent_apply,
        agent_target,
        agent_set_target,
    };
    enum class Items : std::uint8_t { kept, from_value, from_other, from_itself, cleared };
    enum class Size : std::uint8_t { kept, count, count_and_capacity };

    Does does = Does::update;
    Items items = Items::kept;
    Size size = Size::kept;
};

/// What a feature does where its body is `external "built_in"`.
enum class BuiltIn : std::uint8_t {
    twin,
    standard_twin,
    deep_twin,
    copy,
    deep_copy,
    equal,
    deep_equal,
    out,
    boxed_item, ///< Reads the one field of INTEGER_32_REF and its kin, which has no declaration.
    set_boxed_item,
    default_value, ///< Leaves `Result` as it starts.
    pure,          ///< If a function, it tells about types, numbers or the machine, and looks at no field.
};

/// The part that a feature plays in the kernel or in contracts.
enum class Role : std::uint8_t {
    area,        ///< The SPECIAL behind an array or a string.
    operands,    ///< The tuple that `apply` passes to an agent.
    last_result, ///< Where `call` and `apply` keep the result of a function.
    equality,    ///< Compares its target with its argument by value.
    membership,
    status,   ///< An attribute in which a search leaves what it found, and where.
    owns,     ///< AutoProof's set of the objects that are part of this one.
    subjects, ///< AutoProof's set of the objects that the invariant depends on.
    closed,   ///< AutoProof's flag of an object whose invariant holds.
    buffer,   ///< A string that each read fills anew.
    keys,     ///< An attribute in which a hash table holds its keys.
    copies,   ///< Gives one object the fields of another.
    unseen,   ///< A query whose writes no client can see.
    left_out, ///< Real kernels have it, and the embedded one does not.
};

/// A procedure that puts back a position. The query that gives it has the same name, with `query` in place of `verb`.
struct Restores {
    std::string_view verb, query;
};

/// What a feature of a generic container does with its items.
enum class Container : std::uint8_t {
    make,
    make_filled,
    put_at, ///< Takes the item, then the index.
    extend,
    append, ///< Takes another container.
    keeps_items,
    iterate, ///< Calls its first argument, an agent, on the items.
    count,
    lower,
    upper,
    item_at,
    first,
    last,
};

/// What a command of a string or a container does to it.
enum class Mutation : std::uint8_t {
    reserve, ///< Changes how much it can hold, or how it compares, and not what it holds.
    advance, ///< Moves its cursor by one item.
    reposition,
    empty,
    overwrite, ///< Gives it other contents, whatever it had.
    fill,      ///< Puts its first argument in many places.
    add,
    remove,
    prune,   ///< Removes items, and moves its cursor to look for them.
    replace, ///< Puts an item at an index or a key, which may be in use.
    edit,    ///< Any other change. No row needs to say so.
};

/// A function of a basic type that is no operator.
enum class Arithmetic : std::uint8_t { min, max, same_number };

/// What an external does. It leaves its object and its other arguments alone, unless it reflects.
struct External {
    static constexpr std::size_t last_operand = 7;
    /// The pointers that it writes through: bit 0 for the target, and then one for each argument.
    std::uint8_t written = 0;
    bool does_io = false;
    bool reflects = false;   ///< Its pointers are addresses of objects, and it goes on from field to field.
    bool is_wrapper = false; ///< The row also holds where the feature is written in Eiffel.
};

/// A query that any object may be asked, and that changes nothing which shows.
struct Comparison {};

/// A once function whose object is set up anew for each use, so that a new one each time does the same.
struct Scratch {};

/// A routine whose text says little, at great length. It reads its arguments and, if it is a procedure, gives
/// attributes of its own object new values or its arguments. Whatever else it writes is a cache.
struct Opaque {};

/// Of a class as a whole.
enum class Nature : std::uint8_t {
    mathematical, ///< Its objects stand for values, and never change.
    general,      ///< Classes of every kind conform to it.
    text,         ///< Its heirs are strings.
    collection,   ///< Its heirs hold items.
    medium,       ///< Its heirs are files, consoles and sockets, even if they inherit from a collection.
};

using Fact = std::variant<Intrinsic, BuiltIn, Role, Restores, Container, Mutation, Arithmetic, External, Comparison,
                          Scratch, Opaque, Nature>;

} // namespace lens::library
