#include "frames/restore/save_restore.h"

#include "base/memo.h"
#include "frames/footprint/footprint.h"
#include "frames/restore/lapses.h"
#include "frames/restore/restorer.h"
#include "frames/restore/same_object.h"
#include "frames/spec/notes.h"
#include "ir/cfg.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::frames {
namespace {

using ir::Address;
using ir::Var;
using model::Feature;

/// A variable that holds nothing but the position of one object, and the instructions that hand it back.
struct Trip {
    Var saved = ir::no_var;
    Fingerprint object = 0;
    model::Member query, procedure; ///< Null for a plain assignment.
    Restorer::Ground ground = Restorer::Ground::setter;
    Symbol assumption;
    std::vector<Address> returns;
};

/// What a clause `flag` or `not flag` of the only precondition of a routine says of that field.
std::optional<ir::Set::To> required_value(const model::Program& program, const model::Declaration& routine,
                                          model::FeatureId field) {
    const Feature* flag = program.feature_by_field(routine.owner, field);
    const syntax::Node clauses = program.syntax(routine).root()[syntax::Slot::precondition];
    if (flag == nullptr || !clauses || clauses.has(syntax::Flag::combined)) {
        return std::nullopt;
    }
    for (const syntax::Node clause : clauses) {
        const syntax::Node condition = clause[syntax::Slot::value];
        const bool negates = condition.op() == syntax::Operator::negation;
        const syntax::Node stated = negates ? condition[syntax::Slot::value] : condition;
        if (stated.is(syntax::Kind::name) && stated.symbol() == flag->name) {
            return negates ? ir::Set::To::falsity : ir::Set::To::truth;
        }
    }
    return std::nullopt;
}

/// AutoProof leaves out the instructions that follow `check assume: False end`.
bool is_assumed_away(syntax::Node feature, text::Offset offset) {
    const auto assumes_false = [](syntax::Node assertion) {
        const syntax::Node condition = assertion[syntax::Slot::value];
        return assertion.symbol().text() == "assume" && condition.is(syntax::Kind::boolean) &&
               condition.symbol().text() == "false";
    };
    const auto ends_path = [&](syntax::Node instruction) {
        const syntax::Node assertions = instruction[syntax::Slot::assertions];
        return instruction.is(syntax::Kind::check) && instruction.range().end <= offset &&
               std::any_of(assertions.begin(), assertions.end(), assumes_false);
    };
    return std::ranges::any_of(path_to(feature, offset),
                               [&](syntax::Node outer) { return std::any_of(outer.begin(), outer.end(), ends_path); });
}

class Trips {
public:
    Trips(const Inference& inference, const ir::Code& code)
        : inference_(inference), program_(inference.program()), code_(code), cfg_(code) {
        for (Address at = 0; at < cfg_.exit(); ++at) {
            if (const auto* call = std::get_if<ir::Call>(&code.instructions[at])) {
                consider(*call, at);
            } else if (const auto* store = std::get_if<ir::Store>(&code.instructions[at])) {
                consider(*store, at);
            }
        }
    }

    /// With `require not is_held`, the assignment `is_held := False` puts back a value that needs no saving.
    void add_required_flags(const model::Declaration& routine) {
        for (Address at = 0; at < cfg_.exit(); ++at) {
            const auto* store = std::get_if<ir::Store>(&code_.instructions[at]);
            const std::optional<Address> source =
                store != nullptr && store->object == ir::current ? cfg_.source(store->from, at) : std::nullopt;
            const auto* set = source ? std::get_if<ir::Set>(&code_.instructions[*source]) : nullptr;
            if (set != nullptr && set->value == required_value(program_, routine, store->field.id)) {
                add({.query = {},
                     .procedure = {},
                     .assumption = Symbol(fmt::format("the precondition tells `{}`", store->field.name.text())),
                     .returns = {at}});
            }
        }
    }

    [[nodiscard]] bool rest_on_trust() const {
        return std::ranges::any_of(trips_, [](const Trip& trip) { return !trip.assumption.empty(); });
    }

