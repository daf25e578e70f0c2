#include "alias/analysis_fixture.h"

#include "alias/paths/spelling.h"

#include <fmt/format.h>

namespace lens::test {
namespace {

constexpr std::string_view node_class = R"(
class NODE feature
    right, left: NODE
    value: INTEGER
    set_right (n: NODE) do right := n end
    set_left (n: NODE) do left := n end
    set_value (v: INTEGER) do value := v end
end
)";

} // namespace

AnalysisFixture::AnalysisFixture(std::string_view classes)
    : ProgramFixture(std::string(classes) + std::string(node_class)) {}

alias::Routine AnalysisFixture::routine(std::string_view class_name, std::string_view name) const {
    const model::Feature& found = feature(class_name, name);
    if (found.is_deferred()) {
        return {.feature = found.seed(), .cls = class_id(class_name), .scope = alias::Routine::Scope::any_version};
    }
    return {.feature = found.version(), .cls = class_id(class_name)};
}

std::string AnalysisFixture::changes(std::string_view class_name, std::string_view name) const {
    const alias::Routine asked = routine(class_name, name);
    const auto code = analysis.code(asked.feature);
    const std::vector<std::string> paths =
        spellings({program(), asked.cls, code->parts.front().variables}, analysis.effects(asked).changes);
    return paths.empty() ? "nothing" : fmt::format("{}", fmt::join(paths, ", "));
}

void AnalysisFixture::edit(std::string_view class_name, std::string_view text) {
    if (write(text) == model::Change::bodies) {
        analysis.bodies_changed(class_id(class_name));
    } else {
        analysis.classes_changed();
    }
}

} // namespace lens::test
