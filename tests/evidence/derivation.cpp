#include "evidence/derivation.h"

#include <algorithm>

namespace lens::evidence {
namespace {

using PathList = std::vector<alias::Path>;

/// Bounds on the search for a derivation.
constexpr std::size_t most_variants = 300;
constexpr std::size_t longest_variant = 6;

bool has_instance(const PathList& paths, const alias::Path& pattern) {
    return std::ranges::any_of(paths, [&](const alias::Path& path) {
        return pattern.root == path.root && matches(pattern.steps, path.steps);
    });
}

bool has(const PathList& paths, const alias::Path& path) {
    return std::ranges::find(paths, path) != paths.end();
}

class Derivation {
public:
    Derivation(const std::vector<Name>& names, const std::vector<alias::AliasPair>& listed)
        : names_(names), listed_(listed), aliases_(names.size()) {
        for (const alias::AliasPair& pair : listed) {
            const auto a = static_cast<std::size_t>(std::ranges::find(names, pair.a, &Name::path) - names.begin());
            const auto b = static_cast<std::size_t>(std::ranges::find(names, pair.b, &Name::path) - names.begin());
            if (std::max(a, b) < names.size()) {
                aliases_[a].push_back(b);
                aliases_[b].push_back(a);
            }
        }
    }

    /// Whether the pair follows from those derived so far, with up to `effort` variants of each side. If so, it joins
    /// them.
    bool derive(std::size_t a, std::size_t b, std::size_t effort) {
        const PathList left = variants(a, effort);
        const PathList right = variants(b, effort);
        const auto links = [&](const alias::AliasPair& pair) {
            return (has_instance(left, pair.a) && has_instance(right, pair.b)) ||
                   (has_instance(left, pair.b) && has_instance(right, pair.a));
        };
        if (std::ranges::none_of(left, [&](const alias::Path& path) { return has(right, path); }) &&
            !has_alias_of(left, b) && !has_alias_of(right, a) && std::ranges::none_of(listed_, links)) {
            return false;
        }
        aliases_[a].push_back(b);
        aliases_[b].push_back(a);
        return true;
    }

private:
    [[nodiscard]] bool has_alias_of(const PathList& paths, std::size_t name) const {
        return std::ranges::any_of(aliases_[name], [&](std::size_t alias) { return has(paths, names_[alias].path); });
    }

    void replace_prefix(const alias::Path& path, std::size_t prefix, PathList& found) const {
        const alias::Path& start = names_[prefix].path;
        if (start.root != path.root || start.steps.size() >= path.steps.size() ||
            !std::equal(start.steps.begin(), start.steps.end(), path.steps.begin())) {
            return;
        }
        const auto rest = std::span(path.steps).subspan(start.steps.size());
        for (const std::size_t other : aliases_[prefix]) {
            alias::Path variant = names_[other].path;
            variant.steps.insert(variant.steps.end(), rest.begin(), rest.end());
            if (variant.steps.size() <= longest_variant && !has(found, variant)) {
                found.push_back(std::move(variant));
            }
        }
    }

    /// The name itself, and what comes of replacing prefixes by their known aliases, again and again.
    [[nodiscard]] PathList variants(std::size_t name, std::size_t effort) const {
        PathList found{names_[name].path};
        for (std::size_t next = 0; next < found.size() && found.size() < effort; ++next) {
            const alias::Path path = found[next];
            for (std::size_t prefix = 0; prefix < names_.size(); ++prefix) {
                replace_prefix(path, prefix, found);
            }
        }
        return found;
    }

    const std::vector<Name>& names_;
    const std::vector<alias::AliasPair>& listed_;
    std::vector<std::vector<std::size_t>> aliases_;
};

} // namespace

std::optional<NamePair> underivable(const std::vector<Name>& names, std::vector<NamePair> seen,
                                    const std::vector<alias::AliasPair>& listed) {
    Derivation derivation(names, listed);
    // Most pairs follow in one step, and that is far cheaper to find.
    for (const std::size_t effort : {std::size_t{2}, most_variants}) {
        for (std::size_t before = 0; before != seen.size();) {
            before = seen.size();
            std::erase_if(seen, [&](NamePair pair) { return derivation.derive(pair.first, pair.second, effort); });
        }
    }
    return seen.empty() ? std::nullopt : std::optional(seen.front());
}

} // namespace lens::evidence
