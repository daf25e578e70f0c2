#include "cli/finding_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace lens::cli {
namespace {

using workspace::SourceFile;

constexpr std::size_t tab_width = 4;
/// In bytes: how much of a long line is shown before the marked part, and from its start.
constexpr text::Offset max_before = 100;
constexpr text::Offset max_after = 140;
constexpr std::size_t max_fix_lines = 8;

Tone tone_of(checks::Severity severity) {
    return std::array{Tone::cyan, Tone::blue, Tone::yellow, Tone::red}.at(static_cast<std::size_t>(severity));
}

bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

text::Offset character_start(std::string_view text, text::Offset offset) {
    while (offset > 0 && offset < text.size() && continues_character(text[offset])) {
        --offset;
    }
    return offset;
}

/// A line as it is shown, with its tabs spelled out so that the marks below it line up on any terminal.
struct ShownLine {
    std::string text;
    std::size_t width = 0;

    void add(std::string_view part) {
        for (const char byte : text::printable(part)) {
            const std::size_t blanks = tab_width - (width % tab_width);
            text.append(byte == '\t' ? blanks : 1, byte == '\t' ? ' ' : byte);
            width += byte == '\t' ? blanks : static_cast<std::size_t>(!continues_character(byte));
        }
    }
};

std::string gutter(std::string_view label, char edge, Style style) {
    return style(Tone::faint, fmt::format("{:>5} {}", label, edge));
}

std::string excerpt(const SourceFile& file, text::Range range, Tone tone, Style style) {
    const std::string_view text = file.text();
    const std::uint32_t number = file.lines().line_of(range.start);
    const text::Range line = file.lines().line_range(number);
    if (line.empty()) {
        return "";
    }
    const text::Offset start = std::min(range.start, line.end);
    const text::Offset from = character_start(text, start - std::min(start - line.start, max_before));
    const text::Offset to = character_start(text, std::min(line.end, start + max_after));
    const text::Offset end = std::clamp(range.end, start, to);

    ShownLine shown;
    shown.add(from > line.start ? "..." : "");
    shown.add(text::slice(text, {from, start}));
    const std::size_t indent = shown.width;
    shown.add(text::slice(text, {start, end}));
    const std::string marks = '^' + std::string(std::max(shown.width, indent + 1) - indent - 1, '~');
    shown.add(text::slice(text, {end, to}));
    shown.add(to < line.end ? "..." : "");
    return fmt::format("{} {}\n{} {}{}\n", gutter(std::to_string(number + 1), '|', style), shown.text,
                       gutter("", '|', style), std::string(indent, ' '), style(tone, marks));
}

std::vector<std::string> lines_of(std::string_view text) {
    const text::LineIndex index(text);
    std::vector<std::string> lines;
    lines.reserve(index.line_count());
    for (std::uint32_t line = 0; line < index.line_count(); ++line) {
        lines.emplace_back(slice(text, index.line_range(line)));
    }
    return lines;
}

/// The lines that an edit removes and those that it adds.
std::string preview(const SourceFile& file, const text::Edit& edit, Style style) {
    const text::LineIndex& index = file.lines();
    const text::Range around{index.line_range(index.line_of(edit.range.start)).start,
                             std::max(index.line_range(index.line_of(edit.range.end)).end, edit.range.end)};
    std::string changed(slice(file.text(), around));
    std::vector<std::string> removed = lines_of(changed);
    changed.replace(edit.range.start - around.start, edit.range.size(), edit.new_text);
    std::vector<std::string> added = lines_of(changed);
    while (!removed.empty() && !added.empty() && removed.back() == added.back()) {
        removed.pop_back();
        added.pop_back();
    }
    const auto [first_removed, first_added] = std::ranges::mismatch(removed, added);

    std::string result;
    const auto show = [&](auto line, auto end, char edge, Tone tone) {
        for (std::size_t count = 0; line != end && count < max_fix_lines; ++line, ++count) {
            ShownLine shown;
            shown.add(std::string_view(*line).substr(0, character_start(*line, max_before + max_after)));
            result += fmt::format("{} {}\n", gutter("", edge, style), style(tone, shown.text));
        }
    };
    show(first_removed, removed.end(), '-', Tone::faint);
    show(first_added, added.end(), '+', Tone::green);
    return result;
}

std::string fix_text(const workspace::Workspace& workspace, const checks::Finding& finding, const checks::Fix& fix,
                     Style style) {
    const std::string_view label = &fix == &finding.fixes.front() ? "fix:" : "or:";
    std::string result = fmt::format("  {} {}\n", style(Tone::green, label), text::printable(fix.title));
    if (!fix.preferred) {
        return result;
    }
    for (const auto& [path, edit] : fix.edits) {
        const auto file = workspace.file(path);
        if (path != finding.file) {
            result += fmt::format("{} in {}\n", gutter("", '|', style), shown_place(*file, edit.range.start));
        }
        result += preview(*file, edit, style);
    }
    return result;
}

} // namespace

text::Position shown_position(const SourceFile& file, text::Offset offset) {
    const text::Position position = file.lines().position_of(offset, text::ColumnUnit::characters);
    return {position.line + 1, position.column + 1};
}

std::string shown_place(const SourceFile& file, text::Offset offset) {
    const auto [line, column] = shown_position(file, offset);
    return fmt::format("{}:{}:{}", text::printable(shown_path(file.path())), line, column);
}

std::string finding_text(const workspace::Workspace& workspace, const checks::Finding& finding, Style style) {
    const auto file = workspace.file(finding.file);
    const Tone tone = tone_of(finding.severity);
    std::string result =
        fmt::format("{} {} {} [{}]\n", style(Tone::strong, shown_place(*file, finding.range.start) + ':'),
                    style(tone, std::string(name_of(finding.severity)) + ':'),
                    style(Tone::strong, text::printable(finding.message)), name_of(finding.code));
    result += excerpt(*file, finding.range, tone, style);
    for (const checks::Related& related : finding.related) {
        const auto other = workspace.file(related.file);
        result += fmt::format("{}: {} {}\n", shown_place(*other, related.range.start), style(Tone::cyan, "note:"),
                              text::printable(related.message));
        if (related.file != finding.file || related.range != finding.range) {
            result += excerpt(*other, related.range, Tone::cyan, style);
        }
    }
    for (const checks::Fix& fix : finding.fixes) {
        result += fix_text(workspace, finding, fix, style);
    }
    return result + '\n';
}

} // namespace lens::cli
