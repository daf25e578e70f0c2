#include "alias/paths/path.h"

#include "alias/paths/pattern.h"

#include <algorithm>

namespace lens::alias {
namespace {

bool has(const Step& step, const ir::Field& field) {
    return std::ranges::find(step.fields, field) != step.fields.end();
}

bool step_precedes(const Step& a, const Step& b) {
    if (a.kind != b.kind) {
        return a.kind < b.kind;
    }
    return std::ranges::lexicographical_compare(a.fields, b.fields,
                                                [](const ir::Field& x, const ir::Field& y) { return x.id < y.id; });
}

bool precedes(const Path& a, const Path& b) {
    return a.root != b.root ? a.root < b.root : std::ranges::lexicographical_compare(a.steps, b.steps, step_precedes);
}

/// Whether they start, or end, in two different plain fields, which settles most comparisons.
bool part_at_an_end(const Path& a, const Path& b) {
    const auto differ = [](const Step& x, const Step& y) {
        return !repeats(x) && !repeats(y) && x.fields.front() != y.fields.front() && !has_wildcard(x) &&
               !has_wildcard(y);
    };
    return !a.steps.empty() && !b.steps.empty() &&
           (differ(a.steps.back(), b.steps.back()) || differ(a.steps.front(), b.steps.front()));
}

bool is_covered(std::span<const Path> paths, const Path& part) {
    return std::ranges::any_of(paths, [&](const Path& whole) { return covers(whole, part); });
}

/// Tries to turn `p.f.R*.s` or `p.R*.f.s` into `p.R*.s`, where `R*` and `f` are the steps at `repeat` and `beside`.
/// That adds nothing new if `paths` has `p.s`, and the same path with each field of R in place of `f`.
bool absorb_step(std::span<const Path> paths, Path& path, std::size_t repeat, std::size_t beside) {
    const Step& loop = path.steps[repeat];
    if (loop.kind != Step::Kind::repeat || repeats(path.steps[beside]) || !includes(loop, path.steps[beside])) {
        return false;
    }
    Path trial = path;
    for (const ir::Field& field : loop.fields) {
        trial.steps[beside] = Step::of(field);
        if (!is_covered(paths, trial)) {
            return false;
        }
    }
    const auto first = trial.steps.begin() + static_cast<std::ptrdiff_t>(std::min(repeat, beside));
    trial.steps.erase(first, first + 2);
    if (!is_covered(paths, trial)) {
        return false;
    }
    path.steps.erase(path.steps.begin() + static_cast<std::ptrdiff_t>(beside));
    return true;
}

/// One pass over the paths; whether it shortened any.
bool absorb_steps(std::vector<Path>& paths) {
    bool shortened = false;
    for (Path& path : paths) {
        for (std::size_t i = 1; i < path.steps.size();) {
            // A last step may be read as a field, and `right*.right` then says more plainly which one.
            const bool absorbed =
                absorb_step(paths, path, i, i - 1) || (i + 1 < path.steps.size() && absorb_step(paths, path, i - 1, i));
            i = absorbed ? std::max<std::size_t>(i - 1, 1) : i + 1;
            shortened = shortened || absorbed;
        }
    }
    return shortened;
}

} // namespace

bool repeats(const Step& step) {
    return step.kind != Step::Kind::field;
}

bool has_wildcard(const Step& step) {
    return step.kind == Step::Kind::anything || step.fields.front().kind == ir::Field::Kind::any;
}

bool meet(const Step& a, const Step& b) {
    return has_wildcard(a) || has_wildcard(b) ||
           std::ranges::any_of(a.fields, [&](const auto& f) { return has(b, f); });
}

bool includes(const Step& whole, const Step& part) {
    return has_wildcard(whole) ||
           (!has_wildcard(part) && std::ranges::all_of(part.fields, [&](const auto& f) { return has(whole, f); }));
}

Path operator+(Path path, const Path& rest) {
    path.steps.insert(path.steps.end(), rest.steps.begin(), rest.steps.end());
    return path;
}

Path operator+(Path path, const ir::Field& field) {
    path.steps.push_back(Step::of(field));
    return path;
}

Path holder_of(Path field) {
    if (!field.steps.empty()) {
        field.steps.pop_back();
    }
    return field;
}

Fingerprint key_of(const Path& path) {
    Fingerprint key = combine(0, static_cast<std::uint64_t>(path.root));
    for (const Step& step : path.steps) {
        key = combine(key, static_cast<std::uint64_t>(step.kind));
        for (const ir::Field& field : step.fields) {
            key = combine(key, static_cast<std::uint64_t>(field.id));
        }
    }
    return key;
}

bool is_exact(const Path& path) {
    return std::ranges::none_of(path.steps, [](const Step& step) {
        return repeats(step) || has_wildcard(step) || step.fields.front().kind == ir::Field::Kind::items;
    });
}

bool has_wildcard(const Path& path) {
    return std::ranges::any_of(path.steps, [](const Step& step) { return has_wildcard(step); });
}

bool is_all_of_current(const Path& path) {
    return path.root == ir::current && !path.steps.empty() && has_wildcard(path.steps.front());
}

bool intersect(const Path& a, const Path& b) {
    return a.root == b.root && !part_at_an_end(a, b) && pattern::intersect<Step>(a.steps, b.steps);
}

bool covers(const Path& whole, const Path& part) {
    return whole.root == part.root && !part_at_an_end(whole, part) && pattern::covers<Step>(whole.steps, part.steps);
}

std::vector<Path> simplified(std::vector<Path> paths) {
    const auto in_order = [](const Path& a, const Path& b) { return precedes(a, b); };
    std::sort(paths.begin(), paths.end(), in_order);
    paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
    bool shortened = false;
    while (absorb_steps(paths)) {
        shortened = true;
    }
    std::vector<bool> dropped(paths.size());
    for (std::size_t whole = 0; whole < paths.size(); ++whole) {
        if (dropped[whole] || is_exact(paths[whole])) {
            continue;
        }
        for (std::size_t part = 0; part < paths.size(); ++part) {
            dropped[part] = dropped[part] || (part != whole && covers(paths[whole], paths[part]));
        }
    }
    std::vector<Path> kept;
    kept.reserve(static_cast<std::size_t>(std::count(dropped.begin(), dropped.end(), false)));
    for (std::size_t i = 0; i < paths.size(); ++i) {
        if (!dropped[i]) {
            kept.push_back(std::move(paths[i]));
        }
    }
    if (shortened) {
        std::sort(kept.begin(), kept.end(), in_order);
    }
    return kept;
}

} // namespace lens::alias
