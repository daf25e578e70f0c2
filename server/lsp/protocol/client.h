// What the client said that it can do. Whatever it left out, or gave in a wrong form, it is taken to lack.
#pragma once

#include "text/line_index.h"
#include "json/value.h"

#include <cstdint>
#include <string_view>

namespace lens::lsp {

enum class Markup : std::uint8_t { plain, markdown };

struct Client {
    text::ColumnUnit columns = text::ColumnUnit::utf16;
    /// It handles our status notification, our client commands and the URIs of embedded classes.
    bool extended = false;

    bool configuration = false;
    bool registers_configuration = false;
    bool watches_files = false;
    bool progress = false;
    bool applies_edits = false;
    bool versioned_edits = false;
    bool renames_files = false;
    bool refreshes_lenses = false;
    bool refreshes_hints = false;
    bool refreshes_tokens = false;

    bool related_information = false;
    bool code_descriptions = false;
    bool unnecessary_tag = false;

    Markup hover = Markup::plain;
    bool snippets = false;
    bool deprecated_tag = false;
    bool later_completion_kinds = false;
    bool label_offsets = false;
    bool action_literals = false;
    bool preferred_actions = false;
    bool prepares_renames = false;
    bool nested_symbols = false;
    /// Zero for no limit.
    std::uint32_t max_folds = 0;
};

Client client_with(const json::Value& capabilities);

/// The protocol's name for it.
std::string_view encoding_name(text::ColumnUnit unit);

} // namespace lens::lsp
