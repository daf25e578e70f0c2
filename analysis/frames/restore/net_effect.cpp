#include "frames/restore/net_effect.h"

#include "base/cancellation.h"
#include "base/memo.h"
#include "frames/footprint/footprint.h"
#include "frames/restore/restorer.h"
#include "frames/restore/same_object.h"
#include "frames/restore/save_restore.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lens::frames {
namespace {

using alias::CallStep;
using alias::Path;
using alias::Routine;

/// Past this many routines and fields a search gives up, and the write counts as lasting.
constexpr std::size_t most_places = 1000;

/// What the searches need of a trace.
struct Ledger {
    struct Write {
        ir::Address at = 0;
        Path field;
        Undoing undoing;
    };

    std::shared_ptr<const ir::Routine> code;
    std::vector<Write> writes;
    std::vector<alias::CallRecord> calls;
};

const Ledger& ledger_of(const Inference& inference, const Routine& routine) {
    const auto make = [&] {
        alias::AccessTrace trace = alias::trace_of(inference.analysis(), routine, alias::Noting::writes);
        const std::vector<Undoing> marks = undoings(inference, routine, trace);
        Ledger ledger{.code = trace.code, .writes = {}, .calls = std::move(trace.calls)};
        for (std::size_t position = 0; position < marks.size(); ++position) {
            alias::Access& access = trace.accesses[position];
            if (access.kind == alias::Access::Kind::write) {
                ledger.writes.push_back(
                    {.at = access.at, .field = std::move(access.field), .undoing = marks[position]});
            }
        }
        return ledger;
    };
    return inference.memo().lasting(key_of(routine), make, inference.analysis().code(routine.feature).get());
}

bool has_wildcards(const std::vector<Path>& paths) {
    return std::ranges::any_of(paths, [](const Path& path) { return alias::has_wildcard(path); });
}

bool may_match(const Path& a, const Path& b) {
    return a.root == b.root && last_field(a) == last_field(b) && alias::has_wildcard(a) == alias::has_wildcard(b) &&
           alias::intersect(a, b);
}

/// Whether `inner`, as the callee names it, may be `outer`, as its caller does.
bool corresponds(const alias::CallRecord& call, const Path& inner, const Path& outer) {
    const auto operand = static_cast<std::size_t>(inner.root);
    if (operand >= call.operands.size()) {
        return alias::intersect(inner, outer);
    }
    return std::ranges::any_of(call.operands[operand],
                               [&](const Path& object) { return alias::intersect(object + inner, outer); });
}

enum class Wanted : std::uint8_t {
    witness,
    verdict, ///< Only whether a write lasts: the witness may stop short of it.
};

/// A depth-first search over routines and their fields, earlier instructions first.
class Search {
public:
    Search(const Inference& inference, const Exemption& exemption, Wanted wanted)
        : inference_(inference), exemption_(exemption), wanted_(wanted) {}

    NetEffect run(const Routine& routine, const Path& field) {
        add({.routine = routine, .field = field, .caller = no_caller, .call = {}}, model::no_feature);
        std::ranges::reverse(pending_);
        while (!pending_.empty() && course_.witness.empty()) {
            poll_cancellation();
            if (places_.size() > most_places) {
                course_.witness = wanted_ == Wanted::witness ? alias::witness_of(inference_.analysis(), routine, field,
                                                                                 alias::Access::Kind::write)
                                                             : std::vector{CallStep{.routine = routine}};
                break;
            }
            const std::size_t next = pending_.back();
            pending_.pop_back();
            if (visited_.insert(key_from(key_of(places_[next].routine), key_of(places_[next].field))).second) {
                expand(next);
            }
        }
        return std::move(course_);
    }

private:
    static constexpr std::size_t no_caller = ~std::size_t{0};

    struct Place {
        Routine routine;
        Path field;
        std::size_t caller = no_caller;
        ir::Span call; ///< In the caller.
        bool is_announced = false;
    };

    /// `named` is the declaration that the text of the call means, if dynamic binding may choose another.
    void add(const Place& place, model::FeatureId named) {
        if (place.routine.scope != Routine::Scope::any_version) {
            const bool redefinition = named != model::no_feature && named != place.routine.feature;
            const bool is_announced = place.caller != no_caller && places_[place.caller].is_announced;
            const Liability liability =
                place.caller == no_caller || !exemption_ || (is_announced && !redefinition)
                    ? Liability::open
                    : exemption_(place.routine, place.field, redefinition ? Callee::redefinition : Callee::named);
            if (liability != Liability::callee) {
                pending_.push_back(places_.size());
                places_.emplace_back(place).is_announced = is_announced || liability == Liability::caller;
            }
            return;
        }
        for (const Routine& version : versions_of(place.routine)) {
            for (const Path& change : changes_of(inference_, version)) {
                if (may_match(change, place.field)) {
                    add({.routine = version, .field = change, .caller = place.caller, .call = place.call}, named);
                }
            }
        }
    }

