#include "ide/editing/semantic_tokens.h"

#include "base/cancellation.h"
#include "ide/core/describe.h"
#include "syntax/lex/lexer.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

SemanticToken token_of(const model::Program& program, const Occurrence& occurrence) {
    const Entity& entity = occurrence.entity;
    SemanticToken token{.range = occurrence.range,
                        .kind = entity.kind,
                        .declaration = occurrence.role == Role::declaration || occurrence.role == Role::new_name,
                        .written = occurrence.role == Role::write};
    if (entity.feature != nullptr) {
        token.deferred = entity.feature->is_deferred();
        token.obsolete = is_obsolete(program, *entity.feature);
    } else if (entity.kind == NameKind::class_name) {
        token.deferred = program.is_deferred(entity.cls);
    }
    return token;
}

} // namespace

std::vector<SemanticToken> semantic_tokens(const Project& project, std::string_view path,
                                           std::optional<text::Range> within) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(path);
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    const text::Range wanted = within.value_or(text::Range{.end = static_cast<text::Offset>(syntax.text.size())});
    const auto overlaps = [&](text::Range range) { return range.start < wanted.end && wanted.start < range.end; };

    std::vector<SemanticToken> tokens;
    const auto add = [&](std::span<const Occurrence> occurrences) {
        for (const Occurrence& occurrence : occurrences) {
            if (syntax::is_identifier(text::slice(syntax.text, occurrence.range)) && !occurrence.name.empty() &&
                wanted.contains(occurrence.range.start)) {
                tokens.push_back(token_of(program, occurrence));
            }
        }
    };
    add(header_occurrences(program, cls));
    for (const syntax::FeatureSyntax& feature : syntax.features) {
        if (overlaps(feature.range)) {
            poll_cancellation();
            add(occurrences_in(program, site_of(program, cls, feature)));
        }
    }
    if (overlaps(syntax.invariant.range)) {
        add(occurrences_in(program, invariant_site(program, cls)));
    }
    std::ranges::stable_sort(tokens, {}, &SemanticToken::range);
    tokens.erase(std::ranges::unique(tokens, {}, &SemanticToken::range).begin(), tokens.end());
    return tokens;
}

} // namespace lens::ide
