// What the notes of classes and features say about frames: `model:`, `status:`, `replaces:`.
#pragma once

#include "frames/cache/inference.h"
#include "frames/spec/dialect.h"
#include "model/classes/program.h"
#include "syntax/tree/tree.h"

#include <optional>
#include <string_view>
#include <vector>

namespace lens::frames {

/// The entries with this tag in the notes of a `feature` node.
[[nodiscard]] std::vector<syntax::Node> note_entries(syntax::Node feature, std::string_view tag);
/// A name or a string as a name; empty for anything else.
[[nodiscard]] Symbol word_of(syntax::Node value);
/// Whether some declaration of the feature, own or inherited, has `status: word`.
[[nodiscard]] bool has_status(const model::Program& program, const model::Feature& feature, std::string_view word);

/// The calls to `modify`, `modify_model` and `modify_field` in the contract of a declaration.
[[nodiscard]] std::vector<syntax::Node> modify_calls(const model::Program& program,
                                                     const model::Declaration& declaration);
/// The dialect of the clause that a declaration itself has.
[[nodiscard]] std::optional<Dialect> own_dialect(const model::Program& program, const model::Declaration& declaration);

struct ClassNotes {
    /// That of the first clause in its text, else that of its nearest ancestor with one.
    std::optional<Dialect> dialect;
    /// It or an ancestor has AutoProof's clauses or notes.
    bool autoproof = false;
    bool has_model = false;
    /// Its `model:` list, or its parents' where it has none; under AutoProof, both.
    std::vector<const model::Feature*> model;

    [[nodiscard]] bool in_model(const model::Feature& feature) const;
};

[[nodiscard]] const ClassNotes& notes_of(const Inference& inference, model::ClassId cls);

/// The model queries of `cls` that `replaces:` notes link with `query`, in either direction, and `query` itself.
[[nodiscard]] std::vector<const model::Feature*> replacements_of(const Inference& inference, model::ClassId cls,
                                                                 const model::Feature& query);

} // namespace lens::frames
