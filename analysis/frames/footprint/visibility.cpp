#include "frames/footprint/visibility.h"

#include "alias/query/access_trace.h"
#include "base/memo.h"
#include "frames/footprint/queries.h"
#include "frames/spec/notes.h"
#include "ir/fields.h"
#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

namespace lens::frames {
namespace {

using alias::Path;
using model::ClassId;
using model::Member;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// How a routine's text uses an attribute.
struct Uses {
    bool advances = false; ///< `count := count + 1`
    bool shows = false;    ///< Any other read.
};

void collect_uses(Node body, Symbol name, Uses& uses) {
    const auto is_it = [&](Node node) { return node.is(Kind::name) && node.symbol() == name; };
    const auto sets_it = [&](Node node) { return node.is(Kind::assignment) && node[Slot::target].symbol() == name; };
    const auto advances = [&](Node node) {
        return sets_it(node) && any_node(node[Slot::value], is_it, syntax::only_operands);
    };
    const auto elsewhere = [&](Node parent, Node child) {
        return !sets_it(parent) && syntax::only_operands(parent, child);
    };
    uses.advances = uses.advances || any_node(body, advances);
    uses.shows = uses.shows || any_node(body, is_it, elsewhere);
}

enum class Form : std::uint8_t { attribute, function, with_arguments };

Form form_of(const model::Feature& query) {
    if (query.is_attribute()) {
        return Form::attribute;
    }
    return query.arity() == 0 ? Form::function : Form::with_arguments;
}

/// Those exported to some class that is no ancestor or heir of its own.
const std::vector<Member>& selective_queries(const Inference& inference, ClassId cls) {
    return inference.memo().remembered(key_from(cls), [&] {
        const model::Program& program = inference.program();
        std::vector<Member> queries;
        for (const model::Feature* feature : program.features(cls)) {
            const auto is_stranger = [&](ClassId client) {
                return !program.inherits(cls, client) && !program.inherits(client, feature->declaring_class());
            };
            if (feature->is_query() && feature->kind != model::FeatureKind::constant && !feature->clients->everyone &&
                !program.is_library(feature->declaring_class()) &&
                std::ranges::any_of(feature->clients->classes, is_stranger)) {
                queries.push_back({.feature = feature, .in_class = cls});
            }
        }
        std::ranges::stable_sort(queries, {}, [](const Member& query) { return form_of(*query.feature); });
        return queries;
    });
}

struct Ranked {
    Member query;
    const Footprint* footprint = nullptr;
};

class Search {
public:
    Search(const Inference& inference, ClassId cls, Versions versions, Audience audience, const Path& write,
           Match match)
        : inference_(inference), program_(inference.program()), cls_(cls), versions_(versions), audience_(audience),
          write_(write), match_(match), by_model_(audience == Audience::model && notes_of(inference, cls).has_model) {}

    [[nodiscard]] std::vector<Observer> run() const {
        if (by_model_) {
            return through_model();
        }
        if (cls_ == program_.kernel(model::Kernel::tuple) &&
            ir::is_tuple_item(write_.steps.front().fields.front().id)) {
            return through_labels();
        }
        std::vector<Observer> found = through_interface();
        return found.empty() ? through_friends() : found;
    }

private:
    [[nodiscard]] std::vector<Observer> through_model() const {
        std::vector<Observer> observers;
        for (const model::Feature* feature : notes_of(inference_, cls_).model) {
            const Member query{.feature = feature, .in_class = cls_};
            if (reads(query, footprint_of(inference_, query, versions_), match_)) {
                observers.push_back({query});
            }
        }
        if (!observers.empty()) {
            return observers;
        }
        for (const model::Feature* feature : notes_of(inference_, cls_).model) {
            const Member query{.feature = feature, .in_class = cls_};
            std::ranges::move(beyond(query, footprint_of(inference_, query, versions_)), std::back_inserter(observers));
        }
        return observers;
    }

