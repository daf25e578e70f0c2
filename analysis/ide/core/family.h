// A feature through inheritance: its versions and its names in the classes that can share an object with its own.
#pragma once

#include "ide/core/occurrence.h"

#include <absl/container/flat_hash_set.h>

#include <string>

namespace lens::ide {

/// `cls` and all that inherit from it, conforming or not; nearest first.
std::vector<model::ClassId> all_heirs(const model::Program& program, model::ClassId cls);

class Family {
public:
    /// Parses the descendants of the class that declares the feature, on `jobs` threads.
    Family(const model::Program& program, const model::Feature& feature, unsigned jobs);

    /// Whether a call to `entity` may run a version of the feature, or names one.
    [[nodiscard]] bool includes(const Entity& entity) const;
    /// A text that has none of these words does not refer to the feature.
    [[nodiscard]] const std::vector<std::string>& words() const { return words_; }

private:
    void add_words(const model::Feature& feature);
    void add_version(const model::Program& program, model::ClassId cls, const model::Feature& version);

    absl::flat_hash_set<model::FeatureId> seeds_;
    absl::flat_hash_set<model::ClassId> classes_;
    absl::flat_hash_set<const model::Feature*> versions_;
    std::vector<std::string> words_;
};

} // namespace lens::ide
