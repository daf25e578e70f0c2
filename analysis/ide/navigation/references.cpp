#include "ide/navigation/references.h"

#include "ide/core/family.h"
#include "ide/core/search.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

Use use_of(Role role) {
    switch (role) {
    case Role::declaration:
    case Role::new_name:
        return Use::declaration;
    case Role::write:
        return Use::write;
    default:
        return Use::read;
    }
}

std::vector<Reference> references_of(const model::Program& program, std::span<const Hit> hits) {
    std::vector<Reference> found;
    for (const Hit& hit : hits) {
        found.push_back(
            {.location = {.path = program.file(hit.in_class).path, .range = hit.range}, .use = use_of(hit.role)});
    }
    return found;
}

/// Within one file, where features of one seed are as good as one.
bool names_same(const Occurrence& a, const Occurrence& b) {
    if (a.entity.feature != nullptr && b.entity.feature != nullptr) {
        const auto seeds = a.entity.feature->seeds;
        return std::ranges::find_first_of(seeds, b.entity.feature->seeds) != seeds.end();
    }
    if (a.entity.kind != b.entity.kind || a.entity.cls != b.entity.cls) {
        return false;
    }
    switch (a.entity.kind) {
    case NameKind::class_name:
        return a.name.empty() == b.name.empty();
    case NameKind::tuple_label:
        return a.name == b.name && std::ranges::equal(a.target.labels(), b.target.labels());
    default:
        return a.entity.declared == b.entity.declared;
    }
}

std::vector<Reference> in_file(const model::Program& program, const PointedName& subject) {
    std::vector<std::string> words{std::string(text::slice(program.syntax(subject.in_class).text, subject.range))};
    if (const model::Feature* feature = subject.entity.feature) {
        words.emplace_back(feature->name.text());
        for (const model::Alias& alias : feature->aliases) {
            words.emplace_back(alias.spelling.text().substr(0, alias.spelling.text() == "[]" ? 1 : std::string::npos));
        }
    }
    const auto wanted = [&](const Occurrence& other) { return names_same(subject, other); };
    return references_of(program, search_class(program, subject.in_class, WordFilter(words), wanted));
}

std::vector<Reference> in_project(const Project& project, const PointedName& subject, unsigned jobs) {
    const model::Program& program = project.program();
    const Entity& entity = subject.entity;
    if (entity.feature != nullptr) {
        const Family family(program, *entity.feature, jobs);
        const auto wanted = [&](const Occurrence& other) { return family.includes(other.entity); };
        return references_of(program, search_project(project, WordFilter(family.words()), wanted, jobs));
    }
    if (entity.kind == NameKind::class_name && !subject.name.empty()) {
        const auto wanted = [&](const Occurrence& other) { return names_same(subject, other); };
        const WordFilter filter(names_of_class(program, entity.cls));
        return references_of(program, search_project(project, filter, wanted, jobs));
    }
    return in_file(program, subject);
}

} // namespace

std::vector<Reference> references(const Project& project, const Place& place, unsigned jobs) {
    const std::optional<PointedName> subject = pointed_name_at(project.program(), place);
    return subject ? in_project(project, *subject, jobs) : std::vector<Reference>();
}

std::vector<Reference> highlights(const Project& project, const Place& place) {
    const std::optional<PointedName> subject = pointed_name_at(project.program(), place);
    return subject ? in_file(project.program(), *subject) : std::vector<Reference>();
}

} // namespace lens::ide
