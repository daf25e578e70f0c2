// What each name of a file stands for. Keywords, literals and comments are left to the editor's own highlighting.
#pragma once

#include "ide/core/place.h"

#include <optional>
#include <string_view>
#include <vector>

namespace lens::ide {

struct SemanticToken {
    text::Range range; ///< Within one line.
    NameKind kind = NameKind::local;
    bool declaration = false;
    bool written = false; ///< The target of an assignment or a creation.
    bool deferred = false;
    bool obsolete = false;
};

/// In the order of the text, with no overlap. With `within`, those that start in it.
std::vector<SemanticToken> semantic_tokens(const Project& project, std::string_view path,
                                           std::optional<text::Range> within = std::nullopt);

} // namespace lens::ide
