#include "ide/navigation/survey.h"

#include "base/cancellation.h"
#include "base/parallel.h"
#include "base/sorted.h"
#include "ide/core/search.h"
#include "text/encoding.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace lens::ide {
namespace {

bool text_satisfies(const Surroundings& surroundings, const std::string& path,
                    const std::function<bool(std::string_view)>& test) {
    return test(text::decode(surroundings.disk.read(path, text::max_file_size).bytes).text);
}

} // namespace

std::vector<std::string> files_with(const Surroundings& surroundings,
                                    const std::function<bool(const std::string&)>& is_wanted,
                                    const std::function<bool(std::string_view)>& has_news) {
    std::vector<std::string> paths;
    for (const std::string& root : surroundings.scout.roots()) {
        std::ranges::copy_if(surroundings.scout.scan(root).class_files, std::back_inserter(paths), is_wanted);
    }
    sort_unique(paths);
    const std::vector<std::string> open = surroundings.scout.open_paths();
    parallel_for(paths.size(), surroundings.jobs, [&](std::size_t index) {
        poll_cancellation();
        std::string& path = paths[index];
        if (std::ranges::binary_search(open, path) ? !has_news(surroundings.scout.file(path)->text())
                                                   : !text_satisfies(surroundings, path, has_news)) {
            path.clear();
        }
    });
    std::erase(paths, "");
    return paths;
}

void Survey::add_word(std::string_view word) {
    if (!word.empty()) {
        words_.insert(absl::AsciiStrToLower(std::string(word)));
    }
}

void Survey::run(const Visit& visit) {
    // A new word leads to more files. A new anchor may matter to projects that have been passed over, too.
    for (std::size_t words = 0, anchors = 0;
         !anchors_.empty() && (words != words_.size() || anchors != anchors_.size());) {
        if (std::exchange(anchors, anchors_.size()) != anchors) {
            considered_ = {surroundings_.home->key()};
            searched_.clear();
        }
        words = words_.size();
        pass(visit);
    }
}

void Survey::pass(const Visit& visit) {
    workspace::Workspace& scout = surroundings_.scout;
    const std::vector<std::string> words(words_.begin(), words_.end());
    const WordFilter filter(words);
    const auto has_word = [&](std::string_view text) { return filter.passes(text); };
    const std::vector<std::string> files = files_with(
        surroundings_,
        [&](const std::string& path) { return !surroundings_.home->has(path) && !searched_.contains(path); }, has_word);
    for (std::size_t index = 0; index < files.size(); ++index) {
        poll_cancellation();
        if (!searched_.contains(files[index])) {
            surroundings_.on_progress(index, files.size());
            consider(scout.locate(files[index]), visit);
        }
    }
    for (const std::string& root : has_ecfs_ ? scout.roots() : std::vector<std::string>()) {
        for (const std::string& ecf : scout.scan(root).ecfs) {
            poll_cancellation();
            for (const workspace::ProjectKey& key : text_satisfies(surroundings_, ecf, has_word)
                                                        ? scout.keys_of(ecf)
                                                        : std::vector<workspace::ProjectKey>()) {
                consider(key, visit);
            }
        }
    }
}

void Survey::consider(const workspace::ProjectKey& key, const Visit& visit) {
    if (!considered_.insert(key).second) {
        return;
    }
    const Project* loaded = surroundings_.loaded.find(key);
    const project::Universe unloaded = loaded == nullptr ? surroundings_.scout.universe_of(key) : project::Universe();
    const std::vector<project::ClassFile>& files = (loaded != nullptr ? loaded->universe() : unloaded).files;
    std::vector<Place> anchors;
    std::ranges::copy_if(anchors_, std::back_inserter(anchors), [&](const Place& anchor) {
        return std::ranges::find(files, anchor.path, &project::ClassFile::path) != files.end();
    });
    if (anchors.empty()) {
        return;
    }
    visit(loaded != nullptr ? *loaded : surroundings_.scout.load(key), anchors);
    surroundings_.scout.drop(key);
    for (const project::ClassFile& file : files) {
        searched_.insert(file.path);
    }
}

} // namespace lens::ide
