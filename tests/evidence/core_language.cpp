#include "evidence/core_language.h"

#include <fmt/format.h>

#include <stdexcept>
#include <vector>

namespace lens::evidence {
namespace {

using E = Expression::Kind;
using I = Instruction::Kind;

/// The versions of all features are numbered in one row.
std::size_t first_number(const Program& program, std::size_t feature) {
    std::size_t number = 0;
    for (std::size_t i = 0; i < feature; ++i) {
        number += program.features[i].versions.size();
    }
    return number;
}

std::string either(const std::string& one, const std::string& other) {
    return fmt::format("Branch ({}) ({})", one, other);
}

/// Of one version. `Current` is variable 0, the declared ones follow, then one that stays void, then temporaries.
class Translator {
public:
    Translator(const Program& program, std::size_t feature, const Version& version, std::size_t& sites)
        : program_(program), feature_(feature), version_(version), sites_(sites),
          void_(variables_of(program.features[feature], version).size() + 1) {}

    [[nodiscard]] std::size_t result() const { return program_.features[feature_].result ? void_ - 1 : void_; }

    std::string block(const Block& instructions) {
        std::string code;
        for (const Instruction& instruction : instructions) {
            last_ = void_;
            code += translate(instruction) + " ;; ";
        }
        return code + "Skip";
    }

private:
    std::string translate(const Instruction& instruction) {
        std::string code;
        if (instruction.kind == I::conditional) {
            const std::string yes = assume(instruction.value, true);
            const std::string no = assume(instruction.value, false);
            return either(yes + " ;; " + block(instruction.body), no + " ;; " + block(instruction.otherwise));
        }
        if (instruction.kind == I::loop) {
            const std::string stay = assume(instruction.value, false);
            const std::string leave = assume(instruction.value, true);
            return fmt::format("Loop ({} ;; {}) ;; {}", stay, block(instruction.body), leave);
        }
        const std::size_t value = evaluate(instruction.value, code);
        switch (instruction.kind) {
        case I::set_variable:
            return code + fmt::format("Copy {} {}", instruction.index + 1, value);
        case I::set_attribute:
            return code + fmt::format("Store 0 {} {}", instruction.index, value);
        case I::call:
            return code + "Skip";
        default:
            throw std::invalid_argument("the core language has no rescue clauses");
        }
    }

    /// What runs where the condition comes out so.
    std::string assume(const Expression& condition, bool outcome) {
        const std::vector<Expression>& operands = condition.operands;
        std::string code;
        switch (condition.kind) {
        case E::toss:
            return "Skip";
        case E::negation:
            return assume(operands[0], !outcome);
        case E::and_then:
        case E::or_else: {
            const bool goes_on = condition.kind == E::and_then;
            const std::string both = assume(operands[0], goes_on) + " ;; " + assume(operands[1], outcome);
            return outcome == goes_on ? both : either(assume(operands[0], outcome), both);
        }
        case E::same: {
            const std::vector<std::size_t> sides = evaluate(operands, code);
            return code + fmt::format("{} {} {}", outcome ? "Bind" : "Cut", sides[0], sides[1]);
        }
        case E::attached:
        case E::instance: {
            const std::size_t tested = evaluate(operands[0], code);
            const bool tells_nothing = condition.kind == E::instance && !outcome;
            return code + (tells_nothing ? "Skip" : fmt::format("{} {} {}", outcome ? "Cut" : "Bind", tested, void_));
        }
        default:
            throw std::invalid_argument("the core language has no such condition");
        }
    }

    std::vector<std::size_t> evaluate(const std::vector<Expression>& expressions, std::string& code) {
        std::vector<std::size_t> variables;
        variables.reserve(expressions.size());
        for (const Expression& expression : expressions) {
            variables.push_back(evaluate(expression, code));
        }
        return variables;
    }

    /// Gives the variable that holds the value once `code` has run. The core language has no integers: each is void.
    std::size_t evaluate(const Expression& expression, std::string& code) {
        if (expression.kind == E::current || expression.kind == E::variable) {
            return expression.kind == E::current ? 0 : expression.index + 1;
        }
        const std::vector<std::size_t> operands = evaluate(expression.operands, code);
        const std::size_t target = ++last_;
        code += operation(expression, target, operands) + " ;; ";
        return target;
    }

    std::string operation(const Expression& expression, std::size_t target, std::vector<std::size_t> operands) {
        switch (expression.kind) {
        case E::void_value:
        case E::number:
        case E::successor:
            return fmt::format("Forget {}", target);
        case E::attribute:
            return fmt::format("Load {} {} {}", target, operands[0], expression.index);
        case E::call:
            return any_version(target, expression.index, operands);
        case E::precursor:
            operands.insert(operands.begin(), 0);
            return call(target, routine_number(program_, {feature_, program_.parent_with(feature_, version_.owner)}),
                        operands);
        case E::creation: {
            const std::string creation = fmt::format("Create {} {}", target, sites_++);
            return operands.empty() ? creation : creation + " ;; " + any_version(++last_, 0, {target, operands[0]});
        }
        default:
            throw std::invalid_argument("the core language has no such expression");
        }
    }

    static std::string call(std::size_t target, std::size_t routine, const std::vector<std::size_t>& operands) {
        return fmt::format("Call {} {} [{}]", target, routine, fmt::join(operands, "; "));
    }

    [[nodiscard]] std::string any_version(std::size_t target, std::size_t feature,
                                          const std::vector<std::size_t>& operands) const {
        const std::size_t first = first_number(program_, feature);
        std::string code = call(target, first, operands);
        for (std::size_t i = 1; i < program_.features[feature].versions.size(); ++i) {
            code = either(code, call(target, first + i, operands));
        }
        return code;
    }

    const Program& program_;
    std::size_t feature_;
    const Version& version_;
    std::size_t& sites_;
    std::size_t void_;
    std::size_t last_ = 0;
};

} // namespace

std::size_t routine_number(const Program& program, Start start) {
    const Version* first = program.features[start.feature].versions.data();
    return first_number(program, start.feature) +
           static_cast<std::size_t>(&program.version(start.feature, start.cls) - first);
}

std::string in_core_language(const Program& program) {
    std::vector<std::string> bodies;
    std::vector<std::size_t> results;
    std::size_t sites = 0;
    for (std::size_t feature = 0; feature < program.features.size(); ++feature) {
        for (const Version& version : program.features[feature].versions) {
            Translator translator(program, feature, version, sites);
            bodies.push_back(translator.block(version.body));
            results.push_back(translator.result());
        }
    }
    return fmt::format("{{| body := fun r => nth r [{}] Skip;\n result := fun r => nth r [{}] 0 |}}",
                       fmt::join(bodies, ";\n "), fmt::join(results, "; "));
}

} // namespace lens::evidence
