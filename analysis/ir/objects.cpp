// New objects: creation, copies of expanded values, manifest strings, arrays and tuples.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "library/lookup.h"
#include "model/classes/redeclarations.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::ir {
namespace {

using model::Kernel;
using model::Type;
using model::TypeKind;

/// Expanded types cannot contain each other in a cycle, but broken text may say that they do.
constexpr int deepest_expansion = 4;

/// Calls `visit` with the field and the type of each attribute that holds an expanded object.
template <typename Visit> void for_each_subobject(const Lowering& l, Type type, const Visit& visit) {
    for (const model::Feature* attribute : l.program.attributes(class_held(type))) {
        const Type declared = attribute->signature->result;
        const Type actual = declared.is_closed() ? declared : model::result_type(l.program, *attribute, type);
        if (is_copied(l.program, actual)) {
            visit(attribute_field(l.program, attribute->field), actual);
        }
    }
}

/// The class's version of a feature of ANY, unless that is ANY's own.
const model::Feature* redefinition(const Lowering& l, ClassId cls, Symbol name) {
    const model::Feature* feature = l.program.feature_of_any(cls, name);
    return feature != nullptr && feature->declaring_class() != l.kernel(Kernel::any) ? feature : nullptr;
}

/// It has the standard `copy`, and no subobject that might have another.
bool is_plain(const Lowering& l, Type type) {
    static const Symbol copy("copy");
    bool plain = l.program.is_expanded(type.class_id()) && redefinition(l, type.class_id(), copy) == nullptr;
    for_each_subobject(l, type, [&](const Field& /*field*/, Type /*inner*/) { plain = false; });
    return plain;
}

void create_default(Lowering& l, Type type, Var object, int depth);

void create_subobjects(Lowering& l, Type type, Var object, int depth) {
    if (depth == deepest_expansion) {
        return;
    }
    for_each_subobject(l, type, [&](const Field& field, Type inner) {
        const Scratch scratch(l.out);
        const Var part = l.out.temporary();
        create_default(l, inner, part, depth + 1);
        l.out.emit(Store{.object = object, .from = part, .field = field});
    });
}

void create_default(Lowering& l, Type type, Var object, int depth) {
    static const Symbol default_create("default_create");
    const ClassOf cls{.named = type.class_id()};
    l.out.emit(Create{.to = object, .type = cls});
    create_subobjects(l, type, object, depth);
    if (const model::Feature* procedure = redefinition(l, cls.named, default_create)) {
        call_exactly(l, *procedure, cls, {object});
    }
}

void clone(Lowering& l, Var original, Type type, Var object, int depth) {
    static const Symbol copy("copy");
    const ClassOf cls{.named = type.class_id()};
    l.out.emit(Create{.to = object, .type = cls});
    if (const model::Feature* procedure = redefinition(l, cls.named, copy)) {
        create_subobjects(l, type, object, depth);
        call_exactly(l, *procedure, cls, {object, original});
        return;
    }
    l.out.emit(CopyFields{.object = object, .from = original, .type = cls});
    if (depth == deepest_expansion) {
        return;
    }
    for_each_subobject(l, type, [&](const Field& field, Type inner) {
        // `CopyFields` has copied what is declared expanded, field by field.
        if (field.holds == inner.class_id() && is_plain(l, inner)) {
            return;
        }
        const Scratch scratch(l.out);
        const Var source = l.load(original, field);
        const Var part = l.out.temporary();
        clone(l, source, inner, part, depth + 1);
        l.out.emit(Store{.object = object, .from = part, .field = field});
    });
}

/// What a creation makes on an heir's object, which may have redeclared the target or the anchor.
ClassOf created_class(const Lowering& l, Node creation, const model::Call& call) {
    const Type declared = call.declared;
    ClassOf cls{.named = call.in_class};
    const model::Call* attribute = creation[Slot::type] ? nullptr : l.names().call(creation[Slot::target]);
    const model::Feature* anchor = attribute != nullptr ? attribute->feature : nullptr;
    if (anchor == nullptr && declared.is(TypeKind::like_feature) && declared.generics().empty()) {
        anchor = l.program.feature_named(declared.class_id(), declared.name());
    }
    if (anchor != nullptr) {
        cls.kind = ClassOf::Kind::anchor;
        cls.anchor = anchor->seed();
    } else if (declared.is(TypeKind::like_current)) {
        cls = l.class_of_current();
    } else if (declared.is(TypeKind::like_feature) || call.target.is(TypeKind::formal)) {
        cls.kind = ClassOf::Kind::descendant;
    }
    return cls;
}

/// Whichever creation comes first runs the procedure, and all of them give that object.
void create_once(Lowering& l, const model::Call& call, const Vars& operands) {
    load_shared(l, once_slot(l.program, call.feature->version()), operands[0]);
    const JumpTarget done = l.out.place();
    l.maybe(done);
    call_exactly(l, *call.feature, {.named = call.in_class}, operands);
    l.out.arrive(done);
}

/// An object of `cls` with an `area`, which `fill` is given. Its bounds need no store, as they are some scalars anyway.
template <typename Fill> void new_sequence(Lowering& l, ClassId cls, Var to, const Fill& fill) {
    const Scratch scratch(l.out);
    const Var object = Builder::is_temporary(to) ? to : l.out.temporary();
    const Var special = l.out.temporary();
    l.out.emit(Create{.to = special, .type = {.named = l.kernel(Kernel::special)}});
    fill(special);
    l.out.emit(Create{.to = object, .type = {.named = cls}});
    const model::Feature* area = library::feature_in_role(l.program, cls, library::Role::area);
    if (area != nullptr && area->is_attribute()) {
        l.out.emit(Store{.object = object, .from = special, .field = attribute_field(l.program, area->field)});
    }
    l.copy(to, object);
}

bool has_only_scalars(const Lowering& l, ClassId cls) {
    return cls != model::no_class && cls != l.kernel(Kernel::any) && !l.program.is_deferred(cls) &&
           std::ranges::all_of(fields_of(l.program, cls),
                               [](const Field& field) { return field.content == Content::scalar; });
}

/// Generic code does not copy the expanded objects that it is given, so one that comes out of it may stand for several.
bool may_stand_for_copies(const Lowering& l, Node expression) {
    if (expression.is(Kind::parenthesized)) {
        return may_stand_for_copies(l, expression[Slot::value]);
    }
    if (!is_copied(l.program, l.names().type_of(expression))) {
        return false;
    }
    if (const model::Variable* variable = l.names().variable(expression)) {
        return variable->kind == model::VariableKind::iteration_item;
    }
    const model::Call* call = l.names().call(expression);
    if (call == nullptr || call->feature == nullptr) {
        return l.names().label(expression).has_value();
    }
    const model::Type own = model::current_type(l.program, call->feature->declaring_class());
    return model::seen_from(l.program, call->feature->signature->result, own).is(model::TypeKind::formal) ||
           may_stand_for_copies(l, expression[Slot::target]);
}

} // namespace

