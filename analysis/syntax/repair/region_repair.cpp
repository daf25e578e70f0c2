#include "syntax/repair/region_repair.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lens::syntax {
namespace {

using State = Automaton::State;

/// Past so many, the rest of the region is dropped.
constexpr std::size_t max_patches = 50;

/// A change is judged by how many of the next tokens fit after it, up to this number.
constexpr unsigned horizon = 30;
constexpr auto often_forgotten =
    std::to_array<std::string_view>({missing_name, ":", ":=", "do", "then", "(", "external", "feature"});

/// A line that is not indented deeper than an earlier one ends the item that the earlier one began.
struct Layout {
    bool is_trusted = true;
    /// The starts of the items for which that is not so.
    std::vector<text::Offset> exceptions;
};

/// A line that began an item of a list: an instruction, an assertion, a declaration.
struct Item {
    Token first;
    unsigned indentation = 0;
    std::uint32_t level = 0;
};

class Attempt {
public:
    Attempt(Automaton& automaton, std::string_view text, const RecoveryRegion& region, Progress before, Layout layout)
        : automaton_(automaton), whole_text_(text), text_(text.substr(0, region.range.end)), region_(region),
          layout_(std::move(layout)), start_(before), now_(before), owner_(token_after(text_, before.last.end)) {}

    RegionRepair run() && {
        Token next = owner_;
        for (; next && !is_next_region(next) && patches_.size() < max_patches;
             next = token_after(text_, now_.last.end)) {
            read(next);
        }
        if (patches_.size() >= max_patches && next) {
            now_.last = {.start = next.range.start, .end = region_.range.end};
            patches_.push_back({.range = now_.last});
        }
        if (!close_items_from(0) || !close(owner_, [this](State state) { return is_finished(state); })) {
            return dropped_region();
        }
        return {.after = now_,
                .patches = std::move(patches_),
                .errors = std::move(errors_),
                .closed_items = std::move(closed_items_)};
    }

private:
    std::optional<Completion> completion_for(const std::function<bool(State)>& is_enough) {
        std::optional<Completion> completion;
        if (region_.role != RecoveryRegion::Role::tail) {
            completion = complete(automaton_, now_.state, Reach::features, is_enough);
        }
        if (!completion && text_.size() == whole_text_.size()) {
            completion = complete(automaton_, now_.state, Reach::whole_class, is_enough);
        }
        return completion;
    }

    /// As the automaton's, but it does not leave the features behind while more of them follow.
    std::optional<Automaton::Step> step_from(Automaton::Step from) {
        const std::optional<Automaton::Step> step = automaton_.step(from.state, text_, from.end);
        const Token token = token_after(text_, from.end);
        if (step && token.is_any({"note", "attribute"}) && is_keyword_taken_for_name(token, from.state, step->state)) {
            return std::nullopt;
        }
        const bool leaves_features =
            step && token.is_any({"end", "invariant", "note", "indexing"}) &&
            region_.role != RecoveryRegion::Role::tail && automaton_.accepts(from.state, "feature") &&
            !automaton_.accepts(step->state, "feature") && !automaton_.accepts(step->state, "do");
        const bool ends_class = step && token.is("end") && automaton_.is_complete(step->state);
        return (leaves_features || ends_class) && !starts_tail(whole_text_, token) ? std::nullopt : step;
    }

    /// Old classes have such names, but in broken code one that starts a line is far likelier the keyword.
    bool is_keyword_taken_for_name(const Token& word, State before, State after) {
        const std::optional<State> after_name = automaton_.feed(before, missing_name);
        return after_name && automaton_.are_alike(after, *after_name) && indentation_before(text_, word.range.start);
    }

    bool is_finished(State state) {
        return automaton_.is_complete(state) ||
               (region_.role != RecoveryRegion::Role::tail && automaton_.accepts(state, "feature"));
    }

