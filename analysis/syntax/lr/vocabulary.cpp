#include "syntax/lr/vocabulary.h"

#include "syntax/lr/language.h"

#include <tree_sitter/api.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace lens::syntax {
namespace {

struct Meaning {
    std::string_view name;
    Rule rule = Rule::plain;
    Kind kind = Kind::none;
    Flags flags = 0;
};

/// A rule that is not here has the name of its kind.
constexpr auto rule_meanings = std::to_array<Meaning>({
    {.name = "anonymous_routine", .kind = Kind::feature},
    {.name = "cursor", .kind = Kind::unary},
    {.name = "note_values", .kind = Kind::list},
    {.name = "symbolic_iteration", .kind = Kind::iteration, .flags = bit_of(Flag::by_item)},
    {.name = "region", .rule = Rule::token, .flags = bit_of(Flag::passive)},
    {.name = "comment", .rule = Rule::comment},
    {.name = "class_name", .rule = Rule::class_name},
    {.name = "identifier", .rule = Rule::identifier},
    {.name = "marked_type", .rule = Rule::marked_type},
    {.name = "once_string", .rule = Rule::once_string},
    {.name = "operator_name", .rule = Rule::operator_name},
    {.name = "operator", .rule = Rule::operator_sign},
    {.name = "signed_number", .rule = Rule::signed_number},
    {.name = "tag", .rule = Rule::tag},
    {.name = "verbatim_string", .rule = Rule::verbatim_string},
    {.name = "clients", .rule = Rule::clients},
    {.name = "constraint", .rule = Rule::constraint},
    {.name = "conversion_clause", .rule = Rule::conversion_clause},
    {.name = "converter", .rule = Rule::converter},
    {.name = "creation_clause", .rule = Rule::creation_clause},
    {.name = "export_clause", .rule = Rule::export_clause},
    {.name = "export", .rule = Rule::export_item},
    {.name = "feature_clause", .rule = Rule::feature_clause},
    {.name = "formal_generic", .rule = Rule::formal_generic},
    {.name = "formal_generics", .rule = Rule::formal_generics},
    {.name = "inheritance", .rule = Rule::inheritance},
    {.name = "parent", .rule = Rule::parent},
    {.name = "redefine_clause", .rule = Rule::redefine_clause},
    {.name = "rename", .rule = Rule::rename},
    {.name = "rename_clause", .rule = Rule::rename_clause},
    {.name = "select_clause", .rule = Rule::select_clause},
    {.name = "undefine_clause", .rule = Rule::undefine_clause},
});

/// A flag counts only in the kinds that can have it: `else` marks a precondition, but not a conditional.
constexpr auto token_flags = std::to_array<std::pair<std::string_view, Flag>>({
    {"attached", Flag::attached},
    {"!", Flag::attached},
    {"detachable", Flag::detachable},
    {"?", Flag::detachable},
    {"separate", Flag::separate},
    {"expanded", Flag::expanded},
    {"reference", Flag::reference},
    {"frozen", Flag::frozen},
    {"convert", Flag::converts},
    {"else", Flag::combined},
    {"then", Flag::combined},
    {"is", Flag::by_item},
    {"all", Flag::universal},
    {"∀", Flag::universal},
});

Meaning meaning_of(TSSymbol symbol) {
    const std::string_view name = ts_language_symbol_name(tree_sitter_eiffel(), symbol);
    if (ts_language_symbol_type(tree_sitter_eiffel(), symbol) != TSSymbolTypeRegular) {
        const auto found = std::ranges::find(token_flags, name, &std::pair<std::string_view, Flag>::first);
        return {.rule = Rule::token, .flags = found == token_flags.end() ? Flags{0} : bit_of(found->second)};
    }
    if (const auto found = std::ranges::find(rule_meanings, name, &Meaning::name); found != rule_meanings.end()) {
        return *found;
    }
    for (std::size_t number = 0; number < kind_count; ++number) {
        if (const auto kind = static_cast<Kind>(number); name_of(kind) == name) {
            return {.kind = kind};
        }
    }
    return {.kind = Kind::error};
}

Vocabulary read_vocabulary() {
    Vocabulary read;
    for (std::uint32_t symbol = 0; symbol < ts_language_symbol_count(tree_sitter_eiffel()); ++symbol) {
        const Meaning meaning = meaning_of(static_cast<TSSymbol>(symbol));
        read.elements.push_back({.rule = meaning.rule, .kind = meaning.kind, .flags = meaning.flags});
    }
    read.slots.resize(ts_language_field_count(tree_sitter_eiffel()) + 1);
    for (std::size_t number = 0; number < slot_count; ++number) {
        const std::string_view name = name_of(static_cast<Slot>(number));
        const TSFieldId field =
            ts_language_field_id_for_name(tree_sitter_eiffel(), name.data(), static_cast<std::uint32_t>(name.size()));
        read.slots[field] = static_cast<Slot>(number);
    }
    read.slots[0].reset();
    return read;
}

} // namespace

const Vocabulary& vocabulary() {
    static const Vocabulary read = read_vocabulary();
    return read;
}

} // namespace lens::syntax
