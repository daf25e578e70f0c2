#include "runner/run.h"

#include "checks/validity/source_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

namespace lens::test {
namespace {

Surprises surprises_of(const Setup& setup, const ChecksFixture& fixture) {
    const model::Program& program = fixture.program();
    Surprises all{.findings = fixture.findings()};
    for (const ClassText& text : setup.classes) {
        const model::ClassId cls = fixture.class_id(text.name);
        const auto add_unresolved = [&](const model::Resolution& resolution, text::Offset start) {
            for (const model::Unresolved& each : resolution.unresolved()) {
                all.gaps.push_back(
                    {.verb = "unresolved", .name = each.name, .cls = cls, .offset = start + each.node.range().start});
            }
        };
        for (const model::Declaration& declaration : program.declarations(cls)) {
            add_unresolved(resolve(program, declaration), program.syntax(declaration).range.start);
        }
        add_unresolved(resolve_invariant(program, cls), program.syntax(cls).invariant.range.start);
        for (const model::ClassProblem& problem : program.problems(cls)) {
            all.gaps.push_back({.verb = "missing", .name = problem.name, .cls = cls, .offset = problem.range.start});
        }
        if (program.is_library(cls)) {
            std::ranges::move(checks::syntax_errors_of(program.syntax(cls), program.file(cls).path),
                              std::back_inserter(all.findings));
        }
    }
    return all;
}

/// The last that starts before `offset`, unless the invariant does so too.
const model::Feature* feature_before(const model::Program& program, model::ClassId cls, text::Offset offset) {
    const syntax::PlacedTree& invariant = program.syntax(cls).invariant;
    const model::Declaration* last = nullptr;
    for (const model::Declaration& declaration : program.declarations(cls)) {
        last = program.syntax(declaration).range.start < offset ? &declaration : last;
    }
    return last == nullptr || (invariant.tree && invariant.range.start < offset) ? nullptr : program.feature_of(*last);
}

void aim(Site& site, const Directive& directive) {
    if (!directive.subject.empty()) {
        std::string_view feature = directive.subject;
        const std::string_view cls = take(feature, ".");
        site.cls = site.fixture.class_id(cls);
        site.named = feature.empty() ? nullptr : &site.fixture.feature(cls, feature);
    } else if (!directive.cls.empty()) {
        site.cls = site.fixture.class_id(directive.cls);
        site.named = feature_before(site.fixture.program(), site.cls, directive.offset);
        site.offset = directive.offset;
    } else {
        throw std::runtime_error("it stands in no class");
    }
}

class FileRun {
public:
    explicit FileRun(const CommonFiles& common) : common_(common) {}

    /// A class of the case takes the place of the shared one of that name, and of the expectations in it.
    void run(const Section& shared, const Section& own) {
        ++outcome_.cases;
        Setup setup{.common = common_};
        setup.add(own.classes);
        setup.add(shared.classes);
        const std::size_t earlier_failures = outcome_.failures.size();
        std::vector<const Directive*> expectations;
        for (const Section* section : {&shared, &own}) {
            for (const Directive& directive : section->directives) {
                const bool replaced = section == &shared && directive.subject.empty() &&
                                      std::ranges::count(own.classes, directive.cls, &ClassText::name) > 0;
                if (guarded(directive, [&] { return !apply_setting(setup, directive); }) && !replaced) {
                    expectations.push_back(&directive);
                }
            }
        }
        if (outcome_.failures.size() > earlier_failures) {
            return;
        }
        if (expectations.empty() && setup.codes.empty()) {
            fail(own.line, "the case expects nothing");
        }
        try {
            verify(setup, expectations, own.line);
        } catch (const std::exception& error) {
            fail(own.line, error.what());
        }
    }

    Outcome finish(std::string_view text) {
        std::vector<text::Edit> edits;
        edits.reserve(updates_.size());
        for (const auto& [line, edit] : updates_) {
            edits.push_back(edit);
        }
        outcome_.updated = text::apply_edits(text, edits);
        return std::move(outcome_);
    }

private:
    /// Says whether it is a setting.
    static bool apply_setting(Setup& setup, const Directive& directive) {
        const Verb& verb = verb_named(directive.verb);
        if (verb.show == nullptr && !directive.snapshot.empty()) {
            throw std::runtime_error("it takes no snapshot");
        }
        if (verb.set == nullptr) {
            return false;
        }
        if (!directive.subject.empty()) {
            throw std::runtime_error("a setting is for the whole case");
        }
        verb.set(setup, directive.rest);
        return true;
    }

    void verify(const Setup& setup, const std::vector<const Directive*>& expectations, std::uint32_t line) {
        const std::unique_ptr<ChecksFixture> fixture = setup.build();
        Surprises surprises = surprises_of(setup, *fixture);
        for (const Directive* directive : expectations) {
            guarded(*directive, [&] {
                Site site{.setup = setup, .fixture = *fixture, .surprises = surprises};
                aim(site, *directive);
                if (const Verb& verb = verb_named(directive->verb); verb.expect != nullptr) {
                    verb.expect(site, directive->rest);
                } else {
                    compare(*directive, verb.show(site, directive->rest));
                }
                return true;
            });
        }
        for (const checks::Finding& one : surprises.findings) {
            fail(line, fmt::format("unexpected in {}.{}: finding {} {} {}", one.cls.text(), one.feature.text(),
                                   name_of(one.severity), name_of(one.code), one.message));
        }
        for (const Gap& gap : surprises.gaps) {
            const model::Feature* feature = feature_before(fixture->program(), gap.cls, gap.offset);
            fail(line, fmt::format("unexpected in {}.{}: {} {}", fixture->program().name(gap.cls).text(),
                                   feature != nullptr ? feature->name.text() : "", gap.verb, gap.name.text()));
        }
    }

    void compare(const Directive& directive, std::string_view lines) {
        // So that a snapshot that was never filled in cannot pass.
        const std::string written = written_snapshot(directive, lines.empty() ? "nothing" : lines);
        if (written != written_snapshot(directive, directive.snapshot)) {
            outcome_.stale.push_back({.line = directive.line, .message = "the snapshot differs; found" + written});
            updates_[directive.line] = {.range = directive.snapshot_range, .new_text = written};
        }
    }

    /// False if the work throws, which fails the directive.
    bool guarded(const Directive& directive, const std::function<bool()>& work) {
        try {
            return work();
        } catch (const std::exception& error) {
            fail(directive.line, fmt::format("`{}{}{}`: {}", directive.verb, directive.rest.empty() ? "" : " ",
                                             directive.rest, error.what()));
            return false;
        }
    }

    void fail(std::uint32_t line, std::string message) {
        outcome_.failures.push_back({.line = line, .message = std::move(message)});
    }

    const CommonFiles& common_;
    Outcome outcome_;
    std::map<std::uint32_t, text::Edit> updates_;
};

} // namespace

Outcome run_cases(std::string_view text, const CommonFiles& common, std::string_view title) {
    const CaseFile file = read_case_file(text);
    if (!file.failures.empty()) {
        return {.failures = file.failures, .updated = std::string(text)};
    }
    FileRun run(common);
    if (file.sections.size() == 1 && title.empty()) {
        run.run({}, file.sections.front());
    }
    for (const Section& section : std::span(file.sections).subspan(1)) {
        if (section.title.find(title) != std::string::npos) {
            run.run(file.sections.front(), section);
        }
    }
    return run.finish(text);
}

} // namespace lens::test
