#include "frames/footprint/footprint.h"

#include "alias/domain/sharing.h"
#include "base/memo.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "model/classes/replicas.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;
using alias::Step;
using model::ClassId;

void add_outside_arguments(std::vector<Path>& from, std::vector<Path>& to) {
    for (Path& path : from) {
        if (path.root == ir::current || path.root == alias::shared_root) {
            to.push_back(std::move(path));
        }
    }
}

/// The value of an expanded object is that of its fields.
void add_expanded_fields(const model::Program& program, const Path& object, ClassId cls, std::vector<Path>& fields) {
    constexpr std::size_t deepest = 4;
    if (cls == model::no_class || !program.is_expanded(cls) || program.is_basic(cls) || object.steps.size() > deepest) {
        return;
    }
    for (const ir::Field& field : ir::fields_of(program, cls)) {
        fields.push_back(object + field);
        add_expanded_fields(program, object + field, field.holds, fields);
    }
}

Footprint footprint_of_attribute(const model::Program& program, const ir::Field& field) {
    Footprint footprint;
    footprint.reads.push_back(Path() + field);
    if (field.content == ir::Content::object) {
        footprint.results = footprint.reads;
        add_expanded_fields(program, footprint.results.front(), field.holds, footprint.reads);
    }
    return footprint;
}

std::vector<Path> composed(const std::vector<Path>& objects, const std::vector<Path>& rests) {
    std::vector<Path> paths;
    for (const Path& object : objects) {
        for (const Path& rest : rests) {
            paths.push_back(rest.root == ir::current ? object + rest : rest);
        }
    }
    return objects.size() > 1 ? alias::simplified(std::move(paths)) : paths;
}

/// Whether one starts at a once function, whose result an attribute on the other may hold.
bool may_meet_at_once(const Path& once, const Path& other) {
    return once.root == alias::shared_root && other.root != alias::shared_root && once.steps.size() > 1 &&
           other.steps.size() > 1 && !alias::repeats(once.steps.front());
}

bool are_one_field(const Inference& inference, ClassId cls, const Path& a, const Path& b, alias::SharingUse use) {
    const model::FeatureId last_a = last_field(a);
    const model::FeatureId last_b = last_field(b);
    if (last_a != last_b && last_a != model::no_feature && last_b != model::no_feature) {
        return false;
    }
    if (a.root != b.root) {
        return cls != model::no_class && (may_meet_at_once(a, b) || may_meet_at_once(b, a)) &&
               inference.analysis().sharing(cls, use)->may_be_same_field(a, b);
    }
    if (alias::intersect(a, b)) {
        return true;
    }
    const std::size_t common = std::min(a.steps.size(), b.steps.size());
    for (std::size_t position = 0; position < common; ++position) {
        const ClassId holder = class_with(inference.program(), cls, a.steps[position]);
        const bool shared_root = position == 0 && a.root == alias::shared_root;
        if (holder != model::no_class && !shared_root &&
            inference.analysis().sharing(holder, use)->may_be_same_field(rest_of(a, position), rest_of(b, position))) {
            return true;
        }
        if (a.steps[position] != b.steps[position]) {
            break;
        }
        cls = class_after(inference.program(), holder, a.steps[position]);
    }
    return false;
}

} // namespace

alias::Routine code_of(const model::Program& program, const model::Member& member, Versions versions) {
    if (versions == Versions::own && !member.feature->is_deferred()) {
        return {.feature = model::version_in(program, member.in_class, *member.feature),
                .cls = member.in_class,
                .scope = alias::Routine::Scope::own};
    }
    return {.feature = member.feature->seed(), .cls = member.in_class, .scope = alias::Routine::Scope::any_version};
}

