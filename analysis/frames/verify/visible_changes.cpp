#include "frames/verify/visible_changes.h"

#include "alias/paths/plain_name.h"
#include "frames/footprint/visibility.h"
#include "frames/restore/net_effect.h"
#include "ir/fields.h"
#include "ir/layout.h"

#include <algorithm>
#include <functional>

namespace lens::frames {
namespace {

using alias::Path;
using alias::Step;
using model::ClassId;
using model::Type;

bool is_status(const model::Program& program, model::FeatureId field) {
    const std::optional<library::Role> role = role_of(program, field);
    return role == library::Role::status || role == library::Role::last_result;
}

class Wording {
public:
    Wording(const Inference& inference, const Context& context, const alias::Routine& code,
            const alias::Effects& effects)
        : inference_(inference), program_(inference.program()), context_(context), code_(code), effects_(effects) {}

    std::vector<Path> run() && {
        for (const std::vector<Path>* changes : {&effects_.changes, &effects_.named}) {
            for (const Path& change : *changes) {
                if (change.root != alias::shared_root || is_known_once(change.steps.front())) {
                    add(change, change);
                }
            }
        }
        std::vector<Path> all = alias::simplified(std::move(names_));
        std::ranges::move(alias::simplified(std::move(regions_)), std::back_inserter(all));
        return all;
    }

private:
    /// A once function of the project, or one that the class inherits on purpose. Others are a library's own business.
    [[nodiscard]] bool is_known_once(const Step& step) const {
        const model::Declaration* once = alias::repeats(step) ? nullptr : program_.declaration(step.fields.front().id);
        return once != nullptr &&
               (!program_.is_library(once->owner) ||
                (once->owner != program_.kernel(model::Kernel::any) && program_.inherits(context_.cls, once->owner)));
    }

    [[nodiscard]] Type type_after(Type holder, const Step& step) const {
        if (alias::repeats(step)) {
            return holder;
        }
        const ir::Field& field = step.fields.front();
        const Type type = model::field_type(program_, holder, field.id);
        return type.is_known() ? type : model::class_type(program_, field.holds);
    }

    /// Of an entity that may hold anything, the field tells the class.
    [[nodiscard]] bool is_library_object(Type type, const Step& next) const {
        const ClassId cls = model::base_class(program_, type);
        const bool is_open = ir::class_held(type) == model::no_class || cls == program_.kernel(model::Kernel::any);
        const ClassId holder = is_open && !alias::has_wildcard(next) ? next.fields.front().owner : cls;
        return !is_own_class(holder);
    }

    /// `path` is the change, or one of its unfoldings.
    void add(const Path& path, const Path& change) {
        Type type = path.root == alias::shared_root ? Type() : chain_at(context_, path.root).type;
        for (std::size_t length = 0; length < path.steps.size(); ++length) {
            const Step& step = path.steps[length];
            const bool is_argument = path.root != ir::current && path.root != alias::shared_root;
            if ((length > 0 || is_argument) && is_library_object(type, step)) {
                add_library_object(path, length, type, change);
                return;
            }
            if (alias::has_wildcard(step)) {
                add_region(path, length, model::base_class(program_, type));
                return;
            }
            if (alias::repeats(step) &&
                !std::ranges::all_of(step.fields, std::bind_front(&Wording::is_own_link, this))) {
                add_unfolded(path, length, model::base_class(program_, type), change);
                return;
            }
            type = type_after(type, step);
        }
        add_name(path, change);
    }

    [[nodiscard]] bool is_own_class(ClassId cls) const { return cls != model::no_class && !program_.is_library(cls); }
    [[nodiscard]] bool is_own_link(const ir::Field& field) const {
        return is_own_class(field.owner) && is_own_class(field.holds);
    }

    /// A recursive structure that goes through containers is followed by its own links, up to the first container.
    void add_unfolded(const Path& path, std::size_t length, ClassId cls, const Path& change) {
        Path object = start_of(path, length);
        Step links{.kind = Step::Kind::repeat, .fields = {}};
        std::ranges::copy_if(path.steps[length].fields, std::back_inserter(links.fields),
                             std::bind_front(&Wording::is_own_link, this));
        if (!links.fields.empty()) {
            object.steps.push_back(links);
        }
        const auto may_have = [&](const ir::Field& field) {
            return links.fields.empty() ? field.owner != model::no_class && program_.may_share_object(cls, field.owner)
                                        : is_own_class(field.owner);
        };
        for (const ir::Field& field : path.steps[length].fields) {
            if (may_have(field) && !is_own_link(field)) {
                add_library_object(object + field + rest_of(path, length), object.steps.size() + 1,
                                   type_after({}, Step::of(field)), change);
            }
        }
        const Path rest = rest_of(path, length + 1);
        if (!rest.steps.empty() &&
            (alias::has_wildcard(rest.steps.front()) || std::ranges::any_of(rest.steps.front().fields, may_have))) {
            add(object + rest, change);
        }
    }

