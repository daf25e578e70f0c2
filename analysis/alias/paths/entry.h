// What an answer takes for granted: what is aliased on entry to a routine, and what unknown code does.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lens::alias {

enum class Entry : std::uint8_t {
    distinct,     ///< Nothing: the objects reachable on entry form a tree.
    within_class, ///< What the routines of the class can set up among its attributes.
    any,          ///< Whatever the classes allow.
};

/// Unknown code is an agent that a client supplies, a feature with no implementation, or text that does not resolve.
enum class UnknownCalls : std::uint8_t {
    skipped,  ///< It does nothing, and gives a new object. What is left is what the known code does.
    havocked, ///< It may change all that its operands reach. This covers every run.
};

/// One of the summaries of a routine.
struct Mode {
    Entry entry = Entry::distinct; ///< Never `within_class`.
    UnknownCalls unknown = UnknownCalls::skipped;

    static constexpr std::size_t count = 4;
    [[nodiscard]] std::size_t index() const {
        return (entry == Entry::any ? 1 : 0) + (unknown == UnknownCalls::havocked ? 2 : 0);
    }
    [[nodiscard]] Mode skipping() const { return {.entry = entry}; }
    [[nodiscard]] Mode from(Entry other) const { return {.entry = other, .unknown = unknown}; }
    friend bool operator==(Mode, Mode) = default;
};

} // namespace lens::alias
