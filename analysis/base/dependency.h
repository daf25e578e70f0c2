// What a computation read of the program, to tell after an edit whether its result still stands.
//
// The layers note each reading as they serve it. That costs next to nothing unless a `Recording` is under way on the
// thread. A cache either keeps its values `Traced`, or fills itself `Unrecorded`
// and notes a reading that stands for the value.
#pragma once

#include "base/hash.h"

#include <compare>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace lens {

struct Reading {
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

    friend auto operator<=>(const Reading&, const Reading&) = default;
};

struct Provenance {
    std::vector<Reading> readings;
    /// Those of the cached values that were used.
    std::vector<std::shared_ptr<const Provenance>> parts;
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
    [[nodiscard]] std::shared_ptr<const Provenance> take();

private:
    Provenance noted_;
    Provenance* outer_;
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
    Provenance* outer_;
};

void note(const Reading& reading);
/// Null, for a value that was made with no recording, counts as `anything`.
void note(const std::shared_ptr<const Provenance>& part);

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
        note(provenance_);
        return value_;
    }

private:
    Traced(Value value, std::shared_ptr<const Provenance> provenance)
        : value_(std::move(value)), provenance_(std::move(provenance)) {}

    Value value_;
    std::shared_ptr<const Provenance> provenance_;
};

/// With those of its parts; sorted, and each once.
[[nodiscard]] std::vector<Reading> all_readings(const Provenance& provenance);

} // namespace lens
