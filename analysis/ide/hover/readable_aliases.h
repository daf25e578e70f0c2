// The aliases of a value, cut down to what a reader learns from. Nothing is dropped that does not follow from the rest.
#pragma once

#include "ide/aliases/path_types.h"

#include <set>

namespace lens::ide {

/// What nearer entry states have given.
struct KnownAliases {
    std::set<std::string> texts;
    std::vector<alias::Path> patterns; ///< Those that stand for more than one path.
};

/// `rest.right` must be `next`.
struct FieldAlias {
    std::string field, variable;

    friend bool operator==(const FieldAlias&, const FieldAlias&) = default;
};

struct ReadableAliases {
    /// `must` first, then the nearest names.
    std::vector<NamedAlias> plain;
    /// Those that take a cycle, a generic that stands for a wide type, or a path that the analysis did not follow.
    std::vector<NamedAlias> remote;
};

/// `known` has what the reader was told before, which is left out. The new aliases are added to it.
ReadableAliases readable_aliases(ProbedRoutine& routine, const Evaluated& value, alias::Entry entry,
                                 KnownAliases& known);

/// At most a few.
std::vector<FieldAlias> field_aliases(ProbedRoutine& routine, const Evaluated& value);

} // namespace lens::ide
