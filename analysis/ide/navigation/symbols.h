// The outline of a file, and the search for classes and features by name.
#pragma once

#include "ide/core/place.h"

#include <string_view>
#include <vector>

namespace lens::ide {

struct OutlineItem {
    std::string name; ///< Never empty.
    std::string detail;
    NameKind kind = NameKind::class_name;
    text::Range range;      ///< The whole declaration.
    text::Range name_range; ///< Within `range`.
    std::vector<OutlineItem> children;
};

/// The class, with its feature clauses, with their features.
std::vector<OutlineItem> document_symbols(const Project& project, std::string_view path);

/// The best `limit` matches, best first, in any letter case: the name, its start, a part of it, or for a class its
/// letters in order. `LIST.ext` searches the features of the classes that match `LIST`.
std::vector<Declaration> workspace_symbols(const Project& project, std::string_view query, std::size_t limit);

} // namespace lens::ide
