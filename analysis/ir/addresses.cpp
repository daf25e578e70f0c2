#include "ir/addresses.h"

#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::ir {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// The `x` of `$x` and of `x.base_address`; else null.
Node addressed(const model::Program& program, Node node) {
    if (!node.is(Kind::call)) {
        return node.is(Kind::address) ? node[Slot::value] : Node();
    }
    const std::optional<library::Intrinsic> intrinsic = library::about<library::Intrinsic>(
        {.program = &program, .cls = program.kernel(model::Kernel::special), .feature = node.symbol()});
    return intrinsic && intrinsic->does == library::Intrinsic::Does::address ? node[Slot::target] : Node();
}

template <typename Visit> void for_each_assignment(Node feature, const Visit& visit) {
    syntax::for_each_node(feature[Slot::body], [&](Node node) {
        if (node.is(Kind::assignment)) {
            visit(node);
        }
    });
}

/// The names whose addresses it assigns. One that is only passed to a call is told there.
std::vector<Symbol> names_addressed(const model::Program& program, Node feature) {
    std::vector<Symbol> names;
    const auto note = [&](Node node) {
        if (const Node entity = addressed(program, node); entity.is(Kind::name)) {
            names.push_back(entity.symbol());
        }
    };
    for_each_assignment(feature, [&](Node assignment) {
        syntax::for_each_node(assignment[Slot::value], note,
                              [](Node parent, Node child) { return child != parent[Slot::arguments]; });
    });
    return names;
}

bool assigns_to(Node feature, Symbol name) {
    return syntax::any_node(feature[Slot::body], [&](Node node) {
        return node.is(Kind::assignment) && node[Slot::target].symbol() == name;
    });
}

} // namespace

std::vector<const model::Feature*> attributes_behind(const model::Program& program, model::ClassId cls,
                                                     const model::Feature& query) {
    std::vector<const model::Feature*> attributes;
    const auto add_from = [&](model::ClassId author, Node feature) {
        for (const Symbol name : names_addressed(program, feature)) {
            const model::Feature* attribute = program.feature_named(author, name);
            if (attribute != nullptr && attribute->is_attribute() && std::ranges::count(attributes, attribute) == 0) {
                attributes.push_back(attribute);
            }
        }
    };
    if (!query.is_attribute()) {
        if (!program.is_library(query.declaring_class())) {
            add_from(query.declaring_class(), program.syntax(*query.declaration).root());
        }
        return attributes;
    }
    for (const model::ClassId author : program.ancestors(cls)) {
        const model::Feature* pointer =
            program.is_library(author) ? nullptr : program.feature_by_field(author, query.field);
        if (pointer == nullptr) {
            continue;
        }
        for (const syntax::FeatureSyntax& feature : program.syntax(author).features) {
            if (assigns_to(feature.root(), pointer->name)) {
                add_from(author, feature.root());
            }
        }
    }
    return attributes;
}

Fingerprint kept_addresses(const model::Program& program, Node feature) {
    Fingerprint all = 0;
    for (const Symbol name : names_addressed(program, feature)) {
        all = combine(all, name.fingerprint());
    }
    if (all != 0) {
        for_each_assignment(
            feature, [&](Node assignment) { all = combine(all, assignment[Slot::target].symbol().fingerprint()); });
    }
    return all;
}

} // namespace lens::ir
