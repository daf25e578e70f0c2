#include "checks/hazards/entities.h"

#include "model/classes/typing.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace lens::checks {
namespace {

using alias::Path;

Path prefix(const Path& path, std::size_t length) {
    return {.root = path.root, .steps = {path.steps.begin(), path.steps.begin() + std::ptrdiff_t(length)}};
}

bool starts_with(const Path& path, const Path& start) {
    return path.root == start.root && path.steps.size() > start.steps.size() &&
           std::ranges::equal(start.steps, std::span(path.steps).first(start.steps.size()));
}

/// Whether what is left of the two after these many steps can be the same.
bool end_alike(const Path& a, std::size_t skip_a, const Path& b, std::size_t skip_b) {
    if (skip_a >= a.steps.size() || skip_b >= b.steps.size()) {
        return false;
    }
    const auto rest_a = std::span(a.steps).subspan(skip_a);
    const auto rest_b = std::span(b.steps).subspan(skip_b);
    const auto repeats = [](const alias::Step& step) { return alias::repeats(step); };
    if (std::ranges::none_of(rest_a, repeats) && std::ranges::none_of(rest_b, repeats)) {
        return std::ranges::equal(rest_a, rest_b);
    }
    return intersect(Path{.steps = {rest_a.begin(), rest_a.end()}}, Path{.steps = {rest_b.begin(), rest_b.end()}});
}

} // namespace

Pair ordered(Path a, Path b) {
    const auto rank = [](const Path& path) {
        const bool of_current = path.root == ir::current;
        const bool is_nameless = path.steps.empty() || path.steps.front().fields.empty();
        return std::tuple(of_current, of_current && path.steps.empty(), path.root, path.steps.size(),
                          is_nameless ? std::string_view() : path.steps.front().fields.front().name.text());
    };
    return rank(b) < rank(a) ? Pair(std::move(b), std::move(a)) : Pair(std::move(a), std::move(b));
}

bool joins(const Pair& objects, const Path& a, const Path& b) {
    const auto in_order = [&](const Path& p, const Path& q) {
        return starts_with(a, p) && starts_with(b, q) && end_alike(a, p.steps.size(), b, q.steps.size());
    };
    return in_order(objects.first, objects.second) || in_order(objects.second, objects.first);
}

Entities::Entities(const model::Program& program, model::ClassId cls, const model::Feature& routine)
    : program_(&program), cls_(cls), routine_(&routine) {}

std::optional<Entities> Entities::of(const model::Program& program, const alias::Routine& routine) {
    const model::Declaration* declaration = program.declaration(routine.feature);
    const model::Feature* own = declaration != nullptr ? program.feature_of(*declaration) : nullptr;
    if (own == nullptr || routine.part != 0) {
        return std::nullopt;
    }
    const model::Feature* seen = program.feature_by_seed(routine.cls, own->seed());
    return seen != nullptr ? Entities(program, routine.cls, *seen) : Entities(program, declaration->owner, *own);
}

model::Type Entities::type(ir::Var root) const {
    const model::Type current = current_type(*program_, cls_);
    if (root == ir::current) {
        return current;
    }
    const auto position = std::size_t(root) - 1;
    return position < routine_->arity() ? argument_type(*program_, *routine_, position, current) : model::Type();
}

const model::Feature* Entities::query(const Path& entity) const {
    if (entity.steps.size() != 1 || !is_exact(entity)) {
        return nullptr;
    }
    const model::ClassId holder = base_class(*program_, type(entity.root));
    const model::FeatureId field = entity.steps.front().fields.front().id;
    if (const model::Feature* attribute = program_->feature_by_field(holder, field)) {
        return attribute;
    }
    // An heir may have made an attribute of a query that this class leaves deferred.
    const model::Declaration* declared = program_->declaration(field);
    const model::Feature* own = declared != nullptr ? program_->feature_of(*declared) : nullptr;
    for (const model::FeatureId seed : own != nullptr ? own->seeds : std::span<const model::FeatureId>()) {
        if (const model::Feature* seen = program_->feature_by_seed(holder, seed)) {
            return seen;
        }
    }
    return nullptr;
}

model::Type Entities::type(const Path& entity) const {
    if (entity.steps.empty()) {
        return type(entity.root);
    }
    const model::Feature* attribute = query(entity);
    return attribute != nullptr ? result_type(*program_, *attribute, type(entity.root)) : model::Type();
}

bool Entities::has(const Path& entity) const {
    const model::Type declared = type(entity);
    return declared.is_known() && !is_expanded(*program_, declared);
}

bool Entities::has_reference_argument() const {
    for (std::size_t i = 1; i <= routine_->arity(); ++i) {
        if (has({.root = ir::Var(i)})) {
            return true;
        }
    }
    return false;
}

/// Generic code knows nothing of its items beyond their constraint, and expects to meet one of them twice.
bool Entities::is_opaque(const Path& entity, const alias::Step& next) const {
    const model::Type declared = type(entity);
    const model::ClassId cls = base_class(*program_, declared);
    return (declared.is(model::TypeKind::formal) || cls == program_->kernel(model::Kernel::any)) &&
           (next.fields.empty() || program_->feature_by_field(cls, next.fields.front().id) == nullptr);
}

std::vector<Pair> Entities::alike_pairs() const {
    std::vector<Pair> pairs;
    const auto is_specific = [&](ir::Var root) {
        return has({.root = root}) && base_class(*program_, type(root)) != program_->kernel(model::Kernel::any);
    };
    for (std::size_t i = 1; i <= std::min(routine_->arity(), most_paired_arguments); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const auto a = ir::Var(i);
            const auto b = ir::Var(j);
            if (is_specific(a) && is_specific(b) &&
                (conforms(*program_, type(a), type(b)) || conforms(*program_, type(b), type(a)))) {
                pairs.push_back(ordered({.root = a}, {.root = b}));
            }
        }
    }
    return pairs;
}

std::optional<Pair> Entities::pair_behind(const Path& a, const Path& b) const {
    const auto passes_an_item = [&](const Path& path) {
        return std::any_of(path.steps.begin(), path.steps.end() - 1, [&](const alias::Step& step) {
            const ir::Field& field = step.fields.front();
            return field.kind == ir::Field::Kind::attribute &&
                   (field.holds == model::no_class || field.holds == program_->kernel(model::Kernel::any));
        });
    };
    // That some heir of ANY has such a field says nothing about the objects that are really there.
    if (passes_an_item(a) && passes_an_item(b)) {
        return std::nullopt;
    }
    static constexpr std::array<std::pair<std::size_t, std::size_t>, 4> lengths{{{0, 0}, {0, 1}, {1, 0}, {1, 1}}};
    for (const auto& [i, j] : lengths) {
        if (!end_alike(a, i, b, j)) {
            continue;
        }
        Path p = prefix(a, i);
        Path q = prefix(b, j);
        if (p == q) {
            return std::nullopt;
        }
        if (has(p) && has(q) && !is_opaque(p, a.steps[i]) && !is_opaque(q, b.steps[j]) &&
            may_share_object(*program_, type(p), type(q))) {
            return ordered(std::move(p), std::move(q));
        }
    }
    return std::nullopt;
}

std::string Entities::spelling(const Path& entity) const {
    const model::Feature* attribute = query(entity);
    if (entity.root == ir::current) {
        return std::string(attribute != nullptr ? attribute->name.text() : "Current");
    }
    const std::string_view argument = routine_->signature->arguments[std::size_t(entity.root) - 1].name.text();
    return attribute != nullptr ? fmt::format("{}.{}", argument, attribute->name.text()) : std::string(argument);
}

} // namespace lens::checks
