#include "checks/core/location.h"

namespace lens::checks {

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
