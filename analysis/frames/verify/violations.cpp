#include "frames/verify/violations.h"

#include "frames/restore/net_effect.h"
#include "frames/cache/memo.h"
#include "frames/spec/notes.h"
#include "frames/verify/permission.h"
#include "frames/footprint/queries.h"
#include "frames/verify/report.h"
#include "frames/footprint/visibility.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;
using alias::Step;
using model::ClassId;

/// `right*.item` as `item` and `right.right*.item`, so that an entry for the first does not pass for all.
std::vector<Path> unfolded(const Path& write) {
    const auto repeat = std::ranges::find(write.steps, Step::Kind::repeat, &Step::kind);
    if (repeat == write.steps.end() || repeat->fields.size() != 1) {
        return {write};
    }
    const std::ptrdiff_t position = repeat - write.steps.begin();
    std::vector<Path> both = {write, write};
    both[0].steps.erase(both[0].steps.begin() + position);
    both[1].steps.insert(both[1].steps.begin() + position, Step::of(repeat->fields.front()));
    return both;
}

/// A version that breaks its own frame is reported where it stands.
bool answers_for_itself(const Inference& inference, const alias::Routine& version, const Path& field) {
    return inference.memo().remembered(key_from(key_of(version), key_of(field)), [&] {
        const model::Program& program = inference.program();
        const model::Declaration* declaration = program.declaration(version.feature);
        const model::Feature* routine = declaration != nullptr ? program.feature_of(*declaration) : nullptr;
        if (routine == nullptr) {
            return false;
        }
        const Context context{.program = program, .cls = declaration->owner, .routine = routine};
        const Frame frame = frame_of(inference, context);
        return frame.basis != Frame::Basis::none && frame.basis != Frame::Basis::postcondition &&
               !Permission(inference, context, frame.entries, View::any_version).allows(field);
    });
}

class Judge {
public:
    Judge(const Inference& inference, const Context& context, const Frame& frame, const alias::Routine& code)
        : inference_(inference), program_(inference.program()), context_(context), frame_(frame), code_(code),
          view_(code.scope == alias::Routine::Scope::own ? View::own : View::any_version) {}

    void judge_writes() {
        for (const Path& change : writes_of(inference_, code_)) {
            if (alias::is_vague(change)) {
                continue;
            }
            for (const Path& write : unfolded(change)) {
                if (!write.steps.empty() && !permission().allows(write)) {
                    report(frame_.by_fields ? named_by_fields(write) : named_by_queries(write), change, write);
                }
            }
        }
    }

    void judge_queries(std::span<const Path> changes) {
        for (const ChangedQuery& query : changed_queries(inference_, context_, changes, view_)) {
            Chain name = extended(program_, chain_at(context_, query.root), query.steps);
            if (permission().lists(name) || is_reported(name)) {
                continue;
            }
            std::vector<alias::Hop> trail = course_of(inference_, code_, *query.cause).trail;
            if (!trail.empty()) {
                breaches_.push_back({.name = std::move(name), .trail = std::move(trail)});
            }
        }
    }

    void adopt(std::vector<Breach> others) {
        std::erase_if(others, [&](const Breach& breach) { return is_reported(breach.name); });
        std::ranges::move(others, std::back_inserter(breaches_));
    }

    std::vector<Breach> verdict() && {
        std::vector<Breach> kept;
        for (const Breach& breach : breaches_) {
            if (std::ranges::none_of(breaches_, [&](const Breach& other) { return includes(other, breach); })) {
                kept.push_back(breach);
            }
        }
        std::ranges::stable_sort(kept, {}, [&](const Breach& breach) { return rank(breach.name); });
        return kept;
    }

private:
    const Permission& permission() {
        return permission_ ? *permission_ : permission_.emplace(inference_, context_, frame_.entries, view_);
    }

    [[nodiscard]] bool is_reported(const Chain& name) const {
        return std::ranges::any_of(breaches_, [&](const Breach& breach) { return is_same(breach.name, name); });
    }

