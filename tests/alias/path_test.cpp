// Paths as patterns, held against the concrete paths that they match.
#include "alias/paths/path.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

using namespace lens;
using alias::Path;
using alias::Step;

namespace {

ir::Field letter(unsigned number) {
    return {.id = model::FeatureId{100U + number}};
}

Path random_pattern(std::mt19937& random) {
    Path path;
    for (unsigned length = random() % 4; length > 0; --length) {
        const unsigned kind = random() % 8;
        Step step = Step::of(letter(random() % 2));
        if (kind >= 5) {
            step.kind = Step::Kind::repeat;
        }
        if (kind == 6) {
            step.fields = {letter(0), letter(1)};
        }
        path.steps.push_back(kind == 7 ? Step{.kind = Step::Kind::anything} : step);
    }
    return path;
}

bool matches(std::span<const Step> pattern, std::span<const Step> concrete) {
    if (pattern.empty()) {
        return concrete.empty();
    }
    const Step& step = pattern.front();
    const bool repeats = step.kind != Step::Kind::field;
    const bool takes = !concrete.empty() && (step.kind == Step::Kind::anything ||
                                             std::ranges::count(step.fields, concrete.front().fields.front()) > 0);
    return (repeats && matches(pattern.subspan(1), concrete)) ||
           (takes && matches(pattern.subspan(repeats ? 0 : 1), concrete.subspan(1)));
}

std::vector<Path> concrete_paths() {
    std::vector<Path> all{Path()};
    for (std::size_t next = 0; all[next].steps.size() < 6; ++next) {
        for (unsigned number = 0; number < 3; ++number) {
            all.push_back(all[next] + letter(number));
        }
    }
    return all;
}

} // namespace

TEST_CASE("intersection is exact, covering is never wrong, and simplifying keeps the set") {
    const std::vector<Path> concrete = concrete_paths();
    std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed): the same run every time
    for (int round = 0; round < 300; ++round) {
        const Path a = random_pattern(random);
        const Path b = random_pattern(random);
        const std::vector<Path> simple = alias::simplified({a, b});
        bool both = false;
        bool only_b = false;
        bool same_set = true;
        for (const Path& path : concrete) {
            const bool in_a = matches(a.steps, path.steps);
            const bool in_b = matches(b.steps, path.steps);
            both = both || (in_a && in_b);
            only_b = only_b || (in_b && !in_a);
            same_set = same_set && (in_a || in_b) == std::ranges::any_of(simple, [&](const Path& p) {
                                       return matches(p.steps, path.steps);
                                   });
        }
        CHECK(intersect(a, b) == both);
        CHECK_FALSE((covers(a, b) && only_b));
        CHECK(same_set);
    }
}

TEST_CASE("a start and its repeats become one repeat") {
    const Step rights{.kind = Step::Kind::repeat, .fields = {letter(1)}};
    const Path first = Path() + letter(0);
    const Path folded = first + letter(1) + Path{.steps = {rights}};
    CHECK(alias::simplified({first, folded, first + letter(1)}) == std::vector{first + Path{.steps = {rights}}});
}
