#include "frames/footprint/queries.h"

#include "base/memo.h"
#include "frames/spec/invariants.h"
#include "frames/spec/notes.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;
using model::ClassId;
using model::Member;
using Steps = absl::InlinedVector<Member, 1>;

/// A bit for the field that a path ends in, or all bits if that may be any.
std::uint64_t ending_of(const Path& field) {
    const model::FeatureId last = last_field(field);
    return last == model::no_feature ? ~std::uint64_t{0} : std::uint64_t{1} << (std::uint64_t(last) % 64U);
}

/// The queries that stand for the state of an object, and the fields behind each.
struct Outlook {
    struct Query {
        Steps steps;
        std::span<const Path> fields;
        std::uint64_t endings = 0; ///< Of all the fields, to rule out most writes at once.
    };

    std::vector<Query> queries;
    std::vector<std::vector<Path>> composed; ///< Holds the fields that no `Footprint` does.

    void add(Steps query, std::span<const Path> fields) {
        Query& added = queries.emplace_back(Query{.steps = std::move(query), .fields = fields});
        for (const Path& field : fields) {
            added.endings |= ending_of(field);
        }
    }
};

std::vector<Member> state_queries(const Inference& inference, ClassId cls) {
    std::vector<Member> queries;
    if (const ClassNotes& notes = notes_of(inference, cls); notes.has_model) {
        for (const model::Feature* query : notes.model) {
            queries.push_back({.feature = query, .in_class = cls});
        }
    } else {
        std::ranges::copy_if(public_queries(inference, cls), std::back_inserter(queries),
                             [](const Member& query) { return query.feature->arity() == 0; });
    }
    return queries;
}

/// A ghost attribute that an invariant defines changes with what defines it, and with no assignment.
void add_fields_behind(const Inference& inference, const Steps& steps, Versions versions, int depth,
                       std::vector<Path>& fields) {
    std::ranges::move(fields_of(inference, ir::current, steps, versions), std::back_inserter(fields));
    const Member& last = steps.back();
    if (depth == 0 || !last.feature->is_attribute() || !notes_of(inference, last.in_class).autoproof ||
        !has_status(inference.program(), *last.feature, "ghost")) {
        return;
    }
    for (const Definition& definition : invariants_of(inference, last.in_class).definitions) {
        if (!starts_with(std::span(&last, 1), definition.defined.steps)) {
            continue;
        }
        for (const Chain& source : definition.sources) {
            Steps longer(steps.begin(), steps.end() - 1);
            longer.insert(longer.end(), source.steps.begin(), source.steps.end());
            add_fields_behind(inference, longer, versions, depth - 1, fields);
        }
    }
}

const Outlook& outlook_of(const Inference& inference, ClassId cls, Versions versions) {
    return inference.memo().remembered(key_from(cls, versions), [&] {
        const model::Program& program = inference.program();
        Outlook outlook;
        const auto add = [&](Steps steps) {
            constexpr int definitions_followed = 3;
            if (steps.size() == 1 && !notes_of(inference, cls).autoproof) {
                const Footprint& footprint = footprint_of(inference, steps.front(), versions);
                outlook.add(std::move(steps), footprint.reads);
                return;
            }
            std::vector<Path>& fields = outlook.composed.emplace_back();
            add_fields_behind(inference, steps, versions, definitions_followed, fields);
            outlook.add(std::move(steps), fields);
        };
        for (const Member& query : state_queries(inference, cls)) {
            add({query});
            if (!notes_of(inference, cls).has_model) {
                continue;
            }
            const model::Type type = model::result_type(program, *query.feature, model::current_type(program, cls));
            if (!never_changes(inference, type)) {
                for (const Member& inner : state_queries(inference, model::base_class(program, type))) {
                    add({query, inner});
                }
            }
        }
        outlook.queries.shrink_to_fit();
        return outlook;
    });
}

bool may_read_written(const Outlook::Query& query, const alias::Effects& effects) {
    return std::ranges::any_of(query.fields, [&](const Path& field) { return may_write(effects, last_field(field)); });
}

