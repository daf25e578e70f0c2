#include "lsp/loop/inputs.h"

#include "lsp/protocol/uri.h"
#include "lsp/rpc/log.h"
#include "lsp/state/converter.h"
#include "project/path.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace lens::lsp {
namespace {

using json::array;
using json::Json;
using json::object;

constexpr std::chrono::milliseconds settings_patience{500};
constexpr int warning_message = 2;

std::vector<json::Value> items_if_any(const json::Value& list) {
    return list.given() ? list.items() : std::vector<json::Value>();
}

void add_root(std::vector<std::string>& roots, const std::string& path) {
    if (is_on_disk(path) && project::is_absolute(path) && std::ranges::find(roots, path) == roots.end()) {
        roots.push_back(path);
    }
}

Json registration(std::string_view method, const Json& options) {
    const Json one = object({{"id", method}, {"method", method}, {"registerOptions", options}});
    return object({{"registrations", array({one})}});
}

/// A folder that is moved or removed may be all that the client tells of, so any name can matter then.
Json watchers() {
    constexpr int created_or_deleted = 5;
    const auto pattern = [](std::string_view glob, const Json& kind = {}) {
        return object({{"globPattern", glob}, {"kind", kind}});
    };
    return object({{"watchers", array({pattern("**/*.{e,E}"), pattern("**/*.{ecf,ECF}"),
                                       pattern("**/.eiffel-lens.json"), pattern("**/*", created_or_deleted)})}});
}

void apply_change(Document& document, const json::Value& change, text::ColumnUnit unit) {
    const json::Value text = change["text"];
    if (change["range"].given()) {
        const text::Range range = range_in(text::LineIndex(document.text), change["range"], unit);
        document.text.replace(range.start, range.size(), text.string());
    } else {
        document.text = text.string();
        document.out_of_sync = false;
    }
}

} // namespace

Inputs::Inputs(State& state, Scheduler& scheduler, Projects& projects, DiagnosticsScheduler& sweep, Reporter& reporter,
               Inbox& inbox, Connection& connection)
    : state_(state), scheduler_(scheduler), projects_(projects), diagnostics_(sweep), reporter_(reporter),
      inbox_(inbox), connection_(connection) {}

void Inputs::initialize(const json::Value& params) {
    Configuration configuration;
    for (const json::Value& folder : items_if_any(params["workspaceFolders"])) {
        add_root(configuration.roots, path_in(folder["uri"]));
    }
    if (configuration.roots.empty() && params["rootUri"].given()) {
        add_root(configuration.roots, path_of_uri(params["rootUri"].string()));
    } else if (configuration.roots.empty() && params["rootPath"].given()) {
        add_root(configuration.roots, project::normal_path(params["rootPath"].string()));
    }
    const json::Value options = params["initializationOptions"];
    configuration.common = (options[section_name].is_object() ? options[section_name] : options).named("eiffel-lens");
    configure(std::move(configuration));
}

bool Inputs::handle(const std::string& method, const json::Value& params) {
    if (method == "textDocument/didChange") {
        change(params);
        return true;
    }
    flush();
    if (method == "initialized") {
        initialized();
    } else if (method == "textDocument/didOpen") {
        open(params);
    } else if (method == "textDocument/didClose") {
        close(params);
    } else if (method == "textDocument/didSave") {
        // The editor's text of a class counts already.
        if (const std::string path = path_in(params["textDocument"]["uri"]); !project::is_class_file(path)) {
            disk_changed(matters(path) ? std::vector{path} : std::vector<std::string>());
        }
    } else if (method == "workspace/didChangeWatchedFiles") {
        files_changed(params);
    } else if (method == "workspace/didChangeWorkspaceFolders") {
        folders_changed(params);
    } else if (method == "workspace/didChangeConfiguration") {
        configuration_changed(params);
    } else {
        return false;
    }
    return true;
}

void Inputs::initialized() {
    if (!state_.configuration.roots.empty()) {
        reporter_.expect_work(Reporter::Show::at_once);
    }
    ask_for_settings();
    if (state_.client.registers_configuration) {
        connection_.ask("client/registerCapability",
                        registration("workspace/didChangeConfiguration", object({{"section", section_name}})));
    }
    if (state_.client.watches_files) {
        connection_.ask("client/registerCapability", registration("workspace/didChangeWatchedFiles", watchers()),
                        [this](const json::Value& result) {
                            client_watches_ = !result.absent();
                            watched_grouping_ = 0;
                        });
    }
}

void Inputs::begin_change() {
    scheduler_.stop();
    last_change_ = Clock::now();
    reporter_.expect_work(Reporter::Show::if_long);
}

