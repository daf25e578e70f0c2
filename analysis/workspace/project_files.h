// The files as one project reads them: each in the dialect that its ECF options and the project's aliases make.
// Const members are safe on any thread.
#pragma once

#include "model/classes/program.h"
#include "project/universe.h"
#include "syntax/lex/dialect.h"
#include "workspace/source_file.h"

#include <map>
#include <memory>
#include <set>
#include <string>

namespace lens::workspace {

class Files;

class ProjectFiles final : public model::Source {
public:
    /// Reads every class file, on up to `jobs` threads. `files` must outlive this.
    ProjectFiles(const Files& files, const project::Universe& universe, unsigned jobs);

    [[nodiscard]] std::shared_ptr<const SourceFile> get(const std::string& path) const;
    [[nodiscard]] syntax::Outline outline(const project::ClassFile& file) const override;
    [[nodiscard]] std::shared_ptr<const syntax::ClassSyntax> syntax(const project::ClassFile& file) const override;

    // Each says whether the dialect of any file changed.
    bool replace(const project::Universe& universe);
    /// `path` is a class file of the project, and has a new text.
    bool reload(const std::string& path);

private:
    bool gather_operators();

    const Files& files_;
    unsigned jobs_;
    std::set<std::string> obsolete_paths_;
    /// By path, for the few files that have any.
    std::map<std::string, syntax::Operators> disputed_aliases_;
    syntax::Operators operators_;
};

} // namespace lens::workspace
