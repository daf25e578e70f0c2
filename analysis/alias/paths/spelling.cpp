#include "alias/paths/spelling.h"

#include "base/sorted.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lower.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <absl/strings/match.h>

#include <algorithm>
#include <charconv>

namespace lens::alias {
namespace {

using model::ClassId;

std::string spelling_of_repeat(const TypeWalk& walk, const Step& step) {
    std::vector<std::string_view> names;
    for (const ir::Field& field : step.fields) {
        names.push_back(walk.name(field));
    }
    sort_unique(names);
    return names.size() == 1 ? fmt::format("{}*", names.front()) : fmt::format("({})*", fmt::join(names, "|"));
}

std::string dotted(const std::string& start, std::string_view step) {
    return start.empty() ? std::string(step) : fmt::format("{}.{}", start, step);
}

/// The class of the objects that a path with no repeat leads to; `no_class` if that is not known.
ClassId class_at(const Viewpoint& viewpoint, const Path& object) {
    TypeWalk walk(viewpoint, object.root);
    for (const Step& step : object.steps) {
        if (repeats(step)) {
            return model::no_class;
        }
        walk.pass(step.fields.front());
    }
    return walk.cls();
}

bool may_have(const model::Program& program, ClassId cls, const ir::Field& field) {
    if (field.owner != model::no_class) {
        return program.inherits(cls, field.owner) || program.may_share_object(cls, field.owner) ||
               std::ranges::any_of(program.heirs(field.owner),
                                   [&](ClassId heir) { return !program.conforms(heir, field.owner); });
    }
    const bool of_built_in = field != ir::external_state() && field != ir::boxed_item() && ir::made_up_field(field.id);
    return !of_built_in || program.may_share_object(cls, program.kernel(model::Kernel::special)) ||
           program.may_share_object(cls, program.kernel(model::Kernel::tuple));
}

void add_fields_of_region(const Viewpoint& viewpoint, Path holder, std::span<const ir::Field> written,
                          std::vector<std::string>& all) {
    if (!holder.steps.empty() && holder.steps.back().kind == Step::Kind::anything) {
        for (const std::string& region : spellings(viewpoint, holder + ir::any_field())) {
            for (const ir::Field& field : written) {
                all.push_back(dotted(region, field.name.text()));
            }
        }
        holder.steps.pop_back();
    }
    if (holder.root == shared_root && holder.steps.empty()) {
        return;
    }
    const ClassId cls = class_at(viewpoint, holder);
    for (const ir::Field& field : written) {
        if (may_have(viewpoint.program, cls, field)) {
            std::ranges::move(spellings(viewpoint, holder + field), std::back_inserter(all));
        }
    }
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        std::string_view part = text.substr(start, end - start);
        part.remove_prefix(std::min(part.find_first_not_of(" \t"), part.size()));
        parts.push_back(part.substr(0, part.find_last_not_of(" \t") + 1));
        start = end + 1;
    }
    return parts;
}

class PathReader {
public:
    PathReader(const Viewpoint& viewpoint, std::uint32_t offset)
        : viewpoint_(viewpoint), program_(viewpoint.program), offset_(offset) {}

    std::variant<Path, PathError> read(std::string_view text) {
        std::vector<std::string_view> parts = split(text, '.');
        Path path;
        const std::optional<ir::Var> variable = variable_named(Symbol::lower(parts.front()));
        path.root = variable.value_or(ir::current);
        TypeWalk walk(viewpoint_, path.root);
        for (const std::string_view part : std::span(parts).subspan(variable ? 1 : 0)) {
            if (const std::optional<ir::Field> slot = once_named(walk, part)) {
                path = Path{.root = shared_root} + *slot;
                walk.pass(*slot);
            } else if (!add_step(walk, part, path)) {
                return PathError{complaint(walk, part, text, !variable && path.steps.empty())};
            }
        }
        return path;
    }

private:
    [[nodiscard]] std::optional<ir::Var> variable_named(Symbol name) const {
        if (name.text() == "current") {
            return ir::current;
        }
        for (std::size_t i = viewpoint_.variables.size(); i-- > 1;) {
            const ir::Variable& variable = viewpoint_.variables[i];
            const bool in_scope =
                variable.scope.end == 0 || (variable.scope.begin <= offset_ && offset_ <= variable.scope.end);
            if (!name.empty() && in_scope &&
                absl::EqualsIgnoreCase({variable.name.text().data(), variable.name.text().size()},
                                       {name.text().data(), name.text().size()})) {
                return ir::Var(i);
            }
        }
        return std::nullopt;
    }

    /// `{CLASS}name`, or the plain name of a once function that all objects share.
    [[nodiscard]] std::optional<ir::Field> once_named(const TypeWalk& walk, std::string_view part) const {
        ClassId cls = walk.cls();
        if (const std::size_t brace = part.find('}'); part.starts_with('{') && brace != std::string_view::npos) {
            cls = program_.find_class(Symbol::upper(part.substr(1, brace - 1)), viewpoint_.cls);
            part.remove_prefix(brace + 1);
        }
        const model::Feature* feature = program_.feature_named(cls, Symbol::lower(part));
        if (feature == nullptr || feature->kind != model::FeatureKind::once || !feature->is_query()) {
            return std::nullopt;
        }
        return ir::once_slot(program_, feature->version());
    }

