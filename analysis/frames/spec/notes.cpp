#include "frames/spec/notes.h"

#include "base/memo.h"
#include "frames/spec/chain.h"

#include <algorithm>
#include <array>

namespace lens::frames {
namespace {

using model::ClassId;
using model::Feature;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

bool says(Node entry, std::string_view word) {
    return std::ranges::any_of(entry[Slot::values], [&](Node value) { return word_of(value).text() == word; });
}

void collect_modify_calls(Node expression, std::vector<Node>& calls) {
    const syntax::Operator op = expression.op();
    if (op == syntax::Operator::conjunction || op == syntax::Operator::and_then || op == syntax::Operator::implies) {
        collect_modify_calls(expression[Slot::left], calls);
        collect_modify_calls(expression[Slot::right], calls);
    } else if (expression.is(Kind::call) && !expression[Slot::target]) {
        const std::string_view name = expression.symbol().text();
        if (name == "modify" || name == "modify_model" || name == "modify_field") {
            calls.push_back(expression);
        }
    }
}

bool is_autoproof_note(Node entry) {
    constexpr std::array<std::string_view, 4> tags = {"explicit", "manual_inv", "false_guards", "replaces"};
    constexpr std::array<std::string_view, 5> statuses = {"ghost", "lemma", "creator", "functional", "nonvariant"};
    const std::string_view tag = entry.symbol().text();
    return std::ranges::find(tags, tag) != tags.end() ||
           (tag == "status" && std::ranges::any_of(statuses, [&](std::string_view word) { return says(entry, word); }));
}

ClassNotes notes_of_features(const model::Program& program, ClassId cls) {
    const Unrecorded unrecorded;
    ClassNotes notes;
    for (const model::Declaration& declaration : program.declarations(cls)) {
        const std::optional<Dialect> dialect = own_dialect(program, declaration);
        notes.dialect = notes.dialect ? notes.dialect : dialect;
        notes.autoproof = notes.autoproof || dialect == Dialect::autoproof ||
                          std::ranges::any_of(program.syntax(declaration).root()[Slot::notes], is_autoproof_note);
    }
    return notes;
}

Fingerprint digest_of(const ClassNotes& notes) {
    return key_from(notes.dialect.has_value(), notes.dialect.value_or(Dialect()), notes.autoproof);
}

/// Stands for all that `notes_of` takes from the features that a class writes, which few edits change.
const DependencyKind on_clauses(DependencyKind::Cost::local, [](const Sources& now, const Dependency& read) {
    return digest_of(notes_of_features(*now.get<const model::Program*>(), ClassId{read.unit})) == read.answer;
});

/// What the text of one class says, without its ancestors.
ClassNotes written_notes(const model::Program& program, ClassId cls) {
    ClassNotes notes = notes_of_features(program, cls);
    note({.kind = on_clauses, .unit = static_cast<std::uint32_t>(cls), .answer = digest_of(notes)});
    for (const Node entry : program.syntax(cls).header.notes) {
        notes.autoproof = notes.autoproof || is_autoproof_note(entry);
        if (entry.symbol().text() != "model") {
            continue;
        }
        for (const Node value : entry[Slot::values]) {
            const Feature* query = program.feature_named(cls, word_of(value));
            if (query != nullptr && query->is_query() && !notes.in_model(*query)) {
                notes.model.push_back(query);
            }
        }
    }
    notes.has_model = !notes.model.empty();
    return notes;
}

void add_inherited_model(const model::Program& program, ClassId cls, const ClassNotes& parent, ClassNotes& notes) {
    for (const Feature* query : parent.model) {
        const Feature* here = program.feature_by_seed(cls, query->seed());
        if (here != nullptr && !notes.in_model(*here)) {
            notes.model.push_back(here);
        }
    }
}

/// The parents of `cls` must have theirs already.
const ClassNotes& notes_after_parents(const Inference& inference, ClassId cls) {
    return inference.memo().remembered(key_from(cls), [&] {
        const model::Program& program = inference.program();
        // AutoProof's own ANY has the marks, and says nothing of the classes that inherit them.
        if (cls == model::no_class || cls == program.kernel(model::Kernel::any)) {
            return ClassNotes();
        }
        ClassNotes notes = written_notes(program, cls);
        for (const model::ParentLink& parent : program.parents(cls)) {
            const ClassNotes& inherited = notes_after_parents(inference, parent.id);
            notes.dialect = notes.dialect ? notes.dialect : inherited.dialect;
            notes.autoproof = notes.autoproof || inherited.autoproof;
        }
        if (notes.autoproof || !notes.has_model) {
            for (const model::ParentLink& parent : program.parents(cls)) {
                add_inherited_model(program, cls, notes_after_parents(inference, parent.id), notes);
            }
        }
        notes.has_model = !notes.model.empty();
        return notes;
    });
}

bool replaces(const model::Program& program, const Feature& newer, const Feature& older) {
    std::vector<const model::Declaration*> declarations = model::earlier_declarations(newer);
    declarations.push_back(newer.declaration);
    for (const model::Declaration* declaration : declarations) {
        for (const Node entry : note_entries(program.syntax(*declaration).root(), "replaces")) {
            for (const Node value : entry[Slot::values]) {
                const Feature* named = program.feature_named(declaration->owner, word_of(value));
                if (named != nullptr && is_same_feature(*named, older)) {
                    return true;
                }
            }
        }
    }
    return false;
}

/// Adds to `queries` each model query that `linked` relates to one of them.
template <typename Linked>
void close_over(const ClassNotes& notes, std::vector<const Feature*>& queries, const Linked& linked) {
    for (std::size_t next = 0; next < queries.size(); ++next) {
        for (const Feature* other : notes.model) {
            if (std::ranges::find(queries, other) == queries.end() && linked(*queries[next], *other)) {
                queries.push_back(other);
            }
        }
    }
}

} // namespace

std::vector<Node> note_entries(Node feature, std::string_view tag) {
    std::vector<Node> entries;
    std::ranges::copy_if(feature[Slot::notes], std::back_inserter(entries),
                         [&](Node entry) { return entry.symbol().text() == tag; });
    return entries;
}

Symbol word_of(Node value) {
    if (value.is(Kind::string)) {
        return Symbol::lower(value.value());
    }
    return value.is(Kind::name) ? value.symbol() : Symbol();
}

bool has_status(const model::Program& program, const Feature& feature, std::string_view word) {
    const auto marked = [&](const model::Declaration* declaration) {
        return std::ranges::any_of(note_entries(program.syntax(*declaration).root(), "status"),
                                   [&](Node entry) { return says(entry, word); });
    };
    return marked(feature.declaration) || std::ranges::any_of(model::earlier_declarations(feature), marked);
}

std::vector<Node> modify_calls(const model::Program& program, const model::Declaration& declaration) {
    const Node feature = program.syntax(declaration).root();
    std::vector<Node> calls;
    for (const Slot slot : {Slot::precondition, Slot::postcondition}) {
        for (const Node assertion : feature[slot]) {
            collect_modify_calls(assertion[Slot::value], calls);
        }
    }
    // A class that knows nothing of AutoProof may have a `modify` of its own.
    std::erase_if(calls, [&](Node call) {
        const Feature* own = program.feature_named(declaration.owner, call.symbol());
        return own != nullptr && call.symbol().text() == "modify" &&
               program.feature_named(declaration.owner, Symbol("modify_model")) == nullptr;
    });
    return calls;
}

std::optional<Dialect> own_dialect(const model::Program& program, const model::Declaration& declaration) {
    const Node feature = program.syntax(declaration).root();
    if (!modify_calls(program, declaration).empty()) {
        return Dialect::autoproof;
    }
    if (feature[Slot::only]) {
        return Dialect::only;
    }
    return note_entries(feature, "modify").empty() ? std::nullopt : std::optional(Dialect::note);
}

bool ClassNotes::in_model(const Feature& feature) const {
    return std::ranges::any_of(model, [&](const Feature* query) { return is_same_feature(*query, feature); });
}

const ClassNotes& notes_of(const Inference& inference, ClassId cls) {
    return *inference.memo().remembered(key_from(cls), [&] {
        // From the top down, so that a deep hierarchy is no deep recursion.
        const std::vector<ClassId> ancestors = inference.program().ancestors(cls);
        std::for_each(ancestors.rbegin(), ancestors.rend(), [&](ClassId id) { notes_after_parents(inference, id); });
        return &notes_after_parents(inference, cls);
    });
}

std::vector<const Feature*> replacements_of(const Inference& inference, ClassId cls, const Feature& query) {
    const model::Program& program = inference.program();
    const ClassNotes& notes = notes_of(inference, cls);
    std::vector<const Feature*> queries = {&query};
    close_over(notes, queries, [&](const Feature& a, const Feature& b) { return replaces(program, b, a); });
    close_over(notes, queries, [&](const Feature& a, const Feature& b) { return replaces(program, a, b); });
    return queries;
}

} // namespace lens::frames
