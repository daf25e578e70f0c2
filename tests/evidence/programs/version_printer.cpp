#include "evidence/programs/version_printer.h"

#include <fmt/format.h>

#include <array>
#include <span>

namespace lens::evidence {
namespace {

using E = Expression::Kind;
using I = Instruction::Kind;

std::string in_parentheses(const std::vector<std::string>& items, std::string_view separator) {
    return items.empty() ? "" : fmt::format(" ({})", fmt::join(items, separator));
}

class VersionPrinter {
public:
    VersionPrinter(const Program& program, const Feature& feature, const Version& version, Listing& listing)
        : program_(program), feature_(feature), version_(version), variables_(variables_of(feature, version)),
          listing_(listing), text_(listing.texts[version.owner]) {}

    void print() {
        const std::size_t arity = feature_.arguments.size();
        line(1, fmt::format("{}{}{}{}", program_.name_in(version_.owner, feature_.name),
                            in_parentheses(declarations(0, arity), "; "), feature_.result ? ": " : "",
                            feature_.result ? name_of(variables_.back().type) : ""));
        if (!version_.locals.empty()) {
            line(2, fmt::format("local {}", fmt::join(declarations(arity, version_.locals.size()), "; ")));
        }
        line(2, feature_.role == Feature::Role::once_per_object ? "once (\"OBJECT\")"
                : feature_.is_once()                            ? "once"
                                                                : "do");
        block(version_.body, 3);
        if (!version_.rescue.empty()) {
            line(2, "rescue");
            block(version_.rescue, 3);
        }
        point({}, text_.size() + 2);
        line(2, "end");
    }

private:
    [[nodiscard]] std::string_view name_of(Type type) const { return type_name(program_, type); }

    [[nodiscard]] std::string_view class_name(std::size_t cls) const {
        return cls == box_class ? name_of(Type::box) : program_.classes[cls].name;
    }

    /// Only `Current` and a creation have a type that may rename.
    [[nodiscard]] std::string name_on(const Expression& target, const std::string& original) const {
        if (target.kind == E::current || target.kind == E::creation) {
            return program_.name_in(target.kind == E::current ? version_.owner : target.index, original);
        }
        return target.kind == E::twin ? name_on(target.operands[0], original) : original;
    }

    [[nodiscard]] std::vector<std::string> declarations(std::size_t first, std::size_t count) const {
        std::vector<std::string> items;
        for (const Variable& variable : std::span(variables_).subspan(first, count)) {
            items.push_back(fmt::format("{}: {}", variable.name, name_of(variable.type)));
        }
        return items;
    }

    void line(std::size_t depth, std::string_view text) { text_.append(depth, '\t').append(text).push_back('\n'); }

    void point(Point at, std::size_t offset) {
        listing_.points.push_back({.version = &version_, .point = at, .offset = offset});
    }

    void block(const Block& instructions, std::size_t depth) {
        for (std::size_t i = 0; i < instructions.size(); ++i) {
            point({.block = &instructions, .position = i}, text_.size() + depth);
            instruction(instructions[i], depth);
        }
        point({.block = &instructions, .position = instructions.size()}, text_.size());
    }

    void instruction(const Instruction& instruction, std::size_t depth) {
        switch (instruction.kind) {
        case I::set_variable:
            return line(depth, assignment(variables_[instruction.index].name, instruction.value));
        case I::set_attribute:
            return line(depth, assignment(program_.name_in(version_.owner, program_.attributes[instruction.index].name),
                                          instruction.value));
        case I::call: {
            // Without the semicolon, a parenthesis would continue the instruction before it.
            const std::string call = spell(instruction.value);
            return line(depth, call.starts_with('(') ? ";" + call : call);
        }
        case I::retry:
            return line(depth, "retry");
        case I::conditional:
            line(depth, fmt::format("if {} then", spell(instruction.value)));
            block(instruction.body, depth + 1);
            if (!instruction.otherwise.empty()) {
                line(depth, "else");
                block(instruction.otherwise, depth + 1);
            }
            return line(depth, "end");
        case I::loop:
            line(depth, fmt::format("from until {} loop", spell(instruction.value)));
            block(instruction.body, depth + 1);
            return line(depth, "end");
        }
    }

    [[nodiscard]] std::string assignment(const std::string& target, const Expression& value) const {
        if (value.kind == E::creation) {
            return fmt::format("create {{{}}} {}{}", class_name(value.index), target, creator(value));
        }
        return fmt::format("{} := {}", target, spell(value));
    }

    [[nodiscard]] std::string creator(const Expression& creation) const {
        return creation.operands.empty()
                   ? ""
                   : "." + name_on(creation, program_.features[0].name) + actuals(creation.operands);
    }

    [[nodiscard]] std::string actuals(std::span<const Expression> operands) const {
        std::vector<std::string> items;
        for (const Expression& operand : operands) {
            items.push_back(spell(operand));
        }
        return in_parentheses(items, ", ");
    }