    [[nodiscard]] std::optional<ir::Field> field_named(const TypeWalk& walk, std::string_view text) const {
        const Symbol name = Symbol::lower(text);
        const std::span<const Symbol> labels = walk.type().labels();
        if (const auto label = std::ranges::find(labels, name); label != labels.end() && !name.empty()) {
            return ir::tuple_item(unsigned(label - labels.begin()) + 1);
        }
        unsigned position = 0;
        if (walk.cls() == program_.kernel(model::Kernel::tuple) && name.text().starts_with("item_") &&
            std::from_chars(text.data() + 5, text.data() + text.size(), position).ec == std::errc()) {
            return ir::tuple_item(position);
        }
        if (text == "[]") {
            return ir::special_items();
        }
        // The static class first; then its descendants, whose attributes the answers may name too.
        std::vector<ClassId> classes{walk.cls()};
        std::ranges::copy(program_.descendants(walk.cls()), std::back_inserter(classes));
        for (const ClassId cls : classes) {
            const model::Feature* feature = program_.feature_named(cls, name);
            if (feature != nullptr && feature->is_attribute()) {
                return ir::field_of(program_, cls, feature->field);
            }
        }
        return std::nullopt;
    }

    bool add_step(TypeWalk& walk, std::string_view part, Path& path) const {
        if (part == "**") {
            path = path + ir::any_field();
            walk.forget();
            return true;
        }
        Step step;
        if (part.ends_with('*')) {
            step.kind = Step::Kind::repeat;
            part.remove_suffix(1);
            part = part.starts_with('(') && part.ends_with(')') ? part.substr(1, part.size() - 2) : part;
        }
        for (const std::string_view name : repeats(step) ? split(part, '|') : std::vector{part}) {
            const std::optional<ir::Field> field = field_named(walk, name);
            if (!field) {
                return false;
            }
            step.fields.push_back(*field);
        }
        std::ranges::sort(step.fields, {}, &ir::Field::id);
        walk.pass(step.fields.front());
        path.steps.push_back(std::move(step));
        return true;
    }

    [[nodiscard]] std::string complaint(const TypeWalk& walk, std::string_view part, std::string_view text,
                                        bool first) const {
        if (part.empty()) {
            return fmt::format("`{}` is not a path: a name is missing", text);
        }
        if (walk.cls() == model::no_class) {
            return fmt::format("in `{}`, the class that should have `{}` is not known", text, part);
        }
        const std::string_view cls = program_.name(walk.cls()).text();
        if (program_.feature_named(walk.cls(), Symbol::lower(part)) != nullptr) {
            return fmt::format("in `{}`, `{}` is not an attribute of {}; a path has only attributes", text, part, cls);
        }
        return fmt::format("in `{}`, `{}` is no {}attribute of {}", text, part, first ? "argument, local or " : "",
                           cls);
    }

    const Viewpoint& viewpoint_;
    const model::Program& program_;
    std::uint32_t offset_;
};

} // namespace

std::vector<std::string> spellings(const Viewpoint& viewpoint, const Path& path) {
    std::string root;
    if (path.root != ir::current && std::size_t(path.root) < viewpoint.variables.size()) {
        const std::string_view name = viewpoint.variables[std::size_t(path.root)].name.text();
        root = name == "result" ? "Result" : name;
    }
    std::vector<std::string> all;
    std::string whole = root;
    TypeWalk walk(viewpoint, path.root);
    const auto extend = [&](std::string_view step) {
        whole = step == "**" && whole.ends_with(step) ? whole : dotted(whole, step);
    };
    for (const Step& step : path.steps) {
        if (step.kind == Step::Kind::anything) {
            const bool then_wildcard = &step != &path.steps.back() && has_wildcard(*(&step + 1));
            const bool nameless = path.root == shared_root && &step == &path.steps.front();
            if (!then_wildcard && !nameless) {
                // With no step here the types are still known, and so are the names that they give.
                Path shorter = path;
                shorter.steps.erase(shorter.steps.begin() + (&step - path.steps.data()));
                std::ranges::move(spellings(viewpoint, shorter), std::back_inserter(all));
            }
            extend(nameless ? "{ONCE}any.**" : "**");
            walk.forget();
        } else if (repeats(step)) {
            extend(spelling_of_repeat(walk, step));
        } else {
            extend(walk.name(step.fields.front()));
            walk.pass(step.fields.front());
        }
    }
    all.push_back(whole.empty() ? "Current" : whole);
    return all;
}

std::vector<std::string> spellings(const Viewpoint& viewpoint, std::vector<Path> paths) {
    std::vector<std::string> all;
    for (const Path& path : simplified(std::move(paths))) {
        std::ranges::move(spellings(viewpoint, path), std::back_inserter(all));
    }
    sort_unique(all);
    return all;
}

std::vector<std::string> spellings(const Viewpoint& viewpoint, std::vector<Path> fields,
                                   std::span<const ir::Field> written) {
    std::vector<std::string> all;
    for (const Path& path : simplified(std::move(fields))) {
        if (has_wildcard(path.steps.back())) {
            add_fields_of_region(viewpoint, holder_of(path), written, all);
        } else {
            std::ranges::move(spellings(viewpoint, path), std::back_inserter(all));
        }
    }
    sort_unique(all);
    return all;
}

std::variant<Path, PathError> read_path(const Viewpoint& viewpoint, std::uint32_t offset, std::string_view text) {
    return PathReader(viewpoint, offset).read(text);
}

} // namespace lens::alias
