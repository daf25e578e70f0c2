// The current version of every file that projects use: open documents over what is on disk, and the embedded classes.
// A file is read once and then kept, so it does not change under a reader. Const members are safe on any thread.
#pragma once

#include "project/disk.h"
#include "syntax/read/parse.h"
#include "workspace/source_file.h"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lens::workspace {

class Files {
public:
    explicit Files(const project::Disk& disk) : disk_(disk) {}

    [[nodiscard]] std::shared_ptr<const SourceFile> get(const std::string& path) const;
    [[nodiscard]] bool is_open(const std::string& path) const { return documents_.contains(path); }
    [[nodiscard]] std::vector<std::string> open_paths() const;

    // Each says whether the text differs from the one that `get` gave before.
    bool set_text(const std::string& path, std::string text, std::int64_t version);
    bool close(const std::string& path);

    /// Reads again the kept files at or below `paths`, and gives those whose text now differs.
    std::vector<std::string> read_again(std::span<const std::string> paths, unsigned jobs);
    /// Once more than `spare_bytes` are kept, forgets files that are not in use, the least recently used first.
    void trim(const std::function<bool(const std::string&)>& is_in_use, std::size_t spare_bytes);

private:
    struct Document {
        std::optional<syntax::IncrementalParser> parser;
        std::shared_ptr<const SourceFile> file;
    };
    struct Kept {
        std::shared_ptr<const SourceFile> file;
        std::uint64_t last_use = 0;
    };

    [[nodiscard]] std::shared_ptr<const SourceFile> read(const std::string& path) const;

    const project::Disk& disk_;
    std::map<std::string, Document> documents_;
    mutable std::mutex mutex_;
    /// No path is both here and among the documents.
    mutable std::map<std::string, Kept> kept_;
    mutable std::uint64_t uses_ = 0;
    /// About the size of the kept files.
    mutable std::size_t bytes_ = 0;
};

} // namespace lens::workspace
