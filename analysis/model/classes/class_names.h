// Which class a name means, by the rules of project/universe.h. Where a group has two classes of one name, as a bare
// folder may, a text means the one whose file is nearest to its own.
#pragma once

#include "base/hash.h"
#include "base/lazy.h"
#include "base/symbol.h"
#include "model/core/ids.h"
#include "project/universe.h"
#include "syntax/lex/skim.h"

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <span>
#include <vector>

namespace lens::model {

constexpr std::size_t index_of(ClassId id) {
    return static_cast<std::size_t>(id);
}

/// Both null for the id of a file that was removed.
struct SkimmedFile {
    const project::ClassFile* file = nullptr;
    const syntax::Outline* outline = nullptr;
};

class ClassNames {
public:
    /// `files` has an entry for each id.
    ClassNames(const project::Universe& universe, std::vector<SkimmedFile> files);

    [[nodiscard]] ClassId find(Symbol name, ClassId from) const;
    /// As the group that has ANY sees it, or else the project.
    [[nodiscard]] ClassId find_in_kernel(Symbol name) const;
    /// Only those that take part; by path.
    [[nodiscard]] std::span<const ClassId> named(Symbol name) const;

    /// The ids of all files, by name, then by path, then by group.
    [[nodiscard]] std::span<const ClassId> ordered() const { return ordered_; }
    /// False if it names no class, is overridden, or is in an embedded kernel that a real one replaces.
    [[nodiscard]] bool takes_part(ClassId id) const { return takes_part_[index_of(id)]; }
    [[nodiscard]] Fingerprint rank(ClassId id) const;

private:
    using Scope = absl::flat_hash_map<Symbol, ClassId>;

    void choose_kernel();
    void apply_overrides();
    [[nodiscard]] const Scope& scope(project::GroupIndex group) const;
    [[nodiscard]] Scope make_scope(project::GroupIndex group) const;
    void add_library(Scope& scope, const project::LibraryUse& use) const;
    [[nodiscard]] ClassId find_in(project::GroupIndex group, Symbol name) const;
    [[nodiscard]] ClassId nearest(ClassId found, ClassId from) const;
    [[nodiscard]] const project::ClassFile& file(ClassId id) const { return *files_[index_of(id)].file; }
    [[nodiscard]] Symbol name(ClassId id) const { return files_[index_of(id)].outline->name; }

    const project::Universe& universe_;
    std::vector<SkimmedFile> files_;
    std::vector<ClassId> ordered_;
    std::vector<bool> takes_part_;
    /// Another class of its group has its name.
    std::vector<bool> has_twin_;
    absl::flat_hash_map<Symbol, std::vector<ClassId>> named_;
    /// For each group: its own classes, overrides applied.
    std::vector<Scope> own_;
    std::vector<Lazy<Scope>> scopes_;
    project::GroupIndex kernel_ = 0;
};

} // namespace lens::model
