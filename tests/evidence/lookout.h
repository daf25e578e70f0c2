// One point of one routine: what the analysis says of it, what the runs show there, and whether the two agree.
#pragma once

#include "alias/query/probe.h"
#include "evidence/derivation.h"
#include "evidence/paths.h"
#include "evidence/verdict.h"

#include <optional>
#include <string>
#include <vector>

namespace lens::evidence {

/// How much the analysis is asked at a point. Its lists cost far more than the runs do.
struct Questions {
    /// So many of the aliases seen are put to `between`, and as many short pairs that were seen to differ.
    std::size_t pairs = 0;
    bool short_pairs = false; ///< `between` on every short pair, to count false alarms.
    bool false_alarms = false;
    bool all_pairs = false;  ///< `Probe::pairs`
    bool aliases_of = false; ///< For each name that was seen to have an alias.
};

class Lookout {
public:
    Lookout(const Paths& paths, const std::vector<Name>& names, alias::Probe& probe, ir::Address at,
            Questions questions);

    void look(const Frame& frame, Heap& heap);
    /// The first answer that what was seen contradicts.
    [[nodiscard]] std::optional<Fault> judge(Random& random, Tally& tally);
    /// Asks `between` about each of them.
    [[nodiscard]] Share count_short_pairs();
    [[nodiscard]] Share count_listed_pairs() const;
    [[nodiscard]] bool saw_same(std::size_t a, std::size_t b) const { return sighting(a, b).same; }

private:
    struct Sighting {
        bool same = false;      ///< Attached to one object.
        bool different = false; ///< Not equal.
        bool void_both = false;
    };

    [[nodiscard]] const Sighting& sighting(std::size_t a, std::size_t b) const;
    [[nodiscard]] Fault fault(Fault::Kind kind, std::string_view what, std::size_t a, std::size_t b) const;
    [[nodiscard]] std::vector<NamePair> seen_aliases() const;
    [[nodiscard]] std::vector<NamePair> short_pairs() const;
    [[nodiscard]] std::vector<alias::AliasPair> aliases_by_name();
    [[nodiscard]] std::optional<Fault> judge_pair(std::size_t a, std::size_t b, Tally& tally);
    /// Every alias seen must follow from `listed`, and every `must` there must have held.
    [[nodiscard]] std::optional<Fault> judge_list(const std::vector<alias::AliasPair>& listed, Fault::Kind kind) const;

    const Paths& paths_;
    const std::vector<Name>& names_;
    alias::Probe& probe_;
    ir::Address at_;
    Questions questions_;
    std::vector<alias::AliasPair> pairs_;
    /// The same pairs.
    std::vector<std::pair<Pattern, Pattern>> patterns_;
    std::vector<bool> pair_was_seen_;
    std::vector<Sighting> sightings_;
    bool visited_ = false;
};

} // namespace lens::evidence
