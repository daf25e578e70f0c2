// The signature of the call whose arguments are being typed, closed or not.
#pragma once

#include "ide/core/place.h"

#include <optional>
#include <vector>

namespace lens::ide {

struct SignatureHelp {
    std::string label; ///< `put (v: STRING; i: INTEGER)`
    std::string comment;
    std::vector<text::Range> arguments; ///< Within `label`.
    std::size_t active = 0;             ///< Past the last if too many are typed.
};

std::optional<SignatureHelp> signature_help(const Project& project, const Place& place);

} // namespace lens::ide
