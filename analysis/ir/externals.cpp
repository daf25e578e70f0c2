// External routines, and the memory that they reach through pointers.
//
// A pointer is a scalar, so what lies behind one is told at each call that passes it, from the expression that gives
// it: `$x` is one level of `x`, the address of an area is its items, and a handle that an object holds is that object's
// `external_state`, besides the attributes that addresses.h finds behind it.
#include "ir/addresses.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "library/lookup.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

namespace lens::ir {
namespace {

using Effect = Unknown::Effect;
using library::External;
using model::FeatureKind;
using model::Kernel;

bool is_pointer(const Lowering& l, Node expression) {
    const ClassId cls = expression ? class_held(l.names().type_of(expression)) : model::no_class;
    return expression.is(Kind::address) ||
           (cls != model::no_class && (cls == l.kernel(Kernel::pointer) || cls == l.kernel(Kernel::typed_pointer)));
}

/// A row with a `*` is for the externals of its class alone.
std::optional<External> facts_of(const model::Program& program, const model::Declaration& callee) {
    const std::optional<External> facts = library::about<External>(program, callee);
    return facts && (facts->is_wrapper || callee.kind == FeatureKind::external) ? facts : std::nullopt;
}

/// What one call does behind one of its pointers.
struct Behind {
    bool writes_address = true; ///< What `$` or an area gives it.
    bool writes_handle = false;
    bool is_deep = false;
};

/// With no row in the table, a function that a query calls is taken to leave a handle alone.
Behind behind(const Lowering& l, const model::Feature& callee, std::size_t operand) {
    if (const std::optional<External> facts = facts_of(l.program, *callee.declaration)) {
        const bool writes = ((facts->written >> std::min(operand, External::last_operand)) & 1U) != 0;
        return {.writes_address = writes, .writes_handle = writes, .is_deep = facts->reflects};
    }
    const bool serves_command = callee.kind == FeatureKind::external && !l.subject.declaration.signature.has_result;
    return {.writes_handle = !callee.is_query() || serves_command};
}

/// The offset up to which an assignment may run before `use` does.
std::uint32_t horizon(Node body, Node use) {
    std::uint32_t end = use.range().start;
    syntax::for_each_node(body, [&](Node node) {
        if (node.is(Kind::loop) && node.range().start <= use.range().start) {
            end = std::max(end, node.range().end);
        }
    });
    return end;
}

class PointerUse {
public:
    /// `objects` are those that the call gets besides. `result` is `no_var` unless the call gives an object.
    PointerUse(Lowering& l, Behind does, const model::Declaration& callee, std::span<const Var> objects, Var result)
        : l_(l), does_(does), objects_(objects), result_(result),
          assumption_("external " + full_name(l.program, callee)) {}

    void follow(Node pointer) {
        if (!is_pointer(l_, pointer)) {
            return;
        }
        const model::Call* query = l_.names().call(pointer);
        if (pointer.is(Kind::address)) {
            use_entity(pointer[Slot::value]);
        } else if (pointer.is(Kind::parenthesized) || pointer.is(Kind::binary)) {
            follow(pointer[pointer.is(Kind::binary) ? Slot::left : Slot::value]);
        } else if (pointer.is(Kind::conditional_expression) || pointer.is(Kind::inspect_expression)) {
            for (const Node branch : pointer[Slot::branches]) {
                follow(branch[Slot::value]);
            }
            follow(pointer[Slot::otherwise]);
        } else if (const model::Variable* variable = l_.names().variable(pointer)) {
            follow_assignments(*variable, pointer);
        } else if (query != nullptr && query->feature != nullptr && is_pointer(l_, pointer[Slot::target])) {
            follow(pointer[Slot::target]);
        } else if (query != nullptr && query->feature != nullptr) {
            use_holder(pointer[Slot::target], *query);
        }
    }

private:
    /// An argument has none: what lies behind it is told where it was passed.
    void follow_assignments(const model::Variable& variable, Node use) {
        if (std::ranges::find(followed_, &variable) != followed_.end()) {
            return;
        }
        followed_.push_back(&variable);
        if (variable.kind == model::VariableKind::object_test) {
            return follow(variable.owner[Slot::value]);
        }
        const Node body = variable.owner[Slot::body];
        const std::uint32_t end = horizon(body, use);
        syntax::for_each_node(body, [&](Node node) {
            if (node.is(Kind::assignment) && node.range().end <= end &&
                l_.names().variable(node[Slot::target]) == &variable) {
                follow(node[Slot::value]);
            }
        });
    }

