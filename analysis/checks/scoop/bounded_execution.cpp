#include "checks/scoop/bounded_execution.h"

#include "base/cancellation.h"
#include "base/memo.h"
#include "checks/core/assignments.h"
#include "library/lookup.h"
#include "model/classes/typing.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace lens::checks::scoop {
namespace {

using model::Feature;
using model::FeatureKind;
using syntax::Slot;

constexpr std::size_t most_steps = 400'000;
constexpr std::size_t steps_between_polls = 1024;
constexpr std::size_t deepest_nesting = 400;
/// A recursion is followed until the routine is this many times on the stack.
constexpr std::ptrdiff_t deepest_recursion = 3;

} // namespace

BoundedExecution::Effort::Effort(BoundedExecution& execution) : execution_(execution) {
    if (++execution_.steps_ % steps_between_polls == 0) {
        poll_cancellation();
    }
    ++execution_.depth_;
}

bool BoundedExecution::Effort::is_too_much() const {
    return execution_.steps_ > most_steps || execution_.depth_ > deepest_nesting;
}

BoundedExecution::BoundedExecution(const frames::Inference& inference, Script& script)
    : inference_(inference), program_(inference.program()), script_(script) {}

void BoundedExecution::run(model::ClassId cls, const Feature& creation_procedure) {
    const Site start{creation_procedure.version(), program_.name_node(*creation_procedure.declaration).range()};
    processors_.push_back({.cls = cls, .created = start});
    holds_.push_back({.resource = {0, Resource::Kind::execution}, .taken = start});
    const ObjectId root = allocate(cls, 0);
    apply(root, creation_procedure, AbstractValues(creation_procedure.arity(), AbstractValue::unknown()));
    for (const Feature* feature : program_.features(cls)) {
        if (!feature->is_query() && feature->clients->everyone && !entered_.contains(feature->version()) &&
            !program_.is_library(feature->declaring_class()) && !program_.is_creation_procedure(cls, *feature)) {
            apply(root, *feature, AbstractValues(feature->arity(), AbstractValue::unknown()));
        }
    }
}

const model::Resolution& BoundedExecution::names_of(const model::Declaration& routine) {
    const auto [found, added] = script_.resolutions.try_emplace(routine.id);
    if (added) {
        found->second = resolve(program_, routine, model::Parts::body);
    }
    return found->second;
}

AbstractValue BoundedExecution::joined(const AbstractValue& a, const AbstractValue& b) {
    if (a == b) {
        return a;
    }
    AbstractValue either = AbstractValue::unknown();
    std::ranges::set_union(a.objects, b.objects, std::back_inserter(either.objects));
    either.identity = either.objects.empty() ? 0 : ++identities_;
    return either;
}

void BoundedExecution::in_doubt(const std::function<void()>& stretch) {
    const std::uint32_t outer = std::exchange(doubt_, ++doubts_);
    stretch();
    doubt_ = outer;
}

ObjectId BoundedExecution::allocate(model::ClassId cls, Processor processor) {
    script_.instantiated.insert(cls);
    objects_.push_back({.cls = cls, .processor = processor, .doubt = doubt_});
    if (is_container(cls)) {
        objects_.back().items.emplace();
    }
    return ObjectId(objects_.size() - 1);
}

AbstractValue BoundedExecution::create(Node creation) {
    const model::Call* made = names().call(creation);
    const std::vector<Node> arguments(creation[Slot::arguments].begin(), creation[Slot::arguments].end());
    Actuals actuals = evaluate_actuals(arguments, made != nullptr ? made->tuple_from : model::no_position);
    const model::ClassId cls = made != nullptr ? base_class(program_, made->target) : model::no_class;
    if (cls == model::no_class) {
        return AbstractValue::unknown();
    }
    const bool is_separate = made->target.is_separate() || names().type_of(creation[Slot::target]).is_separate();
    const bool gets_objects =
        std::ranges::any_of(actuals.values, [](const AbstractValue& one) { return !one.objects.empty(); });
    if (!is_separate && !gets_objects && program_.is_library(cls) && !is_container(cls)) {
        return AbstractValue::unknown();
    }
    Processor processor = objects_[frames_.back().self].processor;
    if (is_separate) {
        processor = Processor(processors_.size());
        processors_.push_back(
            {.cls = cls, .created = site_of(creation), .passive = creation.has(syntax::Flag::passive)});
    }
    const AbstractValue object = AbstractValue::of_object(allocate(cls, processor));
    if (made->feature != nullptr) {
        actuals.create = true;
        call(object, *made->feature, actuals, creation);
    }
    return object;
}

