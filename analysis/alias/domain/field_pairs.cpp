#include "alias/domain/field_pairs.h"

#include <algorithm>
#include <bit>

namespace lens::alias {
namespace {

constexpr std::size_t word_bits = 64;

void set(std::vector<std::uint64_t>& row, std::size_t column) {
    row.resize(std::max(row.size(), (column / word_bits) + 1));
    row[column / word_bits] |= std::uint64_t{1} << (column % word_bits);
}

/// Returns whether `row` grew.
bool join(std::vector<std::uint64_t>& row, const std::vector<std::uint64_t>& more) {
    row.resize(std::max(row.size(), more.size()));
    std::uint64_t added = 0;
    for (std::size_t word = 0; word < more.size(); ++word) {
        added |= more[word] & ~row[word];
        row[word] |= more[word];
    }
    return added != 0;
}

} // namespace

std::size_t FieldPairs::number(model::FeatureId field) {
    const auto [found, added] = numbers_.try_emplace(field, rows_.size());
    if (added) {
        rows_.emplace_back();
    }
    return found->second;
}

void FieldPairs::add(model::FeatureId a, model::FeatureId b) {
    const std::size_t first = number(a);
    const std::size_t second = number(b);
    set(rows_[first], second);
    set(rows_[second], first);
    empty_ = false;
}

bool FieldPairs::has(model::FeatureId a, model::FeatureId b) const {
    const auto first = numbers_.find(a);
    const auto second = numbers_.find(b);
    if (first == numbers_.end() || second == numbers_.end()) {
        return false;
    }
    const Row& row = rows_[first->second];
    const std::size_t word = second->second / word_bits;
    return word < row.size() && ((row[word] >> (second->second % word_bits)) & 1U) != 0;
}

void FieldPairs::spread_rows(const std::vector<std::vector<std::size_t>>& takers) {
    std::vector<bool> grown(rows_.size(), true);
    for (bool again = true; std::exchange(again, false);) {
        for (std::size_t from = 0; from < rows_.size(); ++from) {
            if (!grown[from]) {
                continue;
            }
            grown[from] = false;
            for (const std::size_t to : takers[from]) {
                if (join(rows_[to], rows_[from])) {
                    grown[to] = true;
                    again = true;
                }
            }
        }
    }
}

/// With F for the closure of the flows, the relation S becomes F S Fᵀ, which is F (F S)ᵀ.
void FieldPairs::spread(const std::vector<FieldPair>& flows) {
    std::vector<std::vector<std::size_t>> takers(rows_.size());
    for (const auto& [from, to] : flows) {
        const std::size_t giver = number(from);
        const std::size_t taker = number(to);
        takers.resize(rows_.size());
        takers[giver].push_back(taker);
    }
    spread_rows(takers);
    const std::vector<Row> half = std::exchange(rows_, std::vector<Row>(rows_.size()));
    for (std::size_t row = 0; row < half.size(); ++row) {
        for (std::size_t word = 0; word < half[row].size(); ++word) {
            for (std::uint64_t bits = half[row][word]; bits != 0; bits &= bits - 1) {
                set(rows_[(word * word_bits) + static_cast<std::size_t>(std::countr_zero(bits))], row);
            }
        }
    }
    spread_rows(takers);
}

} // namespace lens::alias
