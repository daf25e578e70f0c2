#include "ide/aliases/aliases.h"

#include "alias/domain/sharing.h"
#include "ide/aliases/path_types.h"
#include "ide/core/describe.h"
#include "ir/fields.h"
#include "model/classes/typing.h"
#include "workspace/project.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

namespace lens::ide {
namespace {

using alias::Certainty;

struct NamedPath {
    alias::Path path;
    std::string text;
    std::vector<model::Type> types;
};

/// The local of an object test, a loop or a `separate` block is void outside its scope, where it would seem to have no
/// aliases. A point stands for a stretch of text, all of which must be in the scope.
std::optional<Refusal> out_of_scope(ProbedRoutine& routine, const Point& point, std::string_view path) {
    const Site& site = routine.site();
    const Symbol name = Symbol::lower(path.substr(0, path.find('.')));
    const auto is_visible_at = [&](text::Offset offset) {
        return std::ranges::count(site.resolution.variables_at(offset - site.tree->range.start), name,
                                  &model::Variable::name) > 0;
    };
    const auto is_inner = [&](const model::Variable& variable) {
        return variable.name == name && !variable.owner.is(syntax::Kind::feature);
    };
    const text::Range stretch = routine.range_of(point, point.address);
    if (name.empty() || std::ranges::none_of(site.resolution.variables(), is_inner) ||
        (is_visible_at(stretch.start) && is_visible_at(stretch.end))) {
        return std::nullopt;
    }
    return Refusal{"`" + std::string(name.text()) + "` is out of scope at that place in " +
                   full_name(routine.program(), routine.declaration()) +
                   ": ask at an instruction inside the construct that declares it."};
}

std::variant<std::vector<NamedPath>, Refusal> read_paths(ProbedRoutine& routine, const Point& point,
                                                         std::span<const std::string> texts) {
    std::vector<NamedPath> paths;
    for (const std::string& text : texts) {
        if (std::optional<Refusal> refusal = out_of_scope(routine, point, text)) {
            return std::move(*refusal);
        }
        auto read = routine.read_path(point, text);
        if (const auto* error = std::get_if<alias::PathError>(&read)) {
            return Refusal{"No such path in " + full_name(routine.program(), routine.declaration()) + ": " +
                           error->message + "."};
        }
        const auto& path = std::get<alias::Path>(read);
        if (std::ranges::find(paths, path, &NamedPath::path) == paths.end()) {
            const std::vector<std::string> spelt = routine.spellings(point, path);
            paths.push_back({.path = path,
                             .text = spelt.size() == 1 ? spelt.front() : text,
                             .types = reference_types(routine, point, path)});
        }
    }
    return paths;
}

std::vector<AliasedPair> pairs_among(ProbedRoutine& routine, const Point& point, std::span<const NamedPath> paths,
                                     alias::Entry entry) {
    std::vector<AliasedPair> pairs;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        for (const NamedPath& other : paths.subspan(i + 1)) {
            if (!may_share_object(routine.program(), paths[i].types, other.types)) {
                continue;
            }
            const Certainty certainty = routine.probe(point, entry).between(point.address, paths[i].path, other.path);
            if (certainty != Certainty::never) {
                pairs.push_back({.a = paths[i].text, .b = other.text, .certainty = certainty});
            }
        }
    }
    return pairs;
}

std::vector<AliasedPair> pairs_of(ProbedRoutine& routine, const Evaluated& value, const std::string& text,
                                  alias::Entry entry) {
    std::vector<AliasedPair> pairs;
    for (NamedAlias& alias : named_aliases(routine, value, entry)) {
        if (alias.text != text) {
            pairs.push_back({.a = text, .b = std::move(alias.text), .certainty = alias.certainty});
        }
    }
    return pairs;
}

std::vector<AliasedPair> pairs_of(ProbedRoutine& routine, const Point& point, const NamedPath& path,
                                  alias::Entry entry) {
    if (path.types.empty()) {
        return {};
    }
    const model::Type type = path.types.size() == 1 ? path.types.front() : model::Type();
    return pairs_of(routine, {.point = point, .path = path.path, .type = type}, path.text, entry);
}

std::vector<AliasedPair> all_pairs(ProbedRoutine& routine, const Point& point, alias::Entry entry) {
    std::vector<AliasedPair> pairs;
    for (const alias::AliasPair& pair : routine.probe(point, entry).pairs(point.address)) {
        if (!may_share_object(routine.program(), reference_types(routine, point, pair.a),
                              reference_types(routine, point, pair.b))) {
            continue;
        }
        for (const std::string& a : routine.spellings(point, pair.a)) {
            for (const std::string& b : routine.spellings(point, pair.b)) {
                pairs.push_back({.a = std::min(a, b), .b = std::max(a, b), .certainty = pair.certainty});
            }
        }
    }
    std::ranges::sort(pairs, [](const AliasedPair& x, const AliasedPair& y) {
        return std::tie(y.certainty, x.a, x.b) < std::tie(x.certainty, y.a, y.b);
    });
    pairs.erase(std::ranges::unique(pairs).begin(), pairs.end());
    return pairs;
}

Aliasing answer(ProbedRoutine& routine, const Point& point, alias::Entry entry, std::vector<AliasedPair> pairs) {
    const alias::Probe& probe = routine.probe(point, entry);
    Aliasing aliasing{.routine = full_name(routine.program(), routine.declaration()),
                      .pairs = std::move(pairs),
                      .reached = probe.reached(point.address),
                      .coarse = probe.coarse()};
    for (const Symbol assumption : probe.assumes()) {
        aliasing.assumes.emplace_back(assumption.text());
    }
    return aliasing;
}

/// What the routines of a class can share has no end of paths, so a list names only the fields that they write.
Aliasing listing(ProbedRoutine& routine, const Point& point, alias::Entry entry, std::vector<AliasedPair> pairs,
                 const Project& project) {
    Aliasing aliasing = answer(routine, point, entry, std::move(pairs));
    if (entry == alias::Entry::within_class && project.analysis()
                                                   .sharing(routine.site().cls, alias::SharingUse::candidates)
                                                   ->may_be_same(alias::Path() + ir::any_field(), alias::Path())) {
        aliasing.assumes.emplace_back(
            "what the class shares deeper in its attributes is told only for two given paths");
    }
    return aliasing;
}

} // namespace

