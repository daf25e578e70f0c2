// What a `Program` holds. Each part is made on first use, from the parts before it:
//   outline, syntax of a file -> hierarchy -> interface of a class -> its ancestry -> its feature table
//   -> the redeclarations of its attributes -> their fates.
// That order, and parents before heirs, is also the order of the locks.
#pragma once

#include "base/lazy.h"
#include "model/classes/class_names.h"
#include "model/classes/feature_table.h"
#include "model/classes/hierarchy.h"
#include "model/classes/interface.h"
#include "model/classes/program.h"
#include "model/classes/redeclarations.h"
#include "model/classes/substitution.h"
#include "model/core/type_table.h"

#include <absl/container/flat_hash_map.h>

#include <atomic>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace lens::model {

struct ClassEntry {
    /// Into the universe; null once the file is removed.
    const project::ClassFile* file = nullptr;
    Lazy<syntax::Outline> outline;
    Lazy<std::shared_ptr<const syntax::ClassSyntax>> syntax;
    Lazy<Interface> interface;
    Lazy<Ancestry> ancestry;
    Lazy<FeatureTable> table;
    Lazy<std::vector<const Feature*>> creators;
    Lazy<std::vector<ClassId>> divergent_below;
    Lazy<Redeclarations> redeclarations;
    Lazy<std::vector<Fate>> fates;
};

struct Program::State {
    State(const Program& owner, const Source& texts, unsigned job_count);

    /// Null for `no_class` and for a removed file.
    [[nodiscard]] const ClassEntry* entry(ClassId id) const {
        return index_of(id) < entries.size() && entries[index_of(id)]->file != nullptr ? entries[index_of(id)].get()
                                                                                       : nullptr;
    }

    [[nodiscard]] const Hierarchy& hierarchy() const {
        const auto* ready = lazy_hierarchy.peek();
        return ready != nullptr ? **ready : make_hierarchy();
    }
    [[nodiscard]] const Interface& interface(ClassId id) const;
    [[nodiscard]] const Ancestry& ancestry(ClassId id) const;
    [[nodiscard]] const FeatureTable& table(ClassId id) const {
        const ClassEntry* wanted = entry(id);
        const FeatureTable* ready = wanted != nullptr ? wanted->table.peek() : nullptr;
        return ready != nullptr ? *ready : make_table(id);
    }
    /// The ancestors that some descendant of the class inherits with different actual generics.
    [[nodiscard]] std::span<const ClassId> divergent_below(ClassId id) const;
    [[nodiscard]] const Redeclarations& redeclarations(ClassId id) const;
    [[nodiscard]] std::span<const Fate> fates(ClassId id) const;

    [[nodiscard]] const Hierarchy& make_hierarchy() const;
    [[nodiscard]] const FeatureTable& make_table(ClassId id) const;
    void adopt(project::Universe next);
    void drop_hierarchy();
    /// With all that its heirs made from it.
    void drop_interface(ClassId id);

    const Program& program;
    const Source& source;
    unsigned jobs = 1;
    project::Universe universe;
    TypeTable types;
    Type none;
    std::vector<std::unique_ptr<ClassEntry>> entries;
    /// Several where several groups list one file. Removed files stay, to get their id back if they return.
    absl::flat_hash_map<std::string, std::vector<ClassId>> ids_by_path;
    Lazy<std::unique_ptr<Hierarchy>> lazy_hierarchy;
    mutable std::atomic<std::size_t> flattenings = 0;
};

} // namespace lens::model
