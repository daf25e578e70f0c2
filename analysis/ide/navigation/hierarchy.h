// Who calls whom, and who inherits from whom. An item is asked about again by the start of its location.
#pragma once

#include "ide/navigation/symbols.h"

#include <optional>

namespace lens::ide {

struct Calls {
    Declaration other;
    std::vector<text::Range> sites; ///< In the file of the caller.
};

/// The feature that is named at `place`.
std::optional<Declaration> feature_item(const Project& project, const Place& place);
/// The routines whose calls may run it. Calls in an invariant have the class as their caller.
std::vector<Calls> incoming_calls(const Project& project, const Place& place, unsigned jobs);
std::vector<Calls> outgoing_calls(const Project& project, const Place& place);

/// The class that is named at `place`, or else the class of the file.
std::optional<Declaration> class_item(const Project& project, const Place& place);
std::vector<Declaration> supertypes(const Project& project, const Place& place);
std::vector<Declaration> subtypes(const Project& project, const Place& place);

} // namespace lens::ide