    bool is_next_region(const Token& next) {
        if (next.range.start == region_.range.start || region_.role != RecoveryRegion::Role::feature) {
            return false;
        }
        if (next.is_any({"invariant", "note", "indexing"})) {
            return automaton_.accepts(now_.state, "feature") && starts_tail(whole_text_, next);
        }
        if (!starts_feature(next) || !can_start_feature(automaton_, now_.state)) {
            return false;
        }
        // A line that is indented like an instruction may be one, in a routine that lacks its `do`.
        owner_ = next;
        return indentation_before(text_, next.range.start) <= region_.indentation;
    }

    /// The depth of the list that a new item would join here, or nothing in the middle of an item.
    std::optional<std::uint32_t> level_of(State state) {
        const std::optional<State> listed = automaton_.feed(state, ";;");
        return listed ? std::optional(automaton_.depth(*listed)) : std::nullopt;
    }

    bool is_over(const Item& item, State state) {
        const std::optional<std::uint32_t> level = level_of(state);
        return (level && *level <= item.level) || automaton_.is_complete(state) ||
               (region_.role == RecoveryRegion::Role::feature && automaton_.accepts(state, "feature"));
    }

    void read(const Token& token) {
        const std::optional<unsigned> indentation = indentation_before(text_, token.range.start);
        if (indentation && layout_.is_trusted && token.range.start != region_.range.start) {
            start_line(token, *indentation);
        }
        if (indentation) {
            line_start_ = now_;
        }
        const std::optional<Automaton::Step> step = step_from({.state = now_.state, .end = now_.last.end});
        if (step && token.is("end") && is_stray_end(token, step->state)) {
            apply({.from = now_, .inserted = {.state = now_.state}, .dropped = token});
        } else if (step) {
            previous_ = now_;
            now_ = {.state = step->state, .last = {.start = token.range.start, .end = step->end}};
            ++read_since_patch_;
        } else {
            apply(best_change(token));
        }
    }

    void start_line(const Token& token, unsigned indentation) {
        const bool continues =
            continues_line(token) || (token.is("from") && !items_.empty() && items_.back().first.is("across"));
        close_items_from(continues ? indentation + 1 : indentation);
        if (const std::optional<std::uint32_t> level = continues ? std::nullopt : level_of(now_.state);
            level && is_laid_out(token)) {
            items_.push_back({.first = token, .indentation = indentation, .level = *level});
        }
    }

    /// Formal arguments, parents and the notes of the class are indented in too many ways.
    bool is_laid_out(const Token& item) {
        return !automaton_.accepts(now_.state, ")") && !automaton_.accepts(now_.state, "inherit") &&
               !automaton_.accepts(now_.state, "class x inherit") &&
               std::ranges::find(layout_.exceptions, item.range.start) == layout_.exceptions.end();
    }

    bool close_items_from(unsigned indentation) {
        bool closed = true;
        for (; !items_.empty() && items_.back().indentation >= indentation; items_.pop_back()) {
            const Item& item = items_.back();
            if (!is_over(item, now_.state)) {
                closed_items_.push_back(item.first.range.start);
                closed = close(item.first, [&](State state) { return is_over(item, state); }) && closed;
            }
        }
        return closed;
    }

    bool close(const Token& opener, const std::function<bool(State)>& is_closed) {
        std::optional<Completion> completion = completion_for(is_closed);
        if (completion && !completion->words.empty()) {
            apply({.from = now_, .inserted = std::move(*completion)}, opener);
        }
        return completion.has_value();
    }

    bool is_stray_end(const Token& end, State after) {

        const std::optional<unsigned> indentation = indentation_before(text_, end.range.start);
        if (!items_.empty() && indentation == items_.back().indentation && is_over(items_.back(), now_.state)) {
            return true;
        }
        return region_.body_indentation && indentation > region_.body_indentation &&
               token_after(text_, end.range.end) && automaton_.accepts(after, "feature");
    }

    /// Of the changes that let the most text fit, the likeliest.
    Change best_change(const Token& misfit) {
        Change best{.from = now_, .inserted = {.state = now_.state}, .dropped = misfit};
        unsigned best_score = 0;
        for (Change& change : changes_for(misfit)) {
            if (const unsigned score = score_of(change, misfit); score > best_score && !ends_feature_early(change)) {
                best_score = score;
                best = std::move(change);
            }
        }
        return best;
    }

