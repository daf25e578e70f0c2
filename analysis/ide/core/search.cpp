#include "ide/core/search.h"

#include "base/cancellation.h"
#include "base/parallel.h"
#include "workspace/project.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace lens::ide {
namespace {

bool is_alphanumeric(char c) {
    return absl::ascii_isalnum(static_cast<unsigned char>(c));
}

char lowered(char c) {
    return absl::ascii_tolower(static_cast<unsigned char>(c));
}

} // namespace

WordFilter::WordFilter(std::span<const std::string> words, Match match) {
    constexpr std::size_t longest_shift = 255;
    for (const std::string& text : words) {
        if (text.empty()) {
            continue;
        }
        Word word{.text = absl::AsciiStrToLower(text),
                  .whole = match == Match::word && is_alphanumeric(text.front()),
                  .shifts = std::vector(256, static_cast<std::uint8_t>(std::min(text.size(), longest_shift)))};
        for (std::size_t i = 0; i + 1 < text.size(); ++i) {
            const auto byte = static_cast<unsigned char>(word.text[i]);
            const auto shift = static_cast<std::uint8_t>(std::min(text.size() - 1 - i, longest_shift));
            word.shifts[byte] = shift;
            word.shifts[static_cast<unsigned char>(absl::ascii_toupper(byte))] = shift;
        }
        words_.push_back(std::move(word));
    }
}

// Horspool's search. An underscore counts as a boundary, since frame notes join names with it.
bool WordFilter::has(std::string_view text, const Word& word) {
    const std::size_t size = word.text.size();
    for (std::size_t end = size; end <= text.size(); end += word.shifts[static_cast<unsigned char>(text[end - 1])]) {
        const std::size_t start = end - size;
        if (lowered(text[end - 1]) != word.text.back() ||
            !std::ranges::equal(text.substr(start, size), word.text, {}, lowered)) {
            continue;
        }
        const bool joined =
            (start > 0 && is_alphanumeric(text[start - 1])) || (end < text.size() && is_alphanumeric(text[end]));
        if (!word.whole || !joined) {
            return true;
        }
    }
    return false;
}

bool WordFilter::passes(std::string_view text) const {
    return std::ranges::any_of(words_, [&](const Word& word) { return has(text, word); });
}

bool mentions(const Project& project, model::ClassId cls, const WordFilter& filter) {
    return project.file(project.program().file(cls).path)->text_satisfies([&](std::string_view text) {
        return filter.passes(text);
    });
}

std::vector<Hit> search_class(const model::Program& program, model::ClassId cls, const WordFilter& filter,
                              const Wanted& wanted) {
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    std::vector<Hit> hits;
    const auto keep = [&](std::span<const Occurrence> occurrences, std::span<const model::Declaration> within) {
        for (const Occurrence& occurrence : occurrences) {
            if (wanted(occurrence)) {
                hits.push_back({occurrence, cls, within.empty() ? nullptr : within.data()});
            }
        }
    };
    keep(header_occurrences(program, cls), {});
    for (const syntax::FeatureSyntax& feature : syntax.features) {
        if (filter.passes(text::slice(syntax.text, feature.range))) {
            poll_cancellation();
            const Site site = site_of(program, cls, feature);
            keep(occurrences_in(program, site), site.declarations);
        }
    }
    if (syntax.invariant.tree && filter.passes(text::slice(syntax.text, syntax.invariant.range))) {
        keep(occurrences_in(program, invariant_site(program, cls)), {});
    }
    std::ranges::stable_sort(hits, {}, &Hit::range);
    return hits;
}

std::vector<Hit> search_project(const Project& project, const WordFilter& filter, const Wanted& wanted, unsigned jobs) {
    const model::Program& program = project.program();
    std::vector<model::ClassId> classes(program.classes().begin(), program.classes().end());
    std::ranges::sort(classes, {}, [&](model::ClassId cls) { return std::string_view(program.file(cls).path); });
    std::vector<std::vector<Hit>> by_class(classes.size());
    parallel_for(classes.size(), jobs, [&](std::size_t i) {
        if (mentions(project, classes[i], filter)) {
            by_class[i] = search_class(program, classes[i], filter, wanted);
        }
    });
    std::vector<Hit> hits;
    for (const std::vector<Hit>& some : by_class) {
        hits.insert(hits.end(), some.begin(), some.end());
    }
    return hits;
}

std::vector<std::string> names_of_class(const model::Program& program, model::ClassId cls) {
    std::vector<std::string> names{std::string(program.name(cls).text())};
    const auto add = [&](const std::string& name, bool linked) {
        if (linked && std::ranges::find(names, name) == names.end()) {
            names.push_back(name);
        }
    };
    const auto known = [&](Symbol name) { return std::ranges::find(names, name.text()) != names.end(); };
    // A library maps a name, its user renames that, and then maps the result.
    const auto add_mappings = [&] {
        for (const project::Group& group : program.universe().groups) {
            for (const project::Renaming& mapping : group.mappings) {
                add(std::string(mapping.from.text()), known(mapping.to));
            }
        }
    };
    add_mappings();
    const std::vector<std::string> in_library = names;
    for (const project::Group& group : program.universe().groups) {
        for (const project::LibraryUse& use : group.uses) {
            for (const project::Renaming& renaming : use.renamings) {
                add(use.prefix + std::string(renaming.to.text()), known(renaming.from));
            }
            for (const std::string& name : in_library) {
                add(use.prefix + name, use.library == program.file(cls).group);
            }
        }
    }
    add_mappings();
    return names;
}

} // namespace lens::ide
