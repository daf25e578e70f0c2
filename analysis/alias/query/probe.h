// The aliasing at places inside one routine. A probe runs the calculus once over the routine's marked code and keeps
// the diagrams at the addresses that it was asked to watch. It belongs to one thread.
//
// A probe knows classes but not generic types; a caller who knows the types of two paths may rule out more.
#pragma once

#include "alias/paths/entry.h"
#include "alias/query/object_graph.h"
#include "alias/solver/analysis.h"

#include <functional>
#include <optional>
#include <string>

namespace lens::alias {

enum class Certainty : std::uint8_t { never, may, must };

struct Alias {
    Path path; ///< In the state at the place; its root is a named variable or `shared_root`.
    Certainty certainty = Certainty::may;
    std::vector<ir::Address> causes; ///< The instructions that made it; none if it held on entry.
};

struct AliasPair {
    Path a, b;
    Certainty certainty = Certainty::may;
};

class Probe {
public:
    /// `code` is `routine` lowered with `ir::Detail::marked`. The state is kept just before each of `watched`,
    /// which ascend, and the run ends at the last. The summaries that it needs are solved on `jobs` threads.
    Probe(const Analysis& analysis, const Routine& routine, std::shared_ptr<const ir::Routine> code, Entry entry,
          std::span<const ir::Address> watched, unsigned jobs = 1);
    ~Probe();
    Probe(Probe&&) noexcept;
    Probe& operator=(Probe&&) noexcept;

    [[nodiscard]] bool reached(ir::Address at) const;
    /// Paths here may start at any variable, temporaries included.
    Certainty between(ir::Address at, const Path& a, const Path& b);
    /// Whether no run that gets there has `a = b`. Two voids are equal, so one of them must be attached.
    bool proves_distinct(ir::Address at, const Path& a, const Path& b);
    /// The shortest names of what `path` is attached to, `must` first. Longer ones follow from the aliases of a prefix.
    /// Only names that `fits` are tried, which saves most of the work in a large class.
    std::vector<Alias> aliases_of(ir::Address at, const Path& path, const std::function<bool(const Path&)>& fits = {});
    /// Every pair there, short of those that follow by adding the same fields to both sides.
    std::vector<AliasPair> pairs(ir::Address at);
    /// The objects of the entry state that `path` may be attached to.
    std::vector<Path> origins(ir::Address at, const Path& path);
    std::vector<ObjectGraph> object_graphs(ir::Address at);

    [[nodiscard]] std::vector<Symbol> assumes() const;
    [[nodiscard]] bool coarse() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace lens::alias