    /// Every client sees the items of a tuple. Its labels are no features, so the query by index stands for them.
    [[nodiscard]] std::vector<Observer> through_labels() const {
        const Path rest = rest_of(write_, 1);
        if (!rest.steps.empty() && observers_of(inference_, class_with(program_, model::no_class, rest.steps.front()),
                                                Versions::any_version, audience_, rest, match_)
                                       .empty()) {
            return {};
        }
        for (const Member& query : public_queries(inference_, cls_)) {
            const auto intrinsic = library::about<library::Intrinsic>(program_, *query.feature);
            if (intrinsic && intrinsic->does == library::Intrinsic::Does::tuple_item) {
                return {{query}};
            }
        }
        return {};
    }

    /// Attributes come first, since they name the change best and cost no analysis.
    [[nodiscard]] std::vector<Observer> through_interface() const {
        constexpr std::array forms{Form::attribute, Form::function, Form::with_arguments};
        for (const Form form : forms) {
            if (std::vector<Observer> found = first_to_read(form, Match::as_written); !found.empty()) {
                return found;
            }
            for (const Ranked& each : ranked(form)) {
                if (std::vector<Observer> found = beyond(each.query, *each.footprint); !found.empty()) {
                    return found;
                }
            }
        }
        if (match_ == Match::as_written) {
            return {};
        }
        for (const Form form : forms) {
            if (std::vector<Observer> found = first_to_read(form, Match::through_sharing); !found.empty()) {
                return found;
            }
        }
        return {};
    }

    /// The queries of the project that only some other classes may call. They often have access to caches too.
    [[nodiscard]] std::vector<Observer> through_friends() const {
        for (const Member& query : selective_queries(inference_, cls_)) {
            const Footprint& footprint = footprint_of(inference_, query, versions_);
            std::vector<Observer> found =
                reads(query, footprint, Match::as_written) ? std::vector<Observer>{{query}} : beyond(query, footprint);
            if (!found.empty()) {
                return is_memo() ? std::vector<Observer>() : found;
            }
        }
        return {};
    }

    /// Whether a public query reads the field, and writes it with a value that does not come from the last.
    [[nodiscard]] bool is_memo() const {
        return std::ranges::any_of(public_queries(inference_, cls_), [&](const Member& query) {
            const Footprint& footprint = footprint_of(inference_, query, versions_);
            return write_.steps.size() == 1 && std::ranges::count(footprint.reads, write_) > 0 &&
                   std::ranges::count(footprint.writes, write_) > 0 &&
                   !uses_in(code_of(program_, query, versions_)).advances;
        });
    }

    [[nodiscard]] std::vector<Observer> first_to_read(Form form, Match match) const {
        for (const Ranked& each : ranked(form)) {
            if (reads(each.query, *each.footprint, match)) {
                return {{each.query}};
            }
        }
        return {};
    }

    /// The query that reads least says most.
    [[nodiscard]] const std::vector<Ranked>& ranked(Form form) const {
        return inference_.memo().remembered(key_from(cls_, versions_, form), [&] {
            std::vector<Ranked> all;
            for (const Member& query : public_queries(inference_, cls_)) {
                if (form_of(*query.feature) == form && (form == Form::attribute || !is_universal(*query.feature))) {
                    all.push_back({.query = query, .footprint = &footprint_of(inference_, query, versions_)});
                }
            }
            std::ranges::stable_sort(all, {}, [](const Ranked& each) { return each.footprint->reads.size(); });
            return all;
        });
    }

    /// `out`, `is_equal` and `twin` read all that an object has, its caches too.
    [[nodiscard]] bool is_universal(const model::Feature& query) const {
        return program_.feature_by_seed(program_.kernel(model::Kernel::any), query.seed()) != nullptr;
    }

    [[nodiscard]] bool reads(const Member& query, const Footprint& footprint, Match match) const {
        const auto hits = [&](const Path& read) {
            return last_field(read) == last_field(write_) && !alias::has_wildcard(read) &&
                   (match == Match::as_written ? alias::intersect(read, write_)
                                               : is_behind(inference_, cls_, read, write_));
        };
        return std::ranges::any_of(footprint.reads, hits) && !keeps_for_itself(query) && !merely_copies_cache(query);
    }

