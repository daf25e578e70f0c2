#include "checks/hazards/conflicts.h"

#include "base/cancellation.h"
#include "base/memo.h"
#include "checks/hazards/benign.h"
#include "checks/hazards/candidates.h"
#include "checks/hazards/hypothesis.h"
#include "checks/hazards/traces.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/loops.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <deque>

namespace lens::checks {
namespace {

using alias::Access;
using alias::CallRecord;
using alias::Path;
using alias::Routine;
using frames::Inference;

/// A search that visits more conflicts than this gives up.
constexpr std::size_t most_visits = 2000;
/// The search of one text stops after so many steps. To judge an access or a pair takes one for each instruction.
constexpr std::size_t most_steps = 50'000'000;
/// How many calls down a guard is looked for.
constexpr unsigned deepest_guard = 4;

/// Whether a test has told apart two objects that the fields would need to be one.
bool is_cut(std::span<const Pair> cuts, const Path& a, const Path& b) {
    return std::ranges::any_of(cuts, [&](const Pair& cut) { return joins(cut, a, b); });
}

bool is_guarded(const Inference& inference, const alias::AccessTrace& caller, const Access& access, const Path& other,
                unsigned depth);

/// Whether `routine` makes such an access only where `field` and `other` are known to be two fields.
bool guards_all(const Inference& inference, const Routine& routine, const Path& field, Access::Kind kind,
                const Path& other, unsigned depth) {
    const Fingerprint key = key_from(key_of(routine), key_of(field), kind, key_of(other), depth);
    return inference.memo().lasting(key, [&] {
        return std::ranges::all_of(inference.analysis().versions(routine), [&](const Routine& version) {
            const alias::AccessTrace& inner = trace(inference, version);
            return std::ranges::all_of(inner.accesses, [&](const Access& access) {
                return access.kind != kind || !is_definite(access.field) || !intersect(access.field, field) ||
                       is_guarded(inference, inner, access, other, depth);
            });
        });
    });
}

bool is_guarded(const Inference& inference, const alias::AccessTrace& caller, const Access& access, const Path& other,
                unsigned depth) {
    if (is_cut(access.cuts, access.field, other)) {
        return true;
    }
    const CallRecord* call = depth < deepest_guard ? call_at(caller, access.at) : nullptr;
    if (call == nullptr) {
        return false;
    }
    for (const Path& field : names_in_callee(*call, access.field)) {
        for (const Path& rival : names_in_callee(*call, other)) {
            if (guards_all(inference, call->callee, field, access.kind, rival, depth + 1)) {
                return true;
            }
        }
    }
    return false;
}

/// The conflicts of one text, and the calls that may hide more.
struct Local {
    std::vector<Conflict> own;
    std::vector<Conflict> within_calls;
};

class LocalSearch {
public:
    LocalSearch(const Inference& inference, const Routine& routine, const Entities& entities)
        : inference_(inference), routine_(routine), entities_(entities), trace_(trace(inference, routine)),
          cfg_(cfg_of(inference, routine)) {}

    Local run() {
        // One entry for each field, so that types are compared once however many instructions touch it.
        std::vector<std::vector<const Access*>> fields;
        absl::flat_hash_map<Fingerprint, std::size_t> positions;
        for (const Access& access : trace_.accesses) {
            if (is_definite(access.field) && is_paired(access.field) && !cfg_.in_assertion(access.at)) {
                const auto [found, added] = positions.try_emplace(key_of(access.field), fields.size());
                fields.resize(fields.size() + (added ? 1 : 0));
                fields[found->second].push_back(&access);
            }
        }
        for (const auto& writes : fields) {
            const Path& written = writes.front()->field;
            if (!affords(fields.size())) {
                continue;
            }
            for (const auto& others : fields) {
                // Putting both back at the end does not mend what two walks did to each other on the way.
                if (&others != &writes && last_field(others.front()->field) == last_field(written) &&
                    (is_changed(written) || (is_moved_in_a_loop(writes) && is_moved_in_a_loop(others)))) {
                    compare(writes, others);
                }
            }
        }
        add_wildcard_calls();
        std::ranges::stable_sort(local_.own, {}, [](const Conflict& conflict) {
            return std::tuple(conflict.written.steps.size() + conflict.later.steps.size(), !is_exact(conflict.written),
                              conflict.later_at <= conflict.write_at, conflict.later_at);
        });
        return std::move(local_);
    }

private:
    bool affords(std::size_t steps) {
        poll_cancellation();
        steps_ += steps;
        return steps_ <= most_steps;
    }

