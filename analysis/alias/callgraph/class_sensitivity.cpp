#include "alias/callgraph/class_sensitivity.h"

#include "base/sorted.h"

namespace lens::alias {
namespace {

bool follows_current(const ir::ClassOf& type) {
    return type.kind == ir::ClassOf::Kind::current || type.kind == ir::ClassOf::Kind::anchor;
}

} // namespace

std::vector<ClassSensitivity> sensitivities_of(const ir::Routine& routine) {
    std::vector<ClassSensitivity> all;
    const auto note = [&](const ir::ClassOf& type) {
        if (follows_current(type)) {
            const bool anchored = type.kind == ir::ClassOf::Kind::anchor;
            all.push_back(
                {anchored ? ClassSensitivity::Kind::on_anchor : ClassSensitivity::Kind::on_class, type.anchor});
        }
    };
    for (const ir::Code& part : routine.parts) {
        for (const ir::Instruction& instruction : part.instructions) {
            if (const auto* call = std::get_if<ir::Call>(&instruction)) {
                if (call->binding == ir::Call::Binding::precursor) {
                    all.push_back({ClassSensitivity::Kind::on_precursor, call->feature});
                } else if (call->type.kind == ir::ClassOf::Kind::current && call->binding == ir::Call::Binding::exact) {
                    all.push_back({ClassSensitivity::Kind::on_version, call->feature});
                } else {
                    note(call->type);
                }
            } else if (const auto* create = std::get_if<ir::Create>(&instruction)) {
                note(create->type);
            } else if (const auto* copy = std::get_if<ir::CopyFields>(&instruction)) {
                note(copy->type);
            } else if (const auto* test = std::get_if<ir::Branch>(&instruction)) {
                if (test->a == ir::current && test->type != model::no_class && &part == &routine.parts.front()) {
                    all.push_back({.kind = ClassSensitivity::Kind::on_conformance, .tested = test->type});
                }
            }
        }
    }
    sort_unique(all);
    all.shrink_to_fit();
    return all;
}

} // namespace lens::alias
