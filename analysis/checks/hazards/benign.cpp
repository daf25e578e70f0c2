#include "checks/hazards/benign.h"

#include "base/memo.h"
#include "checks/core/location.h"
#include "checks/hazards/items.h"
#include "checks/hazards/membership.h"
#include "checks/hazards/traces.h"
#include "checks/mutation/commands.h"
#include "library/lookup.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Access;
using alias::Path;

/// How many calls, and how many assignments, a value is traced through.
constexpr unsigned longest_trace = 8;

/// Where a stored value comes from, where that is plain to see.
struct Source {
    enum class Kind : std::uint8_t {
        unknown,
        constant,
        entry, ///< The argument or the field `path`, or a twin of it.
        fresh, ///< An object that was just created.
    };
    Kind kind = Kind::unknown;
    std::string constant;
    Path path;

    friend bool operator==(const Source&, const Source&) = default;
};

Source field_of(const Source& object, const ir::Field& field) {
    return object.kind == Source::Kind::entry ? Source{.kind = object.kind, .path = object.path + field} : Source();
}

/// Follows the definitions of a routine, and of those that it calls, back to a `Source`.
class Sources {
public:
    Sources(const frames::Inference& inference, const alias::Routine& routine, unsigned depth)
        : inference_(inference), routine_(routine), trace_(trace(inference, routine)),
          code_(trace_.code->parts[routine.part]), cfg_(cfg_of(inference, routine)), depth_(depth) {}

    [[nodiscard]] Source stored_by(const Access& write) const {
        if (const auto* store = std::get_if<ir::Store>(&code_.instructions[write.at])) {
            return held_by(store->from, write.at, 0);
        }
        if (const auto* copy = std::get_if<ir::CopyFields>(&code_.instructions[write.at])) {
            return field_of(held_by(copy->from, write.at, 0), write.field.steps.back().fields.front());
        }
        const alias::CallRecord* call = call_at(trace_, write.at);
        const std::vector<Path> names = call != nullptr ? names_in_callee(*call, write.field) : std::vector<Path>();
        if (names.size() != 1 || depth_ >= longest_trace) {
            return {};
        }
        return in_caller(*call, stored_in(call->callee, names.front()));
    }

    /// The value that the boolean `field` is known to have at `at`, from a test of it that leads there.
    [[nodiscard]] Source tested_value(const Path& field, ir::Address at) const {
        for (ir::Address test = 0; test < at; ++test) {
            const auto* branch = std::get_if<ir::Branch>(&code_.instructions[test]);
            if (branch == nullptr || branch->test != ir::Branch::Test::truth ||
                held_by(branch->a, test, 0) != Source{.kind = Source::Kind::entry, .path = field}) {
                continue;
            }
            if (const std::optional<bool> holds = cfg_.outcome(test, at)) {
                return constant({.value = *holds ? ir::Set::To::truth : ir::Set::To::falsity}, test);
            }
        }
        return {};
    }

private:
    /// What every write of the callee to that field agrees on.
    [[nodiscard]] Source stored_in(const alias::Routine& callee, const Path& field) const {
        const Fingerprint key = key_from(key_of(callee), key_of(field), depth_);
        return inference_.memo().remembered(key, [&] {
            std::optional<Source> agreed;
            for (const alias::Routine& version : inference_.analysis().versions(callee)) {
                if (!meets_any(changes(inference_, version), field)) {
                    continue;
                }
                const Sources inner(inference_, version, depth_ + 1);
                for (const Access& access : inner.trace_.accesses) {
                    if (access.kind == Access::Kind::write && access.field == field) {
                        const Source one = inner.stored_by(access);
                        if (one.kind == Source::Kind::unknown || agreed.value_or(one) != one) {
                            return Source();
                        }
                        agreed = one;
                    }
                }
            }
            return agreed.value_or(Source());
        });
    }

    [[nodiscard]] Source in_caller(const alias::CallRecord& call, Source inner) const {
        const auto* instruction = std::get_if<ir::Call>(&code_.instructions[call.at]);
        const auto operand = std::size_t(inner.path.root);
        if (inner.kind != Source::Kind::entry) {
            return inner;
        }
        if (instruction == nullptr || operand >= instruction->operands.count || operand >= call.operands.size()) {
            return {};
        }
        if (inner.path.steps.empty()) {
            return held_by(code_.slice(instruction->operands)[operand], call.at, 0);
        }
        if (call.operands[operand].size() != 1) {
            return {};
        }
        inner.path = call.operands[operand].front() + inner.path;
        return inner;
    }

    [[nodiscard]] Source held_by(ir::Var variable, ir::Address at, unsigned length) const {
        if (variable < code_.result()) {
            return {.kind = Source::Kind::entry, .path = {.root = variable}};
        }
        const std::optional<ir::Address> from = length < longest_trace ? cfg_.definition(variable, at) : std::nullopt;
        if (!from) {
            return {};
        }
        const ir::Instruction& instruction = code_.instructions[*from];
        if (const auto* copy = std::get_if<ir::Copy>(&instruction)) {
            return held_by(copy->from, *from, length + 1);
        }
        if (const auto* set = std::get_if<ir::Set>(&instruction)) {
            return constant(*set, *from);
        }
        if (std::holds_alternative<ir::Create>(instruction)) {
            // The built-ins that resize an area create one too.
            const syntax::Node node = node_at(inference_.program(), routine_.feature, code_.spans[*from]);
            const bool is_written = node.is(syntax::Kind::creation) || node.is(syntax::Kind::creation_expression);
            return {.kind = is_written ? Source::Kind::fresh : Source::Kind::unknown};
        }
        if (const auto* call = std::get_if<ir::Call>(&instruction)) {
            return returned_by(*call, *from, length);
        }
        const auto* load = std::get_if<ir::Load>(&instruction);
        return load != nullptr ? field_of(held_by(load->object, *from, length + 1), load->field) : Source();
    }

