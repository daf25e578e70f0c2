#include "checks/contracts/distinctness_fixes.h"

#include "checks/contracts/precondition.h"
#include "checks/core/routine_edit.h"
#include "checks/core/voidness.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"
#include "text/layout.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using model::Declaration;
using model::Program;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Writes the condition in the terms of one declaration.
class Wording {
public:
    /// `implementation` is the routine whose body tells which arguments may be void.
    Wording(const Program& program, const Entities& here, const Entities& implementation)
        : program_(program), here_(here), implementation_(implementation) {}

    /// Two voids are equal and a void has no attributes, so a caller who may pass one is let through.
    [[nodiscard]] std::string condition(const Pair& pair) const {
        std::vector<std::string> attached;
        const auto needs = [&](const Path& entity) {
            std::string test = here_.spelling(entity) + " /= Void";
            if (std::ranges::find(attached, test) == attached.end()) {
                attached.push_back(std::move(test));
            }
        };
        for (const Path* entity : {&pair.first, &pair.second}) {
            if (const Path root{.root = entity->root}; !entity->steps.empty() && may_be_void(root)) {
                needs(root);
            }
        }
        if (may_be_void(pair.first) && may_be_void(pair.second)) {
            needs(pair.first);
        }
        const std::string apart = fmt::format("{} /= {}", here_.spelling(pair.first), here_.spelling(pair.second));
        return attached.empty() ? apart : fmt::format("{} implies {}", fmt::join(attached, " and then "), apart);
    }

    [[nodiscard]] std::string tag(const Pair& pair) const {
        std::string stem = fmt::format("{}_not_{}", here_.spelling(pair.first), here_.spelling(pair.second));
        absl::AsciiStrToLower(&stem);
        std::ranges::replace(stem, '.', '_');
        const auto is_taken = [&](const std::string& tag) {
            return any_node(program_.syntax(*here_.routine().declaration).root(),
                            [&](Node node) { return node.is(Kind::assertion) && node.symbol().text() == tag; });
        };
        std::string tag = stem;
        for (int number = 2; is_taken(tag); ++number) {
            tag = fmt::format("{}_{}", stem, number);
        }
        return tag;
    }

private:
    [[nodiscard]] bool may_be_void(const Path& entity) const {
        if (const model::Feature* query = here_.query(entity)) {
            return is_detachable(program_, *query);
        }
        if (entity.root == ir::current) {
            return false;
        }
        const auto position = std::size_t(entity.root) - 1;
        const Declaration& declared = *here_.routine().declaration;
        const Declaration& implemented = *implementation_.routine().declaration;
        return is_detachable(program_, declared, position) ||
               is_tested_for_void(program_.syntax(implemented).root()[Slot::body],
                                  implemented.signature.arguments[position].name);
    }

    const Program& program_;
    const Entities& here_;
    const Entities& implementation_;
};

bool is_available_to(const Program& program, const model::Feature& query, const model::Clients& clients) {
    return query.clients->everyone ||
           (!clients.everyone && std::ranges::all_of(clients.classes, [&](model::ClassId client) {
               return program.is_exported(query, client);
           }));
}

/// Whether the text of the class may read the entity.
bool can_read(const Program& program, const Entities& entities, const Path& entity) {
    const model::Feature* query = entities.query(entity);
    return entities.has(entity) &&
           (query == nullptr || entity.root == ir::current || program.is_exported(*query, entities.cls()));
}

/// Whether all who may call the routine, or create an object with it, can test the entity.
bool callers_can_read(const Program& program, const Entities& entities, const Path& entity) {
    const model::Feature* query = entities.query(entity);
    if (query == nullptr || !can_read(program, entities, entity)) {
        return query == nullptr && entities.has(entity);
    }
    return program.is_creation_procedure(entities.cls(), entities.routine())
               ? query->clients->everyone && entity.root != ir::current
               : is_available_to(program, *query, *entities.routine().clients);
}

/// Compilers reject `a /= b` unless the type of one conforms to that of the other.
bool can_compare(const Program& program, const Entities& entities, const Pair& pair) {
    const model::Type a = entities.type(pair.first);
    const model::Type b = entities.type(pair.second);
    return conforms(program, a, b) || conforms(program, b, a);
}

/// Moves each line one level in, but for those within a string.
void indent(std::string_view source, const syntax::FeatureSyntax& feature, text::Range lines, const std::string& unit,
            std::string& indented) {
    const Node body = feature.root()[Slot::body];
    for (text::Offset at = lines.start; at < lines.end; ++at) {
        const bool starts_line = at == lines.start || source[at - 1] == '\n' || source[at - 1] == '\r';
        const auto is_string_around = [&](Node node) {
            return node.is(Kind::string) && feature.range_of(node).start < at && at < feature.range_of(node).end;
        };
        if (starts_line && source[at] != '\n' && source[at] != '\r' && !any_node(body, is_string_around)) {
            indented += unit;
        }
        indented += source[at];
    }
}

