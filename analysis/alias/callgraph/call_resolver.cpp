#include "alias/callgraph/call_resolver.h"

#include "alias/callgraph/instance_dependency.h"
#include "alias/domain/subobjects.h"
#include "base/distinct.h"
#include "model/classes/replicas.h"
#include "model/classes/typing.h"

#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

namespace lens::alias {
namespace {

using model::ClassId;
using model::FeatureId;
using Scope = Routine::Scope;

/// Unknown for a formal generic, whose actual may be any descendant.
model::Type anchored_type(const model::Program& program, FeatureId seed, ClassId cls) {
    const model::Feature* anchor = program.feature_by_seed(cls, seed);
    const model::Type type =
        anchor != nullptr ? result_type(program, *anchor, current_type(program, cls)) : model::Type();
    return type.is(model::TypeKind::class_type) ? type : model::Type();
}

void add_callee(Binding& binding, Distinct<Instance*>& callees, Instance* callee) {
    if (callee != nullptr) {
        callees.add(callee);
    }
    binding.fingerprint = combine(binding.fingerprint, callee != nullptr ? callee->rank : 0);
}

void add_traits(const ir::Instruction& instruction, Traits& traits) {
    if (const auto* unknown = std::get_if<ir::Unknown>(&instruction)) {
        const bool is_call = unknown->cause == ir::Unknown::Cause::unknown_call;
        traits.join({.does_io = unknown->cause == ir::Unknown::Cause::io,
                     .calls_unknown = is_call,
                     .writes_any_field =
                         !is_call && unknown->effect == ir::Unknown::Effect::changes && unknown->operands.count > 0});
    }
}

} // namespace

Fingerprint CallResolver::rank(const Routine& routine) const {
    const Fingerprint cls = routine.cls == model::no_class ? 0 : program_.rank(routine.cls);
    const Fingerprint rank =
        combine(combine(combine(cls, std::uint64_t(routine.feature)), std::uint64_t(routine.scope)), routine.part);
    return routine.receivers == 0 ? rank : combine(rank, receivers_.rank(routine.receivers));
}

Instance& CallResolver::intern(const Routine& routine) {
    return *interned_.settle(routine, [&] {
        const std::scoped_lock lock(instances_mutex_);
        return &instances_.emplace_back(routine, rank(routine));
    });
}

Instance* CallResolver::find(const Routine& routine) {
    return interned_.find(routine).value_or(nullptr);
}

Instance& CallResolver::instance(const Routine& routine) {
    Instance* found = representatives_.find(routine).value_or(nullptr);
    if (found == nullptr) {
        found = &intern(representative(routine));
        representatives_.settle(routine, [&] { return found; });
    }
    note_instance(routine, *found);
    return *found;
}

/// The declaration itself, where the version of a replica does just the same.
FeatureId CallResolver::simplified(FeatureId version) {
    const model::Declaration* declared = program_.declaration(version);
    const bool is_same = declared != nullptr && declared->id != version &&
                         code_.for_callers(version)->fingerprint == code_.for_callers(declared->id)->fingerprint;
    return is_same ? declared->id : version;
}

FeatureId CallResolver::version_of(ClassId cls, const model::Feature& feature) {
    const FeatureId version = model::version_in(program_, cls, feature);
    return version == feature.version() ? version : simplified(version);
}

/// Visits each class that can receive the call with what it runs, until `visit` says false. Where no class can have
/// instances, as in a library of deferred classes, the deferred ones count.
template <typename Visit> bool CallResolver::each_version(const Routine& call, const Visit& visit) {
    const std::span<const ClassId> heirs = receivers_.classes(call);
    const auto effective =
        static_cast<std::size_t>(std::ranges::count_if(heirs, [&](ClassId c) { return !program_.is_deferred(c); }));
    const bool by_body = (effective > 0 ? effective : heirs.size()) > limits_.calls.exact_receivers;
    Routine latest;
    Instance* found = nullptr;
    return std::ranges::all_of(heirs, [&](ClassId receiver) {
        const bool receives = effective == 0 || !program_.is_deferred(receiver);
        const model::Feature* feature = receives ? program_.feature_by_seed(receiver, call.feature) : nullptr;
        if (feature == nullptr || feature->is_deferred()) {
            return true;
        }
        Routine version{.feature = version_of(receiver, *feature), .cls = receiver, .scope = Scope::own};
        const ClassId owner = feature->declaring_class();
        if (by_body && version.feature == feature->version() && program_.conforms(receiver, owner)) {
            version = {.feature = version.feature, .cls = program_.conforms(call.cls, owner) ? call.cls : owner};
        }
        if (std::exchange(latest, version) != version) {
            found = &instance(version);
        }
        return visit(receiver, *found);
    });
}

Routine CallResolver::representative(const Routine& routine) {
    if (routine.part > 0) {
        return routine;
    }
    switch (routine.scope) {
    case Scope::own:
        return on_direct_instance(simplified(routine.feature), routine.cls);
    case Scope::heirs:
        return on_any_heir(simplified(routine.feature), routine.cls);
    case Scope::any_version:
        break;
    }
    // Only the first two that differ are looked up.
    const Instance* only = nullptr;
    const bool all_agree = each_version(routine, [&](ClassId /*receiver*/, const Instance& version) {
        only = only != nullptr ? only : &version;
        return only == &version;
    });
    return all_agree && only != nullptr ? only->routine : routine;
}

Routine CallResolver::on_direct_instance(FeatureId declaration, ClassId cls) {
    const model::Declaration* declared = program_.declaration(declaration);
    // The version of a replica belongs to its class.
    const ClassId owner = declared != nullptr && declared->id == declaration ? declared->owner : cls;
    for (bool moved = true; moved && cls != owner;) {
        moved = false;
        for (const model::ParentLink& parent : program_.parents(cls)) {
            if (parent.conforming && program_.inherits(parent.id, owner) && !differs({declaration, cls, parent.id})) {
                cls = parent.id;
                moved = true;
                break;
            }
        }
    }
    return {.feature = declaration, .cls = cls, .scope = Scope::own};
}

Routine CallResolver::on_any_heir(FeatureId declaration, ClassId cls) {
    const std::span<const ClassId> heirs = program_.descendants(cls);
    const Routine own = on_direct_instance(declaration, cls);
    if (heirs.size() <= 1 || code_.sensitivities(declaration).empty()) {
        return own;
    }
    const auto shares = [&](ClassId heir) { return on_direct_instance(declaration, heir) == own; };
    if (heirs.size() <= limits_.calls.exact_receivers && std::ranges::all_of(heirs, shares)) {
        return own;
    }
    return {.feature = declaration, .cls = cls, .scope = Scope::heirs};
}

/// Looks at one body alone, and lists the declarations that it runs on `Current`.
bool CallResolver::differs_itself(const Comparison& comparison, std::vector<FeatureId>& called) {
    const ClassId heir = comparison.heir;
    const ClassId parent = comparison.parent;
    const auto selects_another = [&](FeatureId seed) {
        const model::Feature* own = program_.feature_by_seed(heir, seed);
        const model::Feature* inherited = program_.feature_by_seed(parent, seed);
        if (own == nullptr || inherited == nullptr || own->is_deferred() || inherited->is_deferred()) {
            return true;
        }
        called.push_back(version_of(heir, *own));
        return called.back() != version_of(parent, *inherited);
    };
    return std::ranges::any_of(code_.sensitivities(comparison.declaration), [&](const ClassSensitivity& sensitivity) {
        switch (sensitivity.kind) {
        case ClassSensitivity::Kind::on_precursor:
            called.push_back(sensitivity.feature);
            return false;
        case ClassSensitivity::Kind::on_version:
            return selects_another(sensitivity.feature);
        case ClassSensitivity::Kind::on_anchor:
            return anchored_type(program_, sensitivity.feature, heir).class_id() !=
                   anchored_type(program_, sensitivity.feature, parent).class_id();
        case ClassSensitivity::Kind::on_conformance:
            return program_.may_share_object(heir, sensitivity.tested) !=
                   program_.may_share_object(parent, sensitivity.tested);
        case ClassSensitivity::Kind::on_class:
            break;
        }
        return true;
    });
}

/// Searches all that the declaration runs on `Current`. A difference counts for the way to it; none counts for all.
bool CallResolver::differs(const Comparison& comparison) {
    const auto about = [&](FeatureId declaration) {
        return Comparison{declaration, comparison.heir, comparison.parent};
    };
    // What does not depend on the class is not worth remembering.
    const auto recall = [&](FeatureId declaration) {
        return code_.sensitivities(declaration).empty() ? std::optional(false) : differences_.find(about(declaration));
    };
    const auto remember = [&](FeatureId declaration, bool answer) {
        differences_.settle(about(declaration), [answer] { return answer; });
    };
    if (const std::optional<bool> known = recall(comparison.declaration)) {
        return *known;
    }
    struct Visit {
        std::size_t caller = 0;
        bool is_known = false;
    };
    Distinct<FeatureId> reached;
    reached.add(comparison.declaration);
    absl::InlinedVector<Visit, 32> visits(1);
    std::vector<FeatureId> called;
    for (std::size_t i = 0; i < visits.size(); ++i) {
        called.clear();
        const std::optional<bool> known = i == 0 ? std::nullopt : recall(reached.items()[i]);
        visits[i].is_known = known.has_value();
        if (known ? *known : differs_itself(about(reached.items()[i]), called)) {
            for (std::size_t on_way = i; on_way != 0; on_way = visits[on_way].caller) {
                remember(reached.items()[on_way], true);
            }
            remember(comparison.declaration, true);
            return true;
        }
        for (const FeatureId callee : called) {
            if (reached.add(callee)) {
                visits.push_back({.caller = i});
            }
        }
    }
    for (std::size_t i = 0; i < visits.size(); ++i) {
        if (!visits[i].is_known) {
            remember(reached.items()[i], false);
        }
    }
    return false;
}

CallTarget CallResolver::class_of(const Routine& context, const ir::ClassOf& type) const {
    const bool settled = context.scope == Scope::own;
    switch (type.kind) {
    case ir::ClassOf::Kind::named:
        return {.cls = type.named, .exact = type.named != model::no_class};
    case ir::ClassOf::Kind::current:
        return {.cls = context.cls, .exact = settled && !program_.is_deferred(context.cls)};
    case ir::ClassOf::Kind::anchor:
        if (const model::Type anchored = anchored_type(program_, type.anchor, context.cls); anchored.is_known()) {
            return {.cls = anchored.class_id(), .exact = settled && !program_.is_deferred(anchored.class_id())};
        }
        break;
    case ir::ClassOf::Kind::descendant:
        break;
    }
    return {.cls = type.named};
}

CallTarget CallResolver::target_of(const Routine& context, const ir::Call& call, std::uint16_t receivers) {
    if (call.binding == ir::Call::Binding::precursor) {
        return {.callee = &instance({.feature = call.feature, .cls = context.cls, .scope = context.scope})};
    }
    const CallTarget target = class_of(context, call.type);
    const bool on_current = call.type.kind == ir::ClassOf::Kind::current && context.scope == Scope::own;
    if (call.binding == ir::Call::Binding::exact && (target.exact || on_current)) {
        const model::Feature* feature = program_.feature_by_seed(target.cls, call.feature);
        if (feature != nullptr && !feature->is_deferred()) {
            const FeatureId version = model::version_in(program_, target.cls, *feature);
            return {.callee = &instance({.feature = version, .cls = target.cls, .scope = Scope::own})};
        }
    }
    const Routine dispatch{
        .feature = call.feature, .cls = target.cls, .scope = Scope::any_version, .receivers = receivers};
    return {.callee = &instance(dispatch), .narrowed = receivers_.is_narrowed(dispatch)};
}

Fingerprint CallResolver::fingerprint_of(std::span<const SiteTypes> sites, std::uint16_t on_heirs) const {
    Fingerprint all = on_heirs;
    for (const SiteTypes& site : sites) {
        all = combine(all, receivers_.rank(site.receivers));
        for (const Routine& agent : site.agents) {
            all = combine(all, rank(agent));
        }
    }
    return all;
}

Fingerprint CallResolver::site_types(const Routine& routine, const ir::Routine& code) {
    return fingerprint_of(receivers_.sites(routine, code), receivers_.on_heirs(routine, code));
}

Binding CallResolver::bind(const Routine& routine, std::shared_ptr<const ir::Routine> code) {
    Binding binding{.code = std::move(code)};
    const ir::Code& part = binding.code->parts.at(routine.part);
    const std::vector<SiteTypes> sites = receivers_.sites(routine, *binding.code);
    const std::uint16_t on_heirs = receivers_.on_heirs(routine, *binding.code);
    binding.arguments = part.arguments;
    binding.is_function = part.is_function;
    binding.fingerprint = binding.code->fingerprint;
    binding.site_types = fingerprint_of(sites, on_heirs);
    Distinct<Instance*> callees;
    ir::Address at = 0;
    const auto add_layout = [&](const std::vector<ir::Field>& fields) {
        binding.fingerprint = combine(binding.fingerprint, layout_fingerprint(program_, fields));
    };
    const auto add = [&](CallTarget target) {
        target.at = at;
        binding.targets.push_back(target);
        add_callee(binding, callees, target.callee);
        binding.fingerprint = key_from(binding.fingerprint, target.cls, bool{target.exact}, bool{target.narrowed});
    };
    const auto site = [&] { return std::ranges::lower_bound(sites, at, {}, &SiteTypes::at); };
    for (; at < part.instructions.size(); at = ir::next_to_run(part, at)) {
        const ir::Instruction& instruction = part.instructions[at];
        add_traits(instruction, binding.traits);
        if (const auto* call = std::get_if<ir::Call>(&instruction)) {
            add(target_of(routine, *call, call->binding == ir::Call::Binding::dynamic ? site()->receivers : on_heirs));
        } else if (std::holds_alternative<ir::CallAgent>(instruction)) {
            std::ranges::for_each(site()->agents, [&](const Routine& agent) { add({.callee = &intern(agent)}); });
            binding.traits.join({.calls_unknown = site()->agents.empty()});
        } else if (const auto* create = std::get_if<ir::Create>(&instruction)) {
            CallTarget made = class_of(routine, create->type);
            add_layout(unforeseen_subobjects(program_, create->type, made.cls, made.exact));
            // Marked code has the agents of contracts too, which no summary covers.
            if (create->agent > 0 && create->agent < code_.for_callers(routine.feature)->parts.size()) {
                made.callee = &intern({routine.feature, routine.cls, routine.scope, create->agent});
            }
            add(made);
        } else if (const auto* copy = std::get_if<ir::CopyFields>(&instruction)) {
            const CallTarget copied = class_of(routine, copy->type);
            add_layout(copied_fields(program_, limits_, copied.cls, copied.exact));
            add(copied);
        }
    }
    binding.targets.shrink_to_fit();
    binding.callees.assign(callees.items().begin(), callees.items().end());
    return binding;
}

Binding CallResolver::bind_dispatch(const Routine& routine) {
    Binding binding;
    Distinct<Instance*> callees;
    each_version(routine, [&](ClassId receiver, Instance& version) {
        binding.selections.push_back({.cls = receiver, .version = &version});
        add_callee(binding, callees, &version);
        binding.fingerprint = combine(binding.fingerprint, std::uint64_t(receiver));
        return true;
    });
    binding.selections.shrink_to_fit();
    binding.callees.assign(callees.items().begin(), callees.items().end());
    const model::Declaration* seed = program_.declaration(routine.feature);
    if (seed != nullptr) {
        binding.arguments = static_cast<std::uint16_t>(seed->signature.arguments.size());
        binding.is_function = seed->signature.has_result;
    }
    if (binding.callees.empty()) {
        binding.traits.calls_unknown = true;
        const model::Feature* feature = program_.feature_by_seed(routine.cls, routine.feature);
        binding.unimplemented =
            Symbol(feature == nullptr ? "a call to a feature that is not there"
                                      : fmt::format("no implementation of {}.{}", program_.name(routine.cls).text(),
                                                    feature->name.text()));
    }
    binding.fingerprint = combine(combine(binding.fingerprint, binding.unimplemented.fingerprint()),
                                  (binding.arguments * 2U) + std::uint64_t(binding.is_function));
    return binding;
}

void CallResolver::bind(Instance& instance) {
    const Routine& routine = instance.routine;
    instance.binding = routine.scope == Scope::any_version ? bind_dispatch(routine)
                                                           : bind(routine, code_.for_callers(routine.feature));
    instance.bound = true;
}

std::vector<Instance*> CallResolver::unbind(ClassId cls, std::span<const CodeCache::Edited> edits) {
    const auto moves_heirs = [](const CodeCache::Edited& edit) {
        return sensitivities_of(*edit.before) != sensitivities_of(*edit.after);
    };
    const Receivers::Change change = receivers_.take_in(edits);
    if (change == Receivers::Change::live_classes ||
        (!program_.heirs(cls).empty() && std::ranges::any_of(edits, moves_heirs))) {
        return unbind_all();
    }
    std::vector<Instance*> unbound;
    for (Instance& instance : instances_) {
        const auto is_edited = [&](const CodeCache::Edited& edit) {
            return edit.declaration == instance.routine.feature;
        };
        const auto has_other_types = [&] {
            return change == Receivers::Change::flows &&
                   site_types(instance.routine, *instance.binding.code) != instance.binding.site_types;
        };
        if (instance.bound && instance.routine.scope != Scope::any_version &&
            (std::ranges::any_of(edits, is_edited) || has_other_types())) {
            instance.bound = false;
            unbound.push_back(&instance);
        }
    }
    return unbound;
}

std::vector<Instance*> CallResolver::unbind_all() {
    representatives_.clear();
    differences_.clear();
    std::vector<Instance*> unbound;
    for (Instance& instance : instances_) {
        if (std::exchange(instance.bound, false)) {
            unbound.push_back(&instance);
        }
    }
    return unbound;
}

void CallResolver::clear() {
    representatives_.clear();
    differences_.clear();
    interned_.clear();
    instances_.clear();
}

} // namespace lens::alias
