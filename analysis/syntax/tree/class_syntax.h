// One parsed class. Any text gives one, however broken. It is immutable, so any thread may read it.
// A `text::Range` here counts from the start of the file, and so do the ranges of the nodes of the header.
#pragma once

#include "base/hash.h"
#include "base/symbol.h"
#include "syntax/tree/tree.h"
#include "text/range.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lens::syntax {

struct Name {
    Symbol symbol;
    text::Range range;
};

struct ClassMarks {
    bool is_deferred = false;
    bool is_expanded = false;
    bool is_frozen = false;
    bool is_external = false;
    bool is_once = false;
    bool is_separate = false;

    friend bool operator==(ClassMarks, ClassMarks) = default;
};

/// Nothing if no braces are written, which means everyone. `{}` is an empty list.
using Clients = std::optional<std::vector<Name>>;

struct Rename {
    Name old_name;
    /// A `feature_name`, with its aliases.
    Node new_name;
};

struct Constraint {
    Node type;
    std::vector<Rename> renames;
};

struct FormalGeneric {
    Name name;
    bool is_expanded = false;
    bool is_reference = false;
    bool is_frozen = false;
    std::vector<Constraint> constraints;
    std::vector<Name> creators;
};

struct Export {
    std::vector<Name> clients;
    std::vector<Name> features;
    bool all = false;
};

struct Parent {
    /// A `class_type` or `tuple_type`.
    Node type;
    /// False under `inherit {NONE}`.
    bool conforming = true;
    std::vector<Rename> renames;
    std::vector<Export> exports;
    std::vector<Name> undefines;
    std::vector<Name> redefines;
    std::vector<Name> selects;
    text::Range range;
};

struct CreationClause {
    Clients clients;
    std::vector<Name> procedures;
    text::Range range;
};

struct Converter {
    /// `from` is `make ({T})`, a creation procedure; `to` is `query: {T}`.
    enum class Direction : std::uint8_t { from, to };

    Name feature;
    Direction direction = Direction::from;
    std::vector<Node> types;
};

struct ClassHeader {
    /// An empty symbol if the text names no class.
    Name name;
    ClassMarks marks;
    std::vector<FormalGeneric> generics;
    /// A `string`, or null.
    Node obsolete;
    std::vector<Parent> parents;
    std::vector<CreationClause> creators;
    std::vector<Converter> converters;
    /// Each `note_entry` before `class` and before the final `end`.
    std::vector<Node> notes;
    /// Owns the nodes above. It has no root.
    std::shared_ptr<const Tree> tree;
};

struct FeatureClause {
    Clients clients;
    /// What follows `--` on the line of `feature`, trimmed.
    std::string comment;
    /// From `feature` to the end of its last feature.
    text::Range range;
};

/// A tree and where it stands in this version of the text.
struct PlacedTree {
    std::shared_ptr<const Tree> tree;
    text::Range range;

    [[nodiscard]] Node root() const { return tree ? tree->root() : Node(); }
    [[nodiscard]] text::Range range_of(Node node) const { return node.range().shifted(range.start); }
};

/// One declaration, which may give several names. Its root is a `feature` with at least one name.
struct FeatureSyntax : PlacedTree {
    /// Into `ClassSyntax::clauses`.
    std::uint32_t clause = 0;
};

enum class FeatureForm : std::uint8_t {
    attribute,
    self_initializing,
    constant,
    deferred,
    do_routine,
    once_routine,
    external,
};

/// `attribute` with no instruction after it is a plain attribute. A routine that is still without a body counts as
/// `do`.
[[nodiscard]] FeatureForm form_of(Node feature);

struct SyntaxError {
    text::Range range;
    std::string message;

    friend bool operator==(const SyntaxError&, const SyntaxError&) = default;
};

struct ClassSyntax {
    std::string text;
    ClassHeader header;
    std::vector<FeatureClause> clauses;
    /// In the order of the text.
    std::vector<FeatureSyntax> features;
    /// Its root is an `invariant`, or null.
    PlacedTree invariant;
    /// The final `end`; an empty range at the end of the text if it is missing.
    text::Range end;
    /// In the order of the text, one for each fault.
    std::vector<SyntaxError> errors;
    /// The header with its notes, and the clients and signature of each feature. It leaves out the invariant, and the
    /// instructions, locals, contracts and notes of features.
    Fingerprint interface_fingerprint = 0;

    /// The feature whose range touches `offset`, or null.
    [[nodiscard]] const FeatureSyntax* feature_at(text::Offset offset) const;
};

} // namespace lens::syntax
