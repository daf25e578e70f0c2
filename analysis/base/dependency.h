// What a computation read of the program, to tell after an edit whether its result is still valid.
//
// The layers note each dependency as they serve it. That costs next to nothing unless a `Recording` is under way on the
// thread. A cache either keeps its values `Traced`, or fills itself `Unrecorded` and notes a dependency that stands for
// the value.
#pragma once

#include "base/hash.h"

#include <any>
#include <compare>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

namespace lens {

struct Dependency;

/// What the layers answer from, such as the program, each found by its type.
class Sources {
public:
    void add(std::any source) { all_.push_back(std::move(source)); }

    template <typename Source> [[nodiscard]] const Source& get() const {
        for (const std::any& each : all_) {
            if (const auto* source = std::any_cast<Source>(&each)) {
                return *source;
            }
        }
        throw std::logic_error("the source of a dependency is missing");
    }

private:
    std::vector<std::any> all_;
};

/// A question that can be asked again. Each is a constant at namespace scope, beside the code that notes it.
class DependencyKind {
public:
    /// Dependencies sort by this, so that the cheap ones are asked first.
    enum class Cost : std::uint8_t {
        local, ///< The answer follows from the tokens of one unit, and need not be asked for while they stay.
        lookup,
        computation,
    };
    /// Whether the answer would be the same now.
    using Holds = bool (*)(const Sources& now, const Dependency& dependency);

    /// It cannot be told what was read, so any edit may matter.
    DependencyKind() = default;
    DependencyKind(Cost cost, Holds holds) noexcept;

    [[nodiscard]] bool is_anything() const { return number_ == 0; }
    [[nodiscard]] bool is_local() const;
    [[nodiscard]] bool holds(const Sources& now, const Dependency& dependency) const;

    friend auto operator<=>(DependencyKind, DependencyKind) = default;
    template <typename State> friend State AbslHashValue(State state, DependencyKind kind) {
        return State::combine(std::move(state), kind.number_);
    }

private:
    std::uint8_t number_ = 0; ///< A byte, since a project keeps millions of dependencies.
};

/// A question and its answer. The kind says what the fields between them stand for.
struct Dependency {
    DependencyKind kind;
    std::uint8_t variant = 0;
    std::uint16_t part = 0;
    std::uint32_t unit = 0; ///< What is edited as a whole.
    std::uint64_t item = 0;
    Fingerprint answer = 0;

    friend auto operator<=>(const Dependency&, const Dependency&) = default;
    template <typename State> friend State AbslHashValue(State state, const Dependency& read) {
        return State::combine(std::move(state), read.kind, read.variant, read.part, read.unit, read.item);
    }
};

struct DependencySet {
    std::vector<Dependency> dependencies;
    /// Those of the cached values that were used.
    std::vector<std::shared_ptr<const DependencySet>> parts;
};

/// While it lives, it takes what is noted on this thread. An outer recording sees none of that; if this one
/// ends before it is taken, the outer one has read anything.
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
/// Null, for a value that was made with no recording, counts as anything.
void note(const std::shared_ptr<const DependencySet>& part);

/// Runs `work` for a caller who notes what stands for the result. What it leaves in caches is traced all the same.
template <typename Work> auto unnoted(const Work& work) {
    if (!Recording::is_on()) {
        return work();
    }
    Recording recording;
    auto result = work();
    std::ignore = recording.take();
    return result;
}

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

    [[nodiscard]] const std::shared_ptr<const DependencySet>& dependency_set() const { return dependency_set_; }

private:
    Traced(Value value, std::shared_ptr<const DependencySet> dependency_set)
        : value_(std::move(value)), dependency_set_(std::move(dependency_set)) {}

    Value value_;
    std::shared_ptr<const DependencySet> dependency_set_;
};

/// With those of its parts; sorted, and each once.
[[nodiscard]] std::vector<Dependency> all_dependencies(const DependencySet& dependency_set);

} // namespace lens
