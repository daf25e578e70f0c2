// When an error may be reported. None is, where it rests on a class that is missing, broken or doubled, or on a detail
// in which the embedded kernel may differ from the real ones. Ask last: the answers take some work.
#pragma once

#include "model/resolve/resolution.h"

namespace lens::checks {

/// It and its ancestors are there, parse, and have names of their own. They may be embedded.
[[nodiscard]] bool is_sound(const model::Program& program, model::ClassId cls);
/// It is sound, and we have the true text of it and of every ancestor but ANY.
[[nodiscard]] bool is_whole(const model::Program& program, model::ClassId cls);
/// Whether it is sure to have no feature `name` besides those that we know.
[[nodiscard]] bool has_all_features(const model::Program& program, model::ClassId cls, Symbol name);

/// Whether the calls and variables that give an expression its type mean what they were taken to mean.
[[nodiscard]] bool is_sure(const model::Program& program, const model::Resolution& resolution, syntax::Node expression);
/// For a `source` that neither conforms nor converts to `target` here: whether every compiler would agree.
[[nodiscard]] bool are_surely_apart(const model::Program& program, model::Type source, model::Type target);

} // namespace lens::checks
