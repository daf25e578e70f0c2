#include "alias/solver/class_entry.h"

#include "alias/solver/iteration.h"
#include "alias/summary/widening.h"
#include "ir/fields.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lens::alias {
namespace {

using model::FeatureId;
using Index = Summary::Index;

constexpr FeatureId self = Sharing::self;
/// Names the objects of one exit that no attribute leads to on entry.
constexpr std::uint64_t first_local_name = 0x1000'0000;

struct InnerCallStates final : Observer {
    Outcome outcome;

    void calling(const Activation& caller, const Instance& /*callee*/, const AliasDiagram& diagram,
                 std::size_t base) override {
        if (diagram.slots[base].value == diagram.slots[caller.slot(ir::current)].value) {
            outcome.exits.emplace_back(diagram).slots = {Slot()};
        }
    }
};

} // namespace

struct SharingBuilder {
    struct Store {
        const Summary::Change* change;
        FeatureId holder; ///< The anchor of the object that is written.
    };

    Sharing& sharing;
    std::size_t most_places;
    /// From the field that an object was found in to a field that it was then stored in.
    absl::flat_hash_set<FieldPair> flows;
    /// From an attribute to each field that a routine follows or writes on a path that starts with it.
    absl::flat_hash_set<FieldPair> beneath;
    std::uint64_t next_local_name = first_local_name;

    FeatureId structure_of(FeatureId id) {
        auto& parents = sharing.structure_;
        FeatureId top = id;
        for (auto found = parents.find(top); found != parents.end(); found = parents.find(top)) {
            top = found->second;
        }
        while (id != top) {
            id = std::exchange(parents[id], top);
        }
        return top;
    }

    void link(FeatureId a, FeatureId b) {
        const auto [low, high] = std::pair<FeatureId, FeatureId>(std::minmax(structure_of(a), structure_of(b)));
        if (low != high) {
            sharing.structure_[high] = low;
        }
    }

    /// The attribute or once function under which a vertex lies. A path that starts with a repeat may lie under any
    /// of its fields or be the object itself, so those are linked.
    FeatureId anchor(const Summary& summary, Index vertex) {
        const Summary::Vertex* step = &summary.vertices[vertex];
        if (!summary.is_entry(vertex) || (step->root != ir::current && step->root != shared_root)) {
            while (summary.is_entry(vertex) && summary.vertices[vertex].parent != 0) {
                vertex = summary.vertices[vertex].parent;
            }
            return FeatureId(next_local_name + vertex);
        }
        if (step->parent == 0) {
            return self;
        }
        while (summary.vertices[step->parent].parent != 0) {
            step = &summary.vertices[step->parent];
        }
        if (!repeats(step->move)) {
            return summary.field(step->move.tags[0]).id;
        }
        if (step->move.kind == Step::Kind::anything) {
            link(ir::any_field_id, self);
        }
        for (const Tag tag : step->move.listed()) {
            link(summary.field(tag).id, self);
        }
        return self;
    }

    void note_fields_beneath(const Summary& summary, Index vertex, FeatureId top) {
        for (; summary.is_entry(vertex) && summary.vertices[vertex].parent != 0;
             vertex = summary.vertices[vertex].parent) {
            if (summary.vertices[vertex].move.kind == Step::Kind::anything) {
                beneath.emplace(top, ir::any_field_id);
            }
            for (const Tag tag : summary.vertices[vertex].move.listed()) {
                beneath.emplace(top, summary.field(tag).id);
            }
        }
    }

    /// Beneath an attribute that may lead back to the object, a field may be one of the object's own.
    void link_through_self() {
        for (bool grew = true; grew;) {
            grew = false;
            for (const auto& [top, field] : beneath) {
                if (top != self && structure_of(top) == structure_of(self) &&
                    structure_of(field) != structure_of(self)) {
                    link(field, self);
                    grew = true;
                }
            }
        }
    }

    void link_ends(const Summary& summary, const Summary::Change& change, FeatureId holder, FeatureId held) {
        if (holder == self) {
            link(summary.field(change.tag).id, held);
        }
        if (summary.vertices[change.holder].parent != 0 || holder != self || change.tag == any_tag) {
            link(holder, held);
        }
    }

