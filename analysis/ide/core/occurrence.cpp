#include "ide/core/occurrence.h"

#include "model/classes/typing.h"

namespace lens::ide {

NameKind kind_of(const model::Feature& feature) {
    if (feature.is_attribute()) {
        return NameKind::attribute;
    }
    if (feature.kind == model::FeatureKind::constant) {
        return NameKind::constant;
    }
    return feature.is_query() ? NameKind::function : NameKind::procedure;
}

Entity feature_entity(model::ClassId cls, const model::Feature& feature) {
    return {.kind = kind_of(feature), .cls = cls, .feature = &feature, .declared = {}};
}

model::Type type_of(const model::Program& program, const Occurrence& occurrence) {
    const Entity& entity = occurrence.entity;
    if (occurrence.type.is_known()) {
        return occurrence.type;
    }
    if (entity.feature != nullptr) {
        return model::result_type(program, *entity.feature, occurrence.target);
    }
    return entity.kind == NameKind::class_name ? model::current_type(program, entity.cls) : occurrence.type;
}

const Occurrence* occurrence_at(std::span<const Occurrence> occurrences, text::Offset offset) {
    const auto rank = [offset](const Occurrence& occurrence) {
        return (occurrence.name.empty() ? 0 : 2) + (occurrence.range.contains(offset) ? 1 : 0);
    };
    const Occurrence* best = nullptr;
    for (const Occurrence& occurrence : occurrences) {
        if (occurrence.range.touches(offset) && (best == nullptr || rank(occurrence) > rank(*best))) {
            best = &occurrence;
        }
    }
    return best;
}

std::optional<PointedName> pointed_name_at(const model::Program& program, const Place& place) {
    const model::ClassId cls = program.class_of_file(place.path);
    if (cls == model::no_class) {
        return std::nullopt;
    }
    std::optional<Site> site = site_at(program, cls, place.offset);
    const std::vector<Occurrence> all = site ? occurrences_in(program, *site) : header_occurrences(program, cls);
    const Occurrence* found = occurrence_at(all, place.offset);
    if (found == nullptr) {
        return std::nullopt;
    }
    return PointedName{*found, cls, std::move(site)};
}

} // namespace lens::ide
