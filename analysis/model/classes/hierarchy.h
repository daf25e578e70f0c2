// Who inherits from whom, made from outlines alone. It has no cycle: a parent that would close one is left out.
#pragma once

#include "base/bit_set.h"
#include "base/hash.h"
#include "base/lazy.h"
#include "base/symbol.h"
#include "model/classes/class_names.h"
#include "model/classes/program.h"
#include "model/core/ids.h"
#include "model/core/type.h"
#include "model/core/type_table.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace lens::model {

enum class Basic : std::uint8_t { no, boolean, character, integer, real, pointer };

[[nodiscard]] Basic basic_of(const Program& program, Type type);

struct ClassNode {
    Symbol name;
    syntax::ClassMarks marks;
    Basic basic = Basic::no;
    bool is_library = false;
    Fingerprint rank = 0;
    const project::Options* options = nullptr;
    /// With no generics.
    Type type;
    std::vector<ParentLink> parents;
    std::vector<ClassId> heirs;
    std::vector<Symbol> cyclic_parents;
    Symbol missing_ancestor;
    /// A class that conforms to it has a missing ancestor.
    bool has_incomplete_descendant = false;
    /// An expanded class that is no basic type conforms to it.
    bool has_expanded_descendant = false;
    /// Its place in an order that has parents before their heirs.
    std::uint32_t depth_order = 0;
    /// Its place in the order by name.
    std::uint32_t name_order = 0;
    Lazy<std::vector<ClassId>> descendants;
    /// What any of its descendants conforms to.
    Lazy<BitSet> relatives;
};

class Hierarchy {
public:
    Hierarchy(const project::Universe& universe, const std::vector<SkimmedFile>& files, const TypeTable& types);

    [[nodiscard]] const ClassNames& names() const { return names_; }
    [[nodiscard]] std::span<const ClassId> classes() const { return classes_; }
    /// An empty one for `no_class`.
    [[nodiscard]] const ClassNode& node(ClassId id) const {
        return index_of(id) < nodes_.size() ? nodes_[index_of(id)] : nodes_.back();
    }
    [[nodiscard]] ClassId kernel(Kernel which) const { return kernel_[static_cast<std::size_t>(which)]; }

    [[nodiscard]] bool conforms(ClassId a, ClassId b) const {
        return a == b ? a != no_class : row(a).conforms_to.test(row(b).column);
    }
    [[nodiscard]] bool inherits(ClassId a, ClassId b) const;
    [[nodiscard]] bool may_share_object(ClassId a, ClassId b) const;
    [[nodiscard]] std::span<const ClassId> descendants(ClassId id) const;
    /// Itself first, each before its parents.
    [[nodiscard]] std::vector<ClassId> ancestors(ClassId id) const;

    /// The id of the feature that the class would declare under this name.
    [[nodiscard]] FeatureId feature_id(ClassId id, Symbol name) const;
    /// The few classes, mostly one, that may have made this id.
    [[nodiscard]] std::span<const ClassId> possible_owners(FeatureId id) const;

private:
    /// The ancestors of a class. They are asked for so often that it pays to keep them apart from the nodes.
    struct Row {
        static constexpr std::uint32_t no_column = 0xFFFFFFFFU;

        /// Its bit in the sets. Only a class with heirs has one, which keeps them short.
        std::uint32_t column = no_column;
        BitSet conforms_to;
        BitSet inherits_from;
    };

    [[nodiscard]] const Row& row(ClassId id) const {
        return index_of(id) < rows_.size() ? rows_[index_of(id)] : rows_.back();
    }
    void describe(const project::Universe& universe, ClassId id, const SkimmedFile& file);
    void find_kernel();
    [[nodiscard]] std::vector<ClassId> link_parents(const std::vector<SkimmedFile>& files);
    void finish(ClassId id, std::vector<ClassId>& order);
    void fill_rows(std::span<const ClassId> order);
    [[nodiscard]] bool may_be_missing_ancestor(ClassId of, ClassId candidate) const;

    ClassNames names_;
    /// One for each id, and an empty one at the end.
    std::vector<ClassNode> nodes_;
    std::vector<Row> rows_;
    std::vector<ClassId> classes_;
    std::array<ClassId, static_cast<std::size_t>(Kernel::ghost) + 1> kernel_{};
    absl::flat_hash_map<std::uint32_t, absl::InlinedVector<ClassId, 1>> owners_;
};

} // namespace lens::model