    void mark(const alias::AccessTrace& trace, std::vector<Undoing>& marks) const {
        for (const Trip& trip : trips_) {
            const std::vector<bool> unsaved = reached_unsaved(trip);
            const std::vector<bool> escapes = escaping(trip);
            const std::vector<const alias::Path*> restored = restored_by(trip, trace);
            const SameObject object(inference_, code_, cfg_, trace, trip.saved, trip.returns);
            for (std::size_t position = 0; position < marks.size(); ++position) {
                const alias::Access& access = trace.accesses[position];
                if (access.kind == alias::Access::Kind::write && !marks[position].undone && !unsaved[access.at] &&
                    !escapes[access.at] && is_put_back(trip, trace, restored, access.field) && object.takes(access)) {
                    marks[position] = {.undone = true, .assumption = trip.assumption};
                }
            }
        }
    }

private:
    void consider(const ir::Call& call, Address at) {
        if (call.to != ir::no_var || call.operands.count != 2 || call.binding == ir::Call::Binding::precursor) {
            return;
        }
        const std::span<const Var> operands = code_.slice(call.operands);
        const std::optional<Var> saved = cfg_.original(operands[1], at);
        const Feature* procedure = program_.feature_by_seed(call.type.named, call.feature);
        if (!saved || *saved < code_.result() || procedure == nullptr) {
            return;
        }
        const Restorer restorer = restorer_of(program_, call.type.named, *procedure);
        const Fingerprint object = cfg_.expression(operands[0], at);
        if (restorer.query != nullptr && only_holds(*saved, object, restorer.query->seeds, restorer.query->field)) {
            add({.saved = *saved,
                 .object = object,
                 .query = {.feature = restorer.query, .in_class = call.type.named},
                 .procedure = {.feature = procedure, .in_class = call.type.named},
                 .ground = restorer.ground,
                 .assumption = Symbol(fmt::format("{}.{} puts back the saved {}", program_.name(call.type.named).text(),
                                                  procedure->name.text(), restorer.query->name.text())),
                 .returns = {at}});
        }
    }

    /// The calculus sees this one too, but not which of the writes to a field are the lasting ones.
    void consider(const ir::Store& store, Address at) {
        const std::optional<Var> saved = cfg_.original(store.from, at);
        const Fingerprint object = cfg_.expression(store.object, at);
        if (store.field.kind == ir::Field::Kind::attribute && saved && *saved >= code_.result() &&
            only_holds(*saved, object, {}, store.field.id)) {
            add({.saved = *saved, .object = object, .query = {}, .procedure = {}, .assumption = {}, .returns = {at}});
        }
    }

    void add(Trip trip) {
        const auto known = std::ranges::find_if(trips_, [&](const Trip& other) {
            return other.saved == trip.saved && other.assumption == trip.assumption;
        });
        if (known == trips_.end()) {
            trips_.push_back(std::move(trip));
        } else {
            known->returns.push_back(trip.returns.front());
        }
    }

    /// Whether each assignment to `variable` is of that query of that object.
    [[nodiscard]] bool only_holds(Var variable, Fingerprint object, std::span<const model::FeatureId> seeds,
                                  model::FeatureId field) const {
        const auto saves = [&](Address at) {
            if (const auto* copy = std::get_if<ir::Copy>(&code_.instructions[at])) {
                at = cfg_.source(copy->from, at).value_or(at);
            }
            if (const auto* load = std::get_if<ir::Load>(&code_.instructions[at])) {
                return load->field.id == field && cfg_.expression(load->object, at) == object;
            }
            const auto* call = std::get_if<ir::Call>(&code_.instructions[at]);
            return call != nullptr && std::ranges::find(seeds, call->feature) != seeds.end() &&
                   cfg_.expression(code_.slice(call->operands).front(), at) == object;
        };
        const ir::Cfg::Addresses values = cfg_.values(variable);
        return !values.empty() && std::ranges::all_of(values, saves);
    }

