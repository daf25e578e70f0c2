// The control-flow graph of one code, and the definitions that reach each use.
//
// It has the edges of runs that raise no exception. So no edge leads into a rescue clause, which is an entry of its
// own, and none leaves a `Fail`.
#pragma once

#include "base/hash.h"
#include "ir/ir.h"

#include <absl/container/inlined_vector.h>
#include <absl/functional/function_ref.h>

#include <optional>
#include <span>
#include <vector>

namespace lens::ir {

class Cfg {
public:
    using Addresses = absl::InlinedVector<Address, 2>;
    enum class Direction : std::uint8_t { forward, backward };
    /// Whether a search takes an edge. `from` is the instruction that runs first, in either direction.
    using EdgeFilter = absl::FunctionRef<bool(Address from, Address to)>;

    /// `code` must outlive it.
    explicit Cfg(const Code& code);

    // Control.

    /// One past the last instruction.
    [[nodiscard]] Address exit() const { return static_cast<Address>(code_.instructions.size()); }
    /// A `Branch` has the way where its test holds first.
    [[nodiscard]] const Addresses& successors(Address at) const { return nodes_[at].successors; }
    /// By address: whether it is among `starts`, or the search gets there from one of them.
    [[nodiscard]] std::vector<bool> reached(std::span<const Address> starts, Direction direction,
                                            EdgeFilter takes) const;
    /// By address: whether it may run after `at`, with none of `barriers` in between. `at` does only in a loop.
    [[nodiscard]] std::vector<bool> followers(Address at, std::span<const Address> barriers = {}) const;
    /// How the test of `branch` came out, if all the ways to `at` agree on it.
    [[nodiscard]] std::optional<bool> outcome(Address branch, Address at) const;
    /// Whether the instruction only tests an assertion.
    [[nodiscard]] bool in_assertion(Address at) const { return nodes_[at].in_assertion; }

    // Definitions. A list of them is sorted.

    [[nodiscard]] const Addresses& definitions(Var variable) const;
    /// Its definitions, but for those that make it void, as the end of its scope does to the local of an object test.
    [[nodiscard]] Addresses values(Var variable) const;
    /// Whether each object that the variable gets is one that is created for it.
    [[nodiscard]] bool gets_only_new_objects(Var variable) const;
    /// Those whose value it may have at `at`. Empty if it may have the value that it had at an entry, unless it has
    /// only one definition, which comes before `at`.
    [[nodiscard]] Addresses reaching(Var variable, Address at) const;
    /// The one that reaches `at`, if there is just one.
    [[nodiscard]] std::optional<Address> definition(Var variable, Address at) const;
    /// The instruction, other than a copy between temporaries, that gave a temporary the value that it has at `at`.
    [[nodiscard]] std::optional<Address> source(Var temporary, Address at) const;
    /// The named variable that `variable` is a copy of at `at`, through temporaries and other names for the same value.
    [[nodiscard]] std::optional<Var> original(Var variable, Address at) const;
    /// Equal for two values that are written as the same expression.
    [[nodiscard]] Fingerprint expression(Var variable, Address at, int depth = 0) const;

private:
    struct Node {
        Addresses successors, predecessors;
        Var defines = no_var;
        bool in_assertion = false;
    };

    void link(Address from, Address to);
    [[nodiscard]] bool is_temporary(Var variable) const;
    /// Whether it only names the value of an expression: a temporary, or a variable that is given one value.
    [[nodiscard]] bool is_transparent(Var variable) const;

    const Code& code_;
    std::vector<Node> nodes_;
    Addresses entries_{0};
    std::vector<Addresses> definitions_;
};

} // namespace lens::ir
