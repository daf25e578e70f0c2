#include "support/checks/checks_fixture.h"

#include "checks/driver/run.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>

namespace lens::test {
namespace {

using checks::Code;
using checks::Finding;

constexpr std::array frame_codes = {Code::missing_modifies, Code::unneeded_modifies, Code::unknown_modifies,
                                    Code::impure_query};

} // namespace

ChecksFixture::ChecksFixture(std::string_view classes, std::span<const Code> codes, project::Options options)
    : ChecksFixture(Sources{.own = split_classes(classes), .options = options}, codes) {}

ChecksFixture::ChecksFixture(const Sources& sources, std::span<const Code> codes) : FramesFixture(sources) {
    std::vector<Code> selected(codes.begin(), codes.end());
    selected.push_back(Code::syntax_error);
    options_.select(selected);
    options_.min_severity = checks::Severity::hint;
}

FrameChecks::FrameChecks(std::string_view classes, project::Options options)
    : ChecksFixture(classes, frame_codes, options) {}

std::vector<model::ClassId> ChecksFixture::own_classes() const {
    std::vector<model::ClassId> classes;
    std::ranges::copy_if(program().classes(), std::back_inserter(classes),
                         [&](model::ClassId cls) { return !program().is_library(cls); });
    return classes;
}

std::vector<Finding> ChecksFixture::findings() const {
    std::vector<Finding> all;
    for (const model::ClassId cls : own_classes()) {
        std::ranges::move(checks::findings_of(inference(), cls, options_), std::back_inserter(all));
    }
    return all;
}

const std::string& ChecksFixture::text(std::string_view class_name) const {
    return program().syntax(class_id(class_name)).text;
}

std::string ChecksFixture::text_at(const std::string& file, text::Range range) const {
    return std::string(text::slice(program().syntax(program().class_of_file(file)).text, range));
}

void ChecksFixture::apply(std::span<const checks::FileEdit> edits) {
    std::map<std::string, std::vector<text::Edit>> by_file;
    for (const checks::FileEdit& one : edits) {
        by_file[one.file].push_back(one.edit);
    }
    for (const auto& [file, some] : by_file) {
        edit(text::apply_edits(program().syntax(program().class_of_file(file)).text, some));
    }
}

int ChecksFixture::fix_all(Choice choice) {
    constexpr int most_rounds = 20;
    for (int round = 0; round < most_rounds; ++round) {
        std::vector<Finding> found = findings();
        for (Finding& finding : found) {
            if (choice == Choice::first && !finding.fixes.empty()) {
                finding.fixes.resize(1);
                finding.fixes.front().preferred = true;
            }
        }
        const std::vector<checks::FileEdit> edits = checks::preferred_edits(found);
        if (edits.empty()) {
            return round;
        }
        apply(edits);
    }
    throw std::runtime_error("the fixes do not come to an end");
}

std::string ChecksFixture::listing() const {
    std::string lines;
    for (const Finding& one : findings()) {
        lines += fmt::format("{}.{}: {} {}\n", one.cls.text(), one.feature.text(), name_of(one.code), one.message);
    }
    return lines;
}

} // namespace lens::test
