#include "alias/callgraph/receivers.h"

#include "base/dependency.h"
#include "model/classes/redeclarations.h"

#include <limits>

namespace lens::alias {
namespace {

using model::ClassId;
using typeflow::Source;

bool has_instances(const model::Program& program, std::span<const ClassId> classes) {
    return std::ranges::any_of(classes, [&](ClassId cls) { return !program.is_deferred(cls); });
}

/// The first part of a hover is made from code that has none, and must not wait for type flow.
bool has_calls(const ir::Code& code) {
    return std::ranges::any_of(code.instructions, [](const ir::Instruction& instruction) {
        return std::holds_alternative<ir::Call>(instruction) || std::holds_alternative<ir::CallAgent>(instruction);
    });
}

std::vector<Routine> agents_in(const model::Program& program, CodeCache& code, const typeflow::TypeSet& types) {
    std::vector<Routine> agents;
    for (const Source& source : types.sources()) {
        // Marked code has the agents of contracts too, which no summary covers.
        if (source.kind != Source::Kind::agent || source.index >= code.for_callers(source.feature)->parts.size()) {
            return {};
        }
        const ClassId owner = program.declaration(source.feature)->owner;
        agents.push_back({.feature = source.feature, .cls = owner, .part = source.index});
        for (const ClassId heir : model::non_conforming_heirs(program, owner)) {
            agents.push_back({.feature = source.feature, .cls = heir, .part = source.index});
        }
    }
    return agents;
}

} // namespace

bool may_be_anchor(const model::Program& program, const Routine& routine, ClassId cls) {
    if (cls == model::no_class || program.conforms(routine.cls, cls)) {
        return false;
    }
    const model::Declaration* declared = program.declaration(routine.feature);
    return declared != nullptr && program.conforms(declared->owner, cls);
}

const typeflow::TypeFlow& Receivers::flow(unsigned jobs) {
    if (!has_flow_) {
        const Unrecorded unrecorded;
        const std::scoped_lock lock(flow_mutex_);
        if (!has_flow_) {
            const typeflow::CodeOf code_of = [&](model::FeatureId version) { return code_.for_callers(version); };
            flow_ = std::make_unique<typeflow::TypeFlow>(program_, entry_points_, code_of, jobs);
            has_flow_ = true;
        }
    }
    return *flow_;
}

/// With none, an object comes from outside the system and may be of any heir.
std::span<const ClassId> Receivers::live_heirs(ClassId cls) {
    const typeflow::TypeFlow& types = flow();
    return *live_heirs_.settle(cls, [&] {
        const std::span<const ClassId> heirs = program_.descendants(cls);
        std::vector<ClassId> live;
        std::ranges::copy_if(heirs, std::back_inserter(live),
                             [&](ClassId heir) { return heir == cls || types.is_live(heir); });
        if (!has_instances(program_, live)) {
            live.assign(heirs.begin(), heirs.end());
        }
        return std::make_shared<const std::vector<ClassId>>(std::move(live));
    });
}

std::uint16_t Receivers::number(std::vector<ClassId> classes) {
    Fingerprint rank = 0;
    Fingerprint key = 0;
    for (const ClassId cls : classes) {
        rank = combine(rank, program_.rank(cls));
        key = key_from(key, rank, cls);
    }
    const std::scoped_lock lock(sets_mutex_);
    if (sets_.size() > std::numeric_limits<std::uint16_t>::max() && !numbers_.contains(key)) {
        return every_heir;
    }
    const auto [found, added] = numbers_.try_emplace(key, static_cast<std::uint16_t>(sets_.size()));
    if (added) {
        sets_.push_back({.all = std::move(classes), .rank = rank});
    }
    return found->second;
}

/// An agent is an object of some agent class, so it counts as anything here.
std::uint16_t Receivers::number(ClassId cls, const typeflow::TypeSet& types, std::uint16_t otherwise) {
    const auto is_exact = [](const Source& source) { return source.kind == Source::Kind::exact; };
    if (!std::ranges::all_of(types.sources(), is_exact) || program_.descendants(cls).size() <= 1) {
        return otherwise;
    }
    std::vector<ClassId> classes;
    for (const Source& source : types.sources()) {
        if (program_.conforms(source.cls, cls)) {
            classes.push_back(source.cls);
        }
    }
    std::ranges::sort(classes, {}, [&](ClassId each) { return program_.rank(each); });
    const bool is_all = otherwise == 0 && std::ranges::is_permutation(classes, live_heirs(cls));
    return is_all || !has_instances(program_, classes) ? otherwise : number(std::move(classes));
}

/// The text does not tell `like Current` from the class that it stands in, so the target may be of either.
std::uint16_t Receivers::number_with_heir(ClassId cls, ClassId heir, std::uint16_t receivers) {
    std::vector<ClassId> both;
    for (const ClassId each : {cls, heir}) {
        std::ranges::copy(classes({.cls = each, .receivers = receivers}), std::back_inserter(both));
    }
    std::ranges::sort(both, {}, [&](ClassId each) { return program_.rank(each); });
    both.erase(std::ranges::unique(both).begin(), both.end());
    return number(std::move(both));
}

std::uint16_t Receivers::on_heirs(const Routine& routine, const ir::Routine& code) {
    return !has_calls(code.parts[routine.part]) || flow().is_reached(routine.feature) ? 0 : every_heir;
}

std::vector<SiteTypes> Receivers::sites(const Routine& routine, const ir::Routine& code) {
    if (!has_calls(code.parts[routine.part])) {
        return {};
    }
    const std::uint16_t otherwise = on_heirs(routine, code);
    std::vector<SiteTypes> sites;
    for (const auto& [at, types] : flow().targets(routine.feature, code, routine.part)) {
        if (const auto* call = std::get_if<ir::Call>(&code.parts[routine.part].instructions[at])) {
            const ClassId cls = call->type.named;
            sites.push_back({.at = at,
                             .receivers = may_be_anchor(program_, routine, cls)
                                              ? number_with_heir(cls, routine.cls, otherwise)
                                              : number(cls, types, otherwise)});
        } else {
            sites.push_back({.at = at, .agents = agents_in(program_, code_, types)});
        }
    }
    return sites;
}

std::span<const ClassId> Receivers::classes(const Routine& call) {
    if (call.receivers == 0) {
        return live_heirs(call.cls);
    }
    if (call.receivers == every_heir) {
        return program_.descendants(call.cls);
    }
    const std::scoped_lock lock(sets_mutex_);
    return sets_[call.receivers].all;
}

bool Receivers::is_narrowed(const Routine& call) {
    const std::span<const ClassId> kept = classes(call);
    const std::span<const ClassId> heirs = program_.descendants(call.cls);
    const auto is_effective = [&](ClassId cls) { return !program_.is_deferred(cls); };
    return kept.size() < heirs.size() &&
           std::ranges::count_if(kept, is_effective) < std::ranges::count_if(heirs, is_effective);
}

Fingerprint Receivers::rank(std::uint16_t receivers) const {
    if (receivers <= every_heir) {
        return receivers;
    }
    const std::scoped_lock lock(sets_mutex_);
    return sets_[receivers].rank;
}

Receivers::Change Receivers::take_in(std::span<const CodeCache::Edited> edits) {
    const auto survives = [&](const CodeCache::Edited& edit) {
        return flow_->survives(edit.declaration, *edit.before, *edit.after);
    };
    if (!has_flow_ || std::ranges::all_of(edits, survives)) {
        return Change::none;
    }
    const std::unique_ptr<const typeflow::TypeFlow> before = std::move(flow_);
    outdate();
    return !flow().has_same_live_classes(*before) ? Change::live_classes
           : *flow_ == *before                    ? Change::none
                                                  : Change::flows;
}

void Receivers::outdate() {
    has_flow_ = false;
    flow_.reset();
    live_heirs_.clear();
}

} // namespace lens::alias