    /// The first `length` steps of the path lead to it.
    void add_library_object(const Path& path, std::size_t length, Type type, const Path& change) {
        const Path object = start_of(path, length);
        const auto within = std::span(path.steps).subspan(length, path.steps.size() - length - 1);
        const auto passes_item = [](const Step& step) {
            return std::ranges::any_of(step.fields, alias::holds_an_item);
        };
        const auto is_item = [&](const Step& step) { return !alias::repeats(step) && passes_item(step); };
        const bool has_items = !type.generics().empty() || program_.conforms(model::base_class(program_, type),
                                                                             program_.kernel(model::Kernel::iterable));
        if (has_items && std::ranges::any_of(within, passes_item)) {
            add_name(object + ir::special_items(), change);
        }
        if (!has_items || std::ranges::none_of(within, is_item)) {
            add_name(object, change);
        }
    }

    /// The attributes of the object that starts it are named, where it is known which fields are written.
    void add_region(const Path& change, std::size_t length, ClassId cls) {
        const Path object = start_of(change, length);
        const bool is_open = last_field(change) == model::no_feature;
        if (!is_open || effects_.written) {
            for (const ir::Field& field : ir::fields_of(program_, cls)) {
                if (may_write(effects_, field.id) && alias::covers(change, object + field)) {
                    add_name(object + field, object + field);
                }
            }
        }
        if ((change.steps.size() > length + 1 || !effects_.written) && shows(change)) {
            regions_.push_back(object + ir::any_field());
        }
    }

    void add_name(Path name, const Path& change) {
        if (std::ranges::find(names_, name) == names_.end() && shows(change)) {
            names_.push_back(std::move(name));
        }
    }

    [[nodiscard]] bool shows(const Path& change) const {
        const model::FeatureId last = last_field(change);
        if (last == model::no_feature) {
            return !effects_.written ||
                   std::ranges::any_of(*effects_.written, [&](const ir::Field& field) { return shows_alone(field); });
        }
        if (alias::has_wildcard(change)) {
            return shows_alone(change.steps.back().fields.front());
        }
        return !is_status(program_, last) && !lies_in_cache(change) && !only_initialises(change);
    }

    [[nodiscard]] bool shows_alone(const ir::Field& field) const {
        return !is_status(program_, field.id) && !is_cache(inference_, field.owner, Path() + field);
    }

    [[nodiscard]] bool lies_in_cache(const Path& change) const {
        if (change.root == alias::shared_root && is_cache(inference_, context_.cls, change)) {
            return true;
        }
        ClassId cls = change.root == alias::shared_root
                          ? model::no_class
                          : model::base_class(program_, chain_at(context_, change.root).type);
        for (std::size_t length = 0; length < change.steps.size(); ++length) {
            const Step& step = change.steps[length];
            cls = class_with(program_, cls, step);
            if (!alias::repeats(step) && step.fields.front().owner != model::no_class &&
                is_cache(inference_, cls, rest_of(change, length))) {
                return true;
            }
            cls = class_after(program_, cls, step);
        }
        return false;
    }

    [[nodiscard]] bool only_initialises(const Path& change) const {
        const model::Declaration* attribute = program_.declaration(last_field(change));
        return attribute != nullptr && attribute->kind == model::FeatureKind::self_initializing &&
               net_effect_of(inference_, code_, change).witness.empty();
    }

    const Inference& inference_;
    const model::Program& program_;
    const Context& context_;
    const alias::Routine& code_;
    const alias::Effects& effects_;
    std::vector<Path> names_, regions_;
};

} // namespace

std::vector<Path> visible_changes(const Inference& inference, const Context& context, const alias::Routine& code,
                                  const alias::Effects& effects) {
    return Wording(inference, context, code, effects).run();
}

std::vector<Path> visible_changes(const Inference& inference, const Context& context, const alias::Routine& code) {
    alias::Effects effects = known_effects(inference, code);
    drop_restored(inference, code, effects);
    return visible_changes(inference, context, code, effects);
}

} // namespace lens::frames
