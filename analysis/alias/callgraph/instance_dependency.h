// What the engine tells its users, in terms that outlast an edit: see base/dependency.h.
#pragma once

#include "alias/callgraph/instance.h"

#include <cstdint>
#include <functional>

namespace lens::alias {

/// The summaries are in the order of `Mode::index`.
enum class Aspect : std::uint8_t {
    identity,
    binding,
    size,
    written_fields,
    summary,
    general_summary,
    havocked_summary,
    havocked_general_summary
};

[[nodiscard]] inline Aspect aspect_of(Mode mode) {
    return Aspect(std::size_t(Aspect::summary) + mode.index());
}

/// Of a summary.
[[nodiscard]] inline Mode mode_of(Aspect aspect) {
    const bool is_general = aspect == Aspect::general_summary || aspect == Aspect::havocked_general_summary;
    return {.entry = is_general ? Entry::any : Entry::distinct,
            .unknown = aspect >= Aspect::havocked_summary ? UnknownCalls::havocked : UnknownCalls::skipped};
}

/// The source of these dependencies: the present instance of a routine, with one aspect worked out. Null if it is gone.
using InstanceSource = std::function<const Instance*(const Routine&, Aspect)>;

/// Notes that `routine` was found to be `instance`.
void note_instance(const Routine& routine, const Instance& instance);
/// Notes the binding, the size or a summary of `instance`, which must have been worked out.
void note_use(Aspect aspect, const Instance& instance);

} // namespace lens::alias
