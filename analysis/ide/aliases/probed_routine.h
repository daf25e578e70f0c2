// One feature made ready for questions about aliasing. Its marked code and its probes are made when first needed.
// It is valid while its project keeps the same revision. Offsets and ranges count from the start of the file.
#pragma once

#include "alias/paths/plain_name.h"
#include "alias/paths/spelling.h"
#include "alias/query/probe.h"
#include "ide/aliases/routine_cache.h"
#include "ide/core/occurrence.h"

#include <absl/container/flat_hash_map.h>

#include <map>
#include <memory>
#include <optional>
#include <tuple>

namespace lens::ide {

/// A state of the routine: just before an address in one part of its code.
struct Point {
    std::uint16_t part = 0;
    ir::Address address = 0;
    text::Offset offset = 0; ///< Decides which variables are in scope.
};

/// An expression, at the point where it has just been evaluated.
struct Evaluated {
    Point point;
    alias::Path path;
    syntax::Node node;
    model::Type type;
};

enum class CallModel : std::uint8_t {
    analysed,
    /// Each may change all that its operands and `Current` reach. That is safe, and needs no summary.
    unknown,
};

/// What path_types.h has worked out. Every hover in a routine tries much the same paths.
struct KnownTypes {
    absl::flat_hash_map<Fingerprint, std::vector<model::Type>> of_paths;
    absl::flat_hash_map<model::Type, std::vector<model::Type>> of_fields;
    absl::flat_hash_map<std::pair<model::Type, Fingerprint>, bool> fits;
};

class ProbedRoutine {
public:
    /// The feature at `place`, taken from the cache or put there. Null outside the features of a class.
    static ProbedRoutine* at(const Project& project, const Place& place, RoutineCache& cache);

    ProbedRoutine(const Project& project, Site site, CallModel calls = CallModel::analysed);

    [[nodiscard]] const Project& project() const { return project_; }
    [[nodiscard]] const model::Program& program() const;
    [[nodiscard]] const Site& site() const { return site_; }
    [[nodiscard]] const model::Declaration& declaration() const { return site_.declarations.front(); }
    /// False for a constant and a plain attribute.
    [[nodiscard]] bool is_routine() const;
    std::span<const Occurrence> occurrences();

    std::optional<Point> point_at(text::Offset offset);
    /// The expression that `offset` points at: the call for its name, else the innermost one. Null if there is none.
    syntax::Node expression_at(text::Offset offset);
    /// Nothing for an expanded value, which has no aliases. An argument's declaration stands for its value on entry.
    std::optional<Evaluated> value_of(syntax::Node expression);

    /// It knows the stretch of code around the point, and lasts until one for another stretch is asked for.
    alias::Probe& probe(const Point& point, alias::Entry entry);
    /// Makes those probes side by side. It only saves time.
    void prepare_probes(const Point& point, std::span<const alias::Entry> entries, unsigned jobs);
    [[nodiscard]] std::size_t probe_count() const { return probes_.size(); }
    alias::Viewpoint viewpoint(const Point& point);
    std::variant<alias::Path, alias::PathError> read_path(const Point& point, std::string_view text);
    /// None for a path that the text cannot name, such as one through the operands of an agent.
    std::vector<std::string> spellings(const Point& point, alias::Path path);
    /// For the routine's author. `path` must have a spelling.
    alias::PlainName plain_name(const Point& point, alias::Path path);
    /// The variable that is `Current` in the text: within an inline agent, the code's own `Current` is the agent.
    ir::Var current_of(const Point& point);
    /// The text that an instruction was made from.
    text::Range range_of(const Point& point, ir::Address address);
    KnownTypes& known_types() { return known_types_; }

private:
    /// A part, the start of a stretch, and an entry state.
    using ProbeKey = std::tuple<std::uint16_t, ir::Address, alias::Entry>;

    ProbeKey key_for(const Point& point, alias::Entry entry);
    [[nodiscard]] alias::Probe new_probe(const ProbeKey& key, unsigned jobs) const;
    const ir::Routine& code();

    const Project& project_;
    std::uint64_t revision_;
    Site site_;
    CallModel calls_;
    std::optional<std::vector<Occurrence>> occurrences_;
    std::shared_ptr<const ir::Routine> code_;
    std::map<ProbeKey, alias::Probe> probes_;
    KnownTypes known_types_;
};

/// Leaves the routine in `cache.last`, or says why the place is in none.
std::variant<Point, Refusal> point_in_routine(const Project& project, const Place& place, RoutineCache& cache);

} // namespace lens::ide
