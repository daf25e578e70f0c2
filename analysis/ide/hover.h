// What to show for the name or expression at a place. Every string is plain text, for the caller to escape.
// Lists are folded so that the whole fits a screen.
#pragma once

#include "alias/probe.h"
#include "ide/place.h"
#include "ide/routine_cache.h"

#include <optional>
#include <string>
#include <vector>

namespace lens::ide {

/// The first few of a list.
template <typename Item> struct Folded {
    std::vector<Item> shown;
    std::size_t hidden = 0;

    [[nodiscard]] bool empty() const { return shown.empty(); }
};

/// An instruction that made an alias.
struct Cause {
    Location location;
    std::uint32_t line = 0; ///< From 1.
    std::string text;       ///< On one line, and cut if long.
};

struct HoverAlias {
    std::string path;
    alias::Certainty certainty = alias::Certainty::may;
    std::vector<Cause> causes; ///< At most two; none if it held on entry.
    bool cyclic = false;       ///< The path leads on from the expression itself, which then lies on a cycle.
};

struct AliasGroup {
    alias::Entry entry = alias::Entry::distinct;
    Folded<HoverAlias> aliases; ///< `must` first. None is in a nearer group.
};

/// `rest.right` must be `next`.
struct FieldAlias {
    std::string field, variable;
};

struct Assertion {
    std::string text; ///< With its tag, on one line.
    std::string from; ///< The class that wrote it, if that is not the class of the declaration.
};

struct HoverFrame {
    Folded<std::string> changes; ///< Empty for a pure routine.
    Folded<std::string> queries;
};

struct Hover {
    text::Range range;
    /// Eiffel: `next: LINKABLE [G]`, `extend (v: G)`, `deferred class LIST [G]`.
    std::string signature;
    /// `local`, `argument`, `attribute of LIST`, `procedure of LIST, from BAG`; may be empty.
    std::string origin;
    std::string comment;
    Folded<Assertion> preconditions, postconditions;

    /// Set for an expression that may be attached to an object, once it is analysed. Nearest first, without the groups
    /// that have nothing to add: an empty list means that it has no alias.
    std::optional<std::vector<AliasGroup>> aliases;
    /// The fields of the object that must be the same as a variable, with nothing aliased on entry.
    std::vector<FieldAlias> fields;
    bool reached = true; ///< False where no run gets there.
    /// Set for a routine, once it is analysed. At a call, in the caller's terms.
    std::optional<HoverFrame> frame;
    Folded<std::string> assumes;
    bool coarse = false; ///< The analysis ran out of budget, and tells more than can happen.
    /// A deeper hover could tell more.
    bool partial = false;
    /// The aliases are only those that must hold whatever the routine's calls do.
    bool only_sure = false;
};

/// Each adds to the one before it. A caller short of time asks for one after the other and keeps the last it got.
enum class HoverDepth : std::uint8_t {
    declaration, ///< No analysis.
    sure,        ///< The aliases that must hold whatever the routine's calls do. It needs no summary.
    distinct,    ///< The frame, and the aliases that the routine itself makes.
    full,
};

/// Summaries are solved on `jobs` threads.
std::optional<Hover> hover(const Project& project, const Place& place, HoverDepth depth, RoutineCache& cache,
                           unsigned jobs = 1);

/// A heading for a group, such as "From this routine".
std::string_view title_of(alias::Entry entry);

} // namespace lens::ide