    void report(std::vector<Breach> names, const Path& change, const Path& write) {
        std::erase_if(names, [&](const Breach& breach) { return is_reported(breach.name); });
        if (names.empty()) {
            return;
        }
        const Excuse excuse = [&](const alias::Routine& version, const Path& field) {
            return answers_for_itself(inference_, version, field);
        };
        const std::vector<alias::Hop> trail = course_of(inference_, code_, change, excuse).trail;
        if (trail.empty()) {
            return;
        }
        for (Breach& breach : names) {
            breach.trail = trail;
            breach.mendable = breach.mendable && (frame_.by_fields || would_allow(breach.name, write));
            breaches_.push_back(std::move(breach));
        }
    }

    /// The name must read back as itself, too: a query that only an heir has is no use in a clause.
    [[nodiscard]] bool would_allow(const Chain& name, const Path& write) const {
        std::optional<Chain> read = chain_at(context_, name.root);
        for (const model::Member& step : name.steps) {
            read = read ? extended(program_, *read, step.feature->name) : std::nullopt;
        }
        if (!read) {
            return false;
        }
        const Entry entry{.kind = Entry::Kind::query, .chain = *read};
        return Permission(inference_, context_, std::span(&entry, 1), view_).allows(write);
    }

    [[nodiscard]] std::vector<Breach> named_by_queries(const Path& write) const {
        const bool shared = write.root == alias::shared_root;
        const Chain root = chain_at(context_, shared ? ir::current : write.root);
        const ClassId cls = model::base_class(program_, root.type);
        const Path rest = shared ? write : rest_of(write, 0);
        const View view = root.root == ir::current ? view_ : View::any_version;
        const std::vector<Sighting>* sightings = &sightings_of(inference_, cls, view, Observer::model, rest);
        if (sightings->empty() && frame_.basis == Frame::Basis::purity) {
            sightings = &sightings_of(inference_, cls, view, Observer::clients, rest);
        }
        std::vector<Breach> names;
        for (const Sighting& sighting : *sightings) {
            // `s` reads better than `s.item`, whose arguments a clause cannot show.
            const bool whole = root.root != ir::current && sighting.front().feature->arity() > 0;
            names.push_back({.name = whole ? root : extended(program_, root, sighting), .trail = {}});
        }
        return names;
    }

    /// Follows the write for as long as it goes from one of AutoProof's objects to the next.
    [[nodiscard]] std::vector<Breach> named_by_fields(const Path& write) const {
        if (write.root == alias::shared_root) {
            return {};
        }
        Chain name = chain_at(context_, write.root);
        for (std::size_t length = 0; length < write.steps.size(); ++length) {
            const Step& step = write.steps[length];
            const ClassId cls = model::base_class(program_, name.type);
            const model::Feature* attribute =
                step.kind == Step::Kind::field ? program_.feature_by_field(cls, step.fields.front().id) : nullptr;
            const bool annotated = cls == context_.cls || notes_of(inference_, cls).autoproof;
            if (is_value(program_, name.type) || (attribute != nullptr && is_built_in(*attribute)) ||
                (may_be_cache(annotated, attribute) && !shows(cls, rest_of(write, length)))) {
                return {};
            }
            if (!annotated || attribute == nullptr) {
                return {{.name = name, .whole_object = true, .mendable = allows_as_object(name, write), .trail = {}}};
            }
            const model::Member member{.feature = attribute, .in_class = cls};
            name = extended(program_, name, std::span(&member, 1));
        }
        return {{.name = std::move(name), .trail = {}}};
    }

    [[nodiscard]] bool may_be_cache(bool annotated, const model::Feature* attribute) const {
        return !annotated ||
               (frame_.basis == Frame::Basis::purity && attribute != nullptr && attribute->clients->is_secret());
    }

    [[nodiscard]] bool shows(ClassId cls, const Path& write) const {
        return !sightings_of(inference_, cls, View::any_version, Observer::model, write).empty() ||
               !sightings_of(inference_, cls, View::any_version, Observer::clients, write).empty();
    }