    bool affords_judging() { return affords(trace_.code->parts[routine_.part].instructions.size()); }

    [[nodiscard]] bool is_changed(const Path& field) const {
        return std::ranges::any_of(changes(inference_, routine_),
                                   [&](const Path& changed) { return intersect(changed, field); });
    }

    [[nodiscard]] bool is_moved_in_a_loop(std::span<const Access* const> accesses) {
        return std::ranges::any_of(accesses, [&](const Access* access) {
            return access->kind == Access::Kind::write && affords_judging() && follows(access->at, access->at) &&
                   lasts(*access);
        });
    }

    /// `if other /= Current then append (other) end; other.wipe_out` skips the copy, and still clears the original.
    void add_half_guarded(const Pair& pair, std::span<const Access* const> writes,
                          std::span<const Access* const> others) {
        const Hypothesis hypothesis = hypothesis_of(pair);
        const auto is_skipped = [&](const Access* access) {
            return is_cut(access->cuts, writes.front()->field, others.front()->field);
        };
        const auto is_write = [&](const Access* access) {
            return access->kind == Access::Kind::write && lasts(*access);
        };
        const auto write = std::ranges::find_if(writes, is_write);
        if (write == writes.end() || !std::ranges::all_of(writes, is_skipped)) {
            return;
        }
        for (const Access* later : others) {
            if (is_write(later) && !is_skipped(later) && follows(later->at, (*write)->at) &&
                !hypothesis.is_provided_for(offset_of(later->at)) && is_lost(*later, writes) &&
                !is_guarded(inference_, trace_, *later, (*write)->field, 0) &&
                !is_benign(inference_, routine_, **write, *later)) {
                local_.own.push_back({pair, (*write)->field, later->field, later->kind, (*write)->at, later->at});
                return;
            }
        }
    }

    void compare(std::span<const Access* const> writes, std::span<const Access* const> others) {
        const std::optional<Pair> pair =
            pair_behind(inference_, entities_, writes.front()->field, others.front()->field);
        if (!pair || !affords_judging()) {
            return;
        }
        const Hypothesis hypothesis = hypothesis_of(*pair);
        const auto counts = [&](const Access* access) {
            return affords_judging() && lasts(*access) && !hypothesis.is_provided_for(offset_of(access->at));
        };
        bool found = false;
        for (const Access* write : writes) {
            if (write->kind != Access::Kind::write || !counts(write)) {
                continue;
            }
            // One conflict in the text is enough. After it, only what this very instruction does is of interest.
            const auto here = std::ranges::equal_range(others, write->at, {}, &Access::at);
            for (const Access* later : found ? std::span(here) : others) {
                const bool in_order = !found && (follows(later->at, write->at) || feeds_loop(*write, *later));
                if ((!in_order && later->at != write->at) || is_cut(write->cuts, write->field, later->field) ||
                    is_cut(later->cuts, write->field, later->field) || !counts(later)) {
                    continue;
                }
                const Conflict conflict{*pair, write->field, later->field, later->kind, write->at, later->at};
                if (in_order &&
                    (later->kind == Access::Kind::read ? is_seen(*write, *later, others) : is_lost(*later, writes)) &&
                    spoils(*write, *later)) {
                    local_.own.push_back(conflict);
                    found = true;
                } else if (later->at == write->at && call_at(trace_, write->at) != nullptr) {
                    local_.within_calls.push_back(conflict);
                }
            }
        }
        if (!found) {
            add_half_guarded(*pair, writes, others);
        }
    }

    /// A call that may change anything does not tell which fields conflict, so its whole operands stand in for them.
    void add_wildcard_calls() {
        for (const Pair& pair : entities_.alike_pairs()) {
            if (!affords_judging()) {
                return;
            }
            const Hypothesis hypothesis = hypothesis_of(pair);
            for (const CallRecord& call : trace_.calls) {
                const auto passes = [&](const Path& object) {
                    return std::ranges::count(call.operands, std::vector{object}) > 0;
                };
                if (passes(pair.first) && passes(pair.second) && writes_wildcard(trace_, call.at) &&
                    !cfg_.in_assertion(call.at) && !hypothesis.is_provided_for(offset_of(call.at)) &&
                    std::ranges::none_of(call.cuts,
                                         [&](const Pair& cut) { return ordered(cut.first, cut.second) == pair; })) {
                    local_.within_calls.push_back({.pair = pair, .write_at = call.at, .later_at = call.at});
                }
            }
        }
    }