    [[nodiscard]] std::string operand(const Expression& e) const {
        const bool is_path =
            e.kind == E::current || e.kind == E::variable || e.kind == E::attribute || e.kind == E::toss;
        return is_path ? spell(e) : "(" + spell(e) + ")";
    }

    [[nodiscard]] std::string prefix(const Expression& target) const {
        if (target.kind == E::open) {
            return "{NODE}.";
        }
        return target.kind == E::current ? "" : operand(target) + ".";
    }

    [[nodiscard]] std::string call(const Expression& e) const {
        return prefix(e.operands[0]) + name_on(e.operands[0], program_.features[e.index].name) +
               actuals(std::span(e.operands).subspan(1));
    }

    /// The target of an agent is an entity, or else stands in parentheses.
    [[nodiscard]] std::string agent(const Expression& e) const {
        const Expression& target = e.operands[0];
        if (target.kind != E::attribute || target.operands[0].kind == E::current) {
            return "agent " + call(e);
        }
        return fmt::format("agent ({}).{}{}", spell(target), program_.features[e.index].name,
                           actuals(std::span(e.operands).subspan(1)));
    }

    [[nodiscard]] std::string inline_agent(const Expression& e) const {
        const Feature& callee = program_.features[e.index];
        std::vector<std::string> formals{fmt::format("o0: {}", name_of(type_of_class(callee.versions[0].owner)))};
        std::vector<std::string> passed;
        for (const Type type : callee.arguments) {
            passed.push_back(fmt::format("o{}", formals.size()));
            formals.push_back(fmt::format("{}: {}", passed.back(), name_of(erased(type))));
        }
        return fmt::format("agent{} do o0.{}{} end{}", in_parentheses(formals, "; "), callee.name,
                           in_parentheses(passed, ", "), actuals(e.operands));
    }

    [[nodiscard]] std::string precursor() const {
        const auto feature = static_cast<std::size_t>(&feature_ - program_.features.data());
        return fmt::format("Precursor {{{}}}", program_.classes[program_.parent_with(feature, version_.owner)].name);
    }

    [[nodiscard]] std::string negation(const Expression& e) const {
        if (e.kind == E::same) {
            return fmt::format("{} /= {}", operand(e.operands[0]), operand(e.operands[1]));
        }
        return e.kind == E::attached ? operand(e.operands[0]) + " = Void" : "not " + operand(e);
    }

    [[nodiscard]] std::string spell(const Expression& e) const {
        const auto infix = [&](std::string_view op) {
            return fmt::format("{} {} {}", operand(e.operands[0]), op, operand(e.operands[1]));
        };
        switch (e.kind) {
        case E::current:
            return "Current";
        case E::void_value:
            return "Void";
        case E::variable:
            return variables_[e.index].name;
        case E::attribute:
            return prefix(e.operands[0]) + name_on(e.operands[0], program_.attributes[e.index].name);
        case E::call:
            return call(e);
        case E::precursor:
            return precursor() + actuals(e.operands);
        case E::creation:
            return fmt::format("create {{{}}}{}", class_name(e.index), creator(e));
        case E::twin:
            return prefix(e.operands[0]) + "twin";
        case E::new_area:
            return fmt::format("create {{SPECIAL [NODE]}}.make_filled ({}, {})", spell(e.operands[0]), area_size);
        case E::item:
            return fmt::format("{} [{}]", operand(e.operands[0]), e.index);
        case E::put:
            return fmt::format("{}put ({}, {})", prefix(e.operands[0]), spell(e.operands[1]), e.index);
        case E::number:
            return std::to_string(e.index);
        case E::successor:
            return operand(e.operands[0]) + " + 1";
        case E::agent:
            return agent(e);
        case E::inline_agent:
            return inline_agent(e);
        case E::open:
            return "?";
        case E::run:
            return fmt::format("{}call ([{}])", prefix(e.operands[0]), spell(e.operands[1]));
        case E::raise:
            return "may_fail";
        case E::toss:
            return "toss";
        case E::same:
            return infix("=");
        case E::attached:
            return operand(e.operands[0]) + " /= Void";
        case E::instance:
            return fmt::format("attached {{{}}} {}", program_.classes[e.index].name, operand(e.operands[0]));
        case E::negation:
            return negation(e.operands[0]);
        case E::and_then:
            return infix("and then");
        case E::or_else:
            return infix("or else");
        }
        return "";
    }

    const Program& program_;
    const Feature& feature_;
    const Version& version_;
    std::vector<Variable> variables_;
    Listing& listing_;
    std::string& text_;
};

} // namespace

std::string_view type_name(const Program& program, Type type) {
    constexpr std::array<std::string_view, 6> names{"NODE", "BOX", "INTEGER", "SPECIAL [NODE]", "PROCEDURE [NODE]",
                                                    "G"};
    const bool is_generic = type == Type::box && program.uses.genericity != Genericity::none;
    return is_generic ? "BOX [NODE]" : names.at(static_cast<std::size_t>(type));
}

void print_version(const Program& program, const Feature& feature, const Version& version, Listing& listing) {
    VersionPrinter(program, feature, version, listing).print();
}

} // namespace lens::evidence
