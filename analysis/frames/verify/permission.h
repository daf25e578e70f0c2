// Which writes the entries of a frame allow.
#pragma once

#include "frames/footprint/footprint.h"
#include "frames/spec/clause.h"

#include <span>
#include <vector>

namespace lens::frames {

class Permission {
public:
    /// The entries must outlive it. `versions` is for the queries of `Current`.
    Permission(const Inference& inference, const Context& context, std::span<const Entry> entries, Versions versions);

    [[nodiscard]] bool allows(const alias::Path& write) const;
    /// Whether the change may concern an entry at all, through any sharing or region.
    [[nodiscard]] bool may_concern(const alias::Path& change) const;
    /// Whether the entries name this query, or something that stands for it or that an invariant defines it from.
    [[nodiscard]] bool lists(const Chain& query) const;

private:
    void grant(const Chain& query);
    void grant_fields(const Chain& query);
    void grant_definitions(const Chain& granted);
    [[nodiscard]] bool allows_indirectly(const alias::Path& write) const;
    [[nodiscard]] bool grants_start_of(const Chain& chain) const;
    [[nodiscard]] bool is_representation(const Chain& query, const alias::Path& write) const;
    [[nodiscard]] Versions versions_from(ir::Var root) const {
        return root == ir::current ? versions_ : Versions::any_version;
    }

    const Inference& inference_;
    Context context_;
    std::span<const Entry> entries_;
    Versions versions_;
    std::vector<Chain> granted_;
    std::vector<alias::Path> reads_;    ///< What the queries read, and the regions that they may look into.
    std::vector<alias::Path> contents_; ///< All beneath the objects that the entries name.
};

} // namespace lens::frames
