#include "checks/contracts/assertions.h"

#include "alias/query/probe.h"
#include "checks/core/location.h"
#include "checks/hazards/hypothesis.h"
#include "ir/lower.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Operator;
using syntax::Slot;

enum class Verdict : std::uint8_t { open, proved, refuted };

/// Whether a conjunct of the condition is `a /= b` or `not (a = b)`.
bool asserts_distinctness(Node node, Operator wanted = Operator::not_equal) {
    if (node.is(Kind::parenthesized)) {
        return asserts_distinctness(node[Slot::value], wanted);
    }
    if (wanted == Operator::not_equal && node.op() == Operator::negation) {
        return asserts_distinctness(node[Slot::value], Operator::equal);
    }
    if (wanted == Operator::not_equal && (node.op() == Operator::conjunction || node.op() == Operator::and_then)) {
        return asserts_distinctness(node[Slot::left]) || asserts_distinctness(node[Slot::right]);
    }
    return node.op() == wanted && compares_entities(node);
}

Verdict verdict_at(alias::Probe& probe, ir::Address at, const ir::Mark& mark) {
    const alias::Path a{.root = mark.a};
    const alias::Path b{.root = mark.b};
    if (probe.between(at, a, b) == alias::Certainty::must) {
        return Verdict::refuted;
    }
    return probe.proves_distinct(at, a, b) ? Verdict::proved : Verdict::open;
}

/// The instructions that made the two one object.
std::vector<Related> causes_of(const RoutineSubject& subject, alias::Probe& probe, const ir::Code& code,
                               ir::Address at) {
    const auto& mark = std::get<ir::Mark>(code.instructions[at]);
    std::vector<Related> related;
    for (const alias::Alias& alias : probe.aliases_of(at, {.root = mark.a})) {
        for (const ir::Address cause : alias.causes) {
            const Related step = related_at(subject.inference.program(), subject.routine.declaration, code.spans[cause],
                                            "They become one object here");
            if (alias.certainty == alias::Certainty::must && code.spans[cause].end <= code.spans[at].begin &&
                std::ranges::find(related, step) == related.end()) {
                related.push_back(step);
            }
        }
    }
    return related;
}

Finding finding_of(const RoutineSubject& subject, ir::Span span, Verdict verdict) {
    const text::Range place{.start = span.begin, .end = span.end};
    const std::vector<Node> around = path_to(subject.feature.root(), span.begin);
    const auto test =
        std::ranges::find_if(around, [&](Node node) { return node.is(Kind::binary) && node.range() == place; });
    const auto side = [&](Slot slot) {
        return test != around.end() ? text::slice(subject.syntax.text, subject.feature.range_of((*test)[slot])) : "";
    };
    const text::Range range = place.shifted(subject.feature.range.start);
    if (verdict == Verdict::proved) {
        return finding_in(subject, Code::proved_distinct, range,
                          fmt::format("`{}` and `{}` differ here, whoever calls `{}`.", side(Slot::left),
                                      side(Slot::right), subject.routine.name.text()));
    }
    return finding_in(subject, Code::aliased_assertion, range,
                      fmt::format("This assertion cannot hold: `{}` and `{}` are the same here.", side(Slot::left),
                                  side(Slot::right)));
}

} // namespace

void check_assertions(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const Node feature = subject.feature.root();
    // Without instructions there is nothing to prove a postcondition from.
    if (feature[Slot::body].is(Kind::deferred_body) || feature[Slot::body].is(Kind::external_body) ||
        !any_node(feature,
                  [](Node node) { return node.is(Kind::assertion) && asserts_distinctness(node[Slot::value]); })) {
        return;
    }
    const auto lowered = std::make_shared<const ir::Routine>(
        lower(subject.inference.program(), subject.routine.declaration, ir::Detail::marked));
    const ir::Code& code = lowered->parts.front();
    std::vector<ir::Address> marks;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const auto* mark = std::get_if<ir::Mark>(&code.instructions[at]);
        if (mark != nullptr && mark->kind == ir::Mark::Kind::distinct) {
            marks.push_back(at);
        }
    }
    if (marks.empty()) {
        return;
    }
    alias::Probe probe(subject.inference.analysis(), {.feature = subject.routine.declaration, .cls = subject.cls},
                       lowered, alias::Entry::any, marks);
    // A loop invariant is tested at more than one address.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::pair<ir::Address, Verdict>> verdicts;
    for (const ir::Address at : marks) {
        if (probe.reached(at)) {
            const Verdict verdict = verdict_at(probe, at, std::get<ir::Mark>(code.instructions[at]));
            auto& agreed = verdicts.try_emplace({code.spans[at].begin, code.spans[at].end}, at, verdict).first->second;
            agreed.second = agreed.second == verdict ? verdict : Verdict::open;
        }
    }
    for (const auto& [place, agreed] : verdicts) {
        const auto [at, verdict] = agreed;
        if (verdict != Verdict::open) {
            findings.push_back(finding_of(subject, code.spans[at], verdict));
        }
        if (verdict == Verdict::refuted) {
            findings.back().related = causes_of(subject, probe, code, at);
        }
    }
}

} // namespace lens::checks
