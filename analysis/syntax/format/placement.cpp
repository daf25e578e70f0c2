#include "syntax/format/placement.h"

#include <algorithm>
#include <utility>

namespace lens::syntax {
namespace {

/// What the pieces at the present place make up.
enum class Content : std::uint8_t {
    heading,      ///< From `class` to the first clause.
    notes,        ///< Entries, one on a line.
    parents,      ///< Likewise.
    names,        ///< Lists with commas, as after `redefine`.
    features,     ///< Their signatures; the rest is in the parts of a routine.
    declarations, ///< Of locals.
    assertions,
    instructions,
    expression, ///< A single one, such as a condition.
};

/// A construct that is open: the class, a parent's adaptation, a routine, or a compound instruction.
struct Block {
    enum class Of : std::uint8_t { a_class, parent, routine, instruction, check, across };

    Of of = Of::a_class;
    std::uint32_t level = 0; ///< Of its keywords. Its content is one deeper.
    Content content = Content::heading;
    bool is_empty = true;    ///< Nothing has come since its last keyword.
    bool is_one_line = true; ///< So far.
    bool is_choice = false;  ///< Of an `inspect`, where a branch may be one line.
    std::uint32_t old_item_level = 0;
};

enum class Break : std::uint8_t { as_written, line, blank_line };

class Layout {
public:
    explicit Layout(std::span<const Piece> pieces) : pieces_(pieces), placements_(pieces.size()), blocks_(1) {}

    std::vector<Placement> run() && {
        for (; at_ < pieces_.size(); ++at_) {
            if (piece().part == Part::comment) {
                comment();
                continue;
            }
            const bool was_header_comment = std::exchange(in_header_comment_, false);
            follows_comment_ =
                at_ > 0 && pieces_[at_ - 1].part == Part::comment && pieces_[at_ - 1].breaks > 0 && !was_header_comment;
            if (!nested_.empty() || piece().part != Part::keyword || !keyword()) {
                within_item();
            }
            last_ = &piece();
        }
        return std::move(placements_);
    }

private:
    [[nodiscard]] const Piece& piece() const { return pieces_[at_]; }
    Block& block() { return blocks_.back(); }
    [[nodiscard]] bool follows(std::initializer_list<std::string_view> words) const {
        return last_ != nullptr && last_->is_any(words);
    }

    /// The next piece that is no comment and, if asked, is a keyword. At the end of the text, an empty one.
    [[nodiscard]] Piece ahead(bool only_keyword = false) const {
        const auto rest = pieces_.subspan(at_ + 1);
        const auto found = std::ranges::find_if(rest, [&](const Piece& each) {
            return only_keyword ? each.part == Part::keyword : each.part != Part::comment;
        });
        return found != rest.end() ? *found : Piece();
    }

    void place(std::uint32_t level, Break wanted) {
        const std::uint32_t least = wanted == Break::blank_line && !follows_comment_
                                        ? 2
                                        : static_cast<std::uint32_t>(wanted != Break::as_written);
        placements_[at_] = {.breaks = std::max(std::min(piece().breaks, 2U), least), .level = level};
        if (placements_[at_].breaks > 0 && piece().part != Part::comment) {
            line_level_ = level;
            block().is_one_line = false;
        }
    }

    /// The further lines of what starts here are indented relative to this one.
    void anchor() {
        anchor_level_ = line_level_;
        old_anchor_level_ = piece().level;
    }

    [[nodiscard]] std::uint32_t continued(std::uint32_t least) const {
        return std::max(least, anchor_level_ + piece().level - std::min(piece().level, old_anchor_level_));
    }

    // Keywords. Each of these returns false for a word that belongs to an expression or a declaration.

    bool divide(Content content, Break wanted = Break::line) {
        place(block().level, wanted);
        anchor();
        block().content = content;
        block().is_empty = true;
        in_signature_ = false;
        return true;
    }

    bool open(Block::Of of, std::uint32_t level, Content content) {
        block().is_empty = false;
        place(level, Break::line);
        blocks_.push_back({.of = of, .level = level});
        divide(content);
        block().is_one_line = true;
        return true;
    }

    bool close(Break wanted = Break::line) {
        place(block().level, wanted);
        blocks_.pop_back();
        item_is_over_ = true;
        return true;
    }

