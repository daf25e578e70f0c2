#include "checks/validity/suggestion.h"

#include <algorithm>

namespace lens::checks {
std::size_t slips_between(std::string_view a, std::string_view b, std::size_t most) {
    if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > most) {
        return most + 1;
    }
    const auto common = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
    a.remove_prefix(common);
    b.remove_prefix(common);
    if (a.empty() || b.empty() || most == 0) {
        return std::min(std::max(a.size(), b.size()), most + 1);
    }
    std::size_t rest = std::min({slips_between(a.substr(1), b.substr(1), most - 1),
                                 slips_between(a.substr(1), b, most - 1), slips_between(a, b.substr(1), most - 1)});
    if (a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0]) {
        rest = std::min(rest, slips_between(a.substr(2), b.substr(2), most - 1));
    }
    return rest + 1;
}

Symbol nearest_name(Symbol name, std::span<const Symbol> candidates) {
    const std::size_t most = std::min<std::size_t>((name.text().size() + 2) / 3, 2);
    std::pair best(most + 1, Symbol());
    for (const Symbol candidate : candidates) {
        if (!candidate.empty()) {
            best = std::min(best, std::pair(slips_between(name.text(), candidate.text(), most), candidate));
        }
    }
    return best.second;
}

} // namespace lens::checks
