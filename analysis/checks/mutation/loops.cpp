#include "checks/mutation/loops.h"

#include "checks/core/location.h"
#include "syntax/tree/walk.h"

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

std::optional<ir::Address> start_of_iteration(const ir::Code& code, ir::Address loop, Node iteration) {
    for (ir::Address at = iteration ? loop : 0; at-- > 0;) {
        const auto* call = std::get_if<ir::Call>(&code.instructions[at]);
        if (call != nullptr && call->to != ir::no_var && code.spans[at].begin == iteration.range().start &&
            code.spans[at].end == iteration.range().end) {
            return at;
        }
    }
    return std::nullopt;
}

bool is_truth_value(const ir::Instruction& instruction) {
    const auto* set = std::get_if<ir::Set>(&instruction);
    return set != nullptr && (set->value == ir::Set::To::truth || set->value == ir::Set::To::falsity);
}

bool sets_exit(const ir::Code& code, const ir::Cfg& cfg, Node condition, ir::Address at) {
    const auto mentions = [&](Symbol name) {
        return any_node(condition, [&](Node node) { return node.is(Kind::name) && node.symbol() == name; });
    };
    if (const auto* store = std::get_if<ir::Store>(&code.instructions[at])) {
        const std::optional<ir::Address> source = cfg.source(store->from, at);
        return mentions(store->field.name) &&
               (store->field.content == ir::Content::object || (source && is_truth_value(code.instructions[*source])));
    }
    const ir::Var to = ir::defined_by(code.instructions[at]);
    if (to == ir::no_var || code.variables[std::size_t(to)].name.empty()) {
        return false;
    }
    const ir::Variable& variable = code.variables[std::size_t(to)];
    const bool is_tested = to == code.result() ? any_node(condition, [](Node node) { return node.is(Kind::result); })
                                               : mentions(variable.name);
    return is_tested && (variable.content == ir::Content::object || is_truth_value(code.instructions[at]));
}

} // namespace

std::vector<LoopSite> loops_of(const model::Program& program, model::FeatureId declaration, const ir::Code& code) {
    std::vector<LoopSite> loops;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const auto* loop = std::get_if<ir::Loop>(&code.instructions[at]);
        const Node node = loop != nullptr ? node_at(program, declaration, code.spans[at]) : Node();
        if (node.is(Kind::loop) || node.is(Kind::quantifier)) {
            loops.push_back({.start = at,
                             .end = loop->end,
                             .node = node,
                             .new_cursor = start_of_iteration(code, at, node[Slot::iteration])});
        }
    }
    return loops;
}

bool goes_on_after(const ir::Code& code, const ir::Cfg& cfg, const LoopSite& loop, ir::Address at) {
    const auto stays = [&](ir::Address from, ir::Address to) {
        return loop.contains(to) && (from == at || !sets_exit(code, cfg, loop.node[Slot::condition], from));
    };
    const auto leads = [&](ir::Address from, ir::Address to) -> bool {
        return cfg.reached({&from, 1}, ir::Cfg::Direction::forward, stays)[to];
    };
    return leads(loop.start, at) && leads(at, loop.start);
}

} // namespace lens::checks