    [[nodiscard]] Hypothesis hypothesis_of(const Pair& pair) const {
        return {inference_.program(), entities_, *inference_.program().declaration(routine_.feature), pair};
    }

    [[nodiscard]] text::Offset offset_of(ir::Address at) const {
        return trace_.code->parts[routine_.part].spans[at].begin;
    }

    /// False for a write that a callee puts back before it returns.
    [[nodiscard]] bool lasts(const Access& access) const {
        const CallRecord* call = access.kind == Access::Kind::write ? call_at(trace_, access.at) : nullptr;
        return call == nullptr || std::ranges::any_of(changes(inference_, call->callee), [&](const Path& changed) {
                   return is_definite(changed) && stands_for(*call, changed, access.field);
               });
    }

    [[nodiscard]] bool follows(ir::Address later, ir::Address earlier) {
        const auto [found, added] = followers_.try_emplace(earlier);
        if (added) {
            found->second = cfg_.followers(earlier);
        }
        return found->second[later];
    }

    /// An `across` reads the size of its structure for as long as it runs, though its cursor may ask just once. A
    /// routine that has made room before the loop knows how much it will add.
    [[nodiscard]] bool feeds_loop(const Access& write, const Access& size) const {
        const ir::Code& code = trace_.code->parts[routine_.part];
        if (size.kind != Access::Kind::read || size.at >= write.at || !is_changed(write.field) ||
            write.field.steps.back().fields.front().content != ir::Content::scalar ||
            mutation_by(inference_, code.instructions[write.at]) != library::Mutation::add) {
            return false;
        }
        const auto reserves = [&](const ir::Instruction& instruction) {
            return mutation_by(inference_, instruction) == library::Mutation::reserve;
        };
        const auto is_fed = [&](const LoopSite& loop) { return loop.new_cursor == size.at && loop.contains(write.at); };
        return std::ranges::none_of(std::span(code.instructions).first(size.at), reserves) &&
               std::ranges::any_of(loops_of(inference_.program(), routine_.feature, code), is_fed);
    }

    /// A value that is written over matters if it was meant to stay. Where the routine goes on using its field, or
    /// steers a loop by it, that is working state, which only a read can show to be spoilt.
    [[nodiscard]] bool is_lost(const Access& later, std::span<const Access* const> of_written) {
        const syntax::Node root =
            inference_.program().syntax(*inference_.program().declaration(routine_.feature)).root();
        const auto is_in_use = [&](const Access* one) {
            const auto steers = [&](syntax::Node node) {
                return node.is(syntax::Kind::loop) &&
                       node[syntax::Slot::condition].range().contains(offset_of(one->at));
            };
            return follows(one->at, later.at) || std::ranges::any_of(path_to(root, offset_of(one->at)), steers);
        };
        return !entities_.routine().is_query() && std::ranges::none_of(of_written, is_in_use);
    }

    /// A read does not see a value that was replaced meanwhile.
    [[nodiscard]] bool is_seen(const Access& write, const Access& later, std::span<const Access* const> others) const {
        std::vector<ir::Address> rewrites;
        for (const Access* other : others) {
            if (other->kind == Access::Kind::write && is_exact(other->field) && lasts(*other)) {
                rewrites.push_back(other->at);
            } else if (other->kind == Access::Kind::write && other->at == later.at && !lasts(*other)) {
                return false; // The callee reads the value only to put it back.
            }
        }
        return rewrites.empty() || cfg_.followers(write.at, rewrites)[later.at];
    }

    [[nodiscard]] bool spoils(const Access& write, const Access& later) const {
        return !is_guarded(inference_, trace_, write, later.field, 0) &&
               (is_too_late(write, later) || !is_guarded(inference_, trace_, later, write.field, 0)) &&
               !is_benign(inference_, routine_, write, later);
    }

    /// In `wipe_out; merge (other)`, a guard within `merge` cannot bring the items back.
    [[nodiscard]] bool is_too_late(const Access& write, const Access& later) const {
        const ir::Instruction& instruction = trace_.code->parts[routine_.part].instructions[write.at];
        return later.kind == Access::Kind::read && write.at < later.at &&
               mutation_by(inference_, instruction) == library::Mutation::empty;
    }

