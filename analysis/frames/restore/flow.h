// Where control goes and where values come from, within the code of one routine.
#pragma once

#include "base/hash.h"
#include "ir/ir.h"

#include <absl/container/inlined_vector.h>

#include <optional>
#include <vector>

namespace lens::frames {

class Flow {
public:
    /// `code` must outlive it.
    explicit Flow(const ir::Code& code);

    [[nodiscard]] ir::Address exit() const { return static_cast<ir::Address>(code_.instructions.size()); }
    /// A `Branch` has the way where its test holds first. Exceptions are left out.
    [[nodiscard]] absl::InlinedVector<ir::Address, 2> successors(ir::Address at) const;

    [[nodiscard]] const std::vector<ir::Address>& definitions(ir::Var variable) const;
    /// Its definitions, but for those that make it void, as the end of its scope does to the local of an object test.
    [[nodiscard]] std::vector<ir::Address> values(ir::Var variable) const;
    /// The instruction, other than a copy between temporaries, that gave a temporary the value that it has at `at`.
    [[nodiscard]] std::optional<ir::Address> source(ir::Var temporary, ir::Address at) const;
    /// The named variable that `variable` is a copy of at `at`, through temporaries and other names for the same value.
    [[nodiscard]] std::optional<ir::Var> original(ir::Var variable, ir::Address at) const;
    /// Equal for two values that are written as the same expression.
    [[nodiscard]] Fingerprint expression(ir::Var variable, ir::Address at) const { return expression(variable, at, 0); }

private:
    [[nodiscard]] bool is_temporary(ir::Var variable) const;
    [[nodiscard]] std::optional<ir::Address> last_definition(ir::Var variable, ir::Address before) const;
    [[nodiscard]] Fingerprint expression(ir::Var variable, ir::Address at, int depth) const;

    const ir::Code& code_;
    std::vector<std::vector<ir::Address>> definitions_;
    std::vector<ir::Address> next_; ///< Where falling through leads, which at the end of a loop is its start.
};

} // namespace lens::frames
