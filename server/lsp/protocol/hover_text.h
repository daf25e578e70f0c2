// A hover as the user reads it, in Markdown or in plain text.
#pragma once

#include "ide/hover/hover.h"
#include "lsp/protocol/client.h"

#include <functional>
#include <string>

namespace lens::lsp {

/// Empty for a file that the client cannot open.
using UriOfPath = std::function<std::string(const std::string& path)>;

/// `details` is a link to what the hover leaves out, or empty.
std::string hover_text(const ide::Hover& hover, Markup markup, const UriOfPath& uri_of, std::string_view details = "");

} // namespace lens::lsp
