#include "evidence/programs/expressions.h"

#include <algorithm>

namespace lens::evidence {

using E = Expression::Kind;

Expressions::Expressions(const Program& program, std::size_t feature, const Version& version, Random& random)
    : program_(program), uses_(program.uses), random_(random), feature_(feature), owner_(version.owner),
      variables_(variables_of(program.features[feature], version)),
      readable_(program.features[feature].arguments.size()) {}

bool Expressions::can_call(std::size_t feature) const {
    const Feature& callee = program_.features[feature];
    return callee.is_secret ? program_.has(owner_, feature) : callee.versions[0].owner <= box_class;
}

std::vector<std::size_t> Expressions::earlier_features(const std::function<bool(const Feature&)>& wanted) const {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < feature_; ++i) {
        if (can_call(i) && wanted(program_.features[i])) {
            found.push_back(i);
        }
    }
    return found;
}

std::vector<std::size_t> Expressions::attributes_of(std::size_t cls) const {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < program_.attributes.size(); ++i) {
        if (program_.descends(cls, program_.attributes[i].owner)) {
            found.push_back(i);
        }
    }
    return found;
}

bool Expressions::has_attributes(Type type) const {
    return type <= Type::box || (type == Type::formal && uses_.genericity == Genericity::constrained);
}

bool Expressions::fits(const Typed& path, Type wanted) const {
    if (path.expression.kind == E::current) {
        return wanted <= Type::box && program_.conforms(owner_, class_of_type(wanted)) &&
               (owner_ != box_class || uses_.box_can_pass_itself());
    }
    return path.type == wanted || (wanted == Type::node && path.type == Type::formal && has_attributes(path.type));
}

bool Expressions::sees(std::size_t cls) const {
    return program_.classes[cls].in_library || !program_.classes[owner_].in_library;
}

Type Expressions::type_on(const Expression& target, Type declared) const {
    return target.kind == E::current ? type_in(owner_, declared) : erased(declared);
}

Expressions::Typed Expressions::any_path() {
    Typed path{.expression = make(E::current), .type = type_of_class(owner_)};
    std::size_t steps = random_.among<std::size_t>({0, 1, 1, 1, 1, 2});
    if (readable_ > 0 && random_.percent(60)) {
        const std::size_t variable = random_.below(readable_);
        path = {.expression = make(E::variable, variable), .type = variables_[variable].type};
        steps = random_.among<std::size_t>({0, 0, 0, 0, 1, 1, uses_.core ? 2U : 1U});
    }
    if (uses_.once_state && path.type == Type::node && random_.percent(25)) {
        if (const std::vector<std::size_t> onces = earlier_features(&Feature::is_once); !onces.empty()) {
            path.expression = make(E::call, random_.among(onces), {path.expression});
            steps = random_.below(2);
        }
    }
    for (; steps > 0 && has_attributes(path.type); --steps) {
        const std::size_t cls = path.expression.kind == E::current ? owner_ : class_of_type(path.type);
        const std::size_t attribute = random_.among(attributes_of(cls));
        path = {.expression = make(E::attribute, attribute, {path.expression}),
                .type = type_on(path.expression, program_.attributes[attribute].type)};
    }
    return path;
}

Expression Expressions::path(Type type) {
    for (int attempt = 0; attempt < 40; ++attempt) {
        if (Typed candidate = any_path(); fits(candidate, type)) {
            return std::move(candidate.expression);
        }
    }
    return fresh(type);
}

Expression Expressions::fresh(Type type) {
    switch (type) {
    case Type::node:
    case Type::box: {
        const bool has_heirs = type == Type::node || uses_.multiple_inheritance;
        std::size_t cls = has_heirs ? random_.below(program_.classes.size()) : box_class;
        if (!program_.conforms(cls, class_of_type(type)) || !sees(cls) || program_.classes[cls].is_never_created) {
            cls = class_of_type(type);
        }
        return type == Type::node && uses_.core && random_.percent(40) ? make(E::creation, cls, {path(Type::node)})
                                                                       : make(E::creation, cls);
    }
    case Type::integer:
        return make(E::number, random_.below(10));
    case Type::area:
        return make(E::new_area, 0, {path(Type::node)});
    case Type::action:
        return agent();
    case Type::formal:
        break;
    }
    // No value of a formal type can be made.
    const auto content = std::ranges::find(program_.attributes, Type::formal, &Attribute::type);
    return make(E::attribute, static_cast<std::size_t>(content - program_.attributes.begin()), {make(E::current)});
}

Expression Expressions::target_for(const Feature& feature) {
    const std::size_t cls = feature.versions[0].owner;
    if (feature.is_secret || (program_.descends(owner_, cls) && random_.percent(30))) {
        return make(E::current);
    }
    if (uses_.secrets && cls == node_class && owner_ != box_class && random_.percent(35)) {
        const auto guarded = std::ranges::find(program_.features, true, &Feature::is_secret);
        return make(E::attribute, static_cast<std::size_t>(guarded - program_.features.begin()), {make(E::current)});
    }
    Expression target = path(type_of_class(cls));
    // The paper's rule for a qualified call negates one tag.
    while (!uses_.core && target.kind == E::attribute && target.operands[0].kind != E::current) {
        target = Expression(target.operands[0]);
    }
    return target;
}

