#include "syntax/tree/class_syntax.h"

#include <algorithm>
#include <iterator>

namespace lens::syntax {

FeatureForm form_of(Node feature) {
    if (feature[Slot::value]) {
        return FeatureForm::constant;
    }
    const Node body = feature[Slot::body];
    switch (body.kind()) {
    case Kind::do_body:
        return FeatureForm::do_routine;
    case Kind::once_body:
        return FeatureForm::once_routine;
    case Kind::deferred_body:
        return FeatureForm::deferred;
    case Kind::external_body:
        return FeatureForm::external;
    case Kind::attribute_body:
        return body.size() == 0 ? FeatureForm::attribute : FeatureForm::self_initializing;
    default:
        return feature[Slot::type] && !feature[Slot::arguments] ? FeatureForm::attribute : FeatureForm::do_routine;
    }
}

const FeatureSyntax* ClassSyntax::feature_at(text::Offset offset) const {
    const auto after = std::ranges::upper_bound(features, offset, {},
                                                [](const FeatureSyntax& feature) { return feature.range.start; });
    return after != features.begin() && std::prev(after)->range.touches(offset) ? &*std::prev(after) : nullptr;
}

} // namespace lens::syntax
