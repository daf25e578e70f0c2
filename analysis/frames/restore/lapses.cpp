#include "frames/restore/lapses.h"

#include "base/memo.h"
#include "frames/footprint/footprint.h"
#include "frames/restore/restorer.h"
#include "ir/cfg.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Routine;
using ir::Address;
using ir::Var;
using Fields = std::vector<model::FeatureId>;

/// How many calls a position is followed through, and how many assignments.
constexpr int deepest_call = 3, longest_trace = 8;

/// Where a value comes from. Of several origins the last counts.
enum class Origin : std::uint8_t {
    state,    ///< The object itself, or a constant that is no number.
    given,    ///< The position that was handed in, or a part of it.
    computed, ///< Arithmetic.
};

void add_last_fields(std::span<const alias::Path> paths, Fields& fields) {
    std::ranges::transform(paths, std::back_inserter(fields), last_field);
}

/// The code of one version, which gets the position in the variable `given`.
class Text {
public:
    Text(const Inference& inference, const Routine& routine, Var given)
        : inference_(inference), routine_(routine), lowered_(inference.analysis().code(routine.feature)),
          code_(lowered_->parts.front()), cfg_(code_), given_(given) {}

    /// Whether a query hands on a number other than one that it has read.
    [[nodiscard]] bool alters_position() const {
        const auto alters = [&](Address at) {
            const bool sets_result = ir::defined_by(code_.instructions[at]) == code_.result();
            return (sets_result ? origin_at(at, 0) : origin_handed_on(at)) == Origin::computed;
        };
        return !any_instruction([&](Address at) { return is_loop(at); }) && any_instruction(alters);
    }

    void add_lapses(int depth, Fields& lapses) const {
        const bool heeds_position = any_instruction([&](Address at) { return seeks_position(at); });
        for (Address at = 0; at < cfg_.exit(); ++at) {
            const std::optional<Origin> origin = origin_handed_on(at);
            if (!origin || cfg_.in_assertion(at) || is_made_good(at)) {
                continue;
            }
            const auto* call = std::get_if<ir::Call>(&code_.instructions[at]);
            if (origin == Origin::given) {
                if (call != nullptr && depth < deepest_call) {
                    follow(*call, at, depth + 1, lapses);
                }
            } else if (origin == Origin::computed || !heeds_position || !depends_on_a_test(at)) {
                if (call != nullptr) {
                    add_last_fields(changes_by(*call), lapses);
                } else {
                    lapses.push_back(std::get<ir::Store>(code_.instructions[at]).field.id);
                }
            }
        }
    }

