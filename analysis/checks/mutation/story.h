// The words and the locations in which a finding tells where an object was shared and where it was changed.
#pragma once

#include "checks/mutation/history.h"

#include <string>

namespace lens::checks {

// The expression that gives an instruction its object. Null if the text has none.

[[nodiscard]] syntax::Node target_node(const History& history, ir::Address at);
[[nodiscard]] syntax::Node source_node(const History& history, const Keep& keep);
[[nodiscard]] syntax::Node operand_node(const History& history, const Touch& touch);

/// As written, on one line, and cut short if it is long.
[[nodiscard]] std::string text_of(const History& history, syntax::Node node);

/// Up to the string or container that the place is in: `titles` for any item of that list.
[[nodiscard]] alias::Path outside_of(const History& history, const alias::Path& place);
[[nodiscard]] std::string name_of(const History& history, const alias::Path& place);
/// What the routine calls the object of a touch.
[[nodiscard]] std::string name_of(const History& history, const Touch& touch);
/// The routine or command that the instruction calls, or else its text.
[[nodiscard]] std::string action_of(const History& history, ir::Address at);

[[nodiscard]] Related shared_at(const History& history, ir::Address at, std::string message);

/// A finding on the instruction at `at`, which leads to where the object is shared and then down to the change.
[[nodiscard]] Finding story_of(const RoutineSubject& subject, Code code, const History& history, ir::Address at,
                               std::string message, std::optional<Related> shared, const Change* change);

} // namespace lens::checks
