#include "model/classes/class_names.h"

#include "model/core/words.h"
#include "project/path.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace lens::model {
namespace {

using project::GroupIndex;
using project::GroupKind;

/// Higher is nearer: more folders in common, then fewer folders apart.
std::pair<std::ptrdiff_t, std::ptrdiff_t> nearness(std::string_view path, std::string_view from) {
    const auto split = std::ranges::mismatch(path, from).in1;
    return {std::count(path.begin(), split, '/'), -std::count(split, path.end(), '/')};
}

} // namespace

ClassNames::ClassNames(const project::Universe& universe, std::vector<SkimmedFile> files)
    : universe_(universe), files_(std::move(files)), takes_part_(files_.size()), has_twin_(files_.size()),
      own_(universe.groups.size()), scopes_(universe.groups.size()) {
    for (std::uint32_t index = 0; index < files_.size(); ++index) {
        if (files_[index].file != nullptr) {
            ordered_.push_back(ClassId{index});
        }
    }
    std::ranges::sort(ordered_, {}, [&](ClassId id) {
        return std::tuple(name(id).text(), std::string_view(file(id).path), file(id).group);
    });
    for (const ClassId id : ordered_) {
        if (!name(id).empty()) {
            takes_part_[index_of(id)] = true;
            own_[file(id).group].emplace(name(id), id);
        }
    }
    choose_kernel();
    apply_overrides();
    for (const ClassId id : ordered_) {
        if (!takes_part(id)) {
            continue;
        }
        named_[name(id)].push_back(id);
        const ClassId first = own_[file(id).group].at(name(id));
        if (first != id) {
            has_twin_[index_of(first)] = true;
            has_twin_[index_of(id)] = true;
        }
    }
}

void ClassNames::choose_kernel() {
    const auto has_any = std::ranges::find_if(own_, [](const Scope& own) { return own.contains(words().any); });
    kernel_ = has_any == own_.end() ? 0 : static_cast<GroupIndex>(has_any - own_.begin());
    for (const ClassId id : ordered_) {
        const GroupIndex group = file(id).group;
        if (universe_.groups[group].kind == GroupKind::kernel && has_any != own_.end() && group != kernel_) {
            takes_part_[index_of(id)] = false;
        }
    }
}

void ClassNames::apply_overrides() {
    const auto replace = [&](GroupIndex group, ClassId by) {
        const auto found = own_[group].find(name(by));
        if (found != own_[group].end() && found->second != by && !file(found->second).overrides) {
            takes_part_[index_of(found->second)] = false;
            found->second = by;
        }
    };
    for (const ClassId id : ordered_) {
        if (file(id).overrides && takes_part(id)) {
            replace(file(id).group, id);
            for (const project::LibraryUse& use : universe_.groups[file(id).group].uses) {
                replace(use.library, id);
            }
        }
    }
    for (const ClassId id : ordered_) {
        if (takes_part(id) && !file(id).overrides && file(own_[file(id).group].at(name(id))).overrides) {
            takes_part_[index_of(id)] = false;
        }
    }
}

void ClassNames::add_library(Scope& scope, const project::LibraryUse& use) const {
    const auto add = [&](Symbol name, ClassId id) {
        if (file(id).hidden) {
            return;
        }
        if (const auto renamed = std::ranges::find(use.renamings, name, &project::Renaming::from);
            renamed != use.renamings.end()) {
            name = renamed->to;
        }
        scope.emplace(use.prefix.empty() ? name : Symbol::upper(use.prefix + std::string(name.text())), id);
    };
    const Scope& own = own_[use.library];
    // Renamed classes first, since one of them may take the name of a class that is not.
    for (const project::Renaming& renaming : use.renamings) {
        if (const auto found = own.find(renaming.from); found != own.end()) {
            add(renaming.from, found->second);
        }
    }
    for (const project::Renaming& mapping : universe_.groups[use.library].mappings) {
        if (const auto found = own.find(mapping.to); found != own.end()) {
            add(mapping.from, found->second);
        }
    }
    for (const auto& [name, id] : own) {
        add(name, id);
    }
    for (const project::Renaming& renaming : use.renamings) {
        if (const auto found = own.find(renaming.from); found != own.end() && !file(found->second).hidden) {
            scope.emplace(renaming.to, found->second);
        }
    }
}

