#include "ide/core/family.h"

#include "base/parallel.h"

#include <algorithm>

namespace lens::ide {

std::vector<model::ClassId> all_heirs(const model::Program& program, model::ClassId cls) {
    std::vector<model::ClassId> found{cls};
    absl::flat_hash_set<model::ClassId> seen{cls};
    for (std::size_t i = 0; i < found.size(); ++i) {
        for (const model::ClassId heir : program.heirs(found[i])) {
            if (seen.insert(heir).second) {
                found.push_back(heir);
            }
        }
    }
    return found;
}

Family::Family(const model::Program& program, const model::Feature& feature, unsigned jobs) {
    std::vector<model::ClassId> related = all_heirs(program, feature.declaring_class());
    parallel_for(related.size(), jobs, [&](std::size_t i) { static_cast<void>(program.features(related[i])); });

    // A descendant may join the feature with others, whose seeds then call it too.
    seeds_.insert(feature.seeds.begin(), feature.seeds.end());
    for (const model::ClassId cls : related) {
        for (const model::FeatureId seed : feature.seeds) {
            if (const model::Feature* version = program.feature_by_seed(cls, seed)) {
                seeds_.insert(version->seeds.begin(), version->seeds.end());
            }
        }
    }

    classes_.insert(related.begin(), related.end());
    add_words(feature);
    for (std::size_t i = 0; i < related.size(); ++i) {
        const model::ClassId cls = related[i];
        for (const model::FeatureId seed : seeds_) {
            if (const model::Feature* version = program.feature_by_seed(cls, seed)) {
                add_version(program, cls, *version);
            }
        }
        for (const model::ParentLink parent : program.parents(cls)) {
            if (classes_.insert(parent.id).second) {
                related.push_back(parent.id);
            }
        }
    }
    std::ranges::sort(words_);
    words_.erase(std::ranges::unique(words_).begin(), words_.end());
}

void Family::add_words(const model::Feature& feature) {
    words_.emplace_back(feature.name.text());
    for (const model::Alias& alias : feature.aliases) {
        const std::string_view spelling = alias.spelling.text();
        const bool paired = spelling == "[]" || spelling == "()";
        // `and then` may be written with any blank between its words.
        words_.emplace_back(spelling.substr(0, paired ? 1 : spelling.find(' ')));
    }
}

void Family::add_version(const model::Program& program, model::ClassId cls, const model::Feature& version) {
    if (!versions_.insert(&version).second) {
        return;
    }
    add_words(version);
    if (version.is_query()) {
        return;
    }
    if (&version == program.feature_of_any(cls, Symbol("default_create"))) {
        words_.insert(words_.end(), {"create", "!"});
    }
    for (const model::Feature* query : program.features(cls)) {
        if (!query->declaration->assigner.empty() && program.assigner(cls, *query) == &version) {
            add_words(*query);
        }
    }
}

bool Family::includes(const Entity& entity) const {
    return entity.feature != nullptr && classes_.contains(entity.cls) &&
           std::ranges::any_of(entity.feature->seeds, [&](model::FeatureId seed) { return seeds_.contains(seed); });
}

} // namespace lens::ide
