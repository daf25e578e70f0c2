#include "evidence/calculus.h"

#include <algorithm>
#include <vector>

namespace lens::evidence::calculus {
namespace {

using E = Expression::Kind;
using I = Instruction::Kind;
using PathSet = std::set<Path>;

/// The paper's L.
constexpr std::ptrdiff_t longest_path = 3;
constexpr Tag first_attribute = 0x10;
constexpr Tag first_variable = 0x100;
constexpr Tag variables_a_call = 0x20;
constexpr Tag old_target = 0x1;
constexpr Tag negated = 0x8000;

/// `a.b`, where `x'.x` and `x.x'` are `Current`.
Path dot(Path a, const Path& b) {
    for (const Tag tag : b) {
        if (!a.empty() && (a.back() ^ tag) == negated) {
            a.pop_back();
        } else {
            a.push_back(tag);
        }
    }
    return a;
}

/// `x.r`
Relation dot(Tag x, const Relation& r) {
    Relation result;
    for (const auto& [a, b] : r) {
        result.emplace(dot(Path(1, x), a), dot(Path(1, x), b));
    }
    return result;
}

bool is_short(const Path& path) {
    return std::ranges::count_if(path, [](Tag tag) { return tag < negated; }) <= longest_path;
}

void add(Relation& r, const Path& a, const Path& b) {
    if (a != b && is_short(a) && is_short(b)) {
        r.insert({a, b});
        r.insert({b, a});
    }
}

/// `r / e`
PathSet quotient(const Relation& r, const Path& e) {
    PathSet aliases{e};
    for (auto pair = r.lower_bound({e, {}}); pair != r.end() && pair->first == e; ++pair) {
        aliases.insert(pair->second);
    }
    return aliases;
}

/// Whether `path` is `t.e`, or `e0.t.e` where `e0` is aliased to `Current`.
bool goes_through(const Relation& r, const Path& path, Tag t) {
    return std::ranges::any_of(quotient(r, {}), [&](const Path& e0) { return path.starts_with(e0 + t); });
}

/// `r - t`
Relation minus(const Relation& r, Tag t) {
    Relation rest = r;
    std::erase_if(rest,
                  [&](const auto& pair) { return goes_through(r, pair.first, t) || goes_through(r, pair.second, t); });
    return rest;
}

class Calculus {
public:
    explicit Calculus(const Program& program) : program_(program) {}

    /// `r » (p ; q) = (r » p) » q`
    Relation after(Relation r, const Block& block) {
        for (const Instruction& instruction : block) {
            r = after(r, instruction);
        }
        return r;
    }

private:
    /// If `[t, u]` is a pair, so is `[t.a, u.a]`; and if `[t.a, v]` is one too, so is `[u.a, v]`.
    [[nodiscard]] Relation dot_complete(Relation r) const {
        for (std::size_t size = 0; size != r.size();) {
            size = r.size();
            for (const auto& [t, u] : r) {
                for (std::size_t i = 0; i < program_.attributes.size(); ++i) {
                    const Path ta = dot(t, Path(1, attribute_tag(i)));
                    const Path ua = dot(u, Path(1, attribute_tag(i)));
                    for (const Path& v : is_short(ua) ? quotient(r, ta) : PathSet()) {
                        add(r, ua, v);
                    }
                }
            }
        }
        return r;
    }

    /// `r [x = u]`
    [[nodiscard]] Relation with(Relation r, const Path& x, const PathSet& u) const {
        for (const Path& y : u) {
            add(r, x, y);
        }
        return dot_complete(std::move(r));
    }

    /// `r » (t := s) = given r1 = r [ot = t] then (r1 - t) [t = (r1 / s) - t] - ot end`
    [[nodiscard]] Relation assign(const Relation& r, Tag t, const Path& s) const {
        const Relation r1 = with(r, Path(1, old_target), quotient(r, Path(1, t)));
        PathSet sources = quotient(r1, s);
        std::erase_if(sources, [&](const Path& source) { return goes_through(r1, source, t); });
        return minus(with(minus(r1, t), Path(1, t), sources), old_target);
    }

