#include "checks/core/finding.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>

namespace lens::checks {
namespace {

constexpr std::array<CodeFacts, code_count> codes = {{
    {Code::syntax_error, "syntax-error", Severity::error, "The text is not Eiffel"},
    {Code::unreadable_file, "unreadable-file", Severity::error, "A file cannot be read or decoded, or is past a limit"},
    {Code::project_problem, "project-problem", Severity::information, "A library, variable or class is missing"},
    {Code::unknown_name, "unknown-name", Severity::error, "A name means nothing where it is written"},
    {Code::type_error, "type-error", Severity::error, "A value does not fit its place, or a call its arguments"},
    {Code::invalid_code, "invalid-code", Severity::error, "The code breaks a validity rule of the language"},
    {Code::unused_local, "unused-local", Severity::information, "A local variable is never used"},
    {Code::obsolete_call, "obsolete-call", Severity::information, "A feature that is marked obsolete is called"},
    {Code::missing_modifies, "missing-modifies", Severity::warning, "A routine changes something outside its frame"},
    {Code::unneeded_modifies, "unneeded-modifies", Severity::information,
     "A frame clause lists something that no implementation can change"},
    {Code::unknown_modifies, "unknown-modifies", Severity::warning, "An entry of a frame clause names nothing"},
    {Code::impure_query, "impure-query", Severity::warning, "A function changes what clients can see"},
    {Code::aliasing_hazard, "aliasing-hazard", Severity::warning,
     "A routine goes wrong if two of its operands are one object, and nothing rules that out"},
    {Code::aliased_call, "aliased-call", Severity::warning, "A call passes aliases to a routine that cannot take them"},
    {Code::aliased_assertion, "aliased-assertion", Severity::warning,
     "An assertion says that two expressions differ where they must be the same"},
    {Code::proved_distinct, "proved-distinct", Severity::hint,
     "An assertion that two expressions differ holds for any caller"},
    {Code::deadlock_risk, "deadlock-risk", Severity::warning, "SCOOP processors can wait for each other in a cycle"},
    {Code::kept_buffer, "kept-buffer", Severity::warning,
     "An object is changed in place while something keeps it for its old value"},
    {Code::shared_once, "shared-once", Severity::warning,
     "A string constant, or a once result that serves as a constant, is changed in place"},
    {Code::shared_items, "shared-items", Severity::warning,
     "One object fills a container, and is changed through one of the places"},
    {Code::shallow_copy, "shallow-copy", Severity::warning,
     "A copy shares a part with its original, and that part is changed in place"},
    {Code::cursor_clash, "cursor-clash", Severity::warning,
     "A loop over a structure's own cursor calls something that leaves that cursor moved"},
    {Code::changed_while_iterated, "changed-while-iterated", Severity::warning,
     "Items are added to or removed from a structure during an `across` over it"},
    {Code::impure_assertion, "impure-assertion", Severity::warning,
     "An assertion changes what clients can see, so the program differs with checking on"},
    {Code::internal_error, "internal-error", Severity::warning,
     "A fault in eiffel-lens left a routine or a class unchecked"},
}};

constexpr std::array<std::string_view, 4> severities = {"hint", "information", "warning", "error"};

/// Two insertions at one place count too: each may be adding the same clause.
bool touch(text::Range a, text::Range b) {
    return a.start <= b.end && b.start <= a.end;
}

} // namespace

std::span<const CodeFacts> all_codes() {
    return codes;
}

const CodeFacts& facts_of(Code code) {
    return codes.at(static_cast<std::size_t>(code));
}

std::string_view name_of(Code code) {
    return facts_of(code).name;
}

std::optional<Code> code_named(std::string_view name) {
    for (const CodeFacts& facts : codes) {
        if (facts.name == name) {
            return facts.code;
        }
    }
    return std::nullopt;
}

std::string_view name_of(Severity severity) {
    return severities.at(static_cast<std::size_t>(severity));
}

std::vector<FileEdit> preferred_edits(std::span<const Finding> findings) {
    std::vector<FileEdit> edits;
    absl::flat_hash_map<std::string, std::vector<std::pair<const text::Edit*, const Fix*>>> taken;
    for (const Finding& finding : findings) {
        const auto fix = std::ranges::find_if(finding.fixes, &Fix::preferred);
        const auto collides = [&](const FileEdit& one) {
            return std::ranges::any_of(taken[one.file], [&](const auto& other) {
                const bool stack = fix->adds_items && other.second->adds_items && one.edit != *other.first;
                return touch(one.edit.range, other.first->range) && !stack;
            });
        };
        if (fix == finding.fixes.end() || std::ranges::any_of(fix->edits, collides)) {
            continue;
        }
        for (const FileEdit& one : fix->edits) {
            taken[one.file].emplace_back(&one.edit, &*fix);
            edits.push_back(one);
        }
    }
    return edits;
}

} // namespace lens::checks
