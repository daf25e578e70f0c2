#include "ir/lower.h"

#include "ir/fingerprint.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "model/classes/typing.h"

#include <algorithm>
#include <limits>

namespace lens::ir {
namespace {

/// In an order that depends on the tree alone.
std::vector<Node> agents_in(const syntax::Tree& tree) {
    std::vector<Node> agents;
    for (syntax::NodeIndex index = 1; index < tree.size(); ++index) {
        const Node node = tree.node(index);
        if ((node.is(Kind::agent) || node.is(Kind::inline_agent)) &&
            agents.size() < std::numeric_limits<std::uint16_t>::max()) {
            agents.push_back(node);
        }
    }
    return agents;
}

enum class Reading : std::uint8_t { in_full, signature_only };

std::optional<Code> lower_first_part(const RoutineSource& subject, Reading reading) {
    Lowering l(subject);
    const Node feature = subject.names.root();
    const model::Declaration& declaration = subject.declaration;
    const bool is_function = declaration.signature.has_result;
    const model::Type own_type = model::current_type(l.program, declaration.owner);
    const Builder::At at = l.at(feature);
    l.declare(current_name(), own_type, l.span(feature));
    const Vars arguments = declare_arguments(l, feature);
    l.result = is_function
                   ? l.declare(result_name(), model::seen_from(l.program, declaration.signature.result, own_type),
                               l.span(feature))
                   : l.out.declare({});
    if (reading == Reading::signature_only) {
        mark_point(l, feature.range().end);
        l.unknown(is_function ? l.result : no_var, Unknown::Effect::changes, l.roots,
                  "too many variables in " + full_name(l.program, declaration), Unknown::Cause::unknown_call);
    } else {
        if (feature.tree()->broken()) {
            l.unknown(no_var, Unknown::Effect::reads, {}, "syntax error in " + full_name(l.program, declaration));
        }
        lower_routine(l, feature, arguments);
        if (l.out.overflowed()) {
            return std::nullopt;
        }
    }
    Code code = l.out.finish();
    code.arguments = static_cast<std::uint16_t>(arguments.size());
    code.is_function = is_function;
    code.extent = l.span(feature);
    return code;
}

Routine lower(const model::Program& program, const model::Declaration& declaration, Detail detail,
              ReplicaVersion* replica) {
    Routine routine;
    const syntax::FeatureSyntax& syntax = program.syntax(declaration);
    std::vector<Node> agents = agents_in(*syntax.tree);
    // The agents of contracts are parts too, so that a part has one number in both details.
    const bool needs_contracts = detail == Detail::marked || !agents.empty();
    const model::Resolution names =
        model::resolve(program, declaration, needs_contracts ? model::Parts::all : model::Parts::body);
    const RoutineSource subject{.program = program,
                                .declaration = declaration,
                                .detail = detail,
                                .names = names,
                                .source =
                                    std::string_view(program.syntax(declaration.owner).text).substr(syntax.range.start),
                                .agents = std::move(agents),
                                .replica = replica};

    std::optional<Code> first = lower_first_part(subject, Reading::in_full);
    routine.parts.push_back(first ? std::move(*first) : *lower_first_part(subject, Reading::signature_only));
    for (const Node agent : subject.agents) {
        routine.parts.push_back(lower_agent_part(subject, agent));
    }
    routine.calls = static_cast<std::uint32_t>(names.call_count());
    routine.unresolved_calls = static_cast<std::uint32_t>(names.unresolved().size());
    routine.broken = syntax.tree->broken();
    routine.fingerprint = fingerprint_of(program, routine);
    return routine;
}

} // namespace

Routine lower(const model::Program& program, FeatureId version, Detail detail) {
    const model::Declaration* declaration = program.declaration(version);
    if (declaration == nullptr) {
        Routine routine;
        routine.parts.emplace_back().variables.resize(2);
        return routine;
    }
    // Marks stand for the text, in which each name denotes one feature, whichever that is.
    if (declaration->id != version && detail == Detail::body) {
        ReplicaVersion replica{.of = model::replica_of(program, version).value_or(model::Replica())};
        Routine routine = lower(program, *declaration, detail, &replica);
        if (replica.differs) {
            return routine;
        }
    }
    return lower(program, *declaration, detail, nullptr);
}

} // namespace lens::ir
