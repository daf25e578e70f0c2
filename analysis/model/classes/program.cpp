// The queries of a program. What makes and drops their answers is in state.cpp.
#include "model/classes/program.h"

#include "base/dependency.h"
#include "model/classes/replicas.h"
#include "model/classes/state.h"
#include "model/core/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::model {
namespace {

/// Adds the first mention in `tree` of each class that is not there.
void add_missing_classes(const Program& program, ClassId id, const syntax::Tree* tree, text::Offset start,
                         std::vector<ClassProblem>& problems) {
    const std::vector<syntax::FormalGeneric>& formals = program.syntax(id).header.generics;
    for (syntax::NodeIndex index = 1; tree != nullptr && index < tree->size(); ++index) {
        const syntax::Node node = tree->node(index);
        const Symbol name = node.symbol();
        if (!node.is(syntax::Kind::class_type) || name.empty() || name == words().none ||
            program.find_class(name, id) != no_class ||
            std::ranges::any_of(formals, [&](const auto& formal) { return formal.name.symbol == name; })) {
            continue;
        }
        const text::Range range = node[syntax::Slot::name].range().shifted(start);
        const auto known = std::ranges::find(problems, name, &ClassProblem::name);
        if (known == problems.end()) {
            problems.push_back({.name = name, .range = range});
        } else {
            known->range = std::min(known->range, range);
        }
    }
}

std::vector<const Feature*> find_creation_procedures(const Program& program, ClassId id) {
    std::vector<const Feature*> procedures;
    const auto add = [&](const Feature* feature) {
        if (feature != nullptr && std::ranges::find(procedures, feature) == procedures.end()) {
            procedures.push_back(feature);
        }
    };
    const std::vector<syntax::CreationClause>& clauses = program.syntax(id).header.creators;
    for (const syntax::CreationClause& clause : clauses) {
        for (const syntax::Name& name : clause.procedures) {
            add(program.feature_named(id, name.symbol));
        }
    }
    if (clauses.empty() && !program.is_deferred(id)) {
        add(program.feature_of_any(id, words().default_create));
    }
    return procedures;
}

Fingerprint answer_of(const syntax::PlacedTree& placed) {
    return placed.tree ? key_from(placed.tree->fingerprint(), placed.tree->broken()) : 0;
}

/// A tree holds only what could be read, so a broken one is like no other.
bool is_same(const syntax::PlacedTree& placed, Fingerprint answer) {
    return answer_of(placed) == answer && !(placed.tree && placed.tree->broken());
}

/// Stands for the syntax of a class without its features. The rest of that is interface.
const DependencyKind on_invariant(DependencyKind::Cost::local, [](const Sources& now, const Dependency& read) {
    return is_same(now.get<const Program*>()->syntax(ClassId{read.unit}).invariant, read.answer);
});

const DependencyKind on_feature(DependencyKind::Cost::local, [](const Sources& now, const Dependency& read) {
    const Program& program = *now.get<const Program*>();
    return is_same(program.syntax(*program.declaration(FeatureId{read.item})), read.answer);
});

} // namespace

const project::Universe& Program::universe() const {
    return state_->universe;
}

std::size_t Program::class_capacity() const {
    return state_->entries.size();
}

std::span<const ClassId> Program::classes() const {
    return state_->hierarchy().classes();
}

ClassId Program::class_of_file(std::string_view path) const {
    const auto found = state_->ids_by_path.find(absl::string_view(path.data(), path.size()));
    const bool is_there = found != state_->ids_by_path.end() && state_->entry(found->second.front()) != nullptr;
    return is_there ? found->second.front() : no_class;
}

ClassId Program::find_class(Symbol name, ClassId from) const {
    return state_->hierarchy().names().find(name, from);
}

std::span<const ClassId> Program::classes_named(Symbol name) const {
    return state_->hierarchy().names().named(name);
}

ClassId Program::kernel(Kernel which) const {
    return state_->hierarchy().kernel(which);
}

Symbol Program::name(ClassId id) const {
    return state_->hierarchy().node(id).name;
}

