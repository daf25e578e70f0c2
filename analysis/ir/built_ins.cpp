// What the kernel's built-in features do. One set of rules serves the embedded kernel, EiffelBase and FreeELKS.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "model/classes/typing.h"

#include <algorithm>
#include <array>

namespace lens::ir {
namespace {

using model::Kernel;
using Operand = std::span<const Var>;

/// What a procedure of SPECIAL does. EiffelBase writes most of them as loops over `put` and `extend`.
struct SpecialRule {
    enum class Items : std::uint8_t { kept, from_value, from_other, from_itself, cleared };
    enum class Size : std::uint8_t { kept, count, count_and_capacity };

    std::string_view name;
    Items items;
    Size size;
};

using Items = SpecialRule::Items;
using Size = SpecialRule::Size;

constexpr std::array special_rules{
    SpecialRule{"make_empty", Items::kept, Size::count_and_capacity},
    SpecialRule{"make_filled", Items::from_value, Size::count_and_capacity},
    SpecialRule{"put", Items::from_value, Size::kept},
    SpecialRule{"replace_all", Items::from_value, Size::kept},
    SpecialRule{"extend", Items::from_value, Size::count},
    SpecialRule{"force", Items::from_value, Size::count},
    SpecialRule{"extend_filled", Items::from_value, Size::count},
    SpecialRule{"fill_with", Items::from_value, Size::count},
    SpecialRule{"fill_with_default", Items::cleared, Size::count},
    SpecialRule{"put_default", Items::cleared, Size::kept},
    SpecialRule{"clear_all", Items::cleared, Size::kept},
    SpecialRule{"copy_data", Items::from_other, Size::count},
    SpecialRule{"insert_data", Items::from_other, Size::count},
    SpecialRule{"move_data", Items::from_itself, Size::count},
    SpecialRule{"overlapping_move", Items::from_itself, Size::count},
    SpecialRule{"non_overlapping_move", Items::from_itself, Size::count},
    SpecialRule{"keep_tail", Items::from_itself, Size::count},
    SpecialRule{"remove_head", Items::from_itself, Size::count},
    SpecialRule{"keep_head", Items::kept, Size::count},
    SpecialRule{"remove_tail", Items::kept, Size::count},
    SpecialRule{"wipe_out", Items::kept, Size::count},
    SpecialRule{"set_count", Items::kept, Size::count},
};

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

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

void apply(Lowering& l, const SpecialRule& rule, Operand operands) {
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

/// The `aliased_` forms may grow the area where it lies. The `_with_default` forms take a filler first.
void resized_area(Lowering& l, std::string_view name, Operand operands, Var to) {
    const Var area = l.out.temporary();
    const JumpTarget done = l.out.place();
    if (name.starts_with("aliased_")) {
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

bool special_feature(Lowering& l, std::string_view name, Operand operands, Var to) {
    const auto* rule = std::ranges::find(special_rules, name, &SpecialRule::name);
    if (rule != special_rules.end()) {
        apply(l, *rule, operands);
    } else if (is_among(name, {"item", "at"})) {
        load(l, operands[0], special_items(), to);
    } else if (is_among(name, {"count", "capacity"})) {
        load(l, operands[0], name == "count" ? special_count() : special_capacity(), to);
    } else if (is_among(name, {"base_address", "item_address", "element_size"})) {
        l.set(to, Set::To::some_scalar);
    } else if (is_among(name, {"resized_area", "resized_area_with_default", "aliased_resized_area",
                               "aliased_resized_area_with_default"})) {
        resized_area(l, name, operands, to);
    } else {
        return false;
    }
    return true;
}

bool tuple_feature(Lowering& l, const model::Declaration& feature, Operand operands, Var to) {
    const std::optional<std::size_t> index = tuple_index_argument(l, feature);
    if (index == 0) {
        load(l, operands[0], any_field(), to);
    } else if (index) {
        store(l, operands[0], any_field(), operands[1]);
    }
    return index.has_value();
}

std::optional<Field> attribute_named(const Lowering& l, Kernel cls, std::string_view name) {
    const model::Feature* feature = l.program.feature_named(l.kernel(cls), Symbol(name));
    if (feature == nullptr || !feature->is_attribute()) {
        return std::nullopt;
    }
    return attribute_field(l.program, feature->field);
}

/// `call` and `apply` on a function keep its result in `last_result`.
void run_agent(Lowering& l, ClassId declaring, Var agent, Var tuple) {
    const std::optional<Field> last_result = attribute_named(l, Kernel::function, "last_result");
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

bool agent_feature(Lowering& l, const model::Declaration& feature, Operand operands, Var to) {
    const std::string_view name = feature.name.text();
    if (is_among(name, {"item", "flexible_item"}) && operands.size() == 2) {
        l.out.emit(CallAgent{.to = l.somewhere(to), .agent = operands[0], .tuple = operands[1]});
    } else if (is_among(name, {"call", "flexible_call"}) && operands.size() == 2) {
        run_agent(l, feature.owner, operands[0], operands[1]);
    } else if (name == "apply") {
        const std::optional<Field> kept = attribute_named(l, Kernel::routine, "operands");
        run_agent(l, feature.owner, operands[0], kept ? l.load(operands[0], *kept) : l.constant(Set::To::nothing));
    } else if (name == "target" && feature.kind != model::FeatureKind::attribute) {
        load(l, operands[0], closed_operand(0), to);
    } else if (name == "set_target" && operands.size() == 2) {
        store(l, operands[0], closed_operand(0), operands[1]);
    } else {
        return false;
    }
    return true;
}

void twin(Lowering& l, std::string_view name, Var original, Var to) {
    const ClassOf cls = l.class_of_current();
    const model::Feature* copy = l.program.feature_of_any(cls.named, Symbol("copy"));
    l.out.emit(Create{.to = to, .type = cls});
    if (name == "twin" && copy != nullptr) {
        call_exactly(l, *copy, cls, {to, original});
    } else {
        l.out.emit(CopyFields{.object = to, .from = original, .type = cls});
    }
}

void deep_twin(Lowering& l, Var original, Var to) {
    l.unknown(no_var, Unknown::Effect::reads, {&original, 1}, "");
    l.unknown(to, Unknown::Effect::reads, {}, "");
}

bool any_feature(Lowering& l, std::string_view name, Operand operands, Var to) {
    if (is_among(name, {"twin", "standard_twin"})) {
        twin(l, name, operands[0], to);
    } else if (is_among(name, {"copy", "standard_copy"}) && operands.size() == 2) {
        l.out.emit(CopyFields{.object = operands[0], .from = operands[1], .type = l.class_of_current()});
    } else if (is_among(name, {"is_equal", "standard_is_equal"})) {
        for (const Var object : operands) {
            l.load(object, any_field());
        }
        l.set(to, Set::To::some_scalar);
    } else if (is_among(name, {"is_deep_equal", "deep_equal"})) {
        l.unknown(no_var, Unknown::Effect::reads, operands, "");
        l.set(to, Set::To::some_scalar);
    } else if (name == "deep_twin") {
        deep_twin(l, operands[0], to);
    } else if (name == "deep_copy" && operands.size() == 2) {
        const Var duplicate = l.out.temporary();
        deep_twin(l, operands[1], duplicate);
        l.out.emit(CopyFields{.object = operands[0], .from = duplicate, .type = l.class_of_current()});
    } else if (is_among(name, {"out", "tagged_out"})) {
        l.load(operands[0], any_field());
        new_string(l, l.kernel(Kernel::string), to);
    } else {
        return false;
    }
    return true;
}

/// The built-in functions of these classes tell about types, numbers or the machine, and look at no field.
bool is_pure_class(const Lowering& l, ClassId cls) {
    return cls == l.kernel(Kernel::any) || cls == l.kernel(Kernel::type) || cls == l.kernel(Kernel::tuple) ||
           l.program.is_basic(cls) || l.program.is_embedded(cls) || l.program.name(cls).text() == "PLATFORM";
}

} // namespace

std::optional<std::size_t> tuple_index_argument(const Lowering& l, const model::Declaration& feature) {
    if (feature.owner != l.kernel(Kernel::tuple)) {
        return std::nullopt;
    }
    const std::string_view name = feature.name.text();
    const std::size_t arity = feature.signature.arguments.size();
    if (arity == 1 && (is_among(name, {"item", "at"}) || (name.ends_with("_item") && !name.starts_with("is_")))) {
        return 0;
    }
    return arity == 2 && (name == "put" || name.starts_with("put_")) ? std::optional<std::size_t>(1) : std::nullopt;
}

bool inline_built_in(Lowering& l, const model::Declaration& feature, Operand operands, Var to) {
    const Scratch scratch(l.out);
    const ClassId owner = feature.owner;
    if (owner == l.kernel(Kernel::special)) {
        return special_feature(l, feature.name.text(), operands, to);
    }
    if (owner == l.kernel(Kernel::tuple)) {
        return tuple_feature(l, feature, operands, to);
    }
    const bool of_agent = owner == l.kernel(Kernel::routine) || owner == l.kernel(Kernel::procedure) ||
                          owner == l.kernel(Kernel::function) || owner == l.kernel(Kernel::predicate);
    return of_agent && agent_feature(l, feature, operands, to);
}

bool lower_built_in(Lowering& l, const model::Declaration& feature, Operand operands, Var to) {
    const Scratch scratch(l.out);
    if (feature.owner == l.kernel(Kernel::any) && any_feature(l, feature.name.text(), operands, to)) {
        return true;
    }
    // The one field of INTEGER_32_REF and its kin has no declaration.
    if (l.program.name(feature.owner).text().ends_with("_REF") && feature.name.text() == "item") {
        l.load(operands[0], any_field());
        l.set(to, Set::To::some_scalar);
        return true;
    }
    if (!feature.signature.has_result || !is_pure_class(l, feature.owner)) {
        return false;
    }
    if (feature.owner == l.kernel(Kernel::type) && feature.name.text() == "default") {
        return true;
    }
    const model::Type type =
        model::seen_from(l.program, feature.signature.result, model::current_type(l.program, feature.owner));
    if (!type.is(model::TypeKind::class_type)) {
        return false;
    }
    new_value(l, type, to);
    return true;
}

} // namespace lens::ir
