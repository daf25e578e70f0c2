// What static types rule out. The analysis knows classes; generic types, which only the text has, exclude more.
#pragma once

#include "ide/aliases/probed_routine.h"

namespace lens::ide {

/// The types that the objects at the end of `path` may have, without the expanded ones. Unknown stands for any.
std::vector<model::Type> reference_types(ProbedRoutine& routine, const Point& point, const alias::Path& path);

bool may_share_object(const model::Program& program, std::span<const model::Type> some,
                      std::span<const model::Type> others);

struct NamedAlias : alias::Alias {
    std::string text;
    bool cyclic = false;
};

/// The aliases of a value that its type allows, without the expression itself: `must` first, then the shortest.
std::vector<NamedAlias> named_aliases(ProbedRoutine& routine, const Evaluated& value, alias::Entry entry);

} // namespace lens::ide
