// The random programs, as data. The generator makes them, the printer spells them in Eiffel and the interpreter runs
// them; none of the three knows anything of the analysis.
#pragma once

#include "evidence/programs/constructs.h"

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace lens::evidence {

/// NODE, BOX, INTEGER, SPECIAL [NODE], PROCEDURE [NODE], and the G of a generic BOX.
enum class Type : std::uint8_t { node, box, integer, area, action, formal };

/// The actual for G is always NODE.
[[nodiscard]] inline Type erased(Type type) {
    return type == Type::formal ? Type::node : type;
}

/// Into `Program::classes`. Those after these two conform to NODE.
inline constexpr std::size_t node_class = 0;
inline constexpr std::size_t box_class = 1;
/// The number of items in every SPECIAL.
inline constexpr std::size_t area_size = 2;

struct Parent {
    std::size_t cls = node_class;
    bool conforming = true;
};

/// `attribute = other` or `attribute /= other`.
struct InvariantClause {
    std::size_t attribute = 0;
    /// Nothing for `Current`.
    std::optional<std::size_t> other;
    bool same = false;
};

struct Class {
    std::string name;
    /// Where they have different versions of a feature, that of the first is kept.
    std::vector<Parent> parents;
    /// By original name, for all that it or an ancestor renames. No name is used twice in a program.
    std::map<std::string, std::string> new_names;
    std::vector<InvariantClause> invariant;
    bool in_library = false;
    bool is_never_created = false;
};

struct Attribute {
    std::string name;
    Type type = Type::node;
    std::size_t owner = node_class;
};

struct Expression {
    enum class Kind : std::uint8_t {
        current,
        void_value,
        variable,     ///< `index`
        attribute,    ///< `index` of operand 0.
        call,         ///< Feature `index` on operand 0, with the others as arguments.
        precursor,    ///< The operands are the arguments.
        creation,     ///< Of class `index`; with an operand, by the setter of attribute 0.
        twin,         ///< Of operand 0.
        new_area,     ///< Filled with operand 0.
        item,         ///< `index` of operand 0.
        put,          ///< Operand 1 at `index` of operand 0.
        number,       ///< `index`
        successor,    ///< Of operand 0.
        agent,        ///< Like a call, one of whose operands is `open`.
        inline_agent, ///< The same call, made by an inline agent.
        open,
        run,   ///< The agent that is operand 0, on operand 1.
        raise, ///< An external procedure that may fail.
        // Conditions.
        toss, ///< An external function that says true or false as it likes.
        same,
        attached,
        instance, ///< Operand 0 is attached to an object of class `index` or of a descendant.
        negation,
        and_then,
        or_else,
    };

    Kind kind = Kind::current;
    std::size_t index = 0;
    std::vector<Expression> operands;
};

inline Expression make(Expression::Kind kind, std::size_t index = 0, std::vector<Expression> operands = {}) {
    return {.kind = kind, .index = index, .operands = std::move(operands)};
}

struct Instruction;
using Block = std::vector<Instruction>;

struct Instruction {
    enum class Kind : std::uint8_t {
        set_variable,  ///< `index := value`
        set_attribute, ///< The same for an attribute of `Current`.
        call,          ///< `value`
        conditional,   ///< `if value then body else otherwise end`
        loop,          ///< `until value loop body end`
        retry,
    };

    Kind kind = Kind::call;
    std::size_t index = 0;
    Expression value;
    Block body;
    Block otherwise;
};

struct Version {
    std::size_t owner = node_class;
    std::vector<Type> locals;
    Block body;
    Block rescue;
};

struct Feature {
    enum class Role : std::uint8_t { setter, once, once_per_object, query, routine };

    std::string name;
    Role role = Role::routine;
    std::vector<Type> arguments;
    std::optional<Type> result;
    /// The first introduces it, and the others redefine it. None if the shrinker has removed the feature.
    std::vector<Version> versions;
    bool is_secret = false;

    [[nodiscard]] bool is_once() const { return role == Role::once || role == Role::once_per_object; }
};

/// The features are in the order of their roles. Feature n is the setter of attribute n, for each attribute.
struct Program {
    Constructs uses;
    std::vector<Class> classes;
    std::vector<Attribute> attributes;
    std::vector<Feature> features;

    [[nodiscard]] bool descends(std::size_t cls, std::size_t ancestor) const;
    [[nodiscard]] bool conforms(std::size_t cls, std::size_t ancestor) const;
    [[nodiscard]] bool has(std::size_t cls, std::size_t feature) const;
    /// The version that an object of this class runs.
    [[nodiscard]] const Version& version(std::size_t feature, std::size_t cls) const;
    /// The parent whose version the class keeps, or calls as `Precursor`.
    [[nodiscard]] std::size_t parent_with(std::size_t feature, std::size_t cls) const;
    /// Of an attribute or a feature.
    [[nodiscard]] const std::string& name_in(std::size_t cls, const std::string& original) const;
};

struct Variable {
    std::string name;
    Type type = Type::node;
};

/// The arguments, the locals, and `Result` if there is one.
std::vector<Variable> variables_of(const Feature& feature, const Version& version);

[[nodiscard]] inline Type type_of_class(std::size_t cls) {
    return cls == box_class ? Type::box : Type::node;
}

[[nodiscard]] inline std::size_t class_of_type(Type type) {
    return type == Type::box ? box_class : node_class;
}

/// A declared type as the text of this class has it.
[[nodiscard]] inline Type type_in(std::size_t cls, Type type) {
    return cls == box_class ? type : erased(type);
}

/// Before instruction `position` of a block, or at its end. With no block, the exit of the routine.
struct Point {
    const Block* block = nullptr;
    std::size_t position = 0;

    friend bool operator==(Point, Point) = default;
};

/// Gives the same draws with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    std::size_t below(std::size_t bound) { return engine_() % bound; }
    std::size_t between(std::size_t least, std::size_t most) { return least + below(most - least + 1); }
    bool percent(std::size_t chance) { return below(100) < chance; }
    template <typename Item> const Item& among(const std::vector<Item>& items) { return items[below(items.size())]; }

    template <typename Item> std::vector<Item> sample(std::vector<Item> items, std::size_t most) {
        while (items.size() > most) {
            items[below(items.size())] = items.back();
            items.pop_back();
        }
        return items;
    }

private:
    std::mt19937_64 engine_;
};

} // namespace lens::evidence
