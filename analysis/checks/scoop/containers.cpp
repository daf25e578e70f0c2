// Library containers do what the table of library features says. Agents are run where they are called.
#include "checks/scoop/bounded_execution.h"
#include "library/lookup.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::checks::scoop {
namespace {

using library::Container;
using syntax::Kind;
using syntax::Slot;

AbstractValue last_index(const Items& items) {
    return items.count.open ? AbstractValue::unknown() : AbstractValue::of_number(items.lower + items.count.number - 1);
}

} // namespace

bool BoundedExecution::is_container(model::ClassId cls) const {
    return cls == program_.kernel(model::Kernel::tuple) ||
           (program_.is_library(cls) && !program_.syntax(cls).header.generics.empty() &&
            (program_.conforms(cls, program_.kernel(model::Kernel::iterable)) ||
             cls == program_.kernel(model::Kernel::special)));
}

AbstractValue BoundedExecution::container_of(const AbstractValues& values) {
    const ObjectId made = allocate(program_.kernel(model::Kernel::tuple), objects_[frames_.back().self].processor);
    Items& items = objects_[made].items.emplace();
    for (const AbstractValue& value : values) {
        items.placed[++items.count.number] = value;
    }
    return AbstractValue::of_object(made);
}

AbstractValue BoundedExecution::any_item(const Items& items) {
    AbstractValue any = items.loose.value_or(AbstractValue::unknown());
    for (const auto& [index, item] : items.placed) {
        any = joined(any, item);
    }
    any.open = true;
    any.number = 0;
    any.identity = ++identities_;
    return any;
}

AbstractValue BoundedExecution::item_at(const Items& items, const AbstractValue& index) {
    const auto found = index.open || items.loose ? items.placed.end() : items.placed.find(index.number);
    return found != items.placed.end() ? found->second : any_item(items);
}

void BoundedExecution::for_each_item(ObjectId container, const std::function<void(const AbstractValue&)>& visit) {
    const Items items = objects_[container].items.value_or(Items());
    for (const auto& [index, item] : items.placed) {
        visit(item);
    }
    if (items.loose) {
        in_doubt([&] { visit(*items.loose); });
    }
}

void BoundedExecution::put_item(ObjectId container, const AbstractValue& item, const AbstractValue& index) {
    Object& object = objects_[container];
    Items& items = object.items ? *object.items : object.items.emplace();
    insertions_ += item.objects.empty() ? 0U : 1U;
    if (index.open || !index.objects.empty()) {
        items.loose = joined(items.loose.value_or(item), item);
        items.count = AbstractValue::unknown();
        return;
    }
    if (const auto [place, added] = items.placed.try_emplace(index.number, item); !added) {
        store(object, place->second, item);
    }
    if (const AbstractValue last = last_index(items);
        !last.open && (index.number > last.number || index.number < items.lower)) {
        store(object, items.count,
              index.number == last.number + 1 ? AbstractValue::of_number(items.count.number + 1)
                                              : AbstractValue::unknown());
    }
}

void BoundedExecution::make_container(ObjectId container, Container does, const AbstractValues& arguments) {
    Object& object = objects_[container];
    Items& items = *object.items;
    const bool from_zero = object.cls == program_.kernel(model::Kernel::special);
    if (does == Container::make_filled && arguments.size() >= 2) {
        const AbstractValue lower = arguments.size() == 3 ? arguments[1] : AbstractValue::of_number(from_zero ? 0 : 1);
        const std::int64_t count = arguments.back().number - (arguments.size() == 3 ? lower.number - 1 : 0);
        items.lower = lower.number;
        items.count = lower.open || arguments.back().open ? AbstractValue::unknown() : AbstractValue::of_number(count);
        for (std::int64_t i = 0; i < std::clamp<std::int64_t>(count, 1, most_turns); ++i) {
            items.placed[items.lower + i] = arguments.front();
        }
    } else {
        items.lower = from_zero ? 0 : 1;
        items.count =
            arguments.size() > 1 || does == Container::make_filled ? AbstractValue::unknown() : AbstractValue();
        if (arguments.size() == 1 && arguments.front().objects.size() == 1) {
            items = objects_[arguments.front().objects.front()].items.value_or(items);
        }
    }
}

