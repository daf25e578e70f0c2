// Following a change down the calls to a write that lasts: one that no routine on the way puts back.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/cache/inference.h"

#include <functional>
#include <vector>

namespace lens::frames {

struct NetEffect {
    /// From an instruction of the routine down to the write. Empty if no write lasts.
    std::vector<alias::CallStep> witness;
    /// What was taken on trust to rule writes out.
    std::vector<Symbol> assumes;
};

/// The version that the text of a call means, or another that dynamic binding may choose.
enum class Callee : std::uint8_t { named, redefinition };
enum class Liability : std::uint8_t {
    open,
    callee, ///< It answers for this write itself, and its callers do not.
    caller, ///< Its frame announces the write, so no routine that it names can take the blame.
};
using Exemption = std::function<Liability(const alias::Routine& version, const alias::Path& field, Callee callee)>;

/// `field` is one of `writes_of (routine)` or of its changes.
[[nodiscard]] NetEffect net_effect_of(const Inference& inference, const alias::Routine& routine,
                                      const alias::Path& field, const Exemption& exemption = nullptr);

/// The changes of the known code, as `Analysis::changes` gives them.
[[nodiscard]] const alias::Effects& known_effects(const Inference& inference, const alias::Routine& routine);
[[nodiscard]] const std::vector<alias::Path>& changes_of(const Inference& inference, const alias::Routine& routine);

/// Its changes and, since a change such as `x.**` hides them, the writes within one that its instructions are seen to
/// do.
[[nodiscard]] const std::vector<alias::Path>& writes_of(const Inference& inference, const alias::Routine& routine);

/// Takes the cursors that are put back out of the changes, and adds to `effects.assumes` what that rests on.
void drop_restored(const Inference& inference, const alias::Routine& routine, alias::Effects& effects);

} // namespace lens::frames
