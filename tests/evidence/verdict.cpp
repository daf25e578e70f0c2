#include "evidence/verdict.h"

#include <utility>

namespace lens::evidence {

void keep_graver(std::optional<Fault>& fault, std::optional<Fault> other) {
    if (other && (!fault || other->kind < fault->kind)) {
        fault = std::move(other);
    }
}

void Tally::add(const Tally& other) {
    for (const auto count : {&Tally::probes, &Tally::coarse_probes, &Tally::runs, &Tally::returned_runs,
                             &Tally::aliases_seen, &Tally::musts_held, &Tally::changes_seen, &Tally::queries_seen}) {
        this->*count += other.*count;
    }
    for (std::size_t i = 0; i < short_pairs.size(); ++i) {
        short_pairs.at(i) += other.short_pairs.at(i);
    }
    coverage.add(other.coverage);
    listed_pairs += other.listed_pairs;
    beside_calculus += other.beside_calculus;
}

} // namespace lens::evidence
