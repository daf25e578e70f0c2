#include "frames/verify/frame_condition.h"

#include "base/memo.h"
#include "frames/footprint/queries.h"
#include "frames/footprint/visibility.h"
#include "frames/restore/net_effect.h"
#include "frames/spec/notes.h"
#include "frames/verify/clause_names.h"
#include "frames/verify/permission.h"
#include "frames/verify/report.h"
#include "frames/verify/unneeded.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;
using alias::Step;
using model::ClassId;

/// `(a|b)*.item` as `item`, `a.(a|b)*.item` and `b.(a|b)*.item`, so that an entry for one does not pass for all.
std::vector<Path> unfolded(const Path& write) {
    const auto repeat = std::ranges::find(write.steps, Step::Kind::repeat, &Step::kind);
    if (repeat == write.steps.end()) {
        return {write};
    }
    const auto position = static_cast<std::size_t>(repeat - write.steps.begin());
    const Path holder = start_of(write, position);
    std::vector<Path> all = unfolded(holder + rest_of(write, position + 1));
    for (const ir::Field& field : repeat->fields) {
        all.push_back(holder + field + rest_of(write, position));
    }
    return all;
}

struct Change {
    Path inferred; ///< As the calculus has it.
    Path write;    ///< One of its unfoldings.
};

Versions versions_in(const alias::Routine& code) {
    return code.scope == alias::Routine::Scope::own ? Versions::own : Versions::any_version;
}

/// The left side of [C3]: the fields that the change calculus finds for the code.
std::vector<Change> inferred_changes(const Inference& inference, const alias::Routine& code) {
    std::vector<Change> changes;
    for (const Path& inferred : writes_of(inference, code)) {
        for (Path& write : alias::has_wildcard(inferred) ? std::vector<Path>() : unfolded(inferred)) {
            if (!write.steps.empty()) {
                changes.push_back({.inferred = inferred, .write = std::move(write)});
            }
        }
    }
    return changes;
}

/// [C3] as a difference of sets: the inferred changes, less those that the clause allows.
std::vector<Change> changes_outside_clause(const Inference& inference, const Context& context, const Frame& frame,
                                           const alias::Routine& code) {
    std::vector<Change> changes = inferred_changes(inference, code);
    if (!changes.empty()) {
        const Permission clause(inference, context, frame.entries, versions_in(code));
        std::erase_if(changes, [&](const Change& change) { return clause.allows(change.write); });
    }
    return changes;
}

/// A version that breaks its own frame by this write is reported where it stands.
Liability liability_of(const Inference& inference, const alias::Routine& version, const Path& field);

/// Which callees answer for their own faults.
enum class Blame : std::uint8_t { none, redefinitions, whole_project };

/// Turns the changes outside a clause into violations, each with the name that the clause lacks and a witness.
class Judge {
public:
    Judge(const Inference& inference, const Context& context, const Frame& frame, const alias::Routine& code,
          Blame blame)
        : inference_(inference), program_(inference.program()), context_(context), frame_(frame), code_(code),
          versions_(versions_in(code)), blame_(blame) {}

    /// What the clause lacks, if the write shows.
    [[nodiscard]] std::vector<Violation> names_for(const Path& write) const {
        return frame_.by_fields ? named_by_fields(write) : named_by_queries(write);
    }

    void judge_writes(std::span<const Change> outside) {
        for (const auto& [inferred, write] : outside) {
            report(names_for(write), inferred, write);
        }
    }

    void judge_queries(const alias::Effects& effects) {
        for (const ChangedQuery& query : changed_queries(inference_, context_, effects, versions_)) {
            Chain name = extended(program_, chain_at(context_, query.root), query.steps);
            if (permission().lists(name) || is_reported(name)) {
                continue;
            }
            std::vector<alias::CallStep> witness = net_effect_of(inference_, code_, *query.cause).witness;
            if (!witness.empty()) {
                violations_.push_back({.name = std::move(name), .witness = std::move(witness)});
            }
        }
    }

