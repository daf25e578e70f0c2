#include "ide/hover/readable_aliases.h"

#include "checks/core/assignments.h"
#include "ide/core/describe.h"
#include "ir/layout.h"
#include "model/classes/typing.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

using alias::Certainty;
using alias::Path;
using alias::Step;

/// Only small objects, such as the cells of a list, are understood by their links.
constexpr std::size_t most_fields = 8;
constexpr std::size_t most_field_aliases = 3;

bool starts_with(const Path& path, const Path& prefix) {
    return path.root == prefix.root && path.steps.size() >= prefix.steps.size() &&
           std::equal(prefix.steps.begin(), prefix.steps.end(), path.steps.begin());
}

class Filter {
public:
    Filter(ProbedRoutine& routine, const Evaluated& value, alias::Entry entry, KnownAliases& known)
        : routine_(routine), value_(value), probe_(routine.probe(value.point, entry)), known_(known),
          all_(named_aliases(routine, value, entry)) {
        const auto itself = routine.read_path(value.point, path_text(value.node));
        if (const auto* path = std::get_if<Path>(&itself)) {
            names_.push_back(*path);
        }
        for (const NamedAlias& alias : all_) {
            if (alias.certainty == Certainty::must && alias::is_exact(alias.path)) {
                names_.push_back(alias.path);
            }
        }
    }

    ReadableAliases run() {
        ReadableAliases found;
        for (NamedAlias& alias : all_) {
            const bool possible = alias.certainty != Certainty::must;
            const bool cyclic = possible && !alias::has_wildcard(alias.path) && respell_from_value(alias);
            if ((cyclic && !keep_true_cycle(alias)) || is_known(alias) || (possible && is_created_apart(alias.path))) {
                continue;
            }
            alias.cyclic = cyclic;
            known_.texts.insert(alias.text);
            if (!alias::is_exact(alias.path)) {
                known_.patterns.push_back(alias.path);
            }
            const bool remote = cyclic || alias::has_wildcard(alias.path) || (possible && needs_wide_generic(alias));
            (remote ? found.remote : found.plain).push_back(alias);
        }
        std::ranges::stable_partition(found.remote,
                                      [](const NamedAlias& each) { return !alias::has_wildcard(each.path); });
        return found;
    }

private:
    void respell(NamedAlias& alias) {
        const std::vector<std::string> spelt = routine_.spellings(value_.point, alias.path);
        alias.text = spelt.empty() ? alias.text : spelt.front();
    }

    /// If the path leads on from a sure name of the value, starts it at the first such name, so that it is told once.
    bool respell_from_value(NamedAlias& alias) {
        const auto name = std::ranges::find_if(names_, [&](const Path& each) {
            return starts_with(alias.path, each) &&
                   !(each.steps.empty() && each.root == routine_.current_of(value_.point));
        });
        if (name == names_.end()) {
            return false;
        }
        const auto rest = alias.path.steps.begin() + static_cast<std::ptrdiff_t>(name->steps.size());
        alias.path = names_.front() + Path{.steps = {rest, alias.path.steps.end()}};
        respell(alias);
        return true;
    }

    /// `x.right*` is `x` when it takes no step. Leaves `x.right.right*`, and tells whether that is an alias too.
    bool keep_true_cycle(NamedAlias& alias) {
        std::vector<Step>& steps = alias.path.steps;
        if (steps.size() != names_.front().steps.size() + 1 || steps.back().kind != Step::Kind::repeat ||
            steps.back().fields.size() != 1) {
            return true;
        }
        steps.insert(steps.end() - 1, Step::of(steps.back().fields.front()));
        respell(alias);
        return probe_.between(value_.point.address, value_.path, alias.path) != Certainty::never;
    }

    [[nodiscard]] bool is_known(const NamedAlias& alias) const {
        const auto covers = [&](const Path& pattern) {
            return alias::covers(pattern, alias.path) && pattern != alias.path;
        };
        return known_.texts.contains(alias.text) ||
               (alias.certainty != Certainty::must && std::ranges::any_of(known_.patterns, covers));
    }

    /// No caller can make two attributes share an object if each only gets objects that are created for it.
    [[nodiscard]] bool is_created_apart(const Path& other) const {
        const auto is_created = [&](const Path& path) {
            return path.root == routine_.current_of(value_.point) && path.steps.size() == 1 && alias::is_exact(path) &&
                   checks::is_always_created(routine_.project().inference(), routine_.site().cls,
                                             path.steps.front().fields.front().id);
        };
        return is_created(other) &&
               std::ranges::any_of(names_, [&](const Path& name) { return name != other && is_created(name); });
    }

    /// An item of type G is a `CELL [G]`, or has the fields of one, only if G is ANY or the like.
    bool needs_wide_generic(const NamedAlias& alias) {
        const auto lacks_first_field = [&](model::Type root) {
            const model::Program& program = routine_.program();
            const model::FeatureId field = alias.path.steps.front().fields.front().id;
            return root.is(model::TypeKind::formal) &&
                   program.feature_by_field(model::base_class(program, root), field) == nullptr;
        };
        if (!alias.path.steps.empty() &&
            std::ranges::any_of(reference_types(routine_, value_.point, {.root = alias.path.root}),
                                lacks_first_field)) {
            return true;
        }
        const auto nested = [](model::Type part, model::Type whole) {
            return part.is(model::TypeKind::formal) &&
                   std::ranges::find(whole.generics(), part) != whole.generics().end();
        };
        return std::ranges::all_of(reference_types(routine_, value_.point, alias.path), [&](model::Type type) {
            return nested(type, value_.type) || nested(value_.type, type);
        });
    }

    ProbedRoutine& routine_;
    const Evaluated& value_;
    alias::Probe& probe_;
    KnownAliases& known_;
    std::vector<NamedAlias> all_;
    /// The expression itself, then its `must` aliases.
    std::vector<Path> names_;
};

} // namespace

ReadableAliases readable_aliases(ProbedRoutine& routine, const Evaluated& value, alias::Entry entry,
                                 KnownAliases& known) {
    return Filter(routine, value, entry, known).run();
}

std::vector<FieldAlias> field_aliases(ProbedRoutine& routine, const Evaluated& value) {
    const Point& point = value.point;
    const std::string itself = path_text(value.node);
    const model::ClassId cls = model::base_class(routine.program(), value.type);
    if (itself.empty() || value.node.is(syntax::Kind::current) ||
        routine.program().attributes(cls).size() > most_fields) {
        return {};
    }
    const Site& site = routine.site();
    std::vector<FieldAlias> found;
    for (const model::Variable* variable : site.resolution.variables_at(point.offset - site.tree->range.start)) {
        const std::string name(variable->kind == model::VariableKind::result ? "Result" : variable->name.text());
        const auto read = routine.read_path(point, name);
        if (name == itself || !std::holds_alternative<Path>(read) ||
            model::is_expanded(routine.program(), variable->type)) {
            continue;
        }
        for (const model::Feature* attribute : routine.program().attributes(cls)) {
            const ir::Field field = ir::field_of(routine.program(), cls, attribute->field);
            if (found.size() < most_field_aliases && field.content == ir::Content::object &&
                routine.probe(point, alias::Entry::distinct)
                        .between(point.address, value.path + field, std::get<Path>(read)) == Certainty::must) {
                found.push_back({.field = itself + "." + std::string(attribute->name.text()), .variable = name});
            }
        }
    }
    return found;
}

} // namespace lens::ide
