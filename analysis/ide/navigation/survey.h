// Putting one question to every project of the workspace that can have an answer. Only those are loaded that hold the
// subject's declaration and a file with its name in it, and one at a time, so memory does not grow with their number.
#pragma once

#include "ide/core/place.h"
#include "workspace/workspace.h"

#include <functional>
#include <set>
#include <span>
#include <string>

namespace lens::ide {

struct Surroundings {
    /// The project in which the question is asked; null for a question about no file.
    const Project* home = nullptr;
    /// Its projects are used where they are loaded already.
    const workspace::Workspace& loaded;
    /// With the same roots, settings and open documents, for the survey to load the others in.
    workspace::Workspace& scout;
    const project::Disk& disk;
    unsigned jobs = 1;
    /// Counts the files to look into.
    std::function<void(std::size_t done, std::size_t total)> on_progress;
};

/// The class files under the roots that `is_wanted` accepts and whose text `has_news`. It keeps no text.
std::vector<std::string> files_with(const Surroundings& surroundings,
                                    const std::function<bool(const std::string& path)>& is_wanted,
                                    const std::function<bool(std::string_view text)>& has_news);

class Survey {
public:
    /// Gets those of the anchors that the project has.
    using Visit = std::function<void(const Project& project, std::span<const Place> anchors)>;

    explicit Survey(const Surroundings& surroundings) : surroundings_(surroundings) {}

    // A visit may call these two, and the survey then widens.

    /// A file that uses the subject has one of the words.
    void add_word(std::string_view word);
    /// A declaration of the subject.
    void add_anchor(const Place& place) { anchors_.insert(place); }
    /// Also visits the targets of each ECF that has one of the words.
    void include_ecfs() { has_ecfs_ = true; }

    /// The home project is taken to have been asked already. Polls for cancellation.
    void run(const Visit& visit);

private:
    void pass(const Visit& visit);
    void consider(const workspace::ProjectKey& key, const Visit& visit);

    const Surroundings& surroundings_;
    std::set<std::string> words_;
    std::set<Place> anchors_;
    bool has_ecfs_ = false;
    // Of the present pass.
    std::set<std::string> searched_;
    std::set<workspace::ProjectKey> considered_;
};

} // namespace lens::ide
