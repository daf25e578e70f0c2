#include "model/classes/replicas.h"

#include "model/classes/interface.h"
#include "model/classes/state.h"

#include <algorithm>
#include <ranges>
#include <vector>

namespace lens::model {
namespace {

bool has_seed(const Feature& feature, FeatureId seed) {
    return std::ranges::find(feature.seeds, seed) != feature.seeds.end();
}

bool is_replicated(std::span<const Replication> replications, const Feature& feature) {
    return std::ranges::any_of(replications, [&](const Replication& replication) {
        return has_seed(feature, replication.lost_seed) || has_seed(feature, replication.own_seed);
    });
}

std::span<const syntax::Rename> renames_of(const ParentClause& parent) {
    return parent.clause != nullptr ? parent.clause->renames : std::span<const syntax::Rename>();
}

Symbol final_name(const ParentClause& parent, Symbol name) {
    for (const syntax::Rename& rename : renames_of(parent)) {
        if (rename.old_name.symbol == name && rename.new_name) {
            return rename.new_name.symbol();
        }
    }
    return name;
}

/// What the parent has of `feature`, if that comes through this clause.
const Feature* original_in(const Program& program, const ParentClause& parent, const Feature& feature) {
    Symbol name = feature.name;
    for (const syntax::Rename& rename : renames_of(parent)) {
        name = rename.new_name.symbol() == feature.name ? rename.old_name.symbol : name;
    }
    const Feature* original = program.feature_named(parent.link.id, name);
    const bool is_it = original != nullptr && original->declaration == feature.declaration;
    return is_it && final_name(parent, name) == feature.name ? original : nullptr;
}

/// One step of the way by which a class came to have a feature.
struct Descent {
    ClassId heir = no_class;
    ParentClause parent;
    const Feature* original = nullptr;
    /// It comes through another parent too.
    bool is_shared = false;
};

/// From the class of the replica up to its declaration.
std::vector<Descent> descents_of(const Program& program, Replica replica) {
    std::vector<Descent> descents;
    while (replica.feature != nullptr && replica.cls != replica.feature->declaring_class()) {
        Descent& descent = descents.emplace_back(Descent{.heir = replica.cls});
        for (const ParentClause& parent : read_parents(program, replica.cls)) {
            const Feature* original = original_in(program, parent, *replica.feature);
            if (original != nullptr && descent.original != nullptr) {
                descent.is_shared = true;
            } else if (original != nullptr) {
                descent.parent = parent;
                descent.original = original;
            }
        }
        replica = {.cls = descent.parent.link.id, .feature = descent.original};
    }
    return descents;
}

} // namespace

FeatureId version_in(const Program& program, ClassId id, const Feature& feature) {
    const std::span<const Replication> replications = program.state().table(id).replications();
    if (replications.empty() || feature.declaring_class() == id || feature.is_deferred()) {
        return feature.version();
    }
    const Replica replica{.cls = id, .feature = &feature};
    const bool replicated = is_replicated(replications, feature);
    const auto misleads = [&](const Replication& replication) {
        const Feature* used = replicated || replication.of_attribute
                                  ? program.feature_by_seed(feature.declaring_class(), replication.lost_seed)
                                  : nullptr;
        return used != nullptr && companion(program, replica, *used) != nullptr;
    };
    return std::ranges::any_of(replications, misleads) ? program.state().hierarchy().feature_id(id, feature.name)
                                                       : feature.version();
}

std::optional<Replica> replica_of(const Program& program, FeatureId version) {
    const Hierarchy& hierarchy = program.state().hierarchy();
    for (const ClassId id : hierarchy.possible_owners(version)) {
        const FeatureTable& table = program.state().table(id);
        if (table.replications().empty()) {
            continue;
        }
        for (const Feature* feature : table.features()) {
            if (hierarchy.feature_id(id, feature->name) == version) {
                return Replica{.cls = id, .feature = feature};
            }
        }
    }
    return std::nullopt;
}

bool is_unselected(const Program& program, const Replica& replica) {
    return std::ranges::any_of(program.state().table(replica.cls).replications(), [&](const Replication& replication) {
        return has_seed(*replica.feature, replication.own_seed);
    });
}

const Feature* companion(const Program& program, const Replica& replica, const Feature& used) {
    // All compilers bind a call in a routine that is not replicated itself to the selected routine.
    const std::span<const Replication> replications = program.state().table(replica.cls).replications();
    if (!used.is_attribute() && !is_replicated(replications, *replica.feature)) {
        return nullptr;
    }
    const std::vector<Descent> descents = descents_of(program, replica);
    const Feature* copy = &used;
    for (const Descent& descent : std::views::reverse(descents)) {
        copy = descent.is_shared ? program.feature_by_seed(descent.heir, copy->seed())
                                 : program.feature_named(descent.heir, final_name(descent.parent, copy->name));
        if (copy == nullptr) {
            return nullptr;
        }
    }
    return copy == program.feature_by_seed(replica.cls, used.seed()) ? nullptr : copy;
}

} // namespace lens::model