const project::ClassFile& Program::file(ClassId id) const {
    static const project::ClassFile nothing;
    const ClassEntry* entry = state_->entry(id);
    return entry != nullptr ? *entry->file : nothing;
}

const project::Options& Program::options(ClassId id) const {
    const project::Options* options = state_->hierarchy().node(id).options;
    return options != nullptr ? *options : file(id).options;
}

bool Program::is_library(ClassId id) const {
    const ClassEntry* entry = state_->entry(id);
    return entry != nullptr && universe().groups[entry->file->group].kind != project::GroupKind::project;
}

bool Program::is_embedded(ClassId id) const {
    return is_library(id) && universe().groups[file(id).group].kind != project::GroupKind::library;
}

syntax::ClassMarks Program::marks(ClassId id) const {
    return state_->hierarchy().node(id).marks;
}

bool Program::is_basic(ClassId id) const {
    return state_->hierarchy().node(id).basic != Basic::no;
}

Fingerprint Program::rank(ClassId id) const {
    return state_->hierarchy().node(id).rank;
}

const std::shared_ptr<const syntax::ClassSyntax>& Program::shared_syntax(ClassId id) const {
    static const auto nothing = std::make_shared<const syntax::ClassSyntax>();
    const ClassEntry* entry = state_->entry(id);
    const auto& syntax =
        entry == nullptr ? nothing : entry->syntax.get([&] { return state_->source.syntax(*entry->file); });
    note({.kind = on_invariant, .unit = static_cast<std::uint32_t>(id), .answer = answer_of(syntax->invariant)});
    return syntax;
}

bool Program::is_parsed(ClassId id) const {
    const ClassEntry* entry = state_->entry(id);
    return entry != nullptr && entry->syntax.peek() != nullptr;
}

std::span<const ParentLink> Program::parents(ClassId id) const {
    return state_->hierarchy().node(id).parents;
}

std::span<const ClassId> Program::heirs(ClassId id) const {
    return state_->hierarchy().node(id).heirs;
}

bool Program::conforms(ClassId a, ClassId b) const {
    return state_->hierarchy().conforms(a, b);
}

bool Program::inherits(ClassId a, ClassId b) const {
    return state_->hierarchy().inherits(a, b);
}

std::span<const ClassId> Program::descendants(ClassId id) const {
    return state_->hierarchy().descendants(id);
}

std::vector<ClassId> Program::ancestors(ClassId id) const {
    return state_->hierarchy().ancestors(id);
}

bool Program::may_share_object(ClassId a, ClassId b) const {
    return state_->hierarchy().may_share_object(a, b);
}

Symbol Program::missing_ancestor(ClassId id) const {
    return state_->hierarchy().node(id).missing_ancestor;
}

std::vector<ClassProblem> Program::problems(ClassId id) const {
    const syntax::ClassSyntax& text = syntax(id);
    std::vector<ClassProblem> found;
    add_missing_classes(*this, id, text.header.tree.get(), 0, found);
    for (const syntax::FeatureSyntax& feature : text.features) {
        add_missing_classes(*this, id, feature.tree.get(), feature.range.start, found);
    }
    add_missing_classes(*this, id, text.invariant.tree.get(), text.invariant.range.start, found);
    const std::vector<Symbol>& cyclic = state_->hierarchy().node(id).cyclic_parents;
    for (const syntax::Parent& parent : text.header.parents) {
        if (std::ranges::find(cyclic, parent.type.symbol()) != cyclic.end()) {
            found.push_back({.cause = ClassProblem::Cause::inheritance_cycle,
                             .name = parent.type.symbol(),
                             .range = parent.type[syntax::Slot::name].range()});
        }
    }
    std::ranges::sort(found, {}, &ClassProblem::range);
    return found;
}

std::span<const Declaration> Program::declarations(ClassId id) const {
    return state_->interface(id).declarations;
}

const Declaration* Program::declaration(FeatureId id) const {
    const std::span<const ClassId> owners = state_->hierarchy().possible_owners(id);
    for (const ClassId owner : owners) {
        const Interface& interface = state_->interface(owner);
        if (const auto found = interface.positions.find(id); found != interface.positions.end()) {
            return &interface.declarations[found->second];
        }
    }
    const std::optional<Replica> replica = replica_of(*this, id);
    return replica ? replica->feature->declaration : nullptr;
}

