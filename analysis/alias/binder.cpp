#include "alias/binder.h"

#include "alias/readings.h"
#include "ir/fields.h"
#include "ir/lower.h"
#include "model/typing.h"

#include <fmt/format.h>

namespace lens::alias {
namespace {

using model::ClassId;
using model::FeatureId;
using Scope = Routine::Scope;

/// Up to this many classes that can receive a call, each gets the instance that is exact for it.
constexpr std::size_t most_exact_receivers = 40;
constexpr std::size_t most_copied_fields = 64;

bool follows_current(const ir::ClassOf& type) {
    return type.kind == ir::ClassOf::Kind::current || type.kind == ir::ClassOf::Kind::anchor;
}

/// One way in which code depends on the class of `Current`.
struct Dependence {
    enum class Kind : std::uint8_t { on_class, on_anchor, on_version, on_precursor };
    Kind kind;
    FeatureId feature{};

    friend auto operator<=>(const Dependence&, const Dependence&) = default;
};

std::vector<Dependence> dependences_of(const ir::Routine& routine) {
    std::vector<Dependence> all;
    const auto note = [&](const ir::ClassOf& type) {
        if (follows_current(type)) {
            const bool anchored = type.kind == ir::ClassOf::Kind::anchor;
            all.push_back({anchored ? Dependence::Kind::on_anchor : Dependence::Kind::on_class, type.anchor});
        }
    };
    for (const ir::Code& part : routine.parts) {
        for (const ir::Instruction& instruction : part.instructions) {
            if (const auto* call = std::get_if<ir::Call>(&instruction)) {
                if (call->binding == ir::Call::Binding::precursor) {
                    all.push_back({Dependence::Kind::on_precursor, call->feature});
                } else if (call->type.kind == ir::ClassOf::Kind::current && call->binding == ir::Call::Binding::exact) {
                    all.push_back({Dependence::Kind::on_version, call->feature});
                } else {
                    note(call->type);
                }
            } else if (const auto* create = std::get_if<ir::Create>(&instruction)) {
                note(create->type);
            } else if (const auto* copy = std::get_if<ir::CopyFields>(&instruction)) {
                note(copy->type);
            }
        }
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

/// Unknown for a formal generic, whose actual may be any descendant.
model::Type anchored_type(const model::Program& program, FeatureId seed, ClassId cls) {
    const model::Feature* anchor = program.feature_by_seed(cls, seed);
    const model::Type type =
        anchor != nullptr ? result_type(program, *anchor, current_type(program, cls)) : model::Type();
    return type.is(model::TypeKind::class_type) ? type : model::Type();
}

ClassId owner_of(const model::Program& program, FeatureId declaration) {
    const model::Declaration* declared = program.declaration(declaration);
    return declared != nullptr ? declared->owner : model::no_class;
}

void add_callee(Binding& binding, absl::flat_hash_set<Instance*>& seen, Instance* callee) {
    if (callee != nullptr && seen.insert(callee).second) {
        binding.callees.push_back(callee);
    }
    binding.fingerprint = combine(binding.fingerprint, callee != nullptr ? callee->rank : 0);
}

} // namespace

std::vector<ir::Field> copied_fields(const model::Program& program, ClassId cls, bool exact) {
    std::vector<ir::Field> fields = ir::fields_of(program, cls);
    const std::span<const ClassId> heirs = exact ? std::span<const ClassId>() : program.descendants(cls);
    if (heirs.size() > most_exact_receivers || cls == model::no_class) {
        fields.push_back(ir::any_field());
        return fields;
    }
    const std::size_t own = fields.size();
    for (const ClassId heir : heirs) {
        for (const ir::Field& field : ir::fields_of(program, heir)) {
            if (std::ranges::find(fields, field) == fields.end()) {
                fields.push_back(field);
            }
        }
    }
    if (fields.size() > std::max(own, most_copied_fields)) {
        fields.resize(own);
        fields.push_back(ir::any_field());
    }
    return fields;
}

Fingerprint Binder::rank(const Routine& routine) const {
    const Fingerprint cls = routine.cls == model::no_class ? 0 : program_.rank(routine.cls);
    return combine(combine(combine(cls, std::uint64_t(routine.feature)), std::uint64_t(routine.scope)), routine.part);
}

Instance& Binder::intern(const Routine& routine) {
    const Fingerprint order = rank(routine);
    const std::scoped_lock lock(mutex_);
    Instance*& known = interned_[routine];
    if (known == nullptr) {
        known = &instances_.emplace_back(routine, order);
    }
    return *known;
}

Instance* Binder::find(const Routine& routine) {
    const std::scoped_lock lock(mutex_);
    const auto found = interned_.find(routine);
    return found == interned_.end() ? nullptr : found->second;
}

Instance& Binder::instance(const Routine& routine) {
    {
        const std::scoped_lock lock(mutex_);
        if (const auto found = representatives_.find(routine); found != representatives_.end()) {
            note_instance(routine, *found->second);
            return *found->second;
        }
    }
    Instance& found = intern(representative(routine));
    const std::scoped_lock lock(mutex_);
    representatives_[routine] = &found;
    note_instance(routine, found);
    return found;
}

Routine Binder::representative(const Routine& routine) {
    if (routine.part > 0) {
        return routine;
    }
    switch (routine.scope) {
    case Scope::own:
        return on_direct_instance(routine.feature, routine.cls);
    case Scope::heirs:
        return on_any_heir(routine.feature, routine.cls);
    case Scope::any_version:
        break;
    }
    const auto all = versions(routine.feature, routine.cls);
    const auto is_first = [&](const auto& each) { return each.second == all.front().second; };
    return !all.empty() && std::ranges::all_of(all, is_first) ? all.front().second : routine;
}

Routine Binder::on_direct_instance(FeatureId declaration, ClassId cls) {
    const ClassId owner = owner_of(program_, declaration);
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

Routine Binder::on_any_heir(FeatureId declaration, ClassId cls) {
    const std::span<const ClassId> heirs = program_.descendants(cls);
    const Routine own = instance({.feature = declaration, .cls = cls, .scope = Scope::own}).routine;
    if (heirs.size() <= 1 || dependences_of(*code_.for_callers(declaration)).empty()) {
        return own;
    }
    const auto shares = [&](ClassId heir) {
        return instance({.feature = declaration, .cls = heir, .scope = Scope::own}).routine == own;
    };
    if (heirs.size() <= most_exact_receivers && std::ranges::all_of(heirs, shares)) {
        return own;
    }
    return {.feature = declaration, .cls = cls, .scope = Scope::heirs};
}

/// For each class that can receive the call, what it runs. Where no class can have instances, as in a library of
/// deferred classes, the deferred ones count.
std::vector<std::pair<ClassId, Routine>> Binder::versions(FeatureId seed, ClassId cls) {
    const std::span<const ClassId> heirs = program_.descendants(cls);
    std::vector<ClassId> receivers;
    std::ranges::copy_if(heirs, std::back_inserter(receivers), [&](ClassId c) { return !program_.is_deferred(c); });
    if (receivers.empty()) {
        receivers.assign(heirs.begin(), heirs.end());
    }
    std::vector<std::pair<ClassId, Routine>> all;
    for (const ClassId receiver : receivers) {
        const model::Feature* feature = program_.feature_by_seed(receiver, seed);
        if (feature == nullptr || feature->is_deferred()) {
            continue;
        }
        Routine version{.feature = feature->version(), .cls = receiver, .scope = Scope::own};
        if (receivers.size() > most_exact_receivers) {
            const ClassId owner = feature->declaration->owner;
            if (program_.conforms(receiver, owner)) {
                version = {.feature = version.feature, .cls = program_.conforms(cls, owner) ? cls : owner};
            }
        }
        all.emplace_back(receiver, instance(version).routine);
    }
    return all;
}

/// Looks at one body alone, and lists the declarations that it runs on `Current`.
bool Binder::differs_itself(const Comparison& comparison, std::vector<FeatureId>& called) {
    const auto& [declaration, heir, parent] = comparison;
    for (const auto& [kind, feature] : dependences_of(*code_.for_callers(declaration))) {
        if (kind == Dependence::Kind::on_precursor) {
            called.push_back(feature);
        } else if (kind == Dependence::Kind::on_version) {
            const model::Feature* own = program_.feature_by_seed(heir, feature);
            const model::Feature* inherited = program_.feature_by_seed(parent, feature);
            if (own == nullptr || inherited == nullptr || own->is_deferred() || inherited->is_deferred() ||
                own->version() != inherited->version()) {
                return true;
            }
            called.push_back(own->version());
        } else if (kind == Dependence::Kind::on_class || anchored_type(program_, feature, heir).class_id() !=
                                                             anchored_type(program_, feature, parent).class_id()) {
            return true;
        }
    }
    return false;
}

/// Searches all that the declaration runs on `Current`. A difference counts for the way to it; none counts for all.
bool Binder::differs(const Comparison& comparison) {
    struct Visit {
        FeatureId declaration;
        std::size_t caller;
    };
    const auto about = [&](FeatureId declaration) {
        return Comparison{declaration, comparison.heir, comparison.parent};
    };
    const auto recall = [&](FeatureId declaration) -> std::optional<bool> {
        const std::scoped_lock lock(mutex_);
        const auto found = differences_.find(about(declaration));
        return found == differences_.end() ? std::nullopt : std::optional(found->second);
    };
    if (const std::optional<bool> known = recall(comparison.declaration)) {
        return *known;
    }
    std::vector<Visit> visits{{comparison.declaration, 0}};
    absl::flat_hash_set<FeatureId> seen{comparison.declaration};
    std::vector<FeatureId> called;
    for (std::size_t i = 0; i < visits.size(); ++i) {
        called.clear();
        const std::optional<bool> known = recall(visits[i].declaration);
        if (known ? *known : differs_itself(about(visits[i].declaration), called)) {
            const std::scoped_lock lock(mutex_);
            for (std::size_t on_way = i; on_way != 0; on_way = visits[on_way].caller) {
                differences_[about(visits[on_way].declaration)] = true;
            }
            return differences_[comparison] = true;
        }
        for (const FeatureId callee : called) {
            if (seen.insert(callee).second) {
                visits.push_back({callee, i});
            }
        }
    }
    const std::scoped_lock lock(mutex_);
    for (const Visit& visit : visits) {
        differences_[about(visit.declaration)] = false;
    }
    return false;
}

Link Binder::class_of(const Routine& context, const ir::ClassOf& type) const {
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

Link Binder::link(const Routine& context, const ir::Call& call) {
    if (call.binding == ir::Call::Binding::precursor) {
        return {.callee = &instance({.feature = call.feature, .cls = context.cls, .scope = context.scope})};
    }
    const Link target = class_of(context, call.type);
    const bool on_current = call.type.kind == ir::ClassOf::Kind::current && context.scope == Scope::own;
    if (call.binding == ir::Call::Binding::exact && (target.exact || on_current)) {
        const model::Feature* feature = program_.feature_by_seed(target.cls, call.feature);
        if (feature != nullptr && !feature->is_deferred()) {
            return {.callee = &instance({.feature = feature->version(), .cls = target.cls, .scope = Scope::own})};
        }
    }
    return {.callee = &instance({.feature = call.feature, .cls = target.cls, .scope = Scope::any_version})};
}

Binding Binder::bind(const Routine& routine, std::shared_ptr<const ir::Routine> code) {
    Binding binding{.code = std::move(code)};
    const ir::Code& part = binding.code->parts.at(routine.part);
    binding.arguments = part.arguments;
    binding.is_function = part.is_function;
    binding.fingerprint = binding.code->fingerprint;
    absl::flat_hash_set<Instance*> seen;
    for (ir::Address at = 0; at < part.instructions.size(); ++at) {
        const ir::Instruction& instruction = part.instructions[at];
        Link made;
        if (const auto* call = std::get_if<ir::Call>(&instruction)) {
            made = link(routine, *call);
        } else if (const auto* create = std::get_if<ir::Create>(&instruction)) {
            made = class_of(routine, create->type);
            // Marked code has the agents of contracts too, which no summary covers.
            if (create->agent > 0 && create->agent < code_.for_callers(routine.feature)->parts.size()) {
                made.callee = &intern({routine.feature, routine.cls, routine.scope, create->agent});
            }
        } else if (const auto* copy = std::get_if<ir::CopyFields>(&instruction)) {
            made = class_of(routine, copy->type);
            for (const ir::Field& field : copied_fields(program_, made.cls, made.exact)) {
                binding.fingerprint = combine(combine(binding.fingerprint, std::uint64_t(field.id)),
                                              combine(std::uint64_t(field.holds),
                                                      (std::uint64_t(field.content) * 2) + std::uint64_t(field.flat)));
            }
        } else {
            continue;
        }
        made.at = at;
        binding.links.push_back(made);
        add_callee(binding, seen, made.callee);
        binding.fingerprint = combine(binding.fingerprint, (std::uint64_t(made.cls) * 2) + std::uint64_t(made.exact));
    }
    return binding;
}

Binding Binder::bind_choice(const Routine& routine) {
    Binding binding;
    absl::flat_hash_set<Instance*> seen;
    for (const auto& [cls, version] : versions(routine.feature, routine.cls)) {
        binding.selections.push_back({.cls = cls, .version = &intern(version)});
        add_callee(binding, seen, binding.selections.back().version);
        binding.fingerprint = combine(binding.fingerprint, std::uint64_t(cls));
    }
    const model::Declaration* seed = program_.declaration(routine.feature);
    if (seed != nullptr) {
        binding.arguments = static_cast<std::uint16_t>(seed->signature.arguments.size());
        binding.is_function = seed->signature.has_result;
    }
    if (binding.callees.empty()) {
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

void Binder::bind(Instance& instance) {
    const Routine& routine = instance.routine;
    instance.binding =
        routine.scope == Scope::any_version ? bind_choice(routine) : bind(routine, code_.for_callers(routine.feature));
    instance.bound = true;
}

std::vector<Instance*> Binder::unbind(ClassId cls, std::span<const CodeCache::Edited> edits) {
    const auto moves_heirs = [](const CodeCache::Edited& edit) {
        return dependences_of(*edit.before) != dependences_of(*edit.after);
    };
    if (!program_.heirs(cls).empty() && std::ranges::any_of(edits, moves_heirs)) {
        return unbind_all();
    }
    std::vector<Instance*> unbound;
    for (Instance& instance : instances_) {
        const auto is_edited = [&](const CodeCache::Edited& edit) {
            return edit.declaration == instance.routine.feature;
        };
        if (instance.bound && instance.routine.scope != Scope::any_version && std::ranges::any_of(edits, is_edited)) {
            instance.bound = false;
            unbound.push_back(&instance);
        }
    }
    return unbound;
}

std::vector<Instance*> Binder::unbind_all() {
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

void Binder::clear() {
    representatives_.clear();
    differences_.clear();
    interned_.clear();
    instances_.clear();
}

} // namespace lens::alias
