// Applying inheritance: adapt what each parent has, merge what meets under one name, then tell replicas apart.
// Invalid inheritance gives a table too: a clash counts as a redeclaration or a join, and a missing `select` picks
// the first conforming parent.
#include "base/sorted.h"
#include "model/classes/feature_table.h"
#include "model/classes/interface.h"
#include "model/classes/state.h"
#include "model/classes/substitution.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <utility>

namespace lens::model {
namespace {

bool lists(std::span<const syntax::Name> names, Symbol name) {
    return std::ranges::find(names, name, &syntax::Name::symbol) != names.end();
}

/// How strongly a feature claims a seed that another has too.
enum class Claim : std::uint8_t { non_conforming, conforming, selected };

struct Inherited {
    Precursor precursor;
    /// After the clauses of its parent.
    const Feature* adapted = nullptr;
};

/// All that has one final name.
struct Meeting {
    const Declaration* own = nullptr;
    absl::InlinedVector<Inherited, 1> inherited;
    Claim claim = Claim::non_conforming;
};

/// The clauses of one parent, ready to be looked up.
struct Adaptation {
    absl::flat_hash_map<Symbol, syntax::Node> renames;
    absl::flat_hash_map<Symbol, const Clients*> exports;
    const Clients* export_all = nullptr;
    std::span<const syntax::Name> undefines;
    std::span<const syntax::Name> selects;
    /// The type of the parent, if signatures must be rewritten for it.
    Type derivation;
};

class Flattening {
public:
    Flattening(const Program& program, ClassId id) : program_(program), id_(id) {}

    FeatureTable run() {
        const std::vector<ParentClause> parents = read_parents(program_, id_);
        const std::span<const Declaration> declarations = program_.declarations(id_);
        std::size_t widest = 0;
        for (const ParentClause& parent : parents) {
            widest = std::max(widest, program_.features(parent.link.id).size());
        }
        meetings_.reserve(declarations.size() + widest);
        positions_.reserve(declarations.size() + widest);
        for (const Declaration& declaration : declarations) {
            Meeting& meeting = meeting_for(declaration.name);
            meeting.own = meeting.own != nullptr ? meeting.own : &declaration;
        }
        for (const ParentClause& parent : parents) {
            inherit(parent);
        }
        features_.reserve(meetings_.size());
        for (const Meeting& meeting : meetings_) {
            features_.push_back(meeting.own != nullptr ? declare(meeting) : join(meeting));
        }
        if (parents.size() > 1) {
            separate_replicas();
        }
        return {std::move(features_), std::move(replications_), std::move(storage_)};
    }

private:
    Meeting& meeting_for(Symbol name) {
        const auto [found, is_new] = positions_.emplace(name, static_cast<std::uint32_t>(meetings_.size()));
        return is_new ? meetings_.emplace_back() : meetings_[found->second];
    }

    const Clients* united(const Clients* a, const Clients* b) {
        if (a == b || a->everyone || b->is_secret()) {
            return a;
        }
        if (b->everyone || a->is_secret() || *a == *b) {
            return b;
        }
        Clients& both = storage_.clients.add(*a);
        for (const ClassId client : b->classes) {
            add_once(both.classes, client);
        }
        return &both;
    }

    Adaptation read_adaptation(const ParentClause& parent) {
        Adaptation adaptation;
        if (!program_.state().ancestry(id_).divergent.empty()) {
            adaptation.derivation = parent.type;
        }
        if (parent.clause == nullptr) {
            return adaptation;
        }
        for (const syntax::Rename& rename : parent.clause->renames) {
            if (rename.new_name) {
                adaptation.renames.emplace(rename.old_name.symbol, rename.new_name);
            }
        }
        for (const syntax::Export& item : parent.clause->exports) {
            const Clients* clients = &storage_.clients.add(read_clients(program_, id_, item.clients));
            const auto grant = [&](const Clients*& to) { to = to == nullptr ? clients : united(to, clients); };
            if (item.all) {
                grant(adaptation.export_all);
            }
            for (const syntax::Name& name : item.features) {
                grant(adaptation.exports[name.symbol]);
            }
        }
        adaptation.undefines = parent.clause->undefines;
        adaptation.selects = parent.clause->selects;
        return adaptation;
    }

