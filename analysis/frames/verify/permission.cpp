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

bool is_argument(ir::Var root) {
    return root != ir::current && root != alias::shared_root;
}

/// Once functions are seen from the class of the routine.
model::ClassId class_at_root(const Context& context, const Path& path) {
    return is_argument(path.root) ? model::base_class(context.program, chain_at(context, path.root).type) : context.cls;
}

/// Whether the two paths part inside an object of a library class, which is one thing however it links its parts.
bool part_in_library(const Context& context, const Path& other, const Path& write) {
    const model::Program& program = context.program;
    model::ClassId cls = class_at_root(context, write);
    std::size_t length = 0;
    while (other.root == write.root && length < other.steps.size() && length + 1 < write.steps.size() &&
           other.steps[length] == write.steps[length]) {
        cls = class_after(program, class_with(program, cls, write.steps[length]), write.steps[length]);
        ++length;
    }
    cls = class_with(program, cls, write.steps[length]);
    return (length > 0 || is_argument(write.root)) && cls != model::no_class && program.is_library(cls);
}

} // namespace

Permission::Permission(const Inference& inference, const Context& context, std::span<const Entry> entries,
                       Versions versions)
    : inference_(inference), context_(context), entries_(entries), versions_(versions) {
    for (const Entry& entry : entries) {
        if (entry.kind == Entry::Kind::query) {
            grant(entry.chain);
        } else if (entry.kind == Entry::Kind::unresolved) {
            contents_.push_back(all_beneath({.root = entry.chain.root, .steps = {}}));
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
            // A function that may yield anything, or its own target, does not stand for all that.
            const bool is_named = !alias::has_wildcard(object) && (steps.empty() || !object.steps.empty());
            (is_named ? contents_ : reads_).push_back(all_beneath(std::move(object)));
        }
    }
}

void Permission::grant_fields(const Chain& query) {
    granted_.push_back(query);
    std::ranges::move(fields_of(inference_, query.root, query.steps, versions_from(query.root)),
                      std::back_inserter(reads_));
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

/// A query may read the field under another path, or somewhere in a region. That is all that can be said for a
/// shortcut such as a list's last cell, but it is no excuse where another query shows the write as it stands.
bool Permission::allows_indirectly(const Path& write) const {
    const model::ClassId cls = class_at_root(context_, write);
    const auto meets = [&](const Path& field) { return is_behind(inference_, cls, field, write); };
    const auto meets_in_library = [&](const Path& field) {
        return part_in_library(context_, field, write) && meets(field);
    };
    const auto shows_as_it_stands = [&] {
        const bool of_argument = is_argument(write.root);
        return !observers_of(inference_, cls, of_argument ? Versions::any_version : versions_, Audience::model,
                             of_argument ? rest_of(write, 0) : write, Match::as_written)
                    .empty();
    };
    return std::ranges::any_of(contents_, meets_in_library) || std::ranges::any_of(reads_, meets_in_library) ||
           (std::ranges::any_of(reads_, meets) && !shows_as_it_stands());
}

bool Permission::allows(const Path& write) const {
    // One field does not stand for all those along a chain.
    const auto reads_it = [&](const Path& read) {
        return alias::is_exact(read) ? alias::covers(read, write)
                                     : !alias::has_wildcard(read) && alias::intersect(read, write);
    };
    const auto holds_it = [&](const Path& contents) { return alias::intersect(contents, write); };
    const auto by_ownership = [&](const Entry& entry) {
        return is_autoproof(entry) && autoproof_allows(inference_, context_, entry, write);
    };
    return std::ranges::any_of(reads_, reads_it) || std::ranges::any_of(contents_, holds_it) ||
           std::ranges::any_of(entries_, by_ownership) || allows_indirectly(write) ||
           std::ranges::any_of(granted_, [&](const Chain& query) { return is_representation(query, write); });
}

bool Permission::may_concern(const Path& change) const {
    const model::ClassId cls = class_at_root(context_, change);
    const auto same = [&](const Path& field) { return may_be_same_field(inference_, cls, field, change); };
    return std::ranges::any_of(reads_, same) || std::ranges::any_of(contents_, same) || allows(change);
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
