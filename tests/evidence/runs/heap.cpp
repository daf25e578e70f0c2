#include "evidence/runs/heap.h"

#include <algorithm>
#include <array>

namespace lens::evidence {

using Kind = Object::Kind;

Heap::Heap(const World& world, Shape shape)
    : world_(world), program_(world.program), shape_(shape),
      cells_of_an_instance_(program_.attributes.size() +
                            static_cast<std::size_t>(std::ranges::count_if(program_.features, &Feature::is_once))) {
    at(add(Kind::root, {}, cells_of_an_instance_)).existed_on_entry = true;
}

Value Heap::add(Kind kind, Origin origin, std::size_t cells) {
    objects_.push_back({.kind = kind, .origin = origin, .cells = std::vector<Cell>(cells)});
    return objects_.size();
}

Value Heap::create(Origin origin) {
    world_.census.note_made(origin);
    return origin.agent != nullptr ? add(Kind::agent, origin, origin.agent->operands.size())
                                   : add(Kind::instance, origin, cells_of_an_instance_);
}

Value Heap::create_area() {
    return add(Kind::area, {}, area_size);
}

Value Heap::new_entry_object(Origin origin) {
    const Value object = create(origin);
    at(object).existed_on_entry = true;
    return object;
}

Value Heap::draw(Type type) {
    return draw(erased(type), world_.census.passed_as(type), void_value);
}

Value Heap::draw(Type type, std::span<const Origin> origins, Value holder) {
    Random& random = world_.random;
    if (type == Type::integer) {
        // Far apart, so that a change cannot hide behind an equal value.
        return last_integer_ += 1000;
    }
    if (origins.empty() || random.percent(6)) {
        return void_value;
    }
    const Kind kind = type == Type::area ? Kind::area : type == Type::action ? Kind::agent : Kind::instance;
    for (int attempts = shape_ == Shape::tangled && random.percent(50) ? 4 : 0; attempts > 0; --attempts) {
        const Value known = random.between(once_root + 1, size());
        if (at(known).existed_on_entry && at(known).kind == kind &&
            (kind == Kind::area || std::ranges::find(origins, at(known).origin) != origins.end())) {
            at(known).shared_on_entry = true;
            return known;
        }
    }
    const Value object = kind == Kind::area ? create_area() : create(origins[random.below(origins.size())]);
    at(object).existed_on_entry = true;
    at(object).found_in = holder;
    return object;
}

/// The one that an invariant says is the same.
std::optional<std::size_t> Heap::equal_attribute(std::size_t cls, std::size_t attribute) const {
    for (std::size_t ancestor = 0; ancestor < program_.classes.size(); ++ancestor) {
        for (const InvariantClause& clause : program_.classes[ancestor].invariant) {
            if (clause.same && clause.other == attribute && program_.descends(cls, ancestor)) {
                return clause.attribute;
            }
        }
    }
    return std::nullopt;
}

Value Heap::draw_cell(Value object, std::size_t cell) {
    const Object& holder = at(object);
    const Census& census = world_.census;
    if (is_once(object, cell) &&
        (!holder.existed_on_entry || (!world_.assumes.onces_have_run && world_.random.percent(50)))) {
        return not_yet_run;
    }
    if (!holder.existed_on_entry) {
        return void_value;
    }
    const Type type = type_of_cell(object, cell).value();
    if (holder.kind == Kind::agent && cell == 0) {
        return draw(type, std::array{Origin{.cls = holder.origin.cls}}, object);
    }
    if (holder.kind == Kind::agent || holder.kind == Kind::area || !world_.assumes.type_sets) {
        return draw(type, census.passed_as(type), object);
    }
    const std::optional<std::size_t> equal = equal_attribute(holder.origin.cls, cell);
    if (!equal || shape_ == Shape::tree) {
        return draw(type, census.held_in(cell), object);
    }
    peek(object, *equal);
    const Value value = *holder.cells[*equal].on_entry;
    if (value != void_value) {
        at(value).shared_on_entry = true;
    }
    return value;
}

bool Heap::is_once(Value object, std::size_t cell) const {
    return at(object).kind != Kind::area && at(object).kind != Kind::agent && cell >= program_.attributes.size();
}

std::optional<Type> Heap::type_of_cell(Value object, std::size_t cell) const {
    const Object& holder = at(object);
    const auto type_if = [](bool has_it, Type type) { return has_it ? std::optional(erased(type)) : std::nullopt; };
    if (holder.kind == Kind::area) {
        return Type::node;
    }
    if (holder.kind == Kind::agent) {
        const Feature& callee = program_.features[holder.origin.agent->index];
        return type_if(holder.origin.agent->operands[cell].kind != Expression::Kind::open,
                       cell == 0 ? type_of_class(callee.versions[0].owner) : callee.arguments[cell - 1]);
    }
    const bool is_shared = program_.features[cell].role == Feature::Role::once;
    return type_if(holder.kind == Kind::root ? is_shared : !is_shared && program_.has(holder.origin.cls, cell),
                   is_once(object, cell) ? Type::node : program_.attributes[cell].type);
}

Value Heap::peek(Value object, std::size_t cell) {
    Cell& content = at(object).cells.at(cell);
    if (!content.on_entry) {
        content.on_entry = draw_cell(object, cell);
    }
    return content.written.value_or(*content.on_entry);
}

Value Heap::read(Value object, std::size_t cell) {
    at(object).read_after_write |= at(object).cells.at(cell).written.has_value();
    return peek(object, cell);
}

void Heap::write(Value object, std::size_t cell, Value value) {
    peek(object, cell);
    at(object).cells[cell].written = value;
    if (at(object).kind != Kind::area && at(object).kind != Kind::agent && value != void_value &&
        (program_.features[cell].is_secret || is_once(object, cell))) {
        world_.census.note_stored(cell, at(value).origin);
    }
    world_.coverage.note_if(at(object).found_in == once_root, Event::once_state_written);
}

void Heap::rewind() {
    for (Object& object : objects_) {
        for (Cell& cell : object.cells) {
            cell.written.reset();
        }
    }
}

bool Heap::saw_entry_aliasing() const {
    for (const Object& object : objects_) {
        for (const Object* on_path = &object; object.read_after_write && on_path != nullptr;) {
            if (on_path->shared_on_entry) {
                return true;
            }
            on_path = on_path->found_in != void_value ? &at(on_path->found_in) : nullptr;
        }
    }
    return false;
}

} // namespace lens::evidence
