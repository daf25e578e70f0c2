// The text forms of feature tables and resolutions.
#include "model/classes/program.h"
#include "model/classes/typing.h"
#include "model/resolve/resolution.h"

#include <fmt/format.h>

#include <array>
#include <string_view>

namespace lens::model {
namespace {

using syntax::Node;

template <typename Enum, std::size_t Count>
std::string_view word_for(Enum value, const std::array<std::string_view, Count>& words) {
    return words.at(static_cast<std::size_t>(value));
}

constexpr auto feature_kinds = std::to_array<std::string_view>(
    {"attribute", "self-initializing", "constant", "deferred", "routine", "once", "external"});
constexpr auto variable_kinds =
    std::to_array<std::string_view>({"argument", "local", "result", "object test", "cursor", "item", "separate"});
constexpr auto bindings =
    std::to_array<std::string_view>({"unqualified", "qualified", "static", "precursor", "creation"});
constexpr auto reasons = std::to_array<std::string_view>({"missing class", "unknown name", "unknown target"});

std::string describe(const Program& program, const Feature& feature, Type current) {
    std::string text(feature.name.text());
    for (const Alias& alias : feature.aliases) {
        text += fmt::format(" alias \"{}\"", alias.spelling.text());
    }
    for (std::size_t position = 0; position < feature.arity(); ++position) {
        text += position == 0 ? " (" : ", ";
        text += to_string(program, argument_type(program, feature, position, current));
    }
    text += feature.arity() > 0 ? ")" : "";
    if (feature.is_query()) {
        text += ": " + to_string(program, result_type(program, feature, current));
    }
    text += fmt::format(" = {} {}", word_for(feature.kind, feature_kinds), full_name(program, *feature.declaration));
    if (!feature.clients->everyone) {
        std::vector<std::string_view> names;
        names.reserve(feature.clients->classes.size());
        for (const ClassId client : feature.clients->classes) {
            names.push_back(program.name(client).text());
        }
        text += fmt::format(" {{{}}}", fmt::join(names, ", "));
    }
    return text;
}

std::string describe(const Program& program, const Call& call) {
    std::string text =
        fmt::format("{} {}.{}", call.ghost ? "ghost" : word_for(call.binding, bindings),
                    program.name(call.in_class).text(), call.feature != nullptr ? call.feature->name.text() : "?");
    return call.tuple_from == no_position ? text : fmt::format("{} with a tuple from {}", text, call.tuple_from);
}

/// Empty for a node that means nothing.
std::string meaning_of(const Program& program, const Resolution& resolution, Node node) {
    std::vector<std::string> parts;
    if (const Variable* variable = resolution.variable(node); variable != nullptr && variable->node != node) {
        parts.push_back(fmt::format("{}{}{}", word_for(variable->kind, variable_kinds),
                                    variable->name.empty() ? "" : " ", variable->name.text()));
    }
    if (const Call* call = resolution.call(node)) {
        parts.push_back(describe(program, *call));
    }
    if (const auto label = resolution.label(node)) {
        parts.push_back(fmt::format("label {}", *label));
    }
    if (const Variable* item = resolution.cursor(node)) {
        parts.push_back(fmt::format("cursor of {}", item->name.text()));
    }
    if (resolution.is_old(node)) {
        parts.emplace_back("old");
    }
    if (const Iteration* iteration = resolution.iteration(node)) {
        parts.push_back("across " + describe(program, iteration->new_cursor));
    }
    if (const Call* call = resolution.parenthesis_call(node)) {
        parts.push_back("then " + describe(program, *call));
    }
    if (const Agent* agent = resolution.agent(node)) {
        parts.push_back(fmt::format("agent open [{}]", fmt::join(agent->open, ", ")));
    }
    if (const Unresolved* failure = resolution.unresolved(node)) {
        parts.push_back(fmt::format("unresolved {} ({}{}{})", failure->name.text(), word_for(failure->reason, reasons),
                                    failure->missing_class.empty() ? "" : " ", failure->missing_class.text()));
    }
    if (const Conversion* conversion = resolution.conversion(node)) {
        parts.push_back("converted by " + describe(program, conversion->call));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

void dump(std::string& text, const Program& program, const Resolution& resolution, Node node) {
    for (const Node child : node) {
        dump(text, program, resolution, child);
    }
    const std::string meaning = meaning_of(program, resolution, node);
    if (!meaning.empty()) {
        const Type type = resolution.type_of(node);
        text += type == Type() ? meaning + "\n" : fmt::format("{}: {}\n", meaning, to_string(program, type));
    }
}

} // namespace

std::string dump(const Program& program, ClassId id) {
    const ClassId any = program.kernel(Kernel::any);
    std::string text;
    for (const Feature* feature : program.features(id)) {
        const Declaration& declaration = *feature->declaration;
        const bool is_as_in_any =
            declaration.owner == any && feature->name == declaration.name && feature->kind == declaration.kind;
        if (id == any || !is_as_in_any) {
            text += describe(program, *feature, current_type(program, id)) + "\n";
        }
    }
    return text;
}

std::string dump(const Program& program, const Resolution& resolution) {
    std::string text;
    dump(text, program, resolution, resolution.root());
    return text;
}

} // namespace lens::model
