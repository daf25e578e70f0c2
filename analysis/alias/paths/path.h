// Paths such as `first.right*.item`: the terms in which the analysis answers.
#pragma once

#include "ir/ir.h"

#include <absl/container/inlined_vector.h>

#include <vector>

namespace lens::alias {

struct Step {
    enum class Kind : std::uint8_t {
        field,    ///< `name`
        repeat,   ///< `(a|b)*`: zero or more of `fields`, which are sorted by id.
        anything, ///< Zero or more fields of any name.
    };
    Kind kind = Kind::field;
    absl::InlinedVector<ir::Field, 1> fields;

    static Step of(const ir::Field& field) { return {.kind = Kind::field, .fields = {field}}; }
    friend bool operator==(const Step&, const Step&) = default;
};

bool repeats(const Step& step);
/// Whether it matches fields of any name.
bool has_wildcard(const Step& step);
/// Whether some field matches both.
bool meet(const Step& a, const Step& b);
/// Whether every field that matches `part` matches `whole`.
bool includes(const Step& whole, const Step& part);

/// Stands for the object whose hidden fields are the results of once functions.
inline constexpr ir::Var shared_root{0xFFFE};

/// A set of objects, or of fields where the last step is read as the field itself. A last step that is
/// `ir::any_field()` or follows `anything` marks a region that the analysis did not look into.
struct Path {
    ir::Var root = ir::current;
    std::vector<Step> steps;

    friend bool operator==(const Path&, const Path&) = default;
};

/// `path` followed by the steps of `rest`.
Path operator+(Path path, const Path& rest);
Path operator+(Path path, const ir::Field& field);
/// Without its last step: the objects that hold the field.
Path holder_of(Path field);

/// Equal for equal paths.
Fingerprint key_of(const Path& path);
/// Whether it has only plain fields, and so names one object.
bool is_exact(const Path& path);
/// Whether it has an `anything` step or `any_field`.
bool has_wildcard(const Path& path);
/// Whether it starts with a wildcard at `Current`.
bool is_all_of_current(const Path& path);
/// Whether some concrete path matches both. No aliasing is considered.
bool intersect(const Path& a, const Path& b);
/// Whether every concrete path that matches `part` matches `whole`. May answer no for patterns that are too intricate.
bool covers(const Path& whole, const Path& part);
/// The same set in fewer patterns, in a stable order: `first` and `first.right.right*` become `first.right*`.
std::vector<Path> simplified(std::vector<Path> paths);

} // namespace lens::alias
