// What the reading of a text depends on besides the text. Most texts read the same in every dialect.
#pragma once

#include <compare>
#include <set>
#include <string>
#include <string_view>

namespace lens::syntax {

/// In lower case.
using Operators = std::set<std::string>;

struct Dialect {
    /// Read whole, though the grammar would cut or refuse them: the `disputed_aliases` of the project. A compiler that
    /// takes `+-` for an alias reads it as one operator everywhere, and with no such alias `a+-b` can only be a sum.
    Operators operators;
    /// `syntax="obsolete"` in the ECF.
    bool is_obsolete = false;

    /// Whether `word` is a name here, though a keyword to the grammar.
    [[nodiscard]] bool frees(std::string_view word) const;
    /// False if `text` surely reads as in the default dialect.
    [[nodiscard]] bool bears_on(std::string_view text) const;

    friend bool operator==(const Dialect&, const Dialect&) = default;
    friend std::strong_ordering operator<=>(const Dialect&, const Dialect&) = default;
};

/// The operators that a class declares and that the grammar would not read whole. It needs no parse.
[[nodiscard]] Operators disputed_aliases(std::string_view text);

} // namespace lens::syntax
