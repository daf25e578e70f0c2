// The classes that can receive each call, and the agents that each call of one can run, as type flow tells them.
//
// The flow is worked out when it is first needed. Safe on any thread; the updates are for the single writer.
#pragma once

#include "alias/callgraph/code_cache.h"
#include "alias/paths/routine.h"
#include "base/sharded_map.h"
#include "typeflow/type_flow.h"

#include <atomic>
#include <deque>
#include <mutex>

namespace lens::alias {

/// What type flow knows of the target of one instruction.
struct SiteTypes {
    ir::Address at = 0;
    std::uint16_t receivers = 0; ///< Of a `Call`.
    std::vector<Routine> agents; ///< Of a `CallAgent`; empty if it may be any.
};

/// Whether an entity of class `cls` in this code may hold an object that does not conform to it: `like Current` does,
/// where the code is inherited without conformance.
[[nodiscard]] bool may_be_anchor(const model::Program& program, const Routine& routine, model::ClassId cls);

class Receivers {
public:
    /// In code that type flow does not reach, nothing is ruled out.
    static constexpr std::uint16_t every_heir = 1;

    Receivers(const model::Program& program, CodeCache& code) : program_(program), code_(code) {}

    const typeflow::TypeFlow& flow(unsigned jobs = 1);

    /// For each dynamically bound call and each call of an agent in the code of `routine`, by address.
    std::vector<SiteTypes> sites(const Routine& routine, const ir::Routine& code);
    /// For the other calls there whose version is not fixed.
    std::uint16_t on_heirs(const Routine& routine, const ir::Routine& code);

    /// The classes that the target of an `any_version` can have.
    std::span<const model::ClassId> classes(const Routine& call);
    /// Whether that leaves out a class that could have instances.
    bool is_narrowed(const Routine& call);
    /// Orders the numbers alike in every run.
    [[nodiscard]] Fingerprint rank(std::uint16_t receivers) const;

    enum class Change : std::uint8_t { none, flows, live_classes };
    /// Brings the flow up to date with edits of bodies.
    Change take_in(std::span<const CodeCache::Edited> edits);
    void outdate();
    /// Call `outdate` next.
    void set_entry_points(typeflow::EntryPoints entry_points) { entry_points_ = entry_points; }
    [[nodiscard]] typeflow::EntryPoints entry_points() const { return entry_points_; }

private:
    struct Classes {
        std::vector<model::ClassId> all;
        Fingerprint rank = 0;
    };

    std::uint16_t number(model::ClassId cls, const typeflow::TypeSet& types, std::uint16_t otherwise);
    std::uint16_t number(std::vector<model::ClassId> classes);
    std::uint16_t number_with_heir(model::ClassId cls, model::ClassId heir, std::uint16_t receivers);
    std::span<const model::ClassId> live_heirs(model::ClassId cls);

    const model::Program& program_;
    CodeCache& code_;
    typeflow::EntryPoints entry_points_ = typeflow::EntryPoints::project;
    std::mutex flow_mutex_;
    std::unique_ptr<const typeflow::TypeFlow> flow_;
    std::atomic<bool> has_flow_ = false;
    ShardedMap<model::ClassId, std::shared_ptr<const std::vector<model::ClassId>>> live_heirs_;
    /// A number keeps its meaning across edits, since instances are named by it.
    mutable std::mutex sets_mutex_;
    std::deque<Classes> sets_{every_heir + 1};
    absl::flat_hash_map<Fingerprint, std::uint16_t> numbers_;
};

} // namespace lens::alias
