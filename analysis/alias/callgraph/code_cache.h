// The lowered code of each declaration. Safe on any thread; the updates are for the single writer.
#pragma once

#include "alias/callgraph/class_sensitivity.h"
#include "base/sharded_map.h"
#include "ir/ir.h"

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace lens::model {
class Program;
}
namespace lens::syntax {
class Tree;
}

namespace lens::alias {

class CodeCache {
public:
    using Code = std::shared_ptr<const ir::Routine>;

    explicit CodeCache(const model::Program& program) : program_(program) {}

    /// Of the text as it stands.
    Code present(model::FeatureId declaration) { return entry(declaration).present; }
    /// What callers see: while a routine does not parse, its last code that did.
    Code for_callers(model::FeatureId declaration) { return entry(declaration).for_callers; }
    /// Of that code. Valid until the next update.
    std::span<const ClassSensitivity> sensitivities(model::FeatureId declaration) {
        return entry(declaration).sensitivities;
    }

    struct Edited {
        model::FeatureId declaration;
        Code before, after;
        /// As the value of a constant does, or the address that a pointer keeps: their code has it too.
        bool alters_users = false;
    };
    /// Lowers again those declarations of `cls` that have new text, and lists the ones that callers can tell from
    /// before.
    std::vector<Edited> refresh(model::ClassId cls);
    /// Everything is lowered again when it is next wanted.
    void outdate();

    [[nodiscard]] std::uint64_t lowered() const { return lowered_; }

private:
    struct Entry {
        Code present, for_callers;
        std::shared_ptr<const syntax::Tree> source;
        std::vector<ClassSensitivity> sensitivities;
    };

    const Entry& entry(model::FeatureId declaration);
    Entry lower(model::FeatureId declaration, const Code& last_good);

    const model::Program& program_;
    ShardedMap<model::FeatureId, Entry*> index_;
    /// Guards the two lists.
    std::mutex mutex_;
    std::deque<Entry> entries_;
    /// The versions that are no declaration of any class: see `model::version_in`.
    std::vector<model::FeatureId> replicas_;
    std::atomic<std::uint64_t> lowered_ = 0;
};

} // namespace lens::alias
