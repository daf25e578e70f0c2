// Which instructions of one code may run after which.
#pragma once

#include "ir/ir.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <vector>

namespace lens::checks {

class ControlFlow {
public:
    /// `code` must outlive it.
    explicit ControlFlow(const ir::Code& code);

    /// The address one past the last instruction stands for the exit. Exceptions are not followed.
    [[nodiscard]] std::span<const ir::Address> successors(ir::Address at) const { return successors_[at]; }
    /// Whether `later` may run after `earlier`. An instruction follows itself only in a loop.
    [[nodiscard]] bool follows(ir::Address later, ir::Address earlier);
    /// The same on a way that passes none of `barriers`.
    [[nodiscard]] bool follows(ir::Address later, ir::Address earlier, std::span<const ir::Address> barriers) const;
    /// Whether the instruction only tests an assertion.
    [[nodiscard]] bool in_assertion(ir::Address at) const { return in_assertion_[at]; }

private:
    [[nodiscard]] std::vector<bool> reached_from(ir::Address start, std::span<const ir::Address> barriers) const;

    std::vector<absl::InlinedVector<ir::Address, 2>> successors_;
    std::vector<bool> in_assertion_;
    std::vector<bool> in_loop_;
    absl::flat_hash_map<ir::Address, std::vector<bool>> followers_;
};

} // namespace lens::checks
