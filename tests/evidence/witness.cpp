#include "evidence/witness.h"

#include "evidence/lookout.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace lens::evidence {
namespace {

constexpr std::size_t runs = 60;
/// For one routine: of the pairs that runs show, and of those that they do not.
constexpr std::size_t most_pairs = 30;

class Witness {
public:
    Witness(const Subject& subject, Start start, const World& world, const Sabotage& sabotage)
        : world_(world), start_(start), version_(subject.program().version(start.feature, start.cls)),
          routine_(subject.routine(start, alias::Routine::Scope::heirs)), code_(lower(subject, sabotage)),
          paths_(subject.program(), start, code_->parts[0]), names_(paths_.names(subject.model(), subject.classes())),
          exit_{exit_of(subject)}, probe_(subject.analysis(), routine_, code_, alias::Entry::distinct, exit_),
          effects_(subject.analysis().changes(routine_)), lookout_(paths_, names_, probe_, exit_[0], {}) {
        for (std::size_t i = 0; i < runs; ++i) {
            run_once();
        }
    }

    std::vector<Claim> claims() {
        std::vector<Claim> claims;
        for (const bool is_seen : {true, false}) {
            std::vector<NamePair> pairs;
            for (std::size_t a = 0; a < names_.size(); ++a) {
                for (std::size_t b = 0; b < a; ++b) {
                    if (names_[a].type == names_[b].type && lookout_.saw_same(a, b) == is_seen) {
                        pairs.emplace_back(a, b);
                    }
                }
            }
            for (const auto& [a, b] : world_.random.sample(std::move(pairs), most_pairs)) {
                claims.push_back(alias_claim(names_[a].path, names_[b].path, is_seen));
            }
        }
        for (std::size_t i = 0; i < names_.size(); ++i) {
            if (is_entry_field(names_[i].path)) {
                claims.push_back(change_claim(names_[i].path, changed_.contains(i)));
            }
        }
        return claims;
    }

private:
    [[nodiscard]] std::shared_ptr<const ir::Routine> lower(const Subject& subject, const Sabotage& sabotage) const {
        auto code = std::make_shared<ir::Routine>(subject.marked_code(routine_));
        sabotage(code->parts[0]);
        return code;
    }

    [[nodiscard]] ir::Address exit_of(const Subject& subject) const {
        const auto exit = std::ranges::find_if(subject.listing().points, [&](const PrintedPoint& point) {
            return point.version == &version_ && point.point == Point();
        });
        return subject.address_of(routine_, code_->parts[0], *exit);
    }

    [[nodiscard]] bool is_entry_field(const alias::Path& path) const {
        const std::optional<std::size_t> variable = paths_.variable(path.root);
        return !path.steps.empty() &&
               (!variable || *variable < world_.program.features[start_.feature].arguments.size());
    }

    void run_once() {
        Heap heap(world_, Shape::tree);
        const Frame entry = draw_frame(draw_target(start_, heap), start_.feature, heap);
        const Outcome outcome = run(start_.feature, version_, entry, heap, [&](Point at, const Frame& frame) {
            if (at == Point()) {
                lookout_.look(frame, heap);
            }
        });
        std::set<std::pair<Value, std::size_t>> differing;
        for (Value object = 1; outcome == Outcome::returned && object <= heap.size(); ++object) {
            for (std::size_t i = 0; i < heap.at(object).cells.size(); ++i) {
                const Cell& cell = heap.at(object).cells[i];
                if (cell.written && cell.on_entry && cell.written != cell.on_entry) {
                    differing.emplace(object, i);
                }
            }
        }
        heap.rewind();
        for (std::size_t i = 0; i < names_.size(); ++i) {
            if (is_entry_field(names_[i].path)) {
                const auto [holder, field] = split(names_[i].path);
                if (differing.contains({paths_.value({.path = holder}, entry, heap).value_or(void_value), field})) {
                    changed_.insert(i);
                }
            }
        }
    }

    [[nodiscard]] std::pair<alias::Path, std::size_t> split(alias::Path path) const {
        const std::size_t field = paths_.cell(path.steps.back().fields[0]).value();
        path.steps.pop_back();
        return {std::move(path), field};
    }

    [[nodiscard]] std::string in_coq(const alias::Path& path) const {
        std::vector<std::size_t> fields;
        for (const alias::Step& step : path.steps) {
            fields.insert(fields.begin(), paths_.cell(step.fields[0]).value());
        }
        const std::optional<std::size_t> variable = paths_.variable(path.root);
        return fmt::format("({}, [{}])", variable ? *variable + 1 : 0, fmt::join(fields, "; "));
    }

    Claim alias_claim(const alias::Path& a, const alias::Path& b, bool is_seen) {
        return {.words = fmt::format("{} is {}", paths_.spell(a), paths_.spell(b)),
                .question = fmt::format("may_alias 3 ds {} {}", in_coq(a), in_coq(b)),
                .is_seen = is_seen,
                .is_reported = probe_.between(exit_[0], a, b) != alias::Certainty::never};
    }

    [[nodiscard]] Claim change_claim(const alias::Path& path, bool is_seen) const {
        const auto [holder, field] = split(path);
        return {.words = paths_.spell(path) + " changes",
                .question = fmt::format("may_change 3 ds {} {}", in_coq(holder), field),
                .is_seen = is_seen,
                .is_reported = std::ranges::any_of(effects_.changes, [&](const alias::Path& change) {
                    return change.root == path.root && matches(change.steps, path.steps);
                })};
    }

    const World& world_;
    Start start_;
    const Version& version_;
    alias::Routine routine_;
    std::shared_ptr<const ir::Routine> code_;
    Paths paths_;
    std::vector<Name> names_;
    std::vector<ir::Address> exit_;
    alias::Probe probe_;
    alias::Effects effects_;
    Lookout lookout_;
    /// Into `names_`.
    std::set<std::size_t> changed_;
};

} // namespace

std::vector<Claim> claims_about(const Subject& subject, Start start, const World& world, const Sabotage& sabotage) {
    return Witness(subject, start, world, sabotage).claims();
}

} // namespace lens::evidence
