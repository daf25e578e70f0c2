#include "settings/baseline_file.h"

#include "project/kernel.h"
#include "project/path.h"
#include "text/encoding.h"
#include "text/line_index.h"
#include "json/value.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lens::settings {
namespace {

using workspace::KnownFinding;

constexpr int baseline_version = 1;
constexpr std::size_t max_baseline_size = std::size_t{64} << 20U;

/// With `..` where need be. Absolute where no such way leads there, as to another drive.
std::string path_from(std::string_view folder, const std::string& path) {
    std::string up;
    for (; !project::is_within(path, folder); folder = project::parent_of(folder)) {
        if (project::parent_of(folder) == folder || path.starts_with(project::kernel_folder)) {
            return path;
        }
        up += "../";
    }
    return up + std::string(project::relative_to(path, folder));
}

std::vector<KnownFinding> entries_in(const json::Value& document, std::string_view folder) {
    const json::Value version = document["version"];
    if (version.is_integer() && version.integer() > baseline_version) {
        throw json::ShapeError(
            fmt::format("It is of version {}, and this eiffel-lens reads version {}. Install a newer one.",
                        version.integer(), baseline_version));
    }
    if (!version.is_integer() || version.integer() != baseline_version) {
        version.expected(std::to_string(baseline_version));
    }
    const auto text_of = [](const json::Value& value) { return value.given() ? value.string() : ""; };
    std::vector<KnownFinding> entries;
    for (const json::Value& entry : document["findings"].items()) {
        entries.push_back({.file = project::join(folder, entry["file"].string()),
                           .cls = text_of(entry["class"]),
                           .feature = text_of(entry["feature"]),
                           .code = entry["code"].string(),
                           .text = entry["text"].string(),
                           .message = entry["message"].string()});
    }
    std::ranges::sort(entries);
    return entries;
}

} // namespace

std::vector<KnownFinding> read_baseline(const project::Disk& disk, const std::string& path) {
    const auto failure = [&](std::string_view cause) {
        return BaselineError(fmt::format("The baseline {} cannot be used. {}", path, cause));
    };
    if (disk.kind(path) != project::EntryKind::file) {
        throw failure("There is no such file: `check --write-baseline` makes one.");
    }
    project::FileContents contents = disk.read(path, max_baseline_size);
    if (!contents.error.empty()) {
        throw failure(fmt::format("It cannot be read: {}.", contents.error));
    }
    const text::Decoded decoded = text::decode(std::move(contents.bytes));
    if (!decoded.ok()) {
        throw failure(decoded.failure);
    }
    try {
        return entries_in(json::Value::parse(decoded.text), project::parent_of(path));
    } catch (const json::SyntaxError& error) {
        const auto offset = static_cast<text::Offset>(std::min(error.offset, decoded.text.size()));
        throw failure(
            fmt::format("Line {} is not JSON: {}.", text::LineIndex(decoded.text).line_of(offset) + 1, error.what()));
    } catch (const json::ShapeError& error) {
        throw failure(error.what());
    }
}

std::string baseline_text(const std::string& path, std::vector<KnownFinding> entries) {
    for (KnownFinding& entry : entries) {
        entry.file = path_from(project::parent_of(path), entry.file);
    }
    std::ranges::sort(entries);
    std::string text = fmt::format("{{\n  \"version\": {},\n  \"findings\": [", baseline_version);
    std::string_view separator = "\n    ";
    for (const KnownFinding& entry : entries) {
        text += std::exchange(separator, ",\n    ");
        text += json::object({{"file", entry.file},
                              {"class", json::unless_empty(entry.cls)},
                              {"feature", json::unless_empty(entry.feature)},
                              {"code", entry.code},
                              {"text", entry.text},
                              {"message", entry.message}})
                    .text();
    }
    return text + "\n  ]\n}\n";
}

} // namespace lens::settings
