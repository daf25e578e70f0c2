#include "checks/mutation/twin_fix.h"

#include "checks/core/routine_edit.h"
#include "checks/core/voidness.h"
#include "checks/mutation/story.h"
#include "library/lookup.h"
#include "model/resolve/resolution.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

bool takes_a_dot(Node expression) {
    switch (expression.kind()) {
    case Kind::name:
    case Kind::call:
    case Kind::static_call:
    case Kind::precursor:
    case Kind::parenthesized:
    case Kind::current:
    case Kind::result:
        return true;
    default:
        return false;
    }
}

/// Where its value may be void, a call on it does not compile in void-safe code, and may fail in any other.
bool is_declared_detachable(const model::Program& program, const model::Declaration& routine, Node expression) {
    const model::Resolution names = model::resolve(program, routine, model::Parts::body);
    if (const model::Variable* variable = names.variable(expression)) {
        return variable->kind == model::VariableKind::argument && is_detachable(program, routine, variable->position);
    }
    const model::Call* call = names.call(expression);
    return call != nullptr && call->feature != nullptr && is_detachable(program, *call->feature);
}

/// The name that an assignment gives to the value of the expression, if there is one.
Symbol target_of(Node body, Node expression) {
    Symbol name;
    for_each_node(body, [&](Node node) {
        name = node.is(Kind::assignment) && node[Slot::value] == expression ? node[Slot::target].symbol() : name;
    });
    return name;
}

bool is_promised_itself(const model::Program& program, const model::Declaration& routine, Node expression) {
    const auto promises = [&](const model::Declaration* version) {
        const auto is_it = [&](Node side) {
            // An ancestor may have other names for the arguments.
            return side.is(Kind::name) && (version != &routine || side.symbol() == expression.symbol());
        };
        return any_node(program.syntax(*version).root()[Slot::postcondition], [&](Node node) {
            const bool is_identity = node.op() == syntax::Operator::equal && !node[Slot::right].is(Kind::void_value) &&
                                     !is_literal(node[Slot::right].kind());
            return (is_identity && (is_it(node[Slot::left]) || is_it(node[Slot::right]))) ||
                   (node.is(Kind::call) && is_it(node[Slot::arguments].child(0)) &&
                    library::about<library::Role>({.feature = node.symbol()}) == library::Role::membership);
        });
    };
    const model::Feature* feature = program.feature_of(routine);
    return promises(&routine) || (feature != nullptr && std::ranges::any_of(earlier_declarations(*feature), promises));
}

} // namespace

std::optional<Fix> twin_fix(const History& history, Node expression) {
    const model::Program& program = history.program();
    const model::Declaration& routine = *program.declaration(history.routine.feature);
    if (!expression || !is_editable(program, routine)) {
        return std::nullopt;
    }
    const RoutineEditor editor(program.syntax(routine.owner), program.syntax(routine));
    const Node body = program.syntax(routine).root()[Slot::body];
    const bool may_be_void = is_declared_detachable(program, routine, expression) ||
                             is_tested_for_void(body, expression.symbol()) ||
                             is_tested_for_void(body, target_of(body, expression));
    const text::Edit edit = takes_a_dot(expression)
                                ? editor.insert_after(expression, ".twin")
                                : editor.replace(expression, fmt::format("({}).twin", editor.written(expression)));
    return Fix{.title = fmt::format("Use a twin of `{}`", text_of(history, expression)),
               .preferred = !may_be_void && !is_promised_itself(program, routine, expression),
               .edits = {{.file = program.file(routine.owner).path, .edit = edit}}};
}

std::optional<Fix> twin_fix(const History& history, ir::Address at, ObjectId object) {
    const Keep* keep = history.keep_at(at, object);
    return keep != nullptr ? twin_fix(history, source_node(history, *keep)) : std::nullopt;
}

void offer(Finding& finding, std::optional<Fix> fix) {
    if (fix) {
        finding.fixes.push_back(std::move(*fix));
    }
}

} // namespace lens::checks