void Inputs::open(const json::Value& params) {
    const json::Value item = params["textDocument"];
    const std::string path = path_in(item["uri"]);
    const std::int64_t version = item["version"].integer();
    const json::Value text = item["text"];
    const bool is_eiffel =
        project::is_class_file(path) || (!is_project_file(path) && item["languageId"].to_json() == Json("eiffel"));
    std::string contents = text.string();
    begin_change();
    if (state_.documents.erase(path) > 0) {
        diagnostics_.closed(path);
    }
    Document& document = state_.documents[path];
    document.uri = item["uri"].string();
    document.version = version;
    document.text = std::move(contents);
    document.touched = state_.generation;
    document.is_source = is_eiffel && !is_embedded(path);
    document.pending = document.is_source;
    projects_.regroup();
}

void Inputs::change(const json::Value& params) {
    const std::string path = path_in(params["textDocument"]["uri"]);
    const auto found = state_.documents.find(path);
    if (found == state_.documents.end()) {
        log(Level::warning, fmt::format("A change to {} is ignored, since it is not open.", path));
        return;
    }
    Document& document = found->second;
    if (!document.is_source) {
        return;
    }
    begin_change();
    document.touched = state_.generation;
    document.pending = true;
    others_outdated_ = state_.documents.size() > 1;
    try {
        const json::Value version = params["textDocument"]["version"];
        const std::vector<json::Value> changes = params["contentChanges"].items();
        for (const json::Value& each : changes) {
            apply_change(document, each, state_.client.columns);
        }
        document.version = version.given() ? version.integer() : document.version;
    } catch (const json::ShapeError&) {
        document.out_of_sync = true;
        throw;
    }
}

void Inputs::flush() {
    for (auto& [path, document] : state_.documents) {
        if (std::exchange(document.pending, false)) {
            projects_.absorb(
                state_.workspace.set_text(path, document.text, document.version, workspace::Upkeep::deferred));
        }
    }
}

void Inputs::close(const json::Value& params) {
    const std::string path = path_in(params["textDocument"]["uri"]);
    if (state_.document(path) != nullptr) {
        begin_change();
        state_.documents.erase(path);
        const workspace::Update update = state_.workspace.close(path);
        others_outdated_ = others_outdated_ || !update.changed.empty();
        projects_.absorb(update);
        projects_.regroup();
        diagnostics_.closed(path);
    }
}

bool Inputs::is_baseline(const std::string& path) const {
    return std::ranges::any_of(state_.workspace.projects(),
                               [&](const workspace::Project* project) { return project->settings().baseline == path; });
}

bool Inputs::matters(const std::string& path) const {
    const std::string within(project::relative_to(path, state_.configuration.root_of(path)));
    const auto is_under = [&](std::string_view folder) {
        return ('/' + within + '/').find(folder) != std::string::npos;
    };
    if (!is_on_disk(path) || is_under("/EIFGENs/") || is_under("/.git/")) {
        return false;
    }
    const auto held_classes = [&](const workspace::Project* project) {
        return std::ranges::any_of(project->universe().folders,
                                   [&](const std::string& folder) { return project::is_within(folder, path); });
    };
    return is_project_file(path) || is_baseline(path) || state_.disk.kind(path) == project::EntryKind::folder ||
           std::ranges::any_of(state_.workspace.projects(), held_classes);
}

void Inputs::files_changed(const json::Value& params) {
    std::set<std::string> paths;
    for (const json::Value& event : params["changes"].items()) {
        paths.insert(path_in(event["uri"]));
    }
    std::erase_if(paths, [&](const std::string& path) { return !matters(path); });
    disk_changed({paths.begin(), paths.end()});
}

void Inputs::disk_changed(const std::vector<std::string>& paths) {
    if (paths.empty()) {
        return;
    }
    flush();
    begin_change();
    std::erase_if(state_.settings_problems,
                  [&](const auto& entry) { return state_.disk.kind(entry.first) != project::EntryKind::file; });
    if (std::ranges::any_of(paths, [&](const std::string& path) { return is_baseline(path); })) {
        projects_.absorb(state_.workspace.settings_changed());
    }
    const workspace::Update update = state_.workspace.disk_changed(paths);
    projects_.absorb(update);
    const auto is_known_class = [&](const std::string& path) {
        return projects_.members().contains(path) && state_.disk.kind(path) == project::EntryKind::file;
    };
    if (update.regrouped || !std::ranges::all_of(paths, is_known_class)) {
        projects_.look_again();
    }
    if (!update.changed.empty() || !update.dropped.empty()) {
        refresh();
    }
}

