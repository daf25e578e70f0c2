#include "workspace/project.h"

#include "base/memo.h"
#include "base/parallel.h"
#include "model/classes/program.h"
#include "model/core/ids.h"
#include "project/installations.h"
#include "project/universe.h"
#include "workspace/files.h"
#include "workspace/project_key.h"
#include "workspace/settings.h"
#include "workspace/source_file.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace lens::workspace {
namespace {

std::uint64_t next_revision() {
    static std::atomic<std::uint64_t> last = 0;
    return ++last;
}

/// A tree holds only what could be read, so a broken one is like no other.
bool are_alike(const syntax::PlacedTree& a, const syntax::PlacedTree& b) {
    if (!a.tree || !b.tree) {
        return a.tree == b.tree;
    }
    return !a.tree->broken() && !b.tree->broken() && a.tree->fingerprint() == b.tree->fingerprint();
}

/// Given equal interfaces.
bool have_same_tokens(const syntax::ClassSyntax& a, const syntax::ClassSyntax& b) {
    return a.errors.empty() && b.errors.empty() && are_alike(a.invariant, b.invariant) &&
           std::ranges::equal(a.features, b.features, are_alike);
}

} // namespace

Project::Project(ProjectKey key, Settings settings, project::Universe universe, const Files& files, unsigned jobs)
    : key_(std::move(key)), settings_(std::move(settings)), universe_(std::move(universe)),
      files_(files, universe_, jobs), program_(universe_, files_, jobs), analysis_(program_), inference_(analysis_),
      revision_(next_revision()) {}

std::shared_ptr<const SourceFile> Project::file(const std::string& path) const {
    return files_.get(path);
}

BaseLibrary Project::base_library() const {
    const model::ClassId any = program_.kernel(model::Kernel::any);
    if (any == model::no_class || program_.is_embedded(any)) {
        return {.name = "embedded kernel"};
    }
    const project::Group& group = universe_.groups[program_.file(any).group];
    const auto known = std::ranges::find(project::distributions, group.name, &project::Distribution::base_target);
    return {.name = known != project::distributions.end() ? std::string((*known)->base_name) : group.name,
            .ecf = group.ecf};
}

bool Project::has(std::string_view path) const {
    return program_.class_of_file(path) != model::no_class;
}

bool Project::is_excluded(std::string_view path) const {
    return workspace::is_excluded(settings_, key_.home, path);
}

std::vector<std::string> Project::own_files() const {
    std::vector<std::string> paths;
    for (const project::ClassFile& file : universe_.files) {
        // In a folder, read-only marks the files that belong to another project.
        if (file.group == 0 && !(file.read_only && key_.ecf.empty()) && !is_excluded(file.path)) {
            paths.push_back(file.path);
        }
    }
    return paths;
}

void Project::parse_all(unsigned jobs) const {
    std::vector<std::pair<std::size_t, model::ClassId>> unparsed;
    for (const model::ClassId id : program_.classes()) {
        if (!program_.is_parsed(id)) {
            unparsed.emplace_back(file(program_.file(id).path)->size(), id);
        }
    }
    std::ranges::sort(unparsed, std::greater(), [](const auto& entry) { return entry.first; });
    parallel_for(unparsed.size(), jobs, [&](std::size_t i) { std::ignore = program_.syntax(unparsed[i].second); });
}

Edited Project::last_edit(model::ClassId id) const {
    const auto found = edits_.find(id);
    return found == edits_.end() ? Edited() : found->second;
}

Validator Project::validator(std::uint64_t revision) const {
    const auto is_edited = [this, revision](std::uint32_t unit) {
        return last_edit(model::ClassId{unit}).tokens > revision;
    };
    return Validator(inference_.sources(), {.anywhere = token_revision_ > revision, .in_unit = is_edited});
}

/// A branch switch brings hundreds of files, which are parsed together and cost one update.
bool Project::reload(std::span<const std::string> paths, unsigned jobs) {
    std::vector<std::pair<model::ClassId, std::shared_ptr<const syntax::ClassSyntax>>> classes;
    bool has_new_dialects = false;
    for (const std::string& path : paths) {
        if (const model::ClassId id = program_.class_of_file(path); id != model::no_class) {
            has_new_dialects |= files_.reload(path);
            classes.emplace_back(id, program_.is_parsed(id) ? program_.shared_syntax(id) : nullptr);
        }
    }
    if (classes.empty()) {
        return false;
    }
    parallel_for(classes.size(), jobs, [&](std::size_t i) {
        if (const auto& [id, before] = classes[i]; before) {
            std::ignore = file(program_.file(id).path)->syntax();
        }
    });
    model::Change change = model::Change::bodies;
    for (const auto& [id, before] : classes) {
        change = std::max(change, program_.reload(id));
    }
    if (has_new_dialects) {
        follow_dialects();
    }
    if (change != model::Change::bodies || has_new_dialects) {
        analysis_.classes_changed();
        advance_interface();
        return true;
    }
    revision_ = next_revision();
    for (const auto& [id, before] : classes) {
        analysis_.note_bodies(id);
        inference_.memo().note_edit(static_cast<std::uint32_t>(id));
        note_edit(id, before.get());
    }
    return true;
}

/// Reloads the classes whose text is now read otherwise.
void Project::follow_dialects() {
    for (const project::ClassFile& listed : universe_.files) {
        const model::ClassId id = program_.class_of_file(listed.path);
        if (program_.is_parsed(id) && program_.shared_syntax(id) != files_.syntax(listed)) {
            program_.reload(id);
        }
    }
}

void Project::note_edit(model::ClassId id, const syntax::ClassSyntax* before) {
    Edited& edited = edits_[id];
    edited.text = revision_;
    if (before == nullptr || !have_same_tokens(*before, program_.syntax(id))) {
        edited.tokens = token_revision_ = revision_;
    }
    if (before == nullptr || !are_alike(before->invariant, program_.syntax(id).invariant)) {
        edited.invariant = revision_;
    }
}

void Project::open_libraries() {
    analysis_.open_libraries();
    advance_interface();
}

void Project::catch_up() {
    if (analysis_.is_behind()) {
        analysis_.catch_up();
        inference_.memo().outdate();
    }
}

bool Project::replace(project::Universe universe) {
    if (universe == universe_) {
        return false;
    }
    const bool same_classes = universe.files == universe_.files && universe.groups == universe_.groups;
    const bool same_answers = same_classes && universe.problems == universe_.problems;
    universe_ = std::move(universe);
    if (!same_classes) {
        program_.replace(universe_);
        if (files_.replace(universe_)) {
            follow_dialects();
        }
        analysis_.classes_changed();
    }
    if (!same_answers) {
        advance_interface();
    }
    return !same_answers;
}

bool Project::replace(Settings settings) {
    if (settings == settings_) {
        return false;
    }
    settings_ = std::move(settings);
    advance_interface();
    return true;
}

void Project::advance_interface() {
    inference_.memo().clear();
    interface_revision_ = token_revision_ = revision_ = next_revision();
}

} // namespace lens::workspace
