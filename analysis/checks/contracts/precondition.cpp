#include "checks/contracts/precondition.h"

#include "alias/query/probe.h"
#include "checks/hazards/hypothesis.h"
#include "ir/layout.h"
#include "ir/lower.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::checks {
namespace {

bool has_precondition(const model::Program& program, const model::Declaration& declaration) {
    return program.syntax(declaration).root()[syntax::Slot::precondition].size() > 0;
}

/// The entity that `node` names in the contract of `declaration`.
std::optional<alias::Path> entity_named(const model::Program& program, const Entities& entities,
                                        const model::Declaration& declaration, syntax::Node node) {
    const std::optional<Term> term = term_of(program, entities, declaration, node);
    if (!term || term->steps.size() > 1) {
        return std::nullopt;
    }
    alias::Path root{.root = term->root};
    if (term->steps.empty()) {
        return root;
    }
    const model::ClassId holder = base_class(program, entities.type(root));
    const model::Feature* query = program.feature_named(holder, term->steps.front());
    if (query == nullptr || !query->is_attribute()) {
        return std::nullopt;
    }
    return root + ir::field_of(program, holder, query->field);
}

/// Whether each alternative has a clause that is plainly false if the two are one.
bool is_refuted(const model::Program& program, const Entities& entities, const Pair& pair) {
    return std::ranges::all_of(
        requiring_declarations(program, entities.routine()), [&](const model::Declaration* declaration) {
            const Hypothesis hypothesis(program, entities, *declaration, pair);
            const syntax::Node clauses = program.syntax(*declaration).root()[syntax::Slot::precondition];
            return std::any_of(clauses.begin(), clauses.end(), [&](syntax::Node clause) {
                return hypothesis.truth_of(clause[syntax::Slot::value]) == false;
            });
        });
}

/// The calculus also knows the invariant.
bool is_cut_on_entry(const alias::Analysis& analysis, const Entities& entities, const Pair& pair) {
    const model::FeatureId declaration = entities.routine().version();
    auto code = std::make_shared<const ir::Routine>(lower(analysis.program(), declaration, ir::Detail::marked));
    const std::vector<ir::Instruction>& instructions = code->parts.front().instructions;
    const auto body = std::ranges::find_if(instructions, [](const ir::Instruction& instruction) {
        const auto* mark = std::get_if<ir::Mark>(&instruction);
        return mark != nullptr && mark->kind == ir::Mark::Kind::body;
    });
    if (body == instructions.end()) {
        return false;
    }
    const auto start = ir::Address(body - instructions.begin());
    alias::Probe probe(analysis, {.feature = declaration, .cls = entities.cls()}, std::move(code), alias::Entry::any,
                       std::span(&start, 1));
    return probe.between(start, pair.first, pair.second) == alias::Certainty::never;
}

} // namespace

std::vector<const model::Declaration*> requiring_declarations(const model::Program& program,
                                                              const model::Feature& routine) {
    std::vector<const model::Declaration*> all = earlier_declarations(routine);
    all.insert(all.begin(), routine.declaration);
    std::erase_if(all, [&](const model::Declaration* declaration) {
        const model::Feature* there = program.feature_of(*declaration);
        return there != nullptr && !there->precursors.empty() && !has_precondition(program, *declaration);
    });
    return all;
}

std::vector<RequiredPair> required_pairs(const alias::Analysis& analysis, const Entities& entities) {
    const model::Program& program = analysis.program();
    std::vector<RequiredPair> pairs;
    for (const model::Declaration* declaration : requiring_declarations(program, entities.routine())) {
        const syntax::FeatureSyntax& feature = program.syntax(*declaration);
        for_each_node(feature.root()[syntax::Slot::precondition], [&](syntax::Node node) {
            if (!compares_entities(node)) {
                return;
            }
            const auto a = entity_named(program, entities, *declaration, node[syntax::Slot::left]);
            const auto b = entity_named(program, entities, *declaration, node[syntax::Slot::right]);
            if (a && b && entities.has(*a) && entities.has(*b) &&
                std::ranges::count(pairs, ordered(*a, *b), &RequiredPair::pair) == 0) {
                pairs.push_back({ordered(*a, *b),
                                 {program.file(declaration->owner).path, feature.range_of(node), "The precondition"}});
            }
        });
    }
    std::erase_if(pairs, [&](const RequiredPair& required) { return !is_refuted(program, entities, required.pair); });
    return pairs;
}

bool precondition_rules_out(const alias::Analysis& analysis, const Entities& entities, const Pair& pair) {
    return is_refuted(analysis.program(), entities, pair) || is_cut_on_entry(analysis, entities, pair);
}

} // namespace lens::checks
