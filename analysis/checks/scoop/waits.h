// Who holds which processor while waiting for which, and the cycles in that graph.
#pragma once

#include "model/core/ids.h"
#include "text/range.h"

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace lens::checks::scoop {

using Processor = std::uint32_t;

struct Resource {
    enum class Kind : std::uint8_t {
        reservation, ///< The right to call the processor's objects.
        execution,   ///< The processor itself, which runs one call at a time.
    };
    Processor processor = 0;
    Kind kind = Kind::reservation;

    friend auto operator<=>(Resource, Resource) = default;
};

/// The range counts from the start of the routine.
struct Site {
    model::FeatureId routine{};
    text::Range range;

    friend auto operator<=>(const Site&, const Site&) = default;
};

struct Held {
    Resource resource;
    bool sure = true; ///< False if it is one of several that the entity may stand for.
    Site taken;
    Site asking; ///< In the routine that holds it: what leads to the wait.
};

/// Counts the events of a run.
using Time = std::uint32_t;
using TaskId = std::uint32_t;

/// One asynchronous call, or the start of the program, which is task 0.
struct Task {
    TaskId parent = 0;
    Processor processor = 0;
    Time started = 0;
    /// When its parent next had an answer from that processor, and so knew it to be over.
    std::optional<Time> joined;
};

struct Wait {
    TaskId task = 0;
    Time first = 0, last = 0; ///< Of the times that it happens.
    Resource wanted;
    Site site;
    std::vector<Held> held;
    /// Whether the waiting processor needs an answer. A reservation that only logs commands keeps nobody from running
    /// on that processor.
    bool blocks = false;
};

/// An edge of the wait-for graph.
struct WaitForEdge {
    const Wait* wait = nullptr;
    const Held* held = nullptr;
};

/// Each edge waits for what the next one holds, and the last for what the first holds.
using Cycle = std::vector<WaitForEdge>;

/// One cycle for each place that asks and lies on any, starting there. No two edges hold the same resource, so a
/// cycle that one processor would have to form alone, or that an outer reservation serialises, is left out. So is one
/// with a wait that is over before another begins.
[[nodiscard]] std::vector<Cycle> cycles_in(std::span<const Wait> waits, std::span<const Task> tasks);

} // namespace lens::checks::scoop
