// What the text of a constant or an operator stands for. Each function takes a token that the grammar has accepted.
#pragma once

#include "base/symbol.h"

#include <string>
#include <string_view>

namespace lens::syntax {

/// Of a string or a character, given with its quotes.
[[nodiscard]] std::string quoted_value(std::string_view token);

/// Lines are joined by "\n". Those of a string in brackets lose the margin that they share.
[[nodiscard]] std::string verbatim_value(std::string_view token);

/// With an ASCII minus if it has one, and no `+`, blank or `_`.
[[nodiscard]] std::string number_value(std::string_view token);

/// In lower case, with one space in `and then` and `or else`.
[[nodiscard]] Symbol operator_symbol(std::string_view spelling);

/// The operator of `infix "+"` or `prefix "-"`.
[[nodiscard]] Symbol operator_in_name(std::string_view token);
/// That name in one spelling: `infix "and then"`.
[[nodiscard]] Symbol operator_name_symbol(std::string_view token);

/// False for what the language keeps for itself, such as `=` and `∀`, and for words that are no operators.
[[nodiscard]] bool is_alias(std::string_view spelling);

} // namespace lens::syntax
