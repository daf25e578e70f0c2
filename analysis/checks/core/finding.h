// What a check reports. Files are named by the paths that the project knows them by; ranges count bytes of their
// present texts.
#pragma once

#include "base/symbol.h"
#include "text/edit.h"
#include "text/range.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::checks {

enum class Code : std::uint8_t {
    syntax_error,
    unreadable_file,
    project_problem,
    unknown_name,
    type_error,
    invalid_code,
    unused_local,
    obsolete_call,
    missing_modifies,
    unneeded_modifies,
    unknown_modifies,
    impure_query,
    aliasing_hazard,
    aliased_call,
    aliased_assertion,
    proved_distinct,
    deadlock_risk,
    kept_buffer,
    shared_once,
    shared_items,
    shallow_copy,
    cursor_clash,
    changed_while_iterated,
    impure_assertion,
    internal_error,
};
inline constexpr std::size_t code_count = static_cast<std::size_t>(Code::internal_error) + 1;

/// From the least to the most severe.
enum class Severity : std::uint8_t { hint, information, warning, error };

struct CodeFacts {
    Code code;
    std::string_view name; ///< Such as `missing-modifies`; also its heading in docs/findings.md.
    Severity severity;     ///< By default, and at most: a check may report a doubtful case lower.
    std::string_view summary;
};

[[nodiscard]] std::span<const CodeFacts> all_codes();
[[nodiscard]] const CodeFacts& facts_of(Code code);
[[nodiscard]] std::string_view name_of(Code code);
[[nodiscard]] std::optional<Code> code_named(std::string_view name);

[[nodiscard]] std::string_view name_of(Severity severity);

struct Related {
    std::string file;
    text::Range range;
    std::string message;

    friend bool operator==(const Related&, const Related&) = default;
};

struct FileEdit {
    std::string file;
    text::Edit edit;

    friend bool operator==(const FileEdit&, const FileEdit&) = default;
};

struct Fix {
    std::string title;
    /// `check --fix` applies it. A finding has at most one such fix, and may have none.
    bool preferred = false;
    /// Its edits only add items to lists that are there, so it can share their place with others that do.
    bool adds_items = false;
    /// No two overlap, and none is in a read-only file.
    std::vector<FileEdit> edits;

    friend bool operator==(const Fix&, const Fix&) = default;
};

struct Finding {
    Code code = Code::syntax_error;
    Severity severity = Severity::error;
    std::string file;
    text::Range range;
    Symbol cls;     ///< Empty outside a class.
    Symbol feature; ///< Empty outside a feature.
    std::string message;
    std::vector<Related> related;
    std::vector<Fix> fixes;
    std::string_view rule; ///< The validity rule that is broken, such as `VUAR`; else empty.

    friend bool operator==(const Finding&, const Finding&) = default;
};

/// The edits of the preferred fixes, to be applied at once. A fix that touches the same place as an earlier one is
/// left out, so check again and repeat until nothing is returned.
[[nodiscard]] std::vector<FileEdit> preferred_edits(std::span<const Finding> findings);

} // namespace lens::checks
