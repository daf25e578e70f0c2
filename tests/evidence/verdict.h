// What a trial found: its gravest fault, and how much it compared.
#pragma once

#include "evidence/programs/hardship.h"
#include "evidence/runs/coverage.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace lens::evidence {

struct Fault {
    /// The gravest first.
    enum class Kind : std::uint8_t {
        unreached,         ///< A run got to a point that the analysis calls dead.
        missed_alias,      ///< By `between`.
        missed_change,     ///< By the summary.
        unreported_change, ///< By the final frame alone.
        missed_query,
        false_must,
        false_proof,
        unlisted_alias,  ///< By `aliases_of`.
        unlisted_pair,   ///< By `pairs`.
        beyond_calculus, ///< A pair that neither the paper's calculus nor a run has.
        false_alarm,     ///< A short pair that no run shows. It is a fault only on request.
    };
    Kind kind = Kind::missed_alias;
    std::string description;
    /// The routine that was on trial.
    std::size_t feature = 0;

    [[nodiscard]] bool is_about_a_frame() const { return kind >= Kind::missed_change && kind <= Kind::missed_query; }
};

void keep_graver(std::optional<Fault>& fault, std::optional<Fault> other);

/// How many pairs were reported, and how many of those some run showed.
struct Share {
    std::uint64_t reported = 0;
    std::uint64_t seen = 0;

    Share& operator+=(Share other) {
        reported += other.reported;
        seen += other.seen;
        return *this;
    }
};

/// What was compared, summed over programs.
struct Tally {
    std::uint64_t probes = 0, coarse_probes = 0;
    std::uint64_t runs = 0, returned_runs = 0;
    std::uint64_t aliases_seen = 0, musts_held = 0, changes_seen = 0, queries_seen = 0;
    Coverage coverage;
    /// By `Hardship`.
    std::array<Share, hardship_names.size()> short_pairs{};
    Share listed_pairs;
    /// Here only the pairs that the calculus lacks count as seen.
    Share beside_calculus;

    void add(const Tally& other);
};

struct Verdict {
    Tally tally;
    std::optional<Fault> fault;
};

} // namespace lens::evidence