    /// `create t` and `forget t` are `r - t`. Dot completeness then gives back `[e0.t, t]`.
    [[nodiscard]] Relation forget(const Relation& r, Tag t) const { return dot_complete(minus(r, t)); }

    /// `r » cut x, y`
    static Relation cut(Relation r, const Path& x, const Path& y) {
        r.erase({x, y});
        r.erase({y, x});
        return r;
    }

    /// `r » bind x, y`
    [[nodiscard]] Relation bind(const Relation& r, const Path& x, const Path& y) const {
        Relation result = r;
        for (const Path& a : quotient(r, x)) {
            for (const Path& b : quotient(r, y)) {
                add(result, a, b);
            }
        }
        return dot_complete(std::move(result));
    }

    /// Every condition but `x = y` and `x /= y` is ignored.
    [[nodiscard]] Relation given(const Relation& r, const Expression& condition, bool holds) const {
        if (condition.kind == E::negation) {
            return given(r, condition.operands[0], !holds);
        }
        if (condition.kind != E::same) {
            return r;
        }
        const Path x = path_of(condition.operands[0]).value_or(Path(1, old_target));
        const Path y = path_of(condition.operands[1]).value_or(Path(1, old_target));
        return minus(holds ? bind(r, x, y) : cut(r, x, y), old_target);
    }

    [[nodiscard]] Tag variable(std::size_t index, std::size_t depth) const {
        return static_cast<Tag>(variable_tag(index) + (depth * variables_a_call));
    }

    /// Nothing for `Void` and for a new object.
    [[nodiscard]] std::optional<Path> path_of(const Expression& e) const {
        if (e.kind == E::attribute) {
            return dot(path_of(e.operands[0]).value(), Path(1, attribute_tag(e.index)));
        }
        if (e.kind == E::variable) {
            return Path(1, variable(e.index, depth_));
        }
        return e.kind == E::current ? std::optional(Path()) : std::nullopt;
    }

    /// `r » call f (l) = (r [f•: l]) » |f|`, where `prefix` leads from the callee's object to the caller's.
    Relation unqualified(Relation r, const Expression& call, const Path& prefix) {
        const Feature& feature = program_.features[call.index];
        for (std::size_t i = 0; i < feature.arguments.size(); ++i) {
            if (const std::optional<Path> actual = path_of(call.operands[i + 1])) {
                r = assign(r, variable(i, depth_ + 1), dot(prefix, *actual));
            }
        }
        ++depth_;
        r = after(r, feature.versions[0].body);
        for (std::size_t i = 0; i < variables_of(feature, feature.versions[0]).size(); ++i) {
            r = minus(r, variable(i, depth_));
        }
        --depth_;
        return r;
    }

    /// `r » x.call f (l) = x.((x'.r) » call f (x'.l))`
    Relation qualified(const Relation& r, Tag x, const Expression& call) {
        const auto negation = static_cast<Tag>(x ^ negated);
        return dot_complete(dot(x, unqualified(dot(negation, r), call, Path(1, negation))));
    }

    Relation after(const Relation& r, const Instruction& instruction) {
        if (instruction.kind == I::conditional) {
            // r » (then p else q end) = r » p ∪ r » q
            Relation result = after(given(r, instruction.value, true), instruction.body);
            result.merge(after(given(r, instruction.value, false), instruction.otherwise));
            return result;
        }
        if (instruction.kind == I::call) {
            const Path target = path_of(instruction.value.operands[0]).value();
            return target.empty() ? unqualified(r, instruction.value, {}) : qualified(r, target[0], instruction.value);
        }
        const Tag t = instruction.kind == I::set_variable ? variable(instruction.index, depth_)
                                                          : attribute_tag(instruction.index);
        const std::optional<Path> source = path_of(instruction.value);
        return source ? assign(r, t, *source) : forget(r, t);
    }

    const Program& program_;
    /// Each call has variables of its own.
    std::size_t depth_ = 0;
};

} // namespace

Tag attribute_tag(std::size_t index) {
    return static_cast<Tag>(first_attribute + index);
}

Tag variable_tag(std::size_t index) {
    return static_cast<Tag>(first_variable + index);
}

Relation relation_after(const Program& program, const Version& version) {
    return Calculus(program).after({}, version.body);
}

} // namespace lens::evidence::calculus
