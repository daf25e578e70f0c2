#include "syntax/lex/literals.h"

#include "syntax/lex/lexer.h"
#include "syntax/tree/kind.h"
#include "text/line_index.h"
#include "text/utf8.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <iterator>
#include <optional>
#include <vector>

namespace lens::syntax {
namespace {

using namespace std::string_view_literals;

char escaped(char letter) {
    constexpr std::string_view letters = "ABCDFHLNQRSTUV()<>";
    constexpr std::string_view meanings = "@\b^$\f\\~\n`\r#\t\0|[]{}"sv;
    static_assert(letters.size() == meanings.size());
    const std::size_t position = letters.find(letter);
    return position == std::string_view::npos ? letter : meanings[position];
}

char32_t character_with_code(std::string_view spelling) {
    std::string digits = number_value(spelling);
    int base = 10;
    if (const std::size_t mark = digits.size() > 2 && digits[0] == '0' ? "xXcCbB"sv.find(digits[1]) : std::string::npos;
        mark != std::string::npos) {
        base = std::array{16, 8, 2}.at(mark / 2);
        digits.erase(0, 2);
    }
    std::uint32_t code = text::replacement_character;
    std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
    return code;
}

/// Appends the meaning of the escape that `rest` holds after its `%`, and returns its length.
std::size_t append_escape(std::string& value, std::string_view rest) {
    if (" \t\r\n\f\v"sv.find(rest.front()) != std::string_view::npos) {
        return std::min(rest.find('%'), rest.size() - 1) + 1;
    }
    if (const std::size_t slash = rest.front() == '/' ? rest.find('/', 1) : std::string_view::npos;
        slash != std::string_view::npos) {
        text::append_character(value, character_with_code(rest.substr(1, slash - 1)));
        return slash + 1;
    }
    value += escaped(rest.front());
    return 1;
}

std::size_t shared_margin(const std::vector<std::string_view>& lines) {
    std::optional<std::string_view> margin;
    for (const std::string_view line : lines) {
        if (const std::size_t width = line.find_first_not_of(" \t"); width != std::string_view::npos) {
            const std::string_view own = line.substr(0, width);
            margin = std::string_view(own.begin(), std::ranges::mismatch(own, margin.value_or(own)).in1);
        }
    }
    return margin.value_or("").size();
}

} // namespace

std::string quoted_value(std::string_view token) {
    std::string value;
    std::string_view rest = token.substr(1, token.size() - 2);
    for (std::size_t at = rest.find('%'); at != std::string_view::npos && at + 1 < rest.size(); at = rest.find('%')) {
        value += rest.substr(0, at);
        rest.remove_prefix(at + 1);
        rest.remove_prefix(append_escape(value, rest));
    }
    value += rest;
    return value;
}

std::string verbatim_value(std::string_view token) {
    const text::LineIndex index(token);
    std::vector<std::string_view> lines;
    for (std::uint32_t line = 1; line + 1 < index.line_count(); ++line) {
        lines.push_back(text::slice(token, index.line_range(line)));
    }
    const std::string_view opener = text::slice(token, index.line_range(0));
    const std::size_t margin = opener[opener.find_last_of("[{")] == '[' ? shared_margin(lines) : 0;
    std::string value;
    for (const std::string_view line : lines) {
        value.append(line.substr(std::min(margin, line.size()))).append("\n");
    }
    if (!value.empty()) {
        value.pop_back();
    }
    return value;
}

std::string number_value(std::string_view token) {
    std::string value;
    if (const Token sign = token_after(token, 0); sign.is_any({"-", "+"})) {
        value.append(sign.is("+") ? 0 : 1, '-');
        token.remove_prefix(token_after(token, sign.range.end).range.start);
    }
    std::ranges::copy_if(token, std::back_inserter(value), [](char digit) { return digit != '_'; });
    return value;
}

Symbol operator_symbol(std::string_view spelling) {
    if (const Token first = token_after(spelling, 0); first.is_any({"and", "or"})) {
        if (const Token second = token_after(spelling, first.range.end)) {
            return Symbol::lower(std::string(first.text).append(" ").append(second.text));
        }
    }
    return Symbol::lower(spelling);
}

Symbol operator_in_name(std::string_view token) {
    return operator_symbol(quoted_value(token.substr(token.find('"'))));
}

Symbol operator_name_symbol(std::string_view token) {
    return Symbol::lower(std::string(token_after(token, 0).text).append(" \"").append(operator_in_name(token).text()) +
                         '"');
}

bool is_alias(std::string_view spelling) {
    const Operator op = operator_of(spelling);
    if (op != Operator::free) {
        return op != Operator::equal && op != Operator::not_equal && op != Operator::object_equal &&
               op != Operator::not_object_equal;
    }
    const Token first = token_after(spelling, 0);
    return first.kind == TokenKind::sign && !(first.text == spelling && first.is_any({"¦", "∀", "∃", "⟳", "⟲"}));
}

} // namespace lens::syntax