    /// `as_lower` makes a twin of its string, and so reads the cached hash code without depending on it.
    [[nodiscard]] bool merely_copies_cache(const Member& query) const {
        const model::Declaration* written = program_.declaration(last_field(write_));
        if (query.feature->is_attribute() || written == nullptr || written->clients->everyone ||
            !is_filled_by_query(*written)) {
            return false;
        }
        const std::vector<Path>& reads = footprint_of(inference_, query, versions_).reads;
        const auto read = std::ranges::find(reads, last_field(write_), last_field);
        const std::vector<alias::CallStep> witness = alias::witness_of(
            inference_.analysis(), code_of(program_, query, versions_), *read, alias::Access::Kind::read);
        return std::ranges::any_of(witness, [&](const alias::CallStep& call_step) {
            const model::Declaration* declaration = program_.declaration(call_step.routine.feature);
            const model::Feature* routine = declaration != nullptr ? program_.feature_of(*declaration) : nullptr;
            return routine != nullptr && is_universal(*routine);
        });
    }

    [[nodiscard]] bool is_filled_by_query(const model::Declaration& attribute) const {
        const ClassId holder = write_.steps.size() == 1 ? cls_ : attribute.owner;
        return std::ranges::any_of(public_queries(inference_, holder), [&](const Member& query) {
            const std::vector<Path>& writes =
                footprint_of(inference_, query, holder == cls_ ? versions_ : Versions::own).writes;
            return std::ranges::find(writes, attribute.id, last_field) != writes.end();
        });
    }

    /// The write is to an object that `query` yields, or beyond it, and shows there.
    [[nodiscard]] std::vector<Observer> beyond(const Member& query, const Footprint& footprint) const {
        for (std::size_t length = 1; length < write_.steps.size() && !footprint.results.empty(); ++length) {
            const Path object = start_of(write_, length);
            const auto yields = [&](const Path& result) {
                return !alias::has_wildcard(result) && alias::intersect(result, object);
            };
            if (!std::ranges::any_of(footprint.results, yields) || keeps_for_itself(query) ||
                (!by_model_ && empties(footprint, object))) {
                continue;
            }
            const ClassId declared = result_class(query);
            const bool fits = program_.conforms(declared, class_with(program_, declared, write_.steps[length])) ||
                              notes_of(inference_, declared).has_model;
            const ClassId cls = fits ? declared : class_with(program_, declared, write_.steps[length]);
            const std::vector<Observer>& inner =
                observers_of(inference_, cls, Versions::any_version, audience_, rest_of(write_, length), match_);
            if (!inner.empty()) {
                return named_through(query, cls == declared && alias::is_exact(object), inner);
            }
        }
        return {};
    }

    /// A query that resets the size of the once object which it yields hands out a scratch buffer.
    [[nodiscard]] static bool empties(const Footprint& query, const Path& object) {
        return object.root == alias::shared_root && std::ranges::any_of(query.writes, [&](const Path& write) {
                   return alias::holder_of(write) == object && last_field(write) != model::no_feature &&
                          library::about<library::Container>({.feature = write.steps.back().fields.front().name}) ==
                              library::Container::count;
               });
    }

    [[nodiscard]] std::vector<Observer> named_through(const Member& query, bool nameable,
                                                      const std::vector<Observer>& inner) const {
        const Member& next = inner.front().front();
        const bool precise = notes_of(inference_, next.in_class).has_model ||
                             (inner.front().size() == 1 && next.feature->is_attribute() && write_.steps.size() == 2);
        if (stands_for_contents(inference_, query) && !(nameable && precise && query.feature->arity() == 0)) {
            return {{query}};
        }
        std::vector<Observer> observers = inner;
        for (Observer& observer : observers) {
            observer.insert(observer.begin(), query);
        }
        return observers;
    }

    [[nodiscard]] ClassId result_class(const Member& query) const {
        const model::Type type = model::result_type(program_, *query.feature, model::current_type(program_, cls_));
        return model::base_class(program_, type);
    }

    /// A query that itself writes the field fills a cache or uses scratch space, and does not show the write. In a
    /// model, only a secret field passes for that.
    [[nodiscard]] bool keeps_for_itself(const Member& query) const {
        const auto same = [&](const Path& own) {
            return !alias::has_wildcard(own) && is_behind(inference_, cls_, own, write_);
        };
        if (!std::ranges::any_of(footprint_of(inference_, query, versions_).writes, same)) {
            return false;
        }
        const alias::Step& first = write_.steps.front();
        const model::Feature* attribute =
            program_.feature_by_field(class_with(program_, cls_, first), first.fields.front().id);
        if (attribute == nullptr) {
            return true;
        }
        if (by_model_ && !attribute->clients->is_secret()) {
            return false;
        }
        const alias::Routine code = code_of(program_, query, versions_);
        const Fingerprint key = key_from(key_of(code), key_of(write_));
        return write_.steps.size() > 1 || !inference_.memo().lasting(key, [&] { return advances_and_shows(code); });
    }

