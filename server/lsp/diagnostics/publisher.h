// What the client has been told of each file, so that only changes are sent. For the loop thread alone.
#pragma once

#include "lsp/rpc/connection.h"
#include "lsp/state/state.h"
#include "json/json.h"

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace lens::lsp {

using Diagnostics = std::vector<json::Json>;

class Publisher {
public:
    Publisher(const State& state, Connection& connection) : state_(state), connection_(connection) {}

    /// The findings of a class file, for its present text. An open one is told of each new version, changed or not.
    void set_findings(const std::string& path, Diagnostics diagnostics);
    /// Whether findings of this file have been set, and not cleared since.
    [[nodiscard]] bool knows(const std::string& path) const { return entries_.contains(path); }
    /// Clears the findings of the files for which `is_gone` holds.
    void clear_findings(const std::function<bool(const std::string&)>& is_gone);
    /// All the problems of the ECFs and the settings files, by path.
    void set_problems(std::map<std::string, Diagnostics> problems);

    /// Takes back all that the client was told, so that nothing outlives the server.
    void withdraw_all();

private:
    struct Entry {
        Diagnostics findings;
        Diagnostics problems;
        /// Kept from when the document was open, so that its findings are cleared under the name that they came with.
        std::string uri;
        json::Json sent = json::array({});
        std::uint64_t sent_for = 0;
    };

    void withdraw(Entry& entry);
    void publish(const std::string& path, Entry& entry);

    const State& state_;
    Connection& connection_;
    std::map<std::string, Entry> entries_;
};

} // namespace lens::lsp
