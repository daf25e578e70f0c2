// Paths as users read and write them: `first.right*.item`, `area.[]`, `x.**`, `{CLASS}name.count`.
#pragma once

#include "alias/paths/path.h"
#include "alias/paths/type_walk.h"

#include <string>
#include <string_view>
#include <variant>

namespace lens::alias {

/// Each field has its name in the class that holds it. One path may need two spellings: `anything` is zero or more
/// steps, and `**` is one or more.
std::vector<std::string> spellings(const Viewpoint& viewpoint, const Path& path);
/// The spellings of all of them, simplified, sorted and without repeats.
std::vector<std::string> spellings(const Viewpoint& viewpoint, std::vector<Path> paths);

/// The same for fields, where only those among `written` can change. A path that ends in any field is spelt once for
/// each of them that its objects may have, as `x.**.count`.
std::vector<std::string> spellings(const Viewpoint& viewpoint, std::vector<Path> fields,
                                   std::span<const ir::Field> written);

struct PathError {
    std::string message;
};
/// Reads a path at `offset` within the feature, which decides the variables in scope.
std::variant<Path, PathError> read_path(const Viewpoint& viewpoint, std::uint32_t offset, std::string_view text);

} // namespace lens::alias