    /// A counter or a generator is no cache: each call makes the next value from the last, and tells it.
    [[nodiscard]] bool advances_and_shows(const alias::Routine& query) const {
        if (std::ranges::count(inference_.analysis().changes(query, alias::UnknownCalls::skipped).changes, write_) ==
            0) {
            return false;
        }
        const Uses uses = uses_in(query);
        return uses.advances && uses.shows;
    }

    /// In the routines on the way from the query to its write.
    [[nodiscard]] Uses uses_in(const alias::Routine& query) const {
        Uses uses;
        for (const alias::CallStep& call_step :
             alias::witness_of(inference_.analysis(), query, write_, alias::Access::Kind::write)) {
            const model::Declaration* declaration = program_.declaration(call_step.routine.feature);
            const model::Feature* attribute =
                declaration != nullptr ? program_.feature_by_field(declaration->owner, last_field(write_)) : nullptr;
            if (attribute != nullptr) {
                collect_uses(program_.syntax(*declaration).root()[Slot::body], attribute->name, uses);
            }
        }
        return uses;
    }

    const Inference& inference_;
    const model::Program& program_;
    ClassId cls_;
    Versions versions_;
    Audience audience_;
    const Path& write_;
    Match match_;
    bool by_model_;
};

/// The first and the last field of a path with no wildcard.
using Ends = std::pair<model::FeatureId, model::FeatureId>;

Ends ends_of(const Path& field) {
    return {field.steps.front().fields.front().id, last_field(field)};
}

const absl::flat_hash_set<Ends>& ends_written_by_queries(const Inference& inference, ClassId cls) {
    return inference.memo().lasting(key_from(cls), [&] {
        absl::flat_hash_set<Ends> all;
        for (const Member& query : public_queries(inference, cls)) {
            for (const Path& write : footprint_of(inference, query, Versions::any_version).writes) {
                if (!alias::has_wildcard(write)) {
                    all.insert(ends_of(write));
                }
            }
        }
        return all;
    });
}

} // namespace

const std::vector<Observer>& observers_of(const Inference& inference, ClassId cls, Versions versions, Audience audience,
                                          const Path& write, Match match) {
    return inference.memo().lasting(key_from(cls, versions, audience, key_of(write), match), [&] {
        const bool hidden = cls == model::no_class || write.steps.empty() || alias::has_wildcard(write) ||
                            role_of(inference.program(), last_field(write)) == library::Role::last_result;
        return hidden ? std::vector<Observer>() : Search(inference, cls, versions, audience, write, match).run();
    });
}

std::optional<library::Role> role_of(const model::Program& program, model::FeatureId feature) {
    const model::Declaration* declaration = program.declaration(feature);
    return declaration != nullptr ? library::about<library::Role>(program, *declaration) : std::nullopt;
}

bool is_cache(const Inference& inference, ClassId cls, const Path& write) {
    const model::Program& program = inference.program();
    const model::FeatureId first = write.steps.front().fields.front().id;
    const model::Feature* start =
        write.root == alias::shared_root ? program.feature_by_seed(cls, first) : program.feature_by_field(cls, first);
    return start != nullptr && !start->clients->everyone &&
           ends_written_by_queries(inference, cls).contains(ends_of(write)) &&
           observers_of(inference, cls, Versions::any_version, Audience::clients, write).empty();
}

bool stands_for_contents(const Inference& inference, const Member& query) {
    if (!notes_of(inference, query.in_class).has_model) {
        return true;
    }
    // An object with no model of its own, such as a string, has no other name for its state.
    const model::Program& program = inference.program();
    const model::Type type = model::result_type(program, *query.feature, model::current_type(program, query.in_class));
    return !notes_of(inference, model::base_class(program, type)).has_model;
}

} // namespace lens::frames
