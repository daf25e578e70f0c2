#include "evidence/lookout.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace lens::evidence {
namespace {

using alias::Certainty;

/// The most fields that a short pair has between its two names.
constexpr std::size_t short_pair = 2;

} // namespace

Lookout::Lookout(const Paths& paths, const std::vector<Name>& names, alias::Probe& probe, ir::Address at,
                 Questions questions)
    : paths_(paths), names_(names), probe_(probe), at_(at), questions_(questions),
      pairs_(questions.all_pairs ? probe.pairs(at) : std::vector<alias::AliasPair>()), pair_was_seen_(pairs_.size()),
      sightings_(names.size() * names.size()) {
    for (const alias::AliasPair& pair : pairs_) {
        patterns_.emplace_back(paths.pattern(pair.a), paths.pattern(pair.b));
    }
}

const Lookout::Sighting& Lookout::sighting(std::size_t a, std::size_t b) const {
    return sightings_[(std::max(a, b) * names_.size()) + std::min(a, b)];
}

void Lookout::look(const Frame& frame, Heap& heap) {
    visited_ = true;
    std::vector<std::pair<std::size_t, Value>> values;
    for (std::size_t a = 0; a < names_.size(); ++a) {
        const std::optional<Value> value = paths_.value(names_[a], frame, heap);
        if (!value) {
            continue;
        }
        for (const auto& [b, other] : values) {
            Sighting& seen = sightings_[(a * names_.size()) + b];
            (*value != other ? seen.different : other == void_value ? seen.void_both : seen.same) = true;
        }
        values.emplace_back(a, *value);
    }
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
        pair_was_seen_[i] = pair_was_seen_[i] || meet(patterns_[i].first, patterns_[i].second, frame, heap);
    }
}

Fault Lookout::fault(Fault::Kind kind, std::string_view what, std::size_t a, std::size_t b) const {
    return {.kind = kind,
            .description =
                fmt::format("{} and {} {}", paths_.spell(names_[a].path), paths_.spell(names_[b].path), what)};
}

std::vector<NamePair> Lookout::seen_aliases() const {
    std::vector<NamePair> seen;
    for (std::size_t a = 0; a < names_.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (saw_same(a, b)) {
                seen.emplace_back(a, b);
            }
        }
    }
    return seen;
}

std::vector<NamePair> Lookout::short_pairs() const {
    std::vector<NamePair> seen;
    for (std::size_t a = 0; a < names_.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (names_[a].path.steps.size() + names_[b].path.steps.size() <= short_pair &&
                names_[a].type == names_[b].type) {
                seen.emplace_back(a, b);
            }
        }
    }
    return seen;
}

std::vector<alias::AliasPair> Lookout::aliases_by_name() {
    std::set<std::size_t> aliased;
    for (const auto& [a, b] : seen_aliases()) {
        aliased.insert({a, b});
    }
    std::vector<alias::AliasPair> listed;
    for (const std::size_t name : aliased) {
        for (const alias::Alias& other : probe_.aliases_of(at_, names_[name].path)) {
            listed.push_back({.a = names_[name].path, .b = other.path, .certainty = other.certainty});
        }
    }
    return listed;
}

std::optional<Fault> Lookout::judge_pair(std::size_t a, std::size_t b, Tally& tally) {
    const Sighting seen = sighting(a, b);
    const alias::Path& left = names_[a].path;
    const alias::Path& right = names_[b].path;
    const Certainty answer = probe_.between(at_, left, right);
    if (seen.same && answer == Certainty::never) {
        return fault(Fault::Kind::missed_alias, "were one object, but `between` says never", a, b);
    }
    if (seen.different && answer == Certainty::must) {
        return fault(Fault::Kind::false_must, "differed, but `between` says must", a, b);
    }
    if (!seen.same && seen.void_both && probe_.proves_distinct(at_, left, right)) {
        return fault(Fault::Kind::false_proof, "were equal, but are proved distinct", a, b);
    }
    tally.aliases_seen += seen.same ? 1 : 0;
    tally.musts_held += seen.same && answer == Certainty::must ? 1 : 0;
    return std::nullopt;
}

std::optional<Fault> Lookout::judge_list(const std::vector<alias::AliasPair>& listed, Fault::Kind kind) const {
    for (const alias::AliasPair& pair : listed) {
        const auto a = static_cast<std::size_t>(std::ranges::find(names_, pair.a, &Name::path) - names_.begin());
        const auto b = static_cast<std::size_t>(std::ranges::find(names_, pair.b, &Name::path) - names_.begin());
        if (pair.certainty == Certainty::must && std::max(a, b) < names_.size() && sighting(a, b).different) {
            return fault(Fault::Kind::false_must, "differed, but are listed as must", a, b);
        }
    }
    if (const std::optional<NamePair> pair = underivable(names_, seen_aliases(), listed)) {
        std::string what = kind == Fault::Kind::unlisted_pair ? "`pairs`:" : "`aliases_of`:";
        for (const alias::AliasPair& each : std::span(listed).first(std::min<std::size_t>(listed.size(), 20))) {
            what += fmt::format(" [{}, {}]", paths_.spell(each.a), paths_.spell(each.b));
        }
        return fault(kind, "were one object, which does not follow from " + what, pair->first, pair->second);
    }
    return std::nullopt;
}

std::optional<Fault> Lookout::judge(Random& random, Tally& tally) {
    if (!visited_) {
        return std::nullopt;
    }
    if (!probe_.reached(at_)) {
        return Fault{.kind = Fault::Kind::unreached, .description = "a run got here, but the point is called dead"};
    }
    std::vector<NamePair> unequal = short_pairs();
    std::erase_if(unequal, [&](NamePair pair) {
        const Sighting seen = sighting(pair.first, pair.second);
        return seen.same || !(seen.different || seen.void_both);
    });
    std::optional<Fault> found;
    for (const std::vector<NamePair>& pairs : {seen_aliases(), unequal}) {
        for (const auto& [a, b] : random.sample(pairs, questions_.pairs)) {
            keep_graver(found, judge_pair(a, b, tally));
        }
    }
    for (const auto& [a, b] : questions_.false_alarms ? unequal : std::vector<NamePair>()) {
        if (!found && probe_.between(at_, names_[a].path, names_[b].path) != Certainty::never) {
            found = fault(Fault::Kind::false_alarm, "are reported, but were never one object", a, b);
        }
    }
    if (questions_.aliases_of) {
        keep_graver(found, judge_list(aliases_by_name(), Fault::Kind::unlisted_alias));
    }
    if (questions_.all_pairs) {
        keep_graver(found, judge_list(pairs_, Fault::Kind::unlisted_pair));
    }
    return found;
}

Share Lookout::count_short_pairs() {
    Share share;
    for (const auto& [a, b] : questions_.short_pairs ? short_pairs() : std::vector<NamePair>()) {
        if (probe_.between(at_, names_[a].path, names_[b].path) != Certainty::never) {
            share += {.reported = 1, .seen = saw_same(a, b) ? 1U : 0U};
        }
    }
    return share;
}

Share Lookout::count_listed_pairs() const {
    return {.reported = pairs_.size(), .seen = static_cast<std::uint64_t>(std::ranges::count(pair_was_seen_, true))};
}

} // namespace lens::evidence
