#include "ide/hover.h"

#include "frames/report.h"
#include "ide/call_frame.h"
#include "ide/describe.h"
#include "ide/hover_declaration.h"
#include "ide/readable_aliases.h"
#include "model/typing.h"
#include "workspace/project.h"

#include <array>
#include <set>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;

constexpr std::size_t most_aliases = 5;
constexpr std::size_t most_causes = 2;
constexpr std::size_t most_changes = 10;
constexpr std::size_t most_assumptions = 3;
constexpr std::size_t cause_width = 48;

bool is_simple_instruction(Kind kind) {
    return kind == Kind::assignment || kind == Kind::assignment_attempt || kind == Kind::assigner_call ||
           kind == Kind::creation;
}

/// The code of an expression has the span of that expression, but a reader wants to see where its value went.
text::Range instruction_around(const Site& site, text::Range range) {
    text::Range found = range;
    for (const Node node : site.nodes_at(range.start)) {
        if (node.is(Kind::feature)) {
            found = range;
        } else if (is_simple_instruction(node.kind()) && site.range_of(node).contains(range)) {
            found = site.range_of(node);
        }
    }
    return found;
}

/// Whether the text at `range` has the expression `path`.
bool spells(ProbedRoutine& routine, text::Range range, const std::string& path) {
    const std::span<const Occurrence> all = routine.occurrences();
    const auto start_of = [](const Occurrence& occurrence) { return occurrence.range.start; };
    return std::any_of(std::ranges::lower_bound(all, range.start, {}, start_of),
                       std::ranges::lower_bound(all, range.end, {}, start_of),
                       [&](const Occurrence& occurrence) { return path_text(occurrence.node) == path; });
}

class HoverAnalysis {
public:
    HoverAnalysis(const Project& project, const std::string& path, Hover& hover)
        : project_(project), path_(path), hover_(hover) {}

    void add_frame(const Site* site, const Occurrence& occurrence) {
        if (site != nullptr && is_routine_call(occurrence)) {
            CallFrame frame = frame_of_call(project_, *site, occurrence);
            hover_.frame = {.changes = folded(std::move(frame.changes), most_changes)};
            add_caveats(frame.assumes, frame.coarse);
            return;
        }
        const model::Feature& feature = *occurrence.entity.feature;
        frames::Report report =
            frames::report_of(project_.inference(),
                              {.cls = occurrence.entity.cls, .declaration = feature.version(), .name = feature.name});
        hover_.frame = {.changes = folded(std::move(report.changes), most_changes),
                        .queries = folded(std::move(report.queries), most_changes)};
        add_caveats(report.assumes, report.coarse);
    }

    void add_aliases(ProbedRoutine& routine, const Value& value, std::span<const alias::Entry> entries) {
        hover_.aliases.emplace();
        hover_.fields = field_aliases(routine, value);
        hover_.reached = false;
        std::vector<NamedAlias> nearer;
        for (const alias::Entry entry : entries) {
            add_group(routine, value, entry, readable_aliases(routine, value, entry, nearer));

            const alias::Probe& probe = routine.probe(value.point, entry);
            hover_.reached = hover_.reached || probe.reached(value.point.address);
            hover_.coarse = hover_.coarse || probe.coarse();
            for (const Symbol assumption : probe.assumes()) {
                assumes_.emplace_back(assumption.text());
            }
        }
    }

    /// With every call unknown nearly anything may be an alias, which is not worth saying.
    void add_sure_aliases(const Site& site, Node expression) {
        const syntax::FeatureSyntax& feature = project_.program().syntax(site.declarations.front());
        ProbedRoutine routine(project_, site_of(project_.program(), site.cls, feature), Calls::unknown);
        const std::optional<Value> value = routine.value_of(expression);
        if (!value) {
            return;
        }
        std::vector<NamedAlias> sure = named_aliases(routine, *value, alias::Entry::distinct);
        std::erase_if(sure, [](const NamedAlias& alias) { return alias.certainty != alias::Certainty::must; });
        if (!sure.empty()) {
            hover_.aliases.emplace();
            hover_.only_sure = true;
            add_group(routine, *value, alias::Entry::distinct, {.plain = std::move(sure)});
        }
    }

    void finish() {
        std::ranges::sort(assumes_);
        assumes_.erase(std::ranges::unique(assumes_).begin(), assumes_.end());
        hover_.assumes = folded(std::move(assumes_), most_assumptions);
    }

private:
    void add_caveats(std::span<const std::string> assumes, bool coarse) {
        assumes_.insert(assumes_.end(), assumes.begin(), assumes.end());
        hover_.coarse = hover_.coarse || coarse;
    }

