// Whether anyone can tell that a field was written, and by which queries. Unlike frames/footprint/queries.h, this errs
// on the quiet side: a region that the analysis did not look into, and a cache, show nothing.
#pragma once

#include "frames/footprint/footprint.h"
#include "library/facts.h"

#include <optional>
#include <vector>

namespace lens::frames {

enum class Audience : std::uint8_t {
    model,   ///< Sees the model queries of a class that has a model, and the public queries of any other.
    clients, ///< Sees the public queries, and those that the project exports to some other class.
};

enum class Match : std::uint8_t {
    as_written,
    through_sharing, ///< Also where a class makes two paths lead to one object.
};

/// Queries applied in turn, from the object that the write starts at.
using Observer = std::vector<model::Member>;

/// What a frame clause would list for a write beneath an object of class `cls`: every model query that shows it, or
/// the one public query that says it best. Empty if it does not show.
[[nodiscard]] const std::vector<Observer>& observers_of(const Inference& inference, model::ClassId cls,
                                                        Versions versions, Audience audience, const alias::Path& write,
                                                        Match match = Match::through_sharing);

/// What the library table says of a field, or of one version of a routine.
[[nodiscard]] std::optional<library::Role> role_of(const model::Program& program, model::FeatureId feature);

/// Whether the write is to a cache or to scratch space: it starts at a feature that not all clients have, a public
/// query makes it too, and none shows it.
[[nodiscard]] bool is_cache(const Inference& inference, model::ClassId cls, const alias::Path& write);

/// Whether an entry that names this query also allows changes to what is reached through it.
[[nodiscard]] bool stands_for_contents(const Inference& inference, const model::Member& query);

} // namespace lens::frames
