#include "ide/core/name_match.h"

#include "syntax/lex/lexer.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace lens::ide {

NameMatch match_name(std::string_view name, std::string_view typed) {
    const auto lowered = [](char c) { return absl::ascii_tolower(static_cast<unsigned char>(c)); };
    if (syntax::equals_word(name.substr(0, typed.size()), typed)) {
        return name.size() == typed.size() ? NameMatch::whole : NameMatch::start;
    }
    if (!std::ranges::search(name, typed, {}, lowered, lowered).empty()) {
        return NameMatch::part;
    }
    for (const char c : name) {
        if (!typed.empty() && lowered(c) == lowered(typed.front())) {
            typed.remove_prefix(1);
        }
    }
    return typed.empty() ? NameMatch::letters_in_order : NameMatch::none;
}

} // namespace lens::ide
