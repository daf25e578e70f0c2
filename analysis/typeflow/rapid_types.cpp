#include "typeflow/rapid_types.h"

#include "base/parallel.h"
#include "base/sorted.h"
#include "model/classes/replicas.h"
#include "model/classes/typing.h"

namespace lens::typeflow {
namespace {

using model::ClassId;
using model::FeatureId;

/// Something that must be live or reached if a routine runs.
struct Demand {
    enum class Kind : std::uint8_t {
        instance,     ///< Of `cls`.
        any_instance, ///< Of each descendant of `cls`.
        version,      ///< `feature` itself.
        exact_call,   ///< What `cls` selects for the seed `feature`.
        call,         ///< What each live heir of `cls` selects for it.
        anchor,       ///< An instance of its type in each live heir of `cls`, or of the routine's class.
        current,      ///< The routine lets `Current` go, so it may turn up under another type.
    };
    Kind kind = Kind::instance;
    ClassId cls = model::no_class;
    FeatureId feature = model::no_feature;

    friend auto operator<=>(const Demand&, const Demand&) = default;
    template <typename State> friend State AbslHashValue(State state, const Demand& demand) {
        return State::combine(std::move(state), demand.kind, demand.cls, demand.feature);
    }
};

void add_demands(const ir::Call& call, std::vector<Demand>& demands) {
    using Kind = Demand::Kind;
    if (call.binding == ir::Call::Binding::precursor) {
        demands.push_back({.kind = Kind::version, .feature = call.feature});
        return;
    }
    const bool is_named = call.type.kind == ir::ClassOf::Kind::named;
    if (is_named) {
        demands.push_back({.cls = call.type.named});
    }
    const bool is_exact = is_named && call.binding == ir::Call::Binding::exact;
    demands.push_back(
        {.kind = is_exact ? Kind::exact_call : Kind::call, .cls = call.type.named, .feature = call.feature});
}

void add_demands(const ir::ClassOf& created, std::vector<Demand>& demands) {
    if (created.kind == ir::ClassOf::Kind::named) {
        demands.push_back({.cls = created.named});
    } else if (created.kind == ir::ClassOf::Kind::anchor) {
        demands.push_back({.kind = Demand::Kind::anchor, .feature = created.anchor});
    } else if (created.kind == ir::ClassOf::Kind::descendant) {
        demands.push_back({.kind = Demand::Kind::any_instance, .cls = created.named});
    }
}

bool lets_current_go(const ir::Code& code) {
    return std::ranges::any_of(code.instructions, [&](const ir::Instruction& instruction) {
        const auto* call = std::get_if<ir::Call>(&instruction);
        const auto* copy = std::get_if<ir::Copy>(&instruction);
        const auto* store = std::get_if<ir::Store>(&instruction);
        return (call != nullptr && std::ranges::count(code.slice(call->operands).subspan(1), ir::current) > 0) ||
               (copy != nullptr && copy->from == ir::current) || (store != nullptr && store->from == ir::current);
    });
}

std::vector<Demand> demands_of(const ir::Routine& routine) {
    std::vector<Demand> demands;
    if (lets_current_go(routine.parts.front())) {
        demands.push_back({.kind = Demand::Kind::current});
    }
    for (const ir::Code& part : routine.parts) {
        for (const ir::Instruction& instruction : part.instructions) {
            if (const auto* call = std::get_if<ir::Call>(&instruction)) {
                add_demands(*call, demands);
            } else if (const auto* create = std::get_if<ir::Create>(&instruction)) {
                add_demands(create->type, demands);
            }
        }
    }
    sort_unique(demands);
    return demands;
}

class Closure {
public:
    Closure(const model::Program& program, EntryPoints entry_points, const CodeOf& code_of, unsigned jobs)
        : program_(program), entry_points_(entry_points), code_of_(code_of), jobs_(jobs),
          live_heirs_(program.class_capacity()), demands_on_heirs_(program.class_capacity()) {
        found_.live.resize(program.class_capacity());
    }

    RapidTypes run() && {
        std::vector<ClassId> roots;
        for (const ClassId cls : program_.classes()) {
            if (entry_points_ == EntryPoints::all_classes || !program_.is_library(cls)) {
                roots.push_back(cls);
            }
            if (!program_.is_library(cls) || program_.is_basic(cls)) {
                make_live(cls);
            }
        }
        take_in_classes();
        std::ranges::for_each(roots, [&](ClassId root) { open_to_clients(root); });
        close();

        const auto has_instances = [&](ClassId cls) { return is_live(cls) && !program_.is_deferred(cls); };
        sort_unique(passed_);
        std::erase_if(passed_,
                      [&](ClassId cls) { return std::ranges::any_of(program_.descendants(cls), has_instances); });
        for (const ClassId cls : passed_) {
            meet({.kind = Demand::Kind::any_instance, .cls = cls});
        }
        close();
        return std::move(found_);
    }

private:
    [[nodiscard]] bool is_live(ClassId cls) const { return found_.live[std::size_t(cls)]; }

    void make_live(ClassId cls) {
        if (cls != model::no_class && !is_live(cls)) {
            found_.live[std::size_t(cls)] = true;
            new_classes_.push_back(cls);
        }
    }

    void reach(FeatureId version) {
        if (found_.reached.insert(version).second) {
            new_versions_.push_back(version);
        }
    }

    /// Returns the version.
    FeatureId reach(ClassId cls, const model::Feature& feature) {
        const FeatureId version = model::version_in(program_, cls, feature);
        // Most heirs share the feature with a parent.
        if (!feature.is_deferred() && (selected_.insert(&feature).second || version != feature.version())) {
            reach(version);
            for (const FeatureId seed : feature.seeds) {
                if (seed != version) {
                    found_.redeclarations.emplace(seed, version);
                }
            }
        }
        return version;
    }

