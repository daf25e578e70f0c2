#include "ide/navigation/definition.h"

#include "base/cancellation.h"
#include "ide/core/family.h"
#include "model/classes/typing.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

std::vector<Location> in_order(std::vector<Location> locations) {
    std::ranges::sort(locations);
    locations.erase(std::ranges::unique(locations).begin(), locations.end());
    return locations;
}

/// The label `wanted` of the first tuple type under `node` that has just these labels.
Node find_label(Node node, std::span<const Symbol> labels, Symbol wanted) {
    if (node.is(Kind::tuple_type)) {
        std::vector<Node> written;
        for (const Node declaration : node[Slot::generics]) {
            written.insert(written.end(), declaration[Slot::names].begin(), declaration[Slot::names].end());
        }
        const auto found = std::ranges::find(written, wanted, &Node::symbol);
        if (found != written.end() && std::ranges::equal(written, labels, {}, &Node::symbol)) {
            return *found;
        }
    }
    for (const Node child : node) {
        if (const Node found = find_label(child, labels, wanted)) {
            return found;
        }
    }
    return {};
}

// Types do not remember where they were written, so this looks where the target can have got its type from.
std::vector<Location> label_definition(const model::Program& program, const PointedName& subject) {
    const Site& site = *subject.site;
    std::vector<Location> found;
    const auto look = [&](model::ClassId cls, const syntax::PlacedTree& tree, Node node) {
        if (const Node label = found.empty() ? find_label(node, subject.target.labels(), subject.name) : Node()) {
            found.push_back({.path = program.file(cls).path, .range = tree.range_of(label)});
        }
    };
    std::vector<model::ClassId> classes{site.cls};
    for (Node target = subject.node[Slot::target]; target; target = target[Slot::target]) {
        if (const model::Variable* variable = site.resolution.variable(target)) {
            for (const Node around : site.nodes_at(site.range_of(variable->node).start)) {
                look(site.cls, *site.tree, around.is(Kind::declaration) ? around : Node());
            }
        } else if (const model::Call* call = site.resolution.call(target);
                   call != nullptr && call->feature != nullptr) {
            const syntax::FeatureSyntax& callee = program.syntax(*call->feature->declaration);
            look(call->feature->declaring_class(), callee, callee.root()[Slot::type]);
            classes.push_back(call->feature->declaring_class());
        }
    }
    look(site.cls, *site.tree, site.tree->root());
    for (const model::ClassId cls : classes) {
        for (const model::ClassId ancestor : program.ancestors(cls)) {
            for (const syntax::FeatureSyntax& feature : program.syntax(ancestor).features) {
                look(ancestor, feature, feature.root()[Slot::type]);
            }
        }
    }
    return found;
}

std::vector<Location> feature_definition(const model::Program& program, const PointedName& subject) {
    const model::Feature& feature = *subject.entity.feature;
    if (subject.role != Role::declaration || feature.precursors.empty()) {
        return {location_of(program, *feature.declaration)};
    }
    std::vector<Location> found;
    for (const model::Precursor& precursor : feature.precursors) {
        found.push_back(location_of(program, *precursor.feature->declaration));
    }
    return in_order(std::move(found));
}

} // namespace

std::vector<Location> definition(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const std::optional<PointedName> subject = pointed_name_at(program, place);
    if (!subject) {
        return {};
    }
    const Entity& entity = subject->entity;
    if (entity.feature != nullptr) {
        return feature_definition(program, *subject);
    }
    if (entity.kind == NameKind::class_name) {
        return {location_of(program, entity.cls)};
    }
    if (subject->role == Role::declaration) {
        return {{.path = place.path, .range = subject->range}};
    }
    if (entity.kind == NameKind::tuple_label) {
        return label_definition(program, *subject);
    }
    return {{.path = place.path, .range = entity.declared}};
}

std::vector<Location> type_definition(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    std::vector<Location> found;
    if (const std::optional<PointedName> subject = pointed_name_at(program, place)) {
        for (const model::Type type : model::constraints(program, type_of(program, *subject))) {
            if (const model::ClassId cls = model::base_class(program, type); cls != model::no_class) {
                found.push_back(location_of(program, cls));
            }
        }
    }
    return found;
}

std::vector<Location> implementations(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const std::optional<PointedName> subject = pointed_name_at(program, place);
    if (!subject || (subject->entity.feature == nullptr && subject->entity.kind != NameKind::class_name)) {
        return {};
    }
    const Entity& entity = subject->entity;
    std::vector<Location> found;
    for (const model::ClassId heir : all_heirs(program, entity.cls)) {
        poll_cancellation();
        if (entity.feature == nullptr) {
            if (heir != entity.cls) {
                found.push_back(location_of(program, heir));
            }
        } else if (const model::Feature* version = program.feature_by_seed(heir, entity.feature->seed());
                   version != nullptr && !version->is_deferred()) {
            found.push_back(location_of(program, *version->declaration));
        }
    }
    return in_order(std::move(found));
}

} // namespace lens::ide
