#include "syntax/lex/skim.h"

#include "syntax/lex/class_marks.h"
#include "syntax/lex/lexer.h"

namespace lens::syntax {
namespace {

class Skimmer {
public:
    explicit Skimmer(std::string_view text) : text_(text), token_(token_after(text, 0)) {}

    Outline read() {
        Outline outline;
        for (; token_ && !token_.is("class"); advance()) {
            add_mark(outline.marks, token_);
        }
        advance();
        if (token_.kind != TokenKind::word || is_reserved(token_.text)) {
            return {};
        }
        outline.name = Symbol::upper(token_.text);
        advance();
        skip_group("[", "]");
        while (!token_.is("inherit") && !at_end_of_parents()) {
            advance();
        }
        read_parents(outline);
        return outline;
    }

private:
    void advance() { token_ = token_after(text_, token_.range.end); }

    [[nodiscard]] bool at_end_of_parents() const {
        return !token_ || token_.is_any({"feature", "create", "creation", "convert", "invariant", "note", "indexing"});
    }

    void read_parents(Outline& outline) {
        bool conforming = true;
        while (!at_end_of_parents()) {
            if (token_.is("inherit")) {
                advance();
                conforming = !token_.is("{");
                skip_group("{", "}");
            } else if (token_.is_any({"rename", "export", "undefine", "redefine", "select"})) {
                read_adaptation(outline);
            } else if (token_.kind == TokenKind::word && !is_reserved(token_.text)) {
                outline.parents.push_back(Symbol::upper(token_.text));
                outline.conforming.push_back(conforming);
                advance();
                skip_group("[", "]");
            } else {
                advance();
            }
        }
    }

    void read_adaptation(Outline& outline) {
        for (bool adapts = false; token_ && !token_.is_any({"end", "feature", "inherit"}); advance()) {
            if (token_.is_any({"rename", "export", "undefine", "redefine", "select"})) {
                adapts = token_.is_any({"rename", "redefine"});
            } else if (adapts && token_.kind == TokenKind::word && !is_reserved(token_.text)) {
                outline.adapted.push_back(Symbol::lower(token_.text));
            }
        }
    }

    void skip_group(std::string_view opener, std::string_view closer) {
        if (!token_.is(opener)) {
            return;
        }
        advance();
        for (unsigned depth = 1; depth > 0 && token_ && !token_.is_any({"feature", "inherit"}); advance()) {
            depth += token_.is(opener) ? 1 : 0;
            depth -= token_.is(closer) ? 1 : 0;
        }
    }

    std::string_view text_;
    Token token_;
};

} // namespace

Outline skim(std::string_view text) {
    return Skimmer(text).read();
}

} // namespace lens::syntax
