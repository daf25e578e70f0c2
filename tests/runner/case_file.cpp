#include "runner/case_file.h"

#include "support/model/program_fixture.h"
#include "syntax/lex/comments.h"
#include "syntax/lex/skim.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lens::test {
namespace {

constexpr std::string_view directive_mark = "--:";
constexpr std::string_view snapshot_mark = "--|";
constexpr std::string_view blanks = " \t\r";

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Such as `--!` or `-- :`, which would otherwise pass as a plain comment.
bool is_near_miss(std::string_view comment) {
    comment.remove_prefix(std::min(comment.size(), comment.find_first_not_of("- \t")));
    return comment.find_first_of(":;!|") == 0;
}

class Reader {
public:
    CaseFile read(std::string_view text) {
        file_.sections.emplace_back();
        const std::vector<text::Range> comments = syntax::comments_in(text);
        auto comment = comments.begin();
        for (std::string_view rest = text; !rest.empty();) {
            const std::size_t start = text.size() - rest.size();
            const std::string_view line = take(rest, "\n");
            ++line_;
            line_end_ = static_cast<text::Offset>(start + line.size());
            const bool has_comment = comment != comments.end() && comment->start < line_end_;
            const std::size_t cut = has_comment ? (comment++)->start - start : line.size();
            read_line(line.substr(0, cut), line.substr(cut));
        }
        close_section();
        return std::move(file_);
    }

private:
    void read_line(std::string_view code, std::string_view comment) {
        if (comment.starts_with(directive_mark)) {
            if (!trimmed(code).empty()) {
                code_ += fmt::format("{}\n", code.substr(0, code.find_last_not_of(blanks) + 1));
            }
            add_directive(trimmed(comment.substr(directive_mark.size())),
                          code.substr(0, code.find_first_not_of(blanks)));
        } else if (comment.starts_with(snapshot_mark) && trimmed(code).empty() && follows_directive_) {
            comment.remove_prefix(snapshot_mark.size());
            Directive& directive = file_.sections.back().directives.back();
            directive.snapshot += fmt::format("{}\n", comment.substr(comment.starts_with(' ') ? 1 : 0));
            directive.snapshot_range.end = line_end_;
        } else {
            if (is_near_miss(comment)) {
                fail(line_, "a directive starts with `--:`, and the `--|` lines of its snapshot come right below it");
            }
            code_ += fmt::format("{}{}\n", code, comment);
            follows_directive_ = false;
        }
    }

    void add_directive(std::string_view words, std::string_view indentation) {
        const bool has_subject = !words.empty() && words.front() >= 'A' && words.front() <= 'Z';
        const std::string_view subject = has_subject ? take(words, " ") : "";
        const std::string_view verb = take(words, " ");
        follows_directive_ = verb != "case" || has_subject;
        if (!follows_directive_) {
            close_section();
            file_.sections.push_back({.line = line_, .title = std::string(words)});
            return;
        }
        file_.sections.back().directives.push_back(
            {.line = line_,
             .subject = std::string(subject),
             .verb = std::string(verb),
             .rest = std::string(words),
             .offset = static_cast<text::Offset>(code_.empty() ? 0 : code_.size() - 1),
             .snapshot_range = {.start = line_end_, .end = line_end_},
             .indentation = std::string(indentation)});
    }

    void close_section() {
        Section& section = file_.sections.back();
        const std::string code = std::exchange(code_, {});
        auto directive = section.directives.begin();
        std::size_t start = 0;
        for (std::string& text : split_classes(code)) {
            std::string name(syntax::skim(text).name.text());
            if (name.empty() || std::ranges::count(section.classes, name, &ClassText::name) > 0) {
                fail(section.line, fmt::format("each class needs a name of its own, which `{}` is not", name));
            }
            for (; directive != section.directives.end() && directive->offset < start + text.size(); ++directive) {
                directive->cls = name;
                directive->offset -= static_cast<text::Offset>(start);
            }
            start += text.size();
            section.classes.push_back({.name = std::move(name), .text = std::move(text)});
        }
        for (std::string_view rest = code; section.classes.empty() && !rest.empty();) {
            if (const std::string_view line = trimmed(take(rest, "\n")); !line.empty() && !line.starts_with("--")) {
                fail(section.line, fmt::format("`{}` is in no class", line));
            }
        }
    }

    void fail(std::uint32_t line, std::string message) {
        file_.failures.push_back({.line = line, .message = std::move(message)});
    }

    CaseFile file_;
    std::string code_;
    std::uint32_t line_ = 0;
    text::Offset line_end_ = 0;
    bool follows_directive_ = false;
};

} // namespace

std::string_view take(std::string_view& text, std::string_view separator) {
    const std::string_view head = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), head.size() + separator.size()));
    return head;
}

CaseFile read_case_file(std::string_view text) {
    return Reader().read(text);
}

std::string written_snapshot(const Directive& directive, std::string_view lines) {
    std::string written;
    while (!lines.empty()) {
        const std::string_view line = take(lines, "\n");
        written += fmt::format("\n{}{}{}{}", directive.indentation, snapshot_mark, line.empty() ? "" : " ", line);
    }
    return written;
}

} // namespace lens::test
