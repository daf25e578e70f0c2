// Findings as SARIF 2.1.0, in the form that GitHub's code scanning asks for.
#pragma once

#include "checks/core/finding.h"
#include "workspace/project.h"
#include "json/json.h"

#include <map>
#include <string>

namespace lens::cli {

enum class Completion : std::uint8_t { whole, partial };

class SarifLog {
public:
    /// Paths start at the root of the Git repository that holds `subject`, or else at the working folder.
    explicit SarifLog(const std::string& subject);

    /// What lies in an embedded class has no file to point at, and is left out.
    void add(const workspace::Project& project, const checks::Finding& finding);
    /// `caveat` says what was not checked, unless it is empty.
    json::Json finish(json::Json stats, Completion completion, const std::string& caveat) &&;

private:
    [[nodiscard]] json::Json artifact(const std::string& path) const;
    [[nodiscard]] json::Json physical(const workspace::Project& project, const std::string& path,
                                      text::Range range) const;
    [[nodiscard]] json::Json fix_of(const workspace::Project& project, const checks::Fix& fix) const;
    std::string fingerprint_for(const workspace::Project& project, const checks::Finding& finding);

    std::string root_;
    json::Array results_;
    /// How often each file has had each fingerprint.
    std::map<std::pair<std::string, Fingerprint>, int> repeats_;
};

} // namespace lens::cli