AbstractValue BoundedExecution::read(ObjectId object, const Feature& attribute) {
    AbstractValue value = objects_[object].fields[attribute.field];
    // What other tasks may change must not decide a test, since only one order of the tasks is run.
    if (!value.open && assignments_to(inference_, objects_[object].cls, attribute.field).after_creation) {
        value.open = true;
        value.number = 0;
    }
    return value;
}

void BoundedExecution::store(const Object& object, AbstractValue& place, const AbstractValue& value) {
    place = object.doubt >= doubt_ ? value : joined(place, value);
}

AbstractValue BoundedExecution::call(const AbstractValue& target, const Feature& feature, const Actuals& actuals,
                                     Node at) {
    frames_.back().at = at;
    if (target.objects.size() == 1) {
        return deliver(target.objects.front(), feature, actuals, target.identity);
    }
    std::optional<AbstractValue> result;
    for (const ObjectId object : target.objects) {
        in_doubt([&] {
            const AbstractValue one = deliver(object, feature, actuals, target.identity);
            result = joined(result.value_or(one), one);
        });
    }
    return result.value_or(AbstractValue::unknown());
}

bool BoundedExecution::is_running_on(Processor processor) const {
    return std::ranges::count(holds_, Resource{processor, Resource::Kind::execution}, &Hold::resource) > 0;
}

bool BoundedExecution::controls(const AbstractValue& value) const {
    const auto is_held = [&](ObjectId object) {
        return std::ranges::any_of(holds_, [&](const Hold& hold) {
            return hold.resource.processor == objects_[object].processor &&
                   (hold.sure || hold.identity == value.identity);
        });
    };
    return !value.objects.empty() && std::ranges::all_of(value.objects, is_held);
}

AbstractValue BoundedExecution::deliver(ObjectId target, const Feature& feature, const Actuals& actuals,
                                        std::uint32_t identity) {
    const Processor processor = objects_[target].processor;
    if (is_running_on(processor)) {
        return apply(target, feature, actuals.values);
    }
    const Hold running{.resource = {processor, Resource::Kind::execution},
                       .frame = frames_.size() - 1,
                       .taken = site_of(frames_.back().at)};
    if (!feature.is_query() && !actuals.pass_locks && !processors_[processor].passive) {
        start_task(target, feature, actuals.values, running);
        return {};
    }
    // The caller waits, and lends the callee all that it holds.
    const std::vector<Hold> before = holds_;
    if (!actuals.create) {
        await(running, identity);
    }
    holds_.push_back(running);
    AbstractValue result = apply(target, feature, actuals.values);
    holds_ = before;
    return result;
}

void BoundedExecution::start_task(ObjectId target, const Feature& feature, const AbstractValues& arguments,
                                  const Hold& running) {
    const Processor processor = running.resource.processor;
    tasks_.push_back({.parent = task_, .processor = processor, .started = ++now_});
    const TaskId parent = std::exchange(task_, TaskId(tasks_.size() - 1));
    unjoined_[{parent, processor}].push_back(task_);
    std::vector<Hold> callers = std::exchange(holds_, {running});
    apply(target, feature, arguments);
    holds_ = std::move(callers);
    task_ = parent;
}

void BoundedExecution::await(const Hold& running, std::uint32_t identity) {
    const Processor processor = running.resource.processor;
    for (Hold& hold : holds_) {
        if (hold.resource.processor == processor && hold.wait) {
            waits_[*hold.wait].blocks = true;
            hold.sure = hold.sure || hold.identity == identity;
        }
    }
    const std::size_t wait = note_wait(running.resource, running.taken, holds_.size());
    waits_[wait].blocks = true;
    for (const TaskId earlier : std::exchange(unjoined_[{task_, processor}], {})) {
        tasks_[earlier].joined = ++now_;
    }
}