    /// The rest of an indented line would be taken for a new feature.
    bool ends_feature_early(const Change& change) {
        const Token next = token_after(text_, change.dropped ? change.dropped.range.end : change.from.last.end);
        return region_.role == RecoveryRegion::Role::feature && starts_feature(next) &&
               !change.inserted.words.empty() && !change.dropped &&
               indentation_of_line(text_, next.range.start) > region_.indentation &&
               automaton_.accepts(change.inserted.state, "feature");
    }

    std::vector<Change> changes_for(const Token& misfit) {
        std::vector<Change> changes;
        const auto add = [&](Progress from, std::string_view words, const Token& dropped) {
            if (const std::optional<State> state = automaton_.feed(from.state, words);
                state && !(words == "(" && follows_drop(from))) {
                changes.push_back({.from = from, .inserted = {.state = *state}, .dropped = dropped});
                changes.back().inserted.words.assign(words.empty() ? 0 : 1, words);
            }
        };
        if (misfit.kind == TokenKind::open_string) {
            add(now_, "\"\"", misfit);
            return changes;
        }
        for (const std::string_view intended : intended_for(misfit)) {
            add(now_, intended, misfit);
        }
        const auto fits = [&](State state) { return step_from({.state = state, .end = now_.last.end}).has_value(); };
        // Closing more than the feature would make the rest of its body a new one.
        const auto is_enough = [&](State state) { return fits(state) || (state != now_.state && is_finished(state)); };
        if (std::optional<Completion> closing = completion_for(is_enough); closing && fits(closing->state)) {
            changes.push_back({.from = now_, .inserted = std::move(*closing)});
        }
        add(now_, ",", {});
        add(now_, "", misfit);
        if (const std::string_view opener = opener_for(misfit); !opener.empty()) {
            add(now_, opener, {});
        }
        for (const std::string_view word : often_forgotten) {
            add(now_, word, {});
        }
        add(now_, missing_name, misfit);
        add(now_, "\"\"", misfit);
        if (read_since_patch_ > 0) {
            for (const std::string_view word : {"end", "do end", "do", "local", "(", "feature"}) {
                add(previous_, word, {});
            }
            Token last = token_after(text_, previous_.last.end);
            last.range = now_.last;
            add(previous_, "", last);
        }
        if (line_start_) {
            for (const std::string_view word : {"do", "local", "ensure", "require", "then", "loop", "if", "check"}) {
                add(*line_start_, word, {});
            }
            if (automaton_.accepts(line_start_->state, "note do")) {
                add(*line_start_, "note", {});
            }
        }
        return changes;
    }

    /// How many tokens are behind the automaton, from the misfit on, when it next stops.
    unsigned score_of(const Change& change, const Token& misfit) {
        Automaton::Step at{.state = change.inserted.state,
                           .end = change.dropped ? change.dropped.range.end : change.from.last.end};
        unsigned score = at.end > misfit.range.start ? 1 : 0;
        while (score < horizon) {
            const std::optional<Automaton::Step> next = step_from(at);
            if (!next) {
                return !token_after(text_, at.end) && is_finished(at.state) ? horizon : score;
            }
            at = *next;
            score += at.end > misfit.range.start ? 1 : 0;
        }
        return score;
    }

    [[nodiscard]] bool follows_drop(Progress progress) const {
        return !patches_.empty() && patches_.back().inserted.empty() && patches_.back().range.end == progress.last.end;
    }

    /// No parenthesis may follow a dropped token. Its meaning depends on whether the token before it is on its line,
    /// and the automaton would look at the dropped one.
    [[nodiscard]] text::Offset end_of_dropped(const Change& change) const {
        text::Offset end = change.dropped.range.end;
        for (Token next = token_after(text_, end); change.inserted.words.empty() && next.is("(");
             next = token_after(text_, end)) {
            end = next.range.end;
        }
        return end;
    }

