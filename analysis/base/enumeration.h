// Lists in sentences.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace lens {

/// "a, b and c", or "a, b and 3 more" with only `most` of them. Empty for no words.
inline std::string enumeration(std::vector<std::string> words, std::size_t most) {
    if (words.size() > most) {
        const std::size_t hidden = words.size() - most;
        words.resize(most);
        words.push_back(std::to_string(hidden) + " more");
    }
    std::string text;
    for (const std::string& word : words) {
        text += text.empty() ? "" : std::string(&word == &words.back() ? " and " : ", ");
        text += word;
    }
    return text;
}

} // namespace lens
