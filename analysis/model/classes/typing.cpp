// Making types, finding their features, and printing them.
#include "model/classes/typing.h"

#include "model/classes/state.h"
#include "model/classes/substitution.h"

#include <algorithm>

namespace lens::model {
namespace {

const Feature* named_in(const Program& program, const Bound& bound, Symbol name) {
    if (const auto renamed = std::ranges::find(bound.renames, name, &Renamed::new_name);
        renamed != bound.renames.end()) {
        return program.feature_named(bound.type.class_id(), renamed->old_name);
    }
    if (std::ranges::find(bound.renames, name, &Renamed::old_name) != bound.renames.end()) {
        return nullptr;
    }
    return program.feature_named(bound.type.class_id(), name);
}

const Feature* aliased_in(const Program& program, const Bound& bound, Symbol spelling, std::size_t arity) {
    for (const Renamed& renamed : bound.renames) {
        const Feature* feature = program.feature_named(bound.type.class_id(), renamed.old_name);
        if (feature != nullptr && serves(*feature, renamed.aliases, spelling, arity)) {
            return feature;
        }
    }
    const Feature* feature = program.feature_by_alias(bound.type.class_id(), spelling, arity);
    const bool is_renamed = feature != nullptr &&
                            std::ranges::find(bound.renames, feature->name, &Renamed::old_name) != bound.renames.end();
    return is_renamed ? nullptr : feature;
}

void print(std::string& text, Type type) {
    if (type.data() != nullptr) {
        text += type.data()->separate ? "separate " : "";
        text += type.data()->expanded ? "expanded " : "";
    }
    if (type.is(TypeKind::like_current)) {
        text += "like Current";
        return;
    }
    if (type.is(TypeKind::like_feature)) {
        const Type qualifier = type.generic(0);
        if (type.generics().empty()) {
            text += "like ";
        } else if (qualifier.is(TypeKind::like_current) || qualifier.is(TypeKind::like_feature)) {
            print(text, qualifier);
            text += '.';
        } else {
            text += "like {";
            print(text, qualifier);
            text += "}.";
        }
        text += type.name().text();
        return;
    }
    text += type.name().empty() ? "?" : type.name().text();
    for (std::size_t position = 0; position < type.generics().size(); ++position) {
        const char* separator = type.labels().empty() ? ", " : "; ";
        text += position == 0 ? " [" : separator;
        if (position < type.labels().size()) {
            text.append(type.labels()[position].text()).append(": ");
        }
        print(text, type.generic(position));
    }
    text += type.generics().empty() ? "" : "]";
}

} // namespace

Type class_type(const Program& program, ClassId id, std::span<const Type> generics) {
    const Type plain = program.state().hierarchy().node(id).type;
    if (generics.empty() || !plain.is_known()) {
        return plain;
    }
    TypeKey key = key_of(plain);
    key.generics = generics;
    return program.state().types.intern(key);
}

Type kernel_type(const Program& program, Kernel which, std::span<const Type> generics) {
    return class_type(program, program.kernel(which), generics);
}

Basic basic_of(const Program& program, Type type) {
    return type.is(TypeKind::class_type) ? program.state().hierarchy().node(type.class_id()).basic : Basic::no;
}

Type none_type(const Program& program) {
    return program.state().none;
}

Type current_type(const Program& program, ClassId id) {
    return program.state().interface(id).current;
}

std::vector<Type> constraints(const Program& program, Type type) {
    std::vector<Type> types;
    for (const Bound& bound : bounds_of(program, type)) {
        types.push_back(bound.type);
    }
    return types;
}

ClassId base_class(const Program& program, Type type) {
    switch (type.kind()) {
    case TypeKind::class_type:
    case TypeKind::like_current:
        return type.class_id();
    case TypeKind::formal:
        return bounds_of(program, type).front().type.class_id();
    case TypeKind::like_feature: {
        const Type evaluated = seen_from(program, type, current_type(program, type.class_id()));
        return evaluated.is(TypeKind::like_feature) ? no_class : base_class(program, evaluated);
    }
    default:
        return no_class;
    }
}

Member find_member(const Program& program, Type type, Symbol name) {
    for (const Bound& bound : bounds_of(program, type)) {
        if (const Feature* feature = named_in(program, bound, name)) {
            return {.feature = feature, .in_class = bound.type.class_id()};
        }
    }
    return {};
}

Member find_operator(const Program& program, Type type, Symbol spelling, std::size_t arity) {
    const Bounds bounds = bounds_of(program, type);
    for (const Bound& bound : bounds) {
        if (const Feature* feature = aliased_in(program, bound, spelling, arity)) {
            return {.feature = feature, .in_class = bound.type.class_id()};
        }
    }
    const Symbol plain = syntax::spelling_of(syntax::operator_of(spelling.text()));
    return plain.empty() || plain == spelling ? Member() : find_operator(program, type, plain, arity);
}

Type field_type(const Program& program, Type type, FeatureId field) {
    const Bounds bounds = bounds_of(program, type);
    for (const Bound& bound : bounds) {
        if (const Feature* attribute = program.feature_by_field(bound.type.class_id(), field)) {
            return result_type(program, *attribute, type);
        }
    }
    const Declaration* introduction = program.declaration(field);
    if (introduction == nullptr) {
        return {};
    }
    return seen_from(program, introduction->signature.result, current_type(program, introduction->owner));
}

std::string to_string(const Program& /*program*/, Type type) {
    std::string text;
    print(text, type);
    return text;
}

} // namespace lens::model
