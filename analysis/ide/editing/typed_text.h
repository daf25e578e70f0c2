// The text up to the caret, read backwards word by word. Half-typed code seldom has a tree, so completion and
// signature help find their target here: a chain of names, calls and brackets.
#pragma once

#include "ide/core/site.h"
#include "model/classes/typing.h"
#include "syntax/lex/lexer.h"

namespace lens::ide {

/// What a chain such as `list.item (i).name` comes to.
struct Meaning {
    model::Type type;
    /// If its last step is a feature: that feature, and the type that it is applied to.
    const model::Feature* feature = nullptr;
    model::Type target;
};

class TypedText {
public:
    TypedText(const model::Program& program, model::ClassId cls, text::Offset caret);

    /// From the start of the feature, or of the class. Without comments.
    [[nodiscard]] std::span<const syntax::Token> tokens() const { return tokens_; }
    [[nodiscard]] bool in_comment_or_literal() const { return in_comment_or_literal_; }
    /// The feature or invariant that is being typed.
    [[nodiscard]] const std::optional<Site>& site() const { return site_; }
    [[nodiscard]] std::vector<const model::Variable*> variables() const;

    /// Whether the token just before position `end` is spelt so. `spelling` is in lower case.
    [[nodiscard]] bool follows(std::size_t end, std::string_view spelling) const;
    /// Of the chain whose last token is just before `end`.
    [[nodiscard]] Meaning meaning_before(std::size_t end) const { return meaning_before(end, 0); }
    /// The type to which the dot at position `dot` applies a feature.
    [[nodiscard]] model::Type target_of_dot(std::size_t dot) const { return target_of_dot(dot, 0); }
    /// Whether that dot is the one of `create x.make` or `create {T}.make`.
    [[nodiscard]] bool is_creation_dot(std::size_t dot) const;
    /// The position of the bracket that the one at `close` closes.
    [[nodiscard]] std::optional<std::size_t> opening(std::size_t close) const;

private:
    [[nodiscard]] Meaning meaning_before(std::size_t end, unsigned depth) const;
    [[nodiscard]] model::Type target_of_dot(std::size_t dot, unsigned depth) const;
    [[nodiscard]] Meaning meaning_of_word(std::size_t at, unsigned depth) const;
    [[nodiscard]] Meaning meaning_of_bracket(std::size_t close, unsigned depth) const;
    [[nodiscard]] Meaning member(model::Type target, Symbol name) const;
    [[nodiscard]] Meaning precursor() const;
    /// Reads the type that starts at `at`, and moves past it.
    [[nodiscard]] model::Type read_type(std::size_t& at, unsigned depth) const;

    const model::Program& program_;
    model::ClassId cls_;
    text::Offset caret_;
    model::Type current_;
    std::optional<Site> site_;
    std::vector<syntax::Token> tokens_;
    bool in_comment_or_literal_ = false;
};

} // namespace lens::ide
