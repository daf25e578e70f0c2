// Paths in a programmer's words. They stop where the insides of a library begin, and where the analysis stopped
// looking, so they say less than a spelling and never show `area` or `**`.
#pragma once

#include "alias/paths/path.h"
#include "alias/paths/type_walk.h"

#include <compare>
#include <string>

namespace lens::alias {

struct PlainName {
    enum class Kind : std::uint8_t {
        itself, ///< The path is `text`.
        part,   ///< A field or an object inside `text`, which is an object of a library.
        item,   ///< An item of the container `text`.
        beyond, ///< Anything that `text` leads to.
    };

    std::string text; ///< Empty if it starts at some once function.
    Kind kind = Kind::itself;

    friend auto operator<=>(const PlainName&, const PlainName&) = default;
};

/// Its type is a formal generic, so it holds what a client has put in.
[[nodiscard]] bool holds_an_item(const ir::Field& field);
/// Whether the author of `reader` has no name for the field: a library keeps it to itself, or no class declares it.
[[nodiscard]] bool is_inside(const model::Program& program, model::ClassId reader, const ir::Field& field);

/// For the author of `reader`, which is the class of the viewpoint unless the path is that of a callee.
[[nodiscard]] PlainName plain_name(const Viewpoint& viewpoint, model::ClassId reader, const Path& object);
/// The object that a write to `field` changes, or the field if it has a name. To replace an item is to change its
/// container, so the kind is `item` only where an item is changed itself, or lies in a bare SPECIAL.
[[nodiscard]] PlainName plain_name_of_field(const Viewpoint& viewpoint, model::ClassId reader, const Path& field);

/// "`words`", "an item of `words`", "what `x` leads to". A part goes by the name of its whole.
[[nodiscard]] std::string phrase_of(const PlainName& name);

} // namespace lens::alias
