// The objects of a bounded execution, and what is known of a value.
#pragma once

#include "checks/scoop/waits.h"
#include "model/resolve/resolution.h"

#include <absl/container/flat_hash_map.h>

#include <map>
#include <optional>
#include <vector>

namespace lens::checks::scoop {

using ObjectId = std::uint32_t;

/// The default is that of Eiffel: zero, false or void.
struct AbstractValue {
    std::int64_t number = 0;
    std::vector<ObjectId> objects; ///< Sorted.
    /// It is not known for sure: it is any of `objects`, or something that the execution does not follow.
    bool open = false;
    /// Open values with the same identity, other than 0, are copies of one another.
    std::uint32_t identity = 0;

    static AbstractValue unknown() { return {.open = true}; }
    static AbstractValue of_number(std::int64_t number) { return {.number = number}; }
    static AbstractValue of_truth(bool truth) { return {.number = truth ? 1 : 0}; }
    static AbstractValue of_object(ObjectId object) { return {.objects = {object}}; }

    [[nodiscard]] bool is_true() const { return !open && number != 0; }
    [[nodiscard]] bool is_false() const { return !open && number == 0; }
    friend bool operator==(const AbstractValue&, const AbstractValue&) = default;
};

/// A library container or a tuple, whose code is not run.
struct Items {
    std::map<std::int64_t, AbstractValue> placed;
    std::optional<AbstractValue> loose; ///< Those whose place is not known.
    std::int64_t lower = 1;
    AbstractValue count;
};

struct Closure {
    const model::Declaration* text = nullptr; ///< The routine that has the agent expression.
    syntax::Node node;
    std::vector<AbstractValue> operands; ///< The target, then the arguments; the open ones are filled in by a call.
};

struct Object {
    model::ClassId cls = model::no_class;
    Processor processor = 0;
    std::uint32_t doubt = 0; ///< The innermost doubtful stretch of the run that it was made in.
    absl::flat_hash_map<model::FeatureId, AbstractValue> fields;
    std::optional<Items> items;
    std::optional<Closure> closure;
};

struct ProcessorFacts {
    model::ClassId cls = model::no_class; ///< Of its first object.
    Site created;
    bool passive = false; ///< It runs nothing itself: its clients do.
};

} // namespace lens::checks::scoop
