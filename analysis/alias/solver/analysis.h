// The alias and change analysis of one program: summaries computed on demand and kept until an edit outdates them.
//
// Any number of threads may ask while none calls an update. Answers do not depend on who asked first. Every question
// polls for cancellation; one that is cancelled leaves the work done so far for the next.
#pragma once

#include "alias/domain/limits.h"
#include "alias/domain/sharing.h"
#include "alias/paths/entry.h"
#include "alias/paths/path.h"
#include "alias/paths/routine.h"
#include "base/dependency.h"

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace lens::model {
class Program;
}

namespace lens::alias {

class PendingEdits;
class Solver;

/// What a routine does, in terms of its entry state with nothing aliased. Roots are `Current`, the arguments by
/// position, and `shared_root`.
struct Effects {
    std::vector<Path> changes;  ///< Fields that may hold another value on exit.
    std::vector<Path> restored; ///< Fields that are written but hold their old value again on exit.
    std::vector<Path> reads;    ///< Fields whose entry value may be read.
    std::vector<Path> results;  ///< Objects of the entry state that `Result` may be.
    /// If `changes` has all that `Current` leads to: the changes that this hides and that are known by name.
    std::vector<Path> named;
    std::vector<Symbol> assumes;
    /// If `changes` has a region in which any field may change: the fields that are really written, by id. Absent
    /// where unknown code, an external or reflection leaves them open, and where they are too many to name.
    std::optional<std::vector<ir::Field>> written;
    bool coarse = false; ///< It ran out of budget.
};

/// How a routine reaches beyond the objects and the code of the system.
struct Outside {
    bool does_io = false;
    /// The unknown code that it may run: agents of the entry state, and what can only be named.
    std::vector<Path> agents;
    std::vector<Symbol> named;

    [[nodiscard]] bool calls_unknown() const { return !agents.empty() || !named.empty(); }
};

/// Work done since the analysis was made.
struct Counters {
    std::uint64_t lowered = 0;    ///< Declarations turned into code.
    std::uint64_t summarised = 0; ///< Runs of the calculus that made a summary.
    std::uint64_t steps = 0;
};

struct CallCount {
    std::uint32_t calls = 0, unresolved = 0;
};

class Analysis {
public:
    explicit Analysis(const model::Program& program, const Limits& limits = {});
    ~Analysis();
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    [[nodiscard]] const model::Program& program() const;

    /// Computes the summaries of `routines` on `jobs` threads, so that asking for them is then quick.
    void prepare(std::span<const Routine> routines, unsigned jobs, UnknownCalls unknown = UnknownCalls::skipped) const;
    [[nodiscard]] Effects effects(const Routine& routine, UnknownCalls unknown = UnknownCalls::havocked) const;
    /// The same with no `restored`, `reads` or `results`, which cost more to list.
    [[nodiscard]] Effects changes(const Routine& routine, UnknownCalls unknown = UnknownCalls::havocked) const;
    /// The fields that its known code names in a write, on whichever object, by id. Unlike `Effects::written` they are
    /// given however many they are, and an external or reflection may write more.
    [[nodiscard]] std::vector<ir::Field> written_fields(const Routine& routine) const;
    [[nodiscard]] Outside outside(const Routine& routine) const;
    /// Equal fingerprints mean equal effects, but for `assumes`, `written` and `coarse`. Cheaper than `effects`.
    [[nodiscard]] Fingerprint fingerprint(const Routine& routine, UnknownCalls unknown = UnknownCalls::havocked) const;
    /// The summary as text: see summary/dump.h.
    [[nodiscard]] std::string dump(const Routine& routine) const;
    /// The code that summaries are made from, with spans that fit the present text.
    [[nodiscard]] std::shared_ptr<const ir::Routine> code(model::FeatureId declaration) const;
    [[nodiscard]] CallCount call_count(model::FeatureId declaration) const;
    /// The routines that `Scope::any_version` joins.
    [[nodiscard]] std::vector<Routine> versions(const Routine& routine) const;
    /// What the routines of a class can make its attributes share: the `class` entry state.
    [[nodiscard]] std::shared_ptr<const Sharing> sharing(model::ClassId cls, SharingUse use) const;

    /// Call after the program took new text for `cls` with an equal interface.
    void bodies_changed(model::ClassId cls);
    /// The first half of that. Until `catch_up`, answers are provisional: see pending_edits.h.
    void note_bodies(model::ClassId cls);
    [[nodiscard]] bool is_behind() const;
    void catch_up();
    /// Takes the classes of libraries for entry points too, as when they are reported on. For the single writer.
    void open_libraries();
    /// Call after any other change to the program.
    void classes_changed();

    [[nodiscard]] Counters counters() const;
    /// Where the dependencies on the engine and on the layers below it are asked again. That may solve summaries.
    [[nodiscard]] const Sources& sources() const { return sources_; }
    /// For this layer's own use.
    [[nodiscard]] Solver& solver() const { return *solver_; }

private:
    Sources sources_;
    std::unique_ptr<Solver> solver_;
    std::unique_ptr<PendingEdits> pending_edits_;
};

} // namespace lens::alias
