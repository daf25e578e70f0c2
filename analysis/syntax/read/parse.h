// Text to syntax. Parsing never fails: faults are listed in the result, and a broken feature spoils only itself.
// The result depends on the text and the dialect alone, whether it is parsed at once or reached by edits.
#pragma once

#include "syntax/lex/dialect.h"
#include "syntax/tree/class_syntax.h"
#include "text/edit.h"

#include <memory>
#include <span>
#include <string>

namespace lens::syntax {

/// `text` is UTF-8. Safe on any thread.
[[nodiscard]] std::shared_ptr<const ClassSyntax> parse(std::string text, const Dialect& dialect = {});

/// The parser of one open file, in the default dialect. A feature whose text an edit leaves alone keeps its `Tree`.
/// For one thread at a time.
class IncrementalParser {
public:
    explicit IncrementalParser(std::string text);
    ~IncrementalParser();
    IncrementalParser(IncrementalParser&& other) noexcept;
    IncrementalParser& operator=(IncrementalParser&& other) noexcept;
    IncrementalParser(const IncrementalParser&) = delete;
    IncrementalParser& operator=(const IncrementalParser&) = delete;

    [[nodiscard]] const std::shared_ptr<const ClassSyntax>& syntax() const;

    /// Each edit refers to the text as the one before it left it.
    const std::shared_ptr<const ClassSyntax>& edit(std::span<const text::Edit> edits);
    /// As fast as `edit`: it finds what changed.
    const std::shared_ptr<const ClassSyntax>& replace(std::string text);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace lens::syntax
