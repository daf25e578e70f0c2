#include "cli/fixer.h"

#include "cli/run.h"
#include "syntax/read/parse.h"
#include "system/process.h"
#include "system/staged_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lens::cli {
namespace {

/// Leaves out the range, which other fixes move.
std::string identity_of(const checks::Finding& finding) {
    return fmt::format("{}\n{}\n{}\n{}", finding.file, name_of(finding.code), finding.feature.text(), finding.message);
}

const checks::Fix* preferred_fix(const checks::Finding& finding) {
    const auto fix = std::ranges::find_if(finding.fixes, &checks::Fix::preferred);
    return fix == finding.fixes.end() || fix->edits.empty() ? nullptr : &*fix;
}

std::string bytes_of(std::string_view text, text::FileFormat format) {
    std::optional<std::string> bytes = text::encode(text, format);
    if (!bytes) {
        throw system::WriteError(fmt::format("{} lacks a character of the fix", text::name_of(format.encoding)));
    }
    return std::move(*bytes);
}

std::string fixed_bytes(const workspace::SourceFile& file, std::span<const text::Edit> edits) {
    const std::string fixed = text::apply_edits(file.text(), edits);
    if (syntax::parse(fixed)->errors.size() > file.syntax()->errors.size()) {
        throw system::WriteError("the fix would break its syntax");
    }
    return bytes_of(fixed, file.format());
}

} // namespace

std::vector<checks::Finding> Fixer::still_to_fix(std::span<const checks::Finding> findings) const {
    const auto is_refused = [&](const checks::FileEdit& one) { return refused_.contains(one.file); };
    std::vector<checks::Finding> result;
    for (const checks::Finding& finding : findings) {
        const checks::Fix* fix = preferred_fix(finding);
        if (fix != nullptr && !applied_.contains(identity_of(finding)) &&
            std::ranges::none_of(fix->edits, is_refused)) {
            result.push_back(finding);
        }
    }
    return result;
}

bool Fixer::apply(std::span<const checks::Finding> findings) {
    const std::vector<checks::Finding> wanted = still_to_fix(findings);
    const std::vector<checks::FileEdit> edits = checks::preferred_edits(wanted);
    if (edits.empty()) {
        return false;
    }
    if (write(edits)) {
        // A finding whose fix is the same as another's has been served too.
        const auto is_written = [&](const checks::FileEdit& one) {
            return std::ranges::find(edits, one) != edits.end();
        };
        for (const checks::Finding& finding : wanted) {
            if (std::ranges::all_of(preferred_fix(finding)->edits, is_written)) {
                applied_.insert(identity_of(finding));
            }
        }
    }
    return true;
}

void Fixer::write_each(std::vector<checks::FileEdit> edits) {
    while (!edits.empty() && !write(edits)) {
        std::erase_if(edits, [&](const checks::FileEdit& one) {
            return refused_.contains(one.file) || written_.contains(one.file);
        });
    }
}

/// Every file is staged and compared before the first is replaced, so that a refusal leaves no fix half done.
bool Fixer::write(const std::vector<checks::FileEdit>& edits) {
    std::map<std::string, std::vector<text::Edit>> by_file;
    for (const checks::FileEdit& one : edits) {
        by_file[one.file].push_back(one.edit);
    }
    const std::size_t refused_before = refused_.size();
    const auto for_each_file = [&](const auto& step) {
        for (const auto& entry : by_file) {
            try {
                step(entry.first);
            } catch (const system::WriteError& error) {
                refused_[entry.first] = error.what();
            }
        }
        return refused_.size() == refused_before;
    };

    const system::Uninterrupted uninterrupted;
    std::map<std::string, system::StagedFile> staged;
    std::vector<std::string> replaced;
    const auto stage = [&](const std::string& path) {
        staged.try_emplace(path, path, fixed_bytes(*workspace_.file(path), by_file[path]));
    };
    const auto compare = [&](const std::string& path) {
        const auto file = workspace_.file(path);
        staged.at(path).expect_original(bytes_of(file->text(), file->format()));
    };
    const auto commit = [&](const std::string& path) {
        staged.at(path).commit();
        written_.insert(path);
        replaced.push_back(path);
    };
    const bool whole = for_each_file(stage) && for_each_file(compare) && for_each_file(commit);
    workspace_.disk_changed(replaced);
    return whole;
}

void report(Run& run, const Fixer& fixer, const std::string& what) {
    for (const auto& [path, cause] : fixer.refused()) {
        run.complain(fmt::format("{} is left as it is: {}.", shown_path(path), cause), ExitCode::could_not_run);
    }
    if (!fixer.written().empty()) {
        run.complain(fmt::format("Wrote {} to {}.", what, counted(fixer.written().size(), "file", "files")),
                     ExitCode::clean);
    }
}

} // namespace lens::cli
