// A program made of the classes in one string, over the embedded kernel.
#pragma once

#include "model/classes/program.h"
#include "model/resolve/resolution.h"

#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lens::test {

/// Cuts a text before each line that starts a class (`class`, `deferred class`, ...), or before the `note` clause that
/// leads up to it.
std::vector<std::string> split_classes(std::string_view text);

/// Texts by path, and the embedded classes, which are parsed once for the whole process.
class TextSource final : public model::Source {
public:
    void write(const std::string& path, std::string text) { texts_[path] = std::move(text); }

    [[nodiscard]] syntax::Outline outline(const project::ClassFile& file) const override;
    [[nodiscard]] std::shared_ptr<const syntax::ClassSyntax> syntax(const project::ClassFile& file) const override;

private:
    std::map<std::string, std::string> texts_;
};

struct Sources {
    std::vector<std::string> own;
    /// Those of a library that the project uses.
    std::vector<std::string> library;
    project::Options options;
};

/// The class NODE is in the file /test/node.e. Names may be in any letter case; a lookup that fails throws.
class ProgramFixture {
public:
    explicit ProgramFixture(std::string_view classes, project::Options options = {});
    explicit ProgramFixture(const Sources& sources);

    [[nodiscard]] const model::Program& program() const { return *program_; }
    [[nodiscard]] model::ClassId class_id(std::string_view name) const;
    [[nodiscard]] const model::Feature& feature(std::string_view class_name, std::string_view name) const;
    /// The version that the class has, which may be inherited.
    [[nodiscard]] const model::Declaration& declaration(std::string_view class_name, std::string_view name) const;
    [[nodiscard]] model::Resolution resolve(std::string_view class_name, std::string_view name) const;
    /// A type as the class would write it, such as "ARRAY [like item]".
    [[nodiscard]] model::Type type(std::string_view text, std::string_view class_name = "ANY") const;

    /// Replaces the class of that name, or adds it.
    model::Change write(std::string_view class_text);
    model::Change remove(std::string_view class_name);

private:
    [[nodiscard]] project::Universe universe() const;

    project::Options options_;
    std::set<std::string> paths_, library_paths_;
    TextSource source_;
    std::unique_ptr<model::Program> program_;
};

} // namespace lens::test
