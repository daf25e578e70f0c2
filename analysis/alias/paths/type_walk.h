// Following the types of the fields along a path, so that each gets its name in the class that holds it.
#pragma once

#include "ir/ir.h"
#include "model/classes/program.h"

#include <span>
#include <string_view>

namespace lens::alias {

/// Where a path is read: the class of `Current`, and the variables that its root may name.
struct Viewpoint {
    const model::Program& program;
    model::ClassId cls;
    std::span<const ir::Variable> variables;
};

class TypeWalk {
public:
    TypeWalk(const Viewpoint& viewpoint, ir::Var root);

    [[nodiscard]] model::ClassId cls() const;
    [[nodiscard]] model::Type type() const { return type_; }
    [[nodiscard]] std::string_view name(const ir::Field& field) const;

    void pass(const ir::Field& field);
    void forget() { type_ = {}; }

private:
    const model::Program& program_;
    model::Type type_;
};

} // namespace lens::alias
