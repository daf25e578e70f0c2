// The requests that lay text out. The standard style has tabs, so the client's options do not count.
#include "lsp/handlers/methods.h"
#include "syntax/format/format.h"

namespace lens::lsp {
namespace {

using json::Json;

Json edits_json(const Query& query, const std::vector<text::Edit>& edits) {
    const Document* open = query.converter.state().document(query.path);
    if (open != nullptr && open->out_of_sync) {
        return nullptr;
    }
    return json::array_of(edits, [&](const text::Edit& edit) {
        return json::object({{"range", query.converter.range(query.path, edit.range)}, {"newText", edit.new_text}});
    });
}

std::vector<text::Edit> whole_format(const Query& query) {
    return syntax::format(*query.project->file(query.path)->syntax()).value_or(std::vector<text::Edit>());
}

} // namespace

Json format_document(const Query& query) {
    return edits_json(query, whole_format(query));
}

Json format_range(const Query& query) {
    const text::LineIndex& lines = query.converter.file(query.path).lines();
    const text::Range range = query.range();
    const std::uint32_t first = lines.line_of(range.start);
    // A selection of whole lines ends at the start of the next.
    const std::uint32_t last = lines.line_of(range.empty() ? range.end : range.end - 1);
    std::vector<text::Edit> edits = whole_format(query);
    std::erase_if(edits, [&](const text::Edit& edit) {
        return lines.line_of(edit.range.end) < first || lines.line_of(edit.range.end) > last;
    });
    return edits_json(query, edits);
}

Json format_on_type(const Query& query) {
    return edits_json(query, syntax::indent_around(*query.project->file(query.path)->syntax(), query.place().offset));
}

} // namespace lens::lsp