    /// The expression has been evaluated before, so its calls may or may not seem to happen again.
    template <typename Use> void with_object(Node expression, const Use& use) {
        const Scratch scratch(l_.out);
        const auto calls_routine = [&](Node node) {
            const model::Call* call = l_.names().call(node);
            return call != nullptr && (call->feature == nullptr || !call->feature->is_attribute());
        };
        const JumpTarget done = l_.out.place();
        if (syntax::any_node(expression, calls_routine)) {
            l_.maybe(done);
        }
        use(expression ? value_of(l_, expression) : l_.self);
        l_.out.arrive(done);
    }

    void access(Var object, const Field& field, bool writes) {
        l_.load(object, field);
        if (writes) {
            l_.out.emit(Store{.object = object, .from = l_.constant(Set::To::some_scalar), .field = field});
        }
    }

    /// It may also give the caller anything that the object reaches, and link its other operands to that.
    void access_deeply(Var object) {
        Vars operands = does_.writes_address ? Vars(objects_.begin(), objects_.end()) : Vars();
        operands.push_back(object);
        const Var found = l_.out.temporary();
        l_.unknown(found, does_.writes_address ? Effect::changes : Effect::reads, operands, assumption_);
        may_return(found);
    }

    void may_return(Var object) {
        if (result_ != no_var) {
            const JumpTarget done = l_.out.place();
            l_.maybe(done);
            l_.copy(result_, object);
            l_.out.arrive(done);
        }
    }

    void use_holder(Node holder, const model::Call& query) {
        const std::optional<library::Intrinsic> intrinsic =
            library::about<library::Intrinsic>(l_.program, *query.feature->declaration);
        const bool is_area = intrinsic && intrinsic->does == library::Intrinsic::Does::address;
        const bool is_held = query.feature->is_attribute() || query.feature->kind == FeatureKind::routine ||
                             query.feature->is_deferred();
        if ((!is_area && !is_held) || query.binding == model::Binding::static_call ||
            query.feature->declaring_class() == l_.kernel(Kernel::any) || (holder && l_.is_scalar(holder))) {
            return;
        }
        with_object(holder, [&](Var object) {
            if (does_.is_deep) {
                access_deeply(object);
            } else if (is_area) {
                access(object, special_items(), does_.writes_address);
            } else {
                access(object, external_state(), does_.writes_handle);
                for (const model::Feature* attribute : attributes_behind(l_.program, query.in_class, *query.feature)) {
                    access_attribute(object, attribute_field(l_.program, attribute->field));
                }
            }
        });
    }

    void access_attribute(Var object, const Field& field) {
        if (field.content == Content::scalar) {
            access(object, field, does_.writes_address);
        } else {
            access_contents(l_.load(object, field), field.holds);
        }
    }

    void access_contents(Var object, ClassId cls) {
        access(object, cls == l_.kernel(Kernel::special) ? special_items() : any_field(), does_.writes_address);
    }

    /// The address of a routine, like that of `Current`, lets C call back.
    void use_entity(Node entity) {
        const model::Call* query = l_.names().call(entity);
        const model::Feature* feature = query != nullptr ? query->feature : nullptr;
        if (entity.is(Kind::current) || (feature != nullptr && !feature->is_attribute() && entity.is(Kind::name))) {
            const Scratch scratch(l_.out);
            access_deeply(l_.self);
        } else if (!l_.is_scalar(entity)) {
            with_object(entity, [&](Var object) {
                if (does_.is_deep) {
                    access_deeply(object);
                } else {
                    access_contents(object, class_held(l_.names().type_of(entity)));
                    may_return(object);
                }
            });
        } else if (does_.writes_address) {
            overwrite(entity, feature);
        }
    }