const Footprint& footprint_of(const Inference& inference, const model::Member& query, Versions versions) {
    if (query.feature->is_attribute() || query.feature->kind == model::FeatureKind::constant) {
        const ir::Field field = query.feature->is_attribute()
                                    ? ir::field_of(inference.program(), query.in_class, query.feature->field)
                                    : ir::Field();
        return inference.memo().remembered(key_from(field.id, field.name.fingerprint()), [&] {
            return query.feature->is_attribute() ? footprint_of_attribute(inference.program(), field) : Footprint();
        });
    }
    // Most heirs see an inherited query alike, and so share one answer.
    const alias::Routine code = code_of(inference.program(), query, versions);
    return inference.memo().remembered(inference.analysis().fingerprint(code), [&] {
        alias::Effects effects = inference.analysis().effects(code);
        Footprint footprint;
        add_outside_arguments(effects.reads, footprint.reads);
        add_outside_arguments(effects.results, footprint.results);
        add_outside_arguments(effects.changes, footprint.writes);
        add_outside_arguments(effects.restored, footprint.writes);
        return footprint;
    });
}

std::vector<Path> objects_of(const Inference& inference, ir::Var root, std::span<const model::Member> steps,
                             Versions versions) {
    constexpr std::size_t most = 32;
    std::vector<Path> objects = {Path{.root = root, .steps = {}}};
    for (const model::Member& step : steps) {
        objects = composed(objects, footprint_of(inference, step, versions).results);
        if (objects.size() > most) {
            return {Path{.root = root, .steps = {Step{.kind = Step::Kind::anything, .fields = {}}}}};
        }
        versions = Versions::any_version;
    }
    return objects;
}

std::vector<Path> fields_of(const Inference& inference, ir::Var root, std::span<const model::Member> steps,
                            Versions versions) {
    if (steps.empty()) {
        return {};
    }
    return composed(objects_of(inference, root, steps.first(steps.size() - 1), versions),
                    footprint_of(inference, steps.back(), steps.size() == 1 ? versions : Versions::any_version).reads);
}

bool may_be_same_field(const Inference& inference, ClassId cls, const Path& a, const Path& b) {
    return are_one_field(inference, cls, a, b, alias::SharingUse::verdicts);
}

bool is_behind(const Inference& inference, ClassId cls, const Path& read, const Path& write) {
    if (read.steps.size() == 1 || write.steps.size() == 1) {
        return alias::intersect(read, write);
    }
    return are_one_field(inference, cls, read, write, alias::SharingUse::findings);
}

bool may_write(const alias::Effects& effects, model::FeatureId field) {
    if (!effects.written) {
        return true;
    }
    return field == model::no_feature ? !effects.written->empty()
                                      : std::ranges::binary_search(*effects.written, field, {}, &ir::Field::id);
}

Path all_beneath(Path object) {
    object.steps.emplace_back().kind = Step::Kind::anything;
    return std::move(object) + ir::any_field();
}

Path rest_of(const Path& path, std::size_t position) {
    return {.root = ir::current,
            .steps = {path.steps.begin() + static_cast<std::ptrdiff_t>(position), path.steps.end()}};
}

Path start_of(const Path& path, std::size_t length) {
    return {.root = path.root, .steps = {path.steps.begin(), path.steps.begin() + static_cast<std::ptrdiff_t>(length)}};
}

model::FeatureId last_field(const Path& path) {
    if (path.steps.empty() || path.steps.back().kind != Step::Kind::field) {
        return model::no_feature;
    }
    const ir::Field& field = path.steps.back().fields.front();
    return field.kind == ir::Field::Kind::any ? model::no_feature : field.id;
}

ClassId class_after(const model::Program& program, ClassId cls, const Step& step) {
    if (step.kind != Step::Kind::field) {
        return step.kind == Step::Kind::repeat ? cls : model::no_class;
    }
    const ir::Field& field = step.fields.front();
    const model::Feature* attribute = program.feature_by_field(cls, field.id);
    if (attribute == nullptr) {
        return field.holds;
    }
    return model::base_class(program, model::result_type(program, *attribute, model::current_type(program, cls)));
}

ClassId class_with(const model::Program& program, ClassId cls, const Step& step) {
    if (step.fields.empty() || program.feature_by_field(cls, step.fields.front().id) != nullptr) {
        return cls;
    }
    if (ir::is_tuple_item(step.fields.front().id)) {
        return program.kernel(model::Kernel::tuple);
    }
    const model::Declaration* declaration = program.declaration(step.fields.front().id);
    return declaration != nullptr ? declaration->owner : cls;
}

} // namespace lens::frames
