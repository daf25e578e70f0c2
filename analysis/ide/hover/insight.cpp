#include "ide/hover/insight.h"

#include "ide/core/describe.h"
#include "ir/fields.h"
#include "model/classes/typing.h"
#include "workspace/project.h"

#include <algorithm>
#include <array>
#include <set>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;

constexpr std::size_t most_aliases = 5;
constexpr std::size_t most_causes = 2;
constexpr std::size_t most_holders = 3;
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

class Gatherer {
public:
    Gatherer(const Project& project, const std::string& path) : project_(project), path_(path) {}

    void add_frame(const Site* site, const Occurrence& occurrence) {
        if (site != nullptr && is_routine_call(occurrence)) {
            insight_.frame = gist_of_call(project_, *site, occurrence);
            return;
        }
        const model::Feature& feature = *occurrence.entity.feature;
        insight_.frame =
            gist_of(project_, {.cls = occurrence.entity.cls, .declaration = feature.version(), .name = feature.name},
                    project_.program().class_of_file(path_));
    }

    void add_aliases(ProbedRoutine& routine, const Evaluated& value, HoverDepth depth, unsigned jobs) {
        using alias::Entry;
        routine.prepare_probes(value.point, std::array{Entry::distinct, Entry::any}, jobs);
        insight_.aliases.emplace();
        insight_.fields = field_aliases(routine, value);
        insight_.reached = false;
        KnownAliases nearer;
        const auto add = [&](Entry entry) {
            add_group(routine, value, entry, readable_aliases(routine, value, entry, nearer));
            insight_.reached = insight_.reached || routine.probe(value.point, entry).reached(value.point.address);
        };
        add(Entry::distinct);
        if (depth < HoverDepth::full) {
            return;
        }
        // The class can add nothing to that.
        if (std::ranges::count(nearer.patterns, alias::Path() + ir::any_field()) == 0) {
            routine.prepare_probes(value.point, std::array{Entry::within_class}, jobs);
            add(Entry::within_class);
        }
        add(Entry::any);
    }

    /// With every call unknown nearly anything may be an alias, which is not worth saying.
    void add_sure_aliases(const Site& site, Node expression) {
        const syntax::FeatureSyntax& feature = project_.program().syntax(site.declarations.front());
        ProbedRoutine routine(project_, site_of(project_.program(), site.cls, feature), CallModel::unknown);
        const std::optional<Evaluated> value = routine.value_of(expression);
        if (!value) {
            return;
        }
        std::vector<NamedAlias> sure = named_aliases(routine, *value, alias::Entry::distinct);
        std::erase_if(sure, [](const NamedAlias& alias) { return alias.certainty != alias::Certainty::must; });
        if (!sure.empty()) {
            insight_.aliases.emplace();
            insight_.only_sure = true;
            add_group(routine, *value, alias::Entry::distinct, {.plain = std::move(sure)});
        }
    }

    Insight finished(bool partial) && {

        std::ranges::stable_partition(holders_, [](const std::string& holder) { return holder == "Current"; });
        insight_.holders = folded(std::move(holders_), most_holders);
        insight_.partial = partial;
        return std::move(insight_);
    }

private:
    /// Leaves the aliases that have a name which is new to the reader.
    void keep_named(ProbedRoutine& routine, const Evaluated& value, std::vector<NamedAlias>& aliases) {
        std::erase_if(aliases, [&](const NamedAlias& alias) {
            const alias::PlainName name = routine.plain_name(value.point, alias.path);
            const bool is_vague =
                name.kind == alias::PlainName::Kind::beyond ||
                (name.kind == alias::PlainName::Kind::part && alias.certainty != alias::Certainty::must);
            if (is_vague && std::ranges::find(holders_, name.text) == holders_.end()) {
                holders_.push_back(name.text);
            }
            return is_vague || !named_.insert(name).second;
        });
    }

    void add_group(ProbedRoutine& routine, const Evaluated& value, alias::Entry entry, ReadableAliases aliases) {
        keep_named(routine, value, aliases.plain);
        keep_named(routine, value, aliases.remote);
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
            group.aliases.shown.push_back({.name = routine.plain_name(value.point, alias.path),
                                           .certainty = alias.certainty,
                                           .causes = std::move(causes),
                                           .cyclic = alias.cyclic});
        }
        insight_.aliases->push_back(std::move(group));
    }

    /// The latest on the way here, which in a loop may stand below. One is enough for an alias that is only possible.
    std::vector<Cause> causes_of(ProbedRoutine& routine, const Evaluated& value, const NamedAlias& alias) const {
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
            causes.push_back(cause_at(project_, path_, range));
        }
        return causes;
    }

    const Project& project_;
    const std::string& path_;
    Insight insight_;
    std::vector<std::string> holders_;
    std::set<alias::PlainName> named_;
    std::set<text::Range> told_;
};

bool names_routine(const Occurrence* occurrence) {
    return occurrence != nullptr && occurrence->role != Role::write &&
           (occurrence->entity.kind == NameKind::procedure || occurrence->entity.kind == NameKind::function);
}

} // namespace

Insight insight_at(const Project& project, ProbedRoutine& routine, const Place& place, HoverDepth depth,
                   unsigned jobs) {
    const Site& site = routine.site();
    const Occurrence* named = occurrence_at(routine.occurrences(), place.offset);
    const Node expression = routine.expression_at(place.offset);
    const model::Type type = site.resolution.type_of(expression);
    const bool has_object =
        type != model::Type() && !type.is(model::TypeKind::none) && !model::is_expanded(project.program(), type);
    Gatherer gatherer(project, place.path);
    if (depth < HoverDepth::distinct) {
        if (depth == HoverDepth::sure && has_object) {
            gatherer.add_sure_aliases(site, expression);
        }
        return std::move(gatherer).finished(has_object || names_routine(named));
    }
    if (names_routine(named)) {
        gatherer.add_frame(&site, *named);
    }
    const std::optional<Evaluated> value = has_object ? routine.value_of(expression) : std::nullopt;
    const bool partial = value && depth == HoverDepth::distinct;
    if (value) {
        gatherer.add_aliases(routine, *value, depth, jobs);
    }
    return std::move(gatherer).finished(partial);
}

Insight insight_on(const Project& project, const std::string& path, const PointedName& subject, HoverDepth depth) {
    if (!names_routine(&subject) || depth < HoverDepth::distinct) {
        return {.partial = names_routine(&subject)};
    }
    Gatherer gatherer(project, path);
    gatherer.add_frame(subject.site ? &*subject.site : nullptr, subject);
    return std::move(gatherer).finished(false);
}

Cause cause_at(const Project& project, const std::string& path, text::Range range) {
    const std::shared_ptr<const workspace::SourceFile> file = project.file(path);
    return {.location = {.path = path, .range = range},
            .line = file->lines().line_of(range.start) + 1,
            .text = shortened(on_one_line(file->syntax()->text, range), cause_width)};
}

} // namespace lens::ide
