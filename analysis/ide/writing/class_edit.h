// Adding to the text of a class, in the indentation and the line ends that it has. The class must parse.
#pragma once

#include "syntax/tree/class_syntax.h"
#include "text/edit.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lens::ide {

/// For a function whose result must be an object: it compiles, and fails when it is run.
inline constexpr std::string_view unwritten_body = "check implemented: False then end";

struct NewFeature {
    std::string signature;
    std::string comment;
    /// Nothing for an attribute.
    std::optional<std::vector<std::string>> instructions;
    std::vector<std::string> postconditions;
};

/// In a clause of their own, after the last feature. `heading` is what follows `feature`.
text::Edit features_added(const syntax::ClassSyntax& syntax, std::string_view heading,
                          std::span<const NewFeature> features);
text::Edit feature_added_after(const syntax::ClassSyntax& syntax, const syntax::FeatureSyntax& earlier,
                               const NewFeature& feature);
/// Lists `name` under `redefine`. With no `parent` it makes a clause for ANY.
text::Edit redefinition_listed(const syntax::ClassSyntax& syntax, const syntax::Parent* parent, std::string_view name);

} // namespace lens::ide
