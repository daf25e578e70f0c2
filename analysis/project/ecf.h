// One ECF file as it is written: no variable is expanded, no condition tested and no other file read.
// What does not bear on which classes exist and what they mean, such as externals and commands, is left out.
#pragma once

#include "project/universe.h"

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

inline constexpr std::size_t max_cluster_nesting = 64;

/// Where an element starts, from 1.
struct EcfPosition {
    std::uint32_t line = 1;
    std::uint32_t column = 1;
};

/// A child of <condition>, such as <platform value="windows"/>.
struct EcfTest {
    std::string subject;
    std::map<std::string, std::string> attributes;
};

/// It holds if there is no alternative, or if all the tests of one alternative pass.
using EcfCondition = std::vector<std::vector<EcfTest>>;

struct EcfFileRule {
    std::vector<std::string> excludes;
    std::vector<std::string> includes;
    EcfCondition condition;
    EcfPosition position;
};

/// Those that are written; the others come from the enclosing element.
struct EcfOptions {
    std::optional<bool> obsolete_iteration;
    std::optional<bool> obsolete_routine_types;
    std::optional<bool> obsolete_syntax;
    std::optional<bool> void_safe;
    std::optional<bool> checks_certify;

    [[nodiscard]] Options over(Options outer) const;
};

struct EcfClassOptions {
    Symbol name;
    EcfOptions options;
};

/// A <cluster>, <tests> or <override>.
struct EcfCluster {
    std::string name;
    std::string location;
    bool recursive = false;
    bool hidden = false;
    bool overrides = false;
    bool read_only = false;
    EcfCondition condition;
    EcfOptions options;
    std::vector<EcfFileRule> rules;
    std::vector<EcfClassOptions> class_options;
    std::vector<Renaming> mappings;
    std::vector<EcfCluster> children;
    EcfPosition position;
};

/// A <library> or a <precompile>.
struct EcfLibrary {
    std::string name;
    std::string location;
    std::string prefix;
    std::vector<Renaming> renamings;
    EcfCondition condition;
    EcfPosition position;
};

struct EcfTarget {
    std::string name;
    std::string extends;
    std::string extends_location;
    bool is_abstract = false;
    bool has_root = false;
    /// What relative locations count from, in place of the folder of the ECF.
    std::string library_root;
    /// By their names in upper case.
    std::map<std::string, std::string> variables;
    /// Each <setting>, and the concurrency and void safety that <capability> or <option> gives.
    std::map<std::string, std::string> settings;
    EcfOptions options;
    std::vector<EcfFileRule> rules;
    std::vector<Renaming> mappings;
    std::vector<EcfCluster> clusters;
    std::vector<EcfLibrary> libraries;
    EcfPosition position;
};

struct Ecf {
    std::string path;
    /// Set if the file is no ECF; nothing else is then.
    std::optional<Problem> failure;
    /// Set if the file only points to another.
    std::optional<std::string> redirection;
    std::string name;
    std::string uuid;
    std::string library_target;
    /// The 22 of "configuration-1-22-0". Defaults depend on it.
    int schema = 0;
    std::vector<EcfTarget> targets;
    EcfPosition position;

    /// In any letter case; null if there is none.
    [[nodiscard]] const EcfTarget* target_named(std::string_view target) const;
    /// The targets that are not abstract. The default one is first: that named like the system if it has a root, else
    /// the library target, else the first that has a root.
    [[nodiscard]] std::vector<std::string> usable_targets() const;
    /// The target that its users get. The ECF must have some target.
    [[nodiscard]] const EcfTarget& as_library() const;
    [[nodiscard]] Options default_options() const;
    [[nodiscard]] Problem problem(EcfPosition at, std::string message, std::string remedy) const;
};

/// `bytes` may be in any encoding that class files may have.
Ecf parse_ecf(std::string path, std::string bytes);

/// The ECF that stands for a file that could not be read.
Ecf unreadable_ecf(std::string path, std::string_view cause);

} // namespace lens::project
