#include "checks/core/routine_edit.h"

#include "syntax/tree/walk.h"
#include "text/layout.h"

#include <absl/strings/match.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Node;
using syntax::Slot;
using text::Edit;
using text::Offset;
using text::Range;

Edit insertion(Offset at, std::string text) {
    return {.range = {.start = at, .end = at}, .new_text = std::move(text)};
}

Offset skipped(std::string_view text, Offset from, std::string_view characters) {
    return static_cast<Offset>(std::min(text.find_first_not_of(characters, from), text.size()));
}

/// Whether the line has no more code from `offset` on.
bool ends_line(std::string_view text, Offset offset) {
    const std::string_view rest = text.substr(skipped(text, offset, " \t;"));
    return rest.empty() || rest.front() == '\n' || rest.front() == '\r' || rest.starts_with("--");
}

/// The tree has the message of `obsolete` and not the keyword.
Offset start_of_obsolete(std::string_view text, Offset feature, Offset message) {
    constexpr std::string_view keyword = "obsolete";
    for (Offset at = message; at-- > feature;) {
        const Offset line = text::line_around(text, at).start;
        if (absl::StartsWithIgnoreCase({text.data() + at, text.size() - at}, {keyword.data(), keyword.size()}) &&
            text.substr(line, at - line).find("--") == std::string_view::npos) {
            return at;
        }
    }
    return message;
}

} // namespace

bool is_editable(const model::Program& program, const model::Declaration& declaration) {
    return !program.file(declaration.owner).read_only && !program.is_library(declaration.owner) &&
           !program.syntax(declaration).tree->broken();
}

std::string unused_name(const model::Program& program, const model::Declaration& routine, const std::string& wanted) {
    const auto is_taken = [&](Symbol name) {
        return program.feature_named(routine.owner, name) != nullptr ||
               any_node(program.syntax(routine).root(), [&](Node node) { return node.symbol() == name; });
    };
    std::string name = wanted;
    for (int number = 2; is_taken(Symbol(name)); ++number) {
        name = fmt::format("{}_{}", wanted, number);
    }
    return name;
}

RoutineEditor::RoutineEditor(const syntax::ClassSyntax& syntax, const syntax::FeatureSyntax& feature)
    : text_(syntax.text), feature_(feature) {
    // The routine's own lines tell both in most cases, which spares a pass over a long class.
    const std::string_view own = text::slice(text_, feature.range);
    line_end_ = text::line_end_of(own.find_first_of("\r\n") != std::string_view::npos ? own : text_);
    const std::string_view outer = text::indentation_at(text_, feature.range.start);
    const std::string_view inner = text::indentation_at(text_, start_of_first({Slot::body}));
    unit_ = inner.size() > outer.size() && inner.starts_with(outer) ? std::string(inner.substr(outer.size()))
                                                                    : text::indentation_unit_of(text_);
}

std::string_view RoutineEditor::written(Node node) const {
    return text::slice(text_, feature_.range_of(node));
}

bool RoutineEditor::starts_line(Offset offset) const {
    return text::line_around(text_, offset).start + text::indentation_at(text_, offset).size() >= offset;
}

Offset RoutineEditor::start_of_first(std::initializer_list<Slot> slots) const {
    Offset first = feature_.range.end;
    for (const Slot slot : slots) {
        if (const Node part = feature_.root()[slot]) {
            first = std::min(first, feature_.range_of(part).start);
        }
    }
    return first;
}

std::string RoutineEditor::listed(std::span<const std::string> words) const {
    // What is left beside the indentation and a word such as `modify:`.
    constexpr std::size_t width = 76;
    const std::string line_break =
        fmt::format("{0}{1}{2}{2}{2}", line_end_, text::indentation_at(text_, feature_.range.start), unit_);
    std::string list;
    std::size_t used = 0;
    for (const std::string& word : words) {
        if (!list.empty()) {
            const bool fits = used + word.size() + 2 <= width;
            list += fits ? ", " : "," + line_break;
            used = fits ? used + 2 : 0;
        }
        list += word;
        used += word.size();
    }
    return list;
}

Edit RoutineEditor::add_part(Offset before, std::string_view keyword, std::span<const std::string> items) const {
    if (!starts_line(before)) {
        return insertion(before, fmt::format("{} {} ", keyword, fmt::join(items, "; ")));
    }
    const std::string_view indentation = text::indentation_at(text_, before);
    std::string lines = fmt::format("{}{}{}", indentation, keyword, line_end_);
    for (const std::string& item : items) {
        lines += fmt::format("{}{}{}{}", indentation, unit_, item, line_end_);
    }
    return insertion(text::line_around(text_, before).start, std::move(lines));
}