ClassNames::Scope ClassNames::make_scope(GroupIndex group) const {
    const std::vector<project::Group>& groups = universe_.groups;
    Scope scope = own_[group];
    for (const project::LibraryUse& use : groups[group].uses) {
        add_library(scope, use);
    }
    const auto uses_kernel = [&](const project::LibraryUse& use) { return use.library == kernel_; };
    if (group != kernel_ && std::ranges::none_of(groups[group].uses, uses_kernel)) {
        add_library(scope, {.library = kernel_});
    }
    for (GroupIndex other = 0; other < groups.size(); ++other) {
        if (groups[other].kind != GroupKind::supplement) {
            continue;
        }
        add_library(scope, {.library = other});
        // A kernel in a bare folder has no ECF to say that STRING is STRING_8.
        for (const project::Renaming& mapping : groups[other].mappings) {
            if (const auto found = scope.find(mapping.to); found != scope.end()) {
                const ClassId sized = found->second;
                scope.emplace(mapping.from, sized);
            }
        }
    }
    std::vector<std::pair<Symbol, ClassId>> mapped;
    for (const project::Renaming& mapping : groups[group].mappings) {
        if (const auto found = scope.find(mapping.to); found != scope.end()) {
            mapped.emplace_back(mapping.from, found->second);
        }
    }
    for (const auto& [name, id] : mapped) {
        scope.insert_or_assign(name, id);
    }
    return scope;
}

const ClassNames::Scope& ClassNames::scope(GroupIndex group) const {
    return scopes_[group].get([&] { return make_scope(group); });
}

ClassId ClassNames::find_in(GroupIndex group, Symbol name) const {
    if (group >= own_.size()) {
        return no_class;
    }
    const Scope& visible = scope(group);
    const auto found = visible.find(name);
    return found == visible.end() ? no_class : found->second;
}

ClassId ClassNames::nearest(ClassId found, ClassId from) const {
    ClassId best = found;
    for (const ClassId twin : named(name(found))) {
        if (twin == from) {
            return twin;
        }
        if (file(twin).group == file(found).group &&
            nearness(file(twin).path, file(from).path) > nearness(file(best).path, file(from).path)) {
            best = twin;
        }
    }
    return best;
}

ClassId ClassNames::find(Symbol name, ClassId from) const {
    if (index_of(from) >= files_.size() || files_[index_of(from)].file == nullptr) {
        return find_in(0, name);
    }
    const ClassId found = find_in(file(from).group, name);
    return found != no_class && has_twin_[index_of(found)] ? nearest(found, from) : found;
}

ClassId ClassNames::find_in_kernel(Symbol name) const {
    const ClassId found = find_in(kernel_, name);
    return found != no_class ? found : find_in(0, name);
}

std::span<const ClassId> ClassNames::named(Symbol name) const {
    const auto found = named_.find(name);
    return found == named_.end() ? std::span<const ClassId>() : found->second;
}

Fingerprint ClassNames::rank(ClassId id) const {
    const Fingerprint of_name = name(id).fingerprint();
    const std::span<const ClassId> namesakes = named(name(id));
    if (takes_part(id) && namesakes.size() == 1) {
        return of_name;
    }
    const auto group_name = [&](ClassId of) {
        const project::Group& group = universe_.groups[file(of).group];
        return group.kind == GroupKind::project ? std::string_view() : std::string_view(group.name);
    };
    const Fingerprint of_group = combine(of_name, fingerprint_of(group_name(id)));
    const auto in_its_group = [&](ClassId other) { return group_name(other) == group_name(id); };
    if (takes_part(id) && std::ranges::count_if(namesakes, in_its_group) == 1) {
        return of_group;
    }
    std::string_view path = file(id).path;
    if (project::is_within(path, universe_.root)) {
        path = project::relative_to(path, universe_.root);
    }
    return combine(combine(of_group, fingerprint_of(path)), file(id).group);
}

} // namespace lens::model
