#include "checks/scoop/bounded_execution.h"

#include <algorithm>
#include <utility>

namespace lens::checks::scoop {
namespace {

using syntax::Kind;
using syntax::Slot;

/// A loop that brings nothing new for this many turns is no longer followed turn by turn.
constexpr int most_idle_turns = 3;
/// Enough for a ring to have a first, a middle and a last member.
constexpr int doubtful_turns = 3;

} // namespace

void BoundedExecution::execute_all(Node instructions) {
    for (const Node instruction : instructions) {
        execute(instruction);
    }
}

void BoundedExecution::execute(Node instruction) {
    const Effort effort(*this);
    if (effort.is_too_much()) {
        return;
    }
    switch (instruction.kind()) {
    case Kind::assignment:
    case Kind::assignment_attempt:
        return assign(instruction[Slot::target], evaluate(instruction[Slot::value]));
    case Kind::creation:
        return assign(instruction[Slot::target], create(instruction));
    case Kind::assigner_call: {
        const Node query = instruction[Slot::target];
        std::vector<Node> arguments{instruction[Slot::value]};
        arguments.insert(arguments.end(), query[Slot::arguments].begin(), query[Slot::arguments].end());
        evaluate_call(instruction, query.is(Kind::bracket) || query.is(Kind::call) ? query[Slot::target] : Node(),
                      arguments);
        return;
    }
    case Kind::conditional:
    case Kind::inspect:
        return choose(instruction, 0, evaluate(instruction[Slot::value]), [&](Node body) { execute_all(body); });
    case Kind::loop:
        return instruction[Slot::iteration] ? iterate(instruction) : repeat(instruction);
    case Kind::check:
        // The object tests of its assertions bind names for the body.
        for (const Node assertion : instruction[Slot::body] ? instruction[Slot::assertions] : Node()) {
            evaluate(assertion[Slot::value]);
        }
        return execute_all(instruction[Slot::body]);
    case Kind::separate_block:
        return separate_block(instruction);
    default:
        evaluate(instruction);
    }
}

void BoundedExecution::assign(Node target, const AbstractValue& value) {
    if (const model::Variable* variable = names().variable(target)) {
        frames_.back().variables[variable->index] = value;
        return;
    }
    const model::Call* named = names().call(target);
    Object& self = objects_[frames_.back().self];
    const model::Feature* attribute = named != nullptr && named->feature != nullptr
                                          ? program_.feature_by_seed(self.cls, named->feature->seed())
                                          : nullptr;
    if (attribute != nullptr && attribute->is_attribute()) {
        store(self, self.fields[attribute->field], value);
    }
}

void BoundedExecution::either(const std::function<void()>& one, const std::function<void()>& other) {
    AbstractValues& variables = frames_.back().variables;
    AbstractValues first = variables;
    in_doubt(one);
    std::swap(first, variables);
    in_doubt(other);
    std::ranges::transform(first, variables, variables.begin(),
                           [&](const AbstractValue& a, const AbstractValue& b) { return joined(a, b); });
}

AbstractValue BoundedExecution::matches(Node when, const AbstractValue& inspected) {
    AbstractValue found = inspected.open ? AbstractValue::unknown() : AbstractValue::of_truth(false);
    for (const Node choice : when[Slot::choices]) {
        const AbstractValue low = evaluate(choice.is(Kind::interval) ? choice[Slot::left] : choice);
        const AbstractValue high = choice.is(Kind::interval) ? evaluate(choice[Slot::right]) : low;
        if (inspected.open || low.open || high.open) {
            found = AbstractValue::unknown();
        } else if (low.number <= inspected.number && inspected.number <= high.number) {
            return AbstractValue::of_truth(true);
        }
    }
    return found;
}

void BoundedExecution::choose(Node choice, std::size_t first, const AbstractValue& inspected,
                              const std::function<void(Node)>& take) {
    const Effort effort(*this);
    const Node branches = choice[Slot::branches];
    for (std::size_t position = first; position < branches.size() && !effort.is_too_much(); ++position) {
        const Node branch = branches.child(position);
        const Node outcome = branch[Slot::body] ? branch[Slot::body] : branch[Slot::value];
        const AbstractValue test =
            branch.is(Kind::when) ? matches(branch, inspected) : evaluate(branch[Slot::condition]);
        if (test.is_true()) {
            return take(outcome);
        }
        if (test.open) {
            return either([&] { take(outcome); }, [&] { choose(choice, position + 1, inspected, take); });
        }
    }
    take(choice[Slot::otherwise]);
}

void BoundedExecution::repeat(Node loop) {
    execute_all(loop[Slot::initialization]);
    for (int turn = 0, idle = 0;; ++turn) {
        const AbstractValue done = evaluate(loop[Slot::condition]);
        if (done.is_true()) {
            return;
        }
        if (done.open || turn >= most_turns || idle >= most_idle_turns) {
            return repeat_in_doubt(loop);
        }
        const std::size_t before = progress();
        execute_all(loop[Slot::body]);
        idle = progress() == before ? idle + 1 : 0;
    }
}

/// A few turns stand for any number. A counter is unknown after the first, so that the last turn is among them.
void BoundedExecution::repeat_in_doubt(Node loop) {
    AbstractValues& variables = frames_.back().variables;
    AbstractValues at_exit = variables;
    in_doubt([&] {
        for (int turn = 0; turn < doubtful_turns; ++turn) {
            const AbstractValues before = variables;
            const std::size_t known = progress();
            execute_all(loop[Slot::body]);
            evaluate(loop[Slot::condition]);
            for (std::size_t i = 0; i < variables.size(); ++i) {
                variables[i] = variables[i].number != before[i].number ? AbstractValue::unknown() : variables[i];
                at_exit[i] = joined(at_exit[i], variables[i]);
            }
            if (progress() == known && variables == before) {
                break;
            }
        }
    });
    variables = std::move(at_exit);
}

void BoundedExecution::iterate(Node loop) {
    const Node iteration = loop[Slot::iteration];
    const model::Iteration* how = names().iteration(iteration);
    const AbstractValue crossed = evaluate(iteration[Slot::value]);
    execute_all(loop[Slot::initialization]);
    if (how == nullptr) {
        return;
    }
    const auto turn = [&](const AbstractValue& item) {
        frames_.back().variables[how->variable] = item;
        if (loop[Slot::condition]) {
            evaluate(loop[Slot::condition]);
            either([&] { execute_all(loop[Slot::body]); }, [] {});
        } else {
            execute_all(loop[Slot::body]);
        }
        evaluate(loop[Slot::value]);
    };
    std::optional<AbstractValue> item;
    for (const ObjectId object : crossed.objects) {
        const std::optional<Items>& items = objects_[object].items;
        if (items && !items->loose && crossed.objects.size() == 1) {
            return for_each_item(object, turn);
        }
        const AbstractValue one = items ? any_item(*items) : AbstractValue::unknown();
        item = joined(item.value_or(one), one);
    }
    frames_.back().variables[how->variable] = item.value_or(AbstractValue::unknown());
    repeat_in_doubt(loop);
    evaluate(loop[Slot::value]);
}

void BoundedExecution::separate_block(Node block) {
    std::vector<std::pair<AbstractValue, Node>> objects;
    for (const Node argument : block[Slot::arguments]) {
        objects.emplace_back(evaluate(argument[Slot::value]), argument);
        assign(argument[Slot::name], objects.back().first);
    }
    const std::size_t held = holds_.size();
    reserve(objects);
    execute_all(block[Slot::body]);
    holds_.resize(held);
}

} // namespace lens::checks::scoop
