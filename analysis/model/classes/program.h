// The classes of one project, their inheritance and their features. See typing.h for types and resolve.h for names.
//
// All is computed on demand: the hierarchy from outlines alone, so that a class is parsed only when its features are
// wanted. Const members may be called from many threads at once, and take no lock once their answer exists. The
// others are for a single writer, while nobody reads. Spans, references and pointers stay valid until an update that
// reports more than `Change::bodies`. Queries accept `no_class` and the ids of removed files, and find nothing there.
#pragma once

#include "base/hash.h"
#include "base/symbol.h"
#include "model/core/feature.h"
#include "model/core/ids.h"
#include "model/core/type.h"
#include "project/universe.h"
#include "syntax/lex/skim.h"
#include "syntax/tree/class_syntax.h"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::model {

/// Where a program gets the current text of its files, the embedded ones included. Called from any thread. The
/// program keeps both answers until it is told of a change. An unreadable file is an empty text, never null.
class Source {
public:
    Source() = default;
    virtual ~Source() = default;
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

    [[nodiscard]] virtual syntax::Outline outline(const project::ClassFile& file) const = 0;
    [[nodiscard]] virtual std::shared_ptr<const syntax::ClassSyntax> syntax(const project::ClassFile& file) const = 0;
};

/// The classes that the language itself refers to. `integer` is whatever INTEGER means, and so on.
enum class Kernel : std::uint8_t {
    any,
    boolean,
    character,
    character_32,
    integer,
    integer_64,
    natural_64,
    real_32,
    real_64,
    pointer,
    typed_pointer,
    string,
    string_32,
    array,
    special,
    tuple,
    type,
    routine,
    procedure,
    function,
    predicate,
    iterable,
    iteration_cursor,
    /// AUTOPROOF_GHOST.
    ghost,
};

struct ParentLink {
    ClassId id = no_class;
    bool conforming = true;
};

struct ClassProblem {
    enum class Cause : std::uint8_t { missing_class, inheritance_cycle };

    Cause cause = Cause::missing_class;
    /// The class that is missing, or the parent that closes the cycle and is ignored.
    Symbol name;
    /// The first place that names it, in the file of the class that was asked about.
    text::Range range;
};

/// What an update changed, from least to most.
enum class Change : std::uint8_t {
    /// Nothing but bodies, contracts, notes of features, the invariant or layout. Everything is kept.
    bodies,
    /// The interface of the class: its features and those of its heirs are made anew. The hierarchy is kept.
    interface,
    /// Class names or inheritance: all but ids, types and syntax is made anew.
    hierarchy,
};

class Program {
public:
    /// `source` must outlive the program. Outlines are read on up to `jobs` threads.
    Program(project::Universe universe, const Source& source, unsigned jobs = 1);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    // Updates.

    /// The file of `id` now has this text.
    Change replace(ClassId id, const std::shared_ptr<const syntax::ClassSyntax>& syntax);
    /// The file of `id` has changed: asks the source again, and parses it only if it had been parsed.
    Change reload(ClassId id);
    /// Files came or went, or the ECF changed. A path that stays keeps its id, outline and syntax.
    Change replace(project::Universe universe);

    // Classes.

    [[nodiscard]] const project::Universe& universe() const;
    /// One more than the highest id: the size of a table with an entry for each class.
    [[nodiscard]] std::size_t class_capacity() const;
    /// By name, then by path. Leaves out files that name no class, overridden classes and an unused embedded kernel.
    [[nodiscard]] std::span<const ClassId> classes() const;
    /// Also for a file that `classes` leaves out. `no_class` if the universe does not have it.
    [[nodiscard]] ClassId class_of_file(std::string_view path) const;
    /// What the upper-case `name` means in the text of `from`, or in the project if that is `no_class`.
    [[nodiscard]] ClassId find_class(Symbol name, ClassId from = no_class) const;
    /// Every class that calls itself `name`, whoever sees it.
    [[nodiscard]] std::span<const ClassId> classes_named(Symbol name) const;
    /// `no_class` if there is none.
    [[nodiscard]] ClassId kernel(Kernel which) const;

    [[nodiscard]] Symbol name(ClassId id) const;
    [[nodiscard]] const project::ClassFile& file(ClassId id) const;
    /// Those of the file, or those that the ECF gives this class by name.
    [[nodiscard]] const project::Options& options(ClassId id) const;
    /// Outside the project's own group: in a library or embedded.
    [[nodiscard]] bool is_library(ClassId id) const;
    [[nodiscard]] bool is_embedded(ClassId id) const;
    [[nodiscard]] syntax::ClassMarks marks(ClassId id) const;
    [[nodiscard]] bool is_deferred(ClassId id) const { return marks(id).is_deferred; }
    [[nodiscard]] bool is_expanded(ClassId id) const { return marks(id).is_expanded; }
    [[nodiscard]] bool is_frozen(ClassId id) const { return marks(id).is_frozen; }
    /// BOOLEAN, POINTER, TYPED_POINTER, and the sized characters, integers, naturals and reals.
    [[nodiscard]] bool is_basic(ClassId id) const;
    /// A hash that tells classes apart and is the same in every run.
    [[nodiscard]] Fingerprint rank(ClassId id) const;
    /// Parses the class if need be. Never null. Valid until the next update of this class.
    [[nodiscard]] const std::shared_ptr<const syntax::ClassSyntax>& shared_syntax(ClassId id) const;
    [[nodiscard]] const syntax::ClassSyntax& syntax(ClassId id) const { return *shared_syntax(id); }
    [[nodiscard]] bool is_parsed(ClassId id) const;

