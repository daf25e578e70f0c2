// What one class writes about itself, with class names looked up and no ancestor consulted. It holds no syntax node,
// so it stays true when a text with the same interface replaces the one that it was made from.
#pragma once

#include "base/pool.h"
#include "base/symbol.h"
#include "model/classes/program.h"
#include "model/core/feature.h"
#include "model/core/ids.h"
#include "model/core/type.h"
#include "syntax/tree/class_syntax.h"

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <span>
#include <vector>

namespace lens::model {

struct Renamed {
    Symbol old_name;
    Symbol new_name;
    std::vector<Alias> aliases;
};

struct FormalConstraint {
    Type type;
    std::vector<Renamed> renames;
};

struct Formal {
    bool is_expanded = false;
    /// Never empty: ANY if none is written.
    std::vector<FormalConstraint> constraints;
};

struct ConversionClause {
    Symbol feature;
    syntax::Converter::Direction direction = syntax::Converter::Direction::from;
    Type type;
};

struct Interface {
    /// The type of `Current`.
    Type current;
    std::vector<Formal> formals;
    std::vector<ConversionClause> conversions;
    std::vector<Declaration> declarations;
    /// Into `declarations`.
    absl::flat_hash_map<FeatureId, std::uint32_t> positions;
    Pool<Clients> clients;
};

[[nodiscard]] Interface read_interface(const Program& program, ClassId id);

/// Of a `feature` node, which may be that of an inline agent.
[[nodiscard]] Signature read_signature(const Program& program, ClassId owner, syntax::Node feature);
[[nodiscard]] std::vector<Alias> read_aliases(syntax::Node feature_name);
[[nodiscard]] Clients read_clients(const Program& program, ClassId owner, std::span<const syntax::Name> names);

/// A parent, with the clause that names it. That is null for an implied ANY, or if the text is broken there.
struct ParentClause {
    ParentLink link;
    const syntax::Parent* clause = nullptr;
    Type type;
};

[[nodiscard]] std::vector<ParentClause> read_parents(const Program& program, ClassId id);

/// Its constraint is a tuple, whose brackets a type may then leave out.
[[nodiscard]] bool wants_tuple(const syntax::FormalGeneric& generic);

/// What reading a type in another class depends on: how many generics this one has, and which of them are tuples.
[[nodiscard]] Fingerprint generic_shape(const syntax::ClassHeader& header);

} // namespace lens::model
