// What the calculus asks about classes, beyond what the program answers at once.
#pragma once

#include "base/hash.h"
#include "ir/ir.h"

#include <vector>

namespace lens::model {
class Program;
}

namespace lens::alias {

class Classes {
public:
    explicit Classes(const model::Program& program);

    [[nodiscard]] const model::Program& program() const { return *program_; }
    /// Of the inheritance graph. Summaries depend on it without saying so.
    [[nodiscard]] Fingerprint fingerprint() const { return fingerprint_; }
    /// A class to which every object that has the field conforms, or `no_class`.
    [[nodiscard]] model::ClassId owner(const ir::Field& field) const {
        const bool known = field.owner != model::no_class && !inherited_without_conforming_[std::size_t(field.owner)];
        return known ? field.owner : model::no_class;
    }

    /// Whether an expanded class may conform to it.
    [[nodiscard]] bool may_be_expanded(model::ClassId cls) const {
        return cls == model::no_class || above_expanded_[std::size_t(cls)];
    }

private:
    const model::Program* program_;
    Fingerprint fingerprint_ = 0;
    std::vector<bool> inherited_without_conforming_;
    std::vector<bool> above_expanded_;
};

} // namespace lens::alias