    const Inference& inference_;
    const Routine& routine_;
    const Entities& entities_;
    const alias::AccessTrace& trace_;
    const ir::Cfg& cfg_;
    absl::flat_hash_map<ir::Address, std::vector<bool>> followers_;
    Local local_;
    std::size_t steps_ = 0;
};

const Local& local_conflicts(const Inference& inference, const Routine& routine) {
    return inference.memo().lasting(key_of(routine), [&] {
        const std::optional<Entities> entities = Entities::of(inference.program(), routine);
        return entities && !candidate_pairs(inference, routine).empty()
                   ? LocalSearch(inference, routine, *entities).run()
                   : Local();
    });
}

/// Whether the conflict names only its pair, and no fields.
bool is_blank(const Conflict& conflict) {
    return conflict.written.steps.empty();
}

/// The callee's path in the caller's terms, if its operand is one known object.
std::optional<Path> in_caller(const CallRecord& call, const Path& inner) {
    const auto operand = std::size_t(inner.root);
    return operand < call.operands.size() && call.operands[operand].size() == 1
               ? std::optional(call.operands[operand].front() + inner)
               : std::nullopt;
}

bool accounts_for(const CallRecord& call, const Conflict& inner, const Conflict& outer) {
    if (is_blank(outer)) {
        const std::optional<Path> a = in_caller(call, inner.pair.first);
        const std::optional<Path> b = in_caller(call, inner.pair.second);
        return a && b && ordered(*a, *b) == outer.pair;
    }
    return !is_blank(inner) && inner.later_kind == outer.later_kind && stands_for(call, inner.written, outer.written) &&
           stands_for(call, inner.later, outer.later);
}

/// Breadth first down the calls, so that recursion ends and the shallowest conflict is the one shown.
class Descent {
public:
    explicit Descent(const Inference& inference) : inference_(inference) {}

    std::optional<Evidence> run(const Routine& routine, const Pair& pair) {
        std::optional<Evidence> found =
            enter(routine, none, [&](const Conflict& conflict) { return conflict.pair == pair; });
        for (std::size_t next = 0; !found && next < visits_.size() && next < most_visits; ++next) {
            poll_cancellation();
            const Visit& visit = visits_[next];
            const Conflict& outer = *visit.conflict;
            const CallRecord& call = *call_at(trace(inference_, visit.routine), outer.write_at);
            found = enter(call.callee, next, [&](const Conflict& inner) { return accounts_for(call, inner, outer); });
        }
        return found;
    }

private:
    static constexpr std::size_t none = ~std::size_t(0);

    struct Visit {
        Routine routine;
        const Conflict* conflict;
        std::size_t caller;
    };

    template <typename Test> std::optional<Evidence> enter(const Routine& routine, std::size_t caller, Test wanted) {
        for (const Routine& version : inference_.analysis().versions(routine)) {
            const Local& local = local_conflicts(inference_, version);
            if (const auto own = std::ranges::find_if(local.own, wanted); own != local.own.end()) {
                return evidence({version, &*own, caller});
            }
            for (const Conflict& conflict : local.within_calls) {
                if (wanted(conflict) && seen_.insert(&conflict).second) {
                    visits_.push_back({version, &conflict, caller});
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Evidence evidence(const Visit& last) const {
        Evidence found;
        for (const Visit* visit = &last; visit != nullptr;
             visit = visit->caller != none ? &visits_[visit->caller] : nullptr) {
            Conflict conflict = *visit->conflict;
            if (is_blank(conflict)) {
                const CallRecord& call = *call_at(trace(inference_, visit->routine), conflict.write_at);
                const Conflict& inner = found.levels.back().conflict;
                conflict.written = in_caller(call, inner.written).value_or(inner.written);
                conflict.later = in_caller(call, inner.later).value_or(inner.later);
                conflict.later_kind = inner.later_kind;
            }
            found.levels.push_back({visit->routine, std::move(conflict)});
        }
        std::ranges::reverse(found.levels);
        return found;
    }

    const Inference& inference_;
    std::deque<Visit> visits_;
    absl::flat_hash_set<const Conflict*> seen_;
};

} // namespace

const std::optional<Evidence>& conflict_of(const Inference& inference, const Routine& routine, const Pair& pair) {
    return inference.memo().lasting(key_from(key_of(routine), key_of(pair.first), key_of(pair.second)),
                                    [&] { return Descent(inference).run(routine, pair); });
}

} // namespace lens::checks
