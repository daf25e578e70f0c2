// The frame that a routine is held to: its own and inherited clauses in any dialect, or a default.
#pragma once

#include "frames/cache/inference.h"
#include "frames/spec/chain.h"
#include "frames/spec/dialect.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::frames {

struct Entry {
    enum class Kind : std::uint8_t {
        query,       ///< `chain` may change; with no steps, all that its root reaches.
        object,      ///< AutoProof's `modify (chain)`.
        model_query, ///< `modify_model ("name", chain)`
        field,       ///< `modify_field ("name", chain)`
        unknown,     ///< It names nothing.
        unresolved,  ///< It may name something in a class that is missing.
    };

    Kind kind = Kind::query;
    Chain chain;
    /// What `name` is, for `model_query` and `field`. Null for one of AutoProof's own, such as `closed`.
    const model::Feature* attribute = nullptr;
    /// For an unknown entry, the word that `chain` has no query for.
    Symbol name;
    /// AutoProof's entry is about a set of objects, of this class if it is known, and `chain` says nothing.
    std::optional<model::ClassId> set_of;
    /// The declaration that has it, and where; null if it is a default.
    const model::Declaration* origin = nullptr;
    syntax::Node node;
    syntax::Node object_node; ///< In AutoProof's dialect.
};

struct Frame {
    enum class Basis : std::uint8_t {
        none,          ///< Anything may change.
        clause,        ///< Its own or inherited.
        purity,        ///< A function with no clause.
        model,         ///< A procedure with no clause in a class with a model.
        autoproof,     ///< A procedure or lemma with no clause, under AutoProof's default.
        postcondition, ///< The entries are what the postcondition mentions.
    };

    Basis basis = Basis::none;
    /// Inherited ones first, all as the routine names them.
    std::vector<Entry> entries;
    /// That of the nearest clause.
    std::optional<Dialect> dialect;
    /// The nearest ancestor's declaration with a clause that counts.
    const model::Declaration* inherited_from = nullptr;
    /// Changes are judged field by field, as AutoProof does.
    bool by_fields = false;
};

/// The clauses alone: the basis is `clause` or `none`.
[[nodiscard]] Frame declared_frame(const Context& context);
/// `preferred` is the user's dialect, which tells AutoProof's classes where their text does not.
[[nodiscard]] Frame frame_of(const Inference& inference, const Context& context, std::optional<Dialect> preferred = {});

[[nodiscard]] std::string text_of(const Context& context, const Entry& entry);
/// A note has no dots, so `other__index` stands for `other.index`. A name may itself hold or end in underscores, so
/// this takes off `word` the longest first name that `exists` accepts, or else the shortest, and returns it.
std::string_view take_step(std::string_view& word, const std::function<bool(std::string_view)>& exists);
/// Whether it is the note `nothing__`.
[[nodiscard]] bool is_nothing(syntax::Node value);
/// The items of a tuple, or else the expression itself.
[[nodiscard]] std::vector<syntax::Node> items_of(syntax::Node expression);

} // namespace lens::frames
