#include "checks/validity/attachment.h"

#include "frames/spec/notes.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::Program;
using syntax::Flag;

Node declared_type_of(Node declarations, Symbol name) {
    for (const Node declaration : declarations) {
        for (const Node each : declaration[Slot::names]) {
            if (each.symbol() == name) {
                return declaration[Slot::type];
            }
        }
    }
    return {};
}

/// The nearest type that is no anchor or has a mark. Features are taken as `viewer` has them. The node is null where
/// the way is lost.
WrittenType past_anchors(const Program& program, WrittenType type, model::ClassId viewer) {
    constexpr int longest_chain = 8;
    for (int step = 0;
         type.node.is(Kind::like_name) && !type.node.has(Flag::attached) && !type.node.has(Flag::detachable); ++step) {
        if (step == longest_chain || type.node[Slot::target]) {
            return {};
        }
        if (const Node argument = declared_type_of(type.routine[Slot::arguments], type.node.symbol())) {
            // In a call it stands for the type of the actual argument.
            if (viewer != model::no_class) {
                return {};
            }
            type.node = argument;
            continue;
        }
        const model::Feature* anchor = program.feature_named(type.cls, type.node.symbol());
        anchor =
            anchor != nullptr && viewer != model::no_class ? program.feature_by_seed(viewer, anchor->seed()) : anchor;
        if (anchor == nullptr) {
            return {};
        }
        const Node routine = program.syntax(*anchor->declaration).root();
        viewer = viewer != model::no_class ? viewer : type.cls;
        type = {.cls = anchor->declaring_class(), .node = routine[Slot::type], .routine = routine};
    }
    return type;
}

const syntax::FormalGeneric* formal_named(const Program& program, const WrittenType& type) {
    const std::vector<syntax::FormalGeneric>& formals = program.syntax(type.cls).header.generics;
    const auto found = std::ranges::find(formals, type.node.symbol(),
                                         [](const syntax::FormalGeneric& formal) { return formal.name.symbol; });
    return type.node.is(Kind::class_type) && found != formals.end() ? &*found : nullptr;
}

Attachment as_written(const Program& program, const WrittenType& type) {
    if (!type.node || !program.options(type.cls).void_safe) {
        return Attachment::unknown;
    }
    if (type.node.has(Flag::detachable) || type.node.has(Flag::attached)) {
        return type.node.has(Flag::attached) ? Attachment::attached : Attachment::detachable;
    }
    if (const syntax::FormalGeneric* formal = formal_named(program, type)) {
        return formal->is_expanded || !formal->creators.empty() ? Attachment::unknown : Attachment::formal;
    }
    return Attachment::attached;
}

/// As in `inherit LIST [detachable G]`, where a formal generic of the parent does not follow that of the heir.
bool marks_a_parent(const Program& program, model::ClassId cls) {
    return std::ranges::any_of(program.syntax(cls).header.parents, [](const syntax::Parent& parent) {
        return any_node(parent.type, [](Node node) { return node.has(Flag::detachable) || node.has(Flag::attached); });
    });
}

/// Once set it is never void again, and the compilers follow that much as they do for a local.
bool is_stable(const Program& program, const model::Feature& query) {
    return std::ranges::any_of(
        frames::note_entries(program.syntax(*query.declaration).root(), "option"), [](Node entry) {
            const Node values = entry[Slot::values];
            return std::any_of(values.begin(), values.end(),
                               [](Node value) { return frames::word_of(value).text() == "stable"; });
        });
}

} // namespace

Attachment attachment_of(const Program& program, WrittenType type) {
    const WrittenType plain = past_anchors(program, type, model::no_class);
    const Attachment attachment = as_written(program, plain);
    return attachment == Attachment::formal && plain.cls != type.cls ? Attachment::unknown : attachment;
}

WrittenType DeclaredTypes::written_type(const model::Variable& variable) const {
    const Node routine = variable.owner;
    Node type = variable.kind == model::VariableKind::result ? routine[Slot::type] : Node();
    if (variable.kind == model::VariableKind::argument || variable.kind == model::VariableKind::local) {
        type = declared_type_of(routine[variable.kind == model::VariableKind::local ? Slot::locals : Slot::arguments],
                                variable.name);
    }
    return {.cls = resolution_.owner(), .node = type, .routine = routine};
}

