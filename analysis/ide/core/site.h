// One feature or invariant of a class with its names resolved: where most questions start.
#pragma once

#include "ide/core/place.h"
#include "model/classes/program.h"
#include "model/resolve/resolution.h"

#include <optional>
#include <span>

namespace lens::ide {

struct Site {
    model::ClassId cls = model::no_class;
    const syntax::ClassSyntax* syntax = nullptr;
    const syntax::PlacedTree* tree = nullptr;
    /// One for each name of the feature; none for the invariant.
    std::span<const model::Declaration> declarations;
    model::Resolution resolution;

    /// The nodes down to the innermost one that touches an offset of the file.
    [[nodiscard]] std::vector<syntax::Node> nodes_at(text::Offset offset) const;
    [[nodiscard]] text::Range range_of(syntax::Node node) const { return tree->range_of(node); }
};

Site site_of(const model::Program& program, model::ClassId cls, const syntax::FeatureSyntax& feature);
Site invariant_site(const model::Program& program, model::ClassId cls);
/// Nothing in the header of the class and between its features.
std::optional<Site> site_at(const model::Program& program, model::ClassId cls, text::Offset offset);

/// Of its name.
Location location_of(const model::Program& program, const model::Declaration& declaration);
Location location_of(const model::Program& program, model::ClassId cls);

} // namespace lens::ide
