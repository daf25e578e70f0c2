#include "checks/validity/declarations.h"

#include "checks/validity/attachment.h"
#include "checks/validity/certainty.h"
#include "model/classes/interface.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Node;
using syntax::Slot;

using model::Declaration;
using model::Feature;
using model::FeatureKind;
using model::Type;

class Redeclaration {
public:
    Redeclaration(Errors& errors, const Declaration& own, const model::Precursor& precursor, Type parent)
        : errors_(errors), program_(errors.program()), own_(own), root_(errors.tree().root()),
          name_(name_in(program_.name_node(own))), inherited_(*precursor.feature), parent_(parent),
          origin_(program_.name(precursor.parent).text()) {}

    void check() {
        const std::string_view name = own_.name.text();
        if (own_.signature.has_result != inherited_.is_query()) {
            errors_.invalid("VDRD", name_,
                            fmt::format("`{}` is a {} in {}, and must stay one.", name,
                                        inherited_.is_query() ? "query" : "command", origin_));
        } else if (own_.signature.arguments.size() != inherited_.arity()) {
            errors_.invalid("VDRD", name_,
                            fmt::format("`{}` takes {} argument{} in {}, and must take as many here.", name,
                                        inherited_.arity(), inherited_.arity() == 1 ? "" : "s", origin_));
        } else if (inherited_.is_attribute() && !program_.is_embedded(inherited_.declaring_class()) &&
                   own_.kind != FeatureKind::attribute && own_.kind != FeatureKind::self_initializing) {
            errors_.invalid("VDRD", name_,
                            fmt::format("`{}` is an attribute in {}, and must stay one.", name, origin_));
        } else {
            check_types();
        }
    }

private:
    void check_types() {
        const Node theirs = program_.syntax(*inherited_.declaration).root();
        for (std::size_t position = 0; position < inherited_.arity(); ++position) {
            check_conformance(type_of_argument(root_, position), own_.signature.arguments[position].type,
                              inherited_.signature->arguments[position].type);
        }
        check_conformance(root_[Slot::type], own_.signature.result, inherited_.signature->result);
        if (root_[Slot::type].has(syntax::Flag::detachable) && program_.options(own_.owner).void_safe &&
            !model::is_expanded(program_, own_.signature.result) &&
            attachment_of(program_,
                          {.cls = inherited_.declaring_class(), .node = theirs[Slot::type], .routine = theirs}) ==
                Attachment::attached) {
            errors_.type_error(
                "VDRD", root_[Slot::type],
                fmt::format("`{}` is never void in {}, so it cannot be detachable here.", own_.name.text(), origin_));
        }
    }

    void check_conformance(Node node, Type own, Type inherited) {
        const Type given = model::seen_from(program_, own, model::current_type(program_, own_.owner));
        const Type wanted = model::seen_from(program_, inherited, parent_);
        if (!model::conforms(program_, given, wanted) && are_surely_apart(program_, given, wanted)) {
            errors_.type_error("VDRD", node,
                               fmt::format("{} does not conform to {}, which `{}` has here in {}.",
                                           errors_.text_of(given), errors_.text_of(wanted), own_.name.text(), origin_));
        }
    }

    Errors& errors_;
    const model::Program& program_;
    const Declaration& own_;
    Node root_, name_;
    const Feature& inherited_;
    Type parent_;
    std::string_view origin_;
};

void check_redeclaration(Errors& errors, const Declaration& declaration, const Feature& feature) {
    const model::Program& program = errors.program();
    const std::vector<model::ParentClause> parents = model::read_parents(program, errors.cls());
    for (const model::Precursor& precursor : feature.precursors) {
        const auto is_it = [&](const model::ParentClause& parent) { return parent.link.id == precursor.parent; };
        // Of a parent that is inherited twice, the precursor does not tell which derivation it comes with. Nor does
        // `like Current` conform to a parent under `inherit {NONE}`. Only closed types count then.
        const auto clause = std::ranges::find_if(parents, is_it);
        const bool is_plain = std::ranges::count_if(parents, is_it) == 1 && clause->link.conforming;
        const Type parent = is_plain ? clause->type : Type();
        Redeclaration(errors, declaration, precursor, parent).check();
    }
    const Node root = errors.tree().root();
    for (const auto& [slot, keyword, word] :
         {std::tuple(Slot::precondition, "require", "else"), {Slot::postcondition, "ensure", "then"}}) {
        if (root[slot] && root[slot].size() > 0 && !root[slot].has(syntax::Flag::combined)) {
            const text::Offset start = root[slot].range().start;
            const text::Range range{start, start + static_cast<text::Offset>(std::string_view(keyword).size())};
            errors.suggest(errors.add(Code::invalid_code, "VDRD", range,
                                      fmt::format("`{}` is redeclared, so this must be `{} {}`.",
                                                  declaration.name.text(), keyword, word)),
                           Symbol(fmt::format("{} {}", keyword, word)));
        }
    }
}

void check_constant(Errors& errors, const model::Resolution& resolution, const Declaration& declaration) {
    const model::Program& program = errors.program();
    const Node value = errors.tree().root()[Slot::value];
    const Type given = resolution.type_of(value);
    const Type wanted = declaration.signature.result;
    if (wanted.is(model::TypeKind::class_type) && !model::conforms(program, given, wanted) &&
        !model::find_conversion(program, given, wanted) && are_surely_apart(program, given, wanted)) {
        errors.type_error("VQMC", value,
                          fmt::format("This constant is of type {}, but `{}` is of type {}.", errors.text_of(given),
                                      declaration.name.text(), errors.text_of(wanted)));
    }
}

void check_assigner(Errors& errors, const Declaration& declaration) {
    const model::Program& program = errors.program();
    const Node node = errors.tree().root()[Slot::assigner];
    const Feature* assigner = program.feature_named(errors.cls(), declaration.assigner);
    const std::size_t wanted = declaration.signature.arguments.size() + 1;
    if (!has_all_features(program, errors.cls(), declaration.assigner)) {
        return;
    }
    if (assigner == nullptr || assigner->is_query()) {
        errors.invalid("VFAC", node,
                       fmt::format("The class has no procedure `{}` to be the assigner.", declaration.assigner.text()));
    } else if (assigner->arity() != wanted) {
        errors.invalid(
            "VFAC", node,
            fmt::format("The assigner must take the value and then the arguments of the query: {} in all.", wanted));
    }
}

} // namespace

void check_declaration(Errors& errors, const model::Resolution& resolution, const Declaration& declaration) {
    const model::Program& program = errors.program();
    const Feature* feature = program.feature_named(errors.cls(), declaration.name);
    const Node name = name_in(program.name_node(declaration));
    if (feature == nullptr) {
        return;
    }
    if (feature->declaration != &declaration) {
        errors.invalid(
            "VMFN", name,
            fmt::format("The class declares `{}` twice. Eiffel has no overloading.", declaration.name.text()));
        return;
    }
    if (declaration.kind == FeatureKind::deferred && !program.is_deferred(errors.cls())) {
        errors.invalid("VCCH", name,
                       fmt::format("`{}` is deferred, so {} must be a `deferred class`.", declaration.name.text(),
                                   program.name(errors.cls()).text()));
    }
    if (declaration.kind == FeatureKind::constant) {
        check_constant(errors, resolution, declaration);
    }
    if (!declaration.assigner.empty()) {
        check_assigner(errors, declaration);
    }
    if (!feature->precursors.empty() && is_sound(program, errors.cls())) {
        check_redeclaration(errors, declaration, *feature);
    }
}

} // namespace lens::checks
