#include "syntax/tree/kind.h"

#include <array>

namespace lens::syntax {
namespace {

struct Spellings {
    Operator op;
    std::string_view ascii;
    std::string_view unicode;
};

constexpr auto standard_operators = std::to_array<Spellings>({
    {Operator::equal, "=", ""},
    {Operator::not_equal, "/=", ""},
    {Operator::object_equal, "~", ""},
    {Operator::not_object_equal, "/~", ""},
    {Operator::less, "<", ""},
    {Operator::less_or_equal, "<=", "≤"},
    {Operator::greater, ">", ""},
    {Operator::greater_or_equal, ">=", "≥"},
    {Operator::plus, "+", ""},
    {Operator::minus, "-", "−"},
    {Operator::times, "*", "×"},
    {Operator::divide, "/", "÷"},
    {Operator::quotient, "//", ""},
    {Operator::remainder, "\\\\", ""},
    {Operator::power, "^", ""},
    {Operator::interval, "..", ""},
    {Operator::negation, "not", "¬"},
    {Operator::conjunction, "and", "∧"},
    {Operator::disjunction, "or", "∨"},
    {Operator::exclusive_or, "xor", "⊻"},
    {Operator::and_then, "and then", "∧…"},
    {Operator::or_else, "or else", "∨…"},
    {Operator::implies, "implies", "⇒"},
});

constexpr std::array<std::string_view, slot_count> slot_names{
    "aliases",      "arguments", "assertions",     "assigner",  "body",      "branches", "choices",   "condition",
    "end",          "generics",  "initialization", "invariant", "iteration", "keys",     "language",  "left",
    "locals",       "name",      "names",          "notes",     "obsolete",  "only",     "otherwise", "postcondition",
    "precondition", "rescue",    "right",          "target",    "type",      "value",    "values",    "variant"};

constexpr std::array<std::string_view, flag_count> flag_names{"attached",  "detachable", "separate", "expanded",
                                                              "reference", "frozen",     "converts", "combined",
                                                              "passive",   "by_item",    "once",     "universal"};

} // namespace

Operator operator_of(std::string_view spelling) {
    for (const Spellings& known : standard_operators) {
        if (spelling == known.ascii || (spelling == known.unicode && !spelling.empty())) {
            return known.op;
        }
    }
    return Operator::free;
}

Symbol spelling_of(Operator op) {
    for (const Spellings& known : standard_operators) {
        if (known.op == op) {
            return Symbol(known.ascii);
        }
    }
    return {};
}

std::string_view name_of(Slot slot) {
    return slot_names.at(static_cast<std::size_t>(slot));
}

std::string_view name_of(Flag flag) {
    return flag_names.at(static_cast<std::size_t>(flag));
}

} // namespace lens::syntax