    [[nodiscard]] model::FeatureId named_by(const ir::Instruction& instruction, const Routine& caller) const {
        const auto* call = std::get_if<ir::Call>(&instruction);
        if (call == nullptr || call->binding == ir::Call::Binding::precursor) {
            return model::no_feature;
        }
        const model::ClassId cls = call->type.kind == ir::ClassOf::Kind::current ? caller.cls : call->type.named;
        const model::Feature* feature = inference_.program().feature_by_seed(cls, call->feature);
        return feature != nullptr ? feature->version() : model::no_feature;
    }

    [[nodiscard]] const std::vector<Routine>& versions_of(const Routine& routine) const {
        return inference_.memo().remembered(key_of(routine), [&] { return inference_.analysis().versions(routine); });
    }

    void expand(std::size_t index) {
        const Place place = places_[index];
        if (wanted_ == Wanted::verdict && !may_undo(place.routine)) {
            finish(index, std::nullopt, {});
            return;
        }
        const Ledger& ledger = ledger_of(inference_, place.routine);
        const ir::Code& code = ledger.code->parts.at(place.routine.part);
        if (wanted_ == Wanted::verdict && retries(code)) {
            finish(index, std::nullopt, {});
            return;
        }
        const std::size_t before = pending_.size();
        bool written = false;
        for (const Ledger::Write& write : ledger.writes) {
            if (!may_match(write.field, place.field)) {
                continue;
            }
            written = true;
            if (write.undoing.undone) {
                assume(write.undoing.assumption);
            } else if (!follow(ledger, write, index) && !initialises_itself(code, write.at)) {
                finish(index, write.at, code.spans[write.at]);
                return;
            }
        }
        if (!written) {
            // The trace has it under a path of another shape, as after widening. It is still a change.
            finish(index, std::nullopt, code.extent);
        }
        std::reverse(pending_.begin() + static_cast<std::ptrdiff_t>(before), pending_.end());
    }

    /// Adds the callees that the write may come from. Says whether they account for it.
    bool follow(const Ledger& ledger, const Ledger::Write& write, std::size_t caller) {
        const auto call = std::ranges::find(ledger.calls, write.at, &alias::CallRecord::at);
        if (call == ledger.calls.end()) {
            return false;
        }
        if (follow(ledger, *call, call->callee, changes_of(inference_, call->callee), write.field, caller)) {
            return true;
        }
        bool accounted = restores(call->callee, write.field);
        if (!accounted && has_wildcards(changes_of(inference_, call->callee))) {
            for (const Routine& version : versions_of(call->callee)) {
                if (has_wildcards(changes_of(inference_, version))) {
                    accounted = follow(ledger, *call, version, writes_of(inference_, version), write.field, caller) ||
                                accounted;
                }
            }
        }
        return accounted;
    }

    bool follow(const Ledger& ledger, const alias::CallRecord& call, const Routine& callee,
                const std::vector<Path>& fields, const Path& field, std::size_t caller) {
        std::vector<const Path*> alike;
        for (const Path& inner : fields) {
            if (last_field(inner) == last_field(field) && alias::has_wildcard(inner) == alias::has_wildcard(field)) {
                alike.push_back(&inner);
            }
        }
        // An object that the caller linked in earlier has one path in the callee and quite another here.
        const auto other = [&](const Path* inner) { return !corresponds(call, *inner, field); };
        if (!std::ranges::all_of(alike, other)) {
            std::erase_if(alike, other);
        }
        const Routine routine = places_[caller].routine;
        const ir::Code& code = ledger.code->parts.at(routine.part);
        for (const Path* inner : alike) {
            add({.routine = callee, .field = *inner, .caller = caller, .call = code.spans[call.at]},
                named_by(code.instructions[call.at], routine));
        }
        return !alike.empty();
    }

    [[nodiscard]] bool restores(const Routine& callee, const Path& field) const {
        const std::vector<Path>& restored = inference_.memo().remembered(key_of(callee), [&] {
            return inference_.analysis().effects(callee, alias::UnknownCalls::skipped).restored;
        });
        return std::ranges::any_of(restored, [&](const Path& one) { return last_field(one) == last_field(field); });
    }

    /// Whether its trace is worth making. That of a coarse routine is dear, and shows regions.
    [[nodiscard]] bool may_undo(const Routine& routine) const {
        const model::Declaration* declared = inference_.program().declaration(routine.feature);
        const bool is_once = declared != nullptr && declared->kind != model::FeatureKind::routine;
        return is_once || (may_put_back(inference_, routine.feature) && !known_effects(inference_, routine).coarse);
    }

    /// A self-initialising attribute has the same value for whoever asks, before and after.
    static bool initialises_itself(const ir::Code& code, ir::Address at) {
        return std::holds_alternative<ir::Once>(code.instructions[at]);
    }

