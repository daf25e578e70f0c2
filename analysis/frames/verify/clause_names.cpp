#include "frames/verify/clause_names.h"

#include "alias/paths/plain_name.h"
#include "frames/footprint/visibility.h"
#include "frames/restore/net_effect.h"
#include "frames/verify/visible_changes.h"

#include <algorithm>

namespace lens::frames {
namespace {

/// The attribute or the once function behind a step, if the routine's class may name it there.
const model::Feature* feature_at(const Context& context, const Chain& holder, const alias::Step& step) {
    const model::Program& program = context.program;
    if (alias::repeats(step) || alias::is_inside(program, context.cls, step.fields.front())) {
        return nullptr;
    }
    const model::ClassId cls = model::base_class(program, holder.type);
    const model::Feature* feature = program.feature_by_field(cls, step.fields.front().id);
    if (const model::Feature* declared = program.feature_of(*program.declaration(step.fields.front().id));
        feature == nullptr && declared != nullptr && !declared->is_attribute()) {
        feature = program.feature_by_seed(cls, declared->seed());
    }
    const bool is_seen = feature != nullptr && (holder.is_current() || program.is_exported(*feature, context.cls));
    return is_seen && feature->is_query() ? feature : nullptr;
}

/// The longest start of the change that a clause can name.
Chain name_of(const Context& context, const alias::Path& change) {
    Chain name = chain_at(context, change.root == alias::shared_root ? ir::current : change.root);
    for (const alias::Step& step : change.steps) {
        const model::Feature* feature = feature_at(context, name, step);
        std::optional<Chain> longer =
            feature != nullptr ? extended(context.program, name, feature->name) : std::nullopt;
        if (!longer) {
            break;
        }
        name = *std::move(longer);
    }
    return name;
}

} // namespace

std::vector<Chain> names_of_visible(const Inference& inference, const Context& context, const alias::Routine& code) {
    alias::Effects effects = known_effects(inference, code);
    drop_restored(inference, code, effects);
    // What only an external or reflection might write is left out, like the writes of unknown code.
    if (!effects.written && std::ranges::any_of(effects.changes, alias::is_all_of_current)) {
        effects.written = inference.analysis().written_fields(code);
    }
    std::vector<Chain> names;
    for (const alias::Path& change : visible_changes(inference, context, code, effects)) {
        // A function is not declared impure on suspicion.
        if (context.routine->is_query() && alias::has_wildcard(change)) {
            continue;
        }
        if (Chain name = name_of(context, change); !name.is_current()) {
            names.push_back(std::move(name));
        }
    }
    return names;
}

std::vector<Chain> fewest_names(const Inference& inference, const Context& context, std::vector<Chain> names) {
    std::vector<Chain> fewest;
    for (Chain& name : names) {
        const Chain object = shortened(context, name, name.root == ir::current && !name.steps.empty() ? 1 : 0);
        const bool is_whole = object.steps.empty() || stands_for_contents(inference, object.steps.back());
        const auto sibling = std::ranges::find_if(
            fewest, [&](const Chain& other) { return is_whole ? starts_with(other, object) : is_same(other, name); });
        if (sibling == fewest.end()) {
            fewest.push_back(std::move(name));
        } else if (!is_same(*sibling, name)) {
            *sibling = object;
        }
    }
    return fewest;
}

} // namespace lens::frames
