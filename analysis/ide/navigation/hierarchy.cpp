#include "ide/navigation/hierarchy.h"

#include "ide/core/describe.h"
#include "ide/core/family.h"
#include "ide/core/search.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

const model::Feature* feature_at(const model::Program& program, const Place& place) {
    const std::optional<PointedName> subject = pointed_name_at(program, place);
    return subject ? subject->entity.feature : nullptr;
}

model::ClassId class_at(const model::Program& program, const Place& place) {
    const std::optional<PointedName> subject = pointed_name_at(program, place);
    return subject && subject->entity.kind == NameKind::class_name ? subject->entity.cls
                                                                   : program.class_of_file(place.path);
}

bool is_call(const Occurrence& occurrence) {
    return occurrence.entity.feature != nullptr && (occurrence.role == Role::read || occurrence.role == Role::assigner);
}

} // namespace

std::optional<Declaration> feature_item(const Project& project, const Place& place) {
    const model::Feature* feature = feature_at(project.program(), place);
    return feature != nullptr ? std::optional(declaration_of(project.program(), *feature->declaration)) : std::nullopt;
}

std::vector<Calls> incoming_calls(const Project& project, const Place& place, unsigned jobs) {
    const model::Program& program = project.program();
    const model::Feature* feature = feature_at(program, place);
    if (feature == nullptr) {
        return {};
    }
    const Family family(program, *feature, jobs);
    const auto wanted = [&](const Occurrence& other) {
        // `Precursor` is bound statically, so it runs one version only.
        return is_call(other) &&
               (other.node.is(syntax::Kind::precursor) ? other.entity.feature->declaration == feature->declaration
                                                       : family.includes(other.entity));
    };
    std::vector<Calls> found;
    for (const Hit& hit : search_project(project, WordFilter(family.words()), wanted, jobs)) {
        Declaration caller =
            hit.within != nullptr ? declaration_of(program, *hit.within) : declaration_of(program, hit.in_class);
        if (found.empty() || found.back().other != caller) {
            found.push_back({.other = std::move(caller)});
        }
        found.back().sites.push_back(hit.range);
    }
    return found;
}

std::vector<Calls> outgoing_calls(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const model::Feature* feature = feature_at(program, place);
    if (feature == nullptr) {
        return {};
    }
    const Site site = site_of(program, feature->declaring_class(), program.syntax(*feature->declaration));
    std::vector<const model::Declaration*> callees;
    std::vector<Calls> found;
    for (const Occurrence& occurrence : occurrences_in(program, site)) {
        // The operators of numbers and booleans would bury the calls that a reader is after.
        if (!is_call(occurrence) || (occurrence.name.empty() && program.is_basic(occurrence.entity.cls))) {
            continue;
        }
        const model::Declaration* callee = occurrence.entity.feature->declaration;
        const auto index = static_cast<std::size_t>(std::ranges::find(callees, callee) - callees.begin());
        if (index == callees.size()) {
            callees.push_back(callee);
            found.push_back({.other = declaration_of(program, *callee)});
        }
        found[index].sites.push_back(occurrence.range);
    }
    return found;
}

std::optional<Declaration> class_item(const Project& project, const Place& place) {
    const model::ClassId cls = class_at(project.program(), place);
    return project.program().name(cls).empty() ? std::nullopt : std::optional(declaration_of(project.program(), cls));
}

std::vector<Declaration> supertypes(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    std::vector<Declaration> found;
    for (const model::ParentLink parent : program.parents(class_at(program, place))) {
        Declaration declaration = declaration_of(program, parent.id);
        if (std::ranges::find(found, declaration) == found.end()) {
            found.push_back(std::move(declaration));
        }
    }
    return found;
}

std::vector<Declaration> subtypes(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    std::vector<Declaration> found;
    for (const model::ClassId heir : program.heirs(class_at(program, place))) {
        found.push_back(declaration_of(program, heir));
    }
    found.erase(std::ranges::unique(found).begin(), found.end());
    return found;
}

} // namespace lens::ide
