#include "support/model/program_fixture.h"

#include "model/classes/typing.h"
#include "project/kernel.h"
#include "syntax/lex/skim.h"
#include "syntax/read/parse.h"

#include <algorithm>
#include <mutex>
#include <stdexcept>

namespace lens::test {
namespace {

/// Takes the next word off the front of `line`.
std::string_view take_word(std::string_view& line) {
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
    const std::string_view word = line.substr(0, line.find_first_of(" \t\r\n"));
    line.remove_prefix(word.size());
    return word;
}

std::size_t indentation(std::string_view line) {
    return line.find_first_not_of(" \t");
}

/// `class` alone is also an assertion, but that stands deeper than a class does.
bool starts_class(std::string_view line, std::size_t class_indentation) {
    const std::size_t depth = indentation(line);
    std::string_view word = take_word(line);
    while (word == "deferred" || word == "expanded" || word == "frozen" || word == "once" || word == "external") {
        word = take_word(line);
    }
    return word == "class" && (depth <= class_indentation || !take_word(line).empty());
}

std::string path_of(std::string_view class_name) {
    return "/test/" + std::string(Symbol::lower(class_name).text()) + ".e";
}

} // namespace

std::vector<std::string> split_classes(std::string_view text) {
    std::vector<std::string> classes;
    std::size_t start = 0;
    std::size_t notes = std::string_view::npos;
    std::size_t class_indentation = std::string_view::npos;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::string_view line = text.substr(offset, text.find('\n', offset) - offset);
        std::string_view rest = line;
        const std::string_view word = take_word(rest);
        if (starts_class(line, class_indentation)) {
            if (class_indentation != std::string_view::npos) {
                const std::size_t cut = std::min(notes, offset);
                classes.emplace_back(text.substr(start, cut - start));
                start = cut;
            }
            class_indentation = indentation(line);
            notes = std::string_view::npos;
        } else if (word == "note" && indentation(line) <= class_indentation) {
            notes = offset;
        } else if (word == "end" || word == "feature") {
            notes = std::string_view::npos;
        }
        offset += line.size() + 1;
    }
    if (class_indentation != std::string_view::npos) {
        classes.emplace_back(text.substr(start));
    }
    return classes;
}

syntax::Outline TextSource::outline(const project::ClassFile& file) const {
    const std::optional<std::string_view> embedded = project::kernel_text(file.path);
    return syntax::skim(embedded ? *embedded : texts_.at(file.path));
}

std::shared_ptr<const syntax::ClassSyntax> TextSource::syntax(const project::ClassFile& file) const {
    const std::optional<std::string_view> embedded = project::kernel_text(file.path);
    if (!embedded) {
        syntax::Dialect dialect{.is_obsolete = file.options.obsolete_syntax};
        for (const auto& [path, text] : texts_) {
            dialect.operators.merge(syntax::disputed_aliases(text));
        }
        return syntax::parse(texts_.at(file.path), dialect);
    }
    static std::mutex mutex;
    static std::map<std::string, std::shared_ptr<const syntax::ClassSyntax>> parsed;
    const std::scoped_lock lock(mutex);
    std::shared_ptr<const syntax::ClassSyntax>& known = parsed[file.path];
    if (!known) {
        known = syntax::parse(std::string(*embedded));
    }
    return known;
}

ProgramFixture::ProgramFixture(std::string_view classes, project::Options options)
    : ProgramFixture(Sources{.own = split_classes(classes), .options = options}) {}

ProgramFixture::ProgramFixture(const Sources& sources) : options_(sources.options) {
    const auto add = [&](const std::vector<std::string>& texts, std::set<std::string>& paths) {
        for (const std::string& text : texts) {
            source_.write(*paths.insert(path_of(syntax::skim(text).name.text())).first, text);
        }
    };
    add(sources.own, paths_);
    add(sources.library, library_paths_);
    program_ = std::make_unique<model::Program>(universe(), source_);
}

project::Universe ProgramFixture::universe() const {
    project::Universe made{.root = "/test", .groups = {{.name = "/test"}}};
    for (const std::string& path : paths_) {
        made.files.push_back({.path = path, .options = options_});
    }
    if (!library_paths_.empty()) {
        made.groups.front().uses.push_back({.library = 1});
        made.groups.push_back({.name = "library", .kind = project::GroupKind::library});
    }
    for (const std::string& path : library_paths_) {
        made.files.push_back({.path = path, .group = 1, .options = options_, .read_only = true});
    }
    project::add_embedded_groups(made);
    return made;
}

model::ClassId ProgramFixture::class_id(std::string_view name) const {
    const model::ClassId id = program_->find_class(Symbol::upper(name));
    if (id == model::no_class) {
        throw std::invalid_argument("no class " + std::string(name));
    }
    return id;
}

const model::Feature& ProgramFixture::feature(std::string_view class_name, std::string_view name) const {
    const model::Feature* found = program_->feature_named(class_id(class_name), Symbol::lower(name));
    if (found == nullptr) {
        throw std::invalid_argument("no feature " + std::string(name) + " in " + std::string(class_name));
    }
    return *found;
}

const model::Declaration& ProgramFixture::declaration(std::string_view class_name, std::string_view name) const {
    return *feature(class_name, name).declaration;
}

model::Resolution ProgramFixture::resolve(std::string_view class_name, std::string_view name) const {
    return model::resolve(*program_, declaration(class_name, name));
}

model::Type ProgramFixture::type(std::string_view text, std::string_view class_name) const {
    const auto holder = syntax::parse("class HOLDER feature held: " + std::string(text) + " end");
    if (!holder->errors.empty() || holder->features.empty()) {
        throw std::invalid_argument("not a type: " + std::string(text));
    }
    // ANY itself is in the kernel, which does not see the classes of the test.
    const model::ClassId owner = class_name == "ANY" ? model::no_class : class_id(class_name);
    const model::Type declared =
        model::declared_type(*program_, owner, holder->features.front().root()[syntax::Slot::type]);
    return model::seen_from(*program_, declared, model::current_type(*program_, owner));
}

model::Change ProgramFixture::write(std::string_view class_text) {
    const std::string path = path_of(syntax::skim(class_text).name.text());
    source_.write(path, std::string(class_text));
    if (const model::ClassId id = program_->class_of_file(path); id != model::no_class) {
        return program_->replace(id, syntax::parse(std::string(class_text)));
    }
    paths_.insert(path);
    return program_->replace(universe());
}

model::Change ProgramFixture::remove(std::string_view class_name) {
    paths_.erase(path_of(class_name));
    return program_->replace(universe());
}

} // namespace lens::test
