// What one random program is made of. Each takes a few constructs, so that those that it has meet often.
#pragma once

#include <cstdint>

namespace lens::evidence {

enum class Genericity : std::uint8_t {
    none,
    constrained,   ///< `BOX [G -> NODE]`
    unconstrained, ///< `BOX [G]`
};

struct Constructs {
    /// What goes beyond `Repertoire::calculus`.
    bool core = false;
    bool identity_tests = false;
    bool areas = false;
    bool agents = false;
    bool twins = false;
    bool onces = false;
    bool rescues = false;

    Genericity genericity = Genericity::none;
    bool renaming = false;
    bool multiple_inheritance = false;
    bool non_conforming_inheritance = false;
    /// An attribute holds an agent.
    bool stored_agents = false;
    /// Several once functions, whose results are written to.
    bool once_state = false;
    bool invariants = false;
    /// Secret routines, and an attribute that no client can set.
    bool secrets = false;
    /// Some classes are in a library, and one of those is never created.
    bool library = false;
    /// Functions that only read.
    bool queries = false;
    /// The setter of `count` gets to its position by a loop, as the `go_i_th` of a list does.
    bool cursors = false;

    /// Whether `Current`, in the text of BOX, conforms to the type that other classes call BOX.
    [[nodiscard]] bool box_can_pass_itself() const {
        return genericity != Genericity::unconstrained && !non_conforming_inheritance;
    }
};

} // namespace lens::evidence
