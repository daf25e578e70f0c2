// URIs to paths and back. All spellings of one file's URI give one path, in the form of project/path.h.
#pragma once

#include <string>
#include <string_view>

namespace lens::lsp {

/// A document on no disk, such as `untitled:Untitled-1`, gets a path of its own in a folder of its own.
/// Empty if `uri` is no URI.
std::string path_of_uri(std::string_view uri);

std::string uri_of_path(std::string_view path);

bool is_on_disk(std::string_view path);
bool is_embedded(std::string_view path);

/// Leaves slashes as they are.
std::string percent_encoded(std::string_view text);

} // namespace lens::lsp
