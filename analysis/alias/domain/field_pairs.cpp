#include "alias/domain/field_pairs.h"

namespace lens::alias {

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
    rows_[first].set(second);
    rows_[second].set(first);
    empty_ = false;
}

bool FieldPairs::has(model::FeatureId a, model::FeatureId b) const {
    const auto first = numbers_.find(a);
    const auto second = numbers_.find(b);
    return first != numbers_.end() && second != numbers_.end() && rows_[first->second].test(second->second);
}

/// By sums, since the numbers depend on the order of arrival.
Fingerprint FieldPairs::fingerprint() const {
    std::vector<Fingerprint> keys(rows_.size());
    for (const auto& [field, row] : numbers_) {
        keys[row] = key_from(field);
    }
    Fingerprint all = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        Fingerprint partners = 0;
        rows_[row].for_each([&](std::size_t column) { partners += keys[column]; });
        all += partners == 0 ? 0 : combine(keys[row], partners);
    }
    return all;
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
                if (rows_[to].join(rows_[from])) {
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
    const std::vector<BitSet> half = std::exchange(rows_, std::vector<BitSet>(rows_.size()));
    for (std::size_t row = 0; row < half.size(); ++row) {
        half[row].for_each([&](std::size_t column) { rows_[column].set(row); });
    }
    spread_rows(takers);
}

} // namespace lens::alias