/// For each query of the outlook, whether it may read the field.
const std::vector<bool>& readers_of(const Inference& inference, ClassId cls, Versions versions, const Path& write) {
    return inference.memo().lasting(key_from(cls, versions, key_of(write)), [&] {
        const Outlook& outlook = outlook_of(inference, cls, versions);
        const std::uint64_t ending = ending_of(write);
        const auto is_written = [&](const Path& field) { return may_be_same_field(inference, cls, field, write); };
        std::vector<bool> readers;
        readers.reserve(outlook.queries.size());
        for (const Outlook::Query& query : outlook.queries) {
            readers.push_back((query.endings & ending) != 0 && std::ranges::any_of(query.fields, is_written));
        }
        return readers;
    });
}

} // namespace

const std::vector<Member>& public_queries(const Inference& inference, ClassId cls) {
    return inference.memo().remembered(key_from(cls), [&] {
        const model::Program& program = inference.program();
        const ClassId any = program.kernel(model::Kernel::any);
        std::vector<Member> queries;
        for (const model::Feature* feature : program.features(cls)) {
            if (feature->is_query() && feature->clients->everyone && feature->kind != model::FeatureKind::constant &&
                feature->declaring_class() != any) {
                queries.push_back({.feature = feature, .in_class = cls});
            }
        }
        return queries;
    });
}

bool never_changes(const Inference& inference, model::Type type) {
    const model::Program& program = inference.program();
    const ClassId cls = model::base_class(program, type);
    if (!is_mathematical(program, cls)) {
        return is_value(program, type);
    }
    const auto changes_it = [&](const model::Feature* feature) {
        if (feature->is_attribute() || feature->kind == model::FeatureKind::constant || !feature->clients->everyone ||
            feature->declaring_class() == program.kernel(model::Kernel::any)) {
            return false;
        }
        const alias::Routine code = code_of(program, {.feature = feature, .in_class = cls}, Versions::any_version);
        const auto is_own_field = [](const Path& field) { return field.root == ir::current && !has_wildcard(field); };
        return (feature->is_deferred() && !feature->is_query()) ||
               std::ranges::any_of(inference.analysis().changes(code, alias::UnknownCalls::skipped).changes,
                                   is_own_field);
    };
    return inference.memo().lasting(key_from(cls),
                                    [&] { return std::ranges::none_of(program.features(cls), changes_it); });
}

std::vector<ChangedQuery> changed_queries(const Inference& inference, const Context& context,
                                          const alias::Effects& effects, Versions versions) {
    std::vector<ChangedQuery> changed;
    for (std::size_t position = 0; position <= context.routine->arity() && !effects.changes.empty(); ++position) {
        const auto root = static_cast<ir::Var>(position);
        const model::Type type = chain_at(context, root).type;
        const ClassId cls = model::base_class(context.program, type);
        if (cls == model::no_class || (root != ir::current && never_changes(inference, type))) {
            continue;
        }
        const Versions there = root == ir::current ? versions : Versions::any_version;
        const Outlook* outlook = nullptr;
        std::vector<bool> listed;
        for (const Path& change : effects.changes) {
            if (change.root != root && change.root != alias::shared_root) {
                continue;
            }
            outlook = outlook != nullptr ? outlook : &outlook_of(inference, cls, there);
            listed.resize(outlook->queries.size());
            const bool as_is = change.root == ir::current || change.root == alias::shared_root;
            const std::vector<bool>& readers = as_is ? readers_of(inference, cls, there, change)
                                                     : readers_of(inference, cls, there, rest_of(change, 0));
            for (std::size_t query = 0; query < readers.size(); ++query) {
                if (readers[query] && !listed[query] && may_read_written(outlook->queries[query], effects)) {
                    listed[query] = true;
                    changed.push_back({.root = root, .steps = outlook->queries[query].steps, .cause = &change});
                }
            }
        }
    }
    return changed;
}

} // namespace lens::frames