    bool keyword() {
        switch (block().of) {
        case Block::Of::a_class:
            return keyword_of_class();
        case Block::Of::parent:
            return keyword_of_parent();
        case Block::Of::routine:
            return keyword_of_routine() || opens_instruction();
        default:
            return keyword_of_instruction() || opens_instruction();
        }
    }

    bool keyword_of_class() {
        const Piece& word = piece();
        if (!has_heading_ && word.is_any({"class", "deferred", "expanded", "frozen", "once", "external", "separate"})) {
            has_heading_ = word.is("class");
            const bool is_first = last_ == nullptr || block().content == Content::notes;
            return divide(Content::heading, is_first ? Break::blank_line : Break::as_written);
        }
        if (block().content == Content::features && !block().is_empty && !item_is_over_ && starts_part_of_routine()) {
            return open(Block::Of::routine, 2, Content::expression) && keyword_of_routine();
        }
        if (block().content == Content::parents &&
            word.is_any({"rename", "export", "undefine", "redefine", "select"})) {
            return open(Block::Of::parent, 2, Content::names);
        }
        if (word.is("end")) {
            const bool ends_parent = block().content == Content::parents && ahead();
            place(ends_parent ? 2 : 0, ends_parent ? Break::line : Break::blank_line);
            item_is_over_ = true;
            return true;
        }
        return starts_clause();
    }

    bool starts_clause() {
        const Piece& word = piece();
        const bool in_header = block().content != Content::features && block().content != Content::assertions;
        if (word.is("inherit")) {
            // `class A inherit`, with the parents below, is EiffelBase's older way.
            const bool stays = block().content == Content::heading && word.breaks == 0 && ahead().breaks > 0;
            return divide(Content::parents, stays ? Break::as_written : Break::blank_line);
        }
        if (word.is("feature") || word.is("invariant")) {
            return divide(word.is("feature") ? Content::features : Content::assertions, Break::blank_line);
        }
        if (word.is_any({"note", "indexing"})) {
            return divide(Content::notes, Break::blank_line);
        }
        if (in_header && word.is("obsolete")) {
            return divide(Content::heading, Break::as_written);
        }
        return in_header && word.is_any({"create", "creation", "convert"}) && divide(Content::names, Break::blank_line);
    }

    /// After an attribute, `note` may also start the last clause of the class.
    [[nodiscard]] bool starts_part_of_routine() const {
        if (piece().is_any({"note", "indexing"})) {
            const Piece next = ahead(true);
            return next ? !next.is("end") : piece().level > 0;
        }
        return piece().is_any({"obsolete", "require", "local", "do", "once", "deferred", "external", "attribute"}) &&
               !(piece().is("once") && follows({"="}));
    }

    bool keyword_of_parent() {
        if (piece().is("end")) {
            return close();
        }
        return piece().is_any({"rename", "export", "undefine", "redefine", "select"}) && divide(Content::names);
    }

    bool keyword_of_routine() {
        const Piece& word = piece();
        if (follows({"require", "ensure"}) && word.is_any({"else", "then"})) {
            place(block().level, Break::as_written);
            return true;
        }
        if (expects_operand() && !block().is_empty) {
            return false;
        }
        if (word.is_any({"require", "ensure"})) {
            return divide(Content::assertions);
        }
        if (word.is_any({"do", "attribute", "rescue", "deferred"}) ||
            (word.is("once") && block().content != Content::instructions && ahead().kind != TokenKind::string)) {
            return divide(Content::instructions);
        }
        if (word.is_any({"obsolete", "external", "alias"})) {
            return divide(Content::expression);
        }
        if (word.is_any({"note", "indexing", "local"})) {
            return divide(word.is("local") ? Content::declarations : Content::notes);
        }
        return word.is("end") && close();
    }

    bool opens_instruction() {
        const Piece& word = piece();
        if (block().content != Content::instructions || (expects_operand() && !block().is_empty)) {
            return false;
        }
        const std::uint32_t level = block().level + 1;
        if (word.is_any({"if", "inspect", "separate", "across"})) {
            return open(word.is("across") ? Block::Of::across : Block::Of::instruction, level, Content::expression);
        }
        if (word.is("check")) {
            return open(Block::Of::check, level, Content::assertions);
        }
        return word.is_any({"from", "debug"}) && open(Block::Of::instruction, level, Content::instructions);
    }

