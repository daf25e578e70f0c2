// Binds calls to instances: dynamic binding, and which classes can share one instance of inherited code.
//
// An heir shares its parent's instance unless the code, or what it calls on `Current`, means something else in the
// heir. A call that many classes can receive has one version for each body instead of one for each class.
//
// Safe on any thread, provided that no two bind one instance at once; the updates are for the single writer.
#pragma once

#include "alias/callgraph/instance.h"
#include "alias/callgraph/receivers.h"
#include "base/sharded_map.h"

#include <absl/container/flat_hash_set.h>

#include <deque>
#include <mutex>

namespace lens::model {
struct Feature;
}

namespace lens::alias {

class CallResolver {
public:
    CallResolver(const model::Program& program, const Limits& limits, CodeCache& code)
        : program_(program), limits_(limits), code_(code), receivers_(program, code) {}

    Receivers& receivers() { return receivers_; }

    /// The instance that stands for `routine`. It may be that of another routine which does the same.
    Instance& instance(const Routine& routine);
    /// The instance of an agent that a summary names.
    Instance* find(const Routine& routine);

    /// Of what type flow now tells of the calls in this code.
    Fingerprint site_types(const Routine& routine, const ir::Routine& code);

    void bind(Instance& instance);
    /// For code that has no summary, such as marked code.
    Binding bind(const Routine& routine, std::shared_ptr<const ir::Routine> code);
    [[nodiscard]] Fingerprint rank(const Routine& routine) const;

    /// Unbinds the instances that the edits of one class affect, and returns those that were bound.
    std::vector<Instance*> unbind(model::ClassId cls, std::span<const CodeCache::Edited> edits);
    std::vector<Instance*> unbind_all();
    void clear();

private:
    /// A declaration on objects of an heir, against the same on objects of a parent.
    struct Comparison {
        model::FeatureId declaration;
        model::ClassId heir, parent;

        friend bool operator==(const Comparison&, const Comparison&) = default;
        template <typename State> friend State AbslHashValue(State state, const Comparison& key) {
            return State::combine(std::move(state), key.declaration, key.heir, key.parent);
        }
    };

    Instance& intern(const Routine& routine);
    model::FeatureId simplified(model::FeatureId version);
    model::FeatureId version_of(model::ClassId cls, const model::Feature& feature);
    template <typename Visit> bool each_version(const Routine& call, const Visit& visit);
    Routine representative(const Routine& routine);
    Routine on_direct_instance(model::FeatureId declaration, model::ClassId cls);
    Routine on_any_heir(model::FeatureId declaration, model::ClassId cls);
    bool differs(const Comparison& comparison);
    bool differs_itself(const Comparison& comparison, std::vector<model::FeatureId>& called);
    CallTarget target_of(const Routine& context, const ir::Call& call, std::uint16_t receivers);
    [[nodiscard]] Fingerprint fingerprint_of(std::span<const SiteTypes> sites, std::uint16_t on_heirs) const;
    [[nodiscard]] CallTarget class_of(const Routine& context, const ir::ClassOf& type) const;
    Binding bind_dispatch(const Routine& routine);

    const model::Program& program_;
    const Limits& limits_;
    CodeCache& code_;
    Receivers receivers_;
    std::mutex instances_mutex_;
    std::deque<Instance> instances_;
    ShardedMap<Routine, Instance*> interned_;
    ShardedMap<Routine, Instance*> representatives_;
    ShardedMap<Comparison, bool> differences_;
};

} // namespace lens::alias
