#include "alias/callgraph/written_fields.h"

#include "alias/domain/subobjects.h"
#include "base/cancellation.h"
#include "ir/fields.h"

namespace lens::alias {
namespace {

enum class Holder : std::uint8_t { created, current, other };

/// Tells the variables that hold a new object at one instruction after another, up to the next place where ways meet.
class Holders {
public:
    explicit Holders(const Instance& instance)
        : is_agent_(instance.routine.part > 0), created_(instance.code().variables.size()) {}

    [[nodiscard]] Holder of(ir::Var variable) const {
        return created_[std::size_t(variable)]         ? Holder::created
               : variable == ir::current && !is_agent_ ? Holder::current
                                                       : Holder::other;
    }

    void pass(const ir::Instruction& instruction) {
        if (std::holds_alternative<ir::Label>(instruction) || std::holds_alternative<ir::Loop>(instruction)) {
            created_.assign(created_.size(), false);
        } else if (const ir::Var to = ir::defined_by(instruction); to != ir::no_var) {
            const auto* copy = std::get_if<ir::Copy>(&instruction);
            created_[std::size_t(to)] =
                copy != nullptr ? created_[std::size_t(copy->from)] : std::holds_alternative<ir::Create>(instruction);
        }
    }

private:
    bool is_agent_;
    std::vector<bool> created_;
};

/// A callee of the same component has no sets yet. What it writes on another object is foreign to all members.
void add_call(const Instance& callee, Holder target, WrittenSets& sets, bool& is_all_foreign) {
    const std::shared_ptr<const WrittenSets>& theirs = callee.component.load()->written;
    if (!theirs) {
        is_all_foreign = is_all_foreign || target == Holder::other;
        return;
    }
    sets.all.join(target == Holder::created ? theirs->foreign : theirs->all);
    sets.foreign.join(target == Holder::other ? theirs->all : theirs->foreign);
}

} // namespace

std::size_t WrittenFields::number(const ir::Field& field) {
    const auto [found, added] = numbers_.try_emplace(field.id, fields_.size());
    fields_.resize(std::max(fields_.size(), found->second + 1));
    fields_[found->second] = field; // An edit may have given it another type.
    return found->second;
}

void WrittenFields::add_own(const Instance& member, WrittenSets& sets, bool& is_all_foreign) {
    if (!member.binding.code) {
        std::ranges::for_each(member.binding.callees,
                              [&](Instance* version) { add_call(*version, Holder::current, sets, is_all_foreign); });
        return;
    }
    const ir::Code& code = member.code();
    Holders holders(member);
    const auto add_field = [&](ir::Var object, const ir::Field& field) {
        if (holders.of(object) != Holder::created && field.kind != ir::Field::Kind::hidden) {
            sets.all.set(number(field));
            if (holders.of(object) == Holder::other) {
                sets.foreign.set(number(field));
            }
        }
    };
    for (ir::Address at = 0; at < code.instructions.size(); at = ir::next_to_run(code, at)) {
        const ir::Instruction& instruction = code.instructions[at];
        const auto* call = std::get_if<ir::Call>(&instruction);
        for (const CallTarget& target : member.binding.targets_at(at)) {
            if (target.callee != nullptr) {
                add_call(*target.callee,
                         call != nullptr ? holders.of(code.slice(call->operands).front()) : Holder::other, sets,
                         is_all_foreign);
            } else if (const auto* copy = std::get_if<ir::CopyFields>(&instruction)) {
                for (const ir::Field& field : copied_fields(program_, limits_, target.cls, target.exact)) {
                    add_field(copy->object, field);
                }
            }
        }
        if (const auto* store = std::get_if<ir::Store>(&instruction)) {
            add_field(store->object, store->field);
        } else if (const auto* once = std::get_if<ir::Once>(&instruction)) {
            add_field(once->holder, once->slot);
        }
        holders.pass(instruction);
    }
}

void WrittenFields::close(Component& component) {
    WrittenSets sets;
    bool is_all_foreign = false;
    for (const Instance* member : component.members) {
        add_own(*member, sets, is_all_foreign);
    }
    if (is_all_foreign) {
        sets.foreign = sets.all;
    }
    sets.all.for_each([&](std::size_t number) { sets.fingerprint += key_from(fields_[number].id); });
    const auto same =
        std::ranges::find_if(component.below, [&](const Component* lower) { return *lower->written == sets; });
    component.written =
        same != component.below.end() ? (*same)->written : std::make_shared<const WrittenSets>(std::move(sets));
}

std::vector<ir::Field> WrittenFields::of(Component& component) {
    const std::scoped_lock lock(mutex_);
    visit_bottom_up(
        component, [](const Component& each) { return each.written != nullptr; },
        [&](Component& each) {
            poll_cancellation();
            close(each);
        });
    std::vector<ir::Field> fields;
    component.written->all.for_each([&](std::size_t number) { fields.push_back(fields_[number]); });
    std::ranges::sort(fields, {}, &ir::Field::id);
    return fields;
}

} // namespace lens::alias