const syntax::FeatureSyntax& Program::syntax(const Declaration& declaration) const {
    const syntax::FeatureSyntax& feature = syntax(declaration.owner).features[declaration.index];
    note({.kind = on_feature,
          .unit = static_cast<std::uint32_t>(declaration.owner),
          .item = static_cast<std::uint64_t>(declaration.id),
          .answer = answer_of(feature)});
    return feature;
}

syntax::Node Program::name_node(const Declaration& declaration) const {
    return syntax(declaration).root()[syntax::Slot::names].child(declaration.synonym);
}

std::span<const Feature* const> Program::features(ClassId id) const {
    return state_->table(id).features();
}

std::span<const Feature* const> Program::attributes(ClassId id) const {
    return state_->table(id).attributes();
}

const Feature* Program::feature_named(ClassId id, Symbol name) const {
    return state_->table(id).named(name);
}

const Feature* Program::feature_by_alias(ClassId id, Symbol spelling, std::size_t arity) const {
    return state_->table(id).by_alias(spelling, arity);
}

const Feature* Program::feature_by_seed(ClassId id, FeatureId seed) const {
    return state_->table(id).by_seed(seed);
}

const Feature* Program::feature_by_field(ClassId id, FeatureId field) const {
    const Feature* attribute = state_->table(id).by_field(field);
    return attribute != nullptr ? attribute : attribute_joined_with(*this, id, field);
}

const Feature* Program::feature_of(const Declaration& declaration) const {
    return feature_named(declaration.owner, declaration.name);
}

const Feature* Program::assigner(ClassId id, const Feature& query) const {
    const Declaration* naming = query.declaration;
    if (naming->assigner.empty()) {
        const std::vector<const Declaration*> earlier = earlier_declarations(query);
        const auto found = std::ranges::find_if(earlier, [](const Declaration* of) { return !of->assigner.empty(); });
        if (found == earlier.end()) {
            return nullptr;
        }
        naming = *found;
    }
    const Feature* procedure = feature_named(naming->owner, naming->assigner);
    return procedure != nullptr ? feature_by_seed(id, procedure->seed()) : nullptr;
}

std::span<const Feature* const> Program::creation_procedures(ClassId id) const {
    const ClassEntry* entry = state_->entry(id);
    if (entry == nullptr) {
        return {};
    }
    return entry->creators.get([&] { return find_creation_procedures(*this, id); });
}

bool Program::is_creation_procedure(ClassId id, const Feature& feature) const {
    const std::span<const Feature* const> procedures = creation_procedures(id);
    return std::ranges::find(procedures, feature_by_seed(id, feature.seed())) != procedures.end();
}

const Feature* Program::feature_of_any(ClassId id, Symbol name) const {
    const Feature* original = feature_named(kernel(Kernel::any), name);
    return original != nullptr ? feature_by_seed(id, original->seed()) : nullptr;
}

bool Program::is_exported(const Feature& feature, ClassId client) const {
    return feature.clients->everyone ||
           std::ranges::any_of(feature.clients->classes, [&](ClassId allowed) { return inherits(client, allowed); });
}

std::size_t Program::flattenings() const {
    return state_->flattenings;
}

std::span<const Declaration> declarations_of(const Program& program, ClassId cls,
                                             const syntax::FeatureSyntax& feature) {
    const auto index = static_cast<std::uint32_t>(&feature - program.syntax(cls).features.data());
    const auto found = std::ranges::equal_range(program.declarations(cls), index, {}, &Declaration::index);
    return {found.begin(), found.end()};
}

std::string full_name(const Program& program, const Declaration& declaration) {
    return fmt::format("{}.{}", program.name(declaration.owner).text(), declaration.name.text());
}

std::string full_name(const Program& program, FeatureId declaration) {
    return full_name(program, *program.declaration(declaration));
}

} // namespace lens::model
