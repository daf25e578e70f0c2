// The entities that a precondition can tell apart: `Current`, the arguments, and the attributes of either. An entity
// is an `alias::Path` of at most one step.
#pragma once

#include "alias/paths/path.h"
#include "alias/paths/routine.h"
#include "model/classes/program.h"
#include "model/core/feature.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lens::checks {

using Pair = std::pair<alias::Path, alias::Path>;

/// Only so many of a routine's arguments are searched for conflicts, since their pairs grow as a square.
inline constexpr std::size_t most_paired_arguments = 24;

[[nodiscard]] inline bool is_paired(const alias::Path& path) {
    return std::size_t(path.root) <= most_paired_arguments;
}

/// In the order in which people write them: arguments first, `Current` last.
[[nodiscard]] Pair ordered(alias::Path a, alias::Path b);
/// Whether two fields would be one if the two objects were: they are `p.s` and `q.s`, in either order.
[[nodiscard]] bool joins(const Pair& objects, const alias::Path& a, const alias::Path& b);

/// The entities of one routine of one class.
class Entities {
public:
    Entities(const model::Program& program, model::ClassId cls, const model::Feature& routine);
    /// Nothing for an agent, or if the class no longer has the routine.
    [[nodiscard]] static std::optional<Entities> of(const model::Program& program, const alias::Routine& routine);

    [[nodiscard]] model::ClassId cls() const { return cls_; }
    [[nodiscard]] const model::Feature& routine() const { return *routine_; }

    /// The query that reads the entity's attribute in the declared type of its root. Null if there is none.
    [[nodiscard]] const model::Feature* query(const alias::Path& entity) const;
    [[nodiscard]] model::Type type(const alias::Path& entity) const;
    /// Whether it is an entity of a reference type that can be written here.
    [[nodiscard]] bool has(const alias::Path& entity) const;
    [[nodiscard]] bool has_reference_argument() const;
    /// The shortest two entities that their types allow to be one object, and that would make the fields one.
    /// Neither path may be empty or have a wildcard.
    [[nodiscard]] std::optional<Pair> pair_behind(const alias::Path& a, const alias::Path& b) const;
    /// The pairs among `Current` and the arguments of which one's type conforms to the other's. An item of type ANY or
    /// G may be its own container too, but nobody wants to be told so.
    [[nodiscard]] std::vector<Pair> alike_pairs() const;
    /// As Eiffel text. The routine must have the entity.
    [[nodiscard]] std::string spelling(const alias::Path& entity) const;

private:
    [[nodiscard]] model::Type type(ir::Var root) const;
    [[nodiscard]] bool is_opaque(const alias::Path& entity, const alias::Step& next) const;

    const model::Program* program_;
    model::ClassId cls_;
    const model::Feature* routine_;
};

} // namespace lens::checks
