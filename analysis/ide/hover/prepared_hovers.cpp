#include "ide/hover/prepared_hovers.h"

#include "base/attempt.h"
#include "base/cancellation.h"
#include "ide/aliases/probed_routine.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {

/// Its ranges count from the start of the feature, and a cause has nothing but its range.
struct PreparedHovers::Batch {
    struct Name {
        text::Range range;
        std::uint32_t insight = 0;
    };

    std::vector<Name> names;       ///< In the order of the text.
    std::vector<Insight> insights; ///< Each once.
    std::uint64_t interface_revision = 0;
    std::shared_ptr<const DependencySet> dependency_set;
};

namespace {

using Batch = PreparedHovers::Batch;
using syntax::FeatureSyntax;

/// One edit may outdate all of a long class, so far from the focus nothing is prepared a second time.
constexpr std::uint32_t lines_prepared_again = 500;

/// Comments and layout count, since they move the names.
Fingerprint key_of(const syntax::ClassSyntax& syntax, const FeatureSyntax& feature) {
    return fingerprint_of(text::slice(syntax.text, feature.range));
}

template <typename Change> Insight with_causes(Insight insight, const Change& change) {
    if (insight.aliases) {
        for (AliasGroup& group : *insight.aliases) {
            for (HoverAlias& alias : group.aliases.shown) {
                std::ranges::transform(alias.causes, alias.causes.begin(), change);
            }
        }
    }
    return insight;
}

void add_names(const Project& project, const std::string& path, const FeatureSyntax& feature, Batch& batch) {
    RoutineCache cache;
    ProbedRoutine* routine = ProbedRoutine::at(project, {.path = path, .offset = feature.range.start}, cache);
    if (routine == nullptr || routine->site().tree != &feature) {
        return;
    }
    for (const Occurrence& name : routine->occurrences()) {
        poll_cancellation();
        // An operator that starts where a name ends is pointed at further on, if at all.
        const Place place{.path = path, .offset = name.range.start + (name.range.size() / 2)};
        if (occurrence_at(routine->occurrences(), place.offset) != &name ||
            !insight_at(project, *routine, place, HoverDepth::declaration, 1).partial) {
            continue;
        }
        const Insight insight =
            with_causes(insight_at(project, *routine, place, HoverDepth::full, 1), [&](const Cause& cause) {
                return Cause{.location = {.range = cause.location.range.relative_to(feature.range.start)}};
            });
        const auto same = std::ranges::find(batch.insights, insight);
        batch.names.push_back({.range = name.range.relative_to(feature.range.start),
                               .insight = std::uint32_t(same - batch.insights.begin())});
        if (same == batch.insights.end()) {
            batch.insights.push_back(insight); // A copy has no room to spare.
        }
    }
}

std::shared_ptr<const Batch> batch_for(const Project& project, const std::string& path, const FeatureSyntax& feature) {
    Batch batch{.interface_revision = project.interface_revision()};
    Recording recording;
    // A failure comes again in a hover on that name, and is reported there.
    attempt([&] { add_names(project, path, feature, batch); });
    batch.dependency_set = recording.take();
    batch.insights.shrink_to_fit();
    return std::make_shared<const Batch>(std::move(batch));
}

std::uint32_t lines_between(const text::LineIndex& lines, text::Range range, std::uint32_t line) {
    const std::uint32_t nearest = std::clamp(line, lines.line_of(range.start), lines.line_of(range.end));
    return std::max(line, nearest) - std::min(line, nearest);
}

} // namespace

std::size_t PreparedHovers::prepare(const Project& project, const std::string& path,
                                    const std::function<std::uint32_t()>& focus) {
    const std::shared_ptr<const workspace::SourceFile> file = project.file(path);
    const model::ClassId cls = project.program().class_of_file(path);
    if (cls == model::no_class) {
        return 0;
    }
    const syntax::ClassSyntax& syntax = project.program().syntax(cls);
    std::map<Fingerprint, const FeatureSyntax*> left;
    for (const FeatureSyntax& feature : syntax.features) {
        left.emplace(key_of(syntax, feature), &feature);
    }
    {
        const std::lock_guard lock(mutex_);
        std::erase_if(entries_, [&](const auto& entry) { return !left.contains(entry.first); });
    }
    const auto keep = [&](Fingerprint key, std::shared_ptr<const Batch> batch) {
        const std::lock_guard lock(mutex_);
        entries_[key] = {.batch = std::move(batch), .revision = project.revision()};
    };
    std::map<std::uint64_t, frames::Validator> validators;
    const auto is_valid = [&](const Entry& entry) {
        return entry.batch && entry.batch->interface_revision == project.interface_revision() &&
               validators.try_emplace(entry.revision, project.validator(entry.revision))
                   .first->second.holds(entry.batch->dependency_set);
    };
    std::erase_if(left, [&](const auto& each) {
        const std::optional<Entry> entry = entry_of(each.first);
        const bool holds = entry && is_valid(*entry);
        if (entry) {
            keep(each.first, holds ? entry->batch : nullptr);
        }
        return holds;
    });
    std::size_t analysed = 0;
    while (!left.empty()) {
        const auto distance = [&, line = focus()](const auto& each) {
            return lines_between(file->lines(), each.second->range, line);
        };
        const auto next = std::ranges::min_element(left, {}, distance);
        if (distance(*next) <= lines_prepared_again || !entry_of(next->first)) {
            keep(next->first, batch_for(project, path, *next->second));
            ++analysed;
        }
        left.erase(next);
    }
    return analysed;
}

std::optional<PreparedHovers::Entry> PreparedHovers::entry_of(Fingerprint key) const {
    const std::lock_guard lock(mutex_);
    const auto found = entries_.find(key);
    return found == entries_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Insight> PreparedHovers::find(const Project& project, const Location& hovered) const {
    const model::ClassId cls = project.program().class_of_file(hovered.path);
    const FeatureSyntax* feature =
        cls == model::no_class ? nullptr : project.program().syntax(cls).feature_at(hovered.range.start);
    if (feature == nullptr) {
        return std::nullopt;
    }
    const auto [batch, revision] = entry_of(key_of(project.program().syntax(cls), *feature)).value_or(Entry());
    if (!batch || revision != project.revision()) {
        return std::nullopt;
    }
    const auto name =
        std::ranges::find(batch->names, hovered.range.relative_to(feature->range.start), &Batch::Name::range);
    if (name == batch->names.end()) {
        return std::nullopt;
    }
    return with_causes(batch->insights[name->insight], [&](const Cause& cause) {
        return cause_at(project, hovered.path, cause.location.range.shifted(feature->range.start));
    });
}

} // namespace lens::ide
