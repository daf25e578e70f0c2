#include "alias/paths/plain_name.h"

#include "alias/paths/spelling.h"
#include "ir/fields.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace lens::alias {
namespace {

using Kind = PlainName::Kind;

/// How many steps of the path have names.
std::size_t named_steps(const Viewpoint& viewpoint, model::ClassId reader, const Path& path) {
    TypeWalk walk(viewpoint, path.root);
    for (std::size_t length = 0; length < path.steps.size(); ++length) {
        const Step& step = path.steps[length];
        if (has_wildcard(step) || step.fields.size() > 1) {
            return length;
        }
        const ir::Field& field = step.fields.front();
        const bool is_once = length == 0 && path.root == shared_root && !ir::made_up_field(field.id);
        const bool is_label = ir::made_up_field(field.id) && walk.name(field) != field.name.text();
        if (!is_once && !is_label && is_inside(viewpoint.program, reader, field)) {
            return length;
        }
        walk.pass(field);
    }
    return path.steps.size();
}

bool passes_item(const Step& step) {
    return std::ranges::any_of(step.fields, holds_an_item);
}

/// What the steps lead to, from the last object with a name.
Kind kind_of(const model::Program& program, model::ClassId reader, std::span<const Step> steps) {
    const auto stays_in_library = [&](const Step& step) {
        return !has_wildcard(step) && std::ranges::all_of(step.fields, [&](const ir::Field& field) {
            return field.owner == model::no_class || (program.is_library(field.owner) && !program.is_library(reader));
        });
    };
    if (steps.empty()) {
        return Kind::itself;
    }
    const auto item = std::ranges::find_if(steps, passes_item);
    if (!std::ranges::all_of(steps, stays_in_library) || (item != steps.end() && item + 1 != steps.end())) {
        return Kind::beyond;
    }
    return item == steps.end() ? Kind::part : Kind::item;
}

std::string text_of(const Viewpoint& viewpoint, Path path, std::size_t length) {
    if (path.root == shared_root && length == 0) {
        return "";
    }
    path.steps.resize(length);
    const std::string spelt = spellings(viewpoint, path).back();
    // A once function is spelt with its class.
    return spelt.substr(spelt.find('}') + 1);
}

} // namespace

bool holds_an_item(const ir::Field& field) {
    return field.kind != ir::Field::Kind::any && field.content == ir::Content::object && field.holds == model::no_class;
}

bool is_inside(const model::Program& program, model::ClassId reader, const ir::Field& field) {
    const model::Declaration* declared = ir::made_up_field(field.id) ? nullptr : program.declaration(field.id);
    if (declared == nullptr) {
        return true;
    }
    if (!program.is_library(declared->owner) || program.is_library(reader)) {
        return false;
    }
    return !declared->clients->everyone || field.holds == program.kernel(model::Kernel::special) ||
           (holds_an_item(field) && program.conforms(declared->owner, program.kernel(model::Kernel::iterable)));
}

PlainName plain_name(const Viewpoint& viewpoint, model::ClassId reader, const Path& object) {
    const std::size_t length = named_steps(viewpoint, reader, object);
    std::string text = text_of(viewpoint, object, length);
    const Kind kind =
        text.empty() ? Kind::beyond : kind_of(viewpoint.program, reader, std::span(object.steps).subspan(length));
    return {.text = std::move(text), .kind = kind};
}

PlainName plain_name_of_field(const Viewpoint& viewpoint, model::ClassId reader, const Path& field) {
    const model::Program& program = viewpoint.program;
    const std::size_t named = named_steps(viewpoint, reader, field);
    // An object of a library is one thing, even where a field of it is public. Its heirs know the field by name.
    const auto is_foreign = [&](const Step& step) {
        const model::ClassId owner = step.fields.front().owner;
        const bool is_inherited = &step == field.steps.data() && field.root == ir::current && viewpoint.cls == reader;
        return owner != model::no_class && program.is_library(owner) && !program.is_library(reader) && !is_inherited;
    };
    const auto start = std::span(field.steps).first(named);
    const auto length = static_cast<std::size_t>(std::ranges::find_if(start, is_foreign) - start.begin());
    const auto rest = std::span(field.steps).subspan(length);
    PlainName name{.text = text_of(viewpoint, field, length), .kind = Kind::itself};
    if (rest.empty()) {
        return name;
    }
    const auto way = rest.first(rest.size() - 1);
    const auto is_item = [](const Step& step) { return !repeats(step) && passes_item(step); };
    const bool is_cell = way.empty() && rest.back() == Step::of(ir::special_items());
    if (!name.text.empty() && (is_cell || std::ranges::any_of(way, is_item))) {
        name.kind = Kind::item;
    } else {
        const bool is_within = kind_of(program, reader, way) != Kind::beyond && !has_wildcard(rest.back());
        name.kind = is_within && !name.text.empty() ? Kind::part : Kind::beyond;
    }
    return name;
}

std::string phrase_of(const PlainName& name) {
    if (name.text.empty()) {
        return "what once functions hold";
    }
    switch (name.kind) {
    case Kind::item:
        return fmt::format("an item of `{}`", name.text);
    case Kind::beyond:
        return fmt::format("what `{}` leads to", name.text);
    default:
        return fmt::format("`{}`", name.text);
    }
}

} // namespace lens::alias
