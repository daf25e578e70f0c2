// The walk that fills a `Resolution`. Its parts are in resolve_*.cpp. It recurses as deep as the tree, which is capped.
#pragma once

#include "model/classes/hierarchy.h"
#include "model/classes/typing.h"
#include "model/resolve/resolution.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace lens::model {

class Resolver {
public:
    Resolver(const Program& program, ClassId owner, std::shared_ptr<const syntax::Tree> tree);

    [[nodiscard]] Resolution of_feature(const Declaration& declaration, Parts parts) &&;
    [[nodiscard]] Resolution of_invariant() &&;

private:
    using Node = syntax::Node;
    using Meaning = Resolution::Meaning;

    /// What a condition is known to be where its object-test locals are in scope.
    enum class Truth : std::uint8_t { holds, fails };

    /// The routine or the inline agent that is being resolved.
    struct Routine {
        /// Where its variables start in `visible_` and in the resolution.
        std::size_t first_visible = 0;
        std::size_t first_variable = 0;
        std::uint32_t result = no_position;
    };

    /// Takes the variables that were shown since it was made out of sight again.
    class Block {
    public:
        explicit Block(Resolver& resolver) : resolver_(resolver), size_(resolver.visible_.size()) {}
        ~Block() { resolver_.visible_.resize(size_); }
        Block(const Block&) = delete;
        Block& operator=(const Block&) = delete;

    private:
        Resolver& resolver_;
        std::size_t size_;
    };

    // Routines and variables: resolve.cpp.
    void routine(Node feature, const Signature& signature, Parts parts);
    void declare_arguments(Node feature, const Signature& signature);
    void declare_locals(Node feature);
    std::uint32_t declare(Variable variable);
    void show(std::uint32_t variable, text::Range range);
    void assume(Node condition, Truth truth, text::Range range);
    [[nodiscard]] const Variable* visible(Symbol name) const;
    [[nodiscard]] const Variable* earlier_object_test(Symbol name) const;
    /// Gives the type as declared, and notes what it is here.
    Type read_type(Node node);
    Type type(Node node) { return here(read_type(node)); }
    [[nodiscard]] Type here(Type declared) const { return seen_from(program_, declared, current_); }
    Resolution::Entry& entry(Node node) { return result_.entries_[node.index()]; }
    void mean(Node node, Meaning meaning, std::size_t detail);

    // Instructions: resolve_instructions.cpp.
    void instructions(Node list);
    void instruction(Node node);
    void assertions(Node list, text::Range rest);
    void assignment(Node node);
    void assigner_call(Node node);
    void creation(Node node);
    /// These two also serve as expressions, and then give the type.
    Type conditional(Node node, Type expected);
    Type inspect(Node node, Type expected);
    void alternative(Node part, Type expected, std::optional<Type>& common);
    void check(Node node);
    void separate_block(Node node);

    // Loops: resolve_loops.cpp.
    void loop(Node node);
    void iteration(Node node, Node scope);
    [[nodiscard]] Call cursor_call(Type target, Kernel introducer, Symbol name) const;
    [[nodiscard]] VariableKind iteration_kind(Node node, Node scope, const Iteration& found) const;

    // Expressions: resolve_expressions.cpp. `expected` is the type that the context wants, or unknown.
    Type expression(Node node, Type expected = {});
    Type type_of_expression(Node node, Type expected);
    /// Resolves a source and converts it if need be. Gives its type after that.
    Type source(Node node, Type target);
    bool attach(Node node, Type target);
    /// Like `attach`, but notes a mismatch.
    void require(Node node, Type target);
    bool convert(Node node, Type target);
    [[nodiscard]] Type constant(Node node, Type expected) const;
    Type operator_call(Node node, Type target, const Member& member);
    Type unary(Node node, Type expected);
    Type binary(Node node);
    Type equality(Node node);
    Type balance(Node node);
    Type object_test(Node node);
    Type manifest_array(Node node, Type expected);
    Type manifest_tuple(Node node, Type expected);
    Type address(Node node, Type expected);

    // Calls: resolve_calls.cpp.
    Type unqualified(Node node);
    Type qualified(Node node);
    Type static_call(Node node);
    Type precursor(Node node);
    [[nodiscard]] bool is_undefined(ClassId parent) const;
    Type alias_call(Node node, Symbol spelling);
    void create(Node node, Type declared);
    [[nodiscard]] Call lookup(Type target, Symbol name, Binding binding) const;
    std::optional<Type> tuple_label(Node node, Type target);
    /// Notes `call` as the meaning of `node` and resolves the arguments; with no feature, notes that it is unresolved.
    Type apply(Node node, Call call, Symbol name);
    Type apply_parentheses(Node node, Type value);
    Type arguments(Node list, Call& call);
    [[nodiscard]] bool ends_in_tuple(const Call& call, std::size_t actuals) const;
    bool wrap(Node list, std::size_t first, Type tuple);
    void record(Node node, const Call& call);
    void unresolved(Node node, Symbol name, Type target);

    // Agents: resolve_agents.cpp.
    Type call_agent(Node node);
    Type inline_agent(Node node);
    struct OpenOperands {
        Agent agent;
        std::vector<Type> types;
    };
    void operands(Node node, const Signature& signature, Type target, OpenOperands& open);
    Type agent_type(Node node, OpenOperands open, Type target, std::optional<Type> result);

    const Program& program_;
    ClassId owner_;
    Type current_;
    Type boolean_;
    /// Null in an invariant.
    const Declaration* declaration_ = nullptr;
    Routine routine_;
    /// Into the variables of the resolution, innermost last.
    std::vector<std::uint32_t> visible_;
    Resolution result_;
};

} // namespace lens::model
