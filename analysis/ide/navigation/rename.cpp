#include "ide/navigation/rename.h"

#include "ide/core/describe.h"
#include "ide/core/search.h"
#include "ide/navigation/ecf_roots.h"
#include "project/path.h"
#include "syntax/lex/comments.h"
#include "syntax/lex/lexer.h"
#include "workspace/project.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include <algorithm>
#include <map>

namespace lens::ide {
namespace {

using Outcome = std::variant<Renaming, Refusal>;

std::string in_backticks(std::string_view name) {
    return "`" + std::string(name) + "`";
}

using Roots = std::span<const std::string>;

bool is_read_only(const model::Program& program, model::ClassId cls, Roots roots) {
    const project::ClassFile& file = program.file(cls);
    // In a folder, read-only marks the files that belong to another project.
    if (!program.is_library(cls) && !program.universe().ecf.empty()) {
        return file.read_only;
    }
    return file.read_only && (program.is_embedded(cls) || std::ranges::none_of(roots, [&](const std::string& root) {
                                  return project::is_within(file.path, root);
                              }));
}

Refusal in_library(const model::Program& program, Symbol name, model::ClassId cls) {
    return {absl::StrCat("Renaming ", in_backticks(name.text()), " would change ", class_name(program, cls),
                         ", which is read-only or in a library outside the workspace.")};
}

/// Whether `heir` has the feature `name` of its parent under that same name.
bool keeps_name(const model::Program& program, model::ClassId heir, model::ClassId parent, Symbol name) {
    if (program.feature_named(parent, name) == nullptr) {
        return false;
    }
    bool listed = false;
    for (const syntax::Parent& clause : program.syntax(heir).header.parents) {
        if (program.find_class(clause.type.symbol(), heir) == parent) {
            listed = true;
            const auto found = std::ranges::find(clause.renames, name,
                                                 [](const syntax::Rename& each) { return each.old_name.symbol; });
            if (found == clause.renames.end() || found->new_name.symbol() == name) {
                return true;
            }
        }
    }
    return !listed;
}

enum class Direction : std::uint8_t { up, both };

/// The classes that must agree on the name of a feature: all that it reaches from `cls`, up and down, without being
/// renamed. This takes in the other side of a join. With `Direction::up`, only the ancestors among them.
std::vector<model::ClassId> classes_sharing(const model::Program& program, model::ClassId cls, Symbol name,
                                            Direction direction) {
    std::vector<model::ClassId> found{cls};
    absl::flat_hash_set<model::ClassId> seen{cls};
    for (std::size_t i = 0; i < found.size(); ++i) {
        const model::ClassId next = found[i];
        for (const model::ParentLink parent : program.parents(next)) {
            if (keeps_name(program, next, parent.id, name) && seen.insert(parent.id).second) {
                found.push_back(parent.id);
            }
        }
        for (const model::ClassId heir : program.heirs(direction == Direction::both ? next : model::no_class)) {
            if (keeps_name(program, heir, next, name) && seen.insert(heir).second) {
                found.push_back(heir);
            }
        }
    }
    return found;
}

std::variant<PointedName, Refusal> renamable_at(const model::Program& program, const Place& place, Roots roots) {
    std::optional<PointedName> subject = pointed_name_at(program, place);
    if (!subject || !syntax::is_identifier(subject->name.text())) {
        return Refusal{"There is no name here that can be renamed."};
    }
    const Entity& entity = subject->entity;
    if (entity.kind == NameKind::tuple_label) {
        return Refusal{"A tuple label cannot be renamed, since every tuple type declares its own."};
    }
    std::vector<model::ClassId> authors{entity.cls};
    if (entity.feature != nullptr) {
        if (entity.feature->name != subject->name) {
            return Refusal{in_backticks(subject->name.text()) + " is a name that a generic constraint gives."};
        }
        authors = classes_sharing(program, entity.cls, subject->name, Direction::up);
    }
    for (const model::ClassId cls : authors) {
        if (is_read_only(program, cls, roots)) {
            return in_library(program, subject->name, cls);
        }
    }
    if (entity.kind == NameKind::class_name && program.name(entity.cls) != subject->name) {
        return Refusal{in_backticks(subject->name.text()) + " is a name that the ECF gives to " +
                       class_name(program, entity.cls) + "."};
    }
    return std::move(*subject);
}

/// Whether an argument or a local of some feature of the class has this name.
bool declares_variable(const model::Program& program, model::ClassId cls, Symbol name) {
    const std::string word(name.text());
    const auto wanted = [name](const Occurrence& occurrence) {
        return occurrence.name == name &&
               (occurrence.entity.kind == NameKind::argument || occurrence.entity.kind == NameKind::local);
    };
    return !search_class(program, cls, WordFilter({&word, 1}), wanted).empty();
}

class Renamer {
public:
    Renamer(const Project& project, const PointedName& subject, std::string new_text, unsigned jobs, Roots roots)
        : project_(project), program_(project.program()), subject_(subject), old_text_(subject.name.text()),
          new_text_(std::move(new_text)), filter_({&old_text_, 1}), jobs_(jobs), roots_(roots) {}