    void open_to_clients(ClassId cls) {
        const std::span<const model::Feature* const> creators = program_.creation_procedures(cls);
        for (const model::Feature* feature : program_.features(cls)) {
            const FeatureId version = reach(cls, *feature);
            const bool is_open =
                !feature->clients->is_secret() || std::ranges::find(creators, feature) != creators.end();
            if (!is_open || !opened_.emplace(feature, version).second) {
                continue;
            }
            for (std::size_t i = 0; i < feature->arity(); ++i) {
                found_.inputs.emplace(Source::argument(version, i + 1), Source::anything());
                const model::Type type =
                    model::argument_type(program_, *feature, i, model::current_type(program_, cls));
                if (feature->declaring_class() != program_.kernel(model::Kernel::any)) {
                    add_passed(type);
                }
            }
        }
    }

    void add_passed(model::Type type) {
        if (const ClassId cls = model::base_class(program_, type); cls != model::no_class) {
            make_live(cls);
            passed_.push_back(cls);
        }
        std::ranges::for_each(type.generics(), [&](model::Type generic) { add_passed(generic); });
    }

    void meet_in(ClassId heir, const Demand& demand) {
        const model::Feature* feature = program_.feature_by_seed(heir, demand.feature);
        if (feature == nullptr) {
            return;
        }
        if (demand.kind != Demand::Kind::anchor) {
            reach(heir, *feature);
            return;
        }
        const model::Type type = model::result_type(program_, *feature, model::current_type(program_, heir));
        const bool is_exact = type.is(model::TypeKind::class_type);
        const ClassId cls = model::base_class(program_, type);
        meet({.kind = is_exact ? Demand::Kind::instance : Demand::Kind::any_instance, .cls = cls});
        found_.inputs.emplace(Source{.kind = Source::Kind::anchor, .cls = demand.cls, .feature = demand.feature},
                              is_exact ? Source::exact(cls) : Source::anything());
    }

    void meet(const Demand& demand) {
        if (demand.kind == Demand::Kind::version) {
            reach(demand.feature);
        } else if (demand.kind == Demand::Kind::instance) {
            make_live(demand.cls);
        } else if (demand.cls == model::no_class || !met_.insert(demand).second) {
            return;
        } else if (demand.kind == Demand::Kind::exact_call) {
            meet_in(demand.cls, demand);
        } else if (demand.kind != Demand::Kind::any_instance) {
            demands_on_heirs_[std::size_t(demand.cls)].push_back(demand);
            std::ranges::for_each(live_heirs_[std::size_t(demand.cls)], [&](ClassId heir) { meet_in(heir, demand); });
        } else if (demand.cls != program_.kernel(model::Kernel::any)) {
            std::ranges::for_each(program_.descendants(demand.cls), [&](ClassId heir) { make_live(heir); });
        }
    }

    void take_in_classes() {
        const std::vector<ClassId> classes = std::exchange(new_classes_, {});
        parallel_for(classes.size(), jobs_, [&](std::size_t i) { std::ignore = program_.features(classes[i]); });
        for (const ClassId cls : classes) {
            for (const ClassId ancestor : program_.ancestors(cls)) {
                live_heirs_[std::size_t(ancestor)].push_back(cls);
                for (const Demand& demand : demands_on_heirs_[std::size_t(ancestor)]) {
                    meet_in(cls, demand);
                }
            }
        }
    }

    void take_in_versions() {
        const std::vector<FeatureId> versions = std::exchange(new_versions_, {});
        std::vector<std::vector<Demand>> demands(versions.size());
        parallel_for(versions.size(), jobs_, [&](std::size_t i) { demands[i] = demands_of(*code_of_(versions[i])); });
        for (std::size_t i = 0; i < versions.size(); ++i) {
            const model::Declaration* declared = program_.declaration(versions[i]);
            const ClassId owner = declared != nullptr ? declared->owner : model::no_class;
            for (Demand demand : demands[i]) {
                demand.cls = demand.kind == Demand::Kind::anchor ? owner : demand.cls;
                if (demand.kind != Demand::Kind::current) {
                    meet(demand);
                } else if (entry_points_ == EntryPoints::all_classes) { // Otherwise it runs on live classes alone.
                    meet({.kind = Demand::Kind::any_instance, .cls = owner});
                }
            }
        }
    }

    void close() {
        while (!new_classes_.empty() || !new_versions_.empty()) {
            take_in_classes();
            take_in_versions();
        }
    }

    const model::Program& program_;
    EntryPoints entry_points_;
    const CodeOf& code_of_;
    unsigned jobs_;
    RapidTypes found_;
    std::vector<ClassId> new_classes_;
    std::vector<FeatureId> new_versions_;
    std::vector<ClassId> passed_; ///< The classes in the types that entry points take.
    /// By class. Heirs need not conform, since inherited code runs on them all the same.
    std::vector<std::vector<ClassId>> live_heirs_;
    std::vector<std::vector<Demand>> demands_on_heirs_;
    absl::flat_hash_set<Demand> met_;
    absl::flat_hash_set<const model::Feature*> selected_;
    absl::flat_hash_set<std::pair<const model::Feature*, FeatureId>> opened_;
};

} // namespace

RapidTypes rapid_types(const model::Program& program, EntryPoints entry_points, const CodeOf& code_of, unsigned jobs) {
    return Closure(program, entry_points, code_of, jobs).run();
}

bool has_same_demands(const ir::Routine& before, const ir::Routine& after) {
    return demands_of(before) == demands_of(after);
}

} // namespace lens::typeflow
