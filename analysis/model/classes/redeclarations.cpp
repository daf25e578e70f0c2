#include "model/classes/redeclarations.h"

#include "model/classes/state.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <functional>

namespace lens::model {
namespace {

void note_redeclaration(const Feature& attribute, Redeclarations& found) {
    // A replica has a field of its own instead, and is no join.
    const bool keeps_field = std::ranges::any_of(
        attribute.precursors, [&](const Precursor& precursor) { return precursor.feature->field == attribute.field; });
    for (const Precursor& precursor : attribute.precursors) {
        if (!precursor.feature->is_attribute()) {
            continue;
        }
        if (keeps_field && precursor.feature->field != attribute.field) {
            found.joins.push_back(
                {.heir = attribute.declaring_class(), .kept = attribute.field, .lost = precursor.feature->field});
        }
        if (attribute.kind == FeatureKind::self_initializing) {
            found.self_initializing.insert(found.self_initializing.end(), {attribute.field, precursor.feature->field});
        }
    }
}

bool introduces(const Program& program, ClassId id, const Feature& attribute) {
    return attribute.field == program.state().hierarchy().feature_id(id, attribute.name);
}

std::vector<FeatureId> joined_fields(const Program& program, FeatureId field) {
    std::vector<FeatureId> joined{field};
    for (std::size_t next = 0; next < joined.size(); ++next) {
        for (const ClassId owner : program.state().hierarchy().possible_owners(joined[next])) {
            for (const auto& [heir, one, other] : program.state().redeclarations(owner).joins) {
                const FeatureId partner = one == joined[next] ? other : one;
                if ((one == joined[next] || other == joined[next]) && std::ranges::count(joined, partner) == 0) {
                    joined.push_back(partner);
                }
            }
        }
    }
    std::ranges::sort(joined);
    return joined;
}

bool must_stay_apart(const Program& program, const std::vector<FeatureId>& joined) {
    std::vector<const Declaration*> introductions;
    for (const FeatureId field : joined) {
        const Declaration* introduction = program.declaration(field);
        // The field of a replica is apart from the selected one in its own class.
        if (introduction == nullptr || introduction->id != field || !introduction->signature.result.is_closed()) {
            return true;
        }
        introductions.push_back(introduction);
    }
    const auto has_two = [&](ClassId id) {
        const auto is_inherited = [&](const Declaration* of) { return program.inherits(id, of->owner); };
        if (std::ranges::count_if(introductions, is_inherited) < 2) {
            return false;
        }
        absl::flat_hash_set<const Feature*> attributes;
        for (const Declaration* introduction : introductions) {
            if (is_inherited(introduction)) {
                attributes.insert(program.feature_by_seed(id, program.feature_of(*introduction)->seed()));
            }
        }
        return attributes.size() > 1;
    };
    return std::ranges::any_of(introductions, [&](const Declaration* introduction) {
        return std::ranges::any_of(with_all_heirs(program, introduction->owner), has_two);
    });
}

std::vector<Relocation> relocations_of(const Program& program, ClassId owner, const Feature& attribute) {
    std::vector<Relocation> found;
    for (const Redeclarations::Join& join : program.state().redeclarations(owner).joins) {
        const Feature* version = program.feature_by_seed(join.heir, attribute.seed());
        if (version != nullptr && version->field == join.kept && join.kept != attribute.field &&
            std::ranges::count(found, join.heir, &Relocation::heir) == 0) {
            found.push_back({.heir = join.heir, .field = join.kept});
        }
    }
    std::ranges::sort(found, std::greater(),
                      [&](const Relocation& of) { return program.state().hierarchy().node(of.heir).depth_order; });
    return found;
}

bool is_self_initializing(const Program& program, FeatureId field) {
    return std::ranges::any_of(program.state().hierarchy().possible_owners(field), [&](ClassId owner) {
        return std::ranges::count(program.state().redeclarations(owner).self_initializing, field) > 0;
    });
}

} // namespace

std::vector<ClassId> with_all_heirs(const Program& program, ClassId id) {
    const Hierarchy& hierarchy = program.state().hierarchy();
    std::vector<ClassId> found{id};
    absl::flat_hash_set<ClassId> seen{id};
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const ClassId heir : hierarchy.node(found[next]).heirs) {
            if (seen.insert(heir).second) {
                found.push_back(heir);
            }
        }
    }
    std::ranges::sort(found, {}, [&](ClassId of) { return hierarchy.node(of).depth_order; });
    return found;
}

