// What a target of an ECF comes to once redirections and `extends` are followed, variables expanded and conditions
// tested: folders to scan and libraries to read. What is amiss is noted and left out; cycles end.
#pragma once

#include "project/conditions.h"
#include "project/ecf.h"
#include "project/ecf_cache.h"
#include "project/scan.h"
#include "project/universe.h"
#include "project/variables.h"

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

struct Cluster {
    std::string name;
    Extent extent;
    /// What its files have in common: all but the path and the group.
    ClassFile traits;
    const Ecf* written_in = nullptr;
    std::string root; ///< As in `PlacedTarget`.
    EcfPosition position;
};

struct Library {
    const EcfLibrary* use = nullptr;
    /// Usable, and no redirection.
    const Ecf* ecf = nullptr;
};

/// A target with the ECF that has it.
struct PlacedTarget {
    const Ecf* ecf = nullptr;
    const EcfTarget* target = nullptr;
    /// Its `library_root`, or an inherited one; empty if it has none, and outside a lineage.
    std::string root;
};

/// A target with those that it extends, itself first.
struct Lineage {
    std::vector<PlacedTarget> targets;
    Variables variables;
};

struct Contents {
    /// A nested cluster follows its parent.
    std::vector<Cluster> clusters;
    std::vector<Renaming> mappings;
    std::vector<ClassOptions> class_options;
};

/// Serves one project and all its libraries.
class TargetResolver {
public:
    TargetResolver(EcfCache& cache, const Variables& settings, std::string_view folder);

    /// The target of the project, which from now on decides conditions; the default one if `name` is empty.
    /// Nothing if there is no such target.
    std::optional<Lineage> start(const std::string& ecf, std::string_view name);
    Lineage lineage_of(const PlacedTarget& placed);
    Contents contents_of(const Lineage& lineage);
    std::vector<Library> libraries_of(const Lineage& lineage);
    /// The ECF that `path` leads to after its redirections; null if it is not usable.
    const Ecf* open(const std::string& path);

    [[nodiscard]] const Environment& environment() const { return build_.environment; }
    /// Unless it was reported already.
    void report(Problem problem);
    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }
    /// Every ECF that was read or looked for.
    [[nodiscard]] const std::set<std::string>& ecfs() const { return ecfs_; }

private:
    /// An element that names a file or a folder.
    struct Mention {
        /// Such as "The library `base`".
        std::string subject;
        const Ecf* ecf = nullptr;
        EcfPosition position;
        std::string root; ///< As in `PlacedTarget`.
    };

    void report_missing(const Mention& mention, std::string_view cause, std::string remedy);
    std::optional<std::string> locate(std::string location, const Mention& mention, const Variables& own,
                                      std::string_view parent_folder = {});
    std::optional<std::string> locate_ecf(const std::string& location, const Mention& mention, const Variables& own);
    std::optional<std::string> locate_package(const std::string& location, const Mention& mention);
    std::string moved_folder(const std::string& folder, const Mention& mention);
    std::optional<PlacedTarget> parent_of(const PlacedTarget& placed);
    void set_roots(Lineage& lineage);
    void add_rules(const std::vector<EcfFileRule>& written, const Ecf& ecf, const Variables& own, FileRules& rules);
    void add_cluster(const EcfCluster& written, const Cluster& outer, const Variables& own, Contents& contents);
    void choose_gobo_compiler(const Lineage& lineage);

    EcfCache& cache_;
    Build build_;
    std::vector<Problem> problems_;
    std::set<std::string> reported_;
    std::set<std::string> ecfs_;
};

} // namespace lens::project
