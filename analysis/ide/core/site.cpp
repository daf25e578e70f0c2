#include "ide/core/site.h"

namespace lens::ide {

std::vector<syntax::Node> Site::nodes_at(text::Offset offset) const {
    if (!tree->range.touches(offset)) {
        return {};
    }
    return syntax::path_to(tree->root(), offset - tree->range.start);
}

Site site_of(const model::Program& program, model::ClassId cls, const syntax::FeatureSyntax& feature) {
    const auto declarations = declarations_of(program, cls, feature);
    return {.cls = cls,
            .syntax = &program.syntax(cls),
            .tree = &feature,
            .declarations = declarations,
            .resolution = declarations.empty() ? model::Resolution() : model::resolve(program, declarations.front())};
}

Site invariant_site(const model::Program& program, model::ClassId cls) {
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    return {.cls = cls,
            .syntax = &syntax,
            .tree = &syntax.invariant,
            .declarations = {},
            .resolution = model::resolve_invariant(program, cls)};
}

std::optional<Site> site_at(const model::Program& program, model::ClassId cls, text::Offset offset) {
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    if (const syntax::FeatureSyntax* feature = syntax.feature_at(offset)) {
        return site_of(program, cls, *feature);
    }
    if (syntax.invariant.tree && syntax.invariant.range.touches(offset)) {
        return invariant_site(program, cls);
    }
    return std::nullopt;
}

Location location_of(const model::Program& program, const model::Declaration& declaration) {
    const syntax::Node whole = program.name_node(declaration);
    const syntax::Node name = whole[syntax::Slot::name];
    return {.path = program.file(declaration.owner).path,
            .range = program.syntax(declaration).range_of(name ? name : whole)};
}

Location location_of(const model::Program& program, model::ClassId cls) {
    return {.path = program.file(cls).path, .range = program.syntax(cls).header.name.range};
}

} // namespace lens::ide