text::Edit wrapped(const syntax::ClassSyntax& cls, const syntax::FeatureSyntax& feature, const std::string& condition) {
    const RoutineEditor editor(cls, feature);
    const Node body = feature.root()[Slot::body];
    const text::Range all{.start = feature.range_of(body.child(0)).start, .end = feature.range_of(body).end};
    const text::Range last_line = text::line_around(cls.text, all.end);
    const std::string_view rest = text::slice(cls.text, {.start = all.end, .end = last_line.end});
    const std::size_t more = rest.find_first_not_of(" \t;");
    if (!editor.starts_line(all.start) || (more != std::string_view::npos && !rest.substr(more).starts_with("--"))) {
        return {.range = all, .new_text = fmt::format("if {} then {} end", condition, text::slice(cls.text, all))};
    }
    const text::Range lines{.start = text::line_around(cls.text, all.start).start, .end = last_line.end};
    const std::string_view margin = text::indentation_at(cls.text, all.start);
    std::string guarded = fmt::format("{}if {} then{}", margin, condition, editor.line_end());
    indent(cls.text, feature, lines, editor.unit(), guarded);
    return {.range = lines, .new_text = fmt::format("{}{}{}end", guarded, editor.line_end(), margin)};
}

} // namespace

std::optional<Fix> precondition_fix(const Program& program, const Entities& entities, const Pair& pair) {
    Fix fix{.adds_items = true};
    for (const Declaration* declaration : requiring_declarations(program, entities.routine())) {
        const model::Feature* there = program.feature_of(*declaration);
        // A precondition in ANY would bind every class there is.
        if (there == nullptr || !is_editable(program, *declaration) || there->arity() != entities.routine().arity() ||
            declaration->owner == program.kernel(model::Kernel::any)) {
            return std::nullopt;
        }
        const Entities here(program, declaration->owner, *there);
        if (!callers_can_read(program, here, pair.first) || !callers_can_read(program, here, pair.second) ||
            !can_compare(program, here, pair)) {
            return std::nullopt;
        }
        const Wording wording(program, here, entities);
        const std::string clause = fmt::format("{}: {}", wording.tag(pair), wording.condition(pair));
        const RoutineEditor editor(program.syntax(declaration->owner), program.syntax(*declaration));
        const FileEdit edit{.file = program.file(declaration->owner).path,
                            .edit = editor.add_preconditions(std::span(&clause, 1), Declared::first)};
        if (std::ranges::find(fix.edits, edit) == fix.edits.end()) {
            fix.edits.push_back(edit);
        }
        fix.adds_items = fix.adds_items && program.syntax(*declaration).root()[Slot::precondition].size() > 0;
        fix.title = fmt::format("Require `{}`", wording.condition(pair));
        if (declaration->owner != entities.cls()) {
            fix.title += " in " + full_name(program, *declaration);
        }
    }
    return fix.edits.empty() ? std::nullopt : std::optional(std::move(fix));
}

std::optional<Fix> guard_fix(const Program& program, const Entities& entities, std::span<const Pair> pairs) {
    const model::Feature& routine = entities.routine();
    const Declaration& declaration = *routine.declaration;
    const syntax::FeatureSyntax& feature = program.syntax(declaration);
    const Node body = feature.root()[Slot::body];
    const auto can_test = [&](const Pair& pair) {
        return can_read(program, entities, pair.first) && can_read(program, entities, pair.second) &&
               can_compare(program, entities, pair);
    };
    if (!body.is(Kind::do_body) || body.size() == 0 || routine.is_query() || !is_editable(program, declaration) ||
        program.is_creation_procedure(entities.cls(), routine) || !std::ranges::all_of(pairs, can_test)) {
        return std::nullopt;
    }
    std::vector<std::string> conjuncts;
    for (const Pair& pair : pairs) {
        const std::string one = Wording(program, entities, entities).condition(pair);
        conjuncts.push_back(pairs.size() > 1 && one.find(" implies ") != std::string::npos ? "(" + one + ")" : one);
    }
    const std::string condition = fmt::format("{}", fmt::join(conjuncts, " and "));
    return Fix{.title = fmt::format("Guard the body with `if {} then`", condition),
               .edits = {{.file = program.file(declaration.owner).path,
                          .edit = wrapped(program.syntax(declaration.owner), feature, condition)}}};
}

} // namespace lens::checks
