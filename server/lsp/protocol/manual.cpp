#include "lsp/protocol/manual.h"

#include "lsp/protocol/uri.h"
#include "project/path.h"
#include "text/encoding.h"
#include "text/line_index.h"

#include <fmt/core.h>

namespace lens::lsp {
namespace {

/// From 1; the first line if no heading has the name.
std::uint32_t line_of_heading(std::string_view page, std::string_view name) {
    const text::LineIndex lines(page);
    for (std::uint32_t line = 0; line < lines.line_count(); ++line) {
        if (const auto text = slice(page, lines.line_range(line));
            text.starts_with('#') && text.find(name) != text.npos) {
            return line + 1;
        }
    }
    return 1;
}

} // namespace

std::array<std::string, checks::code_count> explanation_links(const project::Disk& disk, const std::string& executable,
                                                              const Client& client) {
    std::array<std::string, checks::code_count> links;
    if (!client.code_descriptions || executable.empty()) {
        return links;
    }
    for (const std::string_view place : {"../docs/findings.md", "../share/doc/eiffel-lens/docs/findings.md"}) {
        const std::string path = project::join(project::parent_of(executable), place);
        const project::FileContents page = disk.read(path, text::max_file_size);
        if (!page.error.empty()) {
            continue;
        }
        for (const checks::CodeFacts& facts : checks::all_codes()) {
            // VS Code opens a file as text, where it knows lines and not headings.
            const std::string fragment =
                client.extended ? fmt::format("L{}", line_of_heading(page.bytes, facts.name)) : std::string(facts.name);
            links.at(static_cast<std::size_t>(facts.code)) = uri_of_path(path) + '#' + fragment;
        }
    }
    return links;
}

} // namespace lens::lsp
