#include "ide/frames/call_frame.h"

#include "alias/paths/spelling.h"
#include "frames/restore/net_effect.h"
#include "ide/core/describe.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Fit to stand before a dot.
std::string operand_text(const Site& site, Node node) {
    if (!node) {
        return "Current";
    }
    const bool bare = !path_text(node).empty() || node.is(Kind::call) || node.is(Kind::bracket) ||
                      node.is(Kind::parenthesized) || node.is(Kind::static_call);
    return bare ? expression_text(site, node) : "(" + expression_text(site, node) + ")";
}

/// The target, then the arguments.
std::vector<std::string> operands_of(const Site& site, const Occurrence& occurrence, const model::Call& call) {
    const Node node = occurrence.node;
    const Node callee = occurrence.role == Role::assigner ? node[Slot::target] : node;
    std::vector<Node> nodes{callee[Slot::target]};
    if (node.is(Kind::binary)) {
        nodes = {node[Slot::left], node[Slot::right]};
    } else if (node.is(Kind::unary)) {
        nodes = {node[Slot::value]};
    } else if (node.is(Kind::creation_expression)) {
        nodes = {node};
    } else if (occurrence.role == Role::assigner) {
        nodes.push_back(node[Slot::value]);
    }
    nodes.insert(nodes.end(), callee[Slot::arguments].begin(), callee[Slot::arguments].end());

    std::vector<std::string> operands;
    operands.reserve(nodes.size());
    for (const Node operand : nodes) {
        operands.push_back(operand_text(site, operand));
    }
    if (call.tuple_from != model::no_position) {
        operands.resize(call.tuple_from + 1);
        operands.emplace_back("[...]");
    }
    return operands;
}

alias::Routine code_run_by(const Site& site, const model::Call& call) {
    using Scope = alias::Routine::Scope;
    if (call.binding == model::Binding::precursor) {
        return {.feature = call.feature->version(), .cls = site.cls, .scope = Scope::heirs};
    }
    const bool exact = call.binding == model::Binding::static_call ||
                       (call.binding == model::Binding::creation && call.declared.is_closed());
    if (exact) {
        return {.feature = call.feature->version(), .cls = call.in_class, .scope = Scope::own};
    }
    return {.feature = call.feature->seed(), .cls = call.in_class, .scope = Scope::any_version};
}

/// `spelt` is a path of the callee that starts at `root`.
std::string in_callers_words(const std::string& spelt, ir::Var root, std::span<const std::string> operands) {
    const auto position = static_cast<std::size_t>(root);
    if (position >= operands.size()) {
        return spelt;
    }
    const std::string rest = root == ir::current ? spelt : spelt.substr(spelt.find('.') + 1);
    return operands[position] == "Current" ? rest : operands[position] + "." + rest;
}

bool is_hidden(const alias::Path& path) {
    return !path.steps.empty() && path.steps.back().kind == alias::Step::Kind::field &&
           path.steps.back().fields.front().kind == ir::Field::Kind::hidden;
}

} // namespace

bool is_routine_call(const Occurrence& occurrence) {
    const bool runs = occurrence.role == Role::read || occurrence.role == Role::assigner;
    return runs && !occurrence.node.is(Kind::agent) &&
           (occurrence.entity.kind == NameKind::procedure || occurrence.entity.kind == NameKind::function);
}

CallFrame frame_of_call(const Project& project, const Site& site, const Occurrence& occurrence) {
    const model::Call& call = *site.resolution.call(occurrence.node);
    const alias::Routine routine = code_run_by(site, call);
    alias::Effects effects = project.analysis().effects(routine);
    frames::drop_restored(project.inference(), routine, effects);
    const auto code = project.analysis().code(call.feature->version());
    const alias::Viewpoint viewpoint{
        .program = project.program(), .cls = routine.cls, .variables = code->parts.front().variables};
    const std::vector<std::string> operands = operands_of(site, occurrence, call);

    CallFrame frame{.coarse = effects.coarse};
    for (const alias::Path& path : alias::simplified(effects.changes)) {
        if (!is_hidden(path)) {
            for (const std::string& spelt : alias::spellings(viewpoint, path)) {
                frame.changes.push_back(in_callers_words(spelt, path.root, operands));
            }
        }
    }
    std::ranges::sort(frame.changes);
    frame.changes.erase(std::ranges::unique(frame.changes).begin(), frame.changes.end());
    for (const Symbol assumption : effects.assumes) {
        frame.assumes.emplace_back(assumption.text());
    }
    return frame;
}

} // namespace lens::ide