/// Actuals often repeat each other or the target.
Expression Expressions::call(E kind, std::size_t feature, int depth) {
    const Feature& callee = program_.features[feature];
    const Type target_type = type_of_class(callee.versions[0].owner);
    // An inline agent takes the target as an argument.
    const Expression target = kind == E::precursor      ? make(E::current)
                              : kind == E::inline_agent ? path(target_type)
                                                        : target_for(callee);
    std::vector<Typed> operands;
    if (kind != E::precursor) {
        operands.push_back({.expression = target, .type = target_type});
    }
    for (const Type declared : callee.arguments) {
        const Type type = type_on(target, declared);
        const bool repeats = !operands.empty() && random_.percent(25);
        const Typed earlier = repeats ? random_.among(operands) : Typed{.expression = {}, .type = type};
        operands.push_back(repeats && fits(earlier, type) ? earlier : Typed{value(type, depth), type});
    }
    Expression call = make(kind, feature);
    for (Typed& operand : operands) {
        call.operands.push_back(std::move(operand.expression));
    }
    return call;
}

Expression Expressions::agent() {
    const auto can_open_target = [](const Feature& feature) {
        return feature.versions[0].owner == node_class && !feature.is_secret;
    };
    const std::size_t index = random_.among(earlier_features([&](const Feature& feature) {
        return !feature.result && std::ranges::count(feature.arguments, Type::action) == 0 &&
               std::ranges::count(feature.arguments, Type::formal) == 0 &&
               (can_open_target(feature) || std::ranges::count(feature.arguments, Type::node) > 0);
    }));
    const Feature& feature = program_.features[index];
    Expression agent = call(!feature.is_secret && random_.percent(30) ? E::inline_agent : E::agent, index, 0);
    std::vector<std::size_t> nodes;
    for (std::size_t i = 0; i < agent.operands.size(); ++i) {
        if (i == 0 ? can_open_target(feature) : feature.arguments[i - 1] == Type::node) {
            nodes.push_back(i);
        }
    }
    agent.operands[random_.among(nodes)] = make(E::open);
    return agent;
}

std::optional<Expression> Expressions::function_call(Type type, int depth) {
    const std::optional<Type> own_result = program_.features[feature_].result;
    if (redefines() && own_result && erased(*own_result) == type && random_.percent(50)) {
        return call(E::precursor, feature_, depth);
    }
    const std::vector<std::size_t> functions = earlier_features(
        [&](const Feature& feature) { return feature.result && erased(*feature.result) == erased(type); });
    if (functions.empty()) {
        return std::nullopt;
    }
    Expression made = call(E::call, random_.among(functions), depth);
    const Type result = type_on(made.operands[0], *program_.features[made.index].result);
    return fits({made, result}, type) ? std::optional(std::move(made)) : std::nullopt;
}

Expression Expressions::value(Type type, int depth) {
    const std::size_t draw = random_.below(100);
    if (draw < 12) {
        return fresh(type);
    }
    if (draw < 15 && type <= Type::box && depth > 0) {
        return make(E::void_value);
    }
    if (draw < 35 && depth > 0) {
        if (std::optional<Expression> made = function_call(type, depth - 1)) {
            return std::move(*made);
        }
    } else if (draw >= 85 && type == Type::node && uses_.areas) {
        return make(E::item, random_.below(area_size), {path(Type::area)});
    } else if (draw >= 70 && draw < 85 && uses_.twins && (has_attributes(type) || type == Type::area)) {
        return make(E::twin, 0, {path(type)});
    }
    return type == Type::integer && random_.percent(50) ? make(E::successor, 0, {path(type)}) : path(type);
}

Expression Expressions::condition(int depth) {
    const std::size_t draw = random_.below(100);
    if (draw < 45 || (draw >= 55 && draw < 78 && !uses_.identity_tests)) {
        return make(E::toss);
    }
    if (draw < 55 && depth > 0 && uses_.core) {
        return make(random_.percent(50) ? E::and_then : E::or_else, 0, {condition(0), condition(0)});
    }
    Expression test = make(E::attached, 0, {path(Type::node)});
    if (draw < 78 && uses_.identity_tests) {
        test.kind = E::same;
        test.operands.push_back(path(Type::node));
    } else if (draw < 85 && program_.classes.size() > 2) {
        const std::size_t cls = random_.between(2, program_.classes.size() - 1);
        test.kind = sees(cls) ? E::instance : E::attached;
        test.index = cls;
    }
    return random_.percent(50) ? make(E::negation, 0, {std::move(test)}) : test;
}

} // namespace lens::evidence