Attachment DeclaredTypes::of_variable(const model::Variable& variable) const {
    if (model::is_expanded(program_, variable.type) || !variable.type.is_known()) {
        return Attachment::unknown;
    }
    return attachment_of(program_, written_type(variable));
}

/// Only that of a variable or of a query of `Current`.
WrittenType DeclaredTypes::written_target(Node node, const model::Call& call) const {
    const Node target = node.is(Kind::binary) ? node[Slot::left] : node[Slot::target];
    if (call.binding == model::Binding::creation && node[Slot::type]) {
        return {.cls = resolution_.owner(), .node = node[Slot::type]};
    }
    if (const model::Variable* variable = target.is(Kind::call) ? nullptr : resolution_.variable(target)) {
        return past_anchors(program_, written_type(*variable), model::no_class);
    }
    const model::Call* query = target.is(Kind::name) ? resolution_.call(target) : nullptr;
    if (query == nullptr) {
        return {};
    }
    const Node routine = program_.syntax(*query->feature->declaration).root();
    return past_anchors(program_,
                        {.cls = query->feature->declaring_class(), .node = routine[Slot::type], .routine = routine},
                        resolution_.owner());
}

Attachment DeclaredTypes::in_call(Node node, const model::Call& call, Node type) const {
    const model::Declaration& declaration = *call.feature->declaration;
    const WrittenType plain =
        past_anchors(program_, {.cls = declaration.owner, .node = type, .routine = program_.syntax(declaration).root()},
                     call.in_class);
    const Attachment attachment = as_written(program_, plain);
    const bool on_current = call.binding == model::Binding::unqualified || call.binding == model::Binding::precursor;
    if (attachment != Attachment::formal || (on_current && plain.cls == resolution_.owner())) {
        return attachment;
    }
    const WrittenType target = on_current ? WrittenType() : written_target(node, call);
    const model::ClassId cls =
        target.node.is(Kind::class_type) ? program_.find_class(target.node.symbol(), target.cls) : model::no_class;
    if (cls != call.in_class) {
        return Attachment::unknown;
    }
    const model::Type generic = model::current_type(program_, cls);
    const model::Type formal =
        model::seen_from(program_, model::declared_type(program_, plain.cls, plain.node), generic);
    if (!formal.is(model::TypeKind::formal) || target.node[Slot::generics].size() != generic.generics().size() ||
        program_.conforms(cls, program_.kernel(model::Kernel::routine)) ||
        std::ranges::any_of(program_.ancestors(cls),
                            [&](model::ClassId heir) { return marks_a_parent(program_, heir); })) {
        return Attachment::unknown;
    }
    const Attachment actual = attachment_of(
        program_,
        {.cls = target.cls, .node = target.node[Slot::generics].child(formal.position()), .routine = target.routine});
    return actual == Attachment::formal && target.cls != resolution_.owner() ? Attachment::unknown : actual;
}

Attachment DeclaredTypes::of_result(Node node, const model::Call& call) const {
    const model::Type type = model::result_type(program_, *call.feature, call.target);
    if (model::is_expanded(program_, type) || !type.is_known()) {
        return Attachment::unknown;
    }
    const Attachment attachment = in_call(node, call, program_.syntax(*call.feature->declaration).root()[Slot::type]);
    return attachment == Attachment::detachable && is_stable(program_, *call.feature) ? Attachment::unknown
                                                                                      : attachment;
}

Attachment DeclaredTypes::of_argument(Node node, const model::Call& call, std::size_t position) const {
    return in_call(node, call, type_of_argument(program_.syntax(*call.feature->declaration).root(), position));
}

bool never_returns(const Program& program, const model::Feature& routine) {
    const auto ensures_false = [&](const model::Declaration* declaration) {
        const Node clauses = program.syntax(*declaration).root()[Slot::postcondition];
        return std::any_of(clauses.begin(), clauses.end(), [](Node clause) {
            const Node value = without_parentheses(clause[Slot::value]);
            return value.is(Kind::boolean) && value.symbol().text() == "false";
        });
    };
    return ensures_false(routine.declaration) ||
           std::ranges::any_of(model::earlier_declarations(routine), ensures_false);
}

} // namespace lens::checks
