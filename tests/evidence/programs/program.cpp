#include "evidence/programs/program.h"

#include <algorithm>

namespace lens::evidence {

bool Program::descends(std::size_t cls, std::size_t ancestor) const {
    return cls == ancestor ||
           std::ranges::any_of(classes[cls].parents, [&](Parent parent) { return descends(parent.cls, ancestor); });
}

bool Program::conforms(std::size_t cls, std::size_t ancestor) const {
    return cls == ancestor || std::ranges::any_of(classes[cls].parents, [&](Parent parent) {
               return parent.conforming && conforms(parent.cls, ancestor);
           });
}

bool Program::has(std::size_t cls, std::size_t feature) const {
    return !features[feature].versions.empty() && descends(cls, features[feature].versions[0].owner);
}

const Version& Program::version(std::size_t feature, std::size_t cls) const {
    const std::vector<Version>& versions = features[feature].versions;
    const auto own = std::ranges::find(versions, cls, &Version::owner);
    return own != versions.end() ? *own : version(feature, parent_with(feature, cls));
}

std::size_t Program::parent_with(std::size_t feature, std::size_t cls) const {
    return std::ranges::find_if(classes[cls].parents, [&](Parent parent) { return has(parent.cls, feature); })->cls;
}

const std::string& Program::name_in(std::size_t cls, const std::string& original) const {
    const auto found = classes[cls].new_names.find(original);
    return found != classes[cls].new_names.end() ? found->second : original;
}

std::vector<Variable> variables_of(const Feature& feature, const Version& version) {
    std::vector<Variable> variables;
    variables.reserve(feature.arguments.size());
    for (std::size_t i = 0; i < feature.arguments.size(); ++i) {
        variables.push_back(
            {.name = std::string(1, static_cast<char>('a' + i)), .type = type_in(version.owner, feature.arguments[i])});
    }
    for (std::size_t i = 0; i < version.locals.size(); ++i) {
        variables.push_back(
            {.name = std::string(1, static_cast<char>('t' + i)), .type = type_in(version.owner, version.locals[i])});
    }
    if (feature.result) {
        variables.push_back({.name = "Result", .type = type_in(version.owner, *feature.result)});
    }
    return variables;
}

} // namespace lens::evidence
