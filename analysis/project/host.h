// What differs from one operating system to the next, for the real disk and for the defaults of variables.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project::host {

/// Between the folders of `PATH`.
#ifdef _WIN32
inline constexpr char list_separator = ';';
#else
inline constexpr char list_separator = ':';
#endif

/// As EiffelStudio names this machine, and the C compiler that it takes here.
std::string_view ise_platform();
std::string_view ise_c_compiler();

/// In UTF-8. Safe on any thread, since nothing sets variables.
std::optional<std::string> variable(const std::string& name);
/// The values of ISE_EIFFEL in the Windows registry, the user's first; none elsewhere.
std::vector<std::string> registered_folders();

} // namespace lens::project::host
