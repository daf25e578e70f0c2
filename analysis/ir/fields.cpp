#include "ir/fields.h"

#include <fmt/format.h>

#include <array>
#include <string_view>

namespace lens::ir {
namespace {

constexpr std::uint64_t first_tuple_item = 0x1000;
constexpr std::uint64_t first_closed_operand = 0x100000;

std::array<Symbol, last_position_apart + 1> numbered(std::string_view zeroth, std::string_view stem) {
    std::array<Symbol, last_position_apart + 1> names{Symbol(zeroth)};
    for (unsigned position = 1; position <= last_position_apart; ++position) {
        names.at(position) = Symbol(fmt::format("{}_{}", stem, position));
    }
    return names;
}

} // namespace

Field any_field() {
    static const Field field{.id = any_field_id, .name = Symbol("**"), .kind = Field::Kind::any};
    return field;
}

Field special_items() {
    static const Field field{.id = FeatureId{2}, .name = Symbol("[]"), .kind = Field::Kind::items};
    return field;
}

Field special_count() {
    static const Field field{.id = FeatureId{3}, .name = Symbol("count"), .content = Content::scalar};
    return field;
}

Field special_capacity() {
    static const Field field{.id = FeatureId{4}, .name = Symbol("capacity"), .content = Content::scalar};
    return field;
}

Field tuple_item(unsigned position) {
    static const auto names = numbered("item_0", "item");
    if (position > last_position_apart) {
        return special_items();
    }
    return {.id = FeatureId{first_tuple_item + position}, .name = names.at(position)};
}

bool is_tuple_item(FeatureId id) {
    const auto number = static_cast<std::uint64_t>(id);
    return number > first_tuple_item && number <= first_tuple_item + last_position_apart;
}

Field closed_operand(unsigned position) {
    static const auto names = numbered("target", "operand");
    if (position > last_position_apart) {
        return special_items();
    }
    return {.id = FeatureId{first_closed_operand + position},
            .name = names.at(position),
            .kind = position == 0 ? Field::Kind::attribute : Field::Kind::hidden};
}

Field agent_origin() {
    static const Field field{.id = FeatureId{9}, .name = Symbol("origin"), .kind = Field::Kind::hidden};
    return field;
}

Field type_objects() {
    static const Field field{.id = FeatureId{5}, .name = Symbol("{TYPE}instances"), .kind = Field::Kind::hidden};
    return field;
}

Field boxed_item() {
    static const Field field{.id = FeatureId{8}, .name = Symbol("item"), .content = Content::scalar};
    return field;
}

Field external_state() {
    static const Field field{.id = FeatureId{6}, .name = Symbol("external_state"), .content = Content::scalar};
    return field;
}

Field agent_called() {
    static const Field field{
        .id = FeatureId{7}, .name = Symbol("called"), .kind = Field::Kind::hidden, .content = Content::scalar};
    return field;
}

std::optional<Field> made_up_field(FeatureId id) {
    const auto number = static_cast<std::uint64_t>(id);
    if (is_tuple_item(id)) {
        return tuple_item(static_cast<unsigned>(number - first_tuple_item));
    }
    if (number >= first_closed_operand && number <= first_closed_operand + last_position_apart) {
        return closed_operand(static_cast<unsigned>(number - first_closed_operand));
    }
    for (const Field& field : {any_field(), special_items(), special_count(), special_capacity(), type_objects(),
                               boxed_item(), external_state(), agent_called(), agent_origin()}) {
        if (field.id == id) {
            return field;
        }
    }
    return std::nullopt;
}

} // namespace lens::ir
