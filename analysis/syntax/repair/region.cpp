#include "syntax/repair/region.h"

#include "text/layout.h"

namespace lens::syntax {
namespace {

bool starts_body(const Token& token) {
    return token.is_any({"do", "once", "deferred", "external", "attribute"});
}

/// Whether a line that starts with `token`, indented by `indentation`, is no longer part of the feature.
bool ends_feature(std::string_view text, const RecoveryRegion& feature, const Token& token, unsigned indentation) {
    if (indentation > feature.indentation) {
        return false;
    }
    if (continues_line(token)) {
        const bool is_outdented = indentation < feature.indentation || (indentation == 0 && !token.is("note"));
        return is_outdented && starts_tail(text, token);
    }
    // An instruction in the margin is a common way to mark a temporary one.
    return indentation > 0 || feature.indentation == 0;
}

/// A verbatim string that lacks its end runs on to the end of the next one, and so holds the opener of that one.
Token without_runaway(std::string_view text, Token token) {
    if (token.kind == TokenKind::string && text::line_around(text, token.range.start).end < token.range.end) {
        const std::string_view inner = token.text.substr(1);
        if (inner.find("\"[\n") != std::string_view::npos || inner.find("\"[\r") != std::string_view::npos) {
            token.range.end = text::line_around(text, token.range.start).end;
        }
    }
    return token;
}

} // namespace

RecoveryRegion header_region(std::string_view text) {
    return {.role = RecoveryRegion::Role::header,
            .range = {.start = token_after(text, 0).range.start,
                      .end = first_of(text, first_of(text, 0, {"class"}).range.end, {"feature"}).range.start}};
}

RecoveryRegion region_from(std::string_view text, const Token& first, unsigned usual_indentation) {
    const auto size = static_cast<text::Offset>(text.size());
    const unsigned own = indentation_of_line(text, first.range.start);
    RecoveryRegion region{.range = {.start = first.range.start, .end = size},
                          .indentation = own == 0 ? usual_indentation : own};
    if (starts_tail(text, first)) {
        return {.role = RecoveryRegion::Role::tail, .range = region.range};
    }
    bool is_laid_out = true;
    // Synonyms often have a line each.
    bool is_in_names = !first.is("feature");
    bool follows_comma = false;
    for (Token token = token_after(text, first.range.end); token;
         token = token_after(text, without_runaway(text, token).range.end)) {
        const std::optional<unsigned> indentation =
            is_in_names && follows_comma ? std::nullopt : indentation_before(text, token.range.start);
        follows_comma = token.is(",");
        is_in_names = is_in_names && (follows_comma || starts_feature(token));
        if (starts_clause(text, token) ||
            (indentation &&
             (first.is("feature") || (is_laid_out && ends_feature(text, region, token, *indentation))))) {
            region.range.end = token.range.start;
            break;
        }
        if (indentation && !region.body_indentation && starts_body(token)) {
            region.body_indentation = indentation;
        }
        if (indentation == 0U && region.indentation == 0 &&
            (starts_body(token) || token.is_any({"require", "local"}))) {
            is_laid_out = false;
        }
    }
    return region;
}

bool starts_tail(std::string_view text, Token token) {
    if (token.is(";")) {
        token = token_after(text, token.range.end);
    }
    if (token.is_any({"note", "indexing"})) {
        const Token later = first_of(text, token.range.end,
                                     {"feature", "do", "once", "deferred", "external", "attribute", "invariant"});
        return !later || later.is("invariant");
    }
    if (token.is("invariant")) {
        return !first_of(text, token.range.end, {"feature"});
    }
    return !token || is_last_end(text, token);
}

bool starts_clause(std::string_view text, const Token& token) {
    return token.is("feature") && !(token_after(text, token.range.end).is("{") &&
                                    token_after(text, first_of(text, token.range.end, {"}"}).range.end).is("."));
}

bool starts_feature(const Token& token) {
    return token.is("frozen") || (token.kind == TokenKind::word && !is_reserved(token.text) &&
                                  !token.is_any({"assign", "attribute", "indexing", "is", "note"}));
}

bool continues_line(const Token& token) {
    if (token.kind == TokenKind::sign) {
        return !token.is_any({"(", "[", "{", "!", "∀", "∃", "⟳"});
    }
    return starts_body(token) ||
           token.is_any({"alias",  "all",      "and",      "as",       "assign",    "else",    "elseif", "end",
                         "ensure", "export",   "implies",  "indexing", "invariant", "is",      "local",  "loop",
                         "note",   "obsolete", "or",       "redefine", "rename",    "require", "rescue", "select",
                         "some",   "then",     "undefine", "until",    "variant",   "when",    "xor"});
}

bool is_last_end(std::string_view text, const Token& token) {
    return token.is("end") && !first_of(text, token.range.end, {"end"});
}

} // namespace lens::syntax
