#include "ide/editing/ranges.h"

#include "syntax/lex/comments.h"
#include "syntax/lex/lexer.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;

constexpr std::string_view blanks = " \t\r\n";

bool is_foldable(Kind kind) {
    switch (kind) {
    case Kind::feature:
    case Kind::notes:
    case Kind::precondition:
    case Kind::postcondition:
    case Kind::invariant:
    case Kind::locals:
    case Kind::do_body:
    case Kind::once_body:
    case Kind::attribute_body:
    case Kind::rescue:
    case Kind::conditional:
    case Kind::inspect:
    case Kind::when:
    case Kind::loop:
    case Kind::check:
    case Kind::debug:
    case Kind::separate_block:
    case Kind::string:
    case Kind::manifest_array:
    case Kind::quantifier:
        return true;
    default:
        return false;
    }
}

text::Range without_end(std::string_view text, text::Range range) {
    constexpr std::string_view keyword = "end";
    std::string_view part = text::slice(text, range);
    if (part.size() > keyword.size() && syntax::equals_word(part.substr(part.size() - keyword.size()), keyword) &&
        blanks.find(part[part.size() - keyword.size() - 1]) != std::string_view::npos) {
        part.remove_suffix(keyword.size());
    }
    return {.start = range.start, .end = range.start + static_cast<text::Offset>(part.find_last_not_of(blanks) + 1)};
}

void add_folds(std::string_view text, const syntax::PlacedTree& tree, Node node, std::vector<Fold>& folds) {
    if (is_foldable(node.kind())) {
        // The `end` of a body's last instruction is not the body's own, and folds with it.
        const bool closed = node.is(Kind::feature) || (node.kind() >= Kind::conditional && !node.is(Kind::when));
        folds.push_back({.range = closed ? without_end(text, tree.range_of(node)) : tree.range_of(node)});
    }
    for (const Node child : node) {
        add_folds(text, tree, child, folds);
    }
}

void add_header_folds(const syntax::ClassSyntax& syntax, std::vector<Fold>& folds) {
    const syntax::ClassHeader& header = syntax.header;
    for (const syntax::Parent& parent : header.parents) {
        folds.push_back({.range = without_end(syntax.text, parent.range)});
    }
    for (const syntax::CreationClause& clause : header.creators) {
        folds.push_back({.range = clause.range});
    }
    // The notes before the class and those after it, each from the keyword before its first entry.
    const auto split =
        std::ranges::find_if(header.notes, [&](Node entry) { return header.name.range < entry.range(); });
    for (const auto notes : {std::span(header.notes.begin(), split), std::span(split, header.notes.end())}) {
        if (!notes.empty() && notes.front().range().start > 0) {
            const std::size_t keyword = syntax.text.find_last_not_of(blanks, notes.front().range().start - 1);
            folds.push_back({.range = {.start = static_cast<text::Offset>(keyword), .end = notes.back().range().end}});
        }
    }
}

void add_comment_folds(std::string_view text, const text::LineIndex& lines, std::vector<Fold>& folds) {
    std::uint32_t last_line = 0;
    bool open = false;
    for (const text::Range comment : syntax::comments_in(text)) {
        const std::uint32_t line = lines.line_of(comment.start);
        const bool alone = text.find_first_not_of(blanks, lines.line_range(line).start) == comment.start;
        if (alone && open && line == last_line + 1) {
            folds.back().range.end = comment.end;
        } else if (alone) {
            folds.push_back({.range = comment, .kind = Fold::Kind::comment});
        }
        open = alone;
        last_line = line;
    }
}

void add_path(const syntax::PlacedTree& tree, Node root, text::Offset offset, std::vector<text::Range>& ranges) {
    if (tree.range.touches(offset)) {
        for (const Node node : syntax::path_to(root, offset - tree.range.start)) {
            ranges.push_back(tree.range_of(node));
        }
    }
}

} // namespace

std::vector<Fold> folding_ranges(const Project& project, std::string_view path) {
    const syntax::ClassSyntax& syntax = project.program().syntax(project.program().class_of_file(path));
    const text::LineIndex lines(syntax.text);
    std::vector<Fold> folds;
    add_header_folds(syntax, folds);
    for (const syntax::FeatureClause& clause : syntax.clauses) {
        folds.push_back({.range = clause.range, .kind = Fold::Kind::region});
    }
    for (const syntax::FeatureSyntax& feature : syntax.features) {
        add_folds(syntax.text, feature, feature.root(), folds);
    }
    add_folds(syntax.text, syntax.invariant, syntax.invariant.root(), folds);
    add_comment_folds(syntax.text, lines, folds);

    const auto first_line = [&](const Fold& fold) { return lines.line_of(fold.range.start); };
    std::erase_if(folds, [&](const Fold& fold) { return lines.line_of(fold.range.end) <= first_line(fold); });
    std::ranges::stable_sort(folds, {}, first_line);
    folds.erase(std::ranges::unique(folds, {}, first_line).begin(), folds.end());
    return folds;
}

std::vector<text::Range> selection_ranges(const Project& project, const Place& place) {
    const syntax::ClassSyntax& syntax = project.program().syntax(project.program().class_of_file(place.path));
    const std::string& text = syntax.text;
    const text::Range whole{.start = 0, .end = static_cast<text::Offset>(text.size())};
    const text::Offset offset = std::min(place.offset, whole.end);

    std::vector<text::Range> around;
    const syntax::PlacedTree header{.tree = syntax.header.tree, .range = whole};
    for (const syntax::Parent& parent : syntax.header.parents) {
        around.push_back(parent.range);
        add_path(header, parent.type, offset, around);
    }
    for (const syntax::CreationClause& clause : syntax.header.creators) {
        around.push_back(clause.range);
    }
    for (const Node entry : syntax.header.notes) {
        add_path(header, entry, offset, around);
    }
    for (const syntax::FeatureClause& clause : syntax.clauses) {
        around.push_back(clause.range);
    }
    const syntax::FeatureSyntax* feature = syntax.feature_at(offset);
    const syntax::PlacedTree& tree = feature != nullptr ? *feature : syntax.invariant;
    add_path(tree, tree.root(), offset, around);

    text::Range word{.start = offset, .end = offset};
    for (; word.start > 0 && syntax::is_word_character(text[word.start - 1]); --word.start) {
    }
    for (; word.end < whole.end && syntax::is_word_character(text[word.end]); ++word.end) {
    }
    around.push_back(word);

    std::vector<text::Range> ranges{whole};
    for (const text::Range range : around) {
        if (!range.empty() && range.touches(offset) && range != ranges.back() && ranges.back().contains(range)) {
            ranges.push_back(range);
        }
    }
    std::ranges::reverse(ranges);
    return ranges;
}

} // namespace lens::ide
