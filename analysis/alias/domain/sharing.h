// The `class` entry state: which paths from an object its own routines can make aliases, such as `last` and
// `first.right*`.
//
// It keeps two facts, closed over every routine of the class: which pairs of fields may refer to one object, and
// which attributes have ever been linked into one structure.
#pragma once

#include "alias/domain/field_pairs.h"
#include "alias/paths/path.h"

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <span>

namespace lens::alias {

class Sharing {
public:
    /// Stands for the reference that a caller has to the object itself.
    static constexpr model::FeatureId self{0x10};

    /// Whether two paths from one object of the class may lead to one object. Their roots are not looked at.
    [[nodiscard]] bool may_be_same(const Path& a, const Path& b) const;
    /// The same for two fields: they have the same last step, or a wildcard, and their holders may be the same.
    [[nodiscard]] bool may_be_same_field(const Path& a, const Path& b) const;
    /// Paths from `Current` that are worth trying as aliases: the fields that the routines write, and chains of them.
    [[nodiscard]] std::vector<Path> candidates() const;
    /// Equal for two that give the same answers.
    [[nodiscard]] Fingerprint fingerprint() const { return fingerprint_; }

private:
    friend struct SharingBuilder;

    [[nodiscard]] bool linked(model::FeatureId a, model::FeatureId b) const;
    [[nodiscard]] bool shared(model::FeatureId a, model::FeatureId b) const;
    [[nodiscard]] bool ends_meet(std::span<const Step> a, std::span<const Step> b) const;

    FieldPairs shared_;
    absl::flat_hash_map<model::FeatureId, model::FeatureId> structure_;
    std::vector<Path> places_;
    Fingerprint fingerprint_ = 0;
};

/// It takes the summaries of a whole class, which a question about arguments and new objects can do without.
using LazySharing = std::function<const Sharing&()>;

enum class SharingUse : std::uint8_t {
    verdicts, ///< `candidates` may leave paths out. Fewer summaries are then needed.
    candidates,
    findings, ///< Only what known code is seen to share: no region and no unknown call counts.
};

} // namespace lens::alias
