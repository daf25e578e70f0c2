// A set of small numbers, as a row of bits that grows as needed.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lens {

class BitSet {
public:
    /// Returns whether it was new.
    bool set(std::size_t number) {
        words_.resize(std::max(words_.size(), (number / word_bits) + 1));
        const bool is_new = !test(number);
        words_[number / word_bits] |= std::uint64_t{1} << (number % word_bits);
        return is_new;
    }

    [[nodiscard]] bool test(std::size_t number) const {
        return number / word_bits < words_.size() && ((words_[number / word_bits] >> (number % word_bits)) & 1U) != 0;
    }

    /// Adds the members of `other`. Returns whether this grew.
    bool join(const BitSet& other) {
        words_.resize(std::max(words_.size(), other.words_.size()));
        std::uint64_t added = 0;
        for (std::size_t word = 0; word < other.words_.size(); ++word) {
            added |= other.words_[word] & ~words_[word];
            words_[word] |= other.words_[word];
        }
        return added != 0;
    }

    [[nodiscard]] bool intersects(const BitSet& other) const {
        for (std::size_t word = 0; word < std::min(words_.size(), other.words_.size()); ++word) {
            if ((words_[word] & other.words_[word]) != 0) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool empty() const { return words_.empty(); }

    /// In ascending order.
    template <typename Visit> void for_each(const Visit& visit) const {
        for (std::size_t word = 0; word < words_.size(); ++word) {
            for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
                visit((word * word_bits) + static_cast<std::size_t>(std::countr_zero(bits)));
            }
        }
    }

    friend bool operator==(const BitSet&, const BitSet&) = default;

private:
    static constexpr std::size_t word_bits = 64;

    std::vector<std::uint64_t> words_; ///< The last is not zero, so equal sets have equal words.
};

} // namespace lens