    /// Whether a test only asks if there is a position to save or to put back, and so counts as passed.
    [[nodiscard]] bool is_formality(const Trip& trip, Address at) const {
        const auto* branch = std::get_if<ir::Branch>(&code_.instructions[at]);
        if (branch == nullptr || trip.saved == ir::no_var || branch->a == ir::no_var ||
            branch->test == ir::Branch::Test::same) {
            return false;
        }
        if (branch->test != ir::Branch::Test::truth) {
            return cfg_.original(branch->a, at) == trip.saved || cfg_.expression(branch->a, at) == trip.object;
        }
        // `if valid_cursor (saved) then go_to (saved) end`
        const std::optional<Address> source = cfg_.source(branch->a, at);
        const auto* call = source ? std::get_if<ir::Call>(&code_.instructions[*source]) : nullptr;
        if (!source || call == nullptr || call->operands.count != 2) {
            return false;
        }
        const std::span<const Var> operands = code_.slice(call->operands);
        return cfg_.expression(operands[0], *source) == trip.object &&
               cfg_.original(operands[1], *source) == trip.saved;
    }

    [[nodiscard]] bool may_take(const Trip& trip, Address from, Address to) const {
        return to == cfg_.successors(from).front() || !is_formality(trip, from);
    }

    /// By address: whether control can get there before the position is saved.
    [[nodiscard]] std::vector<bool> reached_unsaved(const Trip& trip) const {
        const Address start = 0;
        return cfg_.reached(
            {&start, trip.saved != ir::no_var ? 1U : 0U}, ir::Cfg::Direction::forward, [&](Address from, Address to) {
                return !std::ranges::binary_search(cfg_.definitions(trip.saved), from) && may_take(trip, from, to);
            });
    }

    /// By address: whether control can go from there to the exit, or to another save, without putting it back.
    [[nodiscard]] std::vector<bool> escaping(const Trip& trip) const {
        ir::Cfg::Addresses ends = trip.saved != ir::no_var ? cfg_.definitions(trip.saved) : ir::Cfg::Addresses();
        ends.push_back(cfg_.exit());
        return cfg_.reached(ends, ir::Cfg::Direction::backward, [&](Address from, Address to) {
            return std::ranges::find(trip.returns, from) == trip.returns.end() && may_take(trip, from, to);
        });
    }

    [[nodiscard]] bool is_put_back(const Trip& trip, const alias::AccessTrace& trace,
                                   const std::vector<const alias::Path*>& restored, const alias::Path& written) const {
        if (trip.procedure.feature != nullptr && trip.ground != Restorer::Ground::postcondition &&
            std::ranges::count(lapses_of(inference_, trip.query, trip.procedure), last_field(written)) > 0) {
            return false;
        }
        if (std::ranges::any_of(restored, [&](const alias::Path* field) { return alias::covers(*field, written); })) {
            return true;
        }
        if (trip.ground != Restorer::Ground::cursor || !is_cursor_field(inference_, last_field(written))) {
            return false;
        }
        // Past its budget, a trace may stop short of the way back, or know only the region that it writes.
        const auto call = std::ranges::find(trace.calls, trip.returns.front(), &alias::CallRecord::at);
        if (call == trace.calls.end()) {
            return restored.empty();
        }
        const auto blurs = [&](const alias::Access& access) {
            return access.at == call->at && access.kind == alias::Access::Kind::write &&
                   alias::covers(access.field, written);
        };
        return std::ranges::any_of(trace.accesses, blurs) || is_inner_cursor(*call, restored, written);
    }

    /// A structure made of others, such as a tree of lists, walks their cursors too, and need not put back each one
    /// to be where it was. `written` is such a cursor if it lies in a part that the way back deals with.
    static bool is_inner_cursor(const alias::CallRecord& call, const std::vector<const alias::Path*>& restored,
                                const alias::Path& written) {
        return std::ranges::any_of(call.operands.front(), [&](const alias::Path& object) {
            const std::size_t part = object.steps.size();
            const auto in_same_part = [&](const alias::Path* field) {
                return field->steps.size() > part &&
                       (field->steps[part] == written.steps[part] ||
                        (last_field(*field) == last_field(written) && !alias::is_exact(written)));
            };
            return written.steps.size() > part + 1 && alias::covers(all_beneath(object), written) &&
                   std::ranges::any_of(restored, in_same_part);
        });
    }

