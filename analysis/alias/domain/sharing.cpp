#include "alias/domain/sharing.h"

#include "ir/fields.h"

#include <algorithm>

namespace lens::alias {
namespace {

using model::FeatureId;

template <typename Test> bool any_field_of(const Step& step, Test test) {
    return has_wildcard(step) ? test(ir::any_field_id) : std::ranges::any_of(step.fields, test, &ir::Field::id);
}

/// The chains that start at an attribute among `places`, and go on by the last fields of the others.
std::vector<Path> chains_through(std::span<const Path> places) {
    std::vector<Path> chains;
    for (const Path& start : places) {
        const model::ClassId cls = start.steps.back().fields.front().holds;
        Step chain{.kind = Step::Kind::repeat};
        for (const Path& place : places) {
            const ir::Field& last = place.steps.back().fields.front();
            const bool continues = place.steps.size() > 1 && last.holds == cls && cls != model::no_class;
            if (start.steps.size() == 1 && continues && std::ranges::find(chain.fields, last) == chain.fields.end()) {
                chain.fields.push_back(last);
            }
        }
        if (!chain.fields.empty()) {
            std::ranges::sort(chain.fields, {}, &ir::Field::id);
            chains.push_back({.steps = {start.steps.front(), chain}});
        }
    }
    return chains;
}

} // namespace

bool Sharing::linked(FeatureId a, FeatureId b) const {
    const auto structure = [&](FeatureId id) {
        const auto found = structure_.find(id);
        return found == structure_.end() ? id : found->second;
    };
    // A structure that leads back to the object leads on to all the others.
    const FeatureId own = structure(self);
    return structure(a) == structure(b) || structure(a) == own || structure(b) == own ||
           structure(ir::any_field_id) == own;
}

bool Sharing::shared(FeatureId a, FeatureId b) const {
    if (a == ir::any_field_id || b == ir::any_field_id) {
        return !shared_.empty();
    }
    return shared_.has(a, b) || shared_.has(a, ir::any_field_id) || shared_.has(ir::any_field_id, b) ||
           shared_.has(ir::any_field_id, ir::any_field_id);
}

/// Two paths lead to one object if their last fields can share it, or if they end alike and what is left does.
bool Sharing::ends_meet(std::span<const Step> a, std::span<const Step> b) const {
    const auto first = [](std::span<const Step> steps) {
        return steps.empty() || repeats(steps.front()) || has_wildcard(steps.front()) ? self
                                                                                      : steps.front().fields.front().id;
    };
    const bool one_structure = linked(first(a), first(b));
    const auto last_fields = [](std::span<const Step> steps, std::size_t length, auto test) {
        return length == 0 ? test(self) : any_field_of(steps[length - 1], test);
    };
    absl::InlinedVector<std::pair<std::size_t, std::size_t>, 8> lengths{{a.size(), b.size()}};
    const auto also = [&](std::size_t i, std::size_t j) {
        if (std::ranges::find(lengths, std::pair(i, j)) == lengths.end()) {
            lengths.emplace_back(i, j);
        }
    };
    for (std::size_t next = 0; next < lengths.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
        const auto [i, j] = lengths[next];
        const auto shares_with_b = [&, j = j](FeatureId x) {
            return last_fields(b, j, [&](FeatureId y) { return shared(x, y); });
        };
        if ((i == 0 && j == 0) || (one_structure && last_fields(a, i, shares_with_b))) {
            return true;
        }
        const bool a_repeats = i > 0 && repeats(a[i - 1]);
        const bool b_repeats = j > 0 && repeats(b[j - 1]);
        also(a_repeats ? i - 1 : i, j);
        also(i, b_repeats ? j - 1 : j);
        if (i > 0 && j > 0 && meet(a[i - 1], b[j - 1])) {
            also(a_repeats ? i : i - 1, b_repeats ? j : j - 1);
        }
    }
    return false;
}

bool Sharing::may_be_same(const Path& a, const Path& b) const {
    return ends_meet(a.steps, b.steps);
}

bool Sharing::may_be_same_field(const Path& a, const Path& b) const {
    if (a.steps.empty() || b.steps.empty()) {
        return false;
    }
    const auto holder = [](const Path& field) {
        return std::span(field.steps).first(field.steps.size() - (repeats(field.steps.back()) ? 0 : 1));
    };
    return meet(a.steps.back(), b.steps.back()) && ends_meet(holder(a), holder(b));
}

std::vector<Path> Sharing::candidates() const {
    std::vector<Path> all = chains_through(places_);
    all.insert(all.begin(), places_.begin(), places_.end());
    return all;
}

} // namespace lens::alias
