// Statements about the exit of a routine: whether runs show them, and whether the engine reports them.
#pragma once

#include "evidence/subject.h"

#include <functional>
#include <string>
#include <vector>

namespace lens::evidence {

/// That an alias holds on exit, or that a field has changed.
struct Claim {
    std::string words;
    /// A Coq term over the diagrams `ds`.
    std::string question;
    bool is_seen = false;
    bool is_reported = false;
    bool is_allowed = true; ///< By the proved rules.
};

/// Alters the code that the engine is given.
using Sabotage = std::function<void(ir::Code&)>;

[[nodiscard]] std::vector<Claim> claims_about(const Subject& subject, Start start, const World& world,
                                              const Sabotage& sabotage);

} // namespace lens::evidence
