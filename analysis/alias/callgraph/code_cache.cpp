#include "alias/callgraph/code_cache.h"

#include "ir/addresses.h"
#include "ir/lower.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {

CodeCache::Entry CodeCache::lower(model::FeatureId declaration, const Code& last_good) {
    ++lowered_;
    Entry made;
    made.present = std::make_shared<const ir::Routine>(ir::lower(program_, declaration, ir::Detail::body));
    const bool falls_back = made.present->broken && last_good && !last_good->broken;
    made.for_callers = falls_back ? last_good : made.present;
    made.sensitivities = sensitivities_of(*made.for_callers);
    if (const model::Declaration* declared = program_.declaration(declaration)) {
        made.source = program_.syntax(*declared).tree;
    }
    return made;
}

const CodeCache::Entry& CodeCache::entry(model::FeatureId declaration) {
    if (const std::optional<Entry*> known = index_.find(declaration)) {
        return **known;
    }
    Entry made = lower(declaration, nullptr);
    const model::Declaration* declared = program_.declaration(declaration);
    return *index_.settle(declaration, [&] {
        const std::scoped_lock lock(mutex_);
        if (declared != nullptr && declared->id != declaration) {
            replicas_.push_back(declaration);
        }
        return &entries_.emplace_back(std::move(made));
    });
}

std::vector<CodeCache::Edited> CodeCache::refresh(model::ClassId cls) {
    std::vector<Edited> edited;
    if (!program_.is_parsed(cls)) {
        return edited;
    }
    const auto refresh_version = [&](model::FeatureId version, const model::Declaration& declaration) {
        Entry* known = index_.find(version).value_or(nullptr);
        if (known == nullptr || known->source == program_.syntax(declaration).tree) {
            return;
        }
        const Code before = known->for_callers;
        const Fingerprint addresses = ir::kept_addresses(program_, known->source->root());
        *known = lower(version, before);
        const bool keeps_others = ir::kept_addresses(program_, known->source->root()) != addresses;
        if (keeps_others || known->for_callers->fingerprint != before->fingerprint) {
            edited.push_back({.declaration = version,
                              .before = before,
                              .after = known->for_callers,
                              .alters_users = keeps_others || declaration.kind == model::FeatureKind::constant});
        }
    };
    for (const model::Declaration& declaration : program_.declarations(cls)) {
        refresh_version(declaration.id, declaration);
    }
    std::ranges::sort(replicas_);
    for (const model::FeatureId version : replicas_) {
        if (const model::Declaration* declared = program_.declaration(version);
            declared != nullptr && declared->owner == cls) {
            refresh_version(version, *declared);
        }
    }
    return edited;
}

void CodeCache::outdate() {
    index_.clear();
    entries_.clear();
    replicas_.clear();
}

} // namespace lens::alias
