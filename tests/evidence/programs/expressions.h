// Draws well-typed expressions for the body of one version.
#pragma once

#include "evidence/programs/program.h"

#include <functional>

namespace lens::evidence {

class Expressions {
public:
    Expressions(const Program& program, std::size_t feature, const Version& version, Random& random);

    [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }
    /// At first only the arguments are read.
    void allow_next_variable() { ++readable_; }
    [[nodiscard]] bool redefines() const { return owner_ != program_.features[feature_].versions[0].owner; }
    [[nodiscard]] std::vector<std::size_t> own_attributes() const { return attributes_of(owner_); }
    /// Among the setters and the features before this one. A call to any other may recurse.
    [[nodiscard]] std::vector<std::size_t> earlier_features(const std::function<bool(const Feature&)>& wanted) const;
    [[nodiscard]] bool can_call(std::size_t feature) const;

    /// Attributes of a variable, of `Current` or of a once function. A new value where the draws find none.
    Expression path(Type type);
    Expression fresh(Type type);
    /// `depth` bounds the calls within calls.
    Expression value(Type type, int depth);
    Expression condition(int depth);
    /// `kind` is a call, `Precursor` or an agent.
    Expression call(Expression::Kind kind, std::size_t feature, int depth);

private:
    struct Typed {
        Expression expression;
        Type type;
    };

    [[nodiscard]] std::vector<std::size_t> attributes_of(std::size_t cls) const;
    [[nodiscard]] bool has_attributes(Type type) const;
    [[nodiscard]] bool fits(const Typed& path, Type wanted) const;
    [[nodiscard]] bool sees(std::size_t cls) const;
    [[nodiscard]] Type type_on(const Expression& target, Type declared) const;
    Typed any_path();
    Expression target_for(const Feature& feature);
    std::optional<Expression> function_call(Type type, int depth);
    Expression agent();

    const Program& program_;
    const Constructs& uses_;
    Random& random_;
    std::size_t feature_;
    std::size_t owner_;
    std::vector<Variable> variables_;
    std::size_t readable_;
};

} // namespace lens::evidence
