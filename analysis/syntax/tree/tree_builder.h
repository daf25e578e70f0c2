// Makes trees, children first. One builder makes many trees in turn and keeps its buffers between them.
#pragma once

#include "syntax/tree/shape.h"
#include "syntax/tree/tree.h"

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace lens::syntax {

enum class Health : std::uint8_t { sound, broken };

/// Ranges go in as offsets in the file.
class TreeBuilder {
public:
    TreeBuilder();

    NodeIndex add(Kind kind, text::Range range, Symbol symbol = {}, std::span<const NodeIndex> children = {});
    NodeIndex add_literal(Kind kind, text::Range range, std::string_view value);
    void add_flags(NodeIndex index, Flags flags);
    void set_range(NodeIndex index, text::Range range);

    /// Valid until `finish`.
    [[nodiscard]] Node node(NodeIndex index) const { return tree_.node(index); }

    /// The tree of all nodes added since the last call. Its ranges count from the start of `root`, if there is one.
    std::shared_ptr<const Tree> finish(NodeIndex root, Health health);

private:
    [[nodiscard]] Fingerprint fingerprint() const;

    Tree tree_;
};

} // namespace lens::syntax
