// The code for the kernel's intrinsic and built-in features. library/table.cpp says which feature does what.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "library/lookup.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::ir {
namespace {

using library::BuiltIn;
using library::Intrinsic;
using library::Role;
using model::Kernel;
using Does = Intrinsic::Does;
using Items = Intrinsic::Items;
using Size = Intrinsic::Size;
using Operand = std::span<const Var>;

void load(Lowering& l, Var object, const Field& field, Var to) {
    l.out.emit(Load{.to = l.somewhere(to), .object = object, .field = field});
}

void store(Lowering& l, Var object, const Field& field, Var from) {
    l.out.emit(Store{.object = object, .from = from, .field = field});
}

void resize(Lowering& l, Var special, Size size) {
    if (size == Size::kept) {
        return;
    }
    const Var scalar = l.constant(Set::To::some_scalar);
    store(l, special, special_count(), scalar);
    if (size == Size::count_and_capacity) {
        store(l, special, special_capacity(), scalar);
    }
}

void update(Lowering& l, Intrinsic rule, Operand operands) {
    const Var special = operands[0];
    const Var argument = operands[std::min<std::size_t>(1, operands.size() - 1)];
    if (rule.size == Size::count) {
        l.load(special, special_count());
    }
    if (rule.items == Items::from_value) {
        store(l, special, special_items(), argument);
    } else if (rule.items == Items::cleared) {
        store(l, special, special_items(), l.constant(Set::To::nothing));
    } else if (rule.items != Items::kept) {
        store(l, special, special_items(),
              l.load(rule.items == Items::from_other ? argument : special, special_items()));
    }
    resize(l, special, rule.size);
}

void resized_area(Lowering& l, Does does, Operand operands, Var to) {
    const Var area = l.out.temporary();
    const JumpTarget done = l.out.place();
    if (does == Does::aliased_resized) {
        const JumpTarget moved = l.out.place();
        l.maybe(moved);
        l.copy(area, operands[0]);
        l.out.jump(done);
        l.out.arrive(moved);
    }
    l.out.emit(Create{.to = area, .type = {.named = l.kernel(Kernel::special)}});
    l.load(operands[0], special_count());
    store(l, area, special_items(), l.load(operands[0], special_items()));
    l.out.arrive(done);
    resize(l, area, Size::count_and_capacity);
    if (operands.size() == 3) {
        store(l, area, special_items(), operands[1]);
    }
    l.copy(to, area);
}

std::optional<Field> attribute_in_role(const Lowering& l, Kernel cls, Role role) {
    const model::Feature* feature = library::feature_in_role(l.program, l.kernel(cls), role);
    if (feature == nullptr || !feature->is_attribute()) {
        return std::nullopt;
    }
    return attribute_field(l.program, feature->field);
}

/// `call` and `apply` on a function keep its result in `last_result`.
void run_agent(Lowering& l, ClassId declaring, Var agent, Var tuple) {
    const std::optional<Field> last_result = attribute_in_role(l, Kernel::function, Role::last_result);
    if (declaring == l.kernel(Kernel::procedure) || !last_result) {
        l.out.emit(CallAgent{.to = no_var, .agent = agent, .tuple = tuple});
        return;
    }
    const Var value = l.out.temporary();
    l.out.emit(CallAgent{.to = value, .agent = agent, .tuple = tuple});
    const JumpTarget done = l.out.place();
    if (declaring == l.kernel(Kernel::routine)) {
        l.out.branch({.test = Branch::Test::conforms, .a = agent, .type = l.kernel(Kernel::function)}, done);
    }
    store(l, agent, *last_result, value);
    l.out.arrive(done);
}

/// The index is not tracked, so any one of the items may get the value.
void put_in_tuple(Lowering& l, Var tuple, Var value) {
    for (unsigned position = 1; position <= last_position_apart + 1; ++position) {
        const JumpTarget next = l.out.place();
        l.maybe(next);
        store(l, tuple, tuple_item(position), value);
        l.out.arrive(next);
    }
}

void lower_intrinsic(Lowering& l, Intrinsic intrinsic, ClassId declaring, Operand operands, Var to) {
    switch (intrinsic.does) {
    case Does::update:
        return update(l, intrinsic, operands);
    case Does::item:
        return load(l, operands[0], special_items(), to);
    case Does::count:
        return load(l, operands[0], special_count(), to);
    case Does::capacity:
        return load(l, operands[0], special_capacity(), to);
    case Does::scalar:
    case Does::address:
        return l.set(to, Set::To::some_scalar);
    case Does::resized:
    case Does::aliased_resized:
        return resized_area(l, intrinsic.does, operands, to);
    case Does::tuple_item:
        return load(l, operands[0], any_field(), to);
    case Does::tuple_put:
        return put_in_tuple(l, operands[0], operands[1]);
    case Does::agent_item:
        return l.out.emit(CallAgent{.to = l.somewhere(to), .agent = operands[0], .tuple = operands[1]});
    case Does::agent_call:
        return run_agent(l, declaring, operands[0], operands[1]);
    case Does::agent_apply: {
        const std::optional<Field> kept = attribute_in_role(l, Kernel::routine, Role::operands);
        return run_agent(l, declaring, operands[0], kept ? l.load(operands[0], *kept) : l.constant(Set::To::nothing));
    }
    case Does::agent_target:
        return load(l, operands[0], closed_operand(0), to);
    case Does::agent_set_target:
        l.unknown(no_var, Unknown::Effect::reads, {}, "`set_target` leaves the copies of an agent alone");
        return store(l, operands[0], closed_operand(0), operands[1]);
    }
}

void twin(Lowering& l, BuiltIn which, Var original, Var to) {
    const ClassOf cls = l.class_of_current();
    const model::Feature* copy = l.program.feature_of_any(cls.named, Symbol("copy"));
    l.out.emit(Create{.to = to, .type = cls});
    if (which == BuiltIn::twin && copy != nullptr) {
        call_exactly(l, *copy, cls, {to, original});
    } else {
        l.out.emit(CopyFields{.object = to, .from = original, .type = cls});
    }
}

void deep_twin(Lowering& l, Var original, Var to) {
    l.unknown(no_var, Unknown::Effect::reads, {&original, 1}, "");
    l.unknown(to, Unknown::Effect::reads, {}, "");
}

bool pure_function(Lowering& l, const model::Declaration& feature, Var to) {
    if (!feature.signature.has_result) {
        return false;
    }
    const model::Type type =
        model::seen_from(l.program, feature.signature.result, model::current_type(l.program, feature.owner));
    if (!type.is(model::TypeKind::class_type)) {
        return false;
    }
    new_value(l, type, to);
    return true;
}

} // namespace

