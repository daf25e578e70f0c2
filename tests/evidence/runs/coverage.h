// How often the runs met each of the rarer constructs. A trial that never meets one says nothing about it.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lens::evidence {

enum class Event : std::uint8_t {
    formal_stored,
    renamed_feature,
    multiple_heir,
    non_conforming_heir,
    stored_agent,
    once_state_written,
    once_per_object,
    invariant_held,
    secret_routine,
    dormant_heir,
    cursor_put_back,
    region_with_fields,
    query_changed,
};

inline constexpr auto event_names = std::to_array<std::string_view>({
    "a value of a formal generic type is stored",
    "a routine runs on an object whose class renames it",
    "a routine runs on an object with two conforming parents",
    "a routine runs on a non-conforming heir of its class",
    "an agent of the entry state is called",
    "an object that a once function made earlier is written to",
    "a function that is once for each object is called",
    "an invariant is checked and holds",
    "a secret routine runs",
    "a call would run a redefinition in a class that is never created",
    "a frame that leaves out a cursor is judged",
    "a change is found in a region that names its fields",
    "a function has another value on exit",
});

class Coverage {
public:
    void note_if(bool happened, Event event) { counts_.at(std::size_t(event)) += happened ? 1 : 0; }
    [[nodiscard]] std::uint64_t count(Event event) const { return counts_.at(std::size_t(event)); }

    void add(const Coverage& other) {
        for (std::size_t i = 0; i < counts_.size(); ++i) {
            counts_.at(i) += other.counts_.at(i);
        }
    }

private:
    std::array<std::uint64_t, event_names.size()> counts_{};
};

} // namespace lens::evidence
