// A changed byte mostly makes a syntax error, which keeps its routine from the analysis. So three mutations in four
// move whole names or lines, and often leave a program that parses.

#include <absl/strings/ascii.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace {

using Pieces = std::vector<std::string_view>;

bool is_in_name(char c) {
    return absl::ascii_isalnum(static_cast<unsigned char>(c)) || c == '_';
}

/// The names of classes, or else the words that an operand or a feature may stand for.
Pieces words_in(std::string_view text, bool of_classes) {
    constexpr std::string_view keywords =
        " across agent alias and as assign attached attribute check class convert create deferred detachable do else "
        "end ensure expanded external feature file from if inherit inspect invariant like local loop next not note old "
        "once only or redefine rename require rescue retry separate then until when ";
    Pieces words;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        for (end = start; end < text.size() && is_in_name(text[end]);) {
            ++end;
        }
        const std::string word(text.substr(start, end - start));
        if (!word.empty() && absl::ascii_isalpha(static_cast<unsigned char>(word.front())) &&
            (absl::AsciiStrToUpper(word) == word) == of_classes &&
            keywords.find(' ' + word + ' ') == std::string_view::npos) {
            words.push_back(text.substr(start, end - start));
        }
    }
    return words;
}

Pieces lines_in(std::string_view text) {
    Pieces lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
        text.remove_prefix(lines.back().size());
    }
    return lines;
}

/// Puts one piece of the text in place of another or, for lines, perhaps before it.
std::string mutated(std::string_view text, std::minstd_rand& random) {
    const auto choice = random() % 6;
    const Pieces pieces = choice < 4 ? words_in(text, choice == 0) : lines_in(text);
    std::string result(text);
    if (!pieces.empty()) {
        const std::string_view old = pieces[random() % pieces.size()];
        result.replace(static_cast<std::size_t>(old.data() - text.data()), choice == 5 ? 0 : old.size(),
                       pieces[random() % pieces.size()]);
    }
    return result;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    std::minstd_rand random(seed);
    if (size == 0 || random() % 4 == 0) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    const std::string text = mutated(std::string(data, data + size), random).substr(0, max_size);
    std::ranges::copy(text, data);
    return text.size();
}
