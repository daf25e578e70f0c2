#include "checks/core/location.h"

#include <fmt/format.h>

namespace lens::checks {

std::string full_name(const model::Program& program, model::FeatureId declaration) {
    const model::Declaration& declared = *program.declaration(declaration);
    return fmt::format("{}.{}", program.name(declared.owner).text(), declared.name.text());
}

text::Range range_in_file(const model::Program& program, model::FeatureId declaration, ir::Span span) {
    return text::Range{.start = span.begin, .end = span.end}.shifted(
        program.syntax(*program.declaration(declaration)).range.start);
}

Related related_at(const model::Program& program, model::FeatureId declaration, ir::Span span, std::string message) {
    return {.file = program.file(program.declaration(declaration)->owner).path,
            .range = range_in_file(program, declaration, span),
            .message = std::move(message)};
}

} // namespace lens::checks
