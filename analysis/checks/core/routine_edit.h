// Adding to the text of a routine and taking from it, in the indentation and line ends that it already has.
#pragma once

#include "model/classes/program.h"
#include "syntax/tree/class_syntax.h"
#include "text/edit.h"

#include <span>
#include <string>
#include <string_view>

namespace lens::checks {

/// A redeclaration takes `require else` and `ensure then`.
enum class Declared : std::uint8_t { first, again };

/// Whether a fix may change its text.
[[nodiscard]] bool is_editable(const model::Program& program, const model::Declaration& declaration);
/// For a new local: `wanted`, with a number if the routine or its class has that name already.
[[nodiscard]] std::string unused_name(const model::Program& program, const model::Declaration& routine,
                                      const std::string& wanted);

class RoutineEditor {
public:
    /// The routine must parse. Both must outlive the editor.
    RoutineEditor(const syntax::ClassSyntax& syntax, const syntax::FeatureSyntax& feature);

    [[nodiscard]] std::string_view line_end() const { return line_end_; }
    /// One level of indentation.
    [[nodiscard]] const std::string& unit() const { return unit_; }
    [[nodiscard]] std::string_view written(syntax::Node node) const;
    /// Whether only blanks come before `offset` on its line.
    [[nodiscard]] bool starts_line(text::Offset offset) const;

    /// With commas, and on as many lines as keep an item of a part, such as a note, within 100 columns.
    [[nodiscard]] std::string listed(std::span<const std::string> words) const;

    // Each of these adds its items after those that are there, or else makes the part.

    [[nodiscard]] text::Edit add_preconditions(std::span<const std::string> items, Declared declared) const;
    [[nodiscard]] text::Edit add_postconditions(std::span<const std::string> items, Declared declared) const;
    /// `keyword` is `note`, or `indexing` in the obsolete syntax.
    [[nodiscard]] text::Edit add_note(const std::string& entry, std::string_view keyword) const;
    [[nodiscard]] text::Edit add_local(const std::string& declaration) const;

    // On a line of its own, if `instruction` has one.

    [[nodiscard]] text::Edit add_before(syntax::Node instruction, const std::string& item) const;
    [[nodiscard]] text::Edit add_after(syntax::Node instruction, const std::string& item) const;

    [[nodiscard]] text::Edit insert_after(syntax::Node node, std::string text) const;
    [[nodiscard]] text::Edit replace(syntax::Node node, std::string text) const;
    /// Takes out one of several items that commas separate.
    [[nodiscard]] text::Edit remove_listed(syntax::Node list, syntax::Node item) const;
    /// Takes out a part or one of its items, with its semicolon, and its lines if it has them to itself.
    [[nodiscard]] text::Edit remove(syntax::Node node) const;

private:
    [[nodiscard]] text::Edit add_part(text::Offset before, std::string_view keyword,
                                      std::span<const std::string> items) const;
    [[nodiscard]] text::Edit add_items(syntax::Node part, std::span<const std::string> items) const;
    [[nodiscard]] text::Edit add_before(text::Offset start, std::span<const std::string> items) const;
    [[nodiscard]] text::Offset start_of_first(std::initializer_list<syntax::Slot> slots) const;

    std::string_view text_;
    const syntax::FeatureSyntax& feature_;
    std::string_view line_end_;
    std::string unit_;
};

} // namespace lens::checks
