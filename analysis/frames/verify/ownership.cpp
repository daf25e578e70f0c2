#include "frames/verify/ownership.h"

#include "frames/spec/invariants.h"
#include "frames/spec/notes.h"
#include "library/lookup.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;
using alias::Step;
using model::ClassId;
using model::Feature;

/// The class of the elements of a mathematical collection; nothing for any other type.
std::optional<ClassId> elements_of(const model::Program& program, model::Type type) {
    if (!is_value(program, type) || model::is_basic(program, type)) {
        return std::nullopt;
    }
    return model::base_class(program, type.generic(0));
}

bool names_attribute(const std::vector<Chain>& chains, const Step& step) {
    return std::ranges::any_of(chains, [&](const Chain& chain) {
        return std::ranges::any_of(
            step.fields, [&](const ir::Field& field) { return chain.steps.front().feature->field == field.id; });
    });
}

class EntryJudge {
public:
    EntryJudge(const Inference& inference, const Context& context, const Entry& entry, const Path& write)
        : inference_(inference), program_(inference.program()), context_(context), entry_(entry), write_(write) {
        classes_.push_back(model::base_class(program_, chain_at(context, write.root).type));
        for (const Step& step : write.steps) {
            classes_.push_back(class_after(program_, class_with(program_, classes_.back(), step), step));
        }
    }

    [[nodiscard]] bool allows() const {
        if (entry_.set_of) {
            return allows_within_set(*entry_.set_of);
        }
        const ClassId cls = model::base_class(program_, entry_.chain.type);
        for (const Path& object :
             objects_of(inference_, entry_.chain.root, entry_.chain.steps, Versions::any_version)) {
            for (std::size_t length = 0; length < write_.steps.size(); ++length) {
                if (is_at(object, length) && allows_from(cls, length)) {
                    return true;
                }
            }
        }
        return reaches_owned() && owns_by_class(cls);
    }

private:
    /// Whether the first `length` steps of the write may lead to `object`.
    [[nodiscard]] bool is_at(const Path& object, std::size_t length) const {
        const Path start = start_of(write_, length);
        if (object.root != start.root) {
            return false;
        }
        const Step& next = write_.steps[length];
        return alias::intersect(object, start) ||
               (length > 0 && !object.steps.empty() && next.kind == Step::Kind::field && is_shortcut() &&
                is_behind(inference_, classes_.front(), object + next.fields.front(), start + next.fields.front()));
    }

    /// It starts at an attribute that clients do not have, and so could not name in place of the entry's.
    [[nodiscard]] bool is_shortcut() const {
        const Step& first = write_.steps.front();
        const Feature* attribute = first.kind == Step::Kind::field
                                       ? program_.feature_by_field(classes_.front(), first.fields.front().id)
                                       : nullptr;
        return attribute == nullptr || !attribute->clients->everyone;
    }

    [[nodiscard]] bool allows_within_set(ClassId element) const {
        // A set of unknown objects, such as `subjects`, is taken not to hold `Current`.
        const std::size_t first = write_.root == ir::current && element == model::no_class ? 1 : 0;
        for (std::size_t length = first; length < write_.steps.size(); ++length) {
            if (program_.may_share_object(classes_[length], element) && allows_from(classes_[length], length)) {
                return true;
            }
        }
        return false;
    }

    /// The entry's object, of class `cls`, is `length` steps along the write.
    [[nodiscard]] bool allows_from(ClassId cls, std::size_t length) const {
        const Step& step = write_.steps[length];
        if (length + 1 < write_.steps.size()) {
            return reaches_owned() && owns(class_with(program_, cls, step), step);
        }
        if (entry_.kind == Entry::Kind::object) {
            return true;
        }
        const Feature* attribute = program_.feature_by_field(class_with(program_, cls, step), last_field(write_));
        if (attribute == nullptr) {
            return entry_.kind == Entry::Kind::model_query;
        }
        if (entry_.kind == Entry::Kind::model_query && !notes_of(inference_, cls).in_model(*attribute)) {
            return true;
        }
        return names(cls, *attribute);
    }

