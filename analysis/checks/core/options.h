// Which findings are wanted, and how severe each is.
#pragma once

#include "checks/core/finding.h"
#include "frames/spec/dialect.h"

#include <array>
#include <bitset>
#include <optional>

namespace lens::checks {

struct Options {
    /// By code. Clear for one that is not selected or is switched off; its work is then skipped.
    std::bitset<code_count> enabled = std::bitset<code_count>().set();
    /// By code, in place of the severity that the check gives.
    std::array<std::optional<Severity>, code_count> severities;
    Severity min_severity = Severity::information;
    /// Report every query outside a frame clause, and not only the writes that no entry explains.
    bool strict = false;
    /// What fixes write where neither the routine nor its class has a dialect.
    std::optional<frames::Dialect> dialect;

    /// Keeps only these codes enabled.
    void select(std::span<const Code> codes);
    [[nodiscard]] Severity severity_of(Code code, Severity given) const;
    /// Whether a finding that its check gives this severity would be shown.
    [[nodiscard]] bool wants(Code code, Severity given) const;
    /// Whether any finding of this code could be shown.
    [[nodiscard]] bool wants(Code code) const { return wants(code, facts_of(code).severity); }
};

} // namespace lens::checks
