// The class files of one project and who sees whom: what reading one ECF target, or a bare folder, yields. It knows
// files and not classes, since a file need not be named after its class. Class names here are in upper case.
//
// A class name written in a group, once the group's `mappings` are applied to it, means the first of:
//   1. a class of the group itself, where a file that `overrides` beats one that does not;
//   2. a class of a library that the group `uses`, not `hidden`, under its new name and prefix; or a name that the
//      library maps to such a class (EiffelBase maps STRING to STRING_8). Libraries of libraries are not seen;
//   3. a class of the `kernel` group, which takes part only if no other group has a class ANY;
//   4. a class of the `supplement` group, which itself sees the group that has ANY.
// A file that `overrides` also replaces the class of that name in the libraries that its group uses, for everyone.
#pragma once

#include "base/symbol.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

/// What `x` is in `across items as x`.
enum class AcrossAs : std::uint8_t {
    /// No ECF says: the way that the loop uses `x` has to tell.
    unknown,
    cursor,
    item,
};

struct Options {
    AcrossAs across_as = AcrossAs::unknown;
    /// Agent types take a first generic for their target: `PROCEDURE [ANY, TUPLE [G]]`.
    bool obsolete_routine_types = false;
    /// `indexing` and `is` are keywords, while `note` and `attribute` are not.
    bool obsolete_syntax = false;
    /// Of the levels of void safety, only `transitional` and `all` count, and only with types attached by default.
    bool void_safe = false;
    /// Void safety is transitional: a plain `check` certifies an attachment.
    bool checks_certify = false;

    friend bool operator==(const Options&, const Options&) = default;
};

/// An index into `Universe::groups`.
using GroupIndex = std::uint32_t;

struct ClassFile {
    /// For an embedded class, a path that `kernel_text` knows (kernel.h).
    std::string path;
    GroupIndex group = 0;
    Options options;
    /// In a hidden cluster: not seen by the users of its library.
    bool hidden = false;
    /// In an override cluster.
    bool overrides = false;
    /// In a library, in the embedded kernel, or in a cluster marked read-only.
    bool read_only = false;

    friend bool operator==(const ClassFile&, const ClassFile&) = default;
};

struct Renaming {
    Symbol from;
    Symbol to;

    friend bool operator==(const Renaming&, const Renaming&) = default;
};

struct LibraryUse {
    GroupIndex library = 0;
    /// Goes before each class name, after renaming. A renamed class is seen without it too, as Gobo has it.
    std::string prefix;
    /// From the name in the library to the name here.
    std::vector<Renaming> renamings;

    friend bool operator==(const LibraryUse&, const LibraryUse&) = default;
};

/// Options that an ECF gives one class by name, in place of those of its file.
struct ClassOptions {
    Symbol name;
    Options options;

    friend bool operator==(const ClassOptions&, const ClassOptions&) = default;
};

enum class GroupKind : std::uint8_t {
    project,
    library,
    /// The embedded models of the kernel and the common containers.
    kernel,
    /// The embedded MML_* classes and AUTOPROOF_GHOST.
    supplement,
};

/// All the clusters of one ECF target, which see each other; or a bare folder; or a set of embedded classes.
struct Group {
    std::string name;
    GroupKind kind = GroupKind::project;
    /// Empty unless read from an ECF.
    std::string ecf;
    std::vector<LibraryUse> uses;
    /// From a name as written to the name that it stands for.
    std::vector<Renaming> mappings;
    std::vector<ClassOptions> class_options;

    friend bool operator==(const Group&, const Group&) = default;
};

/// A `project-problem`.
struct Problem {
    std::string path;
    /// From 1, in characters.
    std::uint32_t line = 1;
    std::uint32_t column = 1;
    std::string message;
    /// How to mend it, as a sentence.
    std::string remedy;
    /// What was meant is clear, so nothing is missing for it.
    bool is_worked_around = false;

    friend bool operator==(const Problem&, const Problem&) = default;
};

struct Universe {
    /// The folder of the ECF, or the bare folder.
    std::string root;
    /// Both empty for a bare folder.
    std::string ecf;
    std::string target;
    /// The project, then its libraries in the order first used, then the kernel and the supplement.
    std::vector<Group> groups;
    /// Sorted by group, then by path. A group lists no path twice.
    std::vector<ClassFile> files;
    std::vector<Problem> problems;
    /// Every ECF that was read or looked for, sorted: a change to one of them may change this universe.
    std::vector<std::string> ecfs;
    /// Every folder that was listed or looked for, sorted: so may an entry that comes or goes in one of them.
    std::vector<std::string> folders;

    friend bool operator==(const Universe&, const Universe&) = default;
};

/// Whether a problem has left out something of it.
bool is_incomplete(const Universe& universe);

/// A stable text form, without the embedded classes.
std::string dump(const Universe& universe);

} // namespace lens::project