Edit RoutineEditor::add_before(Offset start, std::span<const std::string> items) const {
    const std::string separator =
        starts_line(start) ? fmt::format("{}{}", line_end_, text::indentation_at(text_, start)) : "; ";
    return insertion(start, fmt::format("{}{}", fmt::join(items, separator), separator));
}

Edit RoutineEditor::add_before(Node instruction, const std::string& item) const {
    return add_before(feature_.range_of(instruction).start, std::span(&item, 1));
}

Edit RoutineEditor::add_after(Node instruction, const std::string& item) const {
    const Range range = feature_.range_of(instruction);
    if (!starts_line(range.start) || !ends_line(text_, range.end)) {
        return insertion(range.end, "; " + item);
    }
    return insertion(text::line_around(text_, range.end).end,
                     fmt::format("{}{}{}", line_end_, text::indentation_at(text_, range.start), item));
}

Edit RoutineEditor::add_items(Node part, std::span<const std::string> items) const {
    // Compilers take what follows a tag that has only a comment for its expression.
    const auto is_bare_tag = [](Node item) { return item.is(syntax::Kind::assertion) && !item[Slot::value]; };
    std::size_t position = part.size();
    while (position > 0 && is_bare_tag(part.child(position - 1))) {
        --position;
    }
    if (position < part.size()) {
        return add_before(feature_.range_of(part.child(position)).start, items);
    }
    const Range whole = feature_.range_of(part);
    const Range last = part.size() > 0 ? feature_.range_of(part.child(part.size() - 1)) : whole;
    if (!ends_line(text_, last.end)) {
        return insertion(last.end, fmt::format("{} {}", part.size() > 0 ? ";" : "", fmt::join(items, "; ")));
    }
    const std::string indentation = part.size() > 0 && starts_line(last.start)
                                        ? std::string(text::indentation_at(text_, last.start))
                                        : std::string(text::indentation_at(text_, whole.start)) + unit_;
    std::string lines;
    for (const std::string& item : items) {
        lines += fmt::format("{}{}{}", line_end_, indentation, item);
    }
    return insertion(text::line_around(text_, last.end).end, std::move(lines));
}

Edit RoutineEditor::add_preconditions(std::span<const std::string> items, Declared declared) const {
    if (const Node part = feature_.root()[Slot::precondition]) {
        return add_items(part, items);
    }
    return add_part(start_of_first({Slot::locals, Slot::body}),
                    declared == Declared::first ? "require" : "require else", items);
}

Edit RoutineEditor::add_postconditions(std::span<const std::string> items, Declared declared) const {
    if (const Node part = feature_.root()[Slot::postcondition]) {
        return add_items(part, items);
    }
    return add_part(start_of_first({Slot::only, Slot::rescue, Slot::end}),
                    declared == Declared::first ? "ensure" : "ensure then", items);
}

Edit RoutineEditor::add_note(const std::string& entry, std::string_view keyword) const {
    const Node routine = feature_.root();
    if (routine[Slot::notes]) {
        return add_items(routine[Slot::notes], std::span(&entry, 1));
    }
    // Compilers want the notes before `obsolete`.
    Offset before = start_of_first({Slot::obsolete, Slot::precondition, Slot::locals, Slot::body});
    if (routine[Slot::obsolete]) {
        before = start_of_obsolete(text_, feature_.range.start, before);
    }
    return add_part(before, keyword, std::span(&entry, 1));
}

Edit RoutineEditor::add_local(const std::string& declaration) const {
    const Node part = feature_.root()[Slot::locals];
    return part ? add_items(part, std::span(&declaration, 1))
                : add_part(start_of_first({Slot::body}), "local", std::span(&declaration, 1));
}

Edit RoutineEditor::insert_after(Node node, std::string text) const {
    return insertion(feature_.range_of(node).end, std::move(text));
}

Edit RoutineEditor::replace(Node node, std::string text) const {
    return {.range = feature_.range_of(node), .new_text = std::move(text)};
}

Edit RoutineEditor::remove_listed(Node list, Node item) const {
    Range range = feature_.range_of(item);
    for (std::size_t position = 0; position < list.size(); ++position) {
        if (list.child(position) == item && position > 0) {
            range.start = feature_.range_of(list.child(position - 1)).end;
        } else if (list.child(position) == item) {
            range.end = feature_.range_of(list.child(1)).start;
        }
    }
    return {.range = range, .new_text = {}};
}

Edit RoutineEditor::remove(Node node) const {
    Range range = feature_.range_of(node);
    range.end = skipped(text_, range.end, " \t;");
    if (starts_line(range.start) && range.end == text::line_around(text_, range.end).end) {
        range.start = text::line_around(text_, range.start).start;
        range.end += text_.substr(range.end).starts_with("\r\n") ? 2U : 1U;
    }
    return {.range = range, .new_text = {}};
}

} // namespace lens::checks
