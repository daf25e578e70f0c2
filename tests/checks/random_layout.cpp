#include "random_layout.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::test {

RandomLayout::RandomLayout(unsigned seed)
    : random_(seed), line_end_(one_of({"\n", "\r\n", "\r"})), unit_(one_of({"\t", "  ", "    "})) {}

std::string RandomLayout::one_of(std::initializer_list<std::string_view> choices) {
    return std::string(*(choices.begin() + random_() % choices.size()));
}

bool RandomLayout::one_time_in(unsigned times) {
    return random_() % times == 0;
}

std::string RandomLayout::line(unsigned depth, std::string_view text) const {
    return fmt::format("{}{}{}", fmt::join(std::vector(depth, unit_), ""), text, line_end_);
}

std::string RandomLayout::heading(std::string_view signature) {
    compact_ = one_time_in(4);
    return fmt::format("{}{}{}", unit_, signature, compact_ ? "" : one_of({"", " -- Header."}));
}

std::string RandomLayout::part(std::string_view keyword, const std::vector<std::string>& items) {
    if (compact_) {
        return fmt::format(" {} {}", keyword, fmt::join(items, "; "));
    }
    std::string text = fmt::format("{0}{1}{1}{2}", line_end_, unit_, keyword);
    for (const std::string& item : items) {
        text += fmt::format("{0}{1}{1}{1}{2}{3}", line_end_, unit_, item, one_of({"", "", ";", " -- Why."}));
    }
    return text;
}

std::string RandomLayout::routine_end() {
    return part("end", {}) + line_end_;
}

bool RandomLayout::is_kept_by(const checks::Fix& fix) const {
    return std::ranges::all_of(fix.edits, [&](const checks::FileEdit& one) {
        std::string text = one.edit.new_text;
        for (std::size_t at = text.find(line_end_); at != std::string::npos; at = text.find(line_end_)) {
            text.erase(at, line_end_.size());
        }
        return text.find_first_of(unit_ == "\t" ? "\r\n" : "\r\n\t") == std::string::npos;
    });
}

void try_fix(ChecksFixture& fixture, const checks::Finding& finding, const checks::Fix& fix) {
    const std::string base = fixture.text("BASE");
    const std::string heir = fixture.text("HEIR");
    fixture.apply(fix.edits);
    INFO(fix.title, "\n", fixture.text("BASE"), fixture.text("HEIR"));
    CHECK(std::ranges::none_of(fixture.findings(), [&](const checks::Finding& one) {
        return one.code == checks::Code::syntax_error ||
               (one.cls == finding.cls && one.feature == finding.feature && one.message == finding.message);
    }));
    fixture.edit(base);
    fixture.edit(heir);
}

} // namespace lens::test