bool changes_one_copy(const Lowering& l, Node target, const model::Call& call) {
    if (!target || call.feature == nullptr || call.feature->is_query() || call.binding != model::Binding::qualified) {
        return false;
    }
    if (is_copied(l.program, call.target)) {
        return may_stand_for_copies(l, target);
    }
    return call.feature->declaring_class() != l.kernel(model::Kernel::any) &&
           model::has_expanded_descendant(l.program, call.in_class);
}

void create(Lowering& l, const model::Call& call, ClassOf type, const Vars& operands) {
    const Var object = operands[0];
    if (l.is_scalar(call.target)) {
        l.set(object, Set::To::some_scalar);
        return;
    }
    if (call.feature != nullptr && is_once_creator(l.program, *call.feature->declaration)) {
        create_once(l, call, operands);
        return;
    }
    l.out.emit(Create{.to = object, .type = type});
    create_subobjects(l, call.target, object, 0);
    if (call.feature == nullptr) {
        return;
    }
    const bool does_nothing = type.kind == ClassOf::Kind::named && operands.size() == 1 &&
                              call.feature->declaring_class() == l.kernel(Kernel::any);
    if (!does_nothing) {
        call_exactly(l, *call.feature, type, operands);
    }
}

void lower_creation(Lowering& l, Node creation, Var to) {
    const Scratch scratch(l.out);
    const model::Call* call = l.names().call(creation);
    Vars operands{to};
    add_arguments(l, creation, call, operands);
    if (call != nullptr && call->in_class != model::no_class) {
        create(l, *call, created_class(l, creation, *call), operands);
    } else {
        l.out.emit(Create{.to = to, .type = {.kind = ClassOf::Kind::descendant}});
    }
    if (call == nullptr || call->feature == nullptr) {
        call_unresolved(l, creation, operands, Unknown::Effect::changes, no_var);
    }
    std::size_t operand = 0;
    for (const Node actual : creation[Slot::arguments]) {
        give_away(l, actual, call != nullptr ? call->feature : nullptr, ++operand);
    }
}

