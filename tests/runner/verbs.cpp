#include "runner/verbs.h"

#include "alias/paths/spelling.h"
#include "alias/query/probe.h"
#include "ir/lower.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace lens::test {
namespace {

using checks::Finding;
using Words = std::string_view;

// Words.

void require(bool holds, const std::string& complaint) {
    if (!holds) {
        throw std::runtime_error(complaint);
    }
}

void require_equal(std::string_view found, Words expected) {
    require(found == expected, fmt::format("found {}", found));
}

void require_no_more(Words words) {
    require(words.empty(), fmt::format("`{}` means nothing here", words));
}

std::string joined(const std::vector<std::string>& items) {
    return items.empty() ? "nothing" : fmt::format("{}", fmt::join(items, ", "));
}

std::vector<Words> listed(Words words) {
    require(!words.empty(), "a list must follow");
    std::vector<Words> items;
    while (!words.empty()) {
        items.push_back(take(words, ", "));
    }
    return items;
}

template <typename Value> Value choose(Words word, std::initializer_list<std::pair<Words, Value>> choices) {
    std::vector<Words> names;
    for (const auto& [name, value] : choices) {
        if (name == word) {
            return value;
        }
        names.push_back(name);
    }
    throw std::runtime_error(fmt::format("`{}` is none of `{}`", word, fmt::join(names, "`, `")));
}

checks::Code code_from(Words word) {
    if (const std::optional<checks::Code> code = checks::code_named(word)) {
        return *code;
    }
    throw std::runtime_error(fmt::format("`{}` is no code of a finding", word));
}

// Sites.

const model::Program& program_of(const Site& site) {
    return site.fixture.program();
}

const alias::Analysis& analysis_of(const Site& site) {
    return site.fixture.inference().analysis();
}

const model::Feature& feature_of(const Site& site) {
    if (site.named == nullptr) {
        throw std::runtime_error("it stands in no feature");
    }
    return *site.named;
}

alias::Routine routine_of(const Site& site) {
    const model::Feature& feature = feature_of(site);
    if (feature.is_deferred()) {
        return {.feature = feature.seed(), .cls = site.cls, .scope = alias::Routine::Scope::any_version};
    }
    return {.feature = feature.version(), .cls = site.cls};
}

/// From the start of the feature.
text::Offset offset_in_feature(const Site& site) {
    const text::Range range = program_of(site).syntax(*feature_of(site).declaration).range;
    if (!site.offset || *site.offset >= range.end) {
        throw std::runtime_error("it must stand before the end of its routine");
    }
    return *site.offset - range.start;
}

/// Whether the place is in the feature of the site, or like the site in none.
bool covers(const Site& site, model::ClassId cls, text::Offset offset) {
    const model::Program& program = program_of(site);
    if (cls == site.cls && site.offset && program.syntax(cls).feature_at(offset) != nullptr &&
        program.syntax(cls).feature_at(offset) == program.syntax(cls).feature_at(*site.offset)) {
        return true; // It may be a second one of that name.
    }
    return cls == site.cls &&
           (site.named != nullptr ? site.named->declaration->owner == cls &&
                                        program.syntax(*site.named->declaration).range.touches(offset)
                                  : program.syntax(cls).feature_at(offset) == nullptr);
}

// Settings.

void use(Setup& setup, Words words) {
    for (const Words name : listed(words)) {
        const CaseFile file = read_case_file(setup.common(name).value_or(""));
        const Section& first = file.sections.front();
        require(!first.classes.empty(), fmt::format("found no class in common/{}.e", name));
        require(file.failures.empty() && file.sections.size() == 1 && first.directives.empty(),
                fmt::format("common/{}.e may hold only classes", name));
        setup.add(first.classes);
    }
}

void library(Setup& setup, Words words) {
    for (const Words name : listed(words)) {
        require(std::ranges::count(setup.classes, name, &ClassText::name) > 0, fmt::format("no class {}", name));
        setup.library.emplace_back(name);
    }
}

void option(Setup& setup, Words words) {
    const Words name = take(words, " ");
    if (name == "across-as") {
        using enum project::AcrossAs;
        setup.options.across_as = choose<project::AcrossAs>(words, {{"cursor", cursor}, {"item", item}});
    } else if (name == "dialect") {
        setup.dialect = frames::dialect_named(words);
        require(setup.dialect.has_value(), fmt::format("`{}` is no dialect", words));
    } else {
        *choose<bool*>(name, {{"strict", &setup.strict},
                              {"void-safe", &setup.options.void_safe},
                              {"obsolete-syntax", &setup.options.obsolete_syntax},
                              {"obsolete-routine-types", &setup.options.obsolete_routine_types}}) = true;
        require_no_more(words);
    }
}

void check(Setup& setup, Words words) {
    require(!setup.classes.empty(), "there is no class to check");
    if (words == "all") {
        std::ranges::transform(checks::all_codes(), std::back_inserter(setup.codes), &checks::CodeFacts::code);
    } else {
        std::ranges::transform(listed(words), std::back_inserter(setup.codes), code_from);
    }
}

// Aliasing at a line.

ir::Address point_at(const ir::Code& code, text::Offset offset) {
    std::optional<ir::Address> best;
    const auto width = [&](ir::Address at) { return code.spans[at].end - code.spans[at].begin; };
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const auto* mark = std::get_if<ir::Mark>(&code.instructions[at]);
        if (mark != nullptr && mark->kind == ir::Mark::Kind::point && code.spans[at].begin <= offset &&
            offset < code.spans[at].end && (!best || width(at) < width(*best))) {
            best = at;
        }
    }
    if (!best) {
        throw std::runtime_error("it stands at no point of the code");
    }
    return *best;
}