void BoundedExecution::update_container(ObjectId container, std::optional<Container> does,
                                        const AbstractValues& arguments) {
    std::optional<Items>& known = objects_[container].items;
    const Items& items = known ? *known : known.emplace();
    if (does == Container::make || does == Container::make_filled) {
        make_container(container, *does, arguments);
    } else if (arguments.size() == 2 && does == Container::put_at) {
        put_item(container, arguments[0], arguments[1]);
    } else if (arguments.size() == 1 && does == Container::extend) {
        const AbstractValue last = last_index(items);
        put_item(container, arguments[0], last.open ? last : AbstractValue::of_number(last.number + 1));
    } else if (does != Container::keeps_items) {
        // Whatever it does, the items may now be anywhere.
        put_item(container, AbstractValue::unknown(), AbstractValue::unknown());
        for (const AbstractValue& argument : arguments) {
            const std::optional<Items>& more =
                objects_[argument.objects.size() == 1 ? argument.objects.front() : 0].items;
            put_item(container, more && does == Container::append ? any_item(*more) : argument,
                     AbstractValue::unknown());
        }
    }
}

AbstractValue BoundedExecution::query_container(ObjectId container, const model::Feature& feature,
                                                const AbstractValues& arguments) {
    const std::optional<Container> does = library::about<Container>(program_, feature);
    if (does == Container::iterate && !arguments.empty()) {
        for (const ObjectId agent : arguments.front().objects) {
            for_each_item(container, [&](const AbstractValue& item) { call_agent(agent, container_of({item})); });
        }
        return AbstractValue::unknown();
    }
    if (!feature.is_query()) {
        update_container(container, does, arguments);
        return {};
    }
    const std::optional<Items>& known = objects_[container].items;
    if (!known) {
        return AbstractValue::unknown();
    }
    // Another task may fill or empty a separate container at any time.
    const bool is_shared = processors_[objects_[container].processor].cls == objects_[container].cls;
    if ((does == Container::count || does == Container::upper || does == Container::lower) && !is_shared) {
        return does == Container::count   ? known->count
               : does == Container::upper ? last_index(*known)
                                          : AbstractValue::of_number(known->lower);
    }
    if (does == Container::item_at && arguments.size() == 1) {
        return item_at(*known, arguments.front());
    }
    if (does == Container::first || does == Container::last) {
        return item_at(*known, does == Container::first ? AbstractValue::of_number(known->lower) : last_index(*known));
    }
    return is_basic(program_, feature.signature->result) ? AbstractValue::unknown() : any_item(*known);
}

AbstractValue BoundedExecution::make_agent(Node agent) {
    Closure closure{.text = frames_.back().routine, .node = agent};
    const model::Variable* variable = names().variable(agent);
    closure.operands.push_back(variable != nullptr   ? frames_.back().variables[variable->index]
                               : agent[Slot::target] ? evaluate(agent[Slot::target])
                                                     : AbstractValue::of_object(frames_.back().self));
    for (const Node argument : agent[Slot::arguments]) {
        closure.operands.push_back(evaluate(argument));
    }
    // An agent on a separate target lives on the processor of that target.
    const AbstractValue& target = closure.operands.front();
    const ObjectId home = target.objects.size() == 1 ? target.objects.front() : frames_.back().self;
    const ObjectId made = allocate(model::no_class, objects_[home].processor);
    objects_[made].closure = std::move(closure);
    return AbstractValue::of_object(made);
}

AbstractValue BoundedExecution::call_agent(ObjectId agent, const AbstractValue& tuple) {
    const Effort effort(*this);
    const std::optional<Closure>& closure = objects_[agent].closure;
    const model::Agent* shape = closure ? names_of(*closure->text).agent(closure->node) : nullptr;
    if (!closure || shape == nullptr || effort.is_too_much()) {
        return AbstractValue::unknown();
    }
    AbstractValues operands = closure->operands;
    const std::optional<Items>& given = objects_[tuple.objects.size() == 1 ? tuple.objects.front() : 0].items;
    for (std::size_t i = 0; i < shape->open.size(); ++i) {
        operands.resize(std::max<std::size_t>(operands.size(), shape->open[i] + 1), AbstractValue::unknown());
        operands[shape->open[i]] =
            given ? item_at(*given, AbstractValue::of_number(std::int64_t(i) + 1)) : AbstractValue::unknown();
    }
    const AbstractValue target = operands.front();
    operands.erase(operands.begin());
    if (closure->node.is(Kind::inline_agent) && target.objects.size() == 1) {
        return enter(*closure->text, closure->node[Slot::body], target.objects.front(), operands);
    }
    const model::Call* callee = names_of(*closure->text).call(closure->node);
    return callee != nullptr && callee->feature != nullptr
               ? call(target, *callee->feature, {.values = operands}, frames_.back().at)
               : AbstractValue::unknown();
}

} // namespace lens::checks::scoop
