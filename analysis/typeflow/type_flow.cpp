#include "typeflow/type_flow.h"

#include "base/cancellation.h"
#include "base/dependency.h"
#include "base/parallel.h"
#include "base/sorted.h"
#include "ir/layout.h"

namespace lens::typeflow {
namespace {

using model::FeatureId;

/// To a place, from a source.
using Edge = std::pair<Source, Source>;

/// Sorted, and each once.
std::vector<Edge> edges_of(const model::Program& program, FeatureId version, const ir::Routine& code) {
    std::vector<Edge> edges;
    for (std::size_t part = 0; part < code.parts.size(); ++part) {
        for (const auto& [to, from] : local_flow(program, version, code, part).edges) {
            for (const Source& source : from.sources()) {
                edges.emplace_back(to, source);
            }
        }
    }
    // Text that does not parse may assign anything.
    if (const model::Declaration* declared = code.broken ? program.declaration(version) : nullptr) {
        for (const ir::Field& field : ir::fields_of(program, declared->owner)) {
            edges.emplace_back(Source::field(field.id), Source::anything());
        }
    }
    sort_unique(edges);
    return edges;
}

Fingerprint fingerprint_of(const TypeSet& types) {
    Fingerprint all = 0;
    for (const Source& source : types.sources()) {
        all = combine(all, source.key());
    }
    return all;
}

const DependencyKind on_reach(DependencyKind::Cost::lookup, [](const Sources& now, const Dependency& read) {
    return now.get<FlowSource>()().is_reached(FeatureId{read.item}) == (read.answer != 0);
});

const DependencyKind on_types(DependencyKind::Cost::lookup, [](const Sources& now, const Dependency& read) {
    const Source place{.kind = Source::Kind{read.variant},
                       .index = read.part,
                       .cls = model::ClassId{read.unit},
                       .feature = FeatureId{read.item}};
    return fingerprint_of(now.get<FlowSource>()().types_in(place)) == read.answer;
});

class Propagation {
public:
    Propagation() {
        for (const Source& starts_empty : {Source::adapted(), Source::origins()}) {
            const std::size_t place = number(starts_empty);
            places_[place].is_fed = true;
        }
    }

    void add(const Source& to, const Source& from) {
        const std::size_t taker = number(to);
        places_[taker].is_fed = true;
        if (from.is_type()) {
            places_[taker].types.join(from);
        } else {
            const std::size_t giver = number(from);
            places_[giver].takers.push_back(static_cast<std::uint32_t>(taker));
        }
    }

    /// What no code feeds is filled by the runtime, or by code that is not reached.
    absl::flat_hash_map<Source, TypeSet> solve() && {
        std::vector<std::size_t> work;
        for (std::size_t i = 0; i < places_.size(); ++i) {
            if (!places_[i].is_fed) {
                places_[i].types.join(Source::anything());
            }
            work.push_back(i);
        }
        while (!work.empty()) {
            const std::size_t giver = work.back();
            work.pop_back();
            for (const std::uint32_t taker : places_[giver].takers) {
                if (taker != giver && places_[taker].types.join(places_[giver].types)) {
                    work.push_back(taker);
                }
            }
        }
        absl::flat_hash_map<Source, TypeSet> known;
        for (const auto& [source, number] : numbers_) {
            if (!places_[number].types.is_anything()) {
                known.emplace(source, std::move(places_[number].types));
            }
        }
        return known;
    }

private:
    struct Place {
        TypeSet types;
        absl::InlinedVector<std::uint32_t, 4> takers;
        bool is_fed = false;
    };

    std::size_t number(const Source& place) {
        const auto [found, added] = numbers_.try_emplace(place, static_cast<std::uint32_t>(places_.size()));
        places_.resize(places_.size() + (added ? 1 : 0));
        return found->second;
    }

    absl::flat_hash_map<Source, std::uint32_t> numbers_;
    std::vector<Place> places_;
};

} // namespace

TypeFlow::TypeFlow(const model::Program& program, EntryPoints entry_points, const CodeOf& code_of, unsigned jobs)
    : program_(program) {
    RapidTypes rapid = rapid_types(program, entry_points, code_of, jobs);
    Propagation propagation;
    for (const auto& [to, from] : rapid.inputs) {
        propagation.add(to, from);
    }
    for (const auto& [seed, version] : rapid.redeclarations) {
        const model::Signature& signature = program.declaration(version)->signature;
        if (signature.has_result) {
            propagation.add(Source::result(seed), Source::result(version));
        }
        for (std::size_t i = 1; i <= signature.arguments.size(); ++i) {
            propagation.add(Source::argument(version, i), Source::argument(seed, i));
        }
    }
    const std::vector<FeatureId> versions(rapid.reached.begin(), rapid.reached.end());
    std::vector<std::vector<Edge>> edges(versions.size());
    parallel_for(versions.size(), jobs,
                 [&](std::size_t i) { edges[i] = edges_of(program, versions[i], *code_of(versions[i])); });
    for (std::vector<Edge>& some : edges) {
        poll_cancellation();
        for (const auto& [to, from] : std::exchange(some, {})) {
            propagation.add(to, from);
        }
    }
    types_ = std::move(propagation).solve();
    live_ = std::move(rapid.live);
    reached_ = std::move(rapid.reached);
}

bool TypeFlow::is_reached(FeatureId version) const {
    const bool answer = reached_.contains(version);
    note({.kind = on_reach, .item = std::uint64_t(version), .answer = Fingerprint(answer)});
    return answer;
}

const TypeSet& TypeFlow::types_in(const Source& place) const {
    static const TypeSet anything(Source::anything());
    const auto found = types_.find(place);
    const TypeSet& types = found != types_.end() ? found->second : anything;
    if (Recording::is_on()) {
        note({.kind = on_types,
              .variant = std::uint8_t(place.kind),
              .part = place.index,
              .unit = std::uint32_t(place.cls),
              .item = std::uint64_t(place.feature),
              .answer = fingerprint_of(types)});
    }
    return types;
}

std::vector<LocalFlow::Target> TypeFlow::targets(FeatureId version, const ir::Routine& code, std::size_t part) const {
    std::vector<LocalFlow::Target> targets = local_flow(program_, version, code, part).targets;
    const bool is_known = is_reached(version);
    for (LocalFlow::Target& target : targets) {
        TypeSet types;
        for (const Source& source : target.from.sources()) {
            if (source.is_type()) {
                types.join(source);
            } else {
                types.join(is_known ? types_in(source) : TypeSet(Source::anything()));
            }
        }
        const auto is_adapted = [&](const Source& source) {
            if (source.kind != Source::Kind::agent) {
                return false;
            }
            const TypeSet& adapted = types_in(Source::adapted());
            return adapted.is_anything() || std::ranges::binary_search(adapted.sources(), source);
        };
        if (std::ranges::any_of(types.sources(), is_adapted)) {
            types.join(types_in(Source::origins()));
        }
        target.from = types.empty() ? TypeSet(Source::anything()) : std::move(types);
    }
    return targets;
}

bool TypeFlow::survives(FeatureId version, const ir::Routine& before, const ir::Routine& after) const {
    return !is_reached(version) || (has_same_demands(before, after) &&
                                    edges_of(program_, version, before) == edges_of(program_, version, after));
}

} // namespace lens::typeflow
