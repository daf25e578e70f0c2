#include "frames/restore/same_object.h"

#include "frames/footprint/footprint.h"

#include <algorithm>
#include <array>

namespace lens::frames {

using alias::Path;
using ir::Address;

namespace {

/// The field that it loads, or the function with no arguments that it calls.
model::FeatureId query_of(const ir::Instruction& instruction) {
    if (const auto* call = std::get_if<ir::Call>(&instruction)) {
        return call->operands.count == 1 ? call->feature : model::no_feature;
    }
    const auto* load = std::get_if<ir::Load>(&instruction);
    return load != nullptr ? load->field.id : model::no_feature;
}

} // namespace

bool retries(const ir::Code& code) {
    return std::ranges::adjacent_find(code.instructions, [](const ir::Instruction& a, const ir::Instruction& b) {
               return std::holds_alternative<ir::Loop>(a) && std::holds_alternative<ir::Protect>(b);
           }) != code.instructions.end();
}

SameObject::SameObject(const Inference& inference, const ir::Code& code, const ir::Cfg& cfg,
                       const alias::AccessTrace& trace, ir::Var saved, std::span<const Address> returns)
    : inference_(inference), code_(code), cfg_(cfg), trace_(trace), returns_(returns), stays_(!retries(code)) {
    for (const Address back : returns) {
        is_one_object_ = is_one_object_ && is_one_object(back);
        for (Address save : saved != ir::no_var ? cfg.values(saved) : ir::Cfg::Addresses()) {
            if (const auto* copy = std::get_if<ir::Copy>(&code.instructions[save])) {
                save = cfg.source(copy->from, save).value_or(save);
            }
            stays_ = stays_ && stays(target_of(save), target_of(back));
        }
    }
}

/// No variable for an instruction that has none.
SameObject::Use SameObject::target_of(Address at) const {
    const ir::Instruction& instruction = code_.instructions[at];
    if (const auto* call = std::get_if<ir::Call>(&instruction)) {
        return {code_.slice(call->operands).front(), at};
    }
    if (const auto* load = std::get_if<ir::Load>(&instruction)) {
        return {load->object, at};
    }
    const auto* store = std::get_if<ir::Store>(&instruction);
    return {store != nullptr ? store->object : ir::no_var, at};
}

std::optional<Address> SameObject::only_source(Use use) const {
    const std::optional<Address> source = cfg_.definition(use.variable, use.at);
    return source && *source < use.at ? source : std::nullopt;
}

SameObject::Use SameObject::without_copies(Use use) const {
    const std::optional<Address> source = only_source(use);
    const auto* copy = source ? std::get_if<ir::Copy>(&code_.instructions[*source]) : nullptr;
    return copy != nullptr ? without_copies({copy->from, *source}) : use;
}

const alias::CallRecord* SameObject::call_at(Address at) const {
    const auto call = std::ranges::find(trace_.calls, at, &alias::CallRecord::at);
    return call != trace_.calls.end() ? &*call : nullptr;
}

std::vector<Path> SameObject::changes_by(const alias::CallRecord& call) const {
    return inference_.analysis().changes(call.callee, alias::UnknownCalls::skipped).changes;
}

/// What may run on the way from the earlier of the two in the text to the later.
std::vector<Address> SameObject::between(Address a, Address b) const {
    const std::array ends{std::min(a, b), std::max(a, b)};
    const std::vector<bool> follows = cfg_.followers(ends[0], ends);
    const std::vector<bool> precedes = cfg_.reached(std::span(ends).last(1), ir::Cfg::Direction::backward,
                                                    [&](Address from, Address /*to*/) { return from != ends[0]; });
    std::vector<Address> found;
    for (Address at = 0; at < cfg_.exit(); ++at) {
        if (follows[at] && precedes[at] && at != ends[1]) {
            found.push_back(at);
        }
    }
    return found;
}

/// The trace tells which object is written only for `Current` and the arguments, and has no new objects.
bool SameObject::may_write(Address at, ir::Var holder, model::FeatureId field) const {
    const bool is_root = std::size_t(holder) <= code_.arguments;
    const auto is_that_field = [&](const Path& written) { return last_field(written) == field; };
    const auto writes = [&](const alias::Access& access) {
        return access.at == at && access.kind == alias::Access::Kind::write && is_that_field(access.field) &&
               (!is_root || alias::intersect(holder_of(access.field), Path{.root = holder}));
    };
    const alias::CallRecord* call = is_root ? nullptr : call_at(at);
    return std::ranges::any_of(trace_.accesses, writes) ||
           (call != nullptr && std::ranges::any_of(changes_by(*call), is_that_field));
}

/// Whether the instruction at `at` may change the value of the attribute or the function at `source`.
bool SameObject::may_change(Address at, Address source) const {
    const ir::Var holder = without_copies(target_of(source)).variable;
    if (const auto* load = std::get_if<ir::Load>(&code_.instructions[source])) {
        return may_write(at, holder, load->field.id);
    }
    const auto& call = std::get<ir::Call>(code_.instructions[source]);
    const auto* other = std::get_if<ir::Call>(&code_.instructions[at]);
    const model::Feature* query = inference_.program().feature_by_seed(call.type.named, call.feature);
    // A function that fills a cache gives the same object again.
    if (query == nullptr || (other != nullptr && other->feature == call.feature)) {
        return false;
    }
    const Footprint& footprint =
        footprint_of(inference_, {.feature = query, .in_class = call.type.named}, Versions::any_version);
    return std::ranges::any_of(footprint.reads, [&](const Path& read) {
        return read.root == ir::current && last_field(read) != model::no_feature &&
               may_write(at, read.steps.size() == 1 ? holder : ir::no_var, last_field(read));
    });
}

/// Whether the two have one value, where both are reached.
bool SameObject::stays(Use a, Use b) const {
    if (a.variable == ir::no_var || b.variable == ir::no_var) {
        return true;
    }
    a = without_copies(a);
    b = without_copies(b);
    const std::optional<Address> first = only_source(a);
    const std::optional<Address> second = only_source(b);
    if (!first || !second) {
        const auto assigns = [&](Address at) { return ir::defined_by(code_.instructions[at]) == a.variable; };
        return a.variable == b.variable && std::ranges::none_of(between(a.at, b.at), assigns);
    }
    if (first == second) {
        return true;
    }
    const model::FeatureId query = query_of(code_.instructions[*first]);
    return query != model::no_feature && query == query_of(code_.instructions[*second]) &&
           std::ranges::none_of(between(*first, *second), [&](Address at) { return may_change(at, *first); }) &&
           stays(target_of(*first), target_of(*second));
}

/// Whether the target at `at` is the same object of the entry state in every run.
bool SameObject::is_one_object(Address at) const {
    std::vector<Path> objects;
    for (const alias::CallRecord& call : trace_.calls) {
        if (call.at == at) {
            objects.insert(objects.end(), call.operands.front().begin(), call.operands.front().end());
        }
    }
    if (!std::ranges::all_of(
            objects, [&](const Path& object) { return object == objects.front() && alias::is_exact(object); })) {
        return false;
    }
    // A local that is given several values may also hold a new object, which the trace leaves out.
    Use root = without_copies(target_of(at));
    while (const std::optional<Address> source = only_source(root)) {
        if (target_of(*source).variable == ir::no_var) {
            return true;
        }
        root = without_copies(target_of(*source));
    }
    return cfg_.values(root.variable).size() <= 1;
}

/// Of an object that may be one of several, only a call on the same expression is known to stay within it.
bool SameObject::takes(const alias::Access& write) const {
    if (!stays_ || is_one_object_ || std::ranges::count(returns_, write.at) > 0) {
        return stays_;
    }
    const Use target = target_of(write.at);
    const Use kept = target_of(returns_.front());
    const alias::CallRecord* call = call_at(write.at);
    const alias::CallRecord* back = call_at(returns_.front());
    if (call == nullptr || back == nullptr || target.variable == ir::no_var ||
        cfg_.expression(target.variable, target.at) != cfg_.expression(kept.variable, kept.at)) {
        return false;
    }
    const std::vector<Path> restored = changes_by(*back);
    return std::ranges::all_of(changes_by(*call), [&](const Path& change) {
        return last_field(change) != last_field(write.field) ||
               std::ranges::any_of(restored, [&](const Path& field) { return alias::covers(field, change); });
    });
}

} // namespace lens::frames