    /// The same signature, unless this parent gives its formal generics other actuals than the class as a whole does.
    const Signature* derived(const Signature& signature, Type parent) {
        const Type current = program_.state().interface(id_).current;
        Signature rewritten = signature;
        bool differs = false;
        const auto rewrite = [&](Type& type) {
            const Type usual = substitute(program_, type, current);
            type = substitute(program_, type, parent);
            differs |= type != usual;
        };
        rewrite(rewritten.result);
        for (Argument& argument : rewritten.arguments) {
            rewrite(argument.type);
        }
        return differs ? &storage_.signatures.add(std::move(rewritten)) : &signature;
    }

    const Feature* adapt(const Feature& original, const Adaptation& adaptation) {
        Feature* changed = nullptr;
        const auto change = [&]() -> Feature& {
            changed = changed != nullptr ? changed : &storage_.features.add(original);
            return *changed;
        };
        Symbol name = original.name;
        if (!adaptation.renames.empty()) {
            if (const auto renamed = adaptation.renames.find(name); renamed != adaptation.renames.end()) {
                name = renamed->second.symbol();
                change().name = name;
                change().aliases = storage_.aliases.add_all(read_aliases(renamed->second));
            }
        }
        const Clients* clients = adaptation.export_all;
        if (!adaptation.exports.empty()) {
            const auto exported = adaptation.exports.find(name);
            clients = exported != adaptation.exports.end() ? exported->second : clients;
        }
        if (clients != nullptr && *clients != *original.clients) {
            change().clients = clients;
        }
        if (lists(adaptation.undefines, name) && !original.is_attribute()) {
            change().kind = FeatureKind::deferred;
        }
        if (adaptation.derivation.is_known()) {
            if (const Signature* signature = derived(*original.signature, adaptation.derivation);
                signature != original.signature) {
                change().signature = signature;
            }
        }
        return changed != nullptr ? changed : &original;
    }

    void inherit(const ParentClause& parent) {
        const Adaptation adaptation = read_adaptation(parent);
        for (const Replication& replication : program_.state().table(parent.link.id).replications()) {
            add_once(replications_, replication);
        }
        const Claim usual = parent.link.conforming ? Claim::conforming : Claim::non_conforming;
        for (const Feature* original : program_.features(parent.link.id)) {
            const Feature* adapted = adapt(*original, adaptation);
            Meeting& meeting = meeting_for(adapted->name);
            meeting.claim = lists(adaptation.selects, adapted->name) ? Claim::selected : std::max(meeting.claim, usual);
            // A redeclaration keeps each parent, since `Precursor {PARENT}` may name any of them.
            const bool is_shared =
                meeting.own == nullptr &&
                std::ranges::find(meeting.inherited, adapted, &Inherited::adapted) != meeting.inherited.end();
            if (!is_shared) {
                meeting.inherited.push_back(
                    {.precursor = {.parent = parent.link.id, .feature = original}, .adapted = adapted});
            }
        }
    }

    /// Gives `feature` the seeds, clients and precursors of all that it stands for.
    void absorb(Feature& feature, const Meeting& meeting) {
        absl::InlinedVector<FeatureId, 4> seeds(feature.seeds.begin(), feature.seeds.end());
        absl::InlinedVector<Precursor, 4> precursors;
        for (const Inherited& inherited : meeting.inherited) {
            for (const FeatureId seed : inherited.adapted->seeds) {
                add_once(seeds, seed);
            }
            precursors.push_back(inherited.precursor);
            feature.clients = united(feature.clients, inherited.adapted->clients);
            if (feature.aliases.empty()) {
                feature.aliases = inherited.adapted->aliases;
            }
        }
        if (seeds.size() > feature.seeds.size()) {
            feature.seeds = storage_.seeds.add_all(seeds);
        }
        feature.precursors = storage_.precursors.add_all(precursors);
    }

