#include "ide/frames/code_lens.h"

#include "ide/core/describe.h"
#include "ide/frames/gist.h"
#include "workspace/project.h"

namespace lens::ide {
namespace {

constexpr std::size_t title_width = 100;

bool has_lens(const model::Declaration& declaration) {
    return declaration.synonym == 0 && declaration.kind != model::FeatureKind::attribute &&
           declaration.kind != model::FeatureKind::self_initializing &&
           declaration.kind != model::FeatureKind::constant;
}

} // namespace

std::vector<text::Range> lens_ranges(const Project& project, std::string_view path) {
    const model::Program& program = project.program();
    std::vector<text::Range> ranges;
    for (const model::Declaration& declaration : program.declarations(program.class_of_file(path))) {
        if (has_lens(declaration)) {
            ranges.push_back(location_of(program, declaration).range);
        }
    }
    return ranges;
}

std::optional<std::string> lens_title(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(place.path);
    const syntax::FeatureSyntax* feature = program.syntax(cls).feature_at(place.offset);
    const auto declarations =
        feature != nullptr ? declarations_of(program, cls, *feature) : std::span<const model::Declaration>();
    if (declarations.empty() || !has_lens(declarations.front())) {
        return std::nullopt;
    }
    const frames::RoutineOfClass routine{
        .cls = cls, .declaration = declarations.front().id, .name = declarations.front().name};
    return sentence_of(gist_of(project, routine, cls), Quotes::none, title_width);
}

} // namespace lens::ide
