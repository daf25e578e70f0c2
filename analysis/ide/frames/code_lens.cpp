#include "ide/frames/code_lens.h"

#include "checks/driver/actions.h"
#include "frames/verify/report.h"
#include "ide/core/describe.h"
#include "workspace/project.h"

namespace lens::ide {
namespace {

constexpr std::size_t title_width = 72;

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

std::optional<FrameLens> frame_lens(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(place.path);
    const syntax::FeatureSyntax* feature = program.syntax(cls).feature_at(place.offset);
    const auto declarations =
        feature != nullptr ? declarations_of(program, cls, *feature) : std::span<const model::Declaration>();
    if (declarations.empty() || !has_lens(declarations.front())) {
        return std::nullopt;
    }
    const std::vector<std::string> changes = frames::changes_of(
        project.inference(), {.cls = cls, .declaration = declarations.front().id, .name = declarations.front().name});
    FrameLens lens{.title = changes.empty() ? "pure" : "changes " + folded_list(changes, title_width),
                   .pure = changes.empty()};
    const checks::Options options{.dialect = project.settings().dialect};
    if (const auto fix = checks::insert_frame(project.inference(), cls, place.offset, options)) {
        for (const checks::FileEdit& edit : fix->edits) {
            lens.insertion.push_back(edit.edit);
        }
    }
    return lens;
}

} // namespace lens::ide
