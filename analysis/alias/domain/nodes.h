// The vertices of alias diagrams, made on demand and shared by all the diagrams of one run of the calculus.
//
// An entry node is a path in the entry state, so the entry heap unfolds only as far as the routine looks. A fresh
// node is an object created since, named by its site; the latest from a site is apart from the earlier ones. A node
// is `singleton` when it stands for one object: only then may a write replace an edge.
#pragma once

#include "alias/domain/classes.h"
#include "alias/domain/limits.h"
#include "alias/domain/sharing.h"
#include "alias/paths/entry.h"
#include "alias/paths/move.h"
#include "alias/paths/routine.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <vector>

namespace lens::alias {

enum class Node : std::uint32_t {};
inline constexpr Node void_node{0};
inline constexpr Node true_node{1};
inline constexpr Node false_node{2}; ///< Also the default of every scalar.
inline constexpr Node scalar_node{3};
inline constexpr std::size_t constant_nodes = 4;

using NodeList = absl::InlinedVector<Node, 8>;

/// Two numbers of up to 32 bits as one, which hashes and compares faster than a pair.
template <typename A, typename B> constexpr std::uint64_t pair_key(A a, B b) {
    return (static_cast<std::uint64_t>(a) << 32U) | static_cast<std::uint64_t>(b);
}

/// What is known of the objects that one site creates.
struct AllocationSite {
    model::ClassId cls = model::no_class;
    bool exact = false; ///< They are direct instances of `cls`.
    Routine agent;      ///< What calling them runs, if `part` is above 0.

    [[nodiscard]] bool is_agent() const { return agent.part > 0; }
};

struct NodeInfo {
    enum class Kind : std::uint8_t {
        constant,
        entry,
        fresh,
        materialised, ///< Whichever one of several nodes a variable holds. It lets `b := a` give a must alias.
    };
    Kind kind = Kind::constant;
    bool singleton = false;
    bool scalar = false;
    bool summary_path = false; ///< Its path has a repeat, so it may overlap other entry nodes.
    bool flat = false;         ///< It is an entry node that leads to no other object.
    bool exact = false;        ///< Its objects are direct instances of `cls`.
    std::uint8_t depth = 0;
    ir::Var root = ir::no_var;
    Tag first = any_tag;     ///< The first step of its path, if that is a plain field.
    Move move;               ///< From `parent`, for an entry node that is no root.
    Node parent = void_node; ///< For a fresh node that is a singleton, the earlier objects of its site.
    model::ClassId cls = model::no_class;
    std::uint32_t detail =
        0; ///< Of a fresh node its allocation site, of a materialised node its choices, of an entry node its region.
    Node stem = void_node;  ///< Of an entry node, its path up to the first repeat.
    std::uint32_t tags = 0; ///< A bit for each tag on its path, to rule out most comparisons at once.

    [[nodiscard]] bool is_object() const { return kind != Kind::constant && !scalar; }
    [[nodiscard]] bool is_entry() const { return kind == Kind::entry; }
    [[nodiscard]] bool is_fresh() const { return kind == Kind::fresh; }
    [[nodiscard]] bool is_made() const { return kind >= Kind::fresh; }
    /// All that some entry object reaches, itself included.
    [[nodiscard]] bool is_region() const { return summary_path && move.kind == Step::Kind::anything; }
    /// Whether the two paths part at once, which settles most comparisons.
    [[nodiscard]] bool starts_apart_from(const NodeInfo& other) const {
        return root != other.root || (first != other.first && first != any_tag && other.first != any_tag);
    }
};

/// How finely a run names the objects of the entry state. Beyond these, a region is *havocked* once any of its fields
/// may hold anything.
enum class Precision : std::uint8_t {
    deep,      ///< Many more nodes are allowed, and no short path folds. That rules out many false aliases.
    k_limited, ///< While nodes are few, a folded path keeps its first and last fields.
    collapsed, ///< All that lies beyond an attribute of a root is one region.
};

class Nodes {
public:
    /// `sharing` is needed for `Entry::within_class` alone.
    Nodes(const Classes& classes, const Limits& limits, Entry entry, const LazySharing* sharing);

    [[nodiscard]] const Classes& classes() const { return classes_; }
    [[nodiscard]] const Limits& limits() const { return limits_; }
    [[nodiscard]] const model::Program& program() const { return program_; }
    /// Orders classes alike in every run.
    [[nodiscard]] Fingerprint rank(model::ClassId cls) const;
    [[nodiscard]] Entry entry() const { return entry_; }
    [[nodiscard]] std::size_t size() const { return infos_.size(); }
    /// The reference lasts until the next node is made.
    [[nodiscard]] const NodeInfo& operator[](Node node) const { return infos_[static_cast<std::size_t>(node)]; }

    Tag tag(const ir::Field& field);
    [[nodiscard]] const ir::Field& field(Tag tag) const { return fields_[static_cast<std::size_t>(tag)]; }
    [[nodiscard]] bool is_scalar(Tag tag) const { return field(tag).content == ir::Content::scalar; }
    [[nodiscard]] bool is_boolean(Tag tag) const { return field(tag).holds == boolean_; }
    [[nodiscard]] bool is_number(Tag tag) const { return is_scalar(tag) && !is_boolean(tag); }
    Move move(const Step& step);
    [[nodiscard]] Step step(const Move& move) const;

