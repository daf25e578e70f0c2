// The regular expressions of ECFs, and the globs of settings. Matching takes linear time, whatever the expression.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace re2 {
class RE2;
}

namespace lens::project {

class Pattern {
public:
    explicit Pattern(std::string_view expression);
    /// Is found in the paths that `glob` names, and in those below them. `*` and `?` match bytes within a step, and
    /// `**` across steps.
    static Pattern of_glob(std::string_view glob);

    /// Why the expression is not valid; empty if it is. An invalid one matches nothing.
    [[nodiscard]] std::string error() const;
    [[nodiscard]] bool is_found_in(std::string_view text) const;

private:
    explicit Pattern(std::shared_ptr<const re2::RE2> compiled) : compiled_(std::move(compiled)) {}

    std::shared_ptr<const re2::RE2> compiled_;
};

/// Compiles each expression once: nearly every ECF has the same few.
class Patterns {
public:
    const Pattern& operator[](const std::string& expression);

private:
    std::map<std::string, Pattern> compiled_;
};

/// The file rules in force for one cluster.
struct FileRules {
    std::vector<Pattern> excludes;
    std::vector<Pattern> includes;

    /// `path` is that of a file or folder below the cluster, with a leading slash.
    [[nodiscard]] bool admit(std::string_view path) const;
};

} // namespace lens::project
