#include "syntax/repair/repair.h"

#include "syntax/lex/comments.h"
#include "syntax/lr/automaton.h"
#include "syntax/repair/region.h"
#include "syntax/repair/region_repair.h"
#include "text/utf8.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace lens::syntax {
namespace {

/// Past so many, the rest of the text is dropped.
constexpr std::size_t max_errors = 100;

class ClassRepair {
public:
    ClassRepair(std::string_view text, const Dialect& dialect, std::span<const text::Range> sound_routines)
        : text_(text), sound_routines_(sound_routines), automaton_(dialect) {}

    Repair run() && {
        while (!read_on()) {
            const auto [region, before] = broken_region();
            RegionRepair repaired = repair_region(automaton_, text_, region, before);
            std::ranges::move(repaired.patches, std::back_inserter(repair_.patches));
            std::ranges::move(repaired.errors, std::back_inserter(repair_.errors));
            const bool is_stuck = repaired.after.state == before.state && repaired.after.last.end == before.last.end;
            now_ = repaired.after;
            if (is_stuck || repair_.errors.size() >= max_errors) {
                repair_.patches.push_back(abandon(automaton_, text_, now_));
                repair_.errors.push_back({.range = token_after(text_, now_.last.end).range,
                                          .message = "Too many syntax errors: the rest of the file is not read."});
                break;
            }
        }
        return std::move(repair_);
    }

private:
    /// Reads until a token does not fit. True if there is none and the class is whole.
    bool read_on() {
        trail_.assign(1, now_);
        for (std::optional<Automaton::Step> step = next_step(); step; step = next_step()) {
            now_ = {.state = step->state, .last = {.start = now_.last.end, .end = step->end}};
            trail_.push_back(now_);
        }
        return !token_after(text_, now_.last.end) && automaton_.is_complete(now_.state);
    }

    std::optional<Automaton::Step> next_step() {
        while (!sound_routines_.empty() && sound_routines_.front().start < now_.last.end) {
            sound_routines_ = sound_routines_.subspan(1);
        }
        if (!sound_routines_.empty() &&
            token_after(text_, now_.last.end).range.start == sound_routines_.front().start &&
            can_start_feature(automaton_, now_.state)) {
            if (const std::optional<Automaton::State> after = automaton_.feed(now_.state, "f do end")) {
                return Automaton::Step{.state = *after, .end = sound_routines_.front().end};
            }
        }
        return automaton_.step(now_.state, text_, now_.last.end);
    }

    [[nodiscard]] Token token_at(std::size_t place) const { return token_after(text_, trail_[place].last.end); }

    /// To save time, a range on the trail starts where the token before it ends, and may be a whole routine.
    [[nodiscard]] Token last_token_at(std::size_t place) const {
        const text::Range range = trail_[place].last;
        Token token = token_after(text_.substr(0, range.end), range.start);
        for (Token next = token; next; next = token_after(text_.substr(0, range.end), next.range.end)) {
            token = next;
        }
        return token;
    }

    /// The last place of the trail, up to `place`, where a feature or a feature clause starts; else the first place.
    std::size_t start_before(std::size_t place) {
        for (; place > 0; --place) {
            const Token token = token_at(place);
            if ((starts_clause(text_, token) && place + 1 < trail_.size()) ||
                (starts_feature(token) && can_start_feature(automaton_, trail_[place].state))) {
                break;
            }
        }
        return place;
    }

    std::pair<RecoveryRegion, Progress> broken_region() {
        std::size_t start = start_before(trail_.size() - 1);
        if (trail_[start].state == Automaton::State::start) {
            return {header_region(text_), trail_[start]};
        }
        // What looks like a feature may be the rest of the one before it, after an `end` too many; or the one before
        // it may lack its type, and have taken the first word of what follows for one.
        if (const std::size_t earlier = start > 0 ? start_before(start - 1) : start;
            earlier != start && starts_feature(token_at(earlier)) && trail_[earlier].state != Automaton::State::start) {
            usual_indentation_ = indentation_before(text_, token_at(earlier).range.start).value_or(0);
            const bool is_indented = indentation_before(text_, token_at(start).range.start) > usual_indentation_;
            start = is_indented || !last_token_at(start).is_any({"end", ";"}) ? earlier : start;
        }
        return {region_from(text_, token_at(start), usual_indentation_),
                {.state = trail_[start].state,
                 .last = {.start = last_token_at(start).range.start, .end = trail_[start].last.end}}};
    }

    std::string_view text_;
    std::span<const text::Range> sound_routines_;
    Automaton automaton_;
    Progress now_;
    /// Before each token since the last repair.
    std::vector<Progress> trail_;
    unsigned usual_indentation_ = 0;
    Repair repair_;
};

/// Comments in a row are children of one node, and tree-sitter 0.20 corrupts memory past 65,535 of those.
void blank_countless_comments(std::string& text) {
    constexpr std::size_t safe_count = 60000;
    if (text.size() < safe_count * std::string_view("--\n").size()) {
        return;
    }
    std::size_t count = 0;
    for (std::size_t at = text.find("--"); at != std::string::npos; at = text.find("--", at + 2)) {
        ++count;
    }
    if (count > safe_count) {
        for (const text::Range comment : comments_in(text)) {
            text.replace(comment.start, comment.size(), comment.size(), ' ');
        }
    }
}

Repair foreign(std::string_view text) {
    const Token first = token_after(text, 0);
    std::string message = first ? "This is not an Eiffel class: expected `class`, its name, its features and `end`."
                                : "The file has no class: expected `class`, its name and `end`.";
    return {.errors = {{.range = first.range, .message = std::move(message)}}, .is_class = false};
}

} // namespace

RepairedText::RepairedText(std::string_view original, std::span<const Patch> patches) {
    text::Offset copied = 0;
    for (const Patch& patch : patches) {
        text_ += text::slice(original, {.start = copied, .end = patch.range.start});
        const auto start = static_cast<text::Offset>(text_.size());
        text_ += patch.inserted;
        patches_.push_back(
            {.original = patch.range, .inserted = {.start = start, .end = static_cast<text::Offset>(text_.size())}});
        std::ranges::transform(text::slice(original, patch.range), std::back_inserter(text_),
                               [](char byte) { return text::is_line_end(byte) ? byte : ' '; });
        copied = patch.range.end;
    }
    text_ += original.substr(copied);
    blank_countless_comments(text_);
}

text::Offset RepairedText::original(text::Offset offset) const {
    const auto after =
        std::ranges::upper_bound(patches_, offset, {}, [](const Applied& patch) { return patch.inserted.start; });
    if (after == patches_.begin()) {
        return offset;
    }
    const Applied& patch = *std::prev(after);
    return patch.original.start + (std::max(offset, patch.inserted.end) - patch.inserted.end);
}

bool RepairedText::is_patched(text::Range range) const {
    const auto first =
        std::ranges::upper_bound(patches_, range.start, {}, [](const Applied& patch) { return patch.original.end; });
    return first != patches_.end() &&
           (first->original.start < range.end || (first->original.start == range.end && !first->inserted.empty()));
}

Repair repair(std::string_view text, const Dialect& dialect, std::span<const text::Range> sound_routines) {
    if (!first_of(text, 0, {"class"})) {
        return foreign(text);
    }
    Repair repair = ClassRepair(text, dialect, sound_routines).run();
    // Other languages have classes too, but a text with faults all over and none of our words is not Eiffel.
    constexpr std::size_t few_patches = 3;
    if (repair.patches.size() > few_patches && !first_of(text, 0, {"feature", "inherit"})) {
        return foreign(text);
    }
    return repair;
}

} // namespace lens::syntax
