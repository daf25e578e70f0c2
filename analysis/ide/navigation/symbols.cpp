#include "ide/navigation/symbols.h"

#include "base/cancellation.h"
#include "ide/core/describe.h"
#include "ide/core/name_match.h"
#include "ide/core/search.h"
#include "model/classes/typing.h"
#include "workspace/project.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include <algorithm>

namespace lens::ide {
namespace {

/// A shorter query would match most features, and so have every class parsed.
constexpr std::size_t shortest_feature_query = 2;

OutlineItem outline_of(const syntax::FeatureClause& clause) {
    constexpr auto keyword_size = static_cast<text::Offset>(std::string_view("feature").size());
    OutlineItem item{.name = clause.comment.empty() ? "feature" : clause.comment,
                     .kind = NameKind::feature_clause,
                     .range = clause.range,
                     .name_range = {clause.range.start, std::min(clause.range.start + keyword_size, clause.range.end)}};
    if (clause.clients) {
        const auto append = [](std::string* list, const syntax::Name& name) { *list += name.symbol.text(); };
        item.detail = "{" + absl::StrJoin(*clause.clients, ", ", append) + "}";
    }
    return item;
}

OutlineItem outline_of(const model::Program& program, const model::Declaration& declaration) {
    const Declaration found = declaration_of(program, declaration);
    OutlineItem item{.name = found.name, .kind = found.kind, .range = found.range, .name_range = found.location.range};
    if (const model::Feature* feature = program.feature_of(declaration)) {
        item.detail = signature_of(program, *feature, model::current_type(program, declaration.owner)).after_name();
        absl::StripLeadingAsciiWhitespace(&item.detail);
    }
    return item;
}

struct Match {
    NameMatch quality = NameMatch::none;
    std::string_view name;
    model::ClassId cls = model::no_class;
    const model::Declaration* feature = nullptr;
};

void add_features(const model::Program& program, model::ClassId cls, std::string_view query,
                  std::vector<Match>& found) {
    poll_cancellation();
    for (const model::Declaration& declaration : program.declarations(cls)) {
        const NameMatch quality = match_name(declaration.name.text(), query);
        if (quality <= NameMatch::part) {
            found.push_back({.quality = quality, .name = declaration.name.text(), .cls = cls, .feature = &declaration});
        }
    }
}

std::vector<Match> matches_of(const Project& project, std::string_view query) {
    const model::Program& program = project.program();
    const std::size_t dot = query.find('.');
    const std::string feature_query(query.substr(dot + 1));
    const WordFilter filter({&feature_query, 1}, WordFilter::Match::part);
    std::vector<Match> found;
    for (const model::ClassId cls : program.classes()) {
        const NameMatch quality = match_name(program.name(cls).text(), query.substr(0, dot));
        if (dot != std::string_view::npos) {
            if (quality <= NameMatch::part) {
                add_features(program, cls, feature_query, found);
            }
            continue;
        }
        if (quality != NameMatch::none) {
            found.push_back({.quality = quality, .name = program.name(cls).text(), .cls = cls});
        }
        if (query.size() >= shortest_feature_query && mentions(project, cls, filter)) {
            add_features(program, cls, query, found);
        }
    }
    return found;
}

} // namespace

std::vector<OutlineItem> document_symbols(const Project& project, std::string_view path) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(path);
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    if (syntax.header.name.symbol.empty()) {
        return {};
    }
    const Declaration whole = declaration_of(program, cls);
    OutlineItem root{.name = whole.name, .kind = whole.kind, .range = whole.range, .name_range = whole.location.range};
    for (const syntax::FeatureClause& clause : syntax.clauses) {
        root.children.push_back(outline_of(clause));
    }
    for (const model::Declaration& declaration : program.declarations(cls)) {
        const std::size_t clause = program.syntax(declaration).clause;
        OutlineItem& parent = clause < syntax.clauses.size() ? root.children[clause] : root;
        parent.children.push_back(outline_of(program, declaration));
    }
    return {std::move(root)};
}

std::vector<Declaration> workspace_symbols(const Project& project, std::string_view query, std::size_t limit) {
    const model::Program& program = project.program();
    std::vector<Match> matches = matches_of(project, query);
    std::ranges::stable_sort(matches, {}, [&](const Match& match) {
        return std::tuple(match.quality, program.is_library(match.cls), match.feature != nullptr, match.name.size(),
                          match.name);
    });
    matches.resize(std::min(matches.size(), limit));
    std::vector<Declaration> found;
    found.reserve(matches.size());
    for (const Match& match : matches) {
        found.push_back(match.feature != nullptr ? declaration_of(program, *match.feature)
                                                 : declaration_of(program, match.cls));
    }
    return found;
}

} // namespace lens::ide
