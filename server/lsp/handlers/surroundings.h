// What a request needs to look beyond its own project, and the progress that the user sees meanwhile.
#pragma once

#include "ide/navigation/survey.h"
#include "lsp/handlers/methods.h"

#include <atomic>
#include <memory>
#include <string>

namespace lens::lsp {

class Search {
public:
    Search(const Query& query, std::string title);
    ~Search();
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;

    [[nodiscard]] const ide::Surroundings& surroundings() const { return surroundings_; }

private:
    void report(std::size_t done, std::size_t total);
    void send(const json::Json& value);

    const Query& query_;
    std::string title_;
    workspace::Workspace scout_;
    ide::Surroundings surroundings_;
    json::Json token_;
    /// The client has given the token, or has agreed to ours.
    std::shared_ptr<std::atomic<bool>> may_report_ = std::make_shared<std::atomic<bool>>(false);
    bool has_begun_ = false;
    std::size_t percentage_ = 0;
    Clock::time_point next_;
};

} // namespace lens::lsp