    /// The fields in which an entry vertex was found, each with whether it is still there on exit.
    static std::vector<std::pair<FeatureId, bool>> homes(const Summary& summary, const Summary::Exit& exit,
                                                         Index vertex) {
        std::vector<std::pair<FeatureId, bool>> all;
        for (bool more = summary.is_entry(vertex); more; vertex = summary.vertices[vertex].parent) {
            const Summary::Vertex& step = summary.vertices[vertex];
            if (step.parent == 0) {
                if (step.root == ir::current) {
                    all.emplace_back(self, true);
                }
                break;
            }
            if (step.move.kind == Step::Kind::anything) {
                all.emplace_back(ir::any_field_id, true);
            }
            for (const Tag tag : step.move.listed()) {
                const auto replaces = [&](const Summary::Change& change) {
                    return !change.keeps && change.tag == tag && change.holder == step.parent;
                };
                all.emplace_back(summary.field(tag).id,
                                 repeats(step.move) || std::ranges::none_of(exit.changes, replaces));
            }
            more = repeats(step.move);
        }
        return all;
    }

    void note_place(const Summary& summary, const Summary::Change& change) {
        if (summary.vertices[change.holder].root != ir::current || sharing.places_.size() >= most_places) {
            return;
        }
        Path place = summary.path(change.holder) + summary.field(change.tag);
        if (!has_wildcard(place) && std::ranges::find(sharing.places_, place) == sharing.places_.end()) {
            sharing.places_.push_back(std::move(place));
        }
    }

    void add_stores_of(const Summary& summary, const Summary::Exit& exit, Index value, std::span<const Store> stores) {
        const FeatureId held = anchor(summary, value);
        note_fields_beneath(summary, value, held);
        const auto found_in = homes(summary, exit, value);
        for (const Store& store : stores) {
            const ir::Field& field = summary.field(store.change->tag);
            link_ends(summary, *store.change, store.holder, held);
            if (!summary.vertices[store.change->holder].singleton || field.kind == ir::Field::Kind::items) {
                share(field.id, field.id);
            }
            for (const Store& other : stores.first(static_cast<std::size_t>(&store - stores.data()))) {
                share(field.id, summary.field(other.change->tag).id);
            }
            for (const auto& [home, stays] : found_in) {
                flows.emplace(home, field.id);
                if (stays) {
                    share(home, field.id);
                }
            }
        }
    }

    void add_exit(const Summary& summary, const Summary::Exit& exit) {
        std::vector<std::vector<Store>> stored(summary.vertices.size());
        for (const Summary::Change& change : exit.changes) {
            const std::span<const Index> values = summary[change.value];
            if (summary.field(change.tag).content == ir::Content::scalar || values.empty() ||
                values.back() < constant_nodes) {
                continue;
            }
            const FeatureId holder = anchor(summary, change.holder);
            beneath.emplace(holder, summary.field(change.tag).id);
            note_fields_beneath(summary, change.holder, holder);
            note_place(summary, change);
            for (const Index value : values) {
                stored[value].push_back({.change = &change, .holder = holder});
            }
        }
        for (std::size_t value = constant_nodes; value < stored.size(); ++value) {
            if (!stored[value].empty()) {
                add_stores_of(summary, exit, Index(value), stored[value]);
            }
        }
        next_local_name += summary.vertices.size();
    }

    /// A summary drops a value that is stored and then replaced. Where the class lets two of its objects be one, that
    /// value may be read in between, and end up in any field that the routine writes.
    [[nodiscard]] bool is_violated(const Summary& summary) const {
        const auto may_be_one = [&](std::pair<Index, Index> pair) {
            return summary.vertices[pair.first].root == ir::current &&
                   summary.vertices[pair.second].root == ir::current &&
                   sharing.may_be_same(summary.path(pair.first), summary.path(pair.second));
        };
        return summary.overwrites &&
               std::ranges::any_of(std::span(summary.assumed_distinct).first(summary.distinct_links), may_be_one);
    }

