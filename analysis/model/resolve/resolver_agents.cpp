// Resolving agents: which operands are open, and the type that follows from that.
#include "model/classes/interface.h"
#include "model/resolve/resolver.h"

#include <algorithm>
#include <utility>

namespace lens::model {

using syntax::Kind;
using syntax::Slot;

void Resolver::operands(Node node, const Signature& signature, Type target, OpenOperands& open) {
    const Node actuals = node[Slot::arguments];
    const std::size_t count = actuals ? actuals.size() : signature.arguments.size();
    for (std::size_t position = 0; position < count; ++position) {
        const Node actual = actuals.child(position);
        const Type formal = position < signature.arguments.size()
                                ? seen_from(program_, signature.arguments[position].type, target)
                                : Type();
        if (actual && !actual.is(Kind::placeholder)) {
            source(actual, formal);
            continue;
        }
        open.agent.open.push_back(static_cast<std::uint32_t>(position + 1));
        open.types.push_back(actual[Slot::type] ? type(actual[Slot::type]) : formal);
        entry(actual).type = open.types.back();
    }
}

Type Resolver::agent_type(Node node, OpenOperands open, Type target, std::optional<Type> result) {
    entry(node).extra = static_cast<std::uint32_t>(result_.agents_.size());
    result_.agents_.push_back(std::move(open.agent));
    std::vector<Type> generics{kernel_type(program_, Kernel::tuple, open.types)};
    ClassId id = program_.kernel(Kernel::procedure);
    if (result && *result == boolean_) {
        id = program_.kernel(Kernel::predicate);
    } else if (result) {
        id = program_.kernel(Kernel::function);
        generics.push_back(*result);
    }
    // An old kernel's agent classes also take the type of the target.
    if (program_.syntax(id).header.generics.size() > generics.size()) {
        generics.insert(generics.begin(), target);
    }
    return class_type(program_, id, generics);
}

Type Resolver::call_agent(Node node) {
    static const Signature no_arguments;
    const Node written = node[Slot::target];
    OpenOperands open;
    Type target = current_;
    if (written.is(Kind::placeholder)) {
        target = written[Slot::type] ? type(written[Slot::type]) : current_;
        entry(written).type = target;
        open = {.agent = {.open = {0}}, .types = {target}};
    } else if (written) {
        target = expression(written);
    }
    if (const Variable* variable = written ? nullptr : visible(node.symbol())) {
        mean(node, Meaning::variable, variable->index);
        return agent_type(node, std::move(open), target, variable->type);
    }
    if (const std::optional<Type> item = tuple_label(node, target)) {
        return agent_type(node, std::move(open), target, item);
    }
    Call call = lookup(target, node.symbol(), written ? Binding::qualified : Binding::unqualified);
    if (call.feature == nullptr) {
        unresolved(node, node.symbol(), target);
        operands(node, no_arguments, target, open);
        agent_type(node, std::move(open), target, std::nullopt);
        return kernel_type(program_, Kernel::routine);
    }
    const Node actuals = node[Slot::arguments];
    if (actuals && ends_in_tuple(call, actuals.size()) &&
        std::none_of(actuals.begin(), actuals.end(), [](Node actual) { return actual.is(Kind::placeholder); })) {
        arguments(actuals, call);
    } else {
        operands(node, *call.feature->signature, target, open);
    }
    record(node, call);
    const std::optional<Type> result =
        call.feature->is_query() ? std::optional(result_type(program_, *call.feature, target)) : std::nullopt;
    return agent_type(node, std::move(open), target, result);
}

Type Resolver::inline_agent(Node node) {
    const Node feature = node[Slot::body];
    const Signature signature = read_signature(program_, owner_, feature);
    routine(feature, signature, Parts::all);
    OpenOperands open;
    operands(node, signature, current_, open);
    return agent_type(node, std::move(open), current_,
                      signature.has_result ? std::optional(here(signature.result)) : std::nullopt);
}

} // namespace lens::model
