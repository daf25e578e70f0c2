// The fields behind a query, and whether a write can be to one of them.
#pragma once

#include "alias/paths/path.h"
#include "frames/cache/inference.h"
#include "frames/spec/chain.h"

#include <span>
#include <vector>

namespace lens::frames {

/// Which versions of the queries of a class count.
enum class Versions : std::uint8_t { own, any_version };

/// Paths from the target of the query, or from `alias::shared_root`.
struct Footprint {
    std::vector<alias::Path> reads;
    std::vector<alias::Path> results;
    std::vector<alias::Path> writes; ///< Restored or not.
};

[[nodiscard]] alias::Routine code_of(const model::Program& program, const model::Member& member, Versions versions);
[[nodiscard]] const Footprint& footprint_of(const Inference& inference, const model::Member& query, Versions versions);

/// The objects of the entry state that these queries, applied in turn to `root`, may yield. `versions` is for the
/// first.
[[nodiscard]] std::vector<alias::Path> objects_of(const Inference& inference, ir::Var root,
                                                  std::span<const model::Member> steps, Versions versions);
/// What the last of these queries reads, from `root`.
[[nodiscard]] std::vector<alias::Path> fields_of(const Inference& inference, ir::Var root,
                                                 std::span<const model::Member> steps, Versions versions);

/// Whether two fields, reached from one object of class `cls`, may be one: as their paths stand, or by what the class
/// of an object on the way makes its attributes share.
[[nodiscard]] bool may_be_same_field(const Inference& inference, model::ClassId cls, const alias::Path& a,
                                     const alias::Path& b);

/// The same as findings see it. Frames speak of a distinct entry, so a field of the object itself is not taken for
/// one of an object that it leads to, though a structure may lead back. Nor does sharing count that is only suspected.
[[nodiscard]] bool is_behind(const Inference& inference, model::ClassId cls, const alias::Path& read,
                             const alias::Path& write);

/// Whether the field is among those that bound the regions of `effects`, or nothing bounds them.
[[nodiscard]] bool may_write(const alias::Effects& effects, model::FeatureId field);

/// Every field of `object` and of all that it reaches.
[[nodiscard]] alias::Path all_beneath(alias::Path object);
/// The steps from `position` on, as a path from `Current`.
[[nodiscard]] alias::Path rest_of(const alias::Path& path, std::size_t position);
/// Its first `length` steps.
[[nodiscard]] alias::Path start_of(const alias::Path& path, std::size_t length);
/// The field that it ends in; `no_feature` if that may be any.
[[nodiscard]] model::FeatureId last_field(const alias::Path& path);

/// The static class of what `step` leads to from an object of class `cls`; `no_class` if that is not known.
[[nodiscard]] model::ClassId class_after(const model::Program& program, model::ClassId cls, const alias::Step& step);
/// `cls` if it has the attribute that `step` starts with, else the class that introduces that attribute.
[[nodiscard]] model::ClassId class_with(const model::Program& program, model::ClassId cls, const alias::Step& step);

} // namespace lens::frames
