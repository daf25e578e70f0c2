#include "checks/core/options.h"

namespace lens::checks {

void Options::select(std::span<const Code> codes) {
    std::bitset<code_count> selected;
    for (const Code code : codes) {
        selected.set(static_cast<std::size_t>(code));
    }
    // A user who selects a code must learn that its check failed.
    selected.set(static_cast<std::size_t>(Code::internal_error));
    enabled &= selected;
}

Severity Options::severity_of(Code code, Severity given) const {
    return severities.at(static_cast<std::size_t>(code)).value_or(given);
}

bool Options::wants(Code code, Severity given) const {
    return enabled.test(static_cast<std::size_t>(code)) && severity_of(code, given) >= min_severity;
}

} // namespace lens::checks
