// What the analysis's paths mean on a concrete heap. This is the only link between the two, and it uses none of the
// product's own reasoning on paths.
#pragma once

#include "alias/paths/path.h"
#include "evidence/heap.h"
#include "evidence/interpreter.h"
#include "evidence/program.h"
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

/// The paths of one version of one feature.
class Paths {
public:
    Paths(const Program& program, std::size_t feature, const Version& version, const ir::Code& code);

    /// The references that are looked at: two fields from a variable, three from `Current`.
    [[nodiscard]] std::vector<Name> names(const model::Program& model, std::span<const model::ClassId> classes) const;
    [[nodiscard]] std::string spell(const alias::Path& path) const;
    /// Into `Frame::variables`; nothing for `Current` and the shared root.
    [[nodiscard]] std::optional<std::size_t> variable(ir::Var root) const;
    /// The attribute of this name. `[]` is cell 0 of an area.
    [[nodiscard]] std::optional<std::size_t> cell(const ir::Field& field) const;

    /// Nothing if it leads through Void.
    [[nodiscard]] std::optional<Value> value(const Name& name, const Frame& frame, Heap& heap) const;
    /// Whether two different instances of the patterns, of modest length, lead to one object.
    [[nodiscard]] bool meet(const alias::Path& a, const alias::Path& b, const Frame& frame, Heap& heap) const;
    /// Whether `field`, read in the entry state, stands for this cell. `frame` is the one on entry.
    [[nodiscard]] bool denotes(const alias::Path& field, Value object, std::size_t cell, const Frame& frame,
                               Heap& heap) const;

private:
    struct Instance {
        Value object = void_value;
        std::string route;
    };
    enum class Time : std::uint8_t { entry, now };

    [[nodiscard]] bool takes(const alias::Step& step, Value object, std::size_t cell, Heap& heap) const;
    [[nodiscard]] std::vector<Instance> instances(const alias::Path& path, Time time, const Frame& frame,
                                                  Heap& heap) const;
    [[nodiscard]] std::vector<Instance> next(const std::vector<Instance>& from, const alias::Step& step, Time time,
                                             Heap& heap) const;

    const Program& program_;
    const Version& version_;
    const ir::Code& code_;
    std::vector<Variable> variables_;
    std::vector<Symbol> attributes_;
    /// By `ir::Var`.
    std::vector<std::optional<std::size_t>> slots_;
};

} // namespace lens::evidence
