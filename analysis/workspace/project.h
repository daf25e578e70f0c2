// One loaded project: its classes and all that has been worked out about them.
// Const members may be called from any number of threads while nothing writes to the workspace.
#pragma once

#include "alias/solver/analysis.h"
#include "base/validator.h"
#include "frames/cache/inference.h"
#include "model/classes/program.h"
#include "project/universe.h"
#include "workspace/project_files.h"
#include "workspace/project_key.h"
#include "workspace/settings.h"
#include "workspace/source_file.h"

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::workspace {

/// The revisions in which a class last changed, or zero.
struct Edited {
    std::uint64_t text = 0;
    /// In more than comments, layout and letter case.
    std::uint64_t tokens = 0;
    /// The same for its invariant alone.
    std::uint64_t invariant = 0;
};

/// Where a project has its class ANY from.
struct BaseLibrary {
    std::string name; ///< Such as "EiffelBase".
    std::string ecf;  ///< Empty for the embedded kernel, and for a folder that has its own.

    friend auto operator<=>(const BaseLibrary&, const BaseLibrary&) = default;
};

class Project {
public:
    /// Reads and skims every class file on up to `jobs` threads, and parses none. `files` must outlive the project.
    Project(ProjectKey key, Settings settings, project::Universe universe, const Files& files, unsigned jobs);

    [[nodiscard]] const ProjectKey& key() const { return key_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    /// Its `files`, `ecfs` and `folders` are all that the project read, and its `problems` what was amiss there.
    [[nodiscard]] const project::Universe& universe() const { return universe_; }
    [[nodiscard]] const model::Program& program() const { return program_; }
    [[nodiscard]] const alias::Analysis& analysis() const { return analysis_; }
    [[nodiscard]] const frames::Inference& inference() const { return inference_; }
    /// Changes with every update, and is never the same for two projects of one process.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }
    /// The last revision that changed more than bodies, contracts and layout: a signature, the files or the settings.
    [[nodiscard]] std::uint64_t interface_revision() const { return interface_revision_; }
    [[nodiscard]] Edited last_edit(model::ClassId id) const;
    /// For dependencies that held in `revision` of this project, which is not before `interface_revision`.
    [[nodiscard]] Validator validator(std::uint64_t revision) const;

    [[nodiscard]] BaseLibrary base_library() const;

    /// As `Workspace::file`, in the dialect that this project has for it.
    [[nodiscard]] std::shared_ptr<const SourceFile> file(const std::string& path) const;
    [[nodiscard]] bool has(std::string_view path) const;
    /// Do the settings keep it from being reported on?
    [[nodiscard]] bool is_excluded(std::string_view path) const;
    /// The class files to report on, sorted: not those of libraries or of other projects, nor excluded ones.
    [[nodiscard]] std::vector<std::string> own_files() const;
    /// Parses every class now, the largest first, rather than one by one on demand. Polls for cancellation.
    void parse_all(unsigned jobs) const;

    // For the workspace. Each says whether anything changed.

    /// Takes the new texts of those of `paths` that it has. The analysis may be behind until `catch_up`.
    bool reload(std::span<const std::string> paths, unsigned jobs);
    bool replace(project::Universe universe);
    bool replace(Settings settings);
    void catch_up();
    /// As `alias::Analysis::open_libraries`.
    void open_libraries();

private:
    void advance_interface();
    void follow_dialects();
    /// `before` is null if the class had not been parsed.
    void note_edit(model::ClassId id, const syntax::ClassSyntax* before);

    ProjectKey key_;
    Settings settings_;
    /// Apart from the program's, which is left alone when only problems or folders change.
    project::Universe universe_;
    ProjectFiles files_;
    model::Program program_;
    alias::Analysis analysis_;
    frames::Inference inference_;
    std::uint64_t revision_;
    std::uint64_t interface_revision_ = revision_;
    /// The last revision that changed a token of any class.
    std::uint64_t token_revision_ = revision_;
    std::map<model::ClassId, Edited> edits_;
};

} // namespace lens::workspace
