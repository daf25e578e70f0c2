// Reading and writing attributes, which an heir may have replicated, joined or made self-initialising.
#include "ir/layout.h"
#include "ir/lowering.h"
#include "model/redeclarations.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::ir {
namespace {

/// Fields that one heir joins and another keeps apart cannot be one field here.
void admit_join(Lowering& l, FeatureId field) {
    const model::Fate& fate = model::fate_of(l.program, field);
    if (!fate.is_kept_apart) {
        return;
    }
    std::vector<std::string> names;
    for (const FeatureId each : fate.joined) {
        if (const model::Declaration* introduction = l.program.declaration(each)) {
            names.push_back(full_name(l.program, *introduction));
        }
    }
    std::ranges::sort(names);
    l.unknown(no_var, Unknown::Effect::reads, {},
              fmt::format("no object on which {} are one attribute", fmt::join(names, " and ")));
}

} // namespace

const model::Feature& on_current(const Lowering& l, const model::Feature& feature) {
    if (l.subject.replica == nullptr) {
        return feature;
    }
    const model::Feature& copy = model::companion(l.program, l.subject.replica->of, feature);
    l.subject.replica->differs |= &copy != &feature;
    return copy;
}

void load_attribute(Lowering& l, const model::Feature& attribute, Var object, Var to) {
    admit_join(l, attribute.field);
    l.out.emit(Load{.to = l.somewhere(to), .object = object, .field = attribute_field(l.program, attribute.field)});
}

Field store_attribute(Lowering& l, const model::Feature& attribute, Var value) {
    const FeatureId id = on_current(l, attribute).field;
    admit_join(l, id);
    const Field field = attribute_field(l.program, id);
    l.out.emit(Store{.object = l.self, .from = value, .field = field});
    return field;
}

} // namespace lens::ir