    /// The numbers and flags of `Current` that it sets.
    [[nodiscard]] Fields scalars_set() const {
        Fields fields;
        for (const ir::Instruction& instruction : code_.instructions) {
            const auto* store = std::get_if<ir::Store>(&instruction);
            if (store != nullptr && store->object == ir::current && store->field.content == ir::Content::scalar) {
                fields.push_back(store->field.id);
            }
        }
        return fields;
    }

private:
    [[nodiscard]] bool any_instruction(absl::FunctionRef<bool(Address)> test) const {
        for (Address at = 0; at < cfg_.exit(); ++at) {
            if (!cfg_.in_assertion(at) && test(at)) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool is_loop(Address at) const { return std::holds_alternative<ir::Loop>(code_.instructions[at]); }

    [[nodiscard]] Origin origin_of(std::span<const Var> variables, Address at, int length) const {
        Origin origin = Origin::state;
        for (const Var variable : variables) {
            origin = std::max(origin, variable == given_ ? Origin::given : Origin::state);
            for (const Address from : length < longest_trace ? cfg_.reaching(variable, at) : ir::Cfg::Addresses()) {
                origin = std::max(origin, origin_at(from, length + 1));
            }
        }
        return origin;
    }

    /// Of the value that the instruction defines.
    [[nodiscard]] Origin origin_at(Address at, int length) const {
        const ir::Instruction& instruction = code_.instructions[at];
        if (const auto* copy = std::get_if<ir::Copy>(&instruction)) {
            return origin_of({&copy->from, 1}, at, length);
        }
        if (const auto* load = std::get_if<ir::Load>(&instruction)) {
            return origin_of({&load->object, 1}, at, length);
        }
        if (const auto* call = std::get_if<ir::Call>(&instruction)) {
            return origin_of(code_.slice(call->operands), at, length);
        }
        const auto* set = std::get_if<ir::Set>(&instruction);
        return set != nullptr && set->value == ir::Set::To::some_scalar ? Origin::computed : Origin::state;
    }

    /// Of what an assignment to a field, or a call to a procedure, works with. Nothing for other instructions.
    [[nodiscard]] std::optional<Origin> origin_handed_on(Address at) const {
        if (const auto* store = std::get_if<ir::Store>(&code_.instructions[at])) {
            return origin_of({&store->from, 1}, at, 0);
        }
        const auto* call = std::get_if<ir::Call>(&code_.instructions[at]);
        return call != nullptr && call->to == ir::no_var ? std::optional(origin_of(code_.slice(call->operands), at, 0))
                                                         : std::nullopt;
    }

    [[nodiscard]] bool seeks_position(Address at) const {
        const auto* branch = std::get_if<ir::Branch>(&code_.instructions[at]);
        const bool asks = branch != nullptr && branch->test == ir::Branch::Test::truth &&
                          origin_of({&branch->a, 1}, at, 0) == Origin::given;
        return asks || is_loop(at) || origin_handed_on(at) == Origin::given;
    }

    /// Whether it only prepares for a later step to the position, as `start` does for a loop.
    [[nodiscard]] bool is_made_good(Address at) const {
        const std::vector<bool> follows = cfg_.followers(at);
        const auto* store = std::get_if<ir::Store>(&code_.instructions[at]);
        return any_instruction([&](Address later) {
            const auto* other = std::get_if<ir::Store>(&code_.instructions[later]);
            const bool is_elsewhere = store != nullptr && other != nullptr && store->field != other->field;
            const bool is_led = origin_handed_on(later) == Origin::given && origin_handed_on(at) != Origin::given;
            return follows[later] && (is_loop(later) || (is_led && !is_elsewhere));
        });
    }

    /// Whether some run passes it by. A test of the argument's type is taken to hold.
    [[nodiscard]] bool depends_on_a_test(Address at) const {
        const Address start = 0;
        return cfg_.reached({&start, 1}, ir::Cfg::Direction::forward, [&](Address from, Address to) {
            const auto* branch = std::get_if<ir::Branch>(&code_.instructions[from]);
            const bool tests_type = branch != nullptr && branch->type != model::no_class;
            return from != at && (!tests_type || to == cfg_.successors(from).front());
        })[cfg_.exit()];
    }

    [[nodiscard]] Routine callee_of(const ir::Call& call) const {
        if (call.binding == ir::Call::Binding::precursor) {
            return {.feature = call.feature, .cls = routine_.cls, .scope = routine_.scope};
        }
        return {.feature = call.feature,
                .cls = call.type.kind == ir::ClassOf::Kind::current ? routine_.cls : call.type.named,
                .scope = Routine::Scope::any_version};
    }

    [[nodiscard]] std::vector<alias::Path> changes_by(const ir::Call& call) const {
        return inference_.analysis().changes(callee_of(call), alias::UnknownCalls::skipped).changes;
    }

    void follow(const ir::Call& call, Address at, int depth, Fields& lapses) const {
        const Routine callee = callee_of(call);
        const model::Feature* procedure = inference_.program().feature_by_seed(callee.cls, call.feature);
        if (procedure != nullptr &&
            restorer_of(inference_.program(), callee.cls, *procedure).ground == Restorer::Ground::postcondition) {
            return;
        }
        const std::span<const Var> operands = code_.slice(call.operands);
        const auto given = std::ranges::find_if(
            operands, [&](const Var& operand) { return origin_of({&operand, 1}, at, 0) == Origin::given; });
        for (const Routine& version : inference_.analysis().versions(callee)) {
            Text(inference_, version, static_cast<Var>(given - operands.begin())).add_lapses(depth, lapses);
        }
    }

    const Inference& inference_;
    Routine routine_;
    std::shared_ptr<const ir::Routine> lowered_;
    const ir::Code& code_;
    ir::Cfg cfg_;
    Var given_;
};

} // namespace

const Fields& lapses_of(const Inference& inference, const model::Member& query, const model::Member& procedure) {
    const Routine way_back = code_of(inference.program(), procedure, Versions::any_version);
    return inference.memo().remembered(key_of(way_back), [&] {
        const alias::Analysis& analysis = inference.analysis();
        Fields saved;
        add_last_fields(footprint_of(inference, query, Versions::any_version).reads, saved);
        const auto is_not_saved = [&](model::FeatureId field) {
            return std::ranges::count(saved, field) == 0 && std::ranges::count(saved, model::no_feature) == 0;
        };
        Fields lapses;
        for (const Routine& version : analysis.versions(way_back)) {
            const Text text(inference, version, Var{1});
            text.add_lapses(0, lapses);
            std::ranges::copy_if(text.scalars_set(), std::back_inserter(lapses), is_not_saved);
        }
        if (!query.feature->is_attribute()) {
            for (const Routine& version :
                 analysis.versions(code_of(inference.program(), query, Versions::any_version))) {
                if (Text(inference, version, ir::no_var).alters_position()) {
                    add_last_fields(analysis.effects(version, alias::UnknownCalls::skipped).reads, lapses);
                }
            }
        }
        return lapses;
    });
}

} // namespace lens::frames
