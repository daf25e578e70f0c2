// The part of a hover that takes analysis: aliases and frames, in the programmer's words.
#pragma once

#include "alias/query/probe.h"
#include "ide/core/place.h"
#include "ide/frames/gist.h"
#include "ide/hover/readable_aliases.h"

#include <optional>
#include <string>
#include <vector>

namespace lens::ide {

struct PointedName;

/// The first few of a list.
template <typename Item> struct Folded {
    std::vector<Item> shown;
    std::size_t hidden = 0;

    [[nodiscard]] bool empty() const { return shown.empty(); }
    friend bool operator==(const Folded&, const Folded&) = default;
};

/// A single item is never hidden, since saying so would take as much room.
template <typename Item> Folded<Item> folded(std::vector<Item> items, std::size_t limit) {
    const std::size_t hidden = items.size() > limit + 1 ? items.size() - limit : 0;
    items.resize(items.size() - hidden);
    return {.shown = std::move(items), .hidden = hidden};
}

/// An instruction that made an alias.
struct Cause {
    Location location;
    std::uint32_t line = 0; ///< From 1.
    std::string text;       ///< On one line, and cut if long.

    friend bool operator==(const Cause&, const Cause&) = default;
};

struct HoverAlias {
    alias::PlainName name; ///< Never `beyond`.
    alias::Certainty certainty = alias::Certainty::may;
    std::vector<Cause> causes; ///< At most two; none if it held on entry.
    bool cyclic = false;       ///< The path leads on from the expression itself, which then lies on a cycle.

    friend bool operator==(const HoverAlias&, const HoverAlias&) = default;
};

struct AliasGroup {
    alias::Entry entry = alias::Entry::distinct;
    Folded<HoverAlias> aliases; ///< `must` first. None is in a nearer group.

    friend bool operator==(const AliasGroup&, const AliasGroup&) = default;
};

struct Insight {
    /// Set for an expression that may be attached to an object, once it is analysed. Nearest first, without the groups
    /// that have nothing to add: an empty list means that it has no alias.
    std::optional<std::vector<AliasGroup>> aliases;
    /// It may be anything of its type that these lead to, beyond the aliases in the groups.
    Folded<std::string> holders;
    /// The fields of the object that must be the same as a variable, with nothing aliased on entry.
    std::vector<FieldAlias> fields;
    bool reached = true; ///< False where no run gets there.
    /// Set for a routine, once it is analysed. At a call, in the caller's terms.
    std::optional<Gist> frame;
    /// A deeper hover could tell more.
    bool partial = false;
    /// The aliases are only those that must hold whatever the routine's calls do.
    bool only_sure = false;

    friend bool operator==(const Insight&, const Insight&) = default;
};

/// Each adds to the one before it. A caller short of time asks for one after the other and keeps the last it got.
enum class HoverDepth : std::uint8_t {
    declaration, ///< No analysis.
    sure,        ///< The aliases that must hold whatever the routine's calls do. It needs no summary.
    distinct,    ///< The frame, and the aliases that the routine itself makes.
    full,
};

/// For the name or expression at a place in `routine`. Summaries are solved on `jobs` threads.
Insight insight_at(const Project& project, ProbedRoutine& routine, const Place& place, HoverDepth depth, unsigned jobs);
/// For a name outside the features of the file `path`.
Insight insight_on(const Project& project, const std::string& path, const PointedName& subject, HoverDepth depth);

/// For the instruction at `range` in the class file `path`.
Cause cause_at(const Project& project, const std::string& path, text::Range range);

} // namespace lens::ide