    [[nodiscard]] bool names(ClassId cls, const Feature& attribute) const {
        if (entry_.attribute == nullptr || entry_.kind == Entry::Kind::field) {
            return entry_.attribute != nullptr && is_same_feature(*entry_.attribute, attribute);
        }
        return std::ranges::any_of(replacements_of(inference_, cls, *entry_.attribute),
                                   [&](const Feature* query) { return is_same_feature(*query, attribute); });
    }

    /// To change what an object owns one has to open it, which writes its `closed`.
    [[nodiscard]] bool reaches_owned() const {
        return entry_.kind != Entry::Kind::field ||
               library::about<library::Role>({.feature = entry_.name}) == library::Role::closed;
    }

    [[nodiscard]] bool owns(ClassId cls, const Step& step) const {
        // A class that was not written for AutoProof, such as ARRAY, has no way to say what it owns.
        if (cls != context_.cls && !notes_of(inference_, cls).autoproof) {
            return true;
        }
        const Invariants& invariants = invariants_of(inference_, cls);
        if (names_attribute(invariants.owned, step)) {
            return true;
        }
        return !step.fields.empty() && !names_attribute(invariants.subjects, step) &&
               holds_elements(invariants, class_after(program_, cls, Step::of(step.fields.front())));
    }

    [[nodiscard]] bool holds_elements(const Invariants& invariants, ClassId cls) const {
        return std::ranges::any_of(invariants.owned, [&](const Chain& chain) {
            const std::optional<ClassId> element = elements_of(program_, chain.type);
            return element && program_.may_share_object(*element, cls);
        });
    }

    /// With `owns = cells.range`, only a proof can tell whether a cell that the routine comes by is one of them. It
    /// is taken to be, unless the way to it leads through another owner of the same class.
    [[nodiscard]] bool owns_by_class(ClassId owner) const {
        const std::vector<ClassId> owned = collected_classes(owner);
        for (std::size_t length = write_.root == ir::current ? 1 : 0; length < write_.steps.size(); ++length) {
            const ClassId cls = classes_[length];
            if (program_.conforms(cls, owner)) {
                return false;
            }
            const auto fits = [&](ClassId element) { return program_.may_share_object(element, cls); };
            if (cls != model::no_class && std::ranges::any_of(owned, fits)) {
                return true;
            }
        }
        return false;
    }

    /// The classes of the objects in the collections that `owner` owns, and in those that they own.
    [[nodiscard]] std::vector<ClassId> collected_classes(ClassId owner) const {
        std::vector<ClassId> classes = {owner};
        for (std::size_t next = 0; next < classes.size(); ++next) {
            for (const Chain& chain : invariants_of(inference_, classes[next]).owned) {
                const ClassId element = elements_of(program_, chain.type).value_or(owner);
                if (element != program_.kernel(model::Kernel::any) &&
                    std::ranges::find(classes, element) == classes.end()) {
                    classes.push_back(element);
                }
            }
        }
        classes.erase(classes.begin());
        return classes;
    }

    const Inference& inference_;
    const model::Program& program_;
    const Context& context_;
    const Entry& entry_;
    const Path& write_;
    std::vector<ClassId> classes_; ///< Of the object after each number of steps of the write.
};

} // namespace

bool autoproof_allows(const Inference& inference, const Context& context, const Entry& entry, const Path& write) {
    return write.root != alias::shared_root && EntryJudge(inference, context, entry, write).allows();
}

bool autoproof_lists(const Inference& inference, const Entry& entry, const Chain& query) {
    if (query.steps.empty() ||
        (!entry.set_of && (!starts_with(query, entry.chain) || query.steps.size() != entry.chain.steps.size() + 1))) {
        return false;
    }
    const model::Member& last = query.steps.back();
    if (entry.kind == Entry::Kind::object ||
        (entry.kind == Entry::Kind::model_query && !notes_of(inference, last.in_class).in_model(*last.feature))) {
        return true;
    }
    return entry.attribute != nullptr &&
           std::ranges::any_of(replacements_of(inference, last.in_class, *entry.attribute),
                               [&](const Feature* one) { return is_same_feature(*one, *last.feature); });
}

} // namespace lens::frames
