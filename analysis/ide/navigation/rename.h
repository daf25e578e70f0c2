// Renaming a feature with its redeclarations, a class, a formal generic, an argument or a local. It is done whole or
// refused: a clash, a keyword or a change to a library outside the workspace gives no edit at all.
#pragma once

#include "ide/core/place.h"
#include "text/edit.h"

#include <span>
#include <string_view>
#include <variant>
#include <vector>

namespace lens::ide {

struct RenameTarget {
    text::Range range;
    std::string name;
};

struct FileEdits {
    std::string path;
    std::vector<text::Edit> edits; ///< In the order of the text; all refer to the text as it is.
};

struct Renaming {
    std::vector<FileEdits> files; ///< By path.
    /// For a class whose file is named after it, the file and its new path. Else both are empty.
    std::string moved_from, moved_to;
    /// Where the name is first given, if other projects can use it: renaming there does their part.
    std::vector<Place> origins;
};

/// The libraries within `roots` may be changed.
std::variant<RenameTarget, Refusal> prepare_rename(const Project& project, const Place& place,
                                                   std::span<const std::string> roots = {});
/// Within this project and its libraries.
std::variant<Renaming, Refusal> rename(const Project& project, const Place& place, std::string_view new_name,
                                       unsigned jobs, std::span<const std::string> roots = {});

} // namespace lens::ide
