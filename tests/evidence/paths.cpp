#include "evidence/paths.h"

#include "ir/fields.h"
#include "ir/layout.h"

#include <algorithm>

namespace lens::evidence {
namespace {

using alias::Step;

/// How often a repetition is unrolled in the heap as it is now, which may be endless.
constexpr std::size_t most_repeats = 4;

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

Paths::Paths(const Program& program, std::size_t feature, const Version& version, const ir::Code& code)
    : program_(program), version_(version), code_(code), variables_(variables_of(program.features[feature], version)) {
    for (const Attribute& attribute : program.attributes) {
        attributes_.emplace_back(attribute.name);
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
    const auto found = std::ranges::find(attributes_, field.name);
    return found != attributes_.end() ? std::optional<std::size_t>(found - attributes_.begin()) : std::nullopt;
}

std::vector<Name> Paths::names(const model::Program& model, std::span<const model::ClassId> classes) const {
    std::vector<Name> names{{.path = {}, .type = type_of_class(version_.owner)}};
    for (std::size_t var = 0; var < slots_.size(); ++var) {
        if (slots_[var] && is_reference(variables_[*slots_[var]].type)) {
            names.push_back({.path = {.root = ir::Var(var)}, .type = variables_[*slots_[var]].type});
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
        const std::size_t root = holder.type == Type::box ? box_class : node_class;
        for (const ir::Field& field : ir::fields_of(model, classes[i == 0 ? version_.owner : root])) {
            const Type type = program_.attributes[cell(field).value()].type;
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

bool Paths::takes(const Step& step, Value object, std::size_t cell, Heap& heap) const {
    const bool is_item = heap.at(object).type == Type::area;
    return step.kind == Step::Kind::anything || std::ranges::any_of(step.fields, [&](const ir::Field& field) {
               return field.kind == ir::Field::Kind::any ||
                      (is_item ? field.kind == ir::Field::Kind::items : field.name == attributes_[cell]);
           });
}

std::vector<Paths::Instance> Paths::next(const std::vector<Instance>& from, const Step& step, Time time,
                                         Heap& heap) const {
    std::vector<Instance> found;
    for (const Instance& holder : from) {
        for (std::size_t cell = 0; cell < heap.at(holder.object).cells.size(); ++cell) {
            const std::optional<Type> type = heap.type_of_cell(holder.object, cell);
            if (!type || !is_reference(*type) || !takes(step, holder.object, cell, heap)) {
                continue;
            }
            const Value object = time == Time::now ? heap.peek(holder.object, cell)
                                                   : heap.at(holder.object).cells[cell].on_entry.value_or(void_value);
            if (object != void_value) {
                found.push_back({.object = object, .route = holder.route + static_cast<char>('a' + cell)});
            }
        }
    }
    return found;
}

std::vector<Paths::Instance> Paths::instances(const alias::Path& path, Time time, const Frame& frame,
                                              Heap& heap) const {
    std::span<const Step> steps = path.steps;
    const std::optional<std::size_t> slot = variable(path.root);
    Instance root{.object = slot ? frame.variables.at(*slot) : frame.current,
                  .route = spell({.root = path.root}) + "."};
    if (path.root == alias::shared_root) {
        // Its one field is the result of the once function.
        root.object = heap.once.on_entry.value_or(void_value);
        root.object = time == Time::now ? heap.once.written.value_or(root.object) : root.object;
        steps = steps.subspan(!steps.empty() && steps[0].kind == Step::Kind::field ? 1 : 0);
    }
    std::vector<Instance> reached;
    if (root.object != void_value && !(slot && variables_[*slot].type == Type::integer)) {
        reached.push_back(root);
    }
    for (const Step& step : steps) {
        std::vector<Instance> frontier = next(reached, step, time, heap);
        if (step.kind == Step::Kind::field) {
            reached = std::move(frontier);
            continue;
        }
        for (std::size_t round = 1; !frontier.empty(); ++round) {
            // What has been drawn of the entry heap is finite, so it is enough to meet each object once.
            std::erase_if(frontier, [&](const Instance& instance) {
                return time == Time::entry && std::ranges::count(reached, instance.object, &Instance::object) > 0;
            });
            reached.insert(reached.end(), frontier.begin(), frontier.end());
            const bool is_enough = time == Time::now && (round == most_repeats || reached.size() > 60);
            frontier = is_enough ? std::vector<Instance>() : next(frontier, step, time, heap);
        }
    }
    return reached;
}

bool Paths::meet(const alias::Path& a, const alias::Path& b, const Frame& frame, Heap& heap) const {
    const std::vector<Instance> others = instances(b, Time::now, frame, heap);
    return std::ranges::any_of(instances(a, Time::now, frame, heap), [&](const Instance& one) {
        return std::ranges::any_of(
            others, [&](const Instance& other) { return one.object == other.object && one.route != other.route; });
    });
}

bool Paths::denotes(const alias::Path& field, Value object, std::size_t cell, const Frame& frame, Heap& heap) const {
    if (field.steps.empty()) {
        return false;
    }
    const auto holds = [&](const alias::Path& holder) {
        return std::ranges::count(instances(holder, Time::entry, frame, heap), object, &Instance::object) > 0;
    };
    const Step& last = field.steps.back();
    alias::Path shorter = field;
    shorter.steps.pop_back();
    if (last.kind == Step::Kind::field) {
        return takes(last, object, cell, heap) && holds(shorter);
    }
    return (takes(last, object, cell, heap) && holds(field)) || denotes(shorter, object, cell, frame, heap);
}

} // namespace lens::evidence