    bool keyword_of_instruction() {
        const Piece& word = piece();
        // The heading of an `across` may stay on one line.
        const Break in_loop = block().of == Block::Of::across && block().is_one_line ? Break::as_written : Break::line;
        if (word.is("end")) {
            return close(block().of == Block::Of::check && block().is_one_line ? Break::as_written : Break::line);
        }
        if (word.is("then") || (word.is("do") && block().content == Content::expression)) {
            return divide(Content::instructions, Break::as_written);
        }
        if (word.is("else") ||
            (word.is("from") && block().of == Block::Of::across && block().content == Content::expression)) {
            return divide(Content::instructions);
        }
        if (word.is_any({"elseif", "when", "invariant", "variant"})) {
            block().is_choice = word.is("when");
            return divide(word.is_any({"elseif", "when"}) ? Content::expression : Content::assertions);
        }
        if (word.is("until") || word.is("loop")) {
            return divide(word.is("loop") ? Content::instructions : Content::expression, in_loop);
        }
        return false;
    }

    // Items, and what is within one.

    [[nodiscard]] bool expects_operand() const {
        return !item_is_over_ && last_ != nullptr && !last_->is(";") &&
               (last_->part == Part::infix || last_->part == Part::prefix ||
                last_->is_any({"create", "frozen", "alias", "separate", "expanded", "only"})) &&
               !(last_->is("is") || (last_->is(":") && blocks_.back().content == Content::assertions &&
                                     !piece().is_any({"if", "across", "inspect", "old", "create"})));
    }

    /// The braces or the parentheses that belong to a keyword, as in `feature {NONE}` and `once ("THREAD")`.
    [[nodiscard]] bool qualifies_keyword() const {
        return piece().breaks == 0 &&
               ((piece().is("{") && follows({"feature", "inherit", "create", "creation"}) && blocks_.size() == 1) ||
                (piece().is("(") && follows({"once", "debug"})));
    }

    [[nodiscard]] bool starts_item() {
        const Piece& next = piece();
        const Content content = block().content;
        if (next.is(";") || qualifies_keyword()) {
            return false;
        }
        if (block().is_empty || item_is_over_ || follows({";"})) {
            return content != Content::expression || block().is_empty;
        }
        if (content == Content::expression || content == Content::heading) {
            return false;
        }
        if (follows({","}) && next.breaks > 0) {
            return content == Content::names || content == Content::features || content == Content::declarations;
        }
        const bool after_operand = !expects_operand() &&
                                   (!follows({"}", ":"}) || (next.breaks > 0 && content != Content::names)) &&
                                   !follows({"is", "once"});
        const bool is_start =
            next.part == Part::operand ||
            (next.part == Part::prefix && (next.kind == TokenKind::word || next.breaks > 0)) ||
            (next.part == Part::keyword && !next.is_any({"alias", "convert"})) ||
            (next.part == Part::opener &&
             (next.is("⟳") ||
              (next.breaks > 0 && (next.is("{") || (next.is("(") && next.level <= block().old_item_level)))));
        // A tag may have its assertion on the next line.
        const bool is_tagged = follows({":"}) && !ahead().is(":") && next.level > block().old_item_level;
        return after_operand && is_start && !is_tagged;
    }

    [[nodiscard]] Break break_before_item() {
        // `;(` at the start of a line keeps the parenthesis from the instruction above.
        if (follows({";"}) && last_->breaks > 0) {
            return Break::as_written;
        }
        switch (block().content) {
        case Content::features:
            return follows({","}) ? Break::as_written : Break::blank_line;
        case Content::heading:
            return Break::as_written;
        case Content::expression:
            return follows({"until"}) && block().of != Block::Of::across ? Break::line : Break::as_written;
        case Content::assertions:
            return block().of == Block::Of::check ? Break::as_written : Break::line;
        default:
            return block().is_empty && block().is_choice ? Break::as_written : Break::line;
        }
    }

