// What the table says about a feature, on the topic that the template argument names. Nothing is kept about a program,
// so an answer is right after any edit, and any thread may ask. A miss costs one probe and the topic's few patterns.
#pragma once

#include "base/symbol.h"
#include "library/facts.h"
#include "model/classes/program.h"

#include <cstddef>
#include <optional>

namespace lens::library {

/// A feature as one class spells it. What is left out matches only the rows that do not ask for it.
struct Spelling {
    const model::Program* program = nullptr; ///< Needed with `cls`.
    model::ClassId cls = model::no_class;
    Symbol class_name; ///< In place of `cls`, for a class that may be missing.
    Symbol feature;
    std::optional<std::size_t> arity;
};

namespace detail {

/// The type of `topic` is all that counts. Null if no row matches.
[[nodiscard]] const Fact* find(const Fact& topic, const Spelling& spelling);
[[nodiscard]] const Fact* find(const Fact& topic, const model::Program& program, const model::Declaration& version);
[[nodiscard]] const Fact* find(const Fact& topic, const model::Program& program, const model::Feature& feature);

template <typename Topic, typename... Key> std::optional<Topic> fact_about(const Key&... key) {
    const Fact* fact = find(Topic{}, key...);
    return fact != nullptr ? std::optional(std::get<Topic>(*fact)) : std::nullopt;
}

} // namespace detail

/// By seed, so through any renaming and redeclaration. Only a row for any class goes by the final name.
template <typename Topic> std::optional<Topic> about(const model::Program& program, const model::Feature& feature) {
    return detail::fact_about<Topic>(program, feature);
}

/// Of this one version, and of no redeclaration.
template <typename Topic> std::optional<Topic> about(const model::Program& program, const model::Declaration& version) {
    return detail::fact_about<Topic>(program, version);
}

/// For a class, and for a name in text that is not resolved.
template <typename Topic> std::optional<Topic> about(const Spelling& spelling) {
    return detail::fact_about<Topic>(spelling);
}

/// The feature that the class has under a name that the table gives to the role. Null if there is none.
[[nodiscard]] const model::Feature* feature_in_role(const model::Program& program, model::ClassId cls, Role role);

/// `text` or `collection`, if the class or an ancestor is one.
[[nodiscard]] std::optional<Nature> inherited_nature(const model::Program& program, model::ClassId cls);

} // namespace lens::library
