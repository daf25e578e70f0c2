#include "checks/scoop/deadlock_risk.h"

#include "base/cancellation.h"
#include "base/memo.h"
#include "checks/core/location.h"
#include "checks/scoop/bounded_execution.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace lens::checks {
namespace {

using model::ClassId;
using model::Program;
using scoop::Resource;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Of a longer ring only the first edges are shown.
constexpr std::size_t most_edges_shown = 8;

template <typename Test> bool any_node_in(const Program& program, ClassId cls, const Test& test) {
    return std::ranges::any_of(program.syntax(cls).features,
                               [&](const syntax::FeatureSyntax& feature) { return any_node(feature.root(), test); });
}

bool mentions_separate(const Program& program, ClassId cls) {
    return any_node_in(program, cls,
                       [](Node node) { return node.has(syntax::Flag::separate) || node.is(Kind::separate_block); });
}

bool creates_processors(const Program& program, ClassId cls) {
    const auto creates = [](Node node) { return node.is(Kind::creation) || node.is(Kind::creation_expression); };
    const auto creates_one = [&](const model::Declaration& routine) {
        if (!any_node(program.syntax(routine).root(), creates)) {
            return false;
        }
        const model::Resolution names = resolve(program, routine, model::Parts::body);
        return any_node(names.root(), [&](Node node) {
            return creates(node) &&
                   (names.type_of(node[Slot::target]).is_separate() || names.type_of(node[Slot::type]).is_separate());
        });
    };
    return mentions_separate(program, cls) && std::ranges::any_of(program.declarations(cls), creates_one);
}

/// The classes to start from: those that make processors, after their clients, who know the arguments to pass.
std::vector<ClassId> starting_classes(const Program& program) {
    std::vector<ClassId> own;
    std::ranges::copy_if(program.classes(), std::back_inserter(own),
                         [&](ClassId cls) { return !program.is_library(cls); });
    absl::flat_hash_set<Symbol> makers;
    for (const ClassId cls : own) {
        poll_cancellation();
        for (const ClassId heir :
             creates_processors(program, cls) ? program.descendants(cls) : std::span<const ClassId>()) {
            makers.insert(program.name(heir));
        }
    }
    if (makers.empty()) {
        return {};
    }
    const auto is_client = [&](ClassId cls) {
        return any_node_in(program, cls, [&](Node node) {
            return node.is(Kind::class_type) && node.symbol() != program.name(cls) && makers.contains(node.symbol());
        });
    };
    const auto others = std::ranges::stable_partition(own, is_client);
    const auto rest = std::ranges::remove_if(others, [&](ClassId cls) { return !makers.contains(program.name(cls)); });
    own.erase(rest.begin(), rest.end());
    return own;
}

struct Risk {
    scoop::Site site;
    std::string message;
    std::vector<Related> related;
};

Related related_at(const Program& program, const scoop::Site& site, std::string message) {
    return checks::related_at(program, site.routine, {site.range.start, site.range.end}, std::move(message));
}

/// Tells the processors of one cycle apart: "FORK 1", "FORK 2".
class Cast {
public:
    Cast(const Program& program, const scoop::BoundedExecution& execution) : program_(program), execution_(execution) {}

    std::string name(scoop::Processor processor) {
        const ClassId cls = execution_.facts(processor).cls;
        std::vector<scoop::Processor>& alike = seen_[cls];
        if (std::ranges::find(alike, processor) == alike.end()) {
            alike.push_back(processor);
        }
        return fmt::format("{} {}", program_.name(cls).text(), std::ranges::find(alike, processor) - alike.begin() + 1);
    }

private:
    const Program& program_;
    const scoop::BoundedExecution& execution_;
    std::map<ClassId, std::vector<scoop::Processor>> seen_;
};

Risk risk_of(const Program& program, const scoop::BoundedExecution& execution, const scoop::Cycle& cycle) {
    Cast cast(program, execution);
    Risk risk{.site = cycle.front().held->asking};
    for (const scoop::WaitForEdge edge : std::span(cycle).first(std::min(cycle.size(), most_edges_shown))) {
        const std::string who = cast.name(edge.wait->held.front().resource.processor);
        const std::string held = cast.name(edge.held->resource.processor);
        const std::string wanted = cast.name(edge.wait->wanted.processor);
        const bool reserves = edge.held->resource.kind == Resource::Kind::reservation;
        const std::string holds = reserves      ? "holds " + held
                                  : held == who ? "is busy"
                                                : fmt::format("keeps {} busy", held);
        const std::string waits =
            (edge.wait->wanted.kind == Resource::Kind::reservation ? "waits for " : "waits for an answer from ") +
            wanted;
        risk.related.push_back(related_at(program, edge.held->taken, fmt::format("{} {}", who, holds)));
        risk.related.push_back(related_at(program, edge.wait->site, fmt::format("{} {}", who, waits)));
        if (risk.message.empty()) {
            risk.message = fmt::format("{} processors can wait for each other in a cycle: here {} {} while it {}.",
                                       cycle.size(), who, holds, waits);
        }
    }
    return risk;
}

std::vector<Risk> risks_in(const frames::Inference& inference) {
    const Program& program = inference.program();
    std::vector<Risk> risks;
    scoop::Script script;
    for (const ClassId cls : starting_classes(program)) {
        if (program.is_deferred(cls) || script.instantiated.contains(cls)) {
            continue;
        }
        for (const model::Feature* procedure : program.creation_procedures(cls)) {
            scoop::BoundedExecution execution(inference, script);
            execution.run(cls, *procedure);
            for (const scoop::Cycle& cycle : cycles_in(execution.waits(), execution.tasks())) {
                if (std::ranges::count(risks, cycle.front().held->asking, &Risk::site) == 0) {
                    risks.push_back(risk_of(program, execution, cycle));
                }
            }
        }
    }
    return risks;
}

} // namespace

void check_deadlocks(const ClassSubject& subject, std::vector<Finding>& findings) {
    const Program& program = subject.inference.program();
    if (!mentions_separate(program, subject.cls)) {
        return;
    }
    // A routine gets one finding, however many of its calls ask for the next processor.
    absl::flat_hash_set<model::FeatureId> reported;
    for (const Risk& risk : subject.inference.memo().remembered(0, [&] { return risks_in(subject.inference); })) {
        const model::Declaration& routine = *program.declaration(risk.site.routine);
        if (routine.owner == subject.cls && !program.syntax(routine).tree->broken() &&
            reported.insert(routine.id).second) {
            Finding finding = finding_in(subject, Code::deadlock_risk,
                                         risk.site.range.shifted(program.syntax(routine).range.start), risk.message);
            finding.feature = routine.name;
            finding.related = risk.related;
            findings.push_back(std::move(finding));
        }
    }
}

} // namespace lens::checks
