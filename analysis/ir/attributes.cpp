// Reading and writing attributes, which an heir may have replicated, joined or made self-initialising.
#include "ir/layout.h"
#include "ir/lowering.h"
#include "model/classes/redeclarations.h"

namespace lens::ir {
namespace {

/// Calls `access` with each field in which `object`, of class `cls`, may keep the attribute, on a branch of its own.
template <typename Access>
void for_each_location(Lowering& l, Var object, ClassId cls, FeatureId field, const Access& access) {
    const std::vector<model::Relocation>& relocations = model::fate_of(l.program, field).relocations;
    if (relocations.empty()) {
        access(attribute_field(l.program, field));
        return;
    }
    const JumpTarget done = l.out.place();
    for (const model::Relocation& relocation : relocations) {
        if (l.program.inherits(relocation.heir, cls)) {
            const JumpTarget next = l.out.place();
            l.out.branch({.test = Branch::Test::conforms, .a = object, .type = relocation.heir}, next);
            access(attribute_field(l.program, relocation.field));
            l.out.jump(done);
            l.out.arrive(next);
        }
    }
    access(attribute_field(l.program, field));
    l.out.arrive(done);
}

} // namespace

const model::Feature* on_current(const Lowering& l, const model::Feature& feature) {
    ReplicaVersion* replica = l.subject.replica;
    const model::Feature* copy = replica != nullptr ? model::companion(l.program, replica->of, feature) : nullptr;
    if (copy == nullptr) {
        return &feature;
    }
    replica->differs = true;
    return copy;
}

void load_attribute(Lowering& l, const model::Feature& attribute, ClassId cls, Var object, Var to) {
    const Var value = l.somewhere(to);
    for_each_location(l, object, cls, attribute.field,
                      [&](const Field& field) { l.out.emit(Load{.to = value, .object = object, .field = field}); });
}

void store_attribute(Lowering& l, const model::Feature& attribute, Var value) {
    for_each_location(l, l.self, l.subject.declaration.owner, on_current(l, attribute)->field,
                      [&](const Field& field) { l.out.emit(Store{.object = l.self, .from = value, .field = field}); });
}

} // namespace lens::ir