    /// Of what the procedure writes: what the query reads, and the cell that the cursor is on. Not a count of moves.
    [[nodiscard]] std::vector<const alias::Path*> restored_by(const Trip& trip, const alias::AccessTrace& trace) const {
        const auto is_position = [&](const alias::Path& field) {
            if (trip.ground == Restorer::Ground::cursor || trip.query.feature == nullptr) {
                return true;
            }
            const auto same = [&](const alias::Path& read) { return last_field(read) == last_field(field); };
            return std::ranges::any_of(footprint_of(inference_, trip.query, Versions::any_version).reads, same) ||
                   holds_a_cell(program_, field.steps.back().fields.front());
        };
        std::vector<const alias::Path*> fields;
        for (const alias::Access& access : trace.accesses) {
            if (access.kind == alias::Access::Kind::write && last_field(access.field) != model::no_feature &&
                std::ranges::find(trip.returns, access.at) != trip.returns.end() && is_position(access.field)) {
                fields.push_back(&access.field);
            }
        }
        return fields;
    }

    const Inference& inference_;
    const model::Program& program_;
    const ir::Code& code_;
    ir::Cfg cfg_;
    std::vector<Trip> trips_;
};

bool may_put_back_within(const Inference& inference, model::FeatureId declaration, int levels) {
    return inference.memo().remembered(key_from(declaration, levels), [&] {
        const std::shared_ptr<const ir::Routine> routine = inference.analysis().code(declaration);
        const ir::Code& code = routine->parts.front();
        if (levels == 0) {
            return Trips(inference, code).rest_on_trust();
        }
        const auto leads_to_one = [&](const ir::Instruction& instruction) {
            const auto* call = std::get_if<ir::Call>(&instruction);
            if (call != nullptr && call->binding == ir::Call::Binding::precursor) {
                return may_put_back_within(inference, call->feature, levels);
            }
            const Feature* callee =
                call != nullptr ? inference.program().feature_by_seed(call->type.named, call->feature) : nullptr;
            if (callee == nullptr || callee->is_attribute()) {
                return false;
            }
            if (!callee->is_deferred() && may_put_back_within(inference, callee->version(), levels - 1)) {
                return true;
            }
            const alias::Routine any{
                .feature = call->feature, .cls = call->type.named, .scope = alias::Routine::Scope::any_version};
            return callee->is_query() &&
                   std::ranges::any_of(inference.analysis().versions(any), [&](const alias::Routine& version) {
                       return may_put_back_within(inference, version.feature, levels - 1);
                   });
        };
        return may_put_back_within(inference, declaration, 0) || std::ranges::any_of(code.instructions, leads_to_one);
    });
}

} // namespace

bool may_put_back(const Inference& inference, model::FeatureId declaration) {
    constexpr int levels = 4;
    return may_put_back_within(inference, declaration, levels);
}

std::vector<Undoing> undoings(const Inference& inference, const alias::Routine& routine,
                              const alias::AccessTrace& trace) {
    std::vector<Undoing> marks(trace.accesses.size());
    const model::Declaration* declaration = inference.program().declaration(routine.feature);
    if (marks.empty() || declaration == nullptr) {
        return marks;
    }
    const ir::Code& code = trace.code->parts.at(routine.part);
    if (notes_of(inference, declaration->owner).autoproof) {
        const syntax::Node feature = inference.program().syntax(*declaration).root();
        for (std::size_t position = 0; position < marks.size(); ++position) {
            marks[position].undone = is_assumed_away(feature, code.spans[trace.accesses[position].at].begin);
        }
    }
    Trips trips(inference, code);
    if (routine.part == 0) {
        trips.add_required_flags(*declaration);
    }
    trips.mark(trace, marks);
    return marks;
}

} // namespace lens::frames
