#include "settings/settings_file.h"

#include "checks/core/finding.h"
#include "project/path.h"
#include "settings/baseline_file.h"
#include "text/encoding.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <string_view>
#include <utility>

namespace lens::settings {
namespace {

using workspace::Settings;

constexpr int newest_version = 1;

/// Reads one object of settings, and collects what is wrong with it by the name of the member at fault.
class Reader {
public:
    struct Fault {
        std::string member;
        std::string message;
    };

    Reader(Settings& settings, std::string folder) : settings_(settings), folder_(std::move(folder)) {}

    void read(const json::Value& values) {
        member(values, "ecf", [&](const json::Value& value) { set(settings_.ecf, path_in(value)); });
        member(values, "baseline", [&](const json::Value& value) { set(settings_.baseline, path_in(value)); });
        member(values, "target", [&](const json::Value& value) { set(settings_.target, value.string()); });
        member(values, "dialect", [&](const json::Value& value) { read_dialect(value); });
        member(values, "strict", [&](const json::Value& value) { settings_.strict = value.boolean(); });
        member(values, "exclude", [&](const json::Value& value) { read_exclude(value); });
        member(values, "severity", [&](const json::Value& value) { read_severities(value); });
        member(values, "variables", [&](const json::Value& value) { read_variables(value); });
    }

    void read_file(const json::Value& values) {
        static constexpr std::array<std::string_view, 10> known = {
            "$schema", "version", "ecf", "target", "dialect", "strict", "exclude", "severity", "variables", "baseline"};
        if (!values.is_object()) {
            faults_.push_back({.message = "The settings must be an object, such as {\"version\": 1}."});
            return;
        }
        member(values, "version", check_version);
        if (!faults_.empty()) {
            return;
        }
        for (const std::string& name : values.names()) {
            if (std::ranges::find(known, name) == known.end()) {
                faults_.push_back({name, fmt::format("There is no setting `{}`. The settings are version, ecf, target, "
                                                     "dialect, severity, exclude, strict, variables and baseline.",
                                                     name)});
            }
        }
        read(values);
    }

    [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }

private:
    void member(const json::Value& values, const std::string& name,
                const std::function<void(const json::Value&)>& take) {
        try {
            if (const json::Value value = values[name]; value.given()) {
                take(value);
            }
        } catch (const json::ShapeError& error) {
            faults_.push_back({name, error.what()});
        }
    }

    /// Editors give an empty string for a text field that was cleared.
    static void set(std::string& setting, const std::string& value) {
        if (!value.empty()) {
            setting = value;
        }
    }

    static void check_version(const json::Value& value) {
        if (value.is_integer() && value.integer() > newest_version) {
            throw json::ShapeError(fmt::format("These settings are of version {}, and this eiffel-lens reads version "
                                               "{}. Install a newer one.",
                                               value.integer(), newest_version));
        }
        if (!value.is_integer() || value.integer() != newest_version) {
            value.expected(std::to_string(newest_version));
        }
    }

    /// One file serves a team on several systems, so a backslash always separates steps.
    [[nodiscard]] std::string path_in(const json::Value& value) const {
        std::string path = value.string();
        std::ranges::replace(path, '\\', '/');
        return folder_.empty() || path.empty() ? path : project::join(folder_, path);
    }

    void read_dialect(const json::Value& value) {
        const std::optional<frames::Dialect> dialect = frames::dialect_named(value.string());
        if (!dialect) {
            value.expected("note, autoproof, only or postcondition");
        }
        settings_.dialect = dialect;
    }

    void read_exclude(const json::Value& value) {
        std::vector<std::string> paths;
        for (const json::Value& item : value.items()) {
            if (item.string().empty()) {
                item.expected("a path");
            }
            paths.push_back(path_in(item));
        }
        settings_.exclude = std::move(paths);
    }

    static workspace::Level level_in(const json::Value& value) {
        constexpr std::array<std::string_view, 5> names = {"off", "hint", "information", "warning", "error"};
        const auto* const found = std::ranges::find(names, value.is_string() ? value.string() : "");
        if (found == names.end()) {
            value.expected("error, warning, information, hint or off");
        }
        return static_cast<workspace::Level>(found - names.begin());
    }

    void read_severities(const json::Value& values) {
        for (const std::string& code : values.names()) {
            member(values, code, [&](const json::Value& value) {
                if (!checks::code_named(code)) {
                    throw json::ShapeError(no_such_code(code));
                }
                const workspace::Level level = level_in(value);
                settings_.severity[code] = level;
            });
        }
    }

    void read_variables(const json::Value& values) {
        for (const std::string& name : values.names()) {
            member(values, name, [&](const json::Value& value) { settings_.variables[name] = value.string(); });
        }
    }

    Settings& settings_;
    std::string folder_;
    std::vector<Fault> faults_;
};

void read_text(SettingsFile& file, const std::string& text) {
    const text::LineIndex lines(text);
    const auto report = [&](std::size_t offset, std::string message) {
        const auto at = static_cast<text::Offset>(offset == std::string::npos ? 0 : offset);
        file.problems.push_back({lines.position_of(at, text::ColumnUnit::characters), std::move(message)});
    };
    try {
        Reader reader(file.settings, "");
        reader.read_file(json::Value::parse(text, json::Comments::allowed));
        for (const Reader::Fault& fault : reader.faults()) {
            report(text.find('"' + fault.member + '"'), fault.message);
        }
    } catch (const json::SyntaxError& error) {
        report(error.offset, fmt::format("This is not JSON: {}.", error.what()));
    }
}

} // namespace

std::string no_such_code(std::string_view name) {
    std::string codes;
    for (const checks::CodeFacts& facts : checks::all_codes()) {
        codes += fmt::format("{}{}", codes.empty() ? "" : ", ", facts.name);
    }
    return fmt::format("No finding has the code `{}`. The codes are {}.", name, codes);
}

SettingsFile read_settings_file(const project::Disk& disk, const std::string& folder) {
    SettingsFile file{.path = project::join(folder, workspace::settings_file_name)};
    if (disk.kind(file.path) != project::EntryKind::file) {
        return file;
    }
    project::FileContents contents = disk.read(file.path, max_settings_size);
    const text::Decoded decoded = text::decode(std::move(contents.bytes));
    if (!contents.error.empty()) {
        file.problems.push_back({.message = fmt::format("The settings cannot be read: {}.", contents.error)});
    } else if (!decoded.ok()) {
        file.problems.push_back({.message = decoded.failure});
    } else if (decoded.text.find_first_not_of(" \t\r\n") != std::string::npos) {
        read_text(file, decoded.text);
    }
    return file;
}

void add_baseline(const project::Disk& disk, SettingsFile& file) {
    if (!file.settings.baseline.empty()) {
        try {
            file.settings.known =
                read_baseline(disk, project::join(project::parent_of(file.path), file.settings.baseline));
        } catch (const BaselineError& error) {
            file.problems.push_back({.message = error.what()});
        }
    }
}

std::vector<std::string> override_with(Settings& settings, const json::Value& section, const std::string& folder) {
    Reader reader(settings, folder);
    reader.read(section);
    std::vector<std::string> messages;
    for (const Reader::Fault& fault : reader.faults()) {
        messages.push_back(fault.message);
    }
    return messages;
}

} // namespace lens::settings
