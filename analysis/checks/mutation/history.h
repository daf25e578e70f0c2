// What happens to each object in one routine: where it is kept, and by which commands it is changed, at any depth of
// calls.
#pragma once

#include "alias/query/access_trace.h"
#include "alias/query/object_flow.h"
#include "checks/core/check.h"
#include "ir/cfg.h"
#include "library/facts.h"

#include <absl/functional/function_ref.h>

#include <optional>

namespace lens::checks {

using ObjectId = alias::ObjectFlow::ObjectId;
using Reference = alias::ObjectFlow::Reference;
using Touch = alias::ObjectFlow::Touch;
using Keep = alias::ObjectFlow::Keep;
using Link = alias::ObjectFlow::Link;

struct History {
    History(const frames::Inference& owner, const alias::Routine& which, alias::ObjectFlow objects);

    template <typename Event> [[nodiscard]] const alias::ObjectFlow::Object& object(const Event& event) const {
        return flow.objects[event.object];
    }
    [[nodiscard]] const model::Program& program() const { return inference.program(); }
    [[nodiscard]] bool follows(ir::Address later, ir::Address earlier) const { return cfg.followers(earlier)[later]; }
    /// Null if there is none.
    [[nodiscard]] const alias::ObjectFlow::Call* call_at(ir::Address at) const;
    [[nodiscard]] const Keep* keep_at(ir::Address at, ObjectId kept) const;
    /// The variable in which a touch gets its object. None if a callee finds that by itself.
    [[nodiscard]] std::optional<ir::Var> operand_of(const Touch& touch) const;
    /// Whether the value that the variable has at `at` may be used later.
    [[nodiscard]] bool is_live(ir::Var variable, ir::Address at) const;

    const frames::Inference& inference;
    alias::Routine routine;
    alias::ObjectFlow flow;
    const ir::Code& code;
    ir::Cfg cfg;
};

[[nodiscard]] const History& history_of(const frames::Inference& inference, const alias::Routine& routine);
/// Null for a routine that calls nothing and stores no object.
[[nodiscard]] const History* history_of(const RoutineSubject& subject);
void needs_of_history(const RoutineSubject& subject, std::vector<alias::Routine>& routines);

/// The objects that a routine changes in place. The area of a string and the cells of a list count as part of it.
[[nodiscard]] const std::vector<alias::Path>& objects_changed_by(const frames::Inference& inference,
                                                                 const alias::Routine& routine);

/// One way in which a touch changes its object.
struct Change {
    library::Mutation mutation = library::Mutation::edit;
    std::optional<library::Nature> nature; ///< None for a store to an attribute.
    Symbol command;                        ///< Or that attribute.
    std::vector<alias::CallStep> chain;    ///< From the touch down to the command.

    [[nodiscard]] bool is_on_text() const { return nature == library::Nature::text; }
    /// Whether the old contents are gone, whatever they were.
    [[nodiscard]] bool resets() const {
        return mutation == library::Mutation::empty || mutation == library::Mutation::overwrite;
    }
    [[nodiscard]] bool removes() const {
        return mutation == library::Mutation::empty || mutation == library::Mutation::remove ||
               mutation == library::Mutation::prune;
    }
    [[nodiscard]] bool alters_contents() const {
        return mutation != library::Mutation::reserve && mutation != library::Mutation::advance &&
               mutation != library::Mutation::reposition;
    }
};

using ChangeTest = absl::FunctionRef<bool(const Change&)>;

/// The first that passes the test, in the order of the code; null if there is none.
[[nodiscard]] const Change* change_of(const History& history, const Touch& touch, ChangeTest test);
/// The first that alters the contents of a string or a container.
[[nodiscard]] const Change* change_of(const History& history, const Touch& touch);
/// Whether the first thing that the routine does to the contents is to reset them, as with a buffer.
[[nodiscard]] bool is_reset_first(const History& history, ObjectId object);
/// Whether the operand of the touch is this variable, or a copy of it.
[[nodiscard]] bool is_changed_through(const History& history, const Touch& touch, ir::Var variable);

/// A command that the text of some procedure of the class gives to the object in an attribute, or null.
[[nodiscard]] const Change* change_in_class(const frames::Inference& inference, model::ClassId cls,
                                            const ir::Field& attribute, ChangeTest test);
/// Those of the routines of the class and its ancestors that assign the attribute.
[[nodiscard]] std::vector<const History*> assigners_of(const frames::Inference& inference, model::ClassId cls,
                                                       const ir::Field& attribute);
/// The attribute of `Current` that the path is, or null.
[[nodiscard]] const ir::Field* own_attribute(const alias::Path& path);

} // namespace lens::checks
