#include "frames/spec/chain.h"

#include "library/lookup.h"
#include "model/core/words.h"

#include <algorithm>

namespace lens::frames {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

void append(const model::Program& program, Chain& chain, const model::Member& step) {
    chain.type = model::result_type(program, *step.feature, chain.type);
    chain.steps.push_back(step);
}

/// AutoProof's `x.old_` is `old x`.
bool is_old_call(Node call) {
    return call[Slot::target] && call.symbol() == model::words().old;
}

std::optional<Chain> bracket_on_current(const Context& context, Node bracket) {
    Chain chain = chain_at(context, ir::current);
    const model::Member member =
        model::find_operator(context.program, chain.type, Symbol("[]"), bracket[Slot::arguments].size());
    if (member.feature == nullptr) {
        return std::nullopt;
    }
    append(context.program, chain, member);
    return chain;
}

Chain up_to_first_value(const Context& context, const Chain& chain) {
    Chain start = chain_at(context, chain.root);
    for (const model::Member& step : chain.steps) {
        if (!start.is_current() && is_value(context.program, start.type)) {
            break;
        }
        append(context.program, start, step);
    }
    return start;
}

void collect_mentions(const Context& context, Node node, std::vector<Chain>& found);

/// What the arguments along a chain mention.
void collect_operands(const Context& context, Node node, std::vector<Chain>& found) {
    while (node) {
        collect_mentions(context, node[Slot::arguments], found);
        node = node[Slot::target] ? node[Slot::target] : node[Slot::value];
    }
}

void collect_mentions(const Context& context, Node node, std::vector<Chain>& found) {
    if (const std::optional<Chain> chain = chain_of(context, node)) {
        found.push_back(up_to_first_value(context, *chain));
        collect_operands(context, node, found);
        return;
    }
    if (node.is(Kind::agent) && !node[Slot::target]) {
        collect_mentions(context, node[Slot::name], found);
    }
    for (const Node child : node) {
        if (child != node[Slot::name] && child != node[Slot::type]) {
            collect_mentions(context, child, found);
        }
    }
}

} // namespace

std::vector<Context> synonyms_of(const Context& context) {
    const model::Program& program = context.program;
    std::vector<Context> synonyms;
    for (const model::Declaration& declaration :
         declarations_of(program, context.cls, program.syntax(*context.routine->declaration))) {
        if (const model::Feature* routine = program.feature_of(declaration)) {
            synonyms.push_back({.program = program, .cls = context.cls, .routine = routine});
        }
    }
    return synonyms;
}

bool is_same_feature(const model::Feature& a, const model::Feature& b) {
    return std::ranges::find_first_of(a.seeds, b.seeds) != a.seeds.end();
}

bool starts_with(std::span<const model::Member> whole, std::span<const model::Member> start) {
    const auto same = [](const model::Member& a, const model::Member& b) {
        return is_same_feature(*a.feature, *b.feature);
    };
    return start.size() <= whole.size() && std::ranges::equal(start, whole.first(start.size()), same);
}

bool starts_with(const Chain& whole, const Chain& start) {
    return whole.root == start.root && starts_with(whole.steps, start.steps);
}

bool is_same(const Chain& a, const Chain& b) {
    return a.steps.size() == b.steps.size() && starts_with(a, b);
}

Chain chain_at(const Context& context, ir::Var root) {
    const model::Type current = model::current_type(context.program, context.cls);
    if (root == ir::current) {
        return {.root = root, .steps = {}, .type = current};
    }
    const std::size_t position = static_cast<std::size_t>(root) - 1;
    const bool exists = context.routine != nullptr && position < context.routine->arity();
    return {.root = root,
            .steps = {},
            .type =
                exists ? model::argument_type(context.program, *context.routine, position, current) : model::Type()};
}

std::optional<Chain> chain_named(const Context& context, Symbol name) {
    if (context.routine != nullptr) {
        const std::vector<model::Argument>& arguments = context.routine->signature->arguments;
        const auto found = std::ranges::find(arguments, name, &model::Argument::name);
        if (found != arguments.end()) {
            return chain_at(context, static_cast<ir::Var>(found - arguments.begin() + 1));
        }
    }
    return extended(context.program, chain_at(context, ir::current), name);
}

std::optional<Chain> extended(const model::Program& program, Chain chain, Symbol query) {
    const model::Member member = model::find_member(program, chain.type, query);
    if (member.feature == nullptr || !member.feature->is_query()) {
        return std::nullopt;
    }
    append(program, chain, member);
    return chain;
}

Chain extended(const model::Program& program, Chain start, std::span<const model::Member> steps) {
    for (const model::Member& step : steps) {
        const model::ClassId cls = model::base_class(program, start.type);
        const model::Feature* there = program.feature_by_seed(cls, step.feature->seed());
        append(program, start, there != nullptr ? model::Member{.feature = there, .in_class = cls} : step);
    }
    return start;
}

Chain carried(const Context& context, const Chain& chain) {
    return shortened(context, chain, chain.steps.size());
}

Chain shortened(const Context& context, const Chain& chain, std::size_t length) {
    return extended(context.program, chain_at(context, chain.root), std::span(chain.steps).first(length));
}

std::optional<Chain> chain_of(const Context& context, Node expression) {
    switch (expression.kind()) {
    case Kind::current:
        return chain_at(context, ir::current);
    case Kind::name:
        return chain_named(context, expression.symbol());
    case Kind::old:
    case Kind::parenthesized:
        return chain_of(context, expression[Slot::value]);
    case Kind::bracket:
        return expression[Slot::target].is(Kind::current) ? bracket_on_current(context, expression) : std::nullopt;
    case Kind::call: {
        if (!expression[Slot::target]) {
            return chain_named(context, expression.symbol());
        }
        std::optional<Chain> target = chain_of(context, expression[Slot::target]);
        if (!target || is_old_call(expression)) {
            return target;
        }
        return extended(context.program, std::move(*target), expression.symbol());
    }
    default:
        return std::nullopt;
    }
}

std::vector<Chain> mentions(const Context& context, Node expression) {
    std::vector<Chain> found;
    collect_mentions(context, expression, found);
    return found;
}

bool is_mathematical(const model::Program& program, model::ClassId cls) {
    return library::about<library::Nature>({.program = &program, .cls = cls}) == library::Nature::mathematical;
}

bool is_value(const model::Program& program, model::Type type) {
    if (!type.is_known()) {
        return library::about<library::Nature>({.class_name = type.name()}) == library::Nature::mathematical;
    }
    return model::is_basic(program, type) || is_mathematical(program, model::base_class(program, type));
}

std::string text_of(const Context& context, const Chain& chain, std::string_view separator) {
    std::string text;
    const auto position = static_cast<std::size_t>(chain.root);
    if (position > 0 && context.routine != nullptr && position <= context.routine->arity()) {
        text = context.routine->signature->arguments[position - 1].name.text();
    }
    for (const model::Member& step : chain.steps) {
        text += text.empty() ? "" : separator;
        text += step.feature->name.text();
    }
    return text.empty() ? "Current" : text;
}

} // namespace lens::frames
