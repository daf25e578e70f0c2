// Where a trial can start a run, and from which states.
#pragma once

#include "evidence/runs/interpreter.h"

#include <vector>

namespace lens::evidence {

/// A routine, as a class has it. That may be an heir of the class with its text.
struct Start {
    std::size_t feature = 0;
    std::size_t cls = node_class;
};

/// What clients can call, in the order of the features: the routines of the project's classes that are not secret.
std::vector<Start> starts_of(const Program& program);

/// Runs each a few times, so that the census has what fields can hold.
Census census_of(const Program& program, std::uint64_t seed);

/// An object of the class of the start, or of a conforming heir.
Value draw_target(Start start, Heap& heap);
Frame draw_frame(Value target, std::size_t feature, Heap& heap);
/// Lets the class's own routines loose on `target`, with fresh arguments. False if one of them did not return.
bool live_a_little(Value target, Heap& heap);

} // namespace lens::evidence
