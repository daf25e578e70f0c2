#include "library/lookup.h"

#include "library/table.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

namespace lens::library {
namespace {

/// One word of `Names`.
class Pattern {
public:
    explicit Pattern(std::string_view word)
        : prefix_(word.substr(0, word.find('*'))), has_star_(prefix_.size() < word.size()),
          suffix_(has_star_ ? word.substr(prefix_.size() + 1) : "") {}

    [[nodiscard]] bool operator()(std::string_view name) const {
        return has_star_ ? name.starts_with(prefix_) && name.substr(prefix_.size()).ends_with(suffix_)
                         : name == prefix_;
    }

private:
    std::string_view prefix_;
    bool has_star_;
    std::string_view suffix_;
};

/// `Names`, taken apart.
struct NameSet {
    std::vector<Symbol> exact;
    std::vector<Pattern> patterns, excluded;

    explicit NameSet(Names names) {
        while (!names.empty()) {
            const std::string_view word = names.substr(0, names.find(' '));
            names.remove_prefix(std::min(word.size() + 1, names.size()));
            if (word.starts_with('!')) {
                excluded.emplace_back(word.substr(1));
            } else if (word.find('*') != std::string_view::npos) {
                patterns.emplace_back(word);
            } else {
                exact.emplace_back(word);
            }
        }
    }

    [[nodiscard]] bool has_pattern_for(std::string_view name) const {
        const auto fits = [&](const Pattern& pattern) { return pattern(name); };
        return std::ranges::any_of(patterns, fits) && std::ranges::none_of(excluded, fits);
    }
};

struct Entry {
    const Row* row;
    NameSet classes, features;

    [[nodiscard]] bool is_for_any_class() const { return row->classes.kernel.empty() && row->classes.names.empty(); }

    [[nodiscard]] bool admits_class(const Spelling& spelling) const {
        if (is_for_any_class()) {
            return true;
        }
        const bool is_there = spelling.cls != model::no_class;
        const Symbol name = is_there ? spelling.program->name(spelling.cls) : spelling.class_name;
        const auto is_it = [&](model::Kernel which) { return spelling.program->kernel(which) == spelling.cls; };
        return (is_there && std::ranges::any_of(row->classes.kernel, is_it)) ||
               std::ranges::find(classes.exact, name) != classes.exact.end() || classes.has_pattern_for(name.text());
    }

    [[nodiscard]] bool admits(const Spelling& spelling) const {
        return (!row->arity || row->arity == spelling.arity) && admits_class(spelling);
    }
};

/// The rows of one topic.
struct Topic {
    std::deque<Entry> entries;
    absl::flat_hash_map<Symbol, std::vector<const Entry*>> by_name;
    std::vector<const Entry*> with_patterns;
};

struct Index {
    std::array<Topic, std::variant_size_v<Fact>> topics;

    Index() {
        for (const Row& row : rows()) {
            Topic& topic = topics[row.fact.index()];
            topic.entries.push_back(
                {.row = &row, .classes = NameSet(row.classes.names), .features = NameSet(row.features)});
            const Entry& entry = topic.entries.back();
            for (const Symbol name : row.features.empty() ? std::vector{Symbol()} : entry.features.exact) {
                topic.by_name[name].push_back(&entry);
            }
            if (!entry.features.patterns.empty()) {
                topic.with_patterns.push_back(&entry);
            }
        }
    }
};

const Topic& topic_of(const Fact& fact) {
    static const Index index;
    return index.topics[fact.index()];
}

Spelling spelling_of(const model::Program& program, const model::Declaration& version) {
    return {.program = &program,
            .cls = version.owner,
            .feature = version.name,
            .arity = version.signature.arguments.size()};
}

const Entry* entry_for(const Topic& topic, const Spelling& spelling) {
    if (const auto named = topic.by_name.find(spelling.feature); named != topic.by_name.end()) {
        for (const Entry* entry : named->second) {
            if (entry->admits(spelling)) {
                return entry;
            }
        }
    }
    const std::string_view name = spelling.feature.text();
    for (const Entry* entry : topic.with_patterns) {
        if (entry->features.has_pattern_for(name) && entry->admits(spelling)) {
            return entry;
        }
    }
    return nullptr;
}

} // namespace

const Fact* detail::find(const Fact& topic, const Spelling& spelling) {
    const Entry* entry = entry_for(topic_of(topic), spelling);
    return entry != nullptr ? &entry->row->fact : nullptr;
}

const Fact* detail::find(const Fact& topic, const model::Program& program, const model::Declaration& version) {
    return find(topic, spelling_of(program, version));
}

const Fact* detail::find(const Fact& topic, const model::Program& program, const model::Feature& feature) {
    for (const model::FeatureId id : feature.seeds) {
        const model::Declaration* seed = program.declaration(id);
        const Entry* entry = seed != nullptr ? entry_for(topic_of(topic), spelling_of(program, *seed)) : nullptr;
        if (entry != nullptr && !entry->is_for_any_class()) {
            return &entry->row->fact;
        }
    }
    return find(topic, {.feature = feature.name, .arity = feature.arity()});
}

const model::Feature* feature_in_role(const model::Program& program, model::ClassId cls, Role role) {
    for (const Entry& entry : topic_of(role).entries) {
        if (std::get<Role>(entry.row->fact) != role || !entry.admits_class({.program = &program, .cls = cls})) {
            continue;
        }
        for (const Symbol name : entry.features.exact) {
            if (const model::Feature* feature = program.feature_named(cls, name)) {
                return feature;
            }
        }
    }
    return nullptr;
}

std::optional<Nature> inherited_nature(const model::Program& program, model::ClassId cls) {
    std::optional<Nature> found;
    for (const model::ClassId ancestor : program.ancestors(cls)) {
        const std::optional<Nature> nature = about<Nature>({.program = &program, .cls = ancestor});
        if (nature == Nature::medium) {
            return std::nullopt;
        }
        if (nature == Nature::text || (nature == Nature::collection && !found)) {
            found = nature;
        }
    }
    return found;
}

} // namespace lens::library
