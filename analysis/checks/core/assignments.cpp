#include "checks/core/assignments.h"

#include "base/memo.h"
#include "model/classes/program.h"
#include "syntax/tree/walk.h"

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using Table = absl::flat_hash_map<model::FeatureId, Assignments>;

bool caches(Node body, Symbol attribute) {
    const auto assigns = [&](Node node) {
        return node.is(Kind::assignment) && node[Slot::target].symbol() == attribute;
    };
    const auto returns = [&](Node node) {
        return node.is(Kind::assignment) &&
               ((assigns(node) && node[Slot::value].is(Kind::result)) ||
                (node[Slot::target].is(Kind::result) && node[Slot::value].symbol() == attribute));
    };
    return any_node(body, returns) && std::none_of(body.begin(), body.end(), assigns);
}

bool is_constant(const model::Program& program, model::ClassId cls, Node value) {
    const model::Feature* named = value.is(Kind::name) ? program.feature_named(cls, value.symbol()) : nullptr;
    return value.is(Kind::static_call) || value.has(syntax::Flag::once) ||
           (named != nullptr &&
            (named->kind == model::FeatureKind::constant || named->kind == model::FeatureKind::once));
}

bool makes_object(Node value) {
    return value.is(Kind::creation_expression) || value.is(Kind::manifest_array) || value.is(Kind::manifest_tuple) ||
           (value.is(Kind::string) && !value.has(syntax::Flag::once));
}

void add_routine(const model::Program& program, const model::Declaration& routine, Table& table) {
    const model::Feature* feature = program.feature_of(routine);
    const bool creates = feature != nullptr && program.is_creation_procedure(routine.owner, *feature);
    for_each_node(program.syntax(routine).root(), [&](Node node) {
        const bool assigns = node.is(Kind::assignment) || node.is(Kind::assignment_attempt) || node.is(Kind::creation);
        const model::Feature* target =
            assigns ? program.feature_named(routine.owner, node[Slot::target].symbol()) : nullptr;
        if (target == nullptr || !target->is_attribute()) {
            return;
        }
        const Node value = node[Slot::value];
        Assignments& found = table[target->field];
        found.after_creation = found.after_creation || !creates;
        found.existing =
            found.existing || !(node.is(Kind::creation) || value.is(Kind::void_value) || makes_object(value));
        found.as_cache = found.as_cache || (routine.signature.has_result && !target->clients->everyone &&
                                            caches(program.syntax(routine).root()[Slot::body], target->name));
        if (value.is(Kind::name) &&
            std::ranges::count(routine.signature.arguments, value.symbol(), &model::Argument::name) > 0) {
            found.from_argument = true;
        } else if (!value.is(Kind::void_value)) {
            found.otherwise = true;
            found.made = found.made || !is_constant(program, routine.owner, value);
        }
        if (found.routines.empty() || found.routines.back() != routine.id) {
            found.routines.push_back(routine.id);
        }
    });
}

Table table_of(const model::Program& program, model::ClassId cls) {
    Table table;
    for (const model::Declaration& declaration : program.declarations(cls)) {
        add_routine(program, declaration, table);
    }
    return table;
}

const Table& own_assignments(const frames::Inference& inference, model::ClassId cls) {
    const Unrecorded unrecorded;
    return inference.memo().remembered(key_from(cls), [&] { return table_of(inference.program(), cls); });
}

Assignments own_assignments_to(const frames::Inference& inference, model::ClassId cls, model::FeatureId field) {
    const Table& table = own_assignments(inference, cls);
    const auto found = table.find(field);
    return found == table.end() ? Assignments() : found->second;
}

Fingerprint digest_of(const Assignments& ways) {
    Fingerprint digest =
        key_from(ways.from_argument, ways.otherwise, ways.after_creation, ways.as_cache, ways.made, ways.existing);
    for (const model::FeatureId routine : ways.routines) {
        digest = key_from(digest, routine);
    }
    return digest;
}

/// Stands for all that `assignments_to` takes from the text of one class, which few edits change.
const DependencyKind on_assignments(DependencyKind::Cost::local, [](const Sources& now, const Dependency& read) {
    const frames::Inference& inference = *now.get<const frames::Inference*>();
    return digest_of(own_assignments_to(inference, model::ClassId{read.unit}, model::FeatureId{read.item})) ==
           read.answer;
});

} // namespace

Assignments assignments_to(const frames::Inference& inference, model::ClassId cls, model::FeatureId field) {
    return inference.memo().remembered(key_from(cls, field), [&] {
        Assignments all;
        for (const model::ClassId ancestor : inference.program().ancestors(cls)) {
            const Assignments own = own_assignments_to(inference, ancestor, field);
            note({.kind = on_assignments,
                  .unit = static_cast<std::uint32_t>(ancestor),
                  .item = static_cast<std::uint64_t>(field),
                  .answer = digest_of(own)});
            all.from_argument = all.from_argument || own.from_argument;
            all.made = all.made || own.made;
            all.existing = all.existing || own.existing;
            all.routines.insert(all.routines.end(), own.routines.begin(), own.routines.end());
            all.as_cache = all.as_cache || own.as_cache;
            all.otherwise = all.otherwise || own.otherwise;
            all.after_creation = all.after_creation || own.after_creation;
        }
        return all;
    });
}

bool is_always_created(const frames::Inference& inference, model::ClassId cls, model::FeatureId field) {
    const model::Program& program = inference.program();
    return std::ranges::all_of(program.descendants(cls), [&](model::ClassId heir) {
        const model::Feature* attribute = program.feature_by_field(heir, field);
        const Assignments ways = assignments_to(inference, heir, field);
        return attribute != nullptr && attribute->kind == model::FeatureKind::attribute &&
               program.missing_ancestor(heir).empty() && program.syntax(heir).errors.empty() && ways.made &&
               !ways.existing;
    });
}

} // namespace lens::checks