    void adopt(std::vector<Violation> others) {
        std::erase_if(others, [&](const Violation& violation) { return is_reported(violation.name); });
        std::ranges::move(others, std::back_inserter(violations_));
    }

    void adopt(const std::vector<Chain>& names) {
        for (const Chain& name : names) {
            violations_.push_back({.name = name, .witness = {}});
        }
    }

    std::vector<Violation> verdict() && {
        std::vector<Violation> kept;
        for (const Violation& violation : violations_) {
            if (std::ranges::none_of(violations_, [&](const Violation& other) { return includes(other, violation); })) {
                kept.push_back(violation);
            }
        }
        std::ranges::stable_sort(kept, {}, [&](const Violation& violation) { return rank(violation.name); });
        return kept;
    }

private:
    const Permission& permission() {
        return permission_ ? *permission_ : permission_.emplace(inference_, context_, frame_.entries, versions_);
    }

    [[nodiscard]] bool is_reported(const Chain& name) const {
        return std::ranges::any_of(violations_,
                                   [&](const Violation& violation) { return is_same(violation.name, name); });
    }

    void report(std::vector<Violation> names, const Path& change, const Path& write) {
        std::erase_if(names, [&](const Violation& violation) { return is_reported(violation.name); });
        if (names.empty()) {
            return;
        }
        const Exemption exemption = [&](const alias::Routine& version, const Path& field, Callee callee) {
            const model::Declaration* declared = program_.declaration(version.feature);
            const bool is_checked = blame_ == Blame::whole_project && declared != nullptr && version.part == 0 &&
                                    !program_.is_library(declared->owner);
            if (role_of(program_, version.feature) == library::Role::unseen) {
                return Liability::callee;
            }
            return (callee == Callee::redefinition && blame_ != Blame::none) || is_checked
                       ? liability_of(inference_, version, field)
                       : Liability::open;
        };
        const std::vector<alias::CallStep> witness = net_effect_of(inference_, code_, change, exemption).witness;
        if (witness.empty()) {
            return;
        }
        for (Violation& violation : names) {
            violation.witness = witness;
            violation.mendable = violation.mendable && (frame_.by_fields || would_allow(violation.name, write));
            violations_.push_back(std::move(violation));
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
        return Permission(inference_, context_, std::span(&entry, 1), versions_).allows(write);
    }

    [[nodiscard]] std::vector<Violation> named_by_queries(const Path& write) const {
        const bool shared = write.root == alias::shared_root;
        const Chain root = chain_at(context_, shared ? ir::current : write.root);
        const ClassId cls = model::base_class(program_, root.type);
        const Path rest = shared ? write : rest_of(write, 0);
        const Versions versions = root.root == ir::current ? versions_ : Versions::any_version;
        const std::vector<Observer>* observers = &observers_of(inference_, cls, versions, Audience::model, rest);
        if (observers->empty() && frame_.basis == Frame::Basis::purity) {
            observers = &observers_of(inference_, cls, versions, Audience::clients, rest);
        }
        if (observers->empty() && root.root != ir::current && shows_in_heir(cls, rest)) {
            return {{.name = root, .witness = {}}};
        }
        std::vector<Violation> names;
        for (const Observer& observer : *observers) {
            // `s` reads better than `s.item`, whose arguments a clause cannot show.
            const bool whole = root.root != ir::current && observer.front().feature->arity() > 0;
            names.push_back({.name = whole ? root : extended(program_, root, observer), .witness = {}});
        }
        return names;
    }

    /// An argument may be of a class that has more queries than its declared one.
    [[nodiscard]] bool shows_in_heir(ClassId declared, const Path& write) const {
        const ClassId heir = class_with(program_, declared, write.steps.front());
        return heir != declared && !notes_of(inference_, declared).has_model &&
               !observers_of(inference_, heir, Versions::any_version, Audience::model, write).empty();
    }

    /// Follows the write for as long as it goes from one of AutoProof's objects to the next.
    [[nodiscard]] std::vector<Violation> named_by_fields(const Path& write) const {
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
            if (never_changes(inference_, name.type) || (attribute != nullptr && is_built_in(*attribute)) ||
                (may_be_cache(annotated, attribute) && !shows(cls, rest_of(write, length)))) {
                return {};
            }
            if (!annotated || attribute == nullptr) {
                return {{.name = name, .whole_object = true, .mendable = allows_as_object(name, write), .witness = {}}};
            }
            const model::Member member{.feature = attribute, .in_class = cls};
            name = extended(program_, name, std::span(&member, 1));
        }
        return {{.name = std::move(name), .witness = {}}};
    }