std::vector<ClassId> non_conforming_heirs(const Program& program, ClassId id) {
    std::vector<ClassId> found;
    for (const ClassId heir : with_all_heirs(program, id)) {
        const auto covers = [&](ClassId earlier) { return program.conforms(heir, earlier); };
        if (!covers(id) && std::ranges::none_of(found, covers)) {
            found.push_back(heir);
        }
    }
    return found;
}

Redeclarations find_redeclarations(const Program& program, ClassId id) {
    Redeclarations found;
    if (program.heirs(id).empty()) {
        return found;
    }
    absl::flat_hash_set<Symbol> names;
    for (const Feature* attribute : program.attributes(id)) {
        if (introduces(program, id, *attribute)) {
            names.insert(attribute->name);
        }
    }
    for (const ClassId heir : with_all_heirs(program, id)) {
        const std::vector<Symbol>& adapted = program.state().entry(heir)->outline.peek()->adapted;
        if (heir == id || std::ranges::none_of(adapted, [&](Symbol name) { return names.contains(name); })) {
            continue;
        }
        for (const Feature* attribute : program.attributes(heir)) {
            if (std::ranges::find(adapted, attribute->name) != adapted.end()) {
                names.insert(attribute->name);
                note_redeclaration(*attribute, found);
            }
        }
    }
    return found;
}

std::vector<Fate> find_fates(const Program& program, ClassId id) {
    std::vector<Fate> fates;
    for (const Feature* attribute : program.attributes(id)) {
        if (!introduces(program, id, *attribute)) {
            continue;
        }
        Fate fate{.field = attribute->field, .joined = joined_fields(program, attribute->field)};
        fate.is_initialized_by_heir =
            std::ranges::any_of(fate.joined, [&](FeatureId field) { return is_self_initializing(program, field); });
        if (fate.joined.size() == 1) {
            fate.joined.clear();
        } else if (must_stay_apart(program, fate.joined)) {
            fate.relocations = relocations_of(program, id, *attribute);
        } else {
            fate.is_one_field = true;
        }
        if (fate.is_initialized_by_heir || !fate.joined.empty()) {
            fates.push_back(std::move(fate));
        }
    }
    return fates;
}

const Fate& fate_of(const Program& program, FeatureId field) {
    static const Fate plain;
    for (const ClassId owner : program.state().hierarchy().possible_owners(field)) {
        const std::span<const Fate> fates = program.state().fates(owner);
        if (const auto found = std::ranges::find(fates, field, &Fate::field); found != fates.end()) {
            return *found;
        }
    }
    return plain;
}

bool has_expanded_descendant(const Program& program, ClassId id) {
    return program.state().hierarchy().node(id).has_expanded_descendant;
}

const Feature* attribute_joined_with(const Program& program, ClassId id, FeatureId field) {
    const Fate& fate = fate_of(program, field);
    const auto leads_there = [&](const Relocation& relocation) {
        return relocation.field == field && program.inherits(relocation.heir, id);
    };
    for (const FeatureId other : fate.joined) {
        const Feature* attribute = program.state().table(id).by_field(other);
        if (attribute != nullptr &&
            (fate.is_one_field || std::ranges::any_of(fate_of(program, other).relocations, leads_there))) {
            return attribute;
        }
    }
    return nullptr;
}

} // namespace lens::model
