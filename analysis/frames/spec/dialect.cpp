#include "frames/spec/dialect.h"

#include <algorithm>
#include <array>

namespace lens::frames {
namespace {

constexpr std::array<std::string_view, 4> names = {"note", "autoproof", "only", "postcondition"};

} // namespace

std::string_view name_of(Dialect dialect) {
    return names.at(static_cast<std::size_t>(dialect));
}

std::optional<Dialect> dialect_named(std::string_view name) {
    const auto position = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    return position < names.size() ? std::optional(static_cast<Dialect>(position)) : std::nullopt;
}

} // namespace lens::frames
