#include "alias/domain/subobjects.h"

#include "alias/domain/heap.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "model/classes/program.h"

#include <algorithm>
#include <utility>

namespace lens::alias {
namespace {

using model::ClassId;

/// Expanded types cannot contain each other in a cycle, but broken text may say that they do.
constexpr int deepest_expansion = 4;

bool is_subobject(const model::Program& program, const ir::Field& field) {
    return field.content == ir::Content::object && field.kind == ir::Field::Kind::attribute &&
           program.is_expanded(field.holds);
}

Fingerprint fingerprint_of(const model::Program& program, const std::vector<ir::Field>& fields, int depth) {
    Fingerprint all = 0;
    for (const ir::Field& field : fields) {
        all = combine(combine(all, std::uint64_t(field.id)), std::uint64_t(field.holds));
        all = combine(all, (std::uint64_t(field.content) * 2) + std::uint64_t(field.flat));
        if (depth < deepest_expansion && is_subobject(program, field)) {
            all = combine(all, fingerprint_of(program, ir::fields_of(program, field.holds), depth + 1));
        }
    }
    return all;
}

/// A new object for `field`. With no `original` it is blank.
PointsTo subobject(AnalysisContext& context, AliasDiagram& diagram, const ir::Field& field, PointsTo original,
                   Origin origin, int depth) {
    const model::Program& program = context.nodes.program();
    origin.site = combine(origin.site, std::uint64_t(field.id));
    // The original may be the latest object of this very site, so it is read before the site makes another.
    std::vector<std::pair<Tag, PointsTo>> values;
    for (const ir::Field& inner : ir::fields_of(program, field.holds)) {
        const Tag tag = context.nodes.tag(inner);
        const PointsTo value = load(context, diagram, original, tag);
        const bool nests = depth < deepest_expansion && is_subobject(program, inner);
        values.emplace_back(tag, nests ? subobject(context, diagram, inner, value, origin, depth + 1) : value);
    }
    const PointsTo made = points_to(create(context, diagram, origin.site, {.cls = field.holds, .exact = true}));
    for (const auto& [tag, value] : values) {
        if (value != no_value) {
            store(context, diagram, made, tag, value, Update::strong, origin.cause);
        }
    }
    return made;
}

} // namespace

std::vector<ir::Field> copied_fields(const model::Program& program, const Limits& limits, ClassId cls, bool exact) {
    std::vector<ir::Field> fields = ir::fields_of(program, cls);
    const std::span<const ClassId> heirs = exact ? std::span<const ClassId>() : program.descendants(cls);
    if (heirs.size() > limits.fresh.copied_classes || cls == model::no_class) {
        fields.push_back(ir::any_field());
        return fields;
    }
    const std::size_t own = fields.size();
    for (const ClassId heir : heirs) {
        for (const ir::Field& field : ir::fields_of(program, heir)) {
            if (std::ranges::find(fields, field) == fields.end()) {
                fields.push_back(field);
            }
        }
    }
    if (fields.size() > std::max(own, limits.fresh.copied_fields)) {
        fields.resize(own);
        fields.push_back(ir::any_field());
    }
    return fields;
}

std::vector<ir::Field> unforeseen_subobjects(const model::Program& program, const ir::ClassOf& written, ClassId cls,
                                             bool exact) {
    std::vector<ir::Field> fields;
    for (const ClassId made : exact ? std::span(&std::as_const(cls), 1) : program.descendants(cls)) {
        if (made == written.named) {
            continue;
        }
        for (const model::Feature* attribute : program.attributes(made)) {
            const ClassId held = attribute->signature->result.class_id();
            const bool may_expand = !attribute->signature->result.is(model::TypeKind::class_type) ||
                                    (program.is_expanded(held) && !program.is_basic(held));
            if (!may_expand || program.feature_by_field(written.named, attribute->field) != nullptr) {
                continue;
            }
            const ir::Field field = ir::field_of(program, made, attribute->field);
            if (is_subobject(program, field) && std::ranges::find(fields, field) == fields.end()) {
                fields.push_back(field);
            }
        }
    }
    return fields;
}

Fingerprint layout_fingerprint(const model::Program& program, const std::vector<ir::Field>& fields) {
    return fingerprint_of(program, fields, 0);
}

PointsTo copy_of_field(AnalysisContext& context, AliasDiagram& diagram, const ir::Field& field, PointsTo value,
                       Origin origin) {
    const bool is_own = value != no_value && is_subobject(context.nodes.program(), field);
    return is_own ? subobject(context, diagram, field, value, origin, 0) : value;
}

void create_subobjects(AnalysisContext& context, AliasDiagram& diagram, const ir::ClassOf& written, Node object,
                       Origin origin) {
    const AllocationSite allocation = context.nodes.allocation(object);
    for (const ir::Field& field :
         unforeseen_subobjects(context.nodes.program(), written, allocation.cls, allocation.exact)) {
        const PointsTo part = subobject(context, diagram, field, no_value, origin, 0);
        store(context, diagram, points_to(object), context.nodes.tag(field), part, Update::strong, origin.cause);
    }
}

} // namespace lens::alias
