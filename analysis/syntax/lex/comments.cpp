#include "syntax/lex/comments.h"

#include "syntax/lex/lexer.h"

#include <algorithm>

namespace lens::syntax {

std::vector<text::Range> comments_in(std::string_view text) {
    return comments_in(text, {.start = 0, .end = static_cast<text::Offset>(text.size())});
}

std::vector<text::Range> comments_in(std::string_view text, text::Range range) {
    std::vector<text::Range> comments;
    for (Token token = token_or_comment_after(text, range.start); token && token.range.start < range.end;
         token = token_or_comment_after(text, token.range.end)) {
        if (token.kind == TokenKind::comment) {
            comments.push_back(token.range);
        }
    }
    return comments;
}

text::Range header_comment_range(const ClassSyntax& syntax, const FeatureSyntax& feature) {
    text::Offset end = feature.range.start;
    for (const Slot slot : {Slot::names, Slot::arguments, Slot::type, Slot::assigner, Slot::value}) {
        end = std::max(end, feature.range_of(feature.root()[slot]).end);
    }
    Token token = token_or_comment_after(syntax.text, end);
    if (token.is_any({"is", ";"})) {
        end = token.range.end;
        token = token_or_comment_after(syntax.text, end);
    }
    text::Range range{.start = end, .end = end};
    for (; token.kind == TokenKind::comment; token = token_or_comment_after(syntax.text, range.end)) {
        // After an attribute, a comment beyond an empty line is about what follows.
        const std::string_view gap = text::slice(syntax.text, {.start = range.end, .end = token.range.start});
        if (!feature.range.contains(token.range) &&
            std::max(std::ranges::count(gap, '\n'), std::ranges::count(gap, '\r')) > 1) {
            break;
        }
        range = {.start = range.empty() ? token.range.start : range.start, .end = token.range.end};
    }
    return range;
}

std::string header_comment(const ClassSyntax& syntax, const FeatureSyntax& feature) {
    std::string comment;
    for (const text::Range range : comments_in(syntax.text, header_comment_range(syntax, feature))) {
        std::string_view line = text::slice(syntax.text, range).substr(2);
        line.remove_prefix(line.starts_with(' ') ? 1 : 0);
        comment.append(comment.empty() ? "" : "\n").append(line.substr(0, line.find_last_not_of(" \t") + 1));
    }
    return comment;
}

} // namespace lens::syntax
