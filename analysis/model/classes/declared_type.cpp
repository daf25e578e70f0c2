// From type nodes to types.
#include "model/classes/interface.h"
#include "model/classes/state.h"
#include "model/classes/typing.h"
#include "model/core/words.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <optional>

namespace lens::model {
namespace {

using syntax::Flag;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;
using Generics = absl::InlinedVector<Type, 4>;

/// The position of the only formal generic that is constrained to a tuple: its brackets may be left out.
std::optional<std::size_t> tuple_position(const syntax::ClassHeader& header) {
    if (std::ranges::count_if(header.generics, wants_tuple) != 1) {
        return std::nullopt;
    }
    return std::ranges::find_if(header.generics, wants_tuple) - header.generics.begin();
}

class TypeReader {
public:
    TypeReader(const Program& program, ClassId owner, std::span<const Argument> entities)
        : program_(program), owner_(owner), entities_(entities) {}

    [[nodiscard]] Type read(Node node) const {
        const Type type = unmarked(node);
        if (!node.has(Flag::separate) && !node.has(Flag::expanded)) {
            return type;
        }
        TypeKey key = key_of(type);
        key.separate |= node.has(Flag::separate);
        key.expanded |= node.has(Flag::expanded);
        return intern(key);
    }

private:
    [[nodiscard]] Type intern(const TypeKey& key) const { return program_.state().types.intern(key); }

    [[nodiscard]] Type unmarked(Node node) const {
        switch (node.kind()) {
        case Kind::class_type:
            return named(node);
        case Kind::tuple_type:
            return labelled_tuple(node);
        case Kind::like_current:
            return intern({.kind = TypeKind::like_current, .class_id = owner_});
        case Kind::like_name:
            return anchored(node);
        default:
            return {};
        }
    }

    [[nodiscard]] Type anchored(Node node) const {
        TypeKey key{.kind = TypeKind::like_feature, .class_id = owner_, .name = node.symbol()};
        if (const Node target = node[Slot::target]) {
            const Type qualifier = read(target);
            key.generics = {&qualifier, 1};
            return intern(key);
        }
        const auto entity = std::ranges::find(entities_, node.symbol(), &Argument::name);
        return entity != entities_.end() ? entity->type : intern(key);
    }

    [[nodiscard]] Type labelled_tuple(Node node) const {
        Generics items;
        absl::InlinedVector<Symbol, 4> labels;
        for (const Node declaration : node[Slot::generics]) {
            const Type type = read(declaration[Slot::type]);
            for (const Node name : declaration[Slot::names]) {
                items.push_back(type);
                labels.push_back(name.symbol());
            }
        }
        TypeKey key = key_of(kernel_type(program_, Kernel::tuple));
        key.generics = items;
        key.labels = labels;
        return intern(key);
    }

    [[nodiscard]] Type named(Node node) const {
        const Symbol name = node.symbol();
        const std::vector<syntax::FormalGeneric>& formals = program_.syntax(owner_).header.generics;
        for (std::uint32_t position = 0; position < formals.size(); ++position) {
            if (formals[position].name.symbol == name) {
                return intern({.kind = TypeKind::formal, .class_id = owner_, .position = position, .name = name});
            }
        }
        if (name == words().none) {
            return none_type(program_);
        }
        const ClassId id = program_.find_class(name, owner_);
        if (id == no_class) {
            return intern({.name = name});
        }
        Generics generics;
        for (const Node generic : node[Slot::generics]) {
            generics.push_back(read(generic));
        }
        if (is_agent_class(id) || (!generics.empty() && id != program_.kernel(Kernel::tuple))) {
            respell(id, generics);
        }
        return class_type(program_, id, generics);
    }

    [[nodiscard]] bool is_agent_class(ClassId id) const {
        return id == program_.kernel(Kernel::procedure) || id == program_.kernel(Kernel::function) ||
               id == program_.kernel(Kernel::predicate) || id == program_.kernel(Kernel::routine);
    }

    [[nodiscard]] bool is_tuple(Type type) const {
        if (type.is(TypeKind::formal)) {
            return wants_tuple(program_.syntax(type.class_id()).header.generics[type.position()]);
        }
        return type.is(TypeKind::class_type) && program_.conforms(type.class_id(), program_.kernel(Kernel::tuple));
    }

    /// PROCEDURE [A, TUPLE [B]] also has a meaning today, as a procedure of two arguments.
    [[nodiscard]] bool names_target(const Generics& generics, std::size_t wanted) const {
        if (generics.size() != wanted + 1 || !is_tuple(generics[1])) {
            return false;
        }
        const project::Options& options = program_.options(owner_);
        return options.obsolete_routine_types || options.across_as == project::AcrossAs::unknown ||
               generics.front() == kernel_type(program_, Kernel::any);
    }

    /// Gives the class the generics that it declares, where the text has an older or a shorter spelling.
    void respell(ClassId id, Generics& generics) const {
        const syntax::ClassHeader& header = program_.syntax(id).header;
        const std::optional<std::size_t> position = tuple_position(header);
        if (!position) {
            return;
        }
        const std::size_t wanted = header.generics.size();
        if (*position == 0 && is_agent_class(id) && names_target(generics, wanted)) {
            generics.erase(generics.begin());
        }
        if (generics.size() + 1 < wanted || (generics.size() == wanted && is_tuple(generics[*position]))) {
            return;
        }
        const std::span<const Type> items = std::span(generics).subspan(*position, generics.size() + 1 - wanted);
        const Type tuple = kernel_type(program_, Kernel::tuple, items);
        const auto* const first = generics.begin() + *position;
        generics.insert(generics.erase(first, first + items.size()), tuple);
    }

    const Program& program_;
    ClassId owner_;
    std::span<const Argument> entities_;
};

} // namespace

bool wants_tuple(const syntax::FormalGeneric& generic) {
    return std::ranges::any_of(generic.constraints,
                               [](const syntax::Constraint& of) { return of.type.symbol() == words().tuple; });
}

Type declared_type(const Program& program, ClassId owner, Node node, std::span<const Argument> entities) {
    return TypeReader(program, owner, entities).read(node);
}

Fingerprint generic_shape(const syntax::ClassHeader& header) {
    Fingerprint shape = 0;
    for (const syntax::FormalGeneric& generic : header.generics) {
        shape = combine(shape, wants_tuple(generic) ? 1 : 0);
    }
    return shape;
}

} // namespace lens::model