/// Takes `[class]` or `[any]` off the end of the words.
alias::Entry take_entry(Words& words) {
    Words mode = words;
    words = take(mode, " [");
    return mode.empty()
               ? alias::Entry::distinct
               : choose<alias::Entry>(mode, {{"class]", alias::Entry::within_class}, {"any]", alias::Entry::any}});
}

struct Point {
    Point(const Site& site, alias::Entry entry)
        : offset(offset_in_feature(site)), code(std::make_shared<const ir::Routine>(
                                               lower(program_of(site), routine_of(site).feature, ir::Detail::marked))),
          viewpoint{program_of(site), site.cls, code->parts.front().variables},
          at(point_at(code->parts.front(), offset)),
          probe(analysis_of(site), routine_of(site), code, entry, std::array{at}) {}

    [[nodiscard]] alias::Path path(Words words) const {
        const auto read = read_path(viewpoint, offset, words);
        require(!words.empty() && std::holds_alternative<alias::Path>(read),
                fmt::format("`{}` is no path here", words));
        return std::get<alias::Path>(read);
    }

    text::Offset offset;
    std::shared_ptr<const ir::Routine> code;
    alias::Viewpoint viewpoint;
    ir::Address at;
    alias::Probe probe;
};

template <alias::Certainty Expected> void pair(const Site& site, Words words) {
    Point point(site, take_entry(words));
    const alias::Path first = point.path(take(words, ", "));
    constexpr std::array<Words, 3> names{"never", "may", "must"};
    require_equal(names.at(static_cast<std::size_t>(point.probe.between(point.at, first, point.path(words)))),
                  names.at(static_cast<std::size_t>(Expected)));
}

void aliases(const Site& site, Words words) {
    Point point(site, take_entry(words));
    std::vector<std::string> found;
    for (const alias::Alias& each : point.probe.aliases_of(point.at, point.path(take(words, " = ")))) {
        found.push_back(spellings(point.viewpoint, each.path).back() +
                        (each.certainty == alias::Certainty::may ? "?" : ""));
    }
    std::ranges::sort(found);
    require_equal(joined(found), words);
}

// Effects and frames.

template <std::vector<alias::Path> alias::Effects::* List> void effects(const Site& site, Words words) {
    const alias::Routine routine = routine_of(site);
    const auto code = analysis_of(site).code(routine.feature);
    const alias::Viewpoint viewpoint{program_of(site), site.cls, code->parts.front().variables};
    require_equal(joined(spellings(viewpoint, analysis_of(site).effects(routine).*List)), words);
}