std::variant<Aliasing, Refusal> aliases_at(const Project& project, const AliasQuery& query, RoutineCache& cache) {
    const auto located = point_in_routine(project, query.place, cache);
    if (const auto* refusal = std::get_if<Refusal>(&located)) {
        return *refusal;
    }
    const auto& point = std::get<Point>(located);
    ProbedRoutine& routine = *cache.last;

    if (query.subject == AliasQuery::About::paths) {
        const auto read = read_paths(routine, point, query.paths);
        if (const auto* refusal = std::get_if<Refusal>(&read)) {
            return *refusal;
        }
        const auto& paths = std::get<std::vector<NamedPath>>(read);
        if (query.paths.size() == 1) {
            return listing(routine, point, query.entry, pairs_of(routine, point, paths.front(), query.entry), project);
        }
        return answer(routine, point, query.entry, pairs_among(routine, point, paths, query.entry));
    }
    const syntax::Node expression =
        query.subject == AliasQuery::About::expression ? routine.expression_at(query.place.offset) : syntax::Node();
    const std::optional<Evaluated> value = routine.value_of(expression);
    if (!value) {
        const bool expanded = model::is_expanded(project.program(), routine.site().resolution.type_of(expression));
        return expanded ? answer(routine, point, query.entry, {})
                        : listing(routine, point, query.entry, all_pairs(routine, point, query.entry), project);
    }
    const std::string text = expression_text(routine.site(), expression);
    return listing(routine, value->point, query.entry, pairs_of(routine, *value, text, query.entry), project);
}

std::vector<AliasHighlight> highlight_aliases(const Project& project, const Place& place, RoutineCache& cache) {
    ProbedRoutine* routine = ProbedRoutine::at(project, place, cache);
    const std::optional<Evaluated> value =
        routine != nullptr ? routine->value_of(routine->expression_at(place.offset)) : std::nullopt;
    if (!value) {
        return {};
    }
    const Point& point = value->point;
    const auto certainty_of = [&](const std::string& text) {
        const auto read = routine->read_path(point, text);
        const auto* path = std::get_if<alias::Path>(&read);
        if (path == nullptr ||
            !may_share_object(project.program(), {&value->type, 1}, reference_types(*routine, point, *path))) {
            return Certainty::never;
        }
        return routine->probe(point, alias::Entry::within_class).between(point.address, value->path, *path);
    };

    const Site& site = routine->site();
    const auto in_scope = site.resolution.variables_at(point.offset - site.tree->range.start);
    const auto means_the_same_here = [&](syntax::Node node) {
        for (; node.is(syntax::Kind::call); node = node[syntax::Slot::target]) {
        }
        const model::Variable* variable = site.resolution.variable(node);
        return variable == nullptr || std::ranges::find(in_scope, variable) != in_scope.end() ||
               (point.part == 0 && variable->owner == site.tree->root());
    };

    std::vector<AliasHighlight> found{{.range = site.range_of(value->node), .certainty = Certainty::must}};
    absl::flat_hash_map<std::string, Certainty> known;
    for (const Occurrence& occurrence : routine->occurrences()) {
        const std::string text = path_text(occurrence.node);
        if (text.empty() || occurrence.node == value->node || !means_the_same_here(occurrence.node)) {
            continue;
        }
        const auto [entry, added] = known.try_emplace(text);
        if (added) {
            entry->second = certainty_of(text);
        }
        if (entry->second != Certainty::never) {
            found.push_back({.range = site.range_of(occurrence.node), .certainty = entry->second});
        }
    }
    std::ranges::sort(found, {}, &AliasHighlight::range);
    return found;
}

} // namespace lens::ide
