// Finding occurrences across a project. Only the features whose text has one of the given words are resolved, and
// only their files are parsed.
#pragma once

#include "ide/core/occurrence.h"

#include <functional>
#include <string>

namespace lens::ide {

/// Finds words in any letter case.
class WordFilter {
public:
    enum class Match : std::uint8_t {
        word, ///< Between characters that are no letters or digits; an operator anywhere.
        part,
    };

    explicit WordFilter(std::span<const std::string> words, Match match = Match::word);
    [[nodiscard]] bool passes(std::string_view text) const;

private:
    struct Word {
        std::string text;
        bool whole = true;
        /// By byte: how far the search may move on from a window that ends in it.
        std::vector<std::uint8_t> shifts;
    };

    static bool has(std::string_view text, const Word& word);

    std::vector<Word> words_;
};

/// Whether the text of the class passes. It is not parsed for this.
bool mentions(const Project& project, model::ClassId cls, const WordFilter& filter);

struct Hit : Occurrence {
    model::ClassId in_class = model::no_class;
    /// Null in the header and the invariant.
    const model::Declaration* within = nullptr;
};

using Wanted = std::function<bool(const Occurrence&)>;

/// In the order of the text.
std::vector<Hit> search_class(const model::Program& program, model::ClassId cls, const WordFilter& filter,
                              const Wanted& wanted);
/// By path, then in the order of the text. `wanted` is called on `jobs` threads.
std::vector<Hit> search_project(const Project& project, const WordFilter& filter, const Wanted& wanted, unsigned jobs);

/// The names by which some part of the project knows the class, through the mappings and renamings of its ECFs.
std::vector<std::string> names_of_class(const model::Program& program, model::ClassId cls);

} // namespace lens::ide