bool inline_intrinsic(Lowering& l, const model::Declaration& feature, Operand operands, Var to) {
    const std::optional<Intrinsic> intrinsic = library::about<Intrinsic>(l.program, feature);
    // Some kernels keep the target of an agent in an attribute.
    if (!intrinsic || (intrinsic->does == Does::agent_target && feature.kind == model::FeatureKind::attribute)) {
        return false;
    }
    const Scratch scratch(l.out);
    lower_intrinsic(l, *intrinsic, feature.owner, operands, to);
    return true;
}

bool lower_built_in(Lowering& l, const model::Declaration& feature, Operand operands, Var to) {
    const Scratch scratch(l.out);
    const std::optional<BuiltIn> built_in = library::about<BuiltIn>(l.program, feature);
    if (!built_in) {
        return (l.program.is_basic(feature.owner) || l.program.is_embedded(feature.owner)) &&
               pure_function(l, feature, to);
    }
    switch (*built_in) {
    case BuiltIn::twin:
    case BuiltIn::standard_twin:
        twin(l, *built_in, operands[0], to);
        break;
    case BuiltIn::deep_twin:
        deep_twin(l, operands[0], to);
        break;
    case BuiltIn::copy:
        l.out.emit(CopyFields{.object = operands[0], .from = operands[1], .type = l.class_of_current()});
        break;
    case BuiltIn::deep_copy: {
        const Var duplicate = l.out.temporary();
        deep_twin(l, operands[1], duplicate);
        l.out.emit(CopyFields{.object = operands[0], .from = duplicate, .type = l.class_of_current()});
        break;
    }
    case BuiltIn::boxed_item:
        load(l, operands[0], boxed_item(), to);
        break;
    case BuiltIn::set_boxed_item:
        store(l, operands[0], boxed_item(), operands[1]);
        break;
    case BuiltIn::equal:
        for (const Var object : operands) {
            l.load(object, any_field());
        }
        l.set(to, Set::To::some_scalar);
        break;
    case BuiltIn::deep_equal:
        l.unknown(no_var, Unknown::Effect::reads, operands, "");
        l.set(to, Set::To::some_scalar);
        break;
    case BuiltIn::out:
        l.load(operands[0], any_field());
        new_string(l, l.kernel(Kernel::string), to);
        break;
    case BuiltIn::default_value:
        break;
    case BuiltIn::pure:
        return pure_function(l, feature, to);
    }
    return true;
}

} // namespace lens::ir
