// What a variable or a field may hold: a set of nodes. Sets are interned, so that diagrams copy and compare as numbers.
#pragma once

#include "alias/domain/nodes.h"

#include <memory_resource>
#include <utility>

namespace lens::alias {

/// A set of one node has that node's number.
enum class PointsTo : std::uint32_t {};
/// Holds nothing at all: the expression cannot be evaluated.
inline constexpr PointsTo no_value{0x80000000U};

using PointsToList = absl::InlinedVector<PointsTo, 32>;

constexpr PointsTo points_to(Node node) {
    return PointsTo(node);
}

/// The nodes of a value, in order. It stays valid while more values are made.
class Members {
public:
    explicit Members(Node only) : only_(only) {}
    explicit Members(std::span<const Node> many) : many_(many.data()), size_(many.size()), is_set_(true) {}

    [[nodiscard]] const Node* begin() const { return is_set_ ? many_ : &only_; }
    [[nodiscard]] const Node* end() const { return begin() + size_; }
    [[nodiscard]] std::size_t size() const { return size_; }

private:
    Node only_{};
    const Node* many_ = nullptr;
    std::size_t size_ = 1;
    bool is_set_ = false;
};

class PointsToSets {
public:
    explicit PointsToSets(Nodes& nodes) : nodes_(nodes), sets_(1) {}

    [[nodiscard]] Members members(PointsTo value) const {
        if (value < no_value) {
            return Members(Node(value));
        }
        const Set& set = sets_[index_of(value)];
        return Members(std::span(set.nodes, set.size));
    }
    /// Those of them that are fresh nodes or materialised nodes.
    [[nodiscard]] Members made(PointsTo value) const {
        if (value < no_value) {
            return nodes_[Node(value)].is_made() ? Members(Node(value)) : Members(std::span<const Node>());
        }
        const Set& set = sets_[index_of(value)];
        return Members(std::span(set.nodes, set.size + set.made).subspan(set.size));
    }
    [[nodiscard]] bool has(PointsTo value, Node node) const;
    /// Its one node that is an object, if it has no other and that node is a singleton; else `void_node`.
    [[nodiscard]] Node singleton_of(PointsTo value) const;
    [[nodiscard]] bool is_scalar(PointsTo value) const { return value < no_value && nodes_[Node(value)].scalar; }

    /// Lets a pass over a diagram look at each set once, though many edges hold the same.
    class Pass {
    public:
        explicit Pass(const PointsToSets& values) : values_(values), number_(++values.passes_) {}

        /// True for a value that is no set, and may be true again once another pass has met the set.
        [[nodiscard]] bool meets_first(PointsTo value) const {
            return value < no_value || std::exchange(values_.sets_[index_of(value)].pass, number_) != number_;
        }

    private:
        const PointsToSets& values_;
        std::uint32_t number_;
    };

    /// Drops the nodes that others cover, and makes several scalars into one about which nothing is known.
    /// Too many entry nodes give way to patterns.
    PointsTo of(std::span<const Node> nodes);
    PointsTo join(std::span<const PointsTo> values);
    PointsTo join(PointsTo a, PointsTo b) { return a == b || b == no_value ? a : a == no_value ? b : join_apart(a, b); }

    template <typename Keep> PointsTo filter(PointsTo value, Keep keep) {
        return map(value, [&](Node node) { return keep(node) ? points_to(node) : no_value; });
    }

    /// The union of what `image` gives for each node.
    template <typename Image> PointsTo map(PointsTo value, Image image) {
        if (value < no_value) {
            return image(Node(value));
        }
        PointsToList all;
        bool same = true;
        for (const Node node : members(value)) {
            const PointsTo mapped = image(node);
            same = same && mapped == points_to(node);
            all.push_back(mapped);
        }
        return same ? value : join(all);
    }

private:
    struct Set {
        const Node* nodes = nullptr; ///< The members, and after them those that are `made` once more.
        std::uint32_t size = 0, made = 0;
        std::uint32_t round = 0;
        mutable std::uint32_t pass = 0;
    };

    /// The fingerprint of a set is the sum of the salts of its nodes, so a known set is found without sorting.
    struct Tally {
        Fingerprint salt = 0;
        std::uint32_t round = 0; ///< The last gathering that took the node.
    };

    static std::size_t index_of(PointsTo value) { return std::uint32_t(value) - std::uint32_t(no_value); }
    PointsTo join_apart(PointsTo a, PointsTo b);
    void start_gathering();
    void gather(Node node);
    PointsTo gathered();
    PointsTo intern(std::span<const Node> nodes);
    void normalise(std::vector<Node>& nodes) const;
    void shorten(std::vector<Node>& nodes);

    Nodes& nodes_;
    std::pmr::monotonic_buffer_resource arena_;
    std::vector<Set> sets_; ///< The first is `no_value`.
    std::vector<Tally> tallies_;
    std::uint32_t round_ = 0;
    mutable std::uint32_t passes_ = 0;
    std::vector<Node> gathering_;
    Fingerprint sum_ = 0;
    absl::flat_hash_map<Fingerprint, PointsTo> interned_;
    absl::flat_hash_map<std::uint64_t, PointsTo> unions_;
};

} // namespace lens::alias
