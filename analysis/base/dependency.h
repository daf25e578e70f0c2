// What a computation read of the program, to tell after an edit whether its result is still valid.
//
// The layers note each dependency as they serve it. That costs next to nothing unless a `Recording` is under way on the
// thread. A cache either keeps its values `Traced`, or fills itself `Unrecorded`
// and notes a dependency that stands for the value.
#pragma once

#include "base/hash.h"

#include <compare>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace lens {

struct Dependency {
    enum class Of : std::uint8_t {
        anything, ///< It cannot be told what was read.
        text,     ///< Of the class `cls`. The check of a routine reads no feature's tree this way.
        feature,  ///< The tree of one feature of `cls`.
        code,     ///< What that is lowered to.
        clauses,  ///< These two are digests of all the features of `cls`, which few edits change.
        assignments,
        instance,
        binding,
        size,
        summary,
        general_summary,
    };

    Of what = Of::anything;
    /// From `instance` on, these four are an `alias::Routine`.
    std::uint8_t scope = 0;
    std::uint16_t part = 0;
    std::uint32_t cls = 0;
    std::uint64_t feature = 0;
    Fingerprint answer = 0;

    friend auto operator<=>(const Dependency&, const Dependency&) = default;
};

struct DependencySet {
    std::vector<Dependency> dependencies;
    /// Those of the cached values that were used.
    std::vector<std::shared_ptr<const DependencySet>> parts;
};

/// While it lives, it takes what is noted on this thread. An outer recording sees none of that; if this one
/// ends before it is taken, the outer one has read `anything`.
class Recording {
public:
    Recording();
    ~Recording();
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;

    [[nodiscard]] static bool is_on();
    [[nodiscard]] std::shared_ptr<const DependencySet> take();

private:
    DependencySet noted_;
    DependencySet* outer_;
    bool taken_ = false;
};

/// While it lives, nothing is noted on this thread.
class Unrecorded {
public:
    Unrecorded();
    ~Unrecorded();
    Unrecorded(const Unrecorded&) = delete;
    Unrecorded& operator=(const Unrecorded&) = delete;

private:
    DependencySet* outer_;
};

void note(const Dependency& dependency);
/// Null, for a value that was made with no recording, counts as `anything`.
void note(const std::shared_ptr<const DependencySet>& part);

/// A value in a cache.
template <typename Value> class Traced {
public:
    template <typename Make> static Traced made_by(const Make& make) {
        if (!Recording::is_on()) {
            return Traced(make(), nullptr);
        }
        Recording recording;
        Value value = make();
        return Traced(std::move(value), recording.take());
    }

    [[nodiscard]] const Value& use() const {
        note(dependency_set_);
        return value_;
    }

private:
    Traced(Value value, std::shared_ptr<const DependencySet> dependency_set)
        : value_(std::move(value)), dependency_set_(std::move(dependency_set)) {}

    Value value_;
    std::shared_ptr<const DependencySet> dependency_set_;
};

/// With those of its parts; sorted, and each once.
[[nodiscard]] std::vector<Dependency> all_dependencies(const DependencySet& dependency_set);

} // namespace lens
