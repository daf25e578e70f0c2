#include "checks/hazards/plausibility.h"

#include "base/memo.h"
#include "checks/core/assignments.h"
#include "checks/hazards/traces.h"
#include "frames/verify/report.h"
#include "ir/layout.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;

/// Whose business the object behind an entity is.
enum class Origin : std::uint8_t {
    hidden,   ///< The class makes it and shows it to nobody.
    shown,    ///< The class makes it, and any client can get hold of it.
    supplied, ///< A client chooses it.
};

Origin origin_of(const frames::Inference& inference, const Entities& entities, const Path& entity) {
    const model::Feature* query = entities.query(entity);
    if (query == nullptr || !query->is_attribute()) {
        return Origin::supplied;
    }
    const model::ClassId holder = base_class(inference.program(), entities.type(Path{.root = entity.root}));
    const Assignments assignments = assignments_to(inference, holder, query->field);
    if (!assignments.otherwise) {
        return assignments.from_argument || query->clients->everyone ? Origin::supplied : Origin::hidden;
    }
    return query->clients->everyone ? Origin::shown : Origin::hidden;
}

/// An object with several links is a node of a tree or a two-way list. The routines that handle those are written for
/// one shape, which they assume and do not state.
bool is_node(const frames::Inference& inference, model::ClassId cls) {
    return inference.memo().remembered(key_from(cls), [&] {
        const model::Program& program = inference.program();
        return std::ranges::count_if(ir::fields_of(program, cls),
                                     [&](const ir::Field& field) { return is_link(program, field); }) > 1;
    });
}

bool changes_links(const frames::Inference& inference, const Entities& entities) {
    const model::Feature& routine = entities.routine();
    const alias::Routine code =
        reported_code(inference.program(), frames::RoutineOfClass{entities.cls(), routine.version(), routine.name});
    return std::ranges::any_of(changes(inference, code), [&](const Path& field) {
        return !is_definite(field) || is_link(inference.program(), field.steps.back().fields.front());
    });
}

/// Whether clients supply two attributes that may be one object, or one that may be `Current`.
bool has_rival_attributes(const frames::Inference& inference, const Entities& entities) {
    return inference.memo().remembered(key_from(entities.cls()), [&] {
        std::vector<model::Type> supplied{entities.type(Path())};
        for (const ir::Field& field : ir::fields_of(inference.program(), entities.cls())) {
            const Path attribute = Path() + field;
            if (!entities.has(attribute) || origin_of(inference, entities, attribute) != Origin::supplied) {
                continue;
            }
            const model::Type type = entities.type(attribute);
            if (std::ranges::any_of(
                    supplied, [&](model::Type other) { return may_share_object(inference.program(), type, other); })) {
                return true;
            }
            supplied.push_back(type);
        }
        return false;
    });
}

} // namespace

bool may_have_plausible_pair(const frames::Inference& inference, const Entities& entities) {
    return entities.has_reference_argument() || has_rival_attributes(inference, entities);
}

bool is_link(const model::Program& program, const ir::Field& field) {
    const model::Declaration* declared = program.declaration(field.id);
    return declared != nullptr && field.holds != model::no_class && field.holds != program.kernel(model::Kernel::any) &&
           (program.conforms(declared->owner, field.holds) || program.conforms(field.holds, declared->owner));
}

bool is_plausible(const frames::Inference& inference, const Entities& entities, const Pair& pair) {
    const model::Feature& routine = entities.routine();
    const bool only_creates =
        routine.clients->is_secret() && inference.program().is_creation_procedure(entities.cls(), routine);
    if (only_creates && pair.second.root == ir::current &&
        (pair.second.steps.empty() || pair.first.root != ir::current)) {
        return false;
    }
    const bool only_roots = pair.first.steps.empty() && pair.second.steps.empty();
    // How an argument is put together is the business of its own class.
    if (pair.first.root == pair.second.root && pair.first.root != ir::current) {
        return false;
    }
    const auto leads_to_node = [&](const Path& entity) {
        return is_node(inference, base_class(inference.program(), entities.type(entity)));
    };
    if ((leads_to_node(pair.first) || leads_to_node(pair.second)) &&
        (!routine.clients->everyone || (!pair.first.steps.empty() && !pair.second.steps.empty()) ||
         (!only_roots && changes_links(inference, entities)))) {
        return false;
    }
    const Origin least =
        std::min(origin_of(inference, entities, pair.first), origin_of(inference, entities, pair.second));
    // What an object made for itself is not that object, nor another of its parts unless it means them to be.
    return least >= (pair.first.root == pair.second.root ? Origin::supplied : Origin::shown);
}

} // namespace lens::checks