    void overwrite(Node scalar, const model::Feature* attribute) {
        const Scratch scratch(l_.out);
        const model::Variable* variable = l_.names().variable(scalar);
        if (attribute != nullptr && scalar.is(Kind::name)) {
            store_attribute(l_, *attribute, l_.constant(Set::To::some_scalar));
        } else if (variable != nullptr && variable->kind != model::VariableKind::argument) {
            l_.set(l_.variable(*variable), Set::To::some_scalar);
        }
    }

    Lowering& l_;
    Behind does_;
    std::span<const Var> objects_;
    Var result_;
    std::string assumption_;
    std::vector<const model::Variable*> followed_;
};

/// A C routine gets its arguments alone, unless its text names `Current`. A built-in one is part of its object.
bool gets_current(Node feature) {
    const std::string_view language = feature[Slot::body][Slot::language].value();
    const auto is_marker = [](Node node) { return node.is(Kind::class_marker); };
    const auto names_current = [](Node node) {
        return node.is(Kind::string) && node.value().find("Current") != std::string_view::npos;
    };
    return language.starts_with("built_in")
               ? !language.ends_with("static") && !syntax::any_node(feature[Slot::postcondition], is_marker)
               : syntax::any_node(feature[Slot::body], names_current);
}

} // namespace

void lower_external(Lowering& l, Node feature, const Vars& operands) {
    const model::Declaration& declaration = l.subject.declaration;
    const bool is_built_in = feature[Slot::body][Slot::language].value().starts_with("built_in");
    const Var to = feature[Slot::type] ? l.result : no_var;
    const std::optional<External> facts = feature == l.names().root() ? facts_of(l.program, declaration) : std::nullopt;
    if (!facts && is_built_in && feature == l.names().root() && lower_built_in(l, declaration, operands, to)) {
        return;
    }
    const std::span<const Var> objects = std::span<const Var>(l.roots).subspan(gets_current(feature) && !facts ? 0 : 1);
    const bool gives_scalar = to != no_var && l.out.variable(to).content == Content::scalar;
    const bool changes = to == no_var && (!facts || (facts->reflects && facts->written != 0));
    l.unknown(gives_scalar ? no_var : to, changes ? Effect::changes : Effect::reads, objects,
              "external " + full_name(l.program, declaration),
              facts && facts->does_io ? Unknown::Cause::io : Unknown::Cause::modelled);
    if (gives_scalar) {
        l.set(to, Set::To::some_scalar);
    }
}

bool passes_pointer(const Lowering& l, Node target, std::span<const Node> actuals) {
    return is_pointer(l, target) || std::ranges::any_of(actuals, [&](Node actual) { return is_pointer(l, actual); });
}

void follow_pointers(Lowering& l, const model::Call& call, Node target, std::span<const Node> actuals,
                     std::span<const Var> operands, Var result) {
    if (call.feature == nullptr ||
        (is_pointer(l, target) && call.feature->is_query() && !facts_of(l.program, *call.feature->declaration))) {
        return; // Arithmetic on a pointer looks at nothing behind it.
    }
    const bool gives_object = call.feature->kind == FeatureKind::external && call.feature->is_query() &&
                              !l.is_scalar(model::result_type(l.program, *call.feature, call.target));
    Vars objects;
    for (std::size_t i = 0; i < actuals.size() && i + 1 < operands.size(); ++i) {
        if (!l.is_scalar(actuals[i]) && !is_pointer(l, actuals[i])) {
            objects.push_back(operands[i + 1]);
        }
    }
    for (std::size_t operand = 0; operand <= actuals.size(); ++operand) {
        if (const Node pointer = operand == 0 ? target : actuals[operand - 1]; is_pointer(l, pointer)) {
            PointerUse(l, behind(l, *call.feature, operand), *call.feature->declaration, objects,
                       gives_object ? result : no_var)
                .follow(pointer);
        }
    }
}

void give_away(Lowering& l, Node value, const model::Feature* taker, std::size_t operand) {
    if (is_pointer(l, value)) {
        const Scratch scratch(l.out);
        const Behind does{.writes_address = taker == nullptr || behind(l, *taker, operand).writes_address};
        PointerUse(l, does, taker != nullptr ? *taker->declaration : l.subject.declaration, {}, no_var).follow(value);
    }
}

} // namespace lens::ir
