// Turns a broken class into a valid one with few changes, and says what was wrong. That text is then parsed,
// so the rest of the layer reads only trees with no error in them.
//
// The automaton runs until a token does not fit. The feature around that token is then repaired alone, within the
// bounds that its indentation gives it, and the automaton goes on from there. The result depends on the text alone.
#pragma once

#include "syntax/repair/repair_step.h"
#include "syntax/tree/class_syntax.h"
#include "text/range.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::syntax {

/// A text as it is parsed, and the way back to the text as it was written.
class RepairedText {
public:
    /// `patches` are in the order of the text and do not overlap.
    RepairedText(std::string_view original, std::span<const Patch> patches);

    [[nodiscard]] const std::string& text() const { return text_; }
    /// What was inserted has an empty range in the original.
    [[nodiscard]] text::Range original(text::Range range) const {
        return patches_.empty() ? range : text::Range{.start = original(range.start), .end = original(range.end)};
    }
    /// Whether a patch lies in `range` of the original, or inserts at its end.
    [[nodiscard]] bool is_patched(text::Range range) const;

private:
    struct Applied {
        text::Range original;
        text::Range inserted;
    };

    [[nodiscard]] text::Offset original(text::Offset offset) const;

    std::string text_;
    std::vector<Applied> patches_;
};

struct Repair {
    std::vector<Patch> patches;
    std::vector<SyntaxError> errors;
    /// False for a text that is not Eiffel at all. It has one error and no patch.
    bool is_class = true;
};

/// `sound_routines` only saves time: ranges, in order, that are known to hold one routine with no error.
[[nodiscard]] Repair repair(std::string_view text, const Dialect& dialect, std::span<const text::Range> sound_routines);

} // namespace lens::syntax
