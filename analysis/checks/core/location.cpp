#include "checks/core/location.h"

#include <fmt/format.h>

#include <algorithm>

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

syntax::Node node_at(const model::Program& program, model::FeatureId declaration, ir::Span span) {
    syntax::Node found;
    for (const syntax::Node node : path_to(program.syntax(*program.declaration(declaration)).root(), span.begin)) {
        found = node.range() == text::Range{.start = span.begin, .end = span.end} ? node : found;
    }
    return found;
}

std::vector<std::size_t> steps_to_show(const model::Program& program, std::span<const alias::CallStep> chain) {
    constexpr std::ptrdiff_t at_each_end = 2;
    std::vector<std::size_t> positions;
    bool starts_in_library = true;
    for (std::size_t position = 0; position < chain.size(); ++position) {
        if (const model::Declaration* routine = program.declaration(chain[position].routine.feature)) {
            starts_in_library = positions.empty() ? program.is_library(routine->owner) : starts_in_library;
            if (starts_in_library || !program.is_library(routine->owner)) {
                positions.push_back(position);
            }
        }
    }
    if (std::ssize(positions) > (2 * at_each_end) + 1) {
        positions.erase(positions.begin() + at_each_end, positions.end() - at_each_end);
    }
    return positions;
}

void add_chain(const model::Program& program, std::span<const alias::CallStep> chain, std::string_view ending,
               std::vector<Related>& related) {
    for (const std::size_t position : steps_to_show(program, chain)) {
        const model::FeatureId routine = chain[position].routine.feature;
        const model::Declaration* callee =
            position + 1 < chain.size() ? program.declaration(chain[position + 1].routine.feature) : nullptr;
        Related step =
            related_at(program, routine, chain[position].span,
                       fmt::format("{} {}", full_name(program, routine),
                                   callee != nullptr ? "calls " + full_name(program, *callee) : std::string(ending)));
        if (std::ranges::find(related, step) == related.end()) {
            related.push_back(std::move(step));
        }
    }
}

} // namespace lens::checks
