// Making the parts of a program on demand, and dropping them on an update.
#include "model/classes/state.h"

#include "base/cancellation.h"
#include "base/parallel.h"
#include "base/sorted.h"
#include "model/core/words.h"

#include <algorithm>
#include <utility>

namespace lens::model {
namespace {

/// Makes a part of a class that needs the same part of its parents. Ancestors go first, so that nothing recurses
/// along a chain of heirs, however long.
template <typename Part, typename Make>
const Part& after_parents(const Program::State& state, ClassId id, Lazy<Part> ClassEntry::* part, const Make& make) {
    static const Part nothing;
    const ClassEntry* wanted = state.entry(id);
    if (wanted == nullptr) {
        return nothing;
    }
    if (const Part* ready = (wanted->*part).peek()) {
        return *ready;
    }
    const auto is_missing = [&](ParentLink link) { return (state.entry(link.id)->*part).peek() == nullptr; };
    for (std::vector<ClassId> pending{id}; !pending.empty();) {
        const ClassId next = pending.back();
        const std::vector<ParentLink>& parents = state.hierarchy().node(next).parents;
        if (const auto parent = std::ranges::find_if(parents, is_missing); parent != parents.end()) {
            pending.push_back(parent->id);
        } else {
            poll_cancellation();
            (state.entry(next)->*part).get([&] { return make(next); });
            pending.pop_back();
        }
    }
    return *(wanted->*part).peek();
}

void drop_inherited(ClassEntry& entry) {
    entry.ancestry.reset();
    entry.table.reset();
    entry.creators.reset();
}

void drop_from_heirs(ClassEntry& entry) {
    entry.divergent_below.reset();
    entry.redeclarations.reset();
    entry.fates.reset();
}

bool same_outline(const syntax::Outline& a, const syntax::Outline& b) {
    return a.name == b.name && a.marks == b.marks && a.parents == b.parents && a.conforming == b.conforming;
}

/// Null stands for a text that was not parsed.
Change update(Program::State& state, ClassId id, syntax::Outline outline,
              const std::shared_ptr<const syntax::ClassSyntax>& text) {
    ClassEntry& entry = *state.entries[index_of(id)];
    const syntax::Outline* old_outline = entry.outline.peek();
    // Of a class that nobody had parsed, nothing but the outline can have been used.
    const syntax::ClassSyntax* old_text = entry.syntax.peek() != nullptr ? entry.syntax.peek()->get() : text.get();
    Change change = Change::bodies;
    if (old_outline == nullptr || !same_outline(*old_outline, outline) ||
        (text && generic_shape(old_text->header) != generic_shape(text->header))) {
        change = Change::hierarchy;
        state.drop_hierarchy();
    } else if (old_outline->adapted != outline.adapted ||
               (text && (old_text->interface_fingerprint != text->interface_fingerprint ||
                         old_text->features.size() != text->features.size()))) {
        change = Change::interface;
        state.drop_interface(id);
    }
    entry.outline.set(std::move(outline));
    if (text) {
        entry.syntax.set(text);
    }
    return change;
}

/// All the ids of the file of `id`: several groups may list it.
std::vector<ClassId> ids_of_file(const Program::State& state, ClassId id) {
    std::vector<ClassId> ids;
    if (const ClassEntry* entry = state.entry(id)) {
        ids = state.ids_by_path.at(entry->file->path);
        std::erase_if(ids, [&](ClassId other) { return state.entry(other) == nullptr; });
    }
    return ids;
}

} // namespace

Program::State::State(const Program& owner, const Source& texts, unsigned job_count)
    : program(owner), source(texts), jobs(job_count),
      none(types.intern({.kind = TypeKind::none, .name = words().none})) {}

const Hierarchy& Program::State::make_hierarchy() const {
    return *lazy_hierarchy.get([&] {
        std::vector<SkimmedFile> files(entries.size());
        parallel_for(entries.size(), jobs, [&](std::size_t index) {
            const ClassEntry& skimmed = *entries[index];
            if (skimmed.file != nullptr) {
                files[index] = {.file = skimmed.file,
                                .outline = &skimmed.outline.get([&] { return source.outline(*skimmed.file); })};
            }
        });
        return std::make_unique<Hierarchy>(universe, files, types);
    });
}

const Interface& Program::State::interface(ClassId id) const {
    static const Interface nothing;
    const ClassEntry* wanted = entry(id);
    return wanted == nullptr ? nothing : wanted->interface.get([&] { return read_interface(program, id); });
}

const Ancestry& Program::State::ancestry(ClassId id) const {
    return after_parents(*this, id, &ClassEntry::ancestry,
                         [&](ClassId next) { return derive_ancestry(program, next); });
}

const FeatureTable& Program::State::make_table(ClassId id) const {
    return after_parents(*this, id, &ClassEntry::table, [&](ClassId next) {
        ++flattenings;
        return flatten(program, next);
    });
}

std::span<const ClassId> Program::State::divergent_below(ClassId id) const {
    const ClassEntry* wanted = entry(id);
    if (wanted == nullptr) {
        return {};
    }
    return wanted->divergent_below.get([&] {
        std::vector<ClassId> divergent = ancestry(id).divergent;
        for (const ClassId descendant : hierarchy().descendants(id)) {
            if (hierarchy().node(descendant).parents.size() > 1) {
                const std::vector<ClassId>& more = ancestry(descendant).divergent;
                divergent.insert(divergent.end(), more.begin(), more.end());
            }
        }
        sort_unique(divergent);
        return divergent;
    });
}

const Redeclarations& Program::State::redeclarations(ClassId id) const {
    static const Redeclarations nothing;
    const ClassEntry* wanted = entry(id);
    return wanted == nullptr ? nothing : wanted->redeclarations.get([&] { return find_redeclarations(program, id); });
}

std::span<const Fate> Program::State::fates(ClassId id) const {
    const ClassEntry* wanted = entry(id);
    if (wanted == nullptr) {
        return {};
    }
    return wanted->fates.get([&] { return find_fates(program, id); });
}

void Program::State::adopt(project::Universe next) {
    drop_hierarchy();
    universe = std::move(next);
    for (const std::unique_ptr<ClassEntry>& old : entries) {
        old->file = nullptr;
    }
    for (const project::ClassFile& file : universe.files) {
        std::vector<ClassId>& ids = ids_by_path[file.path];
        auto free = std::ranges::find_if(ids, [&](ClassId id) { return entry(id) == nullptr; });
        if (free == ids.end()) {
            free = ids.insert(free, ClassId{static_cast<std::uint32_t>(entries.size())});
            entries.push_back(std::make_unique<ClassEntry>());
        }
        entries[index_of(*free)]->file = &file;
    }
    for (const std::unique_ptr<ClassEntry>& removed : entries) {
        if (removed->file == nullptr) {
            removed->outline.reset();
            removed->syntax.reset();
        }
    }
}

void Program::State::drop_hierarchy() {
    // All else is made from the hierarchy, so a series of updates pays only once.
    if (lazy_hierarchy.peek() == nullptr) {
        return;
    }
    lazy_hierarchy.reset();
    for (const std::unique_ptr<ClassEntry>& dropped : entries) {
        dropped->interface.reset();
        drop_from_heirs(*dropped);
        drop_inherited(*dropped);
    }
}

void Program::State::drop_interface(ClassId id) {
    if (lazy_hierarchy.peek() == nullptr) {
        return;
    }
    entries[index_of(id)]->interface.reset();
    for (std::uint32_t index = 0; index < entries.size(); ++index) {
        drop_from_heirs(*entries[index]);
        if (hierarchy().inherits(ClassId{index}, id)) {
            drop_inherited(*entries[index]);
        }
    }
}

Program::Program(project::Universe universe, const Source& source, unsigned jobs)
    : state_(std::make_unique<State>(*this, source, jobs)) {
    state_->adopt(std::move(universe));
}

Program::~Program() = default;

Change Program::replace(ClassId id, const std::shared_ptr<const syntax::ClassSyntax>& syntax) {
    Change change = Change::bodies;
    for (const ClassId same : ids_of_file(*state_, id)) {
        change = std::max(change, update(*state_, same, syntax::skim(syntax->text), syntax));
    }
    return change;
}

Change Program::reload(ClassId id) {
    Change change = Change::bodies;
    for (const ClassId same : ids_of_file(*state_, id)) {
        const Source& source = state_->source;
        change = std::max(change, update(*state_, same, source.outline(file(same)),
                                         is_parsed(same) ? source.syntax(file(same)) : nullptr));
    }
    return change;
}

Change Program::replace(project::Universe universe) {
    state_->adopt(std::move(universe));
    return Change::hierarchy;
}

} // namespace lens::model
