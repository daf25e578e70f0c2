// Every place in a class that names something, and what it names: in code, in types, in the clauses of the header, in
// frame clauses and in model notes. Names that resolve to nothing are left out.
#pragma once

#include "ide/core/site.h"

#include <optional>
#include <vector>

namespace lens::ide {

struct Entity {
    NameKind kind = NameKind::local;
    /// The class that is named; the class that has the feature; else the class in whose text the name stands.
    model::ClassId cls = model::no_class;
    const model::Feature* feature = nullptr;
    /// The declaring name of a variable or a formal generic.
    text::Range declared;
};

enum class Role : std::uint8_t {
    declaration,
    read,     ///< Also a call.
    write,    ///< The target of an assignment or a creation.
    mention,  ///< Runs nothing: a type, an anchor, an entry of a list or of a frame clause.
    new_name, ///< After the `as` of a renaming.
    assigner, ///< The `:=` that calls an assigner.
};

struct Occurrence {
    text::Range range;
    /// Empty where no name is spelt: an operator, a bracket, `Current`, `Precursor` or a bare `create`.
    Symbol name;
    Entity entity;
    Role role = Role::mention;
    /// The whole expression, instruction or type; null for a name in a list.
    syntax::Node node;
    /// For a feature or a tuple label, the type that it is applied to.
    model::Type target;
    /// Of a variable or an expression, where the resolver has told it: see `type_of`.
    model::Type type;
};

Entity feature_entity(model::ClassId cls, const model::Feature& feature);
NameKind kind_of(const model::Feature& feature);
/// Unknown for a procedure.
model::Type type_of(const model::Program& program, const Occurrence& occurrence);

/// In the order of the text.
std::vector<Occurrence> occurrences_in(const model::Program& program, const Site& site);
/// Those outside the features and the invariant, in the order of the text.
std::vector<Occurrence> header_occurrences(const model::Program& program, model::ClassId cls);

/// A name that touches `offset` wins over an operator that starts there.
const Occurrence* occurrence_at(std::span<const Occurrence> occurrences, text::Offset offset);

/// An occurrence that was pointed at, with what is around it.
struct PointedName : Occurrence {
    model::ClassId in_class = model::no_class;
    std::optional<Site> site;
};

std::optional<PointedName> pointed_name_at(const model::Program& program, const Place& place);

} // namespace lens::ide
