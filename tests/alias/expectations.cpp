#include "alias/expectations.h"

#include "alias/paths/spelling.h"
#include "alias/query/probe.h"
#include "ir/lower.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::test {
namespace {

constexpr std::string_view node_class = R"(
class NODE feature
    right, left: NODE
    value: INTEGER
    set_right (n: NODE) do right := n end
    set_left (n: NODE) do left := n end
    set_value (v: INTEGER) do value := v end
end
)";

/// Cuts `text` at the first `separator` and returns what stood before it.
std::string_view take(std::string_view& text, std::string_view separator) {
    const std::string_view head = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), head.size() + separator.size()));
    return head;
}

std::string joined(const std::vector<std::string>& items) {
    return items.empty() ? "nothing" : fmt::format("{}", fmt::join(items, ", "));
}

ir::Address point_at(const ir::Code& code, std::uint32_t offset) {
    ir::Address best = 0;
    std::uint32_t narrowest = ~0U;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const auto* mark = std::get_if<ir::Mark>(&code.instructions[at]);
        const auto [begin, end] = code.spans[at];
        if (mark != nullptr && mark->kind == ir::Mark::Kind::point && begin <= offset && offset < end &&
            end - begin < narrowest) {
            best = at;
            narrowest = end - begin;
        }
    }
    return best;
}

void check_aliasing(const AnalysisFixture& fixture, const alias::Routine& routine, std::uint32_t offset,
                    std::string_view verb, std::string_view rest) {
    const std::string_view question = take(rest, " [");
    const alias::Entry entry = rest == "any]"     ? alias::Entry::any
                               : rest == "class]" ? alias::Entry::within_class
                                                  : alias::Entry::distinct;
    const auto code =
        std::make_shared<const ir::Routine>(lower(fixture.program(), routine.feature, ir::Detail::marked));
    const alias::Viewpoint viewpoint{fixture.program(), routine.cls, code->parts.front().variables};
    const ir::Address at = point_at(code->parts.front(), offset);
    alias::Probe probe(fixture.analysis, routine, code, entry, std::array{at});
    const auto path = [&](std::string_view text) { return std::get<alias::Path>(read_path(viewpoint, offset, text)); };

    rest = question;
    if (verb == "aliases") {
        std::vector<std::string> listed;
        for (const alias::Alias& each : probe.aliases_of(at, path(take(rest, " = ")))) {
            listed.push_back(spellings(viewpoint, each.path).back() +
                             (each.certainty == alias::Certainty::may ? "?" : ""));
        }
        std::ranges::sort(listed);
        CHECK(joined(listed) == std::string(rest));
        return;
    }
    const alias::Path first = path(take(rest, ", "));
    const std::array<std::string, 3> words{"never", "may", "must"};
    CHECK(words.at(static_cast<std::size_t>(probe.between(at, first, path(rest)))) == std::string(verb));
}

void check_directive(const AnalysisFixture& fixture, const alias::Routine& routine, std::uint32_t offset,
                     std::string_view rest) {
    const std::string_view verb = take(rest, " ");
    const alias::Effects effects = fixture.analysis.effects(routine);
    if (verb == "changes" || verb == "reads" || verb == "restores") {
        const auto& paths = verb == "changes" ? effects.changes : verb == "reads" ? effects.reads : effects.restored;
        CHECK(fixture.spelled(routine, paths) == std::string(rest));
    } else if (verb == "assumes") {
        CHECK(std::ranges::any_of(effects.assumes,
                                  [&](Symbol each) { return each.text().find(rest) != std::string::npos; }));
    } else {
        check_aliasing(fixture, routine, offset, verb, rest);
    }
}

} // namespace

AnalysisFixture::AnalysisFixture(std::string_view classes)
    : ProgramFixture(std::string(classes) + std::string(node_class)) {}

alias::Routine AnalysisFixture::routine(std::string_view class_name, std::string_view name) const {
    const model::Feature& found = feature(class_name, name);
    if (found.is_deferred()) {
        return {.feature = found.seed(), .cls = class_id(class_name), .scope = alias::Routine::Scope::any_version};
    }
    return {.feature = found.version(), .cls = class_id(class_name)};
}

std::string AnalysisFixture::spelled(const alias::Routine& routine, std::vector<alias::Path> paths) const {
    const auto code = analysis.code(routine.feature);
    return joined(spellings({program(), routine.cls, code->parts.front().variables}, std::move(paths)));
}

std::string AnalysisFixture::changes(std::string_view class_name, std::string_view name) const {
    const alias::Routine asked = routine(class_name, name);
    return spelled(asked, analysis.effects(asked).changes);
}

void AnalysisFixture::edit(std::string_view class_name, std::string_view text) {
    if (write(text) == model::Change::bodies) {
        analysis.bodies_changed(class_id(class_name));
    } else {
        analysis.classes_changed();
    }
}

void check_expectations(std::string_view classes) {
    const AnalysisFixture fixture(classes);
    const model::Program& program = fixture.program();
    constexpr std::string_view marker = "--: ";
    std::size_t checked = 0;
    for (const model::ClassId cls : program.classes()) {
        if (program.is_embedded(cls)) {
            continue;
        }
        REQUIRE(program.syntax(cls).errors.empty());
        for (const model::Declaration& declaration : program.declarations(cls)) {
            const text::Range range = program.syntax(declaration).range;
            const auto text = std::string_view(program.syntax(cls).text).substr(range.start, range.end - range.start);
            for (auto at = text.find(marker); at != std::string::npos; at = text.find(marker, at + 1), ++checked) {
                std::string_view rest = text.substr(at + marker.size());
                const std::string directive(take(rest, "\n"));
                INFO(std::string(declaration.name.text()), ": ", directive);
                check_directive(fixture, fixture.routine(program.name(cls).text(), declaration.name.text()),
                                std::uint32_t(at), directive);
            }
        }
    }
    std::size_t written = 0;
    for (auto at = classes.find(marker); at != std::string::npos; at = classes.find(marker, at + 1)) {
        ++written;
    }
    CHECK(checked == written);
}

} // namespace lens::test