    [[nodiscard]] Source constant(const ir::Set& set, ir::Address at) const {
        if (set.value != ir::Set::To::some_scalar) {
            return {.kind = Source::Kind::constant, .constant = std::string(1, char(set.value))};
        }
        const syntax::Node node = node_at(inference_.program(), routine_.feature, code_.spans[at]);
        return is_literal(node.kind()) ? Source{.kind = Source::Kind::constant, .constant = std::string(node.value())}
                                       : Source();
    }

    [[nodiscard]] Source returned_by(const ir::Call& call, ir::Address at, unsigned length) const {
        const model::Program& program = inference_.program();
        const model::Declaration* seed = program.declaration(call.feature);
        const alias::CallRecord* record = call_at(trace_, at);
        if (seed == nullptr || record == nullptr) {
            return {};
        }
        if (library::about<library::BuiltIn>(program, *seed) == library::BuiltIn::twin) {
            return held_by(code_.slice(call.operands).front(), at, length + 1);
        }
        const std::vector<Path> results = inference_.analysis().effects(record->callee).results;
        return results.size() == 1 && !results.front().steps.empty()
                   ? in_caller(*record, {.kind = Source::Kind::entry, .path = results.front()})
                   : Source();
    }

    const frames::Inference& inference_;
    alias::Routine routine_;
    const alias::AccessTrace& trace_;
    const ir::Code& code_;
    const ir::Cfg& cfg_;
    unsigned depth_;
};

/// Whether the value is that of the field `other`, so that storing it there would change nothing.
bool is_value_of(const Source& source, const Path& other) {
    return source.kind == Source::Kind::entry && source.path == other && is_exact(other);
}

/// Whether the two instructions give the same command, with no arguments, as in `start; other.start`.
bool are_one_command(const ir::Code& code, ir::Address a, ir::Address b) {
    const auto* first = std::get_if<ir::Call>(&code.instructions[a]);
    const auto* second = std::get_if<ir::Call>(&code.instructions[b]);
    return a != b && first != nullptr && second != nullptr && first->feature == second->feature &&
           first->operands.count == 1 && first->to == ir::no_var;
}

/// An area that is not a new one is taken to be the old one with the same items, and so is `p := p.f (...)` on a
/// pointer.
bool only_resizes(const model::Program& program, const ir::Field& field, const Source& source, syntax::Node writing) {
    using syntax::Slot;
    if (field.holds == program.kernel(model::Kernel::pointer)) {
        return writing.is(syntax::Kind::assignment) &&
               writing[Slot::value][Slot::target].symbol() == writing[Slot::target].symbol();
    }
    return field.holds == program.kernel(model::Kernel::special) && source.kind != Source::Kind::fresh;
}

} // namespace

bool is_benign(const frames::Inference& inference, const alias::Routine& routine, const Access& write,
               const Access& later) {
    const model::Program& program = inference.program();
    const ir::Field& field = write.field.steps.back().fields.front();
    const bool later_writes = later.kind == Access::Kind::write;
    const Sources sources(inference, routine, 0);
    const Source first = sources.stored_by(write);
    const ir::Code& code = trace(inference, routine).code->parts[routine.part];
    const auto adds_member = [&](ir::Address at) {
        const auto* call = std::get_if<ir::Call>(&code.instructions[at]);
        return call != nullptr && adds_missing_item(program, *call, node_at(program, routine.feature, code.spans[at]));
    };
    if (mutation_by(inference, code.instructions[write.at]) == library::Mutation::reserve) {
        return true;
    }
    if ((later_writes && are_one_command(code, write.at, later.at)) || adds_member(write.at) || adds_member(later.at)) {
        return true;
    }
    const std::vector<ir::Span>& spans = code.spans;
    const syntax::Node writing = node_at(program, routine.feature, spans[write.at]);
    // In `other.next := next; next := Void` the first write changes nothing, and so saves nothing from the second.
    const bool moves_out = later_writes && sources.stored_by(later).kind == Source::Kind::constant;
    if ((is_value_of(first, later.field) && !moves_out) || only_resizes(program, field, first, writing) ||
        (first.kind == Source::Kind::constant && first == sources.tested_value(later.field, write.at))) {
        return true;
    }
    if (later_writes) {
        const Source second = sources.stored_by(later);
        if (is_value_of(second, write.field) ||
            (first == second && (first.kind == Source::Kind::constant || first.kind == Source::Kind::entry))) {
            return true;
        }
    }
    return field.kind == ir::Field::Kind::items &&
           !hits_same_item(writing, node_at(program, routine.feature, spans[later.at]), later_writes,
                           later.at > write.at ? Timing::same_turn : Timing::later_turn);
}

} // namespace lens::checks