    Outcome run() {
        std::optional<Refusal> refusal;
        if (subject_.entity.feature != nullptr) {
            refusal = rename_feature();
        } else if (subject_.entity.kind == NameKind::class_name) {
            refusal = rename_class();
        } else {
            refusal = subject_.entity.kind == NameKind::formal_generic ? rename_formal() : rename_variable();
        }
        if (refusal) {
            return *refusal;
        }
        for (auto& [path, edits] : edits_) {
            std::ranges::sort(edits, {}, &text::Edit::range);
            edits.erase(std::ranges::unique(edits).begin(), edits.end());
            result_.files.push_back({.path = path, .edits = std::move(edits)});
        }
        return std::move(result_);
    }

private:
    void replace(model::ClassId cls, text::Range range) {
        edits_[program_.file(cls).path].push_back({.range = range, .new_text = new_text_});
    }

    [[nodiscard]] Refusal clash(const std::string& with) const {
        return {in_backticks(new_text_) + " is already the name of " + with + "."};
    }

    /// Text that does not parse may use the name where it cannot be seen.
    [[nodiscard]] std::optional<Refusal> refuse_broken(model::ClassId cls) const {
        const syntax::ClassSyntax& syntax = program_.syntax(cls);
        for (const syntax::SyntaxError& error : syntax.errors) {
            const syntax::FeatureSyntax* feature = syntax.feature_at(error.range.start);
            const bool confined = feature != nullptr && feature->range.contains(error.range);
            if (!confined || filter_.passes(text::slice(syntax.text, feature->range))) {
                return Refusal{program_.file(cls).path + " has a syntax error that may hide a use of " +
                               in_backticks(old_text_) + "."};
            }
        }
        return std::nullopt;
    }

    std::optional<Refusal> replace_everywhere(const Wanted& wanted) {
        for (const model::ClassId cls : program_.classes()) {
            if (!is_read_only(program_, cls, roots_) && mentions(project_, cls, filter_)) {
                if (auto refusal = refuse_broken(cls)) {
                    return refusal;
                }
            }
        }
        for (const Hit& hit : search_project(project_, filter_, wanted, jobs_)) {
            if (is_read_only(program_, hit.in_class, roots_)) {
                return in_library(program_, subject_.name, hit.in_class);
            }
            replace(hit.in_class, hit.range);
            const model::Feature* feature = hit.entity.feature;
            if (hit.role == Role::new_name ||
                (hit.role == Role::declaration && (feature == nullptr || feature->precursors.empty()))) {
                result_.origins.push_back({.path = program_.file(hit.in_class).path, .offset = hit.range.start});
            }
        }
        return std::nullopt;
    }

