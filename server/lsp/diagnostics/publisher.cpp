#include "lsp/diagnostics/publisher.h"

#include "lsp/protocol/uri.h"

#include <utility>

namespace lens::lsp {

void Publisher::set_findings(const std::string& path, Diagnostics diagnostics) {
    Entry& entry = entries_[path];
    entry.findings = std::move(diagnostics);
    publish(path, entry);
}

void Publisher::clear_findings(const std::function<bool(const std::string&)>& is_gone) {
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        const bool gone = is_gone(entry->first);
        if (gone) {
            entry->second.findings.clear();
            publish(entry->first, entry->second);
        }
        entry = gone && entry->second.problems.empty() ? entries_.erase(entry) : std::next(entry);
    }
}

void Publisher::set_problems(std::map<std::string, Diagnostics> problems) {
    for (const auto& [path, entry] : entries_) {
        if (!entry.problems.empty()) {
            problems.try_emplace(path);
        }
    }
    for (auto& [path, diagnostics] : problems) {
        Entry& entry = entries_[path];
        entry.problems = std::move(diagnostics);
        publish(path, entry);
    }
}

void Publisher::withdraw_all() {
    for (auto& [path, entry] : entries_) {
        withdraw(entry);
    }
}

void Publisher::withdraw(Entry& entry) {
    if (const json::Json none = json::array({}); std::exchange(entry.sent, none) != none) {
        connection_.notify("textDocument/publishDiagnostics",
                           json::object({{"uri", entry.uri}, {"diagnostics", none}}));
    }
}

void Publisher::publish(const std::string& path, Entry& entry) {
    json::Array all;
    for (const Diagnostics* some : {&entry.findings, &entry.problems}) {
        for (const json::Json& diagnostic : *some) {
            all.add(diagnostic);
        }
    }
    json::Json list = std::move(all).finish();
    const Document* open = state_.document(path);
    const bool versioned = open != nullptr && open->is_source;
    if (open != nullptr && !entry.uri.empty() && entry.uri != open->uri) {
        // To the client, another spelling may be another file.
        withdraw(entry);
    }
    if (list == entry.sent && (!versioned || entry.sent_for == open->touched)) {
        return;
    }
    if (open != nullptr || entry.uri.empty()) {
        entry.uri = open != nullptr ? open->uri : uri_of_path(path);
    }
    entry.sent = std::move(list);
    entry.sent_for = versioned ? open->touched : 0;
    connection_.notify(
        "textDocument/publishDiagnostics",
        json::object(
            {{"uri", entry.uri}, {"version", versioned ? open->version : json::Json()}, {"diagnostics", entry.sent}}));
}

} // namespace lens::lsp
