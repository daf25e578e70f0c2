#include "alias/domain/subobjects.h"

#include "alias/domain/heap.h"
#include "ir/fields.h"
#include "model/classes/program.h"
#include "ir/layout.h"

#include <algorithm>
#include <utility>

namespace lens::alias {
namespace {

using model::ClassId;

constexpr std::size_t most_copied_classes = 40;
constexpr std::size_t most_copied_fields = 64;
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
Value subobject(Space& space, AliasDiagram& diagram, const ir::Field& field, Value original, Origin origin, int depth) {
    const model::Program& program = space.nodes.program();
    origin.site = combine(origin.site, std::uint64_t(field.id));
    // The original may be the latest object of this very site, so it is read before the site makes another.
    std::vector<std::pair<Tag, Value>> values;
    for (const ir::Field& inner : ir::fields_of(program, field.holds)) {
        const Tag tag = space.nodes.tag(inner);
        const Value value = load(space, diagram, original, tag);
        const bool nests = depth < deepest_expansion && is_subobject(program, inner);
        values.emplace_back(tag, nests ? subobject(space, diagram, inner, value, origin, depth + 1) : value);
    }
    const Value made = value_of(create(space, diagram, origin.site, {.cls = field.holds, .exact = true}));
    for (const auto& [tag, value] : values) {
        if (value != no_value) {
            store(space, diagram, made, tag, value, Write::certain, origin.cause);
        }
    }
    return made;
}

} // namespace

std::vector<ir::Field> copied_fields(const model::Program& program, ClassId cls, bool exact) {
    std::vector<ir::Field> fields = ir::fields_of(program, cls);
    const std::span<const ClassId> heirs = exact ? std::span<const ClassId>() : program.descendants(cls);
    if (heirs.size() > most_copied_classes || cls == model::no_class) {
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
    if (fields.size() > std::max(own, most_copied_fields)) {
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

Value copy_of_field(Space& space, AliasDiagram& diagram, const ir::Field& field, Value value, Origin origin) {
    const bool is_own = value != no_value && is_subobject(space.nodes.program(), field);
    return is_own ? subobject(space, diagram, field, value, origin, 0) : value;
}

void create_subobjects(Space& space, AliasDiagram& diagram, const ir::ClassOf& written, Node object, Origin origin) {
    const Birth birth = space.nodes.birth(object);
    for (const ir::Field& field : unforeseen_subobjects(space.nodes.program(), written, birth.cls, birth.exact)) {
        const Value part = subobject(space, diagram, field, no_value, origin, 0);
        store(space, diagram, value_of(object), space.nodes.tag(field), part, Write::certain, origin.cause);
    }
}

} // namespace lens::alias
