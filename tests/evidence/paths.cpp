#include "evidence/paths.h"

#include "ir/fields.h"
#include "ir/layout.h"

#include <algorithm>

namespace lens::evidence {
namespace {

using alias::Step;

bool allows(const Step& step, const ir::Field& field) {
    return step.kind == Step::Kind::anything || std::ranges::any_of(step.fields, [&](const ir::Field& allowed) {
               return allowed == field || allowed.kind == ir::Field::Kind::any;
           });
}

bool is_reference(Type type) {
    return type != Type::integer && type != Type::action;
}

} // namespace

bool matches(std::span<const Step> pattern, std::span<const Step> steps) {
    if (pattern.empty()) {
        return steps.empty();
    }
    // `**` is anything reachable.
    if (pattern.size() == 1 && pattern[0].kind == Step::Kind::field && pattern[0].fields[0] == ir::any_field()) {
        return !steps.empty();
    }
    const bool repeats = pattern[0].kind != Step::Kind::field;
    return (repeats && matches(pattern.subspan(1), steps)) ||
           (!steps.empty() && allows(pattern[0], steps[0].fields[0]) &&
            matches(pattern.subspan(repeats ? 0 : 1), steps.subspan(1)));
}

Paths::Paths(const Program& program, Start start, const ir::Code& code)
    : program_(program), cls_(start.cls), code_(code),
      variables_(variables_of(program.features[start.feature], program.version(start.feature, start.cls))) {
    for (std::size_t i = 0; i < program.attributes.size(); ++i) {
        const std::string& name = program.attributes[i].name;
        attributes_.emplace_back(name, i);
        attributes_.emplace_back(program.name_in(cls_, name), i);
    }
    for (const ir::Variable& variable : code.variables) {
        const auto found = std::ranges::find(variables_, variable.name.text(), &Variable::name);
        slots_.push_back(found != variables_.end() ? std::optional<std::size_t>(found - variables_.begin())
                                                   : std::nullopt);
    }
}

std::optional<std::size_t> Paths::variable(ir::Var root) const {
    return root == alias::shared_root ? std::nullopt : slots_.at(static_cast<std::size_t>(root));
}

std::optional<std::size_t> Paths::cell(const ir::Field& field) const {
    if (field.kind == ir::Field::Kind::items) {
        return 0;
    }
    const auto found = std::ranges::find(attributes_, field.name, &std::pair<Symbol, std::size_t>::first);
    return found != attributes_.end() ? std::optional(found->second) : std::nullopt;
}

std::vector<Name> Paths::names(const model::Program& model, std::span<const model::ClassId> classes) const {
    std::vector<Name> names{{.path = {}, .type = type_of_class(cls_)}};
    for (std::size_t var = 0; var < slots_.size(); ++var) {
        if (slots_[var] && is_reference(variables_[*slots_[var]].type)) {
            names.push_back({.path = {.root = ir::Var(var)}, .type = erased(variables_[*slots_[var]].type)});
        }
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Name holder = names[i];
        if (holder.path.steps.size() == (holder.path.root == ir::current ? 3 : 2)) {
            continue;
        }
        if (holder.type == Type::area) {
            names.push_back({.path = holder.path + ir::special_items(), .type = Type::node});
            continue;
        }
        for (const ir::Field& field : ir::fields_of(model, classes[i == 0 ? cls_ : class_of_type(holder.type)])) {
            const Type type = cell(field) ? erased(program_.attributes[*cell(field)].type) : Type::integer;
            if (is_reference(type)) {
                names.push_back({.path = holder.path + field, .type = type});
            }
        }
    }
    return names;
}

std::string Paths::spell(const alias::Path& path) const {
    std::string text(path.root == alias::shared_root
                         ? "shared root"
                         : code_.variables[static_cast<std::size_t>(path.root)].name.text());
    for (const Step& step : path.steps) {
        std::string fields;
        for (const ir::Field& field : step.fields) {
            fields.append(fields.empty() ? "" : "|").append(field.name.text());
        }
        text += step.kind == Step::Kind::field ? "." + fields : ".(" + fields + ")*";
    }
    return text;
}

std::optional<Value> Paths::value(const Name& name, const Frame& frame, Heap& heap) const {
    const std::optional<std::size_t> slot = variable(name.path.root);
    Value object = slot ? frame.variables[*slot] : frame.current;
    for (const Step& step : name.path.steps) {
        if (object == void_value) {
            return std::nullopt;
        }
        object = heap.peek(object, cell(step.fields[0]).value());
    }
    return object;
}

Pattern Paths::pattern(const alias::Path& path) const {
    Pattern pattern{.root = path.root == alias::shared_root ? Pattern::Root::onces : Pattern::Root::current};
    if (const std::optional<std::size_t> slot = variable(path.root)) {
        pattern = {.root = Pattern::Root::variable, .variable = *slot};
    }
    for (const Step& step : path.steps) {
        Labels labels = step.kind == Step::Kind::anything ? Labels().set() : Labels();
        for (const ir::Field& field : step.fields) {
            labels |= labels_named(program_, field.name.text());
        }
        pattern.steps.push_back({.labels = labels, .repeats = step.kind != Step::Kind::field});
    }
    return pattern;
}

} // namespace lens::evidence
