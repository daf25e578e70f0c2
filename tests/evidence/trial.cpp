#include "evidence/trial.h"

#include "evidence/calculus.h"
#include "evidence/frame_judge.h"
#include "evidence/subject.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace lens::evidence {
namespace {

using alias::Entry;

/// One routine, from one entry state.
class Hearing {
public:
    Hearing(const Subject& subject, const Trial& trial, Start start, Census& census, Tally& tally)
        : subject_(subject), program_(subject.program()), trial_(trial), start_(start),
          version_(program_.version(start.feature, start.cls)), entry_(trial.entry),
          random_(trial.seed + (start.feature * 0x10000) + start.cls), tally_(tally),
          routine_(subject.routine(start, entry_ == Entry::within_class ? alias::Routine::Scope::own
                                                                        : alias::Routine::Scope::heirs)),
          code_(lower()), paths_(program_, start, code_->parts[0]),
          names_(paths_.names(subject.model(), subject.classes())), points_(choose_points()), addresses_(addresses()),
          probe_(subject.analysis(), routine_, code_, entry_, addresses_),
          effects_(subject.analysis().changes(routine_)), frame_(frame_judge()),
          world_{program_, random_, census, tally.coverage, assumptions()} {
        for (const ir::Address at : addresses_) {
            lookouts_.emplace_back(paths_, names_, probe_, at, trial.questions);
        }
    }

    std::optional<Fault> against_runs() {
        ++tally_.probes;
        tally_.coarse_probes += probe_.coarse() ? 1 : 0;
        for (std::size_t i = 0; i < trial_.runs; ++i) {
            if (std::optional<Fault> fault = run_once()) {
                return located(*fault, points_.back());
            }
        }
        const auto hardship = static_cast<std::size_t>(hardship_of(program_, start_.feature));
        std::optional<Fault> gravest;
        for (std::size_t i = 0; i < lookouts_.size(); ++i) {
            if (const std::optional<Fault> fault = lookouts_[i].judge(random_, tally_)) {
                keep_graver(gravest, located(*fault, points_[i]));
            }
            tally_.short_pairs.at(hardship) += lookouts_[i].count_short_pairs();
            tally_.listed_pairs += lookouts_[i].count_listed_pairs();
        }
        return gravest;
    }

