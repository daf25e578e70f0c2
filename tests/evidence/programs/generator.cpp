#include "evidence/programs/generator.h"

#include "evidence/programs/bodies.h"
#include "evidence/programs/declarations.h"

namespace lens::evidence {
namespace {

Constructs draw_constructs(Repertoire repertoire, Random& random) {
    Constructs uses{.core = repertoire != Repertoire::calculus, .identity_tests = repertoire != Repertoire::core};
    if (repertoire < Repertoire::extended) {
        return uses;
    }
    using C = Constructs;
    for (const auto construct : {&C::areas, &C::agents, &C::twins, &C::onces, &C::rescues}) {
        uses.*construct = random.percent(20);
    }
    if (repertoire == Repertoire::extended) {
        return uses;
    }
    for (const auto construct :
         {&C::renaming, &C::multiple_inheritance, &C::non_conforming_inheritance, &C::stored_agents, &C::once_state,
          &C::invariants, &C::secrets, &C::library, &C::queries, &C::cursors}) {
        uses.*construct = random.percent(20);
    }
    if (random.percent(20)) {
        uses.genericity = random.percent(50) ? Genericity::constrained : Genericity::unconstrained;
    }
    uses.agents = uses.agents || uses.stored_agents;
    uses.onces = uses.onces || uses.once_state;
    return uses;
}

} // namespace

Program generate(std::uint64_t seed, Repertoire repertoire) {
    Random random(seed);
    Program program = declare(draw_constructs(repertoire, random), random);
    for (std::size_t i = program.attributes.size(); i < program.features.size(); ++i) {
        for (Version& version : program.features[i].versions) {
            write_body(program, i, version, random);
        }
    }
    return program;
}

void rewrite_a_body(Program& program, Random& random) {
    const std::size_t feature = random.between(program.attributes.size(), program.features.size() - 1);
    std::vector<Version>& versions = program.features[feature].versions;
    write_body(program, feature, versions[random.below(versions.size())], random);
}

} // namespace lens::evidence