    /// `closed`, `owns` and their kin, where the project has AutoProof's own ANY.
    [[nodiscard]] bool is_built_in(const model::Feature& attribute) const {
        return attribute.declaring_class() == program_.kernel(model::Kernel::any);
    }

    [[nodiscard]] bool allows_as_object(const Chain& object, const Path& write) const {
        const Entry entry{.kind = Entry::Kind::object, .chain = object};
        return Permission(inference_, context_, std::span(&entry, 1), view_).allows(write);
    }

    /// Whether listing `wide` makes it needless to list `narrow`.
    [[nodiscard]] bool includes(const Breach& wide, const Breach& narrow) const {
        if (wide.name.steps.size() >= narrow.name.steps.size() || !starts_with(narrow.name, wide.name)) {
            return false;
        }
        if (frame_.by_fields) {
            return wide.whole_object && !narrow.whole_object && narrow.name.steps.size() == wide.name.steps.size() + 1;
        }
        return wide.name.steps.empty() || stands_for_contents(inference_, wide.name.steps.back());
    }

    [[nodiscard]] std::vector<std::ptrdiff_t> rank(const Chain& name) const {
        std::vector<std::ptrdiff_t> places = {static_cast<std::ptrdiff_t>(name.root)};
        for (const model::Member& step : name.steps) {
            const ClassNotes& notes = notes_of(inference_, step.in_class);
            const std::span<const model::Feature* const> all = program_.features(step.in_class);
            places.push_back(std::ranges::find(notes.model, step.feature) - notes.model.begin());
            places.push_back(std::ranges::find(all, step.feature) - all.begin());
        }
        return places;
    }

    const Inference& inference_;
    const model::Program& program_;
    const Context& context_;
    const Frame& frame_;
    alias::Routine code_;
    View view_;
    std::optional<Permission> permission_;
    std::vector<Breach> breaches_;
};

} // namespace

std::vector<Breach> breaches_of(const Inference& inference, const Context& context, const Frame& frame, Rigour rigour) {
    if (frame.basis == Frame::Basis::none || context.routine->is_deferred()) {
        return {};
    }
    const alias::Routine code =
        code_of(inference.program(), {.feature = context.routine, .in_class = context.cls}, View::own);
    Judge judge(inference, context, frame, code);
    judge.judge_writes();
    if (rigour == Rigour::queries) {
        alias::Effects effects = inference.analysis().effects(code);
        drop_round_trips(inference, code, effects);
        judge.judge_queries(effects.changes);
    }
    return std::move(judge).verdict();
}

std::vector<Breach> inferred_entries(const Inference& inference, const Context& context, Dialect dialect) {
    Frame empty;
    empty.basis = context.routine->is_query() ? Frame::Basis::purity : Frame::Basis::clause;
    empty.by_fields = dialect == Dialect::autoproof;
    const RoutineOfClass routine{
        .cls = context.cls, .declaration = context.routine->version(), .name = context.routine->name};
    const alias::Routine code = reported_code(context.program, routine);
    Judge judge(inference, context, empty, code);
    judge.judge_writes();
    // The class's own queries may show a write that those of all its heirs, taken together, keep for themselves.
    judge.adopt(breaches_of(inference, context, empty, Rigour::writes));
    // A clause is a promise, so it has to cover what the analysis could not look into. A function is not declared
    // impure on suspicion, though.
    if (!context.routine->is_query()) {
        const auto is_vague = [](const Path& path) { return alias::is_vague(path); };
        const alias::Routine any =
            code_of(inference.program(), {.feature = context.routine, .in_class = context.cls}, View::any_version);
        std::vector<Path> vague;
        std::ranges::copy_if(changes_of(inference, code), std::back_inserter(vague), is_vague);
        // On any heir at once the analysis is coarser than on each heir apart.
        std::erase_if(vague, [&](const Path& region) {
            return std::ranges::none_of(changes_of(inference, any), [&](const Path& change) {
                return is_vague(change) && alias::intersect(change, region);
            });
        });
        judge.judge_queries(vague);
    }
    return std::move(judge).verdict();
}

} // namespace lens::frames