    [[nodiscard]] bool may_be_cache(bool annotated, const model::Feature* attribute) const {
        return !annotated ||
               (frame_.basis == Frame::Basis::purity && attribute != nullptr && attribute->clients->is_secret());
    }

    [[nodiscard]] bool shows(ClassId cls, const Path& write) const {
        return !observers_of(inference_, cls, Versions::any_version, Audience::model, write).empty() ||
               !observers_of(inference_, cls, Versions::any_version, Audience::clients, write).empty();
    }

    /// `closed`, `owns` and their kin, where the project has AutoProof's own ANY.
    [[nodiscard]] bool is_built_in(const model::Feature& attribute) const {
        return attribute.declaring_class() == program_.kernel(model::Kernel::any);
    }

    [[nodiscard]] bool allows_as_object(const Chain& object, const Path& write) const {
        const Entry entry{.kind = Entry::Kind::object, .chain = object};
        return Permission(inference_, context_, std::span(&entry, 1), versions_).allows(write);
    }

    /// Whether listing `wide` makes it needless to list `narrow`.
    [[nodiscard]] bool includes(const Violation& wide, const Violation& narrow) const {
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
    Versions versions_;
    Blame blame_;
    std::optional<Permission> permission_;
    std::vector<Violation> violations_;
};

Liability liability_of(const Inference& inference, const alias::Routine& version, const Path& field) {
    return inference.memo().lasting(key_from(key_of(version), key_of(field)), [&] {
        const model::Program& program = inference.program();
        const model::Declaration* declaration = program.declaration(version.feature);
        const model::Feature* routine = declaration != nullptr ? program.feature_of(*declaration) : nullptr;
        if (routine == nullptr) {
            return Liability::open;
        }
        const Context context{.program = program, .cls = declaration->owner, .routine = routine};
        const Frame frame = frame_of(inference, context);
        if (frame.basis == Frame::Basis::none || frame.basis == Frame::Basis::postcondition) {
            return Liability::open;
        }
        if (Permission(inference, context, frame.entries, Versions::any_version).allows(field)) {
            return Liability::caller;
        }
        const alias::Routine own = code_of(program, {.feature = routine, .in_class = context.cls}, Versions::own);
        const Judge judge(inference, context, frame, own, Blame::redefinitions);
        const auto shows = [&](const Change& change) {
            return alias::intersect(change.write, field) && !judge.names_for(change.write).empty();
        };
        return std::ranges::any_of(changes_outside_clause(inference, context, frame, own), shows) ? Liability::callee
                                                                                                  : Liability::open;
    });
}

Frame listing(const Context& context, Frame frame, std::span<const Chain> names) {
    for (const Chain& name : names) {
        frame.entries.push_back({.kind = Entry::Kind::query, .chain = name, .origin = context.routine->declaration});
    }
    return frame;
}

/// What `check` could find outside the frame, whatever clauses the callees get.
std::vector<Violation> disputes_of(const Inference& inference, const Context& context, const Frame& frame) {
    if (context.routine->is_deferred()) {
        return {};
    }
    const alias::Routine own =
        code_of(context.program, {.feature = context.routine, .in_class = context.cls}, Versions::own);
    Judge judge(inference, context, frame, own, Blame::none);
    judge.judge_writes(changes_outside_clause(inference, context, frame, own));
    return std::move(judge).verdict();
}

/// Names what is visible, and then the queries that show whatever is left.
std::vector<Violation> entries_without_model(const Inference& inference, const Context& context, const Frame& empty,
                                             const alias::Routine& code) {
    std::vector<Chain> names = fewest_names(inference, context, names_of_visible(inference, context, code));
    const std::vector<Violation> left = disputes_of(inference, context, listing(context, empty, names));
    std::ranges::transform(left, std::back_inserter(names), &Violation::name);
    names = fewest_names(inference, context, std::move(names));
    const Frame clause = listing(context, {.basis = Frame::Basis::clause}, names);
    if (!std::ranges::all_of(left, &Violation::mendable) || !unneeded_entries(inference, context, clause).empty() ||
        (!left.empty() && !disputes_of(inference, context, clause).empty())) {
        return {{.name = chain_at(context, ir::current), .mendable = false, .witness = {}}};
    }
    Judge judge(inference, context, empty, code, Blame::none);
    judge.adopt(names);
    return std::move(judge).verdict();
}

} // namespace

