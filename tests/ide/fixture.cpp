#include "fixture.h"

#include "project/path.h"
#include "support/model/program_fixture.h"
#include "syntax/lex/skim.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <algorithm>

namespace lens::ide {
namespace {

constexpr std::string_view caret_mark = "‸";
constexpr std::string_view open_mark = "«";
constexpr std::string_view close_mark = "»";

struct Unmarked {
    std::string text;
    std::optional<text::Offset> caret;
    std::vector<text::Range> ranges;
};

Unmarked unmarked(std::string_view rest) {
    Unmarked result;
    const auto take = [&](std::string_view mark) {
        const bool found = rest.starts_with(mark);
        rest.remove_prefix(found ? mark.size() : 0);
        return found;
    };
    while (!rest.empty()) {
        const auto here = static_cast<text::Offset>(result.text.size());
        if (take(caret_mark)) {
            result.caret = here;
        } else if (take(open_mark)) {
            result.ranges.push_back({.start = here});
        } else if (take(close_mark)) {
            result.ranges.back().end = here;
        } else {
            result.text += rest.front();
            rest.remove_prefix(1);
        }
    }
    return result;
}

} // namespace

const std::string cell_class = R"(
class CELL_OF [G]
create put
feature
    item: G
    next: detachable CELL_OF [G] assign link
    put (v: G) do item := v end
    link (other: like next)
            -- Make `other' follow.
        do next := other end
end
)";

Fixture::Fixture(std::string_view marked_classes) {
    for (const std::string& text : test::split_classes(marked_classes)) {
        add(test::WorkspaceFixture::path_of(syntax::skim(unmarked(text).text).name.text()), text);
    }
}

void Fixture::add(const std::string& path, std::string_view marked_text) {
    Unmarked plain = unmarked(marked_text);
    if (plain.caret) {
        caret = {.path = path, .offset = *plain.caret};
    }
    std::erase_if(marked_, [&](const Location& location) { return location.path == path; });
    for (const text::Range range : plain.ranges) {
        marked_.push_back({.path = path, .range = range});
    }
    files.save(path, std::move(plain.text));
}

std::string Fixture::text(const std::string& path) {
    return std::string(project().file(path)->text());
}

std::string Fixture::show(const std::vector<Location>& locations) {
    std::string shown;
    for (const Location& location : locations) {
        const auto file = project().file(location.path);
        const text::Position start = file->lines().position_of(location.range.start, text::ColumnUnit::characters);
        absl::StrAppend(&shown, std::string(project::name_of(location.path)), ":", start.line + 1, ":",
                        start.column + 1, " ", std::string(text::slice(file->text(), location.range)), "\n");
    }
    return shown;
}

std::string Fixture::expected() {
    std::ranges::sort(marked_);
    return show(marked_);
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
    return absl::StrJoin(items, std::string(separator));
}

} // namespace lens::ide
