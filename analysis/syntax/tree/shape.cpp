#include "syntax/tree/shape.h"

#include <initializer_list>

namespace lens::syntax {
namespace {

struct Part {
    Slot slot;
    bool is_list;
};

constexpr Part one(Slot slot) {
    return {.slot = slot, .is_list = false};
}

constexpr Part many(Slot slot) {
    return {.slot = slot, .is_list = true};
}

constexpr Shape with_items(Kind kind, std::string_view name, Flags flags = 0) {
    return {.kind = kind, .name = name, .has_items = true, .flags = flags};
}

constexpr Shape with_slots(Kind kind, std::string_view name, std::initializer_list<Part> parts = {}, Flags flags = 0) {
    Shape shape{.kind = kind, .name = name, .flags = flags};
    for (const Part part : parts) {
        shape.slots.at(shape.size) = part.slot;
        shape.is_list.at(shape.size) = part.is_list;
        shape.places.at(static_cast<std::size_t>(part.slot)) = ++shape.size;
    }
    return shape;
}

using enum Slot;

constexpr std::array<Shape, kind_count> shapes{
    with_slots(Kind::none, "none"),
    with_slots(Kind::error, "error"),
    with_items(Kind::list, "list"),
    with_slots(Kind::name, "name"),
    with_slots(Kind::keyword, "keyword"),
    with_slots(Kind::feature, "feature",
               {many(names), many(arguments), one(type), one(assigner), one(value), one(obsolete), one(notes),
                one(precondition), one(locals), one(body), many(keys), one(postcondition), one(only), one(rescue),
                one(end)}),
    with_slots(Kind::feature_name, "feature_name", {one(name), many(aliases)}, bit_of(Flag::frozen)),
    with_slots(Kind::alias, "alias", {}, bit_of(Flag::converts)),
    with_slots(Kind::declaration, "declaration", {many(names), one(type)}),
    with_items(Kind::notes, "notes"),
    with_slots(Kind::note_entry, "note_entry", {one(name), many(values)}),
    with_items(Kind::precondition, "precondition", bit_of(Flag::combined)),
    with_items(Kind::postcondition, "postcondition", bit_of(Flag::combined)),
    with_items(Kind::only, "only"),
    with_items(Kind::invariant, "invariant"),
    with_slots(Kind::assertion, "assertion", {one(name), one(value)}),
    with_items(Kind::locals, "locals"),
    with_items(Kind::do_body, "do_body"),
    with_items(Kind::once_body, "once_body"),
    with_items(Kind::attribute_body, "attribute_body"),
    with_slots(Kind::deferred_body, "deferred_body"),
    with_slots(Kind::external_body, "external_body", {one(language), one(value)}),
    with_items(Kind::rescue, "rescue"),
    with_slots(Kind::class_type, "class_type", {one(name), many(generics)}),
    with_slots(Kind::tuple_type, "tuple_type", {one(name), many(generics)}),
    with_slots(Kind::like_current, "like_current"),
    with_slots(Kind::like_name, "like_name", {one(target), one(name)}),
    with_slots(Kind::assignment, "assignment", {one(target), one(value)}),
    with_slots(Kind::assignment_attempt, "assignment_attempt", {one(target), one(value)}),
    with_slots(Kind::assigner_call, "assigner_call", {one(target), one(value)}),
    with_slots(Kind::creation, "creation", {one(type), one(target), one(name), many(arguments)}, bit_of(Flag::passive)),
    with_slots(Kind::conditional, "conditional", {many(branches), many(otherwise)}),
    with_slots(Kind::branch, "branch", {one(condition), many(body), one(value)}),
    with_slots(Kind::inspect, "inspect", {one(value), many(branches), many(otherwise)}),
    with_slots(Kind::when, "when", {many(choices), many(body), one(value)}),
    with_slots(Kind::interval, "interval", {one(left), one(right)}),
    with_slots(Kind::loop, "loop",
               {one(iteration), many(initialization), many(invariant), one(condition), many(body), one(variant)}),
    with_slots(Kind::iteration, "iteration", {one(value), one(name)}, bit_of(Flag::by_item)),
    with_slots(Kind::check, "check", {many(assertions), many(body)}),
    with_slots(Kind::debug, "debug", {many(keys), many(body)}),
    with_slots(Kind::retry, "retry"),
    with_slots(Kind::separate_block, "separate_block", {many(arguments), many(body)}),
    with_slots(Kind::separate_argument, "separate_argument", {one(value), one(name)}),
    with_slots(Kind::current, "current"),
    with_slots(Kind::result, "result"),
    with_slots(Kind::void_value, "void_value"),
    with_slots(Kind::boolean, "boolean"),
    with_slots(Kind::integer, "integer"),
    with_slots(Kind::real, "real"),
    with_slots(Kind::character, "character"),
    with_slots(Kind::string, "string"),
    with_slots(Kind::typed_constant, "typed_constant", {one(type), one(value)}),
    with_slots(Kind::manifest_type, "manifest_type", {one(type)}),
    with_slots(Kind::call, "call", {one(target), one(name), many(arguments)}),
    with_slots(Kind::static_call, "static_call", {one(type), one(name), many(arguments)}),
    with_slots(Kind::precursor, "precursor", {one(type), many(arguments)}),
    with_slots(Kind::bracket, "bracket", {one(target), many(arguments)}),
    with_slots(Kind::parenthesis_call, "parenthesis_call", {one(target), many(arguments)}),
    with_slots(Kind::unary, "unary", {one(name), one(value)}),
    with_slots(Kind::binary, "binary", {one(left), one(name), one(right)}),
    with_slots(Kind::old, "old", {one(value)}),
    with_slots(Kind::parenthesized, "parenthesized", {one(value)}),
    with_slots(Kind::object_test, "object_test", {one(type), one(value), one(name)}),
    with_slots(Kind::creation_expression, "creation_expression", {one(type), one(name), many(arguments)},
               bit_of(Flag::passive)),
    with_slots(Kind::manifest_array, "manifest_array", {one(type), many(values)}),
    with_slots(Kind::manifest_tuple, "manifest_tuple", {many(values)}),
    with_slots(Kind::conditional_expression, "conditional_expression", {many(branches), one(otherwise)}),
    with_slots(Kind::inspect_expression, "inspect_expression", {one(value), many(branches), one(otherwise)}),
    with_slots(Kind::quantifier, "quantifier",
               {one(iteration), many(invariant), one(condition), one(value), one(variant)}, bit_of(Flag::universal)),
    with_slots(Kind::agent, "agent", {one(target), one(name), many(arguments)}),
    with_slots(Kind::inline_agent, "inline_agent", {one(body), many(arguments)}),
    with_slots(Kind::placeholder, "placeholder", {one(type)}),
    with_slots(Kind::address, "address", {one(value)}),
    with_slots(Kind::strip, "strip", {many(names)}),
    with_slots(Kind::class_marker, "class_marker"),
};

constexpr bool is_in_order_of_kinds() {
    for (std::size_t position = 0; position < kind_count; ++position) {
        if (static_cast<std::size_t>(shapes.at(position).kind) != position) {
            return false;
        }
    }
    return true;
}

static_assert(is_in_order_of_kinds());

} // namespace

const Shape& shape_of(Kind kind) {
    return shapes[static_cast<std::size_t>(kind)];
}

} // namespace lens::syntax
