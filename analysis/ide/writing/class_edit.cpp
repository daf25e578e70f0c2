#include "ide/writing/class_edit.h"

#include "syntax/lex/comments.h"
#include "syntax/lex/lexer.h"
#include "text/layout.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::ide {
namespace {

using syntax::ClassSyntax;

/// `standard` has tabs and line feeds.
text::Edit insertion(const ClassSyntax& syntax, text::Offset at, const std::string& standard) {
    const std::string unit = text::indentation_unit_of(syntax.text);
    const std::string line_end(text::line_end_of(syntax.text));
    return {.range = {at, at}, .new_text = absl::StrReplaceAll(standard, {{"\t", unit}, {"\n", line_end}})};
}

/// Past a semicolon and a comment that follow on its line.
text::Offset end_of_line_at(const ClassSyntax& syntax, text::Offset offset) {
    const text::Offset end = text::line_around(syntax.text, offset).end;
    syntax::Token next = syntax::token_after(syntax.text, offset);
    if (next.is(";") && next.range.end <= end) {
        offset = next.range.end;
        next = syntax::token_after(syntax.text, offset);
    }
    return !next || next.range.start > end ? end : offset;
}

text::Offset end_of(const ClassSyntax& syntax, const syntax::FeatureSyntax& feature) {
    return end_of_line_at(syntax, std::max(feature.range.end, syntax::header_comment_range(syntax, feature).end));
}

text::Offset end_of_header(const ClassSyntax& syntax) {
    syntax::Token last;
    for (syntax::Token token = syntax::token_after(syntax.text, syntax.header.name.range.start);
         token && token.range.start < syntax.end.start; token = syntax::token_after(syntax.text, token.range.end)) {
        if (token.is_any({"invariant", "note"})) {
            break;
        }
        last = token;
    }
    return end_of_line_at(syntax, last.range.end);
}

std::string text_of(const NewFeature& feature) {
    std::string text = fmt::format("\n\n\t{}", feature.signature);
    text += feature.comment.empty() ? "" : fmt::format("\n\t\t\t-- {}", feature.comment);
    if (!feature.instructions) {
        return text;
    }
    text += "\n\t\tdo";
    for (const std::string& instruction : *feature.instructions) {
        text += "\n\t\t\t" + instruction;
    }
    text += feature.postconditions.empty()
                ? ""
                : fmt::format("\n\t\tensure\n\t\t\t{}", fmt::join(feature.postconditions, "\n\t\t\t"));
    return text + "\n\t\tend";
}

/// Where the heading ends: after the name, its generics and an `obsolete` message.
text::Offset end_of_heading(const ClassSyntax& syntax) {
    text::Offset end = syntax.header.name.range.end;
    int depth = 0;
    for (syntax::Token token = syntax::token_after(syntax.text, end); token && (depth > 0 || token.is("["));
         token = syntax::token_after(syntax.text, end)) {
        depth += static_cast<int>(token.is("[")) - static_cast<int>(token.is("]"));
        end = token.range.end;
    }
    return end_of_line_at(syntax, syntax.header.obsolete ? syntax.header.obsolete.range().end : end);
}

} // namespace

text::Edit features_added(const ClassSyntax& syntax, std::string_view heading, std::span<const NewFeature> features) {
    std::string text = fmt::format("\n\nfeature {}", heading);
    for (const NewFeature& feature : features) {
        text += text_of(feature);
    }
    return insertion(syntax, syntax.features.empty() ? end_of_header(syntax) : end_of(syntax, syntax.features.back()),
                     text);
}

text::Edit feature_added_after(const ClassSyntax& syntax, const syntax::FeatureSyntax& earlier,
                               const NewFeature& feature) {
    return insertion(syntax, end_of(syntax, earlier), text_of(feature));
}

text::Edit redefinition_listed(const ClassSyntax& syntax, const syntax::Parent* parent, std::string_view name) {
    const std::string clause = fmt::format("\n\t\tredefine\n\t\t\t{}", name);
    if (parent == nullptr) {
        return insertion(syntax, end_of_heading(syntax), "\n\ninherit\n\tANY" + clause + "\n\t\tend");
    }
    if (!parent->redefines.empty()) {
        return insertion(syntax, parent->redefines.back().range.end, fmt::format(", {}", name));
    }
    syntax::Token last = {.range = parent->type.range()};
    syntax::Token next = syntax::token_after(syntax.text, last.range.end);
    if (next.range.start >= parent->range.end || next.is(";")) {
        return insertion(syntax, last.range.end, clause + "\n\t\tend");
    }
    for (; next && !next.is_any({"select", "end"}); next = syntax::token_after(syntax.text, next.range.end)) {
        last = next;
    }
    return insertion(syntax, end_of_line_at(syntax, last.range.end), clause);
}

} // namespace lens::ide