    void add_group(ProbedRoutine& routine, const Value& value, alias::Entry entry, ReadableAliases aliases) {
        const std::size_t limit = std::min(most_aliases, aliases.plain.size() + 1);
        std::ranges::move(aliases.remote, std::back_inserter(aliases.plain));
        const Folded<NamedAlias> kept = folded(std::move(aliases.plain), limit);
        if (kept.empty()) {
            return;
        }
        AliasGroup group{.entry = entry, .aliases = {.hidden = kept.hidden}};
        for (const NamedAlias& alias : kept.shown) {
            std::vector<Cause> causes = causes_of(routine, value, alias);
            if (entry != alias::Entry::distinct) {
                // What sets a farther group apart happened before the routine, so its causes need no second telling.
                std::erase_if(causes, [&](const Cause& cause) { return told_.contains(cause.location.range); });
            }
            for (const Cause& cause : causes) {
                told_.insert(cause.location.range);
            }
            group.aliases.shown.push_back({.path = alias.text == "**" ? "Current.**" : alias.text,
                                           .certainty = alias.certainty,
                                           .causes = std::move(causes),
                                           .cyclic = alias.cyclic});
        }
        hover_.aliases->push_back(std::move(group));
    }

    /// The latest on the way here, which in a loop may stand below. One is enough for an alias that is only possible.
    std::vector<Cause> causes_of(ProbedRoutine& routine, const Value& value, const NamedAlias& alias) const {
        const Point& point = value.point;
        std::vector<ir::Address> addresses = alias.causes;
        std::ranges::sort(addresses, std::greater(), [&](ir::Address at) { return std::pair(at < point.address, at); });
        const std::size_t limit = alias.certainty == alias::Certainty::must ? most_causes : 1;
        std::vector<text::Range> ranges;
        for (const ir::Address address : addresses) {
            const text::Range range = instruction_around(routine.site(), routine.range_of(point, address));
            if (ranges.size() < limit && !range.empty() && std::ranges::find(ranges, range) == ranges.end()) {
                ranges.push_back(range);
            }
            if (spells(routine, range, alias.text) && spells(routine, range, path_text(value.node))) {
                break;
            }
        }
        std::ranges::sort(ranges);
        std::vector<Cause> causes;
        causes.reserve(ranges.size());
        for (const text::Range range : ranges) {
            causes.push_back({.location = {.path = path_, .range = range},
                              .line = project_.file(path_)->lines().line_of(range.start) + 1,
                              .text = shortened(on_one_line(routine.site().syntax->text, range), cause_width)});
        }
        return causes;
    }

    const Project& project_;
    const std::string& path_;
    Hover& hover_;
    std::vector<std::string> assumes_;
    std::set<text::Range> told_;
};

bool names_routine(const Occurrence* occurrence) {
    return occurrence != nullptr && occurrence->role != Role::write &&
           (occurrence->entity.kind == NameKind::procedure || occurrence->entity.kind == NameKind::function);
}

std::optional<Hover> hover_outside_features(const Project& project, const Place& place, HoverDepth depth) {
    const std::optional<Subject> subject = subject_at(project.program(), place);
    if (!subject) {
        return std::nullopt;
    }
    const Site* site = subject->site ? &*subject->site : nullptr;
    Hover hover = hover_on_name(project.program(), site, *subject);
    if (names_routine(&*subject) && depth < HoverDepth::distinct) {
        hover.partial = true;
    } else if (names_routine(&*subject)) {
        HoverAnalysis analysis(project, place.path, hover);
        analysis.add_frame(site, *subject);
        analysis.finish();
    }
    return hover;
}

} // namespace

std::optional<Hover> hover(const Project& project, const Place& place, HoverDepth depth, RoutineCache& cache,
                           unsigned jobs) {
    ProbedRoutine* routine = ProbedRoutine::at(project, place, cache);
    if (routine == nullptr) {
        return hover_outside_features(project, place, depth);
    }
    const model::Program& program = project.program();
    const Site& site = routine->site();
    const Occurrence* named = occurrence_at(routine->occurrences(), place.offset);
    const Node expression = routine->expression_at(place.offset);
    const model::Type type = site.resolution.type_of(expression);
    if (named == nullptr && !type.is_known()) {
        return std::nullopt;
    }
    Hover hover =
        named != nullptr ? hover_on_name(program, &site, *named) : hover_on_expression(program, site, expression);
    const bool has_object =
        type != model::Type() && !type.is(model::TypeKind::none) && !model::is_expanded(program, type);
    HoverAnalysis analysis(project, place.path, hover);
    if (depth < HoverDepth::distinct) {
        hover.partial = has_object || names_routine(named);
        if (depth == HoverDepth::sure && has_object) {
            analysis.add_sure_aliases(site, expression);
        }
        return hover;
    }
    if (names_routine(named)) {
        analysis.add_frame(&site, *named);
    }
    if (const std::optional<Value> value = has_object ? routine->value_of(expression) : std::nullopt) {
        static constexpr std::array entries{alias::Entry::distinct, alias::Entry::within_class, alias::Entry::any};
        hover.partial = depth == HoverDepth::distinct;
        project.analysis().prepare(std::array{alias::Routine{.feature = routine->declaration().id, .cls = site.cls}},
                                   jobs);
        analysis.add_aliases(*routine, *value, std::span(entries).first(hover.partial ? 1 : entries.size()));
    }
    analysis.finish();
    return hover;
}

std::string_view title_of(alias::Entry entry) {
    switch (entry) {
    case alias::Entry::distinct:
        return "From this routine";
    case alias::Entry::within_class:
        return "From other routines of the class";
    case alias::Entry::any:
        break;
    }
    return "If a caller arranges it";
}

} // namespace lens::ide
