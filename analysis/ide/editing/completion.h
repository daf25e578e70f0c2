// The names that may be typed at a place. After a dot, only the features that are exported to this class.
#pragma once

#include "ide/core/place.h"

#include <vector>

namespace lens::ide {

struct Completion {
    std::string label;
    NameKind kind = NameKind::keyword;
    std::string detail; ///< What follows the name in its signature: `(i: INTEGER): G`, `: BOOLEAN`.
    std::string comment;
    std::vector<std::string> arguments; ///< Their names, for a snippet.
    bool obsolete = false;
    /// For a whole construct: its text in the notation of LSP, indented from its own first line.
    std::string snippet;
};

struct Completions {
    text::Range replaced;          ///< The part of a word that is typed already.
    std::vector<Completion> items; ///< Nearest first: locals, the class's features, inherited ones, keywords.
    bool incomplete = false;       ///< Cut short: ask again when more is typed.
};

Completions complete(const Project& project, const Place& place);

} // namespace lens::ide