    void within_item() {
        const std::uint32_t level = block().level + 1;
        if (nested_.empty() && starts_item()) {
            place(block().content == Content::names && follows({","}) ? std::max(level, line_level_) : level,
                  break_before_item());
            anchor();
            block().is_empty = false;
            block().old_item_level = piece().level;
            in_signature_ = block().content == Content::features;
            item_is_over_ = false;
        } else {
            const bool may_align = piece().part == Part::closer || piece().part == Part::keyword || piece().is(";");
            const bool is_flush = block().content == Content::expression || block().content == Content::assertions ||
                                  block().content == Content::heading;
            place(continued(is_flush && !may_align ? level : anchor_level_ + (may_align ? 0 : 1)), Break::as_written);
        }
        placements_[at_].is_aligned =
            block().content == Content::notes && follows({":"}) && last_->range.end < piece().range.start;
        follow_nesting();
    }

    /// Brackets, and the constructs with an `end` that stand within an expression.
    void follow_nesting() {
        const Piece& next = piece();
        const auto is_in = [&](std::string_view word) { return !nested_.empty() && nested_.back()->is(word); };
        if (next.part == Part::closer || (next.part == Part::keyword && next.is("end"))) {
            if (!nested_.empty() && (nested_.back()->part == Part::opener) == (next.part == Part::closer)) {
                nested_.pop_back();
            }
        } else if (next.part == Part::keyword &&
                   ((next.is_any({"do", "once"}) && is_in("agent")) || (next.is("loop") && is_in("across")))) {
            nested_.back() = &next;
        } else if (next.part == Part::opener ||
                   (next.is("agent") ? is_inline_agent() : opens_nested(is_in("across")))) {
            nested_.push_back(&next);
        }
    }

    [[nodiscard]] bool is_inline_agent() const {
        const Piece next = ahead();
        if (!next.is("(")) {
            return next.is(":") || (next.part == Part::keyword && !next.is("create"));
        }
        // `agent (x: T)` declares, and `agent (a + b).f` does not.
        const auto rest = pieces_.subspan(at_ + 2);
        const auto other = std::ranges::find_if(
            rest, [](const Piece& each) { return !each.is_name() && !each.is(",") && each.part != Part::comment; });
        return other != rest.end() && other->is(":");
    }

    [[nodiscard]] bool opens_nested(bool in_across) const {
        const Piece& word = piece();
        const bool in_agent =
            std::ranges::any_of(nested_, [](const Piece* each) { return each->is_any({"do", "once"}); });
        return word.part == Part::keyword &&
               (word.is_any({"if", "inspect", "across"}) ||
                (in_agent && (word.is_any({"check", "debug", "do"}) || (word.is("from") && !in_across))));
    }

    void comment() {
        constexpr std::uint32_t of_header = 3;
        const Block& open = block();
        const std::uint32_t level = open.level + 1;
        const bool is_header =
            in_signature_ && nested_.empty() && piece().breaks == 1 &&
            (in_header_comment_ || pieces_[at_ - 1].part != Part::comment || pieces_[at_ - 1].breaks == 0);
        in_header_comment_ = is_header;
        std::uint32_t wanted = level;
        if (is_header) {
            wanted = of_header;
        } else if (piece().level == 0 && (blocks_.size() == 1 || (last_ != nullptr && last_->level > 0))) {
            // Code that is commented out keeps to the margin.
            wanted = 0;
        } else if (!nested_.empty() || (expects_operand() && !open.is_empty)) {
            wanted = continued(level);
        } else if (open.content == Content::instructions ||
                   (open.content != Content::heading &&
                    piece().level > (open.is_empty ? old_anchor_level_ + 1 : open.old_item_level))) {
            wanted = level + 1;
        }
        follows_comment_ = false;
        place(wanted, Break::as_written);
    }

    std::span<const Piece> pieces_;
    std::vector<Placement> placements_;
    std::vector<Block> blocks_;
    /// What has opened each bracket or construct within the present item.
    std::vector<const Piece*> nested_;
    std::size_t at_ = 0;
    /// The last piece that was no comment.
    const Piece* last_ = nullptr;
    std::uint32_t line_level_ = 0, anchor_level_ = 0, old_anchor_level_ = 0;
    bool has_heading_ = false;
    bool item_is_over_ = false;
    bool in_signature_ = false;
    bool in_header_comment_ = false;
    /// A blank line would part the piece from the comment above it.
    bool follows_comment_ = false;
};

} // namespace

std::vector<Placement> placements_of(std::span<const Piece> pieces) {
    return Layout(pieces).run();
}

} // namespace lens::syntax
