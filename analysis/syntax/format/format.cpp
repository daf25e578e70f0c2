#include "syntax/format/format.h"

#include "syntax/format/placement.h"
#include "syntax/read/parse.h"
#include "text/layout.h"
#include "text/utf8.h"

#include <algorithm>

namespace lens::syntax {
namespace {

/// Those that the gap has come first, so that a file with mixed line ends keeps them.
std::string line_ends_for(std::string_view gap, std::uint32_t count, std::string_view usual) {
    std::string ends;
    for (std::size_t at = 0; count > 0; --count) {
        at = std::min(gap.find_first_of("\r\n", at), gap.size());
        const std::string_view own = gap.substr(at, gap.substr(at).starts_with("\r\n") ? 2 : 1);
        ends += own.empty() ? usual : own;
        at += own.size();
    }
    return ends;
}

/// Without what the two texts share at either end, so that a caret beside it stays where it is.
void add_edit(std::string_view text, text::Range range, std::string_view wanted, std::vector<text::Edit>& edits) {
    std::string_view present = slice(text, range);
    const std::size_t line = present.find_last_of('\n') + 1;
    if (wanted.starts_with(present.substr(0, line))) {
        range.start += static_cast<text::Offset>(line);
        present.remove_prefix(line);
        wanted.remove_prefix(line);
    }
    if (present != wanted) {
        edits.push_back({.range = range, .new_text = std::string(wanted)});
    }
}

/// Both in the default dialect, whatever the class is read in.
bool reads_the_same(const ClassSyntax& before, const std::string& text) {
    const std::shared_ptr<const ClassSyntax> old = parse(before.text);
    const std::shared_ptr<const ClassSyntax> now = parse(text);
    const auto print_of = [](const PlacedTree& placed) { return placed.tree ? placed.tree->fingerprint() : 0; };
    return old->interface_fingerprint == now->interface_fingerprint && old->errors.size() == now->errors.size() &&
           print_of(old->invariant) == print_of(now->invariant) &&
           std::ranges::equal(old->features, now->features, {}, print_of, print_of);
}

} // namespace

std::optional<std::vector<text::Edit>> format(const ClassSyntax& syntax) {
    const std::string_view text = syntax.text;
    const std::vector<Piece> pieces = syntax.errors.empty() ? pieces_of(syntax) : std::vector<Piece>();
    const std::vector<Placement> placements = placements_of(pieces);
    const std::string_view line_end = text::line_end_of(text);
    std::vector<text::Edit> edits;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const text::Range gap{index == 0 ? 0 : pieces[index - 1].range.end, pieces[index].range.start};
        const auto [breaks, level, is_aligned] = placements[index];
        if (breaks > 0) {
            add_edit(text, gap,
                     line_ends_for(slice(text, gap), index == 0 ? 0 : breaks, line_end) + std::string(level, '\t'),
                     edits);
        } else if (const std::optional<std::string_view> space = space_between(pieces[index - 1], pieces[index]);
                   space && !is_aligned) {
            add_edit(text, gap, *space, edits);
        }
    }
    if (!pieces.empty()) {
        const text::Range rest{pieces.back().range.end, static_cast<text::Offset>(text.size())};
        add_edit(text, rest, line_ends_for(slice(text, rest), 1, line_end), edits);
    }
    if (!edits.empty() && !reads_the_same(syntax, text::apply_edits(text, edits))) {
        return std::nullopt;
    }
    return edits;
}

std::vector<text::Edit> indent_around(const ClassSyntax& syntax, text::Offset caret) {
    const std::string_view text = syntax.text;
    const text::Range line = text::line_around(text, caret);
    std::vector<Piece> pieces = pieces_of(syntax);
    auto next = std::ranges::find_if(pieces, [&](const Piece& piece) { return piece.range.end > line.start; });
    if (next != pieces.end() && next->range.start < line.start) {
        return {};
    }
    const auto position = static_cast<std::size_t>(next - pieces.begin());
    if (next == pieces.end() || next->range.start > line.end) {
        // A name stands in for what is going to be typed.
        const Token name{.kind = TokenKind::word, .range = {line.end, line.end}, .text = "name"};
        pieces.insert(next, {name, Part::operand, 1, position == 0 ? 0 : pieces[position - 1].level});
    }
    const std::vector<Placement> placements = placements_of(pieces);
    std::size_t previous = position == 0 ? 0 : position - 1;
    while (previous > 0 && pieces[previous].breaks == 0) {
        --previous;
    }
    std::vector<text::Edit> edits;
    for (const std::size_t index : previous < position ? std::vector{previous, position} : std::vector{position}) {
        const text::Offset start = pieces[index].range.start;
        add_edit(text, {text::line_around(text, start).start, start}, std::string(placements[index].level, '\t'),
                 edits);
    }
    // A line that was left empty does not keep the indentation that it was given.
    const text::Offset line_end = text.substr(0, line.start).ends_with("\r\n") ? 2 : 1;
    if (const text::Range above = text::line_around(text, line.start - std::min(line.start, line_end));
        line.start > 0 && !above.empty() && text::indentation_at(text, above.start).size() == above.size()) {
        edits.insert(edits.end(), {.range = above, .new_text = ""});
    }
    return edits;
}

} // namespace lens::syntax
