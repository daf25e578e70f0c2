#include "ide/hover/details.h"

#include "base/sorted.h"
#include "frames/verify/report.h"
#include "ide/aliases/aliases.h"
#include "ide/core/occurrence.h"
#include "ide/hover/hover.h"
#include "workspace/project.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace lens::ide {
namespace {

class Collector {
public:
    void add_frame(const Project& project, const Entity& routine) {
        frames::Report report = frames::report_of(
            project.inference(),
            {.cls = routine.cls, .declaration = routine.feature->version(), .name = routine.feature->name});
        add("Changes that show", std::move(report.visible));
        add("Fields that may change", std::move(report.changes));
        add("Queries that may change", std::move(report.queries));
        add("Unknown code that it may run", std::move(report.calls));
        add("Declared frame", std::move(report.declared).value_or(std::vector<std::string>()));
        add_caveats(report.assumes, report.coarse);
    }

    void add_aliases(const Project& project, const Place& place, RoutineCache& cache) {
        std::set<std::string> told;
        for (const alias::Entry entry : {alias::Entry::distinct, alias::Entry::within_class, alias::Entry::any}) {
            const auto answer =
                aliases_at(project, {.place = place, .subject = AliasQuery::About::expression, .entry = entry}, cache);
            const auto* aliasing = std::get_if<Aliasing>(&answer);
            if (aliasing == nullptr) {
                return;
            }
            std::vector<std::string> items;
            for (const auto& [a, b, certainty] : aliasing->pairs) {
                if (told.insert(b).second) {
                    items.push_back(
                        fmt::format("{} {} be {}", a, certainty == alias::Certainty::must ? "must" : "may", b));
                }
            }
            add(title_of(entry), std::move(items));
            add_caveats(aliasing->assumes, aliasing->coarse);
        }
    }

    std::vector<Details::Section> finished() && {
        sort_unique(assumes_);
        add("Takes on trust", std::move(assumes_));
        if (coarse_) {
            add("Precision", {"The analysis ran out of budget here, and tells more than can happen."});
        }
        return std::move(sections_);
    }

private:
    void add(std::string_view title, std::vector<std::string> items) {
        if (!items.empty()) {
            sections_.push_back({.title = std::string(title), .items = std::move(items)});
        }
    }

    void add_caveats(const std::vector<std::string>& assumes, bool coarse) {
        assumes_.insert(assumes_.end(), assumes.begin(), assumes.end());
        coarse_ = coarse_ || coarse;
    }

    std::vector<Details::Section> sections_;
    std::vector<std::string> assumes_;
    bool coarse_ = false;
};

} // namespace

std::optional<Details> details_at(const Project& project, const Place& place, RoutineCache& cache) {
    const std::optional<Hover> shown = hover(project, place, HoverDepth::distinct, cache);
    if (!shown) {
        return std::nullopt;
    }
    Collector collector;
    if (shown->insight.aliases) {
        collector.add_aliases(project, place, cache);
    }
    if (const std::optional<PointedName> named = pointed_name_at(project.program(), place);
        named && shown->insight.frame) {
        collector.add_frame(project, named->entity);
    }
    return Details{.title = shown->signature, .sections = std::move(collector).finished()};
}

} // namespace lens::ide
