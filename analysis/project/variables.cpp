#include "project/variables.h"

#include "base/sorted.h"
#include "project/disk.h"
#include "project/host.h"
#include "project/path.h"

#include <absl/strings/ascii.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lens::project {
namespace {

/// Real locations use two or three. The limit ends cycles and explosions.
constexpr int max_substitutions = 64;

struct Reference {
    std::string name;
    std::size_t length = 0;
};

/// `text` starts with `$`. The name is empty if no variable starts there.
Reference reference_at(std::string_view text) {
    if (text.starts_with("${") || text.starts_with("$(")) {
        const std::size_t end = text.find(text[1] == '{' ? '}' : ')');
        return end == std::string_view::npos ? Reference() : Reference{std::string(text.substr(2, end - 2)), end + 1};
    }
    std::size_t end = 1;
    while (end < text.size() && (absl::ascii_isalnum(text[end]) || text[end] == '_')) {
        ++end;
    }
    return {.name = std::string(text.substr(1, end - 1)), .length = end};
}

} // namespace

Environment::Environment(const Disk& disk, const Variables& settings, std::string_view folder,
                         std::span<const Installation> installed)
    : disk_(&disk) {
    for (const auto& [name, setting] : settings) {
        settings_[absl::AsciiStrToUpper(name)] = setting;
    }
    set_default("ISE_PLATFORM", std::string(host::ise_platform()));
    set_default("ISE_C_COMPILER", std::string(host::ise_c_compiler()));
    set_default("ISE_LIBRARY", value("EIFFEL_LIBRARY"));
    set_default("ISE_LIBRARY", value("ISE_EIFFEL"));
    for (const Distribution* distribution : distributions) {
        if (const std::string name(distribution->variable); !value(name)) {
            set_default(name, installation_above(disk, folder, *distribution));
        }
        if (value(std::string(distribution->variable))) {
            preferred_.push_back(distribution);
        }
    }
    for (const Installation& installation : installed) {
        set_default(std::string(installation.distribution->variable), installation.folder);
        add_once(preferred_, installation.distribution);
    }
    if (const auto ise = value("ISE_LIBRARY")) {
        for (const char* name : {"ISE_EIFFEL", "EIFFEL_LIBRARY", "EIFFEL_SRC"}) {
            set_default(name, ise);
        }
        set_default("GOBO", *ise + "/contrib/library/gobo");
    }
    set_default("GOBO_LIBRARY", value("GOBO"));
}

std::optional<std::string> Environment::value(const std::string& name) const {
    const std::string upper = absl::AsciiStrToUpper(name);
    if (const auto setting = settings_.find(upper); setting != settings_.end()) {
        return setting->second.empty() ? std::nullopt : std::optional(setting->second);
    }
    for (const std::string& spelling : {name, upper}) {
        if (auto set = disk_->variable(spelling); set && !set->empty()) {
            return set;
        }
    }
    const auto fallback = defaults_.find(upper);
    return fallback == defaults_.end() ? std::nullopt : std::optional(fallback->second);
}

void Environment::set_default(const std::string& name, std::optional<std::string> value) {
    if (value) {
        defaults_.try_emplace(name, std::move(*value));
    }
}

Expansion expand(std::string_view text, const Variables& defined, const Environment& environment) {
    Expansion result{.text = std::string(text)};
    int substitutions = 0;
    for (std::size_t at = result.text.find('$'); at != std::string::npos; at = result.text.find('$', at)) {
        const Reference reference = reference_at(std::string_view(result.text).substr(at));
        if (reference.name.empty()) {
            ++at;
            continue;
        }
        const auto own = defined.find(absl::AsciiStrToUpper(reference.name));
        const auto value = own != defined.end() ? std::optional(own->second) : environment.value(reference.name);
        if (++substitutions > max_substitutions) {
            return {.missing = reference.name};
        }
        if (!value && result.missing.empty()) {
            result.missing = reference.name;
        }
        result.text.replace(at, reference.length, value.value_or(""));
        // What comes from outside is a path as it stands, in which `$` is a letter like any other.
        at += own == defined.end() && value ? value->size() : 0;
    }
    return result;
}

std::string_view platform_of(const Environment& environment) {
    const std::string platform = environment.value("ISE_PLATFORM").value_or("");
    if (platform.starts_with("win")) {
        return "windows";
    }
    return platform.starts_with("macos") ? "macintosh" : "unix";
}

} // namespace lens::project