    void add_violated(const Summary& summary) {
        for (const Summary::Exit& exit : summary.exits) {
            for (const Summary::Change& change : exit.changes) {
                if (summary.field(change.tag).content == ir::Content::object) {
                    share(summary.field(change.tag).id, ir::any_field_id);
                    link(summary.field(change.tag).id, self);
                }
            }
        }
    }

    void share(FeatureId a, FeatureId b) { sharing.shared_.add(a, b); }

    /// A field that takes the object of another shares it with whatever that one did.
    void close() {
        sharing.shared_.spread({flows.begin(), flows.end()});
        link_through_self();
        std::vector<FeatureId> linked;
        for (const auto& [id, parent] : sharing.structure_) {
            linked.push_back(id);
        }
        for (const FeatureId id : linked) {
            structure_of(id);
        }
    }

    [[nodiscard]] bool is_local_name(FeatureId id) const {
        return id >= FeatureId{first_local_name} && id < FeatureId{next_local_name};
    }

    /// A structure counts by its attributes, whichever name stands for it.
    [[nodiscard]] Fingerprint fingerprint() const {
        absl::flat_hash_map<FeatureId, Fingerprint> structures;
        for (const auto& [id, top] : sharing.structure_) {
            structures.try_emplace(top, is_local_name(top) ? 0 : key_from(top)).first->second += key_from(id);
        }
        Fingerprint all = sharing.shared_.fingerprint();
        for (const auto& [top, members] : structures) {
            all += key_from(members);
        }
        for (const Path& place : sharing.places_) {
            all = combine(all, key_of(place));
        }
        return all;
    }

    void add_all(std::span<const Summary* const> summaries) {
        for (const Summary* summary : summaries) {
            for (const Summary::Exit& exit : summary->exits) {
                add_exit(*summary, exit);
            }
        }
        std::vector<const Summary*> trusted(summaries.begin(), summaries.end());
        for (bool grew = true; grew;) {
            close();
            const auto violated =
                std::ranges::partition(trusted, [&](const Summary* each) { return !is_violated(*each); });
            std::ranges::for_each(violated, [&](const Summary* each) { add_violated(*each); });
            grew = !violated.empty();
            trusted.erase(violated.begin(), violated.end());
        }
        absl::erase_if(sharing.structure_, [&](const auto& entry) { return is_local_name(entry.first); });
        sharing.structure_.rehash(0);
        sharing.fingerprint_ = fingerprint();
    }
};

Sharing sharing_of(std::span<const Summary* const> summaries, const Limits& limits) {
    Sharing sharing;
    SharingBuilder{sharing, limits.queries.shared_places}.add_all(summaries);
    return sharing;
}

std::shared_ptr<const Summary> summary_up_to_inner_calls(AnalysisContext& context, Instance& instance,
                                                         Callees& callees) {
    callees.look_into(instance);
    InnerCallStates states;
    RunOptions options = budget_for(context.limits.runs, instance);
    options.observer = &states;
    try {
        Calculus(context, callees, options).run(instance);
    } catch (const OutOfBudget&) {
        return summary_of(context, top_outcome(context, roots_of(context.nodes, instance)));
    }
    if (states.outcome.exits.empty()) {
        return std::make_shared<const Summary>(bottom_summary());
    }
    widen(context, states.outcome, context.limits.summaries.exact);
    return summary_of(context, states.outcome);
}

/// It may store an object in any field of all that `Current` reaches.
bool makes_sharing_total(const Summary& summary) {
    const auto havocs_current = [&](const Summary::Change& change) {
        const Summary::Vertex& holder = summary.vertices[change.holder];
        return change.tag == any_tag && summary.is_entry(change.holder) && holder.root == ir::current &&
               holder.parent != 0 && summary.vertices[holder.parent].parent == 0 &&
               holder.move.kind == Step::Kind::anything && change.value.count > 0 &&
               summary[change.value].back() >= constant_nodes;
    };
    return std::ranges::any_of(
        summary.exits, [&](const Summary::Exit& exit) { return std::ranges::any_of(exit.changes, havocs_current); });
}

} // namespace lens::alias
