// A stable text form of code, an instruction a line.
#include "ir/layout.h"
#include "ir/lower.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace lens::ir {
namespace {

template <typename Enum, std::size_t size>
std::string_view word_for(Enum value, const std::array<std::string_view, size>& words) {
    return words.at(static_cast<std::size_t>(value));
}

class Printer {
public:
    Printer(const model::Program& program, const Code& code) : program_(program), code_(code) {}

    std::string line(Address at) {
        at_ = at;
        return std::visit(*this, code_.instructions[at]);
    }

    std::string operator()(const Copy& i) const { return into(i.to) + name(i.from); }
    std::string operator()(const Set& i) const {
        constexpr std::array<std::string_view, 5> values{"Void", "True", "False", "scalar", "shared"};
        return into(i.to).append(word_for(i.value, values));
    }
    std::string operator()(const Load& i) const { return into(i.to) + field(i.object, i.field); }
    std::string operator()(const Store& i) const { return field(i.object, i.field) + " := " + name(i.from); }
    std::string operator()(const Create& i) const {
        return into(i.to) + "new " + type(i.type) + (i.agent != 0 ? fmt::format(" running part {}", i.agent) : "");
    }
    std::string operator()(const CopyFields& i) const {
        return fmt::format("{}.* := {}.* as {}", name(i.object), name(i.from), type(i.type));
    }
    std::string operator()(const Call& i) const {
        constexpr std::array<std::string_view, 3> bindings{"dynamic", "exact", "precursor"};
        return fmt::format("{}{} {} in {} {}", into(i.to), word_for(i.binding, bindings), feature(i.feature),
                           type(i.type), list(i.operands));
    }
    std::string operator()(const CallAgent& i) const {
        return fmt::format("{}run {} on {}", into(i.to), name(i.agent), name(i.tuple));
    }
    std::string operator()(const Unknown& i) const {
        constexpr std::array<std::string_view, 3> causes{"unknown", "io", "unknown call"};
        return fmt::format("{}{} {} {} \"{}\"", into(i.to), word_for(i.cause, causes),
                           i.effect == Unknown::Effect::reads ? "reads" : "changes", list(i.operands),
                           i.assumption.text());
    }
    std::string operator()(const Branch& i) const {
        return fmt::format("{} else {}", condition(i), label(i.otherwise));
    }
    std::string operator()(const Jump& i) const { return "goto " + label(i.to); }
    std::string operator()(const Label& /*label*/) const { return label(at_) + ":"; }
    std::string operator()(const Loop& /*loop*/) const { return "loop"; }
    std::string operator()(const Assume& /*assume*/) const { return "assume"; }
    std::string operator()(const Fail& /*fail*/) const { return "fail"; }
    std::string operator()(const Protect& i) const { return "protect by " + label(i.rescue); }
    std::string operator()(const Once& i) const {
        return (i.has_run ? "once, run before, " : "once ") + field(i.holder, i.slot);
    }
    std::string operator()(const Mark& i) const {
        constexpr std::array<std::string_view, 4> kinds{"point", "expression", "distinct", "body"};
        std::string text = fmt::format("-- {}", word_for(i.kind, kinds));
        for (const Var var : {i.a, i.b}) {
            text += var != no_var ? " " + name(var) : "";
        }
        return text + fmt::format(" {}..{}", code_.spans[at_].begin, code_.spans[at_].end);
    }

private:
    /// Unnamed variables and labels are numbered among their like, so that one more of either moves little else.
    [[nodiscard]] std::string name(Var var) const {
        const auto variables = std::span(code_.variables).first(static_cast<std::size_t>(var) + 1);
        if (!variables.back().name.empty()) {
            return std::string(variables.back().name.text());
        }
        if (var <= code_.result()) {
            return var == code_.result() ? "Result" : (var == current ? "%agent" : "%operands");
        }
        const auto later = variables.subspan(static_cast<std::size_t>(code_.result()) + 1);
        return fmt::format("%{}", std::ranges::count(later, Symbol(), &Variable::name));
    }
    [[nodiscard]] std::string label(Address at) const {
        const auto is_label = [](const Instruction& instruction) { return std::holds_alternative<Label>(instruction); };
        return fmt::format("L{}", std::ranges::count_if(std::span(code_.instructions).first(at + 1), is_label));
    }
    [[nodiscard]] std::string into(Var to) const { return to == no_var ? "" : name(to) + " := "; }
    [[nodiscard]] std::string field(Var object, const Field& of) const {
        return fmt::format("{}.{}", name(object), of.name.text());
    }
    [[nodiscard]] std::string_view class_name(ClassId id) const {
        return id == model::no_class ? "?" : program_.name(id).text();
    }
    [[nodiscard]] std::string feature(FeatureId id) const {
        const model::Declaration* declaration = program_.declaration(id);
        return declaration != nullptr ? full_name(program_, *declaration) : "?";
    }
    [[nodiscard]] std::string type(ClassOf of) const {
        switch (of.kind) {
        case ClassOf::Kind::current:
            return "like Current";
        case ClassOf::Kind::anchor:
            return "like " + feature(of.anchor);
        case ClassOf::Kind::descendant:
            return fmt::format("any {}", class_name(of.named));
        default:
            return std::string(class_name(of.named));
        }
    }
    [[nodiscard]] std::string list(Operands some) const {
        std::string text;
        for (const Var var : code_.slice(some)) {
            text += (text.empty() ? "" : ", ") + name(var);
        }
        return "(" + text + ")";
    }
    [[nodiscard]] std::string condition(const Branch& branch) const {
        switch (branch.test) {
        case Branch::Test::truth:
            return "if " + name(branch.a);
        case Branch::Test::same:
            return fmt::format("if {} = {}", name(branch.a), name(branch.b));
        case Branch::Test::attached:
            return "if attached " + name(branch.a);
        case Branch::Test::conforms:
            return fmt::format("if {} is {}", name(branch.a), class_name(branch.type));
        case Branch::Test::may_conform:
            return fmt::format("if {} may be {}", name(branch.a), class_name(branch.type));
        default:
            return "either";
        }
    }

    const model::Program& program_;
    const Code& code_;
    Address at_ = 0;
};

std::optional<Address> end_of_region(const Instruction& instruction) {
    return std::visit(
        [](const auto& opening) -> std::optional<Address> {
            if constexpr (requires { opening.end; }) {
                return opening.end;
            } else {
                return std::nullopt;
            }
        },
        instruction);
}

/// The instructions of a region are indented.
void print(const model::Program& program, const Code& code, std::string& text) {
    Printer printer(program, code);
    std::vector<Address> ends;
    for (Address at = 0; at < code.instructions.size(); ++at) {
        std::erase(ends, at);
        text.append(2 * ends.size(), ' ').append(printer.line(at)).push_back('\n');
        if (const std::optional<Address> end = end_of_region(code.instructions[at])) {
            ends.push_back(*end);
        }
    }
}

} // namespace

std::string dump(const model::Program& program, const Routine& routine) {
    std::string text;
    for (std::size_t part = 0; part < routine.parts.size(); ++part) {
        text += part > 0 ? fmt::format("part {}\n", part) : "";
        print(program, routine.parts[part], text);
    }
    return text;
}

} // namespace lens::ir