void Inputs::watch_projects() {
    if (std::exchange(watched_grouping_, projects_.grouping()) == projects_.grouping()) {
        return;
    }
    std::set<std::string> paths;
    const auto add = [&](const std::string& path) {
        if (is_on_disk(path) && (!client_watches_ || state_.configuration.root_of(path).empty())) {
            paths.insert(path);
        }
    };
    std::ranges::for_each(state_.configuration.roots, add);
    for (const workspace::Project* project : state_.workspace.projects()) {
        std::ranges::for_each(project->universe().files, add, &project::ClassFile::path);
        std::ranges::for_each(project->universe().ecfs, add);
        std::ranges::for_each(project->universe().folders, add);
        add(project::join(project->key().home, workspace::settings_file_name));
        // It may have any name, so no watcher of the client is sure to see it.
        if (!project->settings().baseline.empty()) {
            paths.insert(project->settings().baseline);
        }
    }
    if (!poller_ && !paths.empty()) {
        poller_.emplace([this](std::vector<std::string> changed) {
            inbox_.post([this, changed = std::move(changed)] { disk_changed(changed); });
        });
    }
    if (poller_) {
        poller_->watch(std::move(paths), std::exchange(watched_at_, DiskSnapshot::Time::clock::now()));
    }
}

void Inputs::folders_changed(const json::Value& params) {
    Configuration next = state_.configuration;
    for (const json::Value& folder : items_if_any(params["event"]["removed"])) {
        std::erase(next.roots, path_in(folder["uri"]));
        next.by_root.erase(path_in(folder["uri"]));
    }
    for (const json::Value& folder : items_if_any(params["event"]["added"])) {
        add_root(next.roots, path_in(folder["uri"]));
    }
    configure(std::move(next));
    ask_for_settings();
}

void Inputs::configuration_changed(const json::Value& params) {
    if (const json::Value section = params["settings"][section_name]; section.is_object()) {
        Configuration next = state_.configuration;
        next.common = section.named("eiffel-lens");
        configure(std::move(next));
    }
    reporter_.expect_work(Reporter::Show::if_long);
    ask_for_settings();
}

void Inputs::ask_for_settings() {
    if (!state_.client.configuration) {
        return;
    }
    std::vector<std::string> scopes = state_.configuration.roots;
    scopes.emplace_back();
    const auto item = [](const std::string& root) {
        return object({{"scopeUri", root.empty() ? Json() : uri_of_path(root)}, {"section", section_name}});
    };
    settings_due_ = Clock::now() + settings_patience;
    connection_.ask("workspace/configuration", object({{"items", json::array_of(scopes, item)}}),
                    [this, scopes, number = ++settings_asked_](const json::Value& result) {
                        if (number != settings_asked_) {
                            return;
                        }
                        settings_due_.reset();
                        Configuration next = state_.configuration;
                        const auto sections = result.is_array() ? result.items() : std::vector<json::Value>();
                        for (std::size_t index = 0; index < std::min(scopes.size(), sections.size()); ++index) {
                            next.by_root[scopes[index]] = sections[index].named("eiffel-lens");
                        }
                        configure(std::move(next));
                    });
}

bool Inputs::has_settings() {
    return !settings_due_ || inbox_.is_due(*settings_due_);
}

void Inputs::configure(Configuration next) {
    flush();
    begin_change();
    const bool same = next.means_the_same_as(state_.configuration);
    const bool same_roots = next.roots == state_.configuration.roots;
    state_.configuration = std::move(next);
    if (same) {
        return;
    }
    if (!same_roots) {
        state_.settings_problems.clear();
        projects_.absorb(state_.workspace.set_roots(state_.configuration.roots));
    }
    projects_.absorb(state_.workspace.settings_changed());
    projects_.look_again();
    for (const std::string& problem : state_.configuration.problems()) {
        if (std::ranges::find(settings_complaints_, problem) == settings_complaints_.end()) {
            connection_.notify("window/showMessage", object({{"type", warning_message}, {"message", problem}}));
        }
    }
    settings_complaints_ = state_.configuration.problems();
    refresh();
}

void Inputs::refresh_other_documents() {
    if (others_outdated_) {
        refresh();
    }
}

void Inputs::refresh() {
    others_outdated_ = false;
    const Client& client = state_.client;
    for (const auto& [method, wanted] : {std::pair("workspace/codeLens/refresh", client.refreshes_lenses),
                                         std::pair("workspace/inlayHint/refresh", client.refreshes_hints),
                                         std::pair("workspace/semanticTokens/refresh", client.refreshes_tokens)}) {
        if (wanted && !state_.documents.empty()) {
            connection_.ask(method, {});
        }
    }
}

} // namespace lens::lsp
