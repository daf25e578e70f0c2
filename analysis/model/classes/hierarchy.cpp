#include "model/classes/hierarchy.h"

#include "model/core/words.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <functional>
#include <ranges>
#include <string_view>
#include <utility>

namespace lens::model {
namespace {

/// The high bits of a feature's id are those of its class's rank, so that an id leads back to its class.
constexpr unsigned owner_shift = 42;

/// In the order of `Kernel`.
constexpr auto kernel_names = std::to_array<std::string_view>({
    "ANY",           "BOOLEAN",    "CHARACTER",        "CHARACTER_32",    "INTEGER",
    "INTEGER_64",    "NATURAL_64", "REAL_32",          "REAL_64",         "POINTER",
    "TYPED_POINTER", "STRING",     "STRING_32",        "ARRAY",           "SPECIAL",
    "TUPLE",         "TYPE",       "ROUTINE",          "PROCEDURE",       "FUNCTION",
    "PREDICATE",     "ITERABLE",   "ITERATION_CURSOR", "AUTOPROOF_GHOST",
});

constexpr auto basic_names = std::to_array<std::pair<std::string_view, Basic>>({
    {"BOOLEAN", Basic::boolean},        {"CHARACTER", Basic::character}, {"CHARACTER_8", Basic::character},
    {"CHARACTER_32", Basic::character}, {"INTEGER", Basic::integer},     {"INTEGER_8", Basic::integer},
    {"INTEGER_16", Basic::integer},     {"INTEGER_32", Basic::integer},  {"INTEGER_64", Basic::integer},
    {"NATURAL_8", Basic::integer},      {"NATURAL_16", Basic::integer},  {"NATURAL_32", Basic::integer},
    {"NATURAL_64", Basic::integer},     {"REAL", Basic::real},           {"DOUBLE", Basic::real},
    {"REAL_32", Basic::real},           {"REAL_64", Basic::real},        {"POINTER", Basic::pointer},
    {"TYPED_POINTER", Basic::pointer},
});

} // namespace

Hierarchy::Hierarchy(const project::Universe& universe, const std::vector<SkimmedFile>& files, const TypeTable& types)
    : names_(universe, files), nodes_(files.size() + 1), rows_(nodes_.size()) {
    std::uint32_t name_order = 0;
    for (const ClassId id : names_.ordered()) {
        describe(universe, id, files[index_of(id)]);
        ClassNode& added = nodes_[index_of(id)];
        added.name_order = name_order++;
        added.type = types.intern({.kind = TypeKind::class_type, .class_id = id, .name = added.name});
    }
    find_kernel();
    const std::vector<ClassId> order = link_parents(files);
    for (const ClassId id : classes_) {
        for (const ParentLink parent : node(id).parents) {
            std::vector<ClassId>& heirs = nodes_[index_of(parent.id)].heirs;
            if (heirs.empty() || heirs.back() != id) {
                heirs.push_back(id);
            }
        }
    }
    fill_rows(order);
}

void Hierarchy::describe(const project::Universe& universe, ClassId id, const SkimmedFile& file) {
    const project::Group& group = universe.groups[file.file->group];
    ClassNode& added = nodes_[index_of(id)];
    added.name = file.outline->name;
    added.marks = file.outline->marks;
    added.is_library = group.kind != project::GroupKind::project;
    added.rank = names_.rank(id);
    const auto special = std::ranges::find(group.class_options, added.name, &project::ClassOptions::name);
    added.options = special != group.class_options.end() ? &special->options : &file.file->options;
    owners_[static_cast<std::uint32_t>(added.rank >> owner_shift)].push_back(id);
    if (names_.takes_part(id)) {
        classes_.push_back(id);
    }
}

void Hierarchy::find_kernel() {
    static_assert(kernel_names.size() == std::tuple_size_v<decltype(kernel_)>);
    std::ranges::transform(kernel_names, kernel_.begin(),
                           [&](std::string_view name) { return names_.find_in_kernel(Symbol(name)); });
    for (const auto& [name, basic] : basic_names) {
        const ClassId id = names_.find_in_kernel(Symbol(name));
        if (id != no_class && node(id).marks.is_expanded) {
            nodes_[index_of(id)].basic = basic;
        }
    }
}

/// Depth first and with a stack of its own, since a chain of heirs may be of any length.
std::vector<ClassId> Hierarchy::link_parents(const std::vector<SkimmedFile>& files) {
    enum class Visit : std::uint8_t { no, open, done };
    std::vector<Visit> visits(files.size(), Visit::no);
    std::vector<std::pair<ClassId, std::size_t>> stack;
    std::vector<ClassId> order;
    const auto open = [&](ClassId id) {
        if (id != no_class && visits[index_of(id)] == Visit::no) {
            visits[index_of(id)] = Visit::open;
            stack.emplace_back(id, 0);
        }
    };
    // ANY goes first, since it is the parent that nobody names.
    std::vector<ClassId> roots(names_.named(words().any).begin(), names_.named(words().any).end());
    roots.insert(roots.end(), names_.ordered().begin(), names_.ordered().end());
    for (const ClassId root : roots) {
        open(root);
        while (!stack.empty()) {
            const auto [id, position] = stack.back();
            const syntax::Outline& outline = *files[index_of(id)].outline;
            ClassNode& heir = nodes_[index_of(id)];
            if (position == outline.parents.size()) {
                const ClassId any = names_.find(words().any, id);
                if (any != no_class && visits[index_of(any)] == Visit::done &&
                    std::ranges::none_of(heir.parents, &ParentLink::conforming)) {
                    heir.parents.push_back({.id = any});
                }
                finish(id, order);
                visits[index_of(id)] = Visit::done;
                stack.pop_back();
                continue;
            }
            ++stack.back().second;
            const Symbol name = outline.parents[position];
            const ClassId parent = names_.find(name, id);
            if (parent == no_class) {
                heir.missing_ancestor = heir.missing_ancestor.empty() ? name : heir.missing_ancestor;
            } else if (visits[index_of(parent)] == Visit::open) {
                heir.cyclic_parents.push_back(name);
            } else {
                heir.parents.push_back({.id = parent, .conforming = outline.conforming[position]});
                open(parent);
            }
        }
    }
    return order;
}

void Hierarchy::finish(ClassId id, std::vector<ClassId>& order) {
    ClassNode& heir = nodes_[index_of(id)];
    for (const ParentLink parent : heir.parents) {
        if (heir.missing_ancestor.empty()) {
            heir.missing_ancestor = node(parent.id).missing_ancestor;
        }
    }
    heir.depth_order = static_cast<std::uint32_t>(order.size());
    order.push_back(id);
}

void Hierarchy::fill_rows(std::span<const ClassId> order) {
    std::uint32_t columns = 0;
    for (const ClassId id : order) {
        Row& heir = rows_[index_of(id)];
        for (const ParentLink link : node(id).parents) {
            Row& parent = rows_[index_of(link.id)];
            if (parent.column == Row::no_column) {
                parent.column = columns++;
            }
            heir.inherits_from.join(parent.inherits_from);
            heir.inherits_from.set(parent.column);
            if (link.conforming) {
                heir.conforms_to.join(parent.conforms_to);
                heir.conforms_to.set(parent.column);
            }
        }
    }
    for (const ClassId id : std::views::reverse(order)) {
        ClassNode& heir = nodes_[index_of(id)];
        heir.has_incomplete_descendant |= !heir.missing_ancestor.empty() && names_.takes_part(id);
        heir.has_expanded_descendant |= heir.marks.is_expanded && heir.basic == Basic::no && names_.takes_part(id);
        for (const ParentLink link : heir.parents) {
            ClassNode& parent = nodes_[index_of(link.id)];
            parent.has_incomplete_descendant |= link.conforming && heir.has_incomplete_descendant;
            parent.has_expanded_descendant |= link.conforming && heir.has_expanded_descendant;
        }
    }
}

bool Hierarchy::inherits(ClassId a, ClassId b) const {
    return a == b ? a != no_class : row(a).inherits_from.test(row(b).column);
}

/// A missing class comes from a library, so it may inherit from any library class that allows heirs.
bool Hierarchy::may_be_missing_ancestor(ClassId of, ClassId candidate) const {
    const ClassNode& other = node(candidate);
    return node(of).has_incomplete_descendant && other.is_library && !other.marks.is_frozen && !other.marks.is_expanded;
}

bool Hierarchy::may_share_object(ClassId a, ClassId b) const {
    if (a == no_class || b == no_class || conforms(a, b) || conforms(b, a)) {
        return true;
    }
    if (may_be_missing_ancestor(a, b) || may_be_missing_ancestor(b, a)) {
        return true;
    }
    if (node(a).heirs.empty() || node(b).heirs.empty()) {
        return false;
    }
    const BitSet& relatives = node(a).relatives.get([&] {
        BitSet bits;
        for (const ClassId descendant : descendants(a)) {
            bits.join(row(descendant).conforms_to);
        }
        return bits;
    });
    return relatives.test(row(b).column);
}

std::span<const ClassId> Hierarchy::descendants(ClassId id) const {
    if (node(id).options == nullptr) {
        return {};
    }
    return node(id).descendants.get([&] {
        std::vector<ClassId> found{id};
        absl::flat_hash_set<ClassId> seen{id};
        for (std::size_t next = 0; next < found.size(); ++next) {
            for (const ClassId heir : node(found[next]).heirs) {
                if (conforms(heir, id) && seen.insert(heir).second) {
                    found.push_back(heir);
                }
            }
        }
        std::ranges::sort(found, {}, [&](ClassId of) { return node(of).name_order; });
        return found;
    });
}

std::vector<ClassId> Hierarchy::ancestors(ClassId id) const {
    if (node(id).options == nullptr) {
        return {};
    }
    std::vector<ClassId> found{id};
    absl::flat_hash_set<ClassId> seen{id};
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const ParentLink parent : node(found[next]).parents) {
            if (seen.insert(parent.id).second) {
                found.push_back(parent.id);
            }
        }
    }
    std::ranges::sort(found, std::greater<>(), [&](ClassId of) { return node(of).depth_order; });
    return found;
}

FeatureId Hierarchy::feature_id(ClassId id, Symbol name) const {
    constexpr std::uint64_t low_bits = (std::uint64_t{1} << owner_shift) - 1;
    const Fingerprint rank = node(id).rank;
    return FeatureId{(rank & ~low_bits) | (combine(rank, name.fingerprint()) & low_bits)};
}

std::span<const ClassId> Hierarchy::possible_owners(FeatureId id) const {
    const auto found = owners_.find(static_cast<std::uint32_t>(static_cast<std::uint64_t>(id) >> owner_shift));
    return found == owners_.end() ? std::span<const ClassId>() : std::span<const ClassId>(found->second);
}

} // namespace lens::model
