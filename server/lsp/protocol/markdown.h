// Putting text into Markdown so that it stays text: nothing in it becomes a link, an image, HTML or a style.
#pragma once

#include <string>
#include <string_view>

namespace lens::lsp::markdown {

std::string escaped(std::string_view text);
/// On one line.
std::string code_span(std::string_view text);
std::string eiffel_block(std::string_view text);
/// Escaped, but for the names that Eiffel's comments quote, as in `item' or `item`, which become code.
std::string comment(std::string_view text);
std::string link(std::string_view text, std::string_view uri);

} // namespace lens::lsp::markdown
