// The requests that show the analysis: what is aliased, and what changes.
#include "ide/aliases/aliases.h"
#include "ide/aliases/graph_dot.h"
#include "ide/aliases/probed_routine.h"
#include "ide/frames/code_lens.h"
#include "ide/frames/inlay_hints.h"
#include "ide/hover/details.h"
#include "ide/hover/hover.h"
#include "ide/navigation/writes.h"
#include "lsp/handlers/methods.h"
#include "lsp/protocol/hover_text.h"
#include "lsp/protocol/uri.h"
#include "text/printable.h"

#include <utility>

namespace lens::lsp {
namespace {

using json::array;
using json::array_of;
using json::Json;
using json::object;

/// Work that is cut short does not give the cache back, since it may have left it half made.
template <typename Work> auto with_routine_cache(const Query& query, const Work& work) {
    ide::RoutineCache cache = query.converter.state().take_routine_cache();
    auto result = work(cache);
    query.converter.state().return_routine_cache(std::move(cache));
    return result;
}

/// In the form that VS Code gives a link to a command.
std::string link_to_details(const Query& query) {
    const Json arguments =
        array({query.converter.uri(query.path), query.converter.position(query.path, query.place().offset)});
    return query.converter.client().extended ? "command:eiffel-lens.showDetails?" + percent_encoded(arguments.text())
                                             : "";
}

Json rendered(const Query& query, const ide::Hover& found) {
    const Markup markup = query.converter.client().hover;
    const std::string text = hover_text(
        found, markup, [&](const std::string& path) { return query.converter.uri(path); }, link_to_details(query));
    return object(
        {{"contents", object({{"kind", markup == Markup::markdown ? "markdown" : "plaintext"}, {"value", text}})},
         {"range", query.converter.range(query.path, found.range)}});
}

} // namespace

Json hover(const Query& query) {
    const State& state = query.converter.state();
    bool is_probed = false;
    const auto hover_at = [&, place = query.place()](ide::HoverDepth depth) {
        return with_routine_cache(query, [&](ide::RoutineCache& cache) {
            std::optional<ide::Hover> found = ide::hover(*query.project, place, depth, cache, state.jobs);
            is_probed = cache.last && cache.last->probe_count() > 0;
            return found;
        });
    };
    std::optional<ide::Hover> found = hover_at(ide::HoverDepth::declaration);
    if (!found) {
        return nullptr;
    }
    Json answer = rendered(query, *found);
    for (const auto depth : {ide::HoverDepth::sure, ide::HoverDepth::distinct, ide::HoverDepth::full}) {
        if (found && found->insight.partial && !(depth == ide::HoverDepth::sure && is_probed)) {
            query.offer(answer);
            found = hover_at(depth);
            answer = found ? rendered(query, *found) : nullptr;
        }
    }
    return answer;
}

Json details(const Query& query) {
    const auto found = with_routine_cache(
        query, [&](ide::RoutineCache& cache) { return ide::details_at(*query.project, query.place(), cache); });
    const auto section = [](const ide::Details::Section& one) {
        return object({{"title", one.title}, {"items", array_of(one.items)}});
    };
    return found ? object({{"title", found->title}, {"sections", array_of(found->sections, section)}}) : nullptr;
}

Json alias_diagram(const Query& query) {
    const auto answer = with_routine_cache(query, [&](ide::RoutineCache& cache) {
        return ide::diagram_at(*query.project, query.place(), alias::Entry::within_class, cache);
    });
    const auto* diagram = std::get_if<ide::Diagram>(&answer);
    return diagram == nullptr ? nullptr : object({{"title", diagram->title}, {"dot", diagram->dot}});
}

Json aliases(const Query& query) {
    const auto found = with_routine_cache(
        query, [&](ide::RoutineCache& cache) { return ide::highlight_aliases(*query.project, query.place(), cache); });
    return json::when(!found.empty(), array_of(found, [&](const ide::AliasHighlight& alias) {
        return object({{"range", query.converter.range(query.path, alias.range)},
                       {"certainty", alias.certainty == alias::Certainty::must ? "must" : "may"}});
    }));
}

Json writes(const Query& query) {
    const auto found = ide::writes(*query.project, query.place(), query.converter.state().jobs);
    return found ? query.converter.locations(*found) : nullptr;
}

Json code_lenses(const Query& query) {
    if (!query.converter.state().configuration.shows_lenses(query.path)) {
        return array({});
    }
    const Document* open = query.converter.state().document(query.path);
    const Json data =
        object({{"uri", query.converter.uri(query.path)}, {"version", open != nullptr ? open->version : Json()}});
    return array_of(ide::lens_ranges(*query.project, query.path), [&](text::Range range) {
        return object({{"range", query.converter.range(query.path, range)}, {"data", data}});
    });
}

Json resolve_code_lens(const Query& query) {
    const Document* open = query.converter.state().document(query.path);
    const json::Value data = query.params["data"];
    const bool outdated = open != nullptr && data["version"].given() && data["version"].integer() != open->version;
    const text::Range range = query.range();
    const auto title = outdated ? std::nullopt : ide::lens_title(*query.project, {query.path, range.start});
    if (!title) {
        throw RequestError(ErrorCode::content_modified, "The lens is of an earlier text.");
    }
    const Json command = object({
        {"title", *title},
        {"command", query.converter.client().extended ? "eiffel-lens.showWrites" : ""},
        {"arguments", array({query.converter.uri(query.path), query.converter.position(query.path, range.start)})},
    });
    return object(
        {{"range", query.converter.range(query.path, range)}, {"command", command}, {"data", data.to_json()}});
}

Json inlay_hints(const Query& query) {
    const text::Range range = query.range();
    if (!query.converter.state().configuration.shows_hints(query.path)) {
        return array({});
    }
    return array_of(ide::inlay_hints(*query.project, query.path, range), [&](const ide::InlayHint& hint) {
        return object({{"position", query.converter.position(query.path, hint.offset)},
                       {"label", text::printable(hint.label)},
                       {"tooltip", json::unless_empty(text::printable(hint.tooltip))},
                       {"paddingLeft", true}});
    });
}

} // namespace lens::lsp
