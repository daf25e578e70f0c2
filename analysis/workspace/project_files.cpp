#include "workspace/project_files.h"

#include "base/parallel.h"
#include "workspace/files.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace lens::workspace {
namespace {

const project::Options& options_of(const project::Universe& universe, const project::ClassFile& file, Symbol name) {
    const std::vector<project::ClassOptions>& by_class = universe.groups[file.group].class_options;
    const auto own = std::ranges::find(by_class, name, &project::ClassOptions::name);
    return own != by_class.end() ? own->options : file.options;
}

} // namespace

ProjectFiles::ProjectFiles(const Files& files, const project::Universe& universe, unsigned jobs)
    : files_(files), jobs_(jobs) {
    replace(universe);
}

std::shared_ptr<const SourceFile> ProjectFiles::get(const std::string& path) const {
    std::shared_ptr<const SourceFile> file = files_.get(path);
    const syntax::Dialect dialect{.operators = operators_, .is_obsolete = obsolete_paths_.contains(path)};
    std::shared_ptr<const SourceFile> other = dialect == syntax::Dialect() ? nullptr : file->in(dialect);
    return other ? other : file;
}

syntax::Outline ProjectFiles::outline(const project::ClassFile& file) const {
    return files_.get(file.path)->outline();
}

std::shared_ptr<const syntax::ClassSyntax> ProjectFiles::syntax(const project::ClassFile& file) const {
    return get(file.path)->syntax();
}

bool ProjectFiles::replace(const project::Universe& universe) {
    std::vector<std::shared_ptr<const SourceFile>> read(universe.files.size());
    parallel_for(read.size(), jobs_, [&](std::size_t i) { read[i] = files_.get(universe.files[i].path); });
    const std::set<std::string> were_obsolete = std::exchange(obsolete_paths_, {});
    disputed_aliases_.clear();
    for (std::size_t i = 0; i < read.size(); ++i) {
        const SourceFile& file = *read[i];
        if (options_of(universe, universe.files[i], file.outline().name).obsolete_syntax) {
            obsolete_paths_.insert(file.path());
        }
        if (!file.disputed_aliases().empty()) {
            disputed_aliases_[file.path()] = file.disputed_aliases();
        }
    }
    return gather_operators() || obsolete_paths_ != were_obsolete;
}

bool ProjectFiles::reload(const std::string& path) {
    disputed_aliases_.erase(path);
    if (const std::shared_ptr<const SourceFile> file = files_.get(path); !file->disputed_aliases().empty()) {
        disputed_aliases_[path] = file->disputed_aliases();
    }
    return gather_operators();
}

/// True if they changed.
bool ProjectFiles::gather_operators() {
    const syntax::Operators before = std::exchange(operators_, {});
    for (const auto& [path, aliases] : disputed_aliases_) {
        operators_.insert(aliases.begin(), aliases.end());
    }
    return operators_ != before;
}

} // namespace lens::workspace
