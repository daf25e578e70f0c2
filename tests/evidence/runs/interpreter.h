// Runs a random program as Eiffel would: left to right, with an exception for a call on a void target.
#pragma once

#include "evidence/programs/program.h"
#include "evidence/runs/heap.h"

#include <functional>
#include <optional>
#include <vector>

namespace lens::evidence {

struct Frame {
    Value current = void_value;
    /// In the order of `variables_of`.
    std::vector<Value> variables;
};

enum class Outcome : std::uint8_t {
    returned,
    failed,
    /// It took too long, or was about to break an invariant or an assumption. What was seen up to then did happen.
    stopped,
};

/// Told of each point that control reaches in the routine that is run, but not in those that it calls.
using Onlooker = std::function<void(Point, const Frame&)>;

/// `frame` holds the target and the arguments.
Outcome run(std::size_t feature, const Version& version, const Frame& frame, Heap& heap, const Onlooker& onlooker = {});

/// The value of a query with no arguments. Nothing if it fails, or would have to run a once function.
std::optional<Value> ask(std::size_t query, Value target, Heap& heap);

} // namespace lens::evidence
