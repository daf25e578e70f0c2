// What the paths of the alias layer mean in a random program, and which of them are looked at.
#pragma once

#include "alias/paths/path.h"
#include "evidence/runs/pattern.h"
#include "evidence/runs/starts.h"
#include "model/classes/program.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lens::evidence {

/// A path of plain fields.
struct Name {
    alias::Path path;
    Type type = Type::node;
};

/// Whether the plain fields `steps` are an instance of `pattern`.
[[nodiscard]] bool matches(std::span<const alias::Step> pattern, std::span<const alias::Step> steps);

/// The paths of one routine.
class Paths {
public:
    Paths(const Program& program, Start start, const ir::Code& code);

    /// The references that are looked at: two fields from a variable, three from `Current`.
    [[nodiscard]] std::vector<Name> names(const model::Program& model, std::span<const model::ClassId> classes) const;
    [[nodiscard]] std::string spell(const alias::Path& path) const;
    /// Into `Frame::variables`; nothing for `Current` and the shared root.
    [[nodiscard]] std::optional<std::size_t> variable(ir::Var root) const;
    /// The attribute of this name. `[]` is cell 0 of an area.
    [[nodiscard]] std::optional<std::size_t> cell(const ir::Field& field) const;

    /// Nothing if it leads through Void.
    [[nodiscard]] std::optional<Value> value(const Name& name, const Frame& frame, Heap& heap) const;
    [[nodiscard]] Pattern pattern(const alias::Path& path) const;

private:
    const Program& program_;
    std::size_t cls_;
    const ir::Code& code_;
    std::vector<Variable> variables_;
    /// By their first names, and by those in the class.
    std::vector<std::pair<Symbol, std::size_t>> attributes_;
    /// By `ir::Var`.
    std::vector<std::optional<std::size_t>> slots_;
};

} // namespace lens::evidence