    std::optional<Fault> against_calculus() {
        ++tally_.probes;
        const calculus::Relation relation = calculus::relation_after(program_, version_);
        std::size_t runs = 0;
        for (std::size_t a = 0; a < names_.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                const alias::Path& left = names_[a].path;
                const alias::Path& right = names_[b].path;
                if (tags(left).size() > 2 || tags(right).size() > 2 ||
                    probe_.between(addresses_.back(), left, right) == alias::Certainty::never) {
                    continue;
                }
                ++tally_.beside_calculus.reported;
                if (relation.contains({tags(left), tags(right)})) {
                    continue;
                }
                for (; !lookouts_.back().saw_same(a, b) && runs < trial_.runs; ++runs) {
                    run_once();
                }
                if (!lookouts_.back().saw_same(a, b)) {
                    return located({.kind = Fault::Kind::beyond_calculus,
                                    .description = fmt::format("{} and {} are reported, but not by the calculus",
                                                               paths_.spell(left), paths_.spell(right))},
                                   points_.back());
                }
                ++tally_.beside_calculus.seen;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::shared_ptr<const ir::Routine> lower() const {
        auto code = std::make_shared<ir::Routine>(subject_.marked_code(routine_));
        if (trial_.sabotage) {
            trial_.sabotage(code->parts[0]);
        }
        return code;
    }

    [[nodiscard]] FrameJudge frame_judge() const {
        std::vector<Pattern> effects;
        effects.reserve(effects_.changes.size());
        for (const alias::Path& change : effects_.changes) {
            effects.push_back(paths_.pattern(change));
        }
        frames::Report report = entry_ == Entry::within_class ? frames::Report() : subject_.report(start_);
        if (trial_.forgery) {
            trial_.forgery(report);
        }
        return {program_, start_, std::move(effects), std::move(report)};
    }

    [[nodiscard]] bool is_assumed(std::string_view words) const {
        const auto has_them = [&](Symbol assumption) { return assumption.text().find(words) != std::string::npos; };
        return std::ranges::any_of(effects_.assumes, has_them) || std::ranges::any_of(probe_.assumes(), has_them);
    }

    /// Only those that the answers state.
    [[nodiscard]] Assumptions assumptions() const {
        return {.onces_have_run = is_assumed("run before"),
                .agents_leave_onces_alone = is_assumed("agent made elsewhere"),
                .type_sets = trial_.keeps_to_type_sets};
    }

    /// The exit comes last.
    std::vector<PrintedPoint> choose_points() {
        std::vector<PrintedPoint> points;
        for (const PrintedPoint& point : subject_.listing().points) {
            // The text after a final `retry` stands for the exit, and no run gets there.
            const bool ends_rescue = point.point == Point{&version_.rescue, version_.rescue.size()};
            if (point.version == &version_ && !ends_rescue) {
                points.push_back(point);
            }
        }
        while (points.size() > trial_.points) {
            points.erase(points.begin() + static_cast<std::ptrdiff_t>(random_.below(points.size() - 1)));
        }
        return points;
    }

    [[nodiscard]] std::vector<ir::Address> addresses() const {
        std::vector<ir::Address> found;
        found.reserve(points_.size());
        for (const PrintedPoint& point : points_) {
            found.push_back(subject_.address_of(routine_, code_->parts[0], point));
        }
        return found;
    }

    [[nodiscard]] calculus::Path tags(const alias::Path& path) const {
        calculus::Path tags;
        if (const std::optional<std::size_t> variable = paths_.variable(path.root)) {
            tags += calculus::variable_tag(*variable);
        }
        for (const alias::Step& step : path.steps) {
            tags += calculus::attribute_tag(paths_.cell(step.fields[0]).value());
        }
        return tags;
    }

    [[nodiscard]] Fault located(Fault fault, const PrintedPoint& point) const {
        constexpr std::array<std::string_view, 3> entries{"distinct", "class", "any"};
        const std::string_view before =
            std::string_view(subject_.listing().texts[version_.owner]).substr(0, point.offset);
        fault.description = fmt::format("line {} of {}, in {}.{}, entry {}: {}", std::ranges::count(before, '\n') + 1,
                                        program_.classes[version_.owner].name, program_.classes[start_.cls].name,
                                        program_.features[start_.feature].name,
                                        entries.at(static_cast<std::size_t>(entry_)), fault.description);
        fault.feature = start_.feature;
        return fault;
    }

    std::optional<Fault> run_once() {
        Heap heap(world_, entry_ == Entry::any ? Shape::tangled : Shape::tree);
        const Value current =
            entry_ == Entry::within_class ? heap.new_entry_object({.cls = start_.cls}) : draw_target(start_, heap);
        if (entry_ == Entry::within_class && !live_a_little(current, heap)) {
            return std::nullopt;
        }
        const Frame entry = draw_frame(current, start_.feature, heap);
        const Outcome outcome = run(start_.feature, version_, entry, heap, [&](Point at, const Frame& frame) {
            const auto watched = std::ranges::find(points_, at, &PrintedPoint::point);
            if (watched != points_.end()) {
                lookouts_[static_cast<std::size_t>(watched - points_.begin())].look(frame, heap);
            }
        });
        ++tally_.runs;
        tally_.returned_runs += outcome == Outcome::returned ? 1 : 0;
        // A frame is stated for a distinct entry, so it binds the runs that could not tell their entry from one.
        if (outcome != Outcome::returned || entry_ == Entry::within_class || heap.saw_entry_aliasing()) {
            return std::nullopt;
        }
        const std::optional<Fault> fault = frame_.judge_changes(entry, heap, tally_);
        return fault || entry_ == Entry::any ? fault : frame_.judge_queries(entry, heap, tally_);
    }

    const Subject& subject_;
    const Program& program_;
    const Trial& trial_;
    Start start_;
    const Version& version_;
    Entry entry_;
    Random random_;
    Tally& tally_;
    alias::Routine routine_;
    std::shared_ptr<const ir::Routine> code_;
    Paths paths_;
    std::vector<Name> names_;
    std::vector<PrintedPoint> points_;
    std::vector<ir::Address> addresses_;
    alias::Probe probe_;
    alias::Effects effects_;
    FrameJudge frame_;
    World world_;
    std::vector<Lookout> lookouts_;
};

/// An inherited routine is heard only in the heirs where it may well come out differently. One that takes an agent is
/// heard only in the programs that are about agents made elsewhere.
bool is_worth_hearing(const Program& program, Start start) {
    if (!program.uses.stored_agents &&
        std::ranges::count(program.features[start.feature].arguments, Type::action) > 0) {
        return false;
    }
    const std::size_t owner = program.version(start.feature, start.cls).owner;
    const Class& cls = program.classes[start.cls];
    return owner == start.cls || program.classes[owner].in_library || cls.parents.size() > 1 || !cls.new_names.empty();
}

Verdict hear_all(const Program& program, const Trial& trial, std::optional<Fault> (Hearing::*hear)()) {
    const Subject subject(program, trial.limits);
    std::vector<Start> starts = starts_of(program);
    std::erase_if(starts, [&](Start start) { return !is_worth_hearing(program, start); });
    Census census = census_of(program, trial.seed);
    Verdict verdict;
    for (const Start start : starts) {
        if (!trial.feature || start.feature == std::min(*trial.feature, starts.back().feature)) {
            keep_graver(verdict.fault, (Hearing(subject, trial, start, census, verdict.tally).*hear)());
        }
    }
    return verdict;
}

} // namespace

Verdict against_runs(const Program& program, const Trial& trial) {
    return hear_all(program, trial, &Hearing::against_runs);
}

Verdict against_calculus(const Program& program, const Trial& trial) {
    return hear_all(program, trial, &Hearing::against_calculus);
}

} // namespace lens::evidence