    Node root(ir::Var var, model::ClassId cls = model::no_class, ir::Content content = ir::Content::object);
    /// What the field held on entry. While folding, a path that comes round to a field again becomes a repeat.
    Node child(Node holder, Tag tag);
    /// The same if it exists as a node of its own, else `void_node`.
    [[nodiscard]] Node known_child(Node holder, Tag tag) const;
    /// The entry node `from` followed by a repeat.
    Node beyond(Node from, Move repeat);
    Node region(Node from) { return beyond(from, Move()); }
    /// The prefix of an entry node with at most `depth` steps, none of them a repeat.
    [[nodiscard]] Node prefix(Node node, unsigned depth) const;
    /// Folding keeps the paths of a fixpoint finite.
    void set_folding(bool folding) { folding_ = folding; }
    [[nodiscard]] bool is_folding() const { return folding_; }
    void set_precision(Precision precision) { precision_ = precision; }
    /// The run is over, and only questions make more nodes. They get all the room that they need, so that no answer
    /// depends on those before it.
    void end_run() {
        folding_ = false;
        ended_ = true;
    }

    /// Tells apart the settings under which `child` and `beyond` give different nodes.
    [[nodiscard]] unsigned manner() const { return (folding_ ? 1U : 0U) + (is_collapsed() ? 2U : 0U); }

    [[nodiscard]] bool is_collapsed() const { return precision_ == Precision::collapsed; }

    /// The latest object of a site, and whether the site was met before.
    std::pair<Node, bool> fresh(Fingerprint site, const AllocationSite& allocation);
    [[nodiscard]] bool has_site(Fingerprint site) const { return sites_.contains(site); }
    [[nodiscard]] Node earlier(Node fresh) const { return (*this)[fresh].singleton ? (*this)[fresh].parent : fresh; }
    [[nodiscard]] const AllocationSite& allocation(Node fresh) const { return allocations_[(*this)[fresh].detail]; }
    [[nodiscard]] bool has_agents() const { return has_agents_; }

    Node materialised(NodeList choices);
    /// The same materialised node, once its choices have other names. Equal arguments give the same node.
    Node rematerialised(Node materialised, const NodeList& choices);
    /// Of a materialised node; any other node is its own one choice.
    [[nodiscard]] NodeList choices(Node node) const;

    /// Whether the two may stand for one object, given what is aliased on entry.
    bool overlap(Node a, Node b) {
        const NodeInfo& x = (*this)[a];
        const NodeInfo& y = (*this)[b];
        if (a == b) {
            return x.is_object();
        }
        if (x.is_entry() && y.is_entry()) {
            const bool apart =
                entry_ == Entry::distinct && (x.starts_apart_from(y) || (!x.summary_path && !y.summary_path));
            return !apart && paths_overlap(a, b);
        }
        return (x.kind == NodeInfo::Kind::materialised || y.kind == NodeInfo::Kind::materialised) &&
               materialised_overlap(a, b);
    }
    /// Whether the paths of two entry nodes have a concrete path in common.
    [[nodiscard]] bool intersect(Node a, Node b) const;
    [[nodiscard]] bool covers(Node whole, Node part) const {
        const NodeInfo& wide = (*this)[whole];
        return whole == part ||
               (wide.summary_path && !wide.starts_apart_from((*this)[part]) && pattern_covers(whole, part));
    }
    /// Whether an object of the node may be of a class that conforms to `cls`.
    [[nodiscard]] bool may_conform(Node node, model::ClassId cls) const;
    /// The union of many versions names the fields of many classes, of which each object has only some.
    [[nodiscard]] bool may_have(Node node, Tag tag) const {
        const model::ClassId owner = owners_[static_cast<std::size_t>(tag)];
        return owner == model::no_class || (*this)[node].cls == model::no_class || may_conform(node, owner);
    }
    [[nodiscard]] Path path(Node entry) const;

private:
    using Moves = absl::InlinedVector<Move, 8>;

    Node add(const NodeInfo& info);
    Node extend(Node parent, const Move& move);
    Node add_step(Node parent, const Move& move);
    Node fold(Node from, const Move& move);
    Node ending_in(Node folded, Tag tag);
    [[nodiscard]] bool is_roomy() const;
    [[nodiscard]] bool stays_exact(const NodeInfo& path, unsigned more_steps) const;
    [[nodiscard]] bool recurs(const NodeInfo& step, const Move& move) const;
    [[nodiscard]] Moves moves(Node entry) const;
    [[nodiscard]] bool pattern_covers(Node whole, Node part) const;
    bool materialised_overlap(Node a, Node b);
    bool paths_overlap(Node a, Node b);
    [[nodiscard]] bool entries_overlap(Node a, Node b) const;

    const Classes& classes_;
    const Limits& limits_;
    const model::Program& program_;
    Entry entry_;
    const LazySharing* sharing_;
    model::ClassId boolean_;
    Precision precision_ = Precision::k_limited;
    bool ended_ = false;
    bool folding_ = false;
    bool has_agents_ = false;
    std::vector<NodeInfo> infos_;
    std::vector<ir::Field> fields_;
    std::vector<model::ClassId> owners_; ///< Of each field.
    std::vector<AllocationSite> allocations_;
    std::vector<NodeList> choices_; ///< Each once.
    absl::InlinedVector<Node, 8> roots_;
    absl::flat_hash_map<model::FeatureId, Tag> tags_;
    absl::flat_hash_map<std::uint64_t, Node> children_;
    absl::flat_hash_map<std::pair<Node, Move>, Node> repeats_;
    absl::flat_hash_map<Fingerprint, Node> sites_;
    absl::flat_hash_map<NodeList, std::uint32_t> choice_numbers_;
    absl::flat_hash_map<std::uint64_t, bool> overlaps_;
};

} // namespace lens::alias