void create_default(Lowering& l, Type type, Var to) {
    create_default(l, type, to, 0);
}

void clone(Lowering& l, Var original, Type type, Var to) {
    const Scratch scratch(l.out);
    const Var object = Builder::is_temporary(to) && to != original ? to : l.out.temporary();
    clone(l, original, type, object, 0);
    l.copy(to, object);
}

void new_string(Lowering& l, ClassId cls, Var to) {
    if (to != no_var) {
        new_sequence(l, cls, to, [](Var /*area*/) {});
    }
}

void new_array(Lowering& l, ClassId cls, Node items, Var to) {
    new_sequence(l, cls, to, [&](Var area) {
        for (const Node item : items) {
            const Scratch scratch(l.out);
            if (l.is_scalar(item) && l.names().conversion(item) == nullptr) {
                compute(l, item, no_var);
                give_away(l, item);
            } else {
                l.out.emit(Store{.object = area, .from = attached_value(l, item), .field = special_items()});
            }
        }
    });
}

void new_tuple(Lowering& l, std::span<const Var> items, Var to) {
    if (to == no_var) {
        return;
    }
    const Scratch scratch(l.out);
    const Var tuple = Builder::is_temporary(to) ? to : l.out.temporary();
    l.out.emit(Create{.to = tuple, .type = {.named = l.kernel(Kernel::tuple)}});
    unsigned position = 0;
    for (const Var item : items) {
        l.out.emit(Store{.object = tuple, .from = item, .field = tuple_item(++position)});
    }
    l.copy(to, tuple);
}

void new_value(Lowering& l, Type type, Var to) {
    const ClassId cls = class_held(type);
    if (to == no_var || l.is_scalar(type)) {
        l.set(to, Set::To::some_scalar);
    } else if (cls == l.kernel(Kernel::string) || cls == l.kernel(Kernel::string_32)) {
        new_string(l, cls, to);
    } else if (cls == l.kernel(Kernel::type)) {
        type_object(l, to);
    } else if (has_only_scalars(l, cls)) {
        const Scratch scratch(l.out);
        const Var scalar = l.constant(Set::To::some_scalar);
        l.out.emit(Create{.to = to, .type = {.named = cls}});
        for (const Field& field : fields_of(l.program, cls)) {
            l.out.emit(Store{.object = to, .from = scalar, .field = field});
        }
    } else {
        l.unknown(to, Unknown::Effect::reads, {}, "");
    }
}

void load_shared(Lowering& l, const Field& slot, Var to) {
    if (to != no_var) {
        const Scratch scratch(l.out);
        l.out.emit(Load{.to = to, .object = l.constant(Set::To::shared_root), .field = slot});
    }
}

void type_object(Lowering& l, Var to) {
    if (to != no_var) {
        const Scratch scratch(l.out);
        const Var all = l.out.temporary();
        load_shared(l, type_objects(), all);
        l.out.emit(Load{.to = to, .object = all, .field = special_items()});
    }
}

} // namespace lens::ir