    const Feature* declare(const Meeting& meeting) {
        const Declaration& own = *meeting.own;
        Feature& feature = storage_.features.add(
            {.name = own.name,
             .kind = own.kind,
             .declaration = &own,
             .signature = &own.signature,
             .clients = own.clients,
             .seeds = meeting.inherited.empty() ? std::span(&own.id, 1) : meeting.inherited.front().adapted->seeds,
             .aliases = own.aliases});
        absorb(feature, meeting);
        if (own.kind == FeatureKind::attribute || own.kind == FeatureKind::self_initializing) {
            const auto earlier = std::ranges::find_if(meeting.inherited, &Feature::is_attribute, &Inherited::adapted);
            feature.field = earlier != meeting.inherited.end() ? earlier->adapted->field : own.id;
        }
        return &feature;
    }

    /// An effective feature beats a deferred one, and a later declaration an earlier one.
    [[nodiscard]] bool beats(const Feature& a, const Feature& b) const {
        if (a.is_deferred() != b.is_deferred()) {
            return b.is_deferred();
        }
        return a.declaring_class() != b.declaring_class() &&
               program_.inherits(a.declaring_class(), b.declaring_class());
    }

    /// Would joining `other` to `feature` change nothing?
    static bool covers(const Feature& feature, const Feature& other) {
        return feature.declaration == other.declaration && std::ranges::equal(feature.seeds, other.seeds) &&
               (other.precursors.empty() || other.precursors.data() == feature.precursors.data()) &&
               (feature.clients->everyone || other.clients->is_secret() || *feature.clients == *other.clients);
    }

    const Feature* join(const Meeting& meeting) {
        const Feature* best = meeting.inherited.front().adapted;
        if (meeting.inherited.size() == 1) {
            return best;
        }
        for (const Inherited& inherited : meeting.inherited) {
            best = beats(*inherited.adapted, *best) ? inherited.adapted : best;
        }
        for (const Inherited& candidate : meeting.inherited) {
            const auto is_covered = [&](const Inherited& other) { return covers(*candidate.adapted, *other.adapted); };
            if (candidate.adapted->kind == best->kind && std::ranges::all_of(meeting.inherited, is_covered)) {
                return candidate.adapted;
            }
        }
        Feature& joined = storage_.features.add(*best);
        absorb(joined, meeting);
        return &joined;
    }

    /// Where two features have one seed, the selected one keeps it, and likewise with fields.
    void separate_replicas() {
        absl::flat_hash_map<FeatureId, std::uint32_t> holders;
        holders.reserve(features_.size());
        std::vector<std::uint32_t> losers;
        for (std::uint32_t position = 0; position < features_.size(); ++position) {
            for (const FeatureId seed : features_[position]->seeds) {
                const auto [holder, is_new] = holders.emplace(seed, position);
                if (!is_new) {
                    const bool wins = meetings_[position].claim > meetings_[holder->second].claim;
                    add_once(losers, wins ? std::exchange(holder->second, position) : position);
                }
            }
        }
        for (const std::uint32_t position : losers) {
            Feature& replica = storage_.features.add(*features_[position]);
            const FeatureId own_id = program_.state().hierarchy().feature_id(id_, replica.name);
            std::vector<FeatureId> kept;
            for (const FeatureId seed : replica.seeds) {
                const std::uint32_t holder = holders.at(seed);
                if (holder == position) {
                    kept.push_back(seed);
                } else if (replica.is_attribute() && features_[holder]->field == replica.field) {
                    replica.field = own_id;
                }
            }
            if (kept.empty() || replica.field == own_id) {
                kept.push_back(own_id);
            }
            for (const FeatureId seed : replica.seeds) {
                if (holders.at(seed) != position) {
                    replications_.push_back(
                        {.lost_seed = seed, .own_seed = kept.front(), .of_attribute = replica.is_attribute()});
                }
            }
            replica.seeds = storage_.seeds.add_all(kept);
            features_[position] = &replica;
        }
    }

    const Program& program_;
    ClassId id_;
    std::vector<Meeting> meetings_;
    absl::flat_hash_map<Symbol, std::uint32_t> positions_;
    /// One for each meeting.
    std::vector<const Feature*> features_;
    std::vector<Replication> replications_;
    FeatureStorage storage_;
};

} // namespace

FeatureTable flatten(const Program& program, ClassId id) {
    return Flattening(program, id).run();
}

} // namespace lens::model