AbstractValue BoundedExecution::apply(ObjectId target, const Feature& feature, const AbstractValues& arguments) {
    const Object& object = objects_[target];
    if (object.closure) {
        using Does = library::Intrinsic::Does;
        const auto intrinsic = library::about<library::Intrinsic>(program_, feature);
        const bool calls = intrinsic && (intrinsic->does == Does::agent_call || intrinsic->does == Does::agent_item ||
                                         intrinsic->does == Does::agent_apply);
        return calls ? call_agent(target, arguments.empty() ? AbstractValue() : arguments.front())
                     : AbstractValue::unknown();
    }
    const Feature* version = program_.feature_by_seed(object.cls, feature.seed());
    version = version != nullptr ? version : &feature;
    if (object.items) {
        return query_container(target, feature, arguments);
    }
    if (version->is_attribute()) {
        return read(target, *version);
    }
    const model::Declaration& routine = *version->declaration;
    if (version->kind != FeatureKind::once) {
        return enter(routine, names_of(routine).root(), target, arguments);
    }
    const Node keys = names_of(routine).root()[Slot::keys];
    const bool is_shared =
        std::any_of(keys.begin(), keys.end(), [](Node key) { return Symbol::upper(key.value()).text() == "PROCESS"; });
    const auto [place, added] =
        once_results_.try_emplace({routine.id, is_shared ? 0 : object.processor}, AbstractValue::unknown());
    if (added) {
        place->second = enter(routine, names_of(routine).root(), target, arguments);
    }
    return place->second;
}

AbstractValue BoundedExecution::enter(const model::Declaration& routine, Node text, ObjectId self,
                                      const AbstractValues& arguments) {
    const Node body = text[Slot::body];
    const bool is_constant = bool(text[Slot::value]);
    if ((!is_constant && !body.is(syntax::Kind::do_body) && !body.is(syntax::Kind::once_body)) ||
        std::ranges::count(frames_, &routine, &Frame::routine) >= deepest_recursion) {
        return AbstractValue::unknown();
    }
    entered_.insert(routine.id);
    const model::Resolution& names = names_of(routine);
    Frame& frame = frames_.emplace_back(Frame{&routine, &names, self, AbstractValues(names.variables().size()), text});
    std::vector<std::pair<AbstractValue, Node>> separate;
    const model::Variable* result = nullptr;
    for (const model::Variable& variable : names.variables()) {
        if (variable.owner == text && variable.kind == model::VariableKind::argument) {
            AbstractValue& value = frame.variables[variable.index];
            value = variable.position < arguments.size() ? arguments[variable.position] : AbstractValue::unknown();
            if (variable.type.is_separate()) {
                separate.emplace_back(value, variable.node);
            }
        } else if (variable.owner == text && variable.kind == model::VariableKind::result) {
            result = &variable;
        }
    }
    const std::size_t held = holds_.size();
    reserve(separate);
    execute_all(body);
    holds_.resize(held);
    AbstractValue value = is_constant         ? evaluate(text[Slot::value])
                          : result != nullptr ? frame.variables[result->index]
                                              : AbstractValue();
    frames_.pop_back();
    return value;
}

/// They are taken at once, so none of them is held while another is waited for.
void BoundedExecution::reserve(std::span<const std::pair<AbstractValue, Node>> objects) {
    const std::size_t before = holds_.size();
    for (const auto& [value, node] : objects) {
        if (controls(value)) {
            continue;
        }
        for (const ObjectId object : value.objects) {
            if (controls(AbstractValue::of_object(object))) {
                continue;
            }
            const Resource wanted{objects_[object].processor, Resource::Kind::reservation};
            frames_.back().at = node;
            holds_.push_back({.resource = wanted,
                              .sure = value.objects.size() == 1,
                              .identity = value.identity,
                              .frame = frames_.size() - 1,
                              .taken = site_of(node),
                              .wait = note_wait(wanted, site_of(node), before)});
        }
    }
}

std::size_t BoundedExecution::note_wait(Resource wanted, Site site, std::size_t holds) {
    const auto key_of = [](Resource resource, const Site& place) {
        return key_from(resource.processor, resource.kind, place.routine, place.range.start);
    };
    Wait wait{.task = task_, .first = ++now_, .wanted = wanted, .site = site};
    Fingerprint key = key_of(wanted, site);
    for (const Hold& hold : std::span(holds_).first(holds)) {
        const Frame& holder = frames_[hold.frame];
        const Site asking =
            hold.resource.kind == Resource::Kind::execution ? site : Site{holder.routine->id, holder.at.range()};
        wait.held.push_back({.resource = hold.resource, .sure = hold.sure, .taken = hold.taken, .asking = asking});
        key = key_from(key, key_of(hold.resource, asking), hold.sure);
    }
    kinds_of_wait_.insert(key);
    const auto [found, added] = known_waits_.try_emplace(combine(key, task_), waits_.size());
    if (added) {
        waits_.push_back(std::move(wait));
    }
    waits_[found->second].last = now_;
    return found->second;
}

} // namespace lens::checks::scoop