    void apply(const Change& change, const Token& opener = {}) {
        const text::Offset anchor = anchor_of(automaton_, text_, change);
        Patch patch{.range = {.start = anchor, .end = change.dropped ? end_of_dropped(change) : anchor},
                    .inserted = change.inserted.text()};
        if (!follows_from_last_fault(anchor)) {
            errors_.push_back(
                error_for(automaton_, text_, change, region_.role == RecoveryRegion::Role::header ? Token() : opener));
        }
        patches_.push_back(std::move(patch));
        now_ = {.state = change.inserted.state,
                .last = patches_.back().range.end > change.from.last.end ? patches_.back().range : change.from.last};
        read_since_patch_ = 0;
        line_start_.reset();
    }

    [[nodiscard]] bool follows_from_last_fault(text::Offset offset) const {
        if (patches_.empty()) {
            return false;
        }
        const std::string_view between = text::slice(text_, {.start = patches_.back().range.end, .end = offset});
        return read_since_patch_ < 2 || between.find_first_of("\r\n") == std::string_view::npos;
    }

    [[nodiscard]] RegionRepair dropped_region() const {
        const Token first = token_after(text_, region_.range.start);
        std::string message =
            automaton_.depth(now_.state) > max_depth
                ? fmt::format("This is nested too deeply: it leaves more than {} constructs open.", max_depth)
                : fmt::format("What starts at {} is too broken to be read.", quoted(first.text));
        return {.after = {.state = start_.state, .last = region_.range},
                .patches = {{.range = region_.range}},
                .errors = {{.range = first.range, .message = std::move(message)}}};
    }

    Automaton& automaton_;
    std::string_view whole_text_;
    /// Up to the end of the region.
    std::string_view text_;
    const RecoveryRegion& region_;
    Layout layout_;

    Progress start_;
    /// Before the last token, if `read_since_patch_` is not zero.
    Progress previous_;
    /// Before the first token of this line, if nothing was patched since.
    std::optional<Progress> line_start_;
    Progress now_;
    unsigned read_since_patch_ = 0;
    /// The name of the feature that is being read.
    Token owner_;
    /// The items that may still be open, the innermost last.
    std::vector<Item> items_;

    std::vector<Patch> patches_;
    std::vector<SyntaxError> errors_;
    std::vector<text::Offset> closed_items_;
};

/// The errors, and then the tokens that are lost.
std::pair<std::size_t, std::ptrdiff_t> cost_of(const RegionRepair& repair) {
    return {repair.errors.size(),
            std::ranges::count_if(repair.patches, [](const Patch& patch) { return !patch.range.empty(); })};
}

} // namespace

RegionRepair repair_region(Automaton& automaton, std::string_view text, const RecoveryRegion& region, Progress before) {
    RegionRepair best = Attempt(automaton, text, region, before, {}).run();
    const auto improves = [&](const Layout& layout) {
        RegionRepair other = Attempt(automaton, text, region, before, layout).run();
        const bool is_better = cost_of(other) < cost_of(best);
        if (is_better) {
            best = std::move(other);
        }
        return is_better;
    };
    // Indentation shows best where an `end` is missing, but in untidy code it finds faults that are none.
    Layout layout;
    for (const text::Offset item : std::vector(best.closed_items)) {
        layout.exceptions.push_back(item);
        if (best.errors.size() < 2 || !improves(layout)) {
            layout.exceptions.pop_back();
        }
    }
    if (!best.errors.empty()) {
        improves({.is_trusted = false});
    }
    return best;
}

Patch abandon(Automaton& automaton, std::string_view text, Progress before) {
    Patch patch{.range = {.start = before.last.end, .end = static_cast<text::Offset>(text.size())}};
    const auto is_complete = [&](State state) { return automaton.is_complete(state); };
    patch.inserted = complete(automaton, before.state, Reach::whole_class, is_complete).value_or(Completion()).text();
    return patch;
}

} // namespace lens::syntax
