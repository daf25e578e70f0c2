// The aliasing when control reaches a place. A pair that is not listed is never attached to one object there.
#pragma once

#include "alias/query/probe.h"
#include "ide/aliases/routine_cache.h"
#include "ide/core/place.h"

#include <string>
#include <variant>
#include <vector>

namespace lens::ide {

struct AliasQuery {
    enum class About : std::uint8_t {
        everything, ///< Every pair.
        expression, ///< The aliases of the expression at the offset; every pair if there is no expression there.
        paths,      ///< The pairs among `paths`, or the aliases of the path if there is only one.
    };

    /// For a whole line, its first character that is not blank. A comment stands for the point between its neighbours.
    Place place;
    About subject = About::everything;
    std::vector<std::string> paths;
    alias::Entry entry = alias::Entry::within_class;
};

struct AliasedPair {
    std::string a, b;
    alias::Certainty certainty = alias::Certainty::may;

    friend bool operator==(const AliasedPair&, const AliasedPair&) = default;
};

struct Aliasing {
    std::string routine; ///< `LIST.reverse`
    std::vector<AliasedPair> pairs;
    std::vector<std::string> assumes;
    bool reached = true; ///< False where no run gets there.
    bool coarse = false;
};

/// Refuses a place outside any routine, and a path that names nothing.
std::variant<Aliasing, Refusal> aliases_at(const Project& project, const AliasQuery& query, RoutineCache& cache);

struct AliasHighlight {
    text::Range range;
    alias::Certainty certainty = alias::Certainty::may;
};

/// The expressions of the routine that name, at `place`, the same object as the expression there, which is listed too.
/// In the order of the text; empty with no expression there.
std::vector<AliasHighlight> highlight_aliases(const Project& project, const Place& place, RoutineCache& cache);

} // namespace lens::ide
