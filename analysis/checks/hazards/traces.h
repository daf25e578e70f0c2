// Access traces and changes, and the way between a caller's paths and its callee's.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/cache/inference.h"
#include "ir/cfg.h"

#include <span>
#include <vector>

namespace lens::checks {

/// Where the versions of a callee add up to a region, the call also has the definite accesses of each.
[[nodiscard]] const alias::AccessTrace& trace(const frames::Inference& inference, const alias::Routine& routine);
/// Of the code of that trace.
[[nodiscard]] const ir::Cfg& cfg_of(const frames::Inference& inference, const alias::Routine& routine);
/// Without the cursors that are put back, and with the definite changes of each version.
[[nodiscard]] const std::vector<alias::Path>& changes(const frames::Inference& inference,
                                                      const alias::Routine& routine);

/// Whether the path ends in one field of an object that a caller can name.
[[nodiscard]] bool is_definite(const alias::Path& field);
/// Of a definite path.
[[nodiscard]] model::FeatureId last_field(const alias::Path& field);
/// Whether a definite one of `paths` may be `path`.
[[nodiscard]] bool meets_any(std::span<const alias::Path> paths, const alias::Path& path);

[[nodiscard]] bool writes_wildcard(const alias::AccessTrace& trace, ir::Address at);
/// Null if the instruction is no call.
[[nodiscard]] const alias::CallRecord* call_at(const alias::AccessTrace& trace, ir::Address at);
/// Whether the callee's field `inner` may be the caller's `outer`. Both are definite.
[[nodiscard]] bool stands_for(const alias::CallRecord& call, const alias::Path& inner, const alias::Path& outer);
/// `field` as the callee would name it, through each operand that surely leads to it.
[[nodiscard]] std::vector<alias::Path> names_in_callee(const alias::CallRecord& call, const alias::Path& field);

} // namespace lens::checks
