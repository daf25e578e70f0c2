// The alias diagram of the paper's section 6.3, and the sets of them that keep branches apart.
//
// A diagram lists only the edges that the routine wrote. Any other field holds what it held on entry, which is the
// child of an entry node, or its default in a fresh one.
#pragma once

#include "alias/domain/points_to.h"

#include <functional>
#include <optional>

namespace lens::alias {

/// The instruction of the outermost routine that set a variable or a field. It never keeps two diagrams apart.
using Cause = ir::Address;
inline constexpr Cause no_cause = ~Cause{0};

/// The later instruction is the one that a reader would look for.
constexpr Cause later(Cause a, Cause b) {
    return a == no_cause || (b != no_cause && b > a) ? b : a;
}

struct Slot {
    PointsTo value = points_to(void_node);
    Cause cause = no_cause;

    friend bool operator==(const Slot&, const Slot&) = default;
};

struct Edge {
    Tag tag{};
    /// The field may also hold what it would hold without this edge. With `no_value`, it was written and restored.
    bool keeps = true;
    Node holder{};
    PointsTo value = no_value;
    Cause cause = no_cause;

    [[nodiscard]] std::uint64_t key() const { return pair_key(tag, holder); }
    friend bool operator==(const Edge&, const Edge&) = default;
};

/// What a test or an earlier look has shown. Forgetting a fact is always safe.
struct Fact {
    enum class Kind : std::uint8_t {
        cut,     ///< `a` and `b` are not the same; `a` may be `void_node`.
        equal,   ///< A test found `a` and `b` the same, though they were taken to be two.
        is_void, ///< `a` is void.
        holds,   ///< The field `tag` of `a` holds `b`.
    };
    Kind kind = Kind::cut;
    Tag tag{};
    Node a{}, b{};

    static Fact cut(Node x, Node y) { return {.a = std::min(x, y), .b = std::max(x, y)}; }
    friend auto operator<=>(const Fact&, const Fact&) = default;
};

/// Whether a run can really be here. A diagram that no run reaches goes on all the same, so that unfinished code still
/// gets answers, but it gives way where it meets a better one.
enum class Reachability : std::uint8_t {
    reachable,
    failed,   ///< It is past a call on Void, or one that never returns. What it has changed stays changed.
    unsolved, ///< It is past a recursive call of which nothing is known yet.
};

struct AliasDiagram {
    std::vector<Slot> slots; ///< The variables, and above them those of callees that are being inlined.
    std::vector<Edge> edges; ///< By tag, then by holder.
    std::vector<Fact> facts; ///< Sorted.
    Reachability reachability = Reachability::reachable;

    [[nodiscard]] const Edge* find(Node holder, Tag tag) const;
    [[nodiscard]] std::span<const Edge> edges_of(Tag tag) const;
    /// Adds an edge that changes nothing, if there is none.
    Edge& edge(Node holder, Tag tag);
    [[nodiscard]] bool knows(const Fact& fact) const {
        return !facts.empty() && std::ranges::binary_search(facts, fact);
    }
    void learn(const Fact& fact);
};

using Diagrams = std::vector<AliasDiagram>;

/// A field of an entry node that was read or written.
struct FieldAccess {
    bool writes = false;
    Tag tag{};
    Node holder{};
};

/// What the diagrams of one run have in common.
struct AnalysisContext {
    AnalysisContext(const Classes& classes, const Limits& budgets, Entry entry, const LazySharing* sharing = nullptr)
        : limits(budgets), nodes(classes, budgets, entry, sharing) {}
    AnalysisContext(const AnalysisContext&) = delete;
    AnalysisContext& operator=(const AnalysisContext&) = delete;
    ~AnalysisContext() = default;

    const Limits& limits;
    Nodes nodes;
    PointsToSets sets{nodes};
    absl::flat_hash_map<std::uint64_t, PointsTo> fitted; ///< By a value and a class, the part that fits it.
    absl::flat_hash_map<Fingerprint, PointsTo>
        images;                        ///< By the links of a diagram, a value and a step: where that leads.
    std::vector<FieldAccess> accesses; ///< Since someone last cleared it.
    UnknownCalls unknown_calls = UnknownCalls::havocked;
    bool keeps_reads = true; ///< Otherwise what callees read is passed over.
    bool overwrites = false; ///< Some value was stored and later replaced.
    std::uint64_t steps = 0; ///< A measure of work that does not depend on the machine.
};

/// Whether two nodes may be one object here: they overlap, and no cut says otherwise.
inline bool may_be_same(AnalysisContext& context, const AliasDiagram& diagram, Node a, Node b) {
    return context.nodes.overlap(a, b) && !diagram.knows(Fact::cut(a, b));
}

/// Equal for diagrams in which every path leads to the same objects from the same start.
Fingerprint fingerprint_of_links(const AnalysisContext& context, const AliasDiagram& diagram);

/// Makes `into` hold wherever either did. Returns whether it grew.
bool join(AnalysisContext& context, AliasDiagram& into, const AliasDiagram& other);
AliasDiagram join_all(AnalysisContext& context, Diagrams diagrams);

/// Adds `diagram` to a set that has at most `bound` members. It is joined with one that differs only in scalars, or
/// past the bound with the last; all members have one reachability. Returns the position of the member that grew, if
/// one did.
std::optional<std::size_t> join(AnalysisContext& context, Diagrams& diagrams, AliasDiagram diagram, std::size_t bound);

/// Whether only fresh nodes and materialised nodes can get another name, which is quicker.
enum class Renamed : std::uint8_t { made, any };
/// Calls each node by the name that `name_of` gives it. Edges that meet are joined.
void rename(AnalysisContext& context, AliasDiagram& diagram, const std::function<Node(Node)>& name_of,
            Renamed which = Renamed::made);
/// Sorts edges whose holders or tags were changed, and joins those that meet.
void restore_order(AnalysisContext& context, AliasDiagram& diagram);

/// Drops the edges of fresh objects that nothing reaches: the paper's canonical form.
void collect_garbage(AnalysisContext& context, AliasDiagram& diagram);

} // namespace lens::alias
