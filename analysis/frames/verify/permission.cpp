#include "frames/verify/permission.h"

#include "frames/footprint/visibility.h"
#include "frames/spec/invariants.h"
#include "frames/spec/notes.h"
#include "frames/verify/ownership.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;

/// Invariants over a recursive structure, such as `depth = parent.depth + 1`, define ever longer chains.
constexpr std::size_t longest_defined = 3;
constexpr std::size_t most_granted = 200;

bool is_autoproof(const Entry& entry) {
    return entry.kind == Entry::Kind::object || entry.kind == Entry::Kind::model_query ||
           entry.kind == Entry::Kind::field;
}

} // namespace

Permission::Permission(const Inference& inference, const Context& context, std::span<const Entry> entries,
                       Versions versions)
    : inference_(inference), context_(context), entries_(entries), versions_(versions) {
    for (const Entry& entry : entries) {
        if (entry.kind == Entry::Kind::query) {
            grant(entry.chain);
        } else if (entry.kind == Entry::Kind::unresolved) {
            fields_.push_back(all_beneath({.root = entry.chain.root, .steps = {}}));
        }
    }
    for (std::size_t next = 0; next < granted_.size() && granted_.size() < most_granted; ++next) {
        grant_definitions(Chain(granted_[next]));
    }
}

void Permission::grant(const Chain& query) {
    // In `sequence.count`, where `sequence` makes a new object, it is `sequence` that has fields behind it.
    std::span<const model::Member> steps = query.steps;
    while (steps.size() > 1 &&
           objects_of(inference_, query.root, steps.first(steps.size() - 1), versions_from(query.root)).empty()) {
        steps = steps.first(steps.size() - 1);
    }
    const Chain chain = steps.size() == query.steps.size() ? query : shortened(context_, query, steps.size());
    if (std::ranges::any_of(granted_, [&](const Chain& known) { return is_same(known, chain); })) {
        return;
    }
    grant_fields(chain);
    if (steps.empty() || stands_for_contents(inference_, steps.back())) {
        for (Path& object : objects_of(inference_, chain.root, steps, versions_from(chain.root))) {
            fields_.push_back(all_beneath(std::move(object)));
        }
    }
}

void Permission::grant_fields(const Chain& query) {
    granted_.push_back(query);
    std::ranges::move(fields_of(inference_, query.root, query.steps, versions_from(query.root)),
                      std::back_inserter(fields_));
}

bool Permission::grants_start_of(const Chain& chain) const {
    return std::ranges::any_of(granted_, [&](const Chain& known) { return starts_with(chain, known); });
}

void Permission::grant_definitions(const Chain& granted) {
    for (std::size_t length = 0; length < granted.steps.size(); ++length) {
        const Chain object = shortened(context_, granted, length);
        const std::span<const model::Member> query = std::span(granted.steps).subspan(length);
        for (const Definition& definition : invariants_of(inference_, query.front().in_class).definitions) {
            const auto from_query = [&](const Chain& source) { return starts_with(source.steps, query); };
            if (length + definition.defined.steps.size() > longest_defined ||
                std::ranges::none_of(definition.sources, from_query)) {
                continue;
            }
            // With `after = (index = count + 1)`, an entry `count` must not allow all that the function `after` reads.
            const auto is_granted = [&](const Chain& source) {
                return grants_start_of(extended(context_.program, object, source.steps));
            };
            const Chain defined = extended(context_.program, object, definition.defined.steps);
            const bool known = std::ranges::any_of(granted_, [&](const Chain& one) { return is_same(one, defined); });
            if (!known &&
                (defined.steps.back().feature->is_attribute() || std::ranges::all_of(definition.sources, is_granted))) {
                grant_fields(defined);
            }
        }
    }
}

/// Who may change the model of another object may change what that object keeps to itself.
bool Permission::is_representation(const Chain& query, const Path& write) const {
    if (query.steps.empty() || query.root != write.root || (query.root == ir::current && query.steps.size() == 1)) {
        return false;
    }
    const model::Member& last = query.steps.back();
    if (!notes_of(inference_, last.in_class).in_model(*last.feature)) {
        return false;
    }
    const std::span<const model::Member> way = std::span(query.steps).first(query.steps.size() - 1);
    return std::ranges::any_of(objects_of(inference_, query.root, way, versions_from(query.root)),
                               [&](const Path& object) {
                                   const std::size_t length = object.steps.size();
                                   return length < write.steps.size() && start_of(write, length) == object &&
                                          observers_of(inference_, last.in_class, Versions::any_version,
                                                       Audience::model, rest_of(write, length))
                                              .empty();
                               });
}

bool Permission::allows(const Path& write) const {
    const auto plainly = [&](const Path& field) {
        const model::FeatureId last = last_field(field);
        return field.root == write.root && (last == model::no_feature || last == last_field(write)) &&
               alias::intersect(field, write);
    };
    if (std::ranges::any_of(fields_, plainly)) {
        return true;
    }
    const model::ClassId cls = write.root == alias::shared_root
                                   ? model::no_class
                                   : model::base_class(context_.program, chain_at(context_, write.root).type);
    const auto by_sharing = [&](const Path& field) { return is_behind(inference_, cls, field, write); };
    const auto by_ownership = [&](const Entry& entry) {
        return is_autoproof(entry) && autoproof_allows(inference_, context_, entry, write);
    };
    return std::ranges::any_of(entries_, by_ownership) || std::ranges::any_of(fields_, by_sharing) ||
           std::ranges::any_of(granted_, [&](const Chain& query) { return is_representation(query, write); });
}

bool Permission::lists(const Chain& query) const {
    const auto covers = [&](const Chain& known) {
        return starts_with(query, known) && (known.steps.size() == query.steps.size() || known.steps.empty() ||
                                             stands_for_contents(inference_, known.steps.back()));
    };
    const auto autoproof_covers = [&](const Entry& entry) {
        return is_autoproof(entry) && autoproof_lists(inference_, entry, query);
    };
    return std::ranges::any_of(granted_, covers) || std::ranges::any_of(entries_, autoproof_covers);
}

} // namespace lens::frames
