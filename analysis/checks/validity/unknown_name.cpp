#include "checks/validity/unknown_name.h"

#include "checks/validity/certainty.h"
#include "checks/validity/suggestion.h"
#include "model/classes/typing.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Each suggestion looks at every name in scope, and a class with more errors than this has no mere slips.
constexpr std::size_t most_suggestions = 100;

class Names {
public:
    Names(Errors& errors, const model::Resolution& resolution)
        : errors_(errors), program_(errors.program()), resolution_(resolution) {}

    void report(const model::Unresolved& unresolved) {
        const Node node = unresolved.node;
        // An entry of `only` that names nothing is an `unknown-modifies`.
        if (unresolved.reason != model::Unresolved::Reason::unknown_name || node.is(Kind::precursor) ||
            resolution_.root()[Slot::only].range().contains(node.range()) || !is_surely_unknown(unresolved)) {
            return;
        }
        const std::string type = errors_.text_of(unresolved.target);
        const std::string_view name = unresolved.name.text();
        if (node.is(Kind::unary) || node.is(Kind::binary)) {
            errors_.type_error(
                "VWOE", name_in(node),
                fmt::format("{} has no {} operator `{}`.", type, node.is(Kind::unary) ? "unary" : "binary", name));
        } else if (node.is(Kind::bracket)) {
            errors_.type_error("VWBR", node,
                               fmt::format("{} is of type {}, which has no feature for brackets.",
                                           errors_.quoted(node[Slot::target]), type));
        } else if (node.is(Kind::iteration)) {
            errors_.type_error("VOIT", node[Slot::value],
                               fmt::format("{} is of type {}, which is no ITERABLE.", errors_.quoted(node[Slot::value]),
                                           errors_.text_of(resolution_.type_of(node[Slot::value]))));
        } else if (node.is(Kind::assigner_call)) {
            errors_.invalid("VBAC", node[Slot::target],
                            fmt::format("{} cannot be assigned from outside, since `{}` has no assigner. Call a "
                                        "procedure of {} that sets it.",
                                        errors_.quoted(node[Slot::target]), name, type));
        } else if (name == "()") {
            errors_.type_error("VUAR", name_in(node),
                               fmt::format("{} takes no arguments.", errors_.quoted(name_in(node))));
        } else if (name_in(node).symbol() == unresolved.name) {
            report_name(unresolved);
        }
    }

private:
    bool is_surely_unknown(const model::Unresolved& unresolved) {
        const Node node = unresolved.node;
        const auto is_complete = [&](model::Type type) {
            const model::ClassId cls = model::base_class(program_, type);
            // No kernel gives brackets, parentheses or a cursor to a number.
            const bool is_beyond_numbers =
                node.is(Kind::bracket) || node.is(Kind::iteration) || unresolved.name.text() == "()";
            return has_all_features(program_, cls, unresolved.name) || (is_beyond_numbers && program_.is_basic(cls));
        };
        const std::vector<model::Type> types = model::constraints(program_, unresolved.target);
        return std::ranges::all_of(types, is_complete) &&
               is_sure(program_, resolution_, node.is(Kind::agent) ? node[Slot::target] : node);
    }

    void report_name(const model::Unresolved& unresolved) {
        const Node node = unresolved.node;
        const bool qualified = node[Slot::target] || node[Slot::type];
        const std::span<const model::Variable> variables =
            qualified ? std::span<const model::Variable>() : resolution_.variables();
        const bool is_hidden = std::ranges::count(variables, unresolved.name, &model::Variable::name) > 0;
        const std::string_view name = unresolved.name.text();
        const std::string owner = errors_.text_of(unresolved.target);
        std::string message = qualified ? fmt::format("{} has no feature `{}`", owner, name)
                                        : fmt::format("`{}` is no argument, local or feature of {}", name, owner);
        if (is_hidden) {
            message = fmt::format("`{}` is out of its scope here", name);
        }
        Finding* finding =
            errors_.add(Code::unknown_name, qualified ? "VUEX" : "VEEN", name_in(node).range(), std::move(message));
        if (!is_hidden && errors_.count() <= most_suggestions) {
            errors_.suggest(finding, nearest_name(unresolved.name, names_in_scope(unresolved, qualified, variables)));
        }
    }

    [[nodiscard]] std::vector<Symbol> names_in_scope(const model::Unresolved& unresolved, bool qualified,
                                                     std::span<const model::Variable> variables) const {
        std::vector<Symbol> names;
        for (const model::Feature* feature : program_.features(model::base_class(program_, unresolved.target))) {
            if (!qualified || program_.is_exported(*feature, errors_.cls())) {
                names.push_back(feature->name);
            }
        }
        for (const model::Variable& variable : variables) {
            if (variable.owner.is(Kind::feature) || variable.node.range().start < unresolved.node.range().start) {
                names.push_back(variable.name);
            }
        }
        return names;
    }

    Errors& errors_;
    const model::Program& program_;
    const model::Resolution& resolution_;
};

} // namespace

void check_names(Errors& errors, const model::Resolution& resolution) {
    Names names(errors, resolution);
    for (const model::Unresolved& unresolved : resolution.unresolved()) {
        names.report(unresolved);
    }
}

} // namespace lens::checks
