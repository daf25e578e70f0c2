// Writing frame clauses, in each dialect. The context is that of a routine in the class that has its text.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "frames/verify/frame_condition.h"

#include <span>
#include <string>
#include <vector>

namespace lens::checks {

/// That of the routine, else of its class, else of the settings, else the note. The postcondition's only where
/// `involved` exists.
[[nodiscard]] frames::Dialect dialect_for(const frames::Inference& inference, const frames::Context& context,
                                          const frames::Frame& frame, const Options& options);

/// Makes the routine's own clause list `names` as well as what `frame` allows. With no names it writes an empty clause.
/// Each of these gives nothing for a read-only file.
[[nodiscard]] std::vector<FileEdit> entries_added(const frames::Inference& inference, const frames::Context& context,
                                                  const frames::Frame& frame, std::span<const frames::Violation> names,
                                                  frames::Dialect dialect);
/// Gives nothing, too, if the entry shares its text with others, as in `modify_model ("a", [x, y])`.
[[nodiscard]] std::vector<FileEdit> entry_removed(const frames::Context& context, const frames::Frame& frame,
                                                  const frames::Entry& entry);
/// Puts `name` in place of the word that an unknown entry has no query for.
[[nodiscard]] std::vector<FileEdit> entry_respelt(const frames::Context& context, const frames::Entry& entry,
                                                  Symbol name);

/// An object of a library class is one thing, unless it has a model. Each name keeps its first witness.
[[nodiscard]] std::vector<frames::Violation> up_to_libraries(const frames::Inference& inference,
                                                             const frames::Context& context,
                                                             std::vector<frames::Violation> violations);
/// "`a`, `b` and `c`", with a count in place of all but the first few.
[[nodiscard]] std::string listing(const frames::Context& context, std::span<const frames::Violation> names);

} // namespace lens::checks
