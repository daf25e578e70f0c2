// Sets of objects or fields of a concrete heap, written as paths are. It uses none of the product's reasoning on paths.
#pragma once

#include "evidence/runs/interpreter.h"

#include <bitset>
#include <string_view>
#include <vector>

namespace lens::evidence {

/// Which cells a step may take: by their index in an instance, and then the kinds below.
using Labels = std::bitset<32>;
inline constexpr std::size_t items_label = 29;
inline constexpr std::size_t target_label = 30;
/// Any closed operand of an agent but its target.
inline constexpr std::size_t operand_label = 31;

/// Of a field as the product spells it, in whichever class. None for a name that the program does not have.
[[nodiscard]] Labels labels_named(const Program& program, std::string_view name);

struct Pattern {
    enum class Root : std::uint8_t { current, variable, onces };
    struct Step {
        Labels labels;
        bool repeats = false; ///< Zero or more times.
    };

    Root root = Root::current;
    std::size_t variable = 0; ///< Into `Frame::variables`; it holds no integer.
    std::vector<Step> steps;
};

/// Reads a path in the notation of docs/analysis.md, as a frame of a routine of `cls` has it.
[[nodiscard]] Pattern read_pattern(const Program& program, std::size_t cls, std::string_view text);

/// Whether two different instances of the patterns, of modest length, lead to one object now.
[[nodiscard]] bool meet(const Pattern& a, const Pattern& b, const Frame& frame, Heap& heap);
/// Whether `field`, read in the entry state, stands for this cell. `frame` is the one on entry.
[[nodiscard]] bool denotes(const Pattern& field, Value object, std::size_t cell, const Frame& frame, Heap& heap);

} // namespace lens::evidence
