// All that answers are made from. The loop thread alone changes it, and only after `Scheduler::stop`; in between, any
// thread may read it.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "checks/driver/recheck.h"
#include "ide/aliases/routine_cache.h"
#include "lsp/protocol/client.h"
#include "lsp/state/configuration.h"
#include "workspace/workspace.h"
#include "json/json.h"

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lens::lsp {

/// What a file's findings are a function of.
struct Stamp {
    std::uint64_t revision = 0;
    std::optional<std::int64_t> version;

    friend bool operator==(const Stamp&, const Stamp&) = default;
};

struct Document {
    /// As the client spells it.
    std::string uri;
    std::int64_t version = 0;
    std::string text;
    /// The generation in which it was opened or last edited.
    std::uint64_t touched = 0;
    /// False for an ECF, a settings file or an embedded class, whose text in the editor does not count.
    bool is_source = true;
    /// The workspace has yet to see this text.
    bool pending = false;
    /// A change could not be read, so that our text may not be the editor's. No edit is offered for it.
    bool out_of_sync = false;

    /// The diagnostics and the code actions of one text share one run of the checks.
    mutable std::mutex checking;
};

class State {
public:
    State(const project::Disk& files, unsigned threads);

    const project::Disk& disk;
    const unsigned jobs;
    /// As in `Environment`.
    std::function<void(const std::string& path)> before_check;
    /// Counts the times that the readers were stopped.
    std::uint64_t generation = 0;
    Client client;
    Configuration configuration;
    /// By path, for each settings file that was read. Loading a project adds to it.
    std::map<std::string, std::vector<settings::Problem>> settings_problems;
    /// By code, the URI of its page in the manual; empty if that is not installed.
    std::array<std::string, checks::code_count> explanations;
    workspace::Workspace workspace;
    /// The open ones, by path.
    std::map<std::string, Document> documents;

    /// Null unless it is open.
    [[nodiscard]] const Document* document(const std::string& path) const;
    [[nodiscard]] Stamp stamp_of(const workspace::Project& project, const std::string& path) const;
    /// What the editor shows for a file: nothing if it is excluded, and only its faults as a text if it is embedded.
    [[nodiscard]] static checks::Options options_for(const workspace::Project& project, const std::string& path);
    /// Checks the file as far as need be. The workspace must not be behind. Polls for cancellation.
    [[nodiscard]] std::shared_ptr<const checks::Outcome> check(const workspace::Project& project,
                                                               const std::string& path) const;
    /// What `check` last gave, or null.
    [[nodiscard]] std::shared_ptr<const checks::Outcome> last_outcome(const std::string& path) const;
    void forget_outcomes(const std::function<bool(const std::string&)>& is_gone) const;
    /// How many times `check` had to run checks.
    [[nodiscard]] std::uint64_t checks() const { return checks_; }
    [[nodiscard]] std::uint64_t checked_routines() const { return checked_routines_; }

    /// One cache serves all workers: whoever comes while it is taken gets an empty one.
    [[nodiscard]] ide::RoutineCache take_routine_cache() const;
    void return_routine_cache(ide::RoutineCache cache) const;

private:
    workspace::Settings read_settings(const std::string& folder);

    mutable std::mutex cache_mutex_;
    mutable ide::RoutineCache routine_cache_;
    mutable std::map<std::string, std::shared_ptr<const checks::Outcome>> outcomes_;
    mutable std::atomic<std::uint64_t> checks_ = 0, checked_routines_ = 0;
};

} // namespace lens::lsp
