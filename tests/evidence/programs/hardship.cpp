#include "evidence/programs/hardship.h"

#include <algorithm>

namespace lens::evidence {
namespace {

using E = Expression::Kind;

class Survey {
public:
    explicit Survey(const Program& program) : program_(program), visits_(program.features.size()) {}

    void visit(std::size_t feature) {
        if (visits_[feature] != Visit::not_yet) {
            meet(visits_[feature] == Visit::under_way ? Hardship::recursion : Hardship::none);
            return;
        }
        visits_[feature] = Visit::under_way;
        for (const Version& version : program_.features[feature].versions) {
            meet(version.rescue.empty() ? Hardship::none : Hardship::rescue);
            visit(version.body);
            visit(version.rescue);
        }
        visits_[feature] = Visit::done;
    }

    [[nodiscard]] Hardship worst() const { return worst_; }

private:
    enum class Visit : std::uint8_t { not_yet, under_way, done };

    void meet(Hardship hardship) { worst_ = std::max(worst_, hardship); }

    void visit(const Block& block) {
        for (const Instruction& instruction : block) {
            meet(instruction.kind == Instruction::Kind::loop ? Hardship::loop : Hardship::none);
            visit(instruction.value);
            visit(instruction.body);
            visit(instruction.otherwise);
        }
    }

    void visit(const Expression& e) {
        meet(e.kind == E::same ? Hardship::identity_test : Hardship::none);
        if (e.kind == E::call || e.kind == E::agent || e.kind == E::inline_agent) {
            visit(e.index);
        }
        for (const Expression& operand : e.operands) {
            visit(operand);
        }
    }

    const Program& program_;
    std::vector<Visit> visits_;
    Hardship worst_ = Hardship::none;
};

} // namespace

Hardship hardship_of(const Program& program, std::size_t feature) {
    Survey survey(program);
    survey.visit(feature);
    return survey.worst();
}

} // namespace lens::evidence
