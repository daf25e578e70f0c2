// The requests that lead to edits. Every edit is computed from the present text, and names its version.
#include "checks/driver/actions.h"
#include "ide/navigation/across_projects.h"
#include "ide/writing/actions.h"
#include "lsp/handlers/methods.h"
#include "lsp/handlers/surroundings.h"

#include <algorithm>
#include <utility>

namespace lens::lsp {
namespace {

using json::array;
using json::Json;
using json::object;
using json::when;

constexpr std::string_view quick_fix = "quickfix";
constexpr std::string_view rewrite = "refactor.rewrite";

/// Asking for a kind asks for those below it too.
bool is_wanted(const json::Value& only, std::string_view kind) {
    return !only.given() || std::ranges::any_of(only.items(), [&](const json::Value& item) {
        const std::string& wanted = item.string();
        return wanted.empty() || kind == wanted || kind.starts_with(wanted + '.');
    });
}

/// Whole lines count, since editors ask at the caret, which is seldom inside the finding.
text::Range lines_around(const text::LineIndex& lines, text::Range range) {
    return {lines.line_range(lines.line_of(range.start)).start, lines.line_range(lines.line_of(range.end)).end};
}

class Actions {
public:
    explicit Actions(const Query& query) : query_(query), client_(query.converter.client()) {}

    void add(const checks::Fix& fix, std::string_view kind, const Json& diagnostics) {
        if (std::ranges::find(offered_, fix.edits) != offered_.end()) {
            return;
        }
        offered_.push_back(fix.edits);
        Json edit;
        try {
            edit = query_.converter.workspace_edit(fix.edits);
        } catch (const RequestError&) {
            return;
        }
        if (client_.action_literals) {
            list_.add(object({{"title", fix.title},
                              {"kind", kind},
                              {"diagnostics", diagnostics},
                              {"isPreferred", when(client_.preferred_actions && fix.preferred, true)},
                              {"edit", edit}}));
        } else if (client_.applies_edits) {
            const Json arguments =
                array({query_.converter.uri(query_.path), query_.project->revision(), fix.title, edit});
            list_.add(object({{"title", fix.title}, {"command", apply_fix_command}, {"arguments", arguments}}));
        }
    }

    Json finish() && { return std::move(list_).finish(); }

private:
    const Query& query_;
    const Client& client_;
    std::vector<std::vector<checks::FileEdit>> offered_;
    json::Array list_;
};

void apply(const Query& query, std::string_view label, const Json& edit) {
    if (!query.converter.client().applies_edits) {
        throw RequestError(ErrorCode::request_failed, "This editor cannot apply edits for a server.");
    }
    query.connection.ask("workspace/applyEdit", object({{"label", label}, {"edit", edit}}));
}

void insert_frame(const Query& query, const json::Value& position) {
    const workspace::Project& project = *query.project;
    const model::ClassId cls = project.program().class_of_file(query.path);
    const text::Offset offset = query.place_at(position).offset;
    if (cls == model::no_class) {
        return;
    }
    if (const auto fix =
            checks::insert_frame(project.inference(), cls, offset, State::options_for(project, query.path))) {
        apply(query, "Insert the inferred frame", query.converter.workspace_edit(fix->edits));
    }
}

void apply_fix(const Query& query, const std::vector<json::Value>& arguments) {
    if (arguments.size() != 4 || !arguments[3].is_object()) {
        query.params["arguments"].expected("the arguments that came with the command");
    }
    if (!std::cmp_equal(arguments[1].integer(), query.project->revision())) {
        throw RequestError(ErrorCode::content_modified, "The text has changed since the fix was offered.");
    }
    apply(query, arguments[2].string(), arguments[3].to_json());
}

template <typename Answer> const Answer& granted(const std::variant<Answer, ide::Refusal>& answer) {
    if (const auto* refusal = std::get_if<ide::Refusal>(&answer)) {
        throw RequestError(ErrorCode::request_failed, refusal->message);
    }
    return std::get<Answer>(answer);
}

} // namespace

Json code_actions(const Query& query) {
    const State& state = query.converter.state();
    const workspace::Project& project = *query.project;
    const json::Value only = query.params["context"]["only"];
    const text::Range range = query.range();
    Actions actions(query);
    if (is_wanted(only, quick_fix)) {
        const text::Range lines = lines_around(query.converter.file(query.path).lines(), range);
        const std::shared_ptr<const checks::Outcome> outcome = state.check(project, query.path);
        for (const checks::Finding& finding : outcome->findings) {
            if (finding.file == query.path && finding.range.start <= lines.end && lines.start <= finding.range.end) {
                for (const checks::Fix& fix : finding.fixes) {
                    actions.add(fix, quick_fix, array({query.converter.diagnostic(finding)}));
                }
            }
        }
    }
    const ide::WritingActions writing = ide::writing_actions_at(project, {query.path, range.start});
    for (const auto& [kind, fixes] : {std::pair(quick_fix, &writing.fixes), {rewrite, &writing.rewrites}}) {
        for (const checks::Fix& fix : is_wanted(only, kind) ? std::span(*fixes) : std::span<const checks::Fix>()) {
            actions.add(fix, kind, {});
        }
    }
    const model::ClassId cls = project.program().class_of_file(query.path);
    if (is_wanted(only, rewrite) && cls != model::no_class) {
        const checks::Options options = State::options_for(project, query.path);
        for (const checks::Fix& fix : checks::actions_at(project.inference(), cls, range.start, options)) {
            actions.add(fix, rewrite, {});
        }
    }
    return std::move(actions).finish();
}

Json execute_command(const Query& query) {
    const std::vector<json::Value> arguments = query.params["arguments"].items();
    if (query.params["command"].string() == insert_frame_command) {
        insert_frame(query, arguments.at(1));
    } else {
        apply_fix(query, arguments);
    }
    return nullptr;
}

Json prepare_rename(const Query& query) {
    const auto answer = ide::prepare_rename(*query.project, query.place(), query.converter.state().workspace.roots());
    const ide::RenameTarget& target = granted(answer);
    return object({{"range", query.converter.range(query.path, target.range)}, {"placeholder", target.name}});
}

Json rename(const Query& query) {
    Search search(query, "Renaming");
    const auto answer = ide::rename(search.surroundings(), query.place(), query.params["newName"].string());
    const ide::Renaming& renaming = granted(answer);
    std::vector<checks::FileEdit> edits;
    for (const ide::FileEdits& file : renaming.files) {
        for (const text::Edit& edit : file.edits) {
            edits.push_back({file.path, edit});
        }
    }
    return query.converter.workspace_edit(edits, {renaming.moved_from, renaming.moved_to});
}

} // namespace lens::lsp