    void assume(Symbol assumption) {
        if (!assumption.empty() && std::ranges::find(course_.assumes, assumption) == course_.assumes.end()) {
            course_.assumes.push_back(assumption);
        }
    }

    void finish(std::size_t index, std::optional<ir::Address> at, ir::Span span) {
        const Place& last = places_[index];
        if (wanted_ == Wanted::verdict) {
            course_.witness = {{.routine = last.routine, .span = span}};
            return;
        }
        std::vector<CallStep> witness;
        const ir::Code& code = ledger_of(inference_, last.routine).code->parts.at(last.routine.part);
        if (!at || !std::holds_alternative<ir::Store>(code.instructions[*at])) {
            witness =
                alias::witness_of(inference_.analysis(), last.routine, last.field, alias::Access::Kind::write, at);
        }
        if (witness.empty()) {
            witness.push_back({.routine = last.routine, .span = span, .field = last.field});
        }
        std::ranges::reverse(witness);
        for (const Place* place = &last; place->caller != no_caller; place = &places_[place->caller]) {
            const Place& caller = places_[place->caller];
            witness.push_back({.routine = caller.routine, .span = place->call, .field = caller.field});
        }
        std::ranges::reverse(witness);
        course_.witness = std::move(witness);
    }

    const Inference& inference_;
    const Exemption& exemption_;
    Wanted wanted_;
    std::vector<Place> places_;
    std::vector<std::size_t> pending_;
    absl::flat_hash_set<Fingerprint> visited_;
    NetEffect course_;
};

bool may_be_cursor(const Inference& inference, const Routine& routine, const Path& field) {
    if (alias::has_wildcard(field)) {
        return false;
    }
    const model::Declaration* attribute = inference.program().declaration(last_field(field));
    if (attribute == nullptr) {
        return false;
    }
    const std::size_t length = field.steps.size();
    const model::ClassId holder = length > 1
                                      ? class_after(inference.program(), model::no_class, field.steps[length - 2])
                                  : field.root == ir::current ? routine.cls
                                                              : model::no_class;
    return moves_with_cursor(inference, attribute->owner, attribute->id) ||
           moves_with_cursor(inference, holder, attribute->id);
}

} // namespace

NetEffect net_effect_of(const Inference& inference, const Routine& routine, const Path& field,
                        const Exemption& exemption) {
    return Search(inference, exemption, Wanted::witness).run(routine, field);
}

const alias::Effects& known_effects(const Inference& inference, const Routine& routine) {
    return inference.memo().remembered(
        key_of(routine), [&] { return inference.analysis().changes(routine, alias::UnknownCalls::skipped); });
}

const std::vector<Path>& changes_of(const Inference& inference, const Routine& routine) {
    return known_effects(inference, routine).changes;
}

const std::vector<Path>& writes_of(const Inference& inference, const Routine& routine) {
    const std::vector<Path>& changes = changes_of(inference, routine);
    if (routine.scope == Routine::Scope::any_version || !has_wildcards(changes)) {
        return changes;
    }
    return inference.memo().remembered(key_of(routine), [&] {
        std::vector<Path> fields;
        std::vector<Path> regions;
        for (const Path& change : changes) {
            (alias::has_wildcard(change) ? regions : fields).push_back(change);
        }
        for (const Ledger::Write& write : ledger_of(inference, routine).writes) {
            const auto hides = [&](const Path& region) { return alias::covers(region, write.field); };
            if (!alias::has_wildcard(write.field) && std::ranges::any_of(regions, hides)) {
                fields.push_back(write.field);
            }
        }
        return alias::simplified(std::move(fields));
    });
}

void drop_restored(const Inference& inference, const Routine& routine, alias::Effects& effects) {
    const auto is_cursor = [&](const Path& field) { return may_be_cursor(inference, routine, field); };
    const auto has_trip = [&](const Routine& version) { return may_put_back(inference, version.feature); };
    const bool united = routine.scope == Routine::Scope::any_version;
    if ((std::ranges::none_of(effects.changes, is_cursor) && std::ranges::none_of(effects.named, is_cursor)) ||
        !(united ? std::ranges::any_of(inference.analysis().versions(routine), has_trip) : has_trip(routine))) {
        return;
    }
    const Exemption no_exemption;
    const auto is_put_back = [&](const Path& field) {
        if (!is_cursor(field)) {
            return false;
        }
        const NetEffect net_effect = Search(inference, no_exemption, Wanted::verdict).run(routine, field);
        const bool put_back = net_effect.witness.empty() && !net_effect.assumes.empty();
        if (put_back) {
            effects.assumes.insert(effects.assumes.end(), net_effect.assumes.begin(), net_effect.assumes.end());
        }
        return put_back;
    };
    std::erase_if(effects.changes, is_put_back);
    std::erase_if(effects.named, is_put_back);
}

} // namespace lens::frames
