#include "evidence/runs/pattern.h"

#include <algorithm>
#include <string>

namespace lens::evidence {
namespace {

/// How often a repetition is unrolled in the heap as it is now, which may be endless.
constexpr std::size_t most_repeats = 4;

enum class Time : std::uint8_t { entry, now };

struct Instance {
    Value object = void_value;
    std::string route;
};

bool takes(const Pattern::Step& step, const Object& holder, std::size_t cell) {
    if (holder.kind == Object::Kind::agent) {
        // An inline agent takes the target of its call as an argument.
        const bool is_target = cell == 0 && holder.origin.agent->kind == Expression::Kind::agent;
        return step.labels[is_target ? target_label : operand_label];
    }
    return step.labels[holder.kind == Object::Kind::area ? items_label : cell];
}

std::vector<Instance> next(const std::vector<Instance>& from, const Pattern::Step& step, Time time, Heap& heap) {
    std::vector<Instance> found;
    for (const Instance& holder : from) {
        for (std::size_t cell = 0; cell < heap.at(holder.object).cells.size(); ++cell) {
            if (!takes(step, heap.at(holder.object), cell) ||
                heap.type_of_cell(holder.object, cell).value_or(Type::integer) == Type::integer) {
                continue;
            }
            const Value object = time == Time::now ? heap.peek(holder.object, cell)
                                                   : heap.at(holder.object).cells[cell].on_entry.value_or(void_value);
            if (object != void_value && object != not_yet_run) {
                found.push_back({.object = object, .route = holder.route + static_cast<char>('a' + cell)});
            }
        }
    }
    return found;
}

std::vector<Instance> instances(const Pattern& pattern, Time time, const Frame& frame, Heap& heap) {
    const Value root = pattern.root == Pattern::Root::current ? frame.current
                       : pattern.root == Pattern::Root::onces ? once_root
                                                              : frame.variables.at(pattern.variable);
    std::vector<Instance> reached;
    if (root != void_value) {
        reached.push_back({.object = root, .route = {char(pattern.root), char(pattern.variable)}});
    }
    for (const Pattern::Step& step : pattern.steps) {
        std::vector<Instance> frontier = next(reached, step, time, heap);
        if (!step.repeats) {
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

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> words;
    for (std::size_t start = text.find_first_not_of(separators); start < text.size();) {
        words.push_back(text.substr(start, text.find_first_of(separators, start) - start));
        start = text.find_first_not_of(separators, start + words.back().size());
    }
    return words;
}

/// Takes the root off the front of the words, if it is not `Current`.
Pattern read_root(const Program& program, std::vector<std::string_view>& words) {
    const std::string_view first = words.front();
    if (first.size() == 1 || first == "{ONCE}any") {
        words.erase(words.begin());
        return first.size() == 1 ? Pattern{.root = Pattern::Root::variable, .variable = std::size_t(first[0] - 'a')}
                                 : Pattern{.root = Pattern::Root::onces};
    }
    const bool is_shared = std::ranges::any_of(program.features, [&](const Feature& feature) {
        return feature.role == Feature::Role::once && first == "{NODE}" + feature.name;
    });
    return {.root = is_shared ? Pattern::Root::onces : Pattern::Root::current};
}

} // namespace

Labels labels_named(const Program& program, std::string_view name) {
    Labels labels;
    if (name == "**") {
        return labels.set();
    }
    labels[items_label] = name == "[]";
    labels[target_label] = name == "target";
    labels[operand_label] = name.starts_with("operand_");
    for (std::size_t i = 0; i < program.attributes.size(); ++i) {
        for (std::size_t cls = 0; cls < program.classes.size(); ++cls) {
            labels[i] = labels[i] || name == program.name_in(cls, program.attributes[i].name);
        }
    }
    for (std::size_t i = program.attributes.size(); i < program.features.size() && program.features[i].is_once(); ++i) {
        labels[i] = name == "{NODE}" + program.features[i].name;
    }
    return labels;
}

Pattern read_pattern(const Program& program, std::size_t cls, std::string_view text) {
    std::vector<std::string_view> words = split(text, ".");
    Pattern pattern = read_root(program, words);
    for (const std::string_view word : words) {
        Pattern::Step step{.labels = labels_named(program, word), .repeats = word.ends_with('*')};
        if (word == "**") {
            pattern.steps.push_back({.labels = step.labels});
        } else if (step.repeats) {
            for (const std::string_view name : split(word, "(|)*")) {
                step.labels |= labels_named(program, name);
            }
        } else if (pattern.root == Pattern::Root::current && pattern.steps.empty()) {
            // An attribute of the class itself must go by the name that it has there.
            for (std::size_t i = 0; i < program.attributes.size(); ++i) {
                step.labels[i] = step.labels[i] &&
                                 (!program.has(cls, i) || word == program.name_in(cls, program.attributes[i].name));
            }
        }
        pattern.steps.push_back(step);
    }
    return pattern;
}

bool meet(const Pattern& a, const Pattern& b, const Frame& frame, Heap& heap) {
    const std::vector<Instance> others = instances(b, Time::now, frame, heap);
    return std::ranges::any_of(instances(a, Time::now, frame, heap), [&](const Instance& one) {
        return std::ranges::any_of(
            others, [&](const Instance& other) { return one.object == other.object && one.route != other.route; });
    });
}

bool denotes(const Pattern& field, Value object, std::size_t cell, const Frame& frame, Heap& heap) {
    if (field.steps.empty()) {
        return false;
    }
    const auto holds = [&](const Pattern& holder) {
        return takes(field.steps.back(), heap.at(object), cell) &&
               std::ranges::count(instances(holder, Time::entry, frame, heap), object, &Instance::object) > 0;
    };
    Pattern shorter = field;
    shorter.steps.pop_back();
    return field.steps.back().repeats ? holds(field) || denotes(shorter, object, cell, frame, heap) : holds(shorter);
}

} // namespace lens::evidence
