#include "project/installations.h"

#include "project/host.h"
#include "project/path.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <functional>

namespace lens::project {
namespace {

/// The folders in `parent` whose names start with `stem`, in lower case. `parent` counts from a variable, if it has
/// one.
struct UsualPlace {
    const char* variable;
    std::string_view parent, stem;
};

constexpr std::array<UsualPlace, 17> usual_places{{
    {"ProgramFiles", "Eiffel Software", "eiffelstudio"},
    {"ProgramFiles(x86)", "Eiffel Software", "eiffelstudio"},
    {"HOME", ".", "eiffel"},
    {nullptr, "/usr/local", "eiffel"},
    {nullptr, "/opt", "eiffel"},
    {nullptr, "/usr/share", "eiffelstudio"},
    {nullptr, "/usr/local/share", "eiffelstudio"},
    {nullptr, "/Applications", "eiffel"},
    {nullptr, "/Applications/MacPorts", "eiffel"},
    {nullptr, "/opt/homebrew/opt", "eiffelstudio"},
    {nullptr, "/usr/local/opt", "eiffelstudio"},
    {"ProgramFiles", ".", "gobo"},
    {"USERPROFILE", ".", "gobo"},
    {"SystemDrive", ".", "gobo"},
    {"HOME", ".", "gobo"},
    {nullptr, "/usr/local", "gobo"},
    {nullptr, "/opt", "gobo"},
}};

/// The numbers in the name of a folder, so that 25.02 comes after 7.3.
std::vector<unsigned> version_of(std::string_view folder) {
    std::vector<unsigned> numbers;
    bool in_number = false;
    for (const char letter : name_of(folder)) {
        const bool is_digit = absl::ascii_isdigit(letter);
        if (is_digit && !in_number) {
            numbers.push_back(0);
        }
        if (is_digit) {
            numbers.back() = (numbers.back() * 10) + static_cast<unsigned>(letter - '0');
        }
        in_number = is_digit;
    }
    return numbers;
}

class InstallationSearch {
public:
    explicit InstallationSearch(const Disk& disk) : disk_(disk) {}

    std::vector<Installation> run() && {
        const std::vector<std::string> path = absl::StrSplit(disk_.variable("PATH").value_or(""), host::list_separator);
        for (const std::string& folder : path) {
            for (const Distribution* distribution : distributions) {
                add_compiler_in(folder, *distribution);
            }
        }
        add_latest_first(disk_.registered_folders());
        for (const UsualPlace& place : usual_places) {
            if (const auto top = place.variable != nullptr ? disk_.variable(place.variable) : "/") {
                add_latest_first(folders_like(join(*top, place.parent), place.stem));
            }
        }
        return std::move(found_);
    }

private:
    void add_compiler_in(const std::string& folder, const Distribution& distribution) {
        for (const char* extension : {"", ".exe"}) {
            const std::string program = join(folder, std::string(distribution.compiler) + extension);
            if (!is_absolute(folder) || disk_.kind(program) != EntryKind::file) {
                continue;
            }
            const std::string real = disk_.real_path(program);
            add(installation_above(disk_, parent_of(real), distribution).value_or(""));
            // The layout of a Unix package has the compiler in PREFIX/bin, and the libraries in PREFIX/share.
            add_latest_first(
                folders_like(join(folder, "../share"), absl::AsciiStrToLower(std::string(distribution.name))));
        }
    }

    [[nodiscard]] std::vector<std::string> folders_like(const std::string& parent, std::string_view stem) const {
        std::vector<std::string> folders;
        for (const FolderEntry& entry : disk_.list(parent).value_or(std::vector<FolderEntry>())) {
            if (entry.kind == EntryKind::folder && absl::AsciiStrToLower(entry.name).starts_with(stem)) {
                folders.push_back(join(parent, entry.name));
            }
        }
        return folders;
    }

    void add_latest_first(std::vector<std::string> folders) {
        std::ranges::transform(folders, folders.begin(), normal_path);
        std::ranges::stable_sort(folders, std::greater(), version_of);
        std::ranges::for_each(folders, [&](const std::string& folder) { add(folder); });
    }

    void add(const std::string& folder) {
        const auto is_same = [&](const Installation& other) {
            return disk_.real_path(other.folder) == disk_.real_path(folder);
        };
        for (const Distribution* distribution : distributions) {
            if (!folder.empty() && disk_.kind(join(folder, distribution->landmark)) == EntryKind::file &&
                std::ranges::none_of(found_, is_same)) {
                found_.push_back({.distribution = distribution, .folder = folder});
            }
        }
    }

    const Disk& disk_;
    std::vector<Installation> found_;
};

} // namespace

std::vector<Installation> find_installations(const Disk& disk) {
    return InstallationSearch(disk).run();
}

std::optional<std::string> installation_above(const Disk& disk, std::string_view folder, const Distribution& wanted) {
    for (;; folder = parent_of(folder)) {
        if (disk.kind(join(folder, wanted.landmark)) == EntryKind::file) {
            return std::string(folder);
        }
        if (parent_of(folder) == folder) {
            return std::nullopt;
        }
    }
}

} // namespace lens::project
