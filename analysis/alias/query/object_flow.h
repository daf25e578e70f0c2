// Which objects each instruction of a routine changes in place, and where references to them are kept at that moment.
// It is made on request, from a distinct entry and with unknown calls skipped.
//
// It is evidence of faults and no proof of their absence: past the budget it covers the start of the routine only.
#pragma once

#include "alias/solver/analysis.h"

#include <absl/functional/function_ref.h>

#include <optional>

namespace lens::alias {

struct ObjectFlow {
    /// Into `objects`. In a loop, that of a new object means the latest of its site.
    using ObjectId = std::uint32_t;

    struct Object {
        std::optional<Path> entry; ///< None for what the routine or its callees create.
        bool singleton = false;
    };

    /// A field that the routine has written, or one of its variables.
    struct Reference {
        Path place;            ///< From a variable, or from the entry state.
        ir::Address since = 0; ///< The instruction that last wrote the place.

        friend bool operator==(const Reference&, const Reference&) = default;
    };

    struct Call {
        ir::Address at = 0;
        Routine callee;
        std::vector<std::vector<ObjectId>> operands;
    };

    /// An instruction may change the object in place.
    struct Touch {
        ir::Address at = 0;
        ObjectId object = 0;
        Path in_callee; ///< `Current` for the holder of a store.
        /// On some way there it is this one object and no other. Only then are there references.
        bool sure = false;
        std::vector<Reference> references; ///< Just before.
    };

    /// An instruction gives a variable the object, or stores an operand that is the object.
    struct Keep {
        ir::Address at = 0;
        ObjectId object = 0;
        std::uint16_t operand = 0;         ///< Its position in a call, from 1; else 0.
        bool sure = false;                 ///< On some way there the operand is no other object.
        std::vector<Path> places;          ///< Those that the instruction writes.
        std::vector<Reference> references; ///< Just before.
    };

    /// A reference that outlives the routine. Its place starts at `Result` or in the entry state.
    struct Link {
        ObjectId object = 0;
        Reference reference;
        bool sure = false; ///< On some way to the exit, the place holds nothing else.

        friend bool operator==(const Link&, const Link&) = default;
    };

    std::shared_ptr<const ir::Routine> code;
    std::vector<Object> objects;
    /// These three go by address.
    std::vector<Call> calls;
    std::vector<Touch> touches;
    std::vector<Keep> keeps;
    std::vector<Link> links;
};

/// The objects that a callee changes in place, as it names them. The caller of `flow_of` says what one object is.
using ChangedObjects = absl::FunctionRef<std::span<const Path>(const Routine& callee)>;

/// Not for `Scope::any_version`, which has no code of its own.
ObjectFlow flow_of(const Analysis& analysis, const Routine& routine, ChangedObjects changed_by);

} // namespace lens::alias
