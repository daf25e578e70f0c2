// The requests that lead from one place to others.
#include "ide/navigation/across_projects.h"
#include "ide/navigation/definition.h"
#include "lsp/handlers/methods.h"
#include "lsp/handlers/surroundings.h"
#include "project/kernel.h"

namespace lens::lsp {
namespace {

using ide::NameKind;
using json::array;
using json::array_of;
using json::Json;
using json::object;
using json::unless_empty;

constexpr std::size_t max_symbols = 500;

/// Only the kinds that every client knows.
int symbol_kind(NameKind kind) {
    enum : std::uint8_t {
        namespace_ = 3,
        class_ = 5,
        method,
        field = 8,
        constructor,
        function = 12,
        variable,
        constant
    };
    switch (kind) {
    case NameKind::class_name:
    case NameKind::formal_generic:
        return class_;
    case NameKind::feature_clause:
        return namespace_;
    case NameKind::procedure:
        return method;
    case NameKind::creation_procedure:
        return constructor;
    case NameKind::function:
        return function;
    case NameKind::attribute:
        return field;
    case NameKind::constant:
        return constant;
    default:
        return variable;
    }
}

Json nested_symbol(const Query& query, const ide::OutlineItem& item) {
    const auto child = [&](const ide::OutlineItem& each) { return nested_symbol(query, each); };
    return object({{"name", item.name},
                   {"detail", unless_empty(item.detail)},
                   {"kind", symbol_kind(item.kind)},
                   {"range", query.converter.range(query.path, item.range)},
                   {"selectionRange", query.converter.range(query.path, item.name_range)},
                   {"children", item.children.empty() ? Json() : array_of(item.children, child)}});
}

Json flat_symbol(const Converter& converter, const ide::Declaration& symbol) {
    const Json location = converter.location(symbol.location);
    return json::when(!location.absent(), object({{"name", symbol.name},
                                                  {"kind", symbol_kind(symbol.kind)},
                                                  {"location", location},
                                                  {"containerName", unless_empty(symbol.container)}}));
}

void add_flat_symbols(json::Array& symbols, const Query& query, const std::vector<ide::OutlineItem>& items,
                      const std::string& container) {
    for (const ide::OutlineItem& item : items) {
        const bool is_clause = item.kind == NameKind::feature_clause;
        if (!is_clause) {
            symbols.add(flat_symbol(query.converter, {item.name, container, item.kind, {query.path, item.range}}));
        }
        add_flat_symbols(symbols, query, item.children, is_clause ? container : item.name);
    }
}

/// Absent for a file that the client cannot open.
Json hierarchy_item(const Converter& converter, const ide::Declaration& item) {
    const std::string& path = item.location.path;
    const std::string uri = converter.uri(path);
    return json::when(!uri.empty(), object({{"name", item.name},
                                            {"kind", symbol_kind(item.kind)},
                                            {"detail", unless_empty(item.container)},
                                            {"uri", uri},
                                            {"range", converter.range(path, item.range)},
                                            {"selectionRange", converter.range(path, item.location.range)}}));
}

Json only_item(const Converter& converter, const std::optional<ide::Declaration>& item) {
    const Json one = item ? hierarchy_item(converter, *item) : Json();
    return one.absent() ? Json(nullptr) : array({one});
}

Json items(const Converter& converter, const std::vector<ide::Declaration>& all) {
    return array_of(all, [&](const ide::Declaration& item) { return hierarchy_item(converter, item); });
}

Json calls_json(const Converter& converter, const ide::Calls& calls, std::string_view role, const std::string& caller) {
    const Json other = hierarchy_item(converter, calls.other);
    const auto site = [&](text::Range range) { return converter.range(caller, range); };
    return json::when(!other.absent(), object({{role, other}, {"fromRanges", array_of(calls.sites, site)}}));
}

ide::Place item_place(const Query& query) {
    return query.place_at(query.params["item"]["selectionRange"]["start"]);
}

} // namespace

Json definition(const Query& query) {
    return query.converter.locations(ide::definition(*query.project, query.place()));
}

Json type_definition(const Query& query) {
    return query.converter.locations(ide::type_definition(*query.project, query.place()));
}

Json implementation(const Query& query) {
    Search search(query, "Finding implementations");
    return query.converter.locations(ide::implementations(search.surroundings(), query.place()));
}

Json references(const Query& query) {
    const bool with_declarations = query.params["context"]["includeDeclaration"].is_true();
    Search search(query, "Finding references");
    return array_of(ide::references(search.surroundings(), query.place()), [&](const auto& reference) {
        const bool wanted = with_declarations || reference.use != ide::Use::declaration;
        return wanted ? query.converter.location(reference.location) : Json();
    });
}

Json document_highlights(const Query& query) {
    return array_of(ide::highlights(*query.project, query.place()), [&](const ide::Reference& reference) {
        // The protocol's text, read and write, from 1.
        return object({{"range", query.converter.range(query.path, reference.location.range)},
                       {"kind", 1 + static_cast<int>(reference.use)}});
    });
}

Json document_symbols(const Query& query) {
    const std::vector<ide::OutlineItem> outline = ide::document_symbols(*query.project, query.path);
    if (query.converter.client().nested_symbols) {
        return array_of(outline, [&](const ide::OutlineItem& item) { return nested_symbol(query, item); });
    }
    json::Array symbols;
    add_flat_symbols(symbols, query, outline, "");
    return std::move(symbols).finish();
}

Json workspace_symbols(const Query& query) {
    Search search(query, "Finding symbols");
    return array_of(ide::workspace_symbols(search.surroundings(), query.params["query"].string(), max_symbols),
                    [&](const ide::Declaration& symbol) { return flat_symbol(query.converter, symbol); });
}

Json prepare_call_hierarchy(const Query& query) {
    return only_item(query.converter, ide::feature_item(*query.project, query.place()));
}

Json incoming_calls(const Query& query) {
    Search search(query, "Finding callers");
    return array_of(ide::incoming_calls(search.surroundings(), item_place(query)), [&](const auto& calls) {
        return calls_json(query.converter, calls, "from", calls.other.location.path);
    });
}

Json outgoing_calls(const Query& query) {
    return array_of(ide::outgoing_calls(*query.project, item_place(query)),
                    [&](const auto& calls) { return calls_json(query.converter, calls, "to", query.path); });
}

Json prepare_type_hierarchy(const Query& query) {
    return only_item(query.converter, ide::class_item(*query.project, query.place()));
}

Json supertypes(const Query& query) {
    return items(query.converter, ide::supertypes(*query.project, item_place(query)));
}

Json subtypes(const Query& query) {
    Search search(query, "Finding heirs");
    return items(query.converter, ide::subtypes(search.surroundings(), item_place(query)));
}

Json embedded_source(const Query& query) {
    const std::optional<std::string_view> text = project::kernel_text(path_in(query.params["uri"]));
    return text ? Json(*text) : Json(nullptr);
}

} // namespace lens::lsp
