// The frame of a routine as users see it. Every list is sorted and has no repeats.
//
// A routine is named by a class and by the declaration that the class has of it, which may be an inherited one.
#pragma once

#include "frames/cache/inference.h"

#include <optional>
#include <string>
#include <vector>

namespace lens::frames {

struct RoutineOfClass {
    model::ClassId cls = model::no_class;
    model::FeatureId declaration{};
    Symbol name; ///< In `cls`.
};

enum class Listing : std::uint8_t {
    immediate, ///< Those in the text of the class, in its order.
    flat,      ///< Then the inherited ones, by name.
};

[[nodiscard]] std::vector<RoutineOfClass> routines_of(const model::Program& program, model::ClassId cls,
                                                      Listing listing);

/// The code that a report is about: on any heir, and every implementation of a deferred routine. Hand these to
/// `alias::Analysis::prepare`.
[[nodiscard]] alias::Routine reported_code(const model::Program& program, const RoutineOfClass& routine);

struct Report {
    std::vector<std::string> changes; ///< Fields that may hold another value on exit.
    std::vector<std::string> queries; ///< Queries whose value may change because of that.
    std::vector<std::string> visible; ///< What its author would say that it changes.
    /// The own and inherited clause. Absent if there is none; empty if it allows nothing.
    std::optional<std::vector<std::string>> declared;
    bool io = false;
    std::vector<std::string> calls; ///< The unknown code that it may run.
    std::vector<std::string> assumes;
    bool coarse = false; ///< The analysis ran out of budget.
};

[[nodiscard]] Report report_of(const Inference& inference, const RoutineOfClass& routine);

} // namespace lens::frames
