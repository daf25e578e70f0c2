#include "syntax/format/pieces.h"

#include "syntax/tree/walk.h"
#include "text/layout.h"
#include "text/utf8.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lens::syntax {
namespace {

absl::flat_hash_set<text::Offset> starts_of_names(const ClassSyntax& syntax) {
    absl::flat_hash_set<text::Offset> starts;
    const auto add = [&](const PlacedTree& tree) {
        for_each_node(tree.root(), [&](Node node) {
            if (node.is(Kind::name) && !tree.tree->broken()) {
                starts.insert(tree.range_of(node).start);
            }
        });
    };
    std::ranges::for_each(syntax.features, add);
    add(syntax.invariant);
    return starts;
}

Part part_of_word(const Token& word, const Piece* before, bool is_name) {
    if (word.is_any({"and", "or", "xor", "implies", "as"}) ||
        (before != nullptr && ((before->is("and") && word.is("then")) || (before->is("or") && word.is("else"))))) {
        return Part::infix;
    }
    if (is_name || word.is_any({"current", "result", "void", "true", "false", "precursor", "retry"}) ||
        (before != nullptr && before->is("."))) {
        return Part::operand;
    }
    if (word.is_any({"is", "assign"})) {
        return before != nullptr && (before->part == Part::operand || before->part == Part::closer) ? Part::infix
                                                                                                    : Part::operand;
    }
    if (word.is_any({"not", "old", "like", "agent", "attached", "detachable", "infix", "prefix"})) {
        return Part::prefix;
    }
    return is_keyword(word.text) || word.is("indexing") || word.is("creation") ? Part::keyword : Part::operand;
}

Part part_of_sign(const Token& sign, const Piece* before) {
    if (sign.is_any({"(", "[", "{", "<<", "⟳"})) {
        return Part::opener;
    }
    if (sign.is_any({")", "]", "}", ">>", "⟲"})) {
        return Part::closer;
    }
    if (sign.is("?")) {
        return before != nullptr && before->is(":") ? Part::prefix : Part::operand;
    }
    if (sign.is_any({",", ";", ":", ".", ":=", "?=", "¦"})) {
        return Part::infix;
    }
    const bool has_left = before != nullptr && (before->part == Part::operand || before->is("end") ||
                                                (before->part == Part::closer && !before->is("}")));
    return has_left && !sign.is_any({"∀", "∃", "¬", "$", "!"}) ? Part::infix : Part::prefix;
}

/// A real number such as `1.5e-3` is several tokens to the lexer.
Token whole_number(std::string_view text, Token number) {
    text::Offset end = number.range.end;
    const auto has_digit = [&](text::Offset at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
    const auto take_word = [&] {
        for (++end; end < text.size() && is_word_character(text[end]); ++end) {
        }
    };
    if (text.substr(end).starts_with('.') && !text.substr(end).starts_with("..")) {
        take_word();
    }
    if ((text[end - 1] == 'e' || text[end - 1] == 'E') && end < text.size() && (text[end] == '-' || text[end] == '+') &&
        has_digit(end + 1)) {
        take_word();
    }
    number.range.end = end;
    number.text = slice(text, number.range);
    return number;
}

std::uint32_t breaks_in(std::string_view gap) {
    std::uint32_t count = 0;
    for (std::size_t at = 0; at < gap.size(); ++at) {
        count += text::is_line_end(gap[at]) && !gap.substr(at).starts_with("\r\n") ? 1 : 0;
    }
    return count;
}

} // namespace

std::vector<Piece> pieces_of(const ClassSyntax& syntax) {
    constexpr unsigned tab_width = 4;
    const std::string_view text = syntax.text;
    const std::string unit = text::indentation_unit_of(text);
    const auto width = static_cast<unsigned>(unit == "\t" ? tab_width : unit.size());
    const absl::flat_hash_set<text::Offset> names = starts_of_names(syntax);
    std::vector<Piece> pieces;
    std::optional<Piece> code;
    text::Offset end = 0;
    for (Token token = token_or_comment_after(text, 0); token; token = token_or_comment_after(text, end)) {
        Piece piece{token.kind == TokenKind::number ? whole_number(text, token) : token};
        const Piece* before = code ? &*code : nullptr;
        if (token.kind == TokenKind::comment) {
            piece.part = Part::comment;
        } else if (token.kind == TokenKind::word) {
            piece.part = part_of_word(token, before, names.contains(token.range.start) && !is_reserved(token.text));
        } else if (token.kind == TokenKind::sign) {
            piece.part = part_of_sign(token, before);
        }
        piece.breaks = pieces.empty() ? 1 : breaks_in(text.substr(end, token.range.start - end));
        piece.level =
            piece.breaks > 0 ? (indentation_of_line(text, token.range.start) + width - 1) / width : pieces.back().level;
        end = piece.range.end;
        code = piece.part == Part::comment ? code : piece;
        pieces.push_back(piece);
    }
    return pieces;
}

std::optional<std::string_view> space_between(const Piece& left, const Piece& right) {
    const auto is_operator = [](const Piece& piece) {
        return piece.kind == TokenKind::sign && piece.part != Part::opener && piece.part != Part::closer &&
               !piece.is_any({",", ";", ":", ":="});
    };
    const auto is_odd = [](const Piece& piece) { return piece.is_any({"<<", ">>", "..", "!", "|..|"}); };
    if (right.part == Part::comment) {
        return left.range.end == right.range.start ? std::optional(" ") : std::nullopt;
    }
    if (right.is_any({",", ";", ")", "]", "}"}) || left.is_any({"(", "[", "{"})) {
        return "";
    }
    if ((is_operator(left) && is_operator(right)) || (!left.is_any({",", ":="}) && (is_odd(left) || is_odd(right)))) {
        return std::nullopt;
    }
    if (left.is(".") || right.is(".")) {
        const bool near_number = left.kind == TokenKind::number || right.kind == TokenKind::number;
        return near_number || (right.is(".") && left.part != Part::operand && left.part != Part::closer)
                   ? std::nullopt
                   : std::optional("");
    }
    if (right.is(":") || (left.is(";") && left.breaks > 0)) {
        return "";
    }
    return is_operator(left) && (left.part == Part::prefix || left.is("?")) ? std::nullopt : std::optional(" ");
}

} // namespace lens::syntax
