#include "model/classes/interface.h"

#include "model/classes/state.h"
#include "model/classes/typing.h"

#include <algorithm>
#include <utility>

namespace lens::model {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

FeatureKind kind_of(Node feature) {
    switch (syntax::form_of(feature)) {
    case syntax::FeatureForm::attribute:
        return FeatureKind::attribute;
    case syntax::FeatureForm::self_initializing:
        return FeatureKind::self_initializing;
    case syntax::FeatureForm::constant:
        return FeatureKind::constant;
    case syntax::FeatureForm::deferred:
        return FeatureKind::deferred;
    case syntax::FeatureForm::once_routine:
        return FeatureKind::once;
    case syntax::FeatureForm::external:
        return FeatureKind::external;
    case syntax::FeatureForm::do_routine:
        break;
    }
    return FeatureKind::routine;
}

std::vector<Argument> read_arguments(const Program& program, ClassId owner, Node declarations,
                                     std::span<const Argument> anchors) {
    std::vector<Argument> arguments;
    for (const Node declaration : declarations) {
        const Type type = declared_type(program, owner, declaration[Slot::type], anchors);
        for (const Node name : declaration[Slot::names]) {
            arguments.push_back({.name = name.symbol(), .type = type});
        }
    }
    return arguments;
}

Formal read_formal(const Program& program, ClassId owner, const syntax::FormalGeneric& generic) {
    Formal formal{.is_expanded = generic.is_expanded};
    for (const syntax::Constraint& constraint : generic.constraints) {
        FormalConstraint read{.type = declared_type(program, owner, constraint.type)};
        for (const syntax::Rename& rename : constraint.renames) {
            read.renames.push_back({.old_name = rename.old_name.symbol,
                                    .new_name = rename.new_name.symbol(),
                                    .aliases = read_aliases(rename.new_name)});
        }
        formal.constraints.push_back(std::move(read));
    }
    if (formal.constraints.empty()) {
        formal.constraints.push_back({.type = kernel_type(program, Kernel::any)});
    }
    return formal;
}

void read_header(const Program& program, ClassId id, Interface& interface) {
    const syntax::ClassHeader& header = program.syntax(id).header;
    std::vector<Type> generics;
    for (const syntax::FormalGeneric& generic : header.generics) {
        generics.push_back(program.state().types.intern({.kind = TypeKind::formal,
                                                         .class_id = id,
                                                         .position = static_cast<std::uint32_t>(generics.size()),
                                                         .name = generic.name.symbol}));
        interface.formals.push_back(read_formal(program, id, generic));
    }
    interface.current = class_type(program, id, generics);
    for (const syntax::Converter& converter : header.converters) {
        for (const Node type : converter.types) {
            interface.conversions.push_back({.feature = converter.feature.symbol,
                                             .direction = converter.direction,
                                             .type = declared_type(program, id, type)});
        }
    }
}

void read_declarations(const Program& program, ClassId id, Interface& interface) {
    static const Clients everyone;
    const syntax::ClassSyntax& text = program.syntax(id);
    std::vector<const Clients*> clients;
    clients.reserve(text.clauses.size());
    for (const syntax::FeatureClause& clause : text.clauses) {
        clients.push_back(clause.clients ? &interface.clients.add(read_clients(program, id, *clause.clients))
                                         : &everyone);
    }
    interface.declarations.reserve(text.features.size());
    interface.positions.reserve(text.features.size());
    for (std::uint32_t index = 0; index < text.features.size(); ++index) {
        const Node feature = text.features[index].root();
        const std::uint32_t clause = text.features[index].clause;
        const Node names = feature[Slot::names];
        for (std::uint32_t synonym = 0; synonym < names.size(); ++synonym) {
            const Node name = names.child(synonym);
            const FeatureId feature_id = program.state().hierarchy().feature_id(id, name.symbol());
            interface.positions.emplace(feature_id, static_cast<std::uint32_t>(interface.declarations.size()));
            interface.declarations.push_back({.id = feature_id,
                                              .owner = id,
                                              .name = name.symbol(),
                                              .index = index,
                                              .synonym = synonym,
                                              .kind = kind_of(feature),
                                              .is_frozen = name.has(syntax::Flag::frozen),
                                              .is_obsolete = static_cast<bool>(feature[Slot::obsolete]),
                                              .assigner = feature[Slot::assigner].symbol(),
                                              .aliases = read_aliases(name),
                                              .signature = read_signature(program, id, feature),
                                              .clients = clause < clients.size() ? clients[clause] : &everyone});
        }
    }
}

} // namespace

Interface read_interface(const Program& program, ClassId id) {
    Interface interface;
    read_header(program, id, interface);
    read_declarations(program, id, interface);
    return interface;
}

Signature read_signature(const Program& program, ClassId owner, Node feature) {
    Signature signature{.arguments = read_arguments(program, owner, feature[Slot::arguments], {})};
    if (!std::ranges::all_of(signature.arguments, &Type::is_closed, &Argument::type)) {
        // An argument may be anchored to any other, so only now are the anchors known.
        signature.arguments = read_arguments(program, owner, feature[Slot::arguments], signature.arguments);
    }
    const Node result = feature[Slot::type];
    signature.has_result = static_cast<bool>(result);
    signature.result = declared_type(program, owner, result, signature.arguments);
    if (result.is(Kind::like_name) && !result[Slot::target]) {
        const auto anchor = std::ranges::find(signature.arguments, result.symbol(), &Argument::name);
        if (anchor != signature.arguments.end()) {
            signature.result_anchor = static_cast<std::uint32_t>(anchor - signature.arguments.begin()) + 1;
        }
    }
    return signature;
}

std::vector<Alias> read_aliases(Node feature_name) {
    std::vector<Alias> aliases;
    for (const Node alias : feature_name[Slot::aliases]) {
        aliases.push_back({.spelling = alias.symbol(), .converts = alias.has(syntax::Flag::converts)});
    }
    return aliases;
}

Clients read_clients(const Program& program, ClassId owner, std::span<const syntax::Name> names) {
    Clients clients{.everyone = false};
    for (const syntax::Name& name : names) {
        const ClassId client = program.find_class(name.symbol, owner);
        if (client == no_class) {
            continue;
        }
        if (client == program.kernel(Kernel::any)) {
            return {};
        }
        clients.classes.push_back(client);
    }
    return clients;
}

std::vector<ParentClause> read_parents(const Program& program, ClassId id) {
    const std::vector<syntax::Parent>& clauses = program.syntax(id).header.parents;
    std::vector<ParentClause> parents;
    auto next = clauses.begin();
    for (const ParentLink link : program.parents(id)) {
        const auto found = std::find_if(next, clauses.end(), [&](const syntax::Parent& clause) {
            return program.find_class(clause.type.symbol(), id) == link.id;
        });
        if (found == clauses.end()) {
            parents.push_back({.link = link, .type = class_type(program, link.id)});
        } else {
            parents.push_back({.link = link, .clause = &*found, .type = declared_type(program, id, found->type)});
            next = found + 1;
        }
    }
    return parents;
}

} // namespace lens::model
