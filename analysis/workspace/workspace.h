// The inputs of the analysis: folders, settings, files on disk and open documents; and the projects made of them.
//
// One thread writes: it alone calls the members that are not const, while nobody reads. In between, any number of
// threads may call const members, here and on projects. A write is never cancelled halfway. Each applies the cheapest
// update that gives the answers of a fresh start. Paths are absolute and in the normal form of project/path.h; a
// document on no disk has one such as "untitled:/a.e".
#pragma once

#include "project/disk.h"
#include "project/scan.h"
#include "workspace/project.h"
#include "workspace/project_key.h"
#include "workspace/selection.h"
#include "workspace/settings.h"
#include "workspace/source_file.h"

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace lens::workspace {

class DiskView;
class Locator;

struct WorkspaceOptions {
    unsigned jobs = 1;
    /// Empty for the default settings everywhere.
    SettingsSource settings;
    /// How much text of dropped projects stays parsed for the next ones. Nothing watches those files for changes.
    std::size_t spare_bytes = 0;
};

/// What a write did.
struct Update {
    /// Loaded projects whose answers may now differ.
    std::vector<ProjectKey> changed;
    /// Projects that no longer exist. They are unloaded.
    std::vector<ProjectKey> dropped;
    /// Files may now belong to other projects: call `load_for` again for those of interest.
    bool regrouped = false;
};

/// When the summaries of an edited routine's callers are outdated.
enum class Upkeep : std::uint8_t {
    at_once,
    /// At `catch_up`, or at the next write that is not deferred. Until then the analysis answers quickly about the
    /// edited routines, but all its answers are provisional.
    deferred,
};

/// A project that is not yet part of the workspace.
struct ReadProject {
    ProjectKey key;
    std::unique_ptr<Project> project; ///< Null if one of that key is loaded already.
};

struct EcfChoice {
    std::string ecf;
    /// The default one first, without the abstract ones.
    std::vector<std::string> targets;
};

class Workspace {
public:
    /// `disk` must outlive the workspace.
    explicit Workspace(const project::Disk& disk, WorkspaceOptions options = {});
    ~Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    // Inputs. None of these loads a project.

    Update set_roots(std::vector<std::string> roots);
    /// Opens a document, or gives an open one its next text. It then hides the file on disk, if there is one.
    /// An ECF counts as it is saved, so opening one does nothing.
    Update set_text(const std::string& path, std::string text, std::int64_t version = 0,
                    Upkeep upkeep = Upkeep::at_once);
    Update close(const std::string& path);
    /// These files or folders were created, changed or deleted: classes, ECFs, settings files or anything else.
    Update disk_changed(std::span<const std::string> paths);
    /// The settings source would now give other answers.
    Update settings_changed();
    void catch_up();

    // Projects. A reference to one holds until it is dropped, by `drop` or by an `Update`.

    /// The project of a class file: the ECF of the settings or else the nearest one that covers it, or else a folder.
    /// A library's file outside the roots goes with a loaded project that uses it.
    ProjectKey locate(const std::string& path);
    /// Does nothing if it is loaded already.
    const Project& load(const ProjectKey& key) { return adopt(read(key)); }
    /// Locates and loads the project of a file.
    const Project& load_for(const std::string& path) { return adopt(read_for(path)); }
    /// The long first half of those two. One thread may run it beside the readers. It polls for cancellation, and then
    /// keeps the folders and files that it has read.
    ReadProject read(const ProjectKey& key);
    ReadProject read_for(const std::string& path);
    /// With no write in between.
    const Project& adopt(ReadProject read);
    void drop(const ProjectKey& key);
    /// Forgets files that no project has, down to the spare bytes.
    void trim_files();
    /// For a loaded project whose libraries are reported on.
    void open_libraries(const ProjectKey& key) { projects_.at(key)->open_libraries(); }
    /// Makes the folders of `request` the roots, and sorts its files into projects. Loads none.
    Selection select(const Request& request);
    /// The class files and the ECFs under `folder`.
    const project::Scan& scan(const std::string& folder);
    /// One for each target.
    std::vector<ProjectKey> keys_of(const std::string& ecf);
    /// What the project would hold. It reads no class.
    project::Universe universe_of(const ProjectKey& key);
    /// Every ECF under `folder`, by path.
    std::vector<EcfChoice> choices(const std::string& folder);

    // For readers.

    [[nodiscard]] const std::vector<std::string>& roots() const;
    /// Null unless it is loaded.
    [[nodiscard]] const Project* find(const ProjectKey& key) const;
    /// Whether `catch_up` has anything to do.
    [[nodiscard]] bool is_behind() const;
    /// In the order of their keys.
    [[nodiscard]] std::vector<const Project*> projects() const;
    /// The open document, the embedded class, or the file on disk, be it an ECF. Never null: see its `failure`.
    [[nodiscard]] std::shared_ptr<const SourceFile> file(const std::string& path) const;
    /// Sorted.
    [[nodiscard]] std::vector<std::string> open_paths() const;

private:
    enum class Layout : std::uint8_t { same, changed };

    Update refresh(std::span<const std::string> changed_texts, Layout layout, Upkeep upkeep = Upkeep::at_once);
    void read_layout_again(Update& update);
    [[nodiscard]] bool still_exists(const ProjectKey& key, const project::Universe& universe);
    [[nodiscard]] const Project* first_with(const std::string& path) const;

    WorkspaceOptions options_;
    std::unique_ptr<DiskView> view_;
    std::unique_ptr<Files> files_;
    std::unique_ptr<Locator> locator_;
    std::map<ProjectKey, std::unique_ptr<Project>> projects_;
    /// The keys that `locate` has given. Such a project lasts only while some file belongs to it.
    std::set<ProjectKey> found_;
};

} // namespace lens::workspace
