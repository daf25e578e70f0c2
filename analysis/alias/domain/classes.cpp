#include "alias/domain/classes.h"

#include "model/classes/program.h"

namespace lens::alias {

Classes::Classes(const model::Program& program)
    : program_(&program), inherited_without_conforming_(program.class_capacity()),
      above_expanded_(program.class_capacity()) {
    for (const model::ClassId cls : program.classes()) {
        fingerprint_ = combine(combine(fingerprint_, program.rank(cls)), std::uint64_t(cls));
        fingerprint_ = combine(fingerprint_, program.missing_ancestor(cls).fingerprint());
        if (program.is_expanded(cls)) {
            fingerprint_ = combine(fingerprint_, 0);
            above_expanded_[std::size_t(cls)] = true;
            for (const model::ClassId ancestor : program.ancestors(cls)) {
                above_expanded_[std::size_t(ancestor)] = true;
            }
        }
        for (const model::ParentLink& parent : program.parents(cls)) {
            fingerprint_ = combine(fingerprint_, (std::uint64_t(parent.id) * 2) + std::uint64_t(parent.conforming));
            if (parent.conforming) {
                continue;
            }
            for (const model::ClassId ancestor : program.ancestors(parent.id)) {
                if (!program.conforms(cls, ancestor)) {
                    inherited_without_conforming_[std::size_t(ancestor)] = true;
                }
            }
        }
    }
}

} // namespace lens::alias