std::vector<Violation> check_frame_condition(const Inference& inference, const Context& context, const Frame& frame,
                                             Strictness strictness) {
    if (frame.basis == Frame::Basis::none || context.routine->is_deferred()) {
        return {};
    }
    const alias::Routine code =
        code_of(inference.program(), {.feature = context.routine, .in_class = context.cls}, Versions::own);
    Judge judge(inference, context, frame, code, Blame::whole_project);
    judge.judge_writes(changes_outside_clause(inference, context, frame, code));
    if (strictness == Strictness::queries) {
        alias::Effects effects = inference.analysis().effects(code);
        drop_restored(inference, code, effects);
        judge.judge_queries(effects);
    }
    return std::move(judge).verdict();
}

std::vector<Violation> side_effects_of(const Inference& inference, const Context& context) {
    const Frame pure{.basis = Frame::Basis::purity};
    const alias::Routine code =
        code_of(inference.program(), {.feature = context.routine, .in_class = context.cls}, Versions::own);
    Judge judge(inference, context, pure, code, Blame::redefinitions);
    judge.judge_writes(changes_outside_clause(inference, context, pure, code));
    return std::move(judge).verdict();
}

std::vector<Violation> inferred_entries(const Inference& inference, const Context& context, Dialect dialect) {
    Frame empty;
    empty.basis = context.routine->is_query() ? Frame::Basis::purity : Frame::Basis::clause;
    empty.by_fields = dialect == Dialect::autoproof;
    const RoutineOfClass routine{
        .cls = context.cls, .declaration = context.routine->version(), .name = context.routine->name};
    const alias::Routine code = reported_code(context.program, routine);
    if (!empty.by_fields && !notes_of(inference, context.cls).has_model) {
        return entries_without_model(inference, context, empty, code);
    }
    Judge judge(inference, context, empty, code, Blame::redefinitions);
    judge.judge_writes(changes_outside_clause(inference, context, empty, code));
    // The class's own queries may show a write that those of all its heirs, taken together, keep for themselves.
    judge.adopt(check_frame_condition(inference, context, empty, Strictness::writes));
    // A clause is a promise, so it has to cover what the analysis could not look into in known code. A function is not
    // declared impure on suspicion, though.
    if (!context.routine->is_query()) {
        const auto has_wildcard = [](const Path& path) { return alias::has_wildcard(path); };
        const alias::Routine any =
            code_of(inference.program(), {.feature = context.routine, .in_class = context.cls}, Versions::any_version);
        std::vector<Path> vague;
        std::ranges::copy_if(changes_of(inference, code), std::back_inserter(vague), has_wildcard);
        // On any heir at once the analysis is coarser than on each heir apart.
        std::erase_if(vague, [&](const Path& region) {
            return std::ranges::none_of(changes_of(inference, any), [&](const Path& change) {
                return has_wildcard(change) && alias::intersect(change, region);
            });
        });
        judge.judge_queries({.changes = std::move(vague), .written = known_effects(inference, code).written});
    }
    return std::move(judge).verdict();
}

} // namespace lens::frames