    /// Replaces `part` of each root of the project's ECF whose class is among `classes`.
    void replace_in_roots(std::span<const model::ClassId> classes, text::Range EcfRoot::* part) {
        const std::string& path = program_.universe().ecf;
        if (path.empty()) {
            return;
        }
        const auto file = project_.file(path);
        for (const EcfRoot& root : roots_in(file->text())) {
            const model::ClassId cls = program_.find_class(Symbol::upper(text::slice(file->text(), root.class_name)));
            if (syntax::equals_word(text::slice(file->text(), root.*part), old_text_) &&
                std::ranges::find(classes, cls) != classes.end()) {
                edits_[path].push_back({.range = root.*part, .new_text = new_text_});
            }
        }
    }

    /// Comments quote names as in `name' and `name`.
    void replace_in_comments(model::ClassId cls, text::Range range) {
        const std::string_view text = program_.syntax(cls).text;
        const auto size = static_cast<text::Offset>(old_text_.size());
        for (const text::Range comment : syntax::comments_in(text, range)) {
            for (text::Offset at = comment.start + 1; at + size < comment.end; ++at) {
                if (text[at - 1] == '`' && syntax::equals_word(text.substr(at, size), old_text_) &&
                    (text[at + size] == '\'' || text[at + size] == '`')) {
                    replace(cls, {.start = at, .end = at + size});
                }
            }
        }
    }

    std::optional<Refusal> rename_feature() {
        const Symbol new_name = Symbol::lower(new_text_);
        const auto classes = classes_sharing(program_, subject_.entity.cls, subject_.name, Direction::both);
        for (const model::ClassId cls : classes) {
            if (new_name != subject_.name && program_.feature_named(cls, new_name) != nullptr) {
                return clash("a feature of " + class_name(program_, cls));
            }
            if (declares_variable(program_, cls, new_name)) {
                return clash("an argument or a local in " + class_name(program_, cls));
            }
        }
        for (const model::ClassId cls : classes) {
            if (!is_read_only(program_, cls, roots_)) {
                replace_in_comments(cls, declaration_of(program_, cls).range);
            }
        }
        replace_in_roots(classes, &EcfRoot::procedure);
        const absl::flat_hash_set<model::ClassId> sharing(classes.begin(), classes.end());
        return replace_everywhere([&](const Occurrence& other) {
            return other.name == subject_.name && other.entity.feature != nullptr &&
                   other.entity.feature->name == subject_.name && sharing.contains(other.entity.cls);
        });
    }

    std::optional<Refusal> rename_class() {
        const model::ClassId cls = subject_.entity.cls;
        const Symbol new_name = Symbol::upper(new_text_);
        if (new_name != subject_.name &&
            (program_.find_class(new_name, cls) != model::no_class || new_name.text() == "NONE")) {
            return clash("a class");
        }
        auto refusal = replace_everywhere([&](const Occurrence& other) {
            return other.entity.kind == NameKind::class_name && other.entity.cls == cls && other.name == subject_.name;
        });
        for (const auto& [path, edits] : edits_) {
            const model::ClassId user = program_.class_of_file(path);
            if (user != model::no_class && has_formal(user, new_name)) {
                return clash("a formal generic of " + class_name(program_, user));
            }
        }
        const std::string& path = program_.file(cls).path;
        if (new_name != subject_.name && syntax::equals_word(project::name_of(path), old_text_ + ".e")) {
            const std::string moved = project::join(project::parent_of(path), absl::AsciiStrToLower(new_text_) + ".e");
            if (!project_.has(moved)) {
                result_.moved_from = path;
                result_.moved_to = moved;
            }
        }
        replace_in_final_comment(cls);
        replace_in_roots({&cls, 1}, &EcfRoot::class_name);
        return refusal;
    }

    /// `end -- class NAME`
    void replace_in_final_comment(model::ClassId cls) {
        const syntax::ClassSyntax& syntax = program_.syntax(cls);
        const auto size = static_cast<text::Offset>(syntax.text.size());
        for (const text::Range comment : syntax::comments_in(syntax.text, {.start = syntax.end.end, .end = size})) {
            const std::string_view text = std::string_view(syntax.text).substr(0, comment.end);
            for (auto word = syntax::token_after(text, comment.start + 2); word;
                 word = syntax::token_after(text, word.range.end)) {
                if (word.text == old_text_) {
                    replace(cls, word.range);
                }
            }
        }
    }