void assumes(const Site& site, Words words) {
    require(!words.empty(), "the words of an assumption must follow");
    std::vector<std::string> found;
    for (const Symbol each : analysis_of(site).effects(routine_of(site)).assumes) {
        found.emplace_back(each.text());
    }
    require(words == "nothing"
                ? found.empty()
                : std::ranges::any_of(found, [&](Words each) { return each.find(words) != Words::npos; }),
            "found " + joined(found));
}

void frame(const Site& site, Words words) {
    const frames::Report report =
        site.fixture.report(program_of(site).name(site.cls).text(), feature_of(site).name.text());
    const auto found =
        choose<std::string>(take(words, " "), {{"changes", joined(report.changes)},
                                               {"queries", joined(report.queries)},
                                               {"visible", joined(report.visible)},
                                               {"io", report.io ? "true" : "false"},
                                               {"calls", joined(report.calls)},
                                               {"declared", report.declared ? joined(*report.declared) : "no clause"},
                                               {"assumes", joined(report.assumes)}});
    require_equal(found, words);
}

// Findings and fixes.

Finding take_finding(const Site& site, Words words) {
    using enum checks::Severity;
    std::optional<checks::Severity> severity;
    for (const checks::Severity each : {hint, information, warning, error}) {
        if (!severity && words.starts_with(fmt::format("{} ", name_of(each)))) {
            severity = each;
            take(words, " ");
        }
    }
    const checks::Code code = code_from(take(words, " "));
    require(code == checks::Code::syntax_error || std::ranges::count(site.setup.codes, code) > 0,
            "no `check` directive has this code");
    std::vector<Finding>& left = site.surprises.findings;
    const auto found = std::ranges::find_if(left, [&](const Finding& one) {
        return one.code == code && one.severity == severity.value_or(one.severity) &&
               covers(site, program_of(site).class_of_file(one.file), one.range.start) &&
               one.message.find(words) != std::string::npos;
    });
    require(found != left.end(), "found no such finding");
    Finding taken = *found;
    left.erase(found);
    return taken;
}

void finding(const Site& site, Words words) {
    take_finding(site, words);
}

std::string explain(const Site& site, Words words) {
    const Finding found = take_finding(site, words);
    std::string lines = fmt::format("{} at `{}`: {}\n", name_of(found.severity),
                                    site.fixture.text_at(found.file, found.range), found.message);
    for (const checks::Related& related : found.related) {
        lines += fmt::format("see `{}`: {}\n", site.fixture.text_at(related.file, related.range), related.message);
    }
    for (const checks::Fix& fix : found.fixes) {
        lines += fmt::format("{}: {}\n", fix.preferred ? "preferred fix" : "fix", fix.title);
    }
    return lines;
}

void apply_fix(ChecksFixture& fixture, Words title) {
    for (const Finding& one : fixture.findings()) {
        if (const auto fix = std::ranges::find(one.fixes, title, &checks::Fix::title); fix != one.fixes.end()) {
            fixture.apply(fix->edits);
            return;
        }
    }
    throw std::runtime_error("no fix has this title");
}

/// The lines of `after` from the first that differs to the last.
std::string_view changed_lines(std::string_view before, std::string_view after) {
    const text::Edit edit = text::difference(before, after);
    const std::size_t start = after.substr(0, edit.range.start).rfind('\n') + 1;
    return after.substr(start, after.find('\n', edit.range.start + edit.new_text.size()) - start);
}

std::string fixed(const Site& site, Words title) {
    const std::unique_ptr<ChecksFixture> fixture = site.setup.build();
    std::string lines;
    if (!title.empty()) {
        apply_fix(*fixture, title);
    } else if (const int rounds = fixture->fix_all(); rounds != 1) {
        lines = fmt::format("after {} rounds\n", rounds);
    }
    for (const ClassText& cls : site.setup.classes) {
        if (const std::string& after = fixture->text(cls.name); after != cls.text) {
            lines += fmt::format("in {}:\n{}\n", cls.name, changed_lines(cls.text, after));
        }
    }
    const std::string left = fixture->listing();
    return lines + (left.empty() ? "" : "left:\n" + left);
}

// The model and the code.