    // Inheritance. None of these parses a class, but for `problems`.

    /// In the order of the text, with ANY where it is implied, without those that are missing or close a cycle.
    [[nodiscard]] std::span<const ParentLink> parents(ClassId id) const;
    /// The classes that name it as a parent, conforming or not; by name.
    [[nodiscard]] std::span<const ClassId> heirs(ClassId id) const;
    /// Is `a` the class `b` or a conforming descendant of it?
    [[nodiscard]] bool conforms(ClassId a, ClassId b) const;
    /// The same through any inheritance, conforming or not.
    [[nodiscard]] bool inherits(ClassId a, ClassId b) const;
    /// The classes that conform to it, itself included; by name.
    [[nodiscard]] std::span<const ClassId> descendants(ClassId id) const;
    /// The classes that it inherits from in any way, itself first, each before its own parents.
    [[nodiscard]] std::vector<ClassId> ancestors(ClassId id) const;
    /// Do they have a common descendant, or might they through a missing ancestor? True if either is `no_class`.
    [[nodiscard]] bool may_share_object(ClassId a, ClassId b) const;
    /// The name of an ancestor that is missing; empty if all are there.
    [[nodiscard]] Symbol missing_ancestor(ClassId id) const;
    /// Each missing class that its text names anywhere, once, and the cycles that it closes; in the order of the text.
    [[nodiscard]] std::vector<ClassProblem> problems(ClassId id) const;

    // Features. A lookup gives null if it finds nothing.

    /// What the class itself writes, in the order of the text. Does not parse its ancestors.
    [[nodiscard]] std::span<const Declaration> declarations(ClassId id) const;
    /// The seed or field of a replica gives the declaration that was replicated, which has another id.
    [[nodiscard]] const Declaration* declaration(FeatureId id) const;
    /// In the current text of its class.
    [[nodiscard]] const syntax::FeatureSyntax& syntax(const Declaration& declaration) const;
    /// The `feature_name` node there.
    [[nodiscard]] syntax::Node name_node(const Declaration& declaration) const;

    /// Own and inherited: first those that the class writes, in the order of the text.
    [[nodiscard]] std::span<const Feature* const> features(ClassId id) const;
    /// Those of them that have a field.
    [[nodiscard]] std::span<const Feature* const> attributes(ClassId id) const;
    [[nodiscard]] const Feature* feature_named(ClassId id, Symbol name) const;
    /// `arity` counts arguments: 0 for a unary operator, 1 for a binary one. It is ignored for `[]` and `()`.
    [[nodiscard]] const Feature* feature_by_alias(ClassId id, Symbol spelling, std::size_t arity) const;
    /// What dynamic binding selects for an object of this class.
    [[nodiscard]] const Feature* feature_by_seed(ClassId id, FeatureId seed) const;
    [[nodiscard]] const Feature* feature_by_field(ClassId id, FeatureId field) const;
    /// The feature that a declaration makes in its own class.
    [[nodiscard]] const Feature* feature_of(const Declaration& declaration) const;
    /// The assigner of `query`, own or inherited, as the class has it.
    [[nodiscard]] const Feature* assigner(ClassId id, const Feature& query) const;
    /// Those that its `create` clauses list; with no clause, `default_create` unless the class is deferred.
    [[nodiscard]] std::span<const Feature* const> creation_procedures(ClassId id) const;
    [[nodiscard]] bool is_creation_procedure(ClassId id, const Feature& feature) const;
    /// The class's version of the feature that ANY calls `name`, such as `default_create` or `copy`.
    [[nodiscard]] const Feature* feature_of_any(ClassId id, Symbol name) const;
    [[nodiscard]] bool is_exported(const Feature& feature, ClassId client) const;

    /// How many times the features of a class were flattened so far.
    [[nodiscard]] std::size_t flattenings() const;

    /// For this layer alone.
    struct State;
    [[nodiscard]] const State& state() const { return *state_; }

private:
    std::unique_ptr<State> state_;
};

/// The declarations that the feature makes: several if it has synonyms.
[[nodiscard]] std::span<const Declaration> declarations_of(const Program& program, ClassId cls,
                                                           const syntax::FeatureSyntax& feature);

/// `CLASS.feature`, after the class that writes it.
[[nodiscard]] std::string full_name(const Program& program, const Declaration& declaration);
[[nodiscard]] std::string full_name(const Program& program, FeatureId declaration);

/// A stable text form of the features of a class, without those that it has unchanged from ANY.
[[nodiscard]] std::string dump(const Program& program, ClassId id);

} // namespace lens::model
