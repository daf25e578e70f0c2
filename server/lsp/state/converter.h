// Between our terms and the protocol's: paths and URIs, offsets and positions in the negotiated encoding. A view lasts
// for one answer, on one thread.
#pragma once

#include "checks/core/finding.h"
#include "ide/core/place.h"
#include "lsp/state/state.h"
#include "json/json.h"
#include "json/value.h"

#include <memory>
#include <span>
#include <string>

namespace lens::lsp {

/// Throws `ShapeError` unless it is a URI.
std::string path_in(const json::Value& uri);
text::Offset offset_in(const text::LineIndex& lines, const json::Value& position, text::ColumnUnit unit);
/// Turns a range that runs backwards.
text::Range range_in(const text::LineIndex& lines, const json::Value& range, text::ColumnUnit unit);

struct Move {
    std::string from;
    std::string to;
};

class Converter {
public:
    explicit Converter(const State& state) : state_(state) {}

    [[nodiscard]] const State& state() const { return state_; }
    [[nodiscard]] const Client& client() const { return state_.client; }
    [[nodiscard]] const workspace::SourceFile& file(const std::string& path) const;

    /// Empty for a file that the client cannot open.
    [[nodiscard]] std::string uri(const std::string& path) const;
    [[nodiscard]] text::Position position_of(const std::string& path, text::Offset offset) const;
    [[nodiscard]] json::Json position(const std::string& path, text::Offset offset) const;
    [[nodiscard]] json::Json range(const std::string& path, text::Range range) const;
    /// Absent for a file that the client cannot open.
    [[nodiscard]] json::Json location(const ide::Location& location) const;
    [[nodiscard]] json::Json locations(std::span<const ide::Location> locations) const;

    [[nodiscard]] json::Json diagnostic(const checks::Finding& finding) const;
    /// Bound to the versions of the open documents, if the client knows how. Throws `RequestError` if a text is not
    /// what the editor or the disk has now.
    [[nodiscard]] json::Json workspace_edit(std::span<const checks::FileEdit> edits, const Move& move = {}) const;

private:
    void expect_current(const std::string& path) const;

    const State& state_;
    mutable std::map<std::string, std::shared_ptr<const workspace::SourceFile>> files_;
};

} // namespace lens::lsp
