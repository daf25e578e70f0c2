// Declarations put into words, the same for hovers, completions, outlines and signature help.
#pragma once

#include "ide/core/occurrence.h"
#include "ide/core/place.h"

#include <string>
#include <vector>

namespace lens::ide {

/// Without comments, and with one space for each run of blanks.
std::string on_one_line(std::string_view text, text::Range range);
/// With "..." in place of what does not fit `width` bytes.
std::string shortened(std::string text, std::size_t width);

/// `first.right` for an expression that is only names and dots, as paths are spelt; else empty.
std::string path_text(syntax::Node expression);
/// As a path if it is one, else the start of its text.
std::string expression_text(const Site& site, syntax::Node expression);

/// `type` is what the type node at `node` comes to where it is used. The author's spelling is kept if it means the
/// same everywhere, and the attachment mark in any case.
std::string type_text(const model::Program& program, model::ClassId author, const syntax::PlacedTree& tree,
                      syntax::Node node, model::Type type);

struct SignatureText {
    std::vector<std::string> arguments; ///< `i: INTEGER`
    std::string result;

    /// What follows the name: ` (i: INTEGER): G`.
    [[nodiscard]] std::string after_name() const;
};

/// With the types of a call on `target`.
SignatureText signature_of(const model::Program& program, const model::Feature& feature, model::Type target);
/// The header comment: its own, or the nearest inherited one where it has none or says `<Precursor>`.
std::string comment_of(const model::Program& program, const model::Feature& feature);
bool is_obsolete(const model::Program& program, const model::Feature& feature);

std::string class_name(const model::Program& program, model::ClassId cls);
/// `deferred class LIST [G]`
std::string heading_of(const model::Program& program, model::ClassId cls);
/// Its `description` note.
std::string description_of(const model::Program& program, model::ClassId cls);

Declaration declaration_of(const model::Program& program, const model::Declaration& declaration);
Declaration declaration_of(const model::Program& program, model::ClassId cls);

} // namespace lens::ide
