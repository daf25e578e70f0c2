// A recovery region is what gets repaired in one go: the class header, one feature, or all that follows the last
// feature. Broken code cannot be trusted to close what it opens, so it is indentation that tells where a region ends.
#pragma once

#include "syntax/lex/lexer.h"
#include "text/range.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace lens::syntax {

struct RecoveryRegion {
    enum class Role : std::uint8_t { header, feature, tail };

    Role role = Role::feature;
    /// From its first token to the first token of the next region.
    text::Range range;
    /// Of its first line.
    unsigned indentation = 0;
    /// Of its first line that starts with `do`, `once` or the like.
    std::optional<unsigned> body_indentation;
};

[[nodiscard]] RecoveryRegion header_region(std::string_view text);

/// `first` follows the header or a feature. `usual_indentation` is that of the feature before it, or zero.
[[nodiscard]] RecoveryRegion region_from(std::string_view text, const Token& first, unsigned usual_indentation);

/// Whether all the features of the class may lie before `token`.
[[nodiscard]] bool starts_tail(std::string_view text, Token token);

/// `feature`, unless it starts a static call.
[[nodiscard]] bool starts_clause(std::string_view text, const Token& token);

[[nodiscard]] bool starts_feature(const Token& token);

/// At the start of a line, this token goes on with an earlier line: `then`, `end`, `and`, `)`.
[[nodiscard]] bool continues_line(const Token& token);

[[nodiscard]] bool is_last_end(std::string_view text, const Token& token);

} // namespace lens::syntax
