// What a variable or a field may hold, as far as classes go. A set is small or else anything, so flows end quickly.
#pragma once

#include "base/hash.h"
#include "model/core/ids.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstdint>
#include <span>

namespace lens::typeflow {

/// Where objects come from. The first three kinds are types; the others are places that types flow through.
struct Source {
    enum class Kind : std::uint8_t {
        exact,    ///< Direct instances of `cls`.
        anything, ///< Instances of any live class.
        agent,    ///< The agent that runs part `index` of `feature`.
        field,    ///< `feature` is its id.
        result,   ///< Of `feature`, a seed or a version.
        argument, ///< Number `index` of the same.
        anchor,   ///< What `create {like feature}` makes in the live heirs of `cls`.
        adapted,  ///< The agents that `adapt` or `copy` is called on.
        origins,  ///< The agents that they are given.
    };
    Kind kind = Kind::anything;
    std::uint16_t index = 0;
    model::ClassId cls = model::no_class;
    model::FeatureId feature = model::no_feature;

    static Source anything() { return {}; }
    static Source adapted() { return {.kind = Kind::adapted}; }
    static Source origins() { return {.kind = Kind::origins}; }
    static Source exact(model::ClassId cls) { return {.kind = Kind::exact, .cls = cls}; }
    static Source field(model::FeatureId id) { return {.kind = Kind::field, .feature = id}; }
    static Source result(model::FeatureId id) { return {.kind = Kind::result, .feature = id}; }
    static Source argument(model::FeatureId id, std::size_t position) {
        return {.kind = Kind::argument, .index = static_cast<std::uint16_t>(position), .feature = id};
    }

    [[nodiscard]] bool is_type() const { return kind <= Kind::agent; }
    [[nodiscard]] Fingerprint key() const { return key_from(kind, index, cls, feature); }

    friend auto operator<=>(const Source&, const Source&) = default;
    template <typename State> friend State AbslHashValue(State state, const Source& source) {
        return State::combine(std::move(state), source.kind, source.index, source.cls, source.feature);
    }
};

class TypeSet {
public:
    static constexpr std::size_t capacity = 12;

    TypeSet() = default;
    explicit TypeSet(const Source& only) : sources_{only} {}

    /// Sorted.
    [[nodiscard]] std::span<const Source> sources() const { return sources_; }
    [[nodiscard]] bool empty() const { return sources_.empty(); }
    [[nodiscard]] bool is_anything() const { return sources_.size() == 1 && sources_.front() == Source::anything(); }

    /// These two return whether the set grew.
    bool join(const Source& source) {
        const auto* position = std::ranges::lower_bound(sources_, source);
        if (is_anything() || (position != sources_.end() && *position == source)) {
            return false;
        }
        if (source == Source::anything() || sources_.size() == capacity) {
            *this = TypeSet(Source::anything());
        } else {
            sources_.insert(position, source);
        }
        return true;
    }
    bool join(const TypeSet& other) {
        bool grew = false;
        for (const Source& source : other.sources_) {
            grew = join(source) || grew;
        }
        return grew;
    }

    friend bool operator==(const TypeSet&, const TypeSet&) = default;

private:
    absl::InlinedVector<Source, 1> sources_;
};

} // namespace lens::typeflow