void unresolved(const Site& site, Words words) {
    for (const Words name : listed(words)) {
        const auto taken = std::erase_if(site.surprises.gaps, [&](const Gap& gap) {
            return gap.verb == "unresolved" && gap.name.text() == name && covers(site, gap.cls, gap.offset);
        });
        require(taken > 0, fmt::format("found no unresolved `{}`", name));
    }
}

void missing(const Site& site, Words words) {
    for (const Words name : listed(words)) {
        const auto taken = std::erase_if(site.surprises.gaps, [&](const Gap& gap) {
            return gap.verb == "missing" && gap.name.text() == name && gap.cls == site.cls;
        });
        require(taken > 0, fmt::format("this class does not miss {}", name));
    }
}

void type(const Site& site, Words words) {
    const model::Resolution resolution = resolve(program_of(site), *feature_of(site).declaration);
    syntax::Node last;
    for (const syntax::Node instruction : resolution.root()[syntax::Slot::body]) {
        last = instruction.range().start < offset_in_feature(site) ? instruction : last;
    }
    require(last && last.kind() == syntax::Kind::assignment, "it follows no assignment");
    require_equal(to_string(program_of(site), resolution.type_of(last[syntax::Slot::value])), words);
}

std::string resolution(const Site& site, Words words) {
    using enum model::Parts;
    const auto parts = words.empty() ? all : choose<model::Parts>(words, {{"body", body}, {"contracts", contracts}});
    return dump(program_of(site), resolve(program_of(site), *feature_of(site).declaration, parts));
}

std::string features(const Site& site, Words words) {
    require_no_more(words);
    return dump(program_of(site), site.cls);
}

std::string code(const Site& site, Words words) {
    const auto detail = words.empty() ? ir::Detail::body : choose<ir::Detail>(words, {{"marked", ir::Detail::marked}});
    return ir::dump(program_of(site), ir::lower(program_of(site), feature_of(site).declaration->id, detail));
}

std::string summary(const Site& site, Words words) {
    require_no_more(words);
    return analysis_of(site).dump(routine_of(site));
}

constexpr std::array verbs{
    Verb{.name = "use", .set = use},
    Verb{.name = "library", .set = library},
    Verb{.name = "option", .set = option},
    Verb{.name = "check", .set = check},
    Verb{.name = "must", .expect = pair<alias::Certainty::must>},
    Verb{.name = "may", .expect = pair<alias::Certainty::may>},
    Verb{.name = "never", .expect = pair<alias::Certainty::never>},
    Verb{.name = "aliases", .expect = aliases},
    Verb{.name = "changes", .expect = effects<&alias::Effects::changes>},
    Verb{.name = "reads", .expect = effects<&alias::Effects::reads>},
    Verb{.name = "restores", .expect = effects<&alias::Effects::restored>},
    Verb{.name = "assumes", .expect = assumes},
    Verb{.name = "frame", .expect = frame},
    Verb{.name = "finding", .expect = finding},
    Verb{.name = "unresolved", .expect = unresolved},
    Verb{.name = "missing", .expect = missing},
    Verb{.name = "type", .expect = type},
    Verb{.name = "explain", .show = explain},
    Verb{.name = "fixed", .show = fixed},
    Verb{.name = "resolution", .show = resolution},
    Verb{.name = "features", .show = features},
    Verb{.name = "ir", .show = code},
    Verb{.name = "summary", .show = summary},
};

} // namespace

void Setup::add(const std::vector<ClassText>& more) {
    for (const ClassText& cls : more) {
        if (std::ranges::count(classes, cls.name, &ClassText::name) == 0) {
            classes.push_back(cls);
        }
    }
}

std::unique_ptr<ChecksFixture> Setup::build() const {
    Sources sources{.options = options};
    for (const ClassText& cls : classes) {
        (std::ranges::count(library, cls.name) > 0 ? sources.library : sources.own).push_back(cls.text);
    }
    auto fixture = std::make_unique<ChecksFixture>(sources, codes);
    fixture->options().strict = strict;
    fixture->options().dialect = dialect;
    return fixture;
}

const Verb& verb_named(std::string_view name) {
    const auto found = std::ranges::find(verbs, name, &Verb::name);
    require(found != verbs.end(), fmt::format("no directive is called `{}`", name));
    return *found;
}

} // namespace lens::test