    [[nodiscard]] bool has_formal(model::ClassId cls, Symbol name) const {
        return std::ranges::any_of(program_.syntax(cls).header.generics,
                                   [name](const syntax::FormalGeneric& formal) { return formal.name.symbol == name; });
    }

    void replace_in_class() {
        const auto wanted = [&](const Occurrence& other) {
            return other.entity.kind == subject_.entity.kind && other.entity.declared == subject_.entity.declared;
        };
        for (const Hit& hit : search_class(program_, subject_.in_class, filter_, wanted)) {
            replace(hit.in_class, hit.range);
        }
    }

    std::optional<Refusal> rename_formal() {
        const Symbol new_name = Symbol::upper(new_text_);
        if (new_name != subject_.name && has_formal(subject_.in_class, new_name)) {
            return clash("a formal generic");
        }
        if (program_.find_class(new_name, subject_.in_class) != model::no_class || new_name.text() == "NONE") {
            return clash("a class");
        }
        replace_in_class();
        return refuse_broken(subject_.in_class);
    }

    std::optional<Refusal> rename_variable() {
        const Site& site = *subject_.site;
        const Symbol new_name = Symbol::lower(new_text_);
        if (program_.feature_named(site.cls, new_name) != nullptr) {
            return clash("a feature of " + class_name(program_, site.cls));
        }
        const auto variables = site.resolution.variables();
        if (new_name != subject_.name &&
            std::ranges::find(variables, new_name, &model::Variable::name) != variables.end()) {
            return clash("an argument or a local here");
        }
        if (site.tree->tree->broken()) {
            return Refusal{"The feature has a syntax error that may hide a use of " + in_backticks(old_text_) + "."};
        }
        if (site.tree->root()[syntax::Slot::body].is(syntax::Kind::external_body) &&
            filter_.passes(site.tree->root()[syntax::Slot::body][syntax::Slot::value].value())) {
            return Refusal{"The external code of the routine uses " + in_backticks(old_text_) + "."};
        }
        if (std::ranges::count(variables, subject_.name, &model::Variable::name) == 1) {
            replace_in_comments(site.cls, site.tree->range);
        }
        replace_in_class();
        return std::nullopt;
    }

    const Project& project_;
    const model::Program& program_;
    const PointedName& subject_;
    std::string old_text_, new_text_;
    WordFilter filter_;
    unsigned jobs_;
    Roots roots_;
    std::map<std::string, std::vector<text::Edit>> edits_;
    Renaming result_;
};

} // namespace

std::variant<RenameTarget, Refusal> prepare_rename(const Project& project, const Place& place, Roots roots) {
    const auto found = renamable_at(project.program(), place, roots);
    if (const auto* refusal = std::get_if<Refusal>(&found)) {
        return *refusal;
    }
    const auto& subject = std::get<PointedName>(found);
    return RenameTarget{.range = subject.range,
                        .name =
                            std::string(text::slice(project.program().syntax(subject.in_class).text, subject.range))};
}

Outcome rename(const Project& project, const Place& place, std::string_view new_name, unsigned jobs, Roots roots) {
    const auto found = renamable_at(project.program(), place, roots);
    if (const auto* refusal = std::get_if<Refusal>(&found)) {
        return *refusal;
    }
    if (!syntax::is_identifier(new_name)) {
        return Refusal{in_backticks(new_name) +
                       " is no Eiffel name: a name is a letter, then letters, digits and `_`."};
    }
    if (syntax::is_keyword(new_name)) {
        return Refusal{in_backticks(new_name) + " is a keyword."};
    }
    const auto& subject = std::get<PointedName>(found);
    const bool capitals =
        subject.entity.kind == NameKind::class_name || subject.entity.kind == NameKind::formal_generic;
    const std::string text(new_name);
    return Renamer(project, subject, capitals ? absl::AsciiStrToUpper(text) : text, jobs, roots).run();
}

} // namespace lens::ide
