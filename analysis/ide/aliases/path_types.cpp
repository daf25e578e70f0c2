#include "ide/aliases/path_types.h"

#include "base/sorted.h"
#include "ide/core/describe.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lower.h"
#include "model/classes/typing.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lens::ide {
namespace {

/// A step that may lead to more types or classes than this leads to any type.
constexpr std::size_t most_types = 16;

model::Type root_type(ProbedRoutine& routine, const Point& point, ir::Var root) {
    const Site& site = routine.site();
    if (root == routine.current_of(point)) {
        return model::current_type(routine.program(), site.cls);
    }
    const std::span<const ir::Variable> variables = routine.viewpoint(point).variables;
    if (static_cast<std::size_t>(root) >= variables.size()) {
        return {};
    }
    // Object tests and inline agents may use one name twice; if the types then differ, nothing is ruled out.
    const Symbol name = Symbol::lower(variables[static_cast<std::size_t>(root)].name.text());
    std::optional<model::Type> type;
    for (const model::Variable& variable : site.resolution.variables()) {
        if (variable.kind == model::VariableKind::result ? name.text() == "result" : variable.name == name) {
            type = !type || *type == variable.type ? variable.type : model::Type();
        }
    }
    return type.value_or(model::Type());
}

model::Type field_type(const model::Program& program, model::Type holder, const ir::Field& field) {
    if (field.kind == ir::Field::Kind::items) {
        return model::as_ancestor(program, holder, program.kernel(model::Kernel::special)).generic(0);
    }
    if (holder.is(model::TypeKind::class_type) && holder.class_id() == program.kernel(model::Kernel::tuple)) {
        for (unsigned i = 0; i < holder.generics().size(); ++i) {
            if (field == ir::tuple_item(i + 1)) {
                return holder.generic(i);
            }
        }
    }
    const model::Type type =
        field.kind == ir::Field::Kind::attribute ? model::field_type(program, holder, field.id) : model::Type();
    return type.is_known() ? type : model::class_type(program, field.holds);
}

/// A field that was written somewhere in a region is offered for every object in it.
bool may_have(const model::Program& program, model::Type holder, const ir::Field& field) {
    const model::ClassId cls = model::base_class(program, holder);
    const auto may_be = [&](model::Kernel kind) { return program.may_share_object(cls, program.kernel(kind)); };
    if (field == ir::type_objects()) {
        return true;
    }
    if (!ir::made_up_field(field.id)) {
        return program.may_share_object(cls, field.owner) ||
               std::ranges::any_of(program.descendants(cls),
                                   [&](model::ClassId heir) { return program.inherits(heir, field.owner); });
    }
    const bool of_special = field.kind == ir::Field::Kind::items || field.content == ir::Content::scalar;
    return (of_special && may_be(model::Kernel::special)) || may_be(model::Kernel::tuple) ||
           may_be(model::Kernel::routine);
}

/// Those of all the fields that an object of this type may have.
std::vector<model::Type> field_types(const model::Program& program, model::Type holder) {
    const std::span<const model::ClassId> classes = program.descendants(model::base_class(program, holder));
    const auto is_incomplete = [&](model::ClassId cls) { return !program.missing_ancestor(cls).empty(); };
    if (classes.empty() || classes.size() > most_types || std::ranges::any_of(classes, is_incomplete)) {
        return {model::Type()};
    }
    std::vector<model::Type> types;
    for (const model::ClassId cls : classes) {
        for (const ir::Field& field : ir::fields_of(program, cls)) {
            if (field.content == ir::Content::object) {
                add_once(types, field_type(program, holder, field));
            }
        }
    }
    return types;
}

void add_field_types(ProbedRoutine& routine, model::Type holder, std::vector<model::Type>& types) {
    auto& known = routine.known_types().of_fields;
    if (!known.contains(holder)) {
        known.emplace(holder, field_types(routine.program(), holder));
    }
    for (const model::Type type : known.at(holder)) {
        add_once(types, type);
    }
}

/// With all that repeating the step leads to.
std::vector<model::Type> closure(ProbedRoutine& routine, std::vector<model::Type> types, const alias::Step& step) {
    for (std::size_t i = 0; i < types.size(); ++i) {
        if (types.size() > most_types || !types[i].is_known()) {
            return {model::Type()};
        }
        if (step.kind != alias::Step::Kind::repeat) {
            add_field_types(routine, types[i], types);
            continue;
        }
        for (const ir::Field& field : step.fields) {
            if (may_have(routine.program(), types[i], field)) {
                add_once(types, field_type(routine.program(), types[i], field));
            }
        }
    }
    return types;
}

std::vector<model::Type> after_step(ProbedRoutine& routine, const std::vector<model::Type>& types,
                                    const alias::Step& step) {
    if (step.kind != alias::Step::Kind::field) {
        return closure(routine, types, step);
    }
    const model::Program& program = routine.program();
    const ir::Field& field = step.fields.front();
    std::vector<model::Type> next;
    for (const model::Type type : types) {
        if (field.kind == ir::Field::Kind::any) {
            add_field_types(routine, type, next);
        } else if (may_have(program, type, field)) {
            add_once(next, field_type(program, type, field));
        }
    }
    return field.kind == ir::Field::Kind::any ? closure(routine, std::move(next), step) : next;
}

} // namespace

std::vector<model::Type> reference_types(ProbedRoutine& routine, const Point& point, const alias::Path& path) {
    auto& known = routine.known_types().of_paths;
    const Fingerprint key = combine(key_of(path), point.part);
    if (const auto found = known.find(key); found != known.end()) {
        return found->second;
    }
    std::vector<model::Type> types{root_type(routine, point, path.root)};
    for (const alias::Step& step : path.steps) {
        types = after_step(routine, types, step);
    }
    std::erase_if(types, [&](model::Type type) { return model::is_expanded(routine.program(), type); });
    return known[key] = types;
}

bool may_share_object(const model::Program& program, std::span<const model::Type> some,
                      std::span<const model::Type> others) {
    return std::ranges::any_of(some, [&](model::Type a) {
        return std::ranges::any_of(others, [&](model::Type b) { return model::may_share_object(program, a, b); });
    });
}

std::vector<NamedAlias> named_aliases(ProbedRoutine& routine, const Evaluated& value, alias::Entry entry) {
    const Point& point = value.point;
    absl::flat_hash_set<std::string> texts{path_text(value.node)};
    std::vector<NamedAlias> found;
    const auto fits = [&](const alias::Path& path) {
        auto& known = routine.known_types().fits;
        const std::pair key(value.type, combine(key_of(path), point.part));
        if (const auto answer = known.find(key); answer != known.end()) {
            return answer->second;
        }
        const bool may = may_share_object(routine.program(), {&value.type, 1}, reference_types(routine, point, path));
        return known[key] = may;
    };
    for (const alias::Alias& alias : routine.probe(point, entry).aliases_of(point.address, value.path, fits)) {
        for (std::string& text : routine.spellings(point, alias.path)) {
            if (texts.insert(text).second) {
                found.push_back({alias, std::move(text)});
            }
        }
    }
    std::ranges::sort(found, {}, [](const NamedAlias& each) {
        return std::tuple(each.certainty != alias::Certainty::must, alias::has_wildcard(each.path),
                          each.path.steps.size(), std::string_view(each.text));
    });
    return found;
}

} // namespace lens::ide
