// What a routine or a call does, in the few words of a lens, a hint or a hover. frames/verify/report.h has it in full.
#pragma once

#include "alias/paths/plain_name.h"
#include "frames/verify/report.h"
#include "ide/core/occurrence.h"

#include <string>
#include <vector>

namespace lens::ide {

/// The lists have the shortest paths first, and no repeats.
struct Gist {
    std::vector<alias::PlainName> changes;
    std::vector<alias::PlainName> agents; ///< Those that it runs and that a client supplies.
    bool does_io = false;
    bool calls_unknown = false; ///< Other than those agents.

    [[nodiscard]] bool is_pure() const { return *this == Gist(); }
    friend bool operator==(const Gist&, const Gist&) = default;
};

/// For the author of `reader`.
Gist gist_of(const Project& project, const frames::RoutineOfClass& routine, model::ClassId reader);

/// Whether the occurrence runs a routine: it is no plain attribute, no agent and no mere mention.
bool is_routine_call(const Occurrence& occurrence);
/// With the actual target and arguments put in. Unites the versions that dynamic binding may select.
Gist gist_of_call(const Project& project, const Site& site, const Occurrence& occurrence);

enum class Quotes : std::uint8_t { none, backticks };
/// "pure", or "changes `count` and the items of `words`; does input or output". Names give way to a count of them
/// until it fits `width` bytes.
std::string sentence_of(const Gist& gist, Quotes quotes, std::size_t width);

} // namespace lens::ide
