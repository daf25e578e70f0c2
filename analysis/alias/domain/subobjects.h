// Copying objects. An attribute of an expanded type is part of its object, so a copy has one of its own.
#pragma once

#include "alias/domain/diagram.h"

#include <vector>

namespace lens::alias {

/// The fields that copying an object of class `cls` may copy.
std::vector<ir::Field> copied_fields(const model::Program& program, const Limits& limits, model::ClassId cls,
                                     bool exact);
/// The subobjects that a new object of class `cls` may have, and that code which creates a `written` does not make.
std::vector<ir::Field> unforeseen_subobjects(const model::Program& program, const ir::ClassOf& written,
                                             model::ClassId cls, bool exact);
/// Of all that the rules below take from the program for these fields.
Fingerprint layout_fingerprint(const model::Program& program, const std::vector<ir::Field>& fields);

/// Where a rule runs.
struct Origin {
    Fingerprint site = 0;
    Cause cause = no_cause;
};

/// What a copy of an object gets for `field`, where the original has `value`: that, or a copy of the subobject.
PointsTo copy_of_field(AnalysisContext& context, AliasDiagram& diagram, const ir::Field& field, PointsTo value,
                       Origin origin);
/// Gives a new object its unforeseen subobjects, blank.
void create_subobjects(AnalysisContext& context, AliasDiagram& diagram, const ir::ClassOf& written, Node object,
                       Origin origin);

} // namespace lens::alias
