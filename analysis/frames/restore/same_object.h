// Whether a position goes back to the very object that it was taken from, and that the writes in between were on.
// That the save and the way back are written with the same target does not tell.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/cache/inference.h"
#include "ir/cfg.h"

#include <span>

namespace lens::frames {

/// Whether a `retry` may start it anew when it, or a routine that it calls, has yet to put something back.
[[nodiscard]] bool retries(const ir::Code& code);

class SameObject {
public:
    /// `returns` are the calls or stores that hand back what `saved` holds. All must outlive it.
    SameObject(const Inference& inference, const ir::Code& code, const ir::Cfg& cfg, const alias::AccessTrace& trace,
               ir::Var saved, std::span<const ir::Address> returns);

    /// Whether `write` is on that object, given that the way back may write the same field.
    [[nodiscard]] bool takes(const alias::Access& write) const;

private:
    /// The value of a variable just before an instruction.
    struct Use {
        ir::Var variable = ir::no_var;
        ir::Address at = 0;
    };

    [[nodiscard]] Use target_of(ir::Address at) const;
    [[nodiscard]] Use without_copies(Use use) const;
    [[nodiscard]] std::optional<ir::Address> only_source(Use use) const;
    [[nodiscard]] const alias::CallRecord* call_at(ir::Address at) const;
    [[nodiscard]] std::vector<alias::Path> changes_by(const alias::CallRecord& call) const;
    [[nodiscard]] std::vector<ir::Address> between(ir::Address a, ir::Address b) const;
    [[nodiscard]] bool may_write(ir::Address at, ir::Var holder, model::FeatureId field) const;
    [[nodiscard]] bool may_change(ir::Address at, ir::Address source) const;
    [[nodiscard]] bool stays(Use a, Use b) const;
    [[nodiscard]] bool is_one_object(ir::Address at) const;

    const Inference& inference_;
    const ir::Code& code_;
    const ir::Cfg& cfg_;
    const alias::AccessTrace& trace_;
    std::span<const ir::Address> returns_;
    bool stays_ = true;
    bool is_one_object_ = true;
};

} // namespace lens::frames
