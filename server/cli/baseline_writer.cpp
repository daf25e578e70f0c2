#include "cli/baseline_writer.h"

#include "checks/driver/baseline.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "settings/baseline_file.h"
#include "system/native_path.h"
#include "system/process.h"
#include "system/staged_file.h"

#include <fmt/core.h>

#include <filesystem>

namespace lens::cli {

BaselineWriter::BaselineWriter(const std::string& path) : path_(project::absolute_path(path)) {
    const project::Disk& disk = project::real_disk();
    std::error_code unknown;
    if (!std::filesystem::exists(system::native_path(path_), unknown)) {
        return;
    }
    if (disk.kind(path_) != project::EntryKind::file) {
        throw CannotRun(
            fmt::format("The baseline cannot be written to {}, which is no plain file.", shown_path(path_)));
    }
    try {
        if (!disk.read(path_, 0).error.empty()) {
            settings::read_baseline(disk, path_);
        }
    } catch (const settings::BaselineError& error) {
        throw CannotRun(fmt::format("{} To replace it, remove it first.", error.what()));
    }
}

void BaselineWriter::add(const workspace::Project& project, const checks::Finding& finding) {
    entries_.push_back(checks::entry_for(project, finding));
}

std::string BaselineWriter::write() && {
    const std::string recorded = counted(entries_.size(), "finding", "findings");
    try {
        const system::Uninterrupted whole;
        system::StagedFile(path_, settings::baseline_text(path_, std::move(entries_))).commit();
    } catch (const system::WriteError& error) {
        throw CannotRun(fmt::format("The baseline {} was not written: {}.", shown_path(path_), error.what()));
    }
    return fmt::format("Recorded {} in {}.", recorded, text::printable(shown_path(path_)));
}

} // namespace lens::cli
