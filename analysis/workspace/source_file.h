// One version of one file, shared by all the projects that have it. It is decoded and skimmed when it is made, and
// parsed when first asked. Any thread may read it.
#pragma once

#include "base/hash.h"
#include "syntax/lex/dialect.h"
#include "syntax/lex/skim.h"
#include "syntax/tree/class_syntax.h"
#include "text/encoding.h"
#include "text/line_index.h"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace lens::workspace {

class SourceFile {
public:
    SourceFile(std::string path, text::Decoded contents, std::optional<std::int64_t> version = std::nullopt);
    /// An open document, which its own parser has parsed.
    SourceFile(std::string path, std::shared_ptr<const syntax::ClassSyntax> parsed, std::int64_t version);
    /// The same version, to be parsed in another dialect. `text` is that of `original`.
    SourceFile(const SourceFile& original, syntax::Dialect dialect, std::string_view text);

    [[nodiscard]] const std::string& path() const { return path_; }
    /// Why it cannot be read or decoded, as a sentence for the user; empty if it can. The text is then empty.
    [[nodiscard]] const std::string& failure() const { return failure_; }
    /// How the text is stored on disk. Plain UTF-8 for an open document, whose editor does the saving.
    [[nodiscard]] text::FileFormat format() const { return format_; }
    /// The editor's number for this text; nothing if it comes from the disk.
    [[nodiscard]] std::optional<std::int64_t> version() const { return version_; }
    /// Of the text and the failure.
    [[nodiscard]] Fingerprint fingerprint() const { return fingerprint_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const syntax::Outline& outline() const { return outline_; }
    /// As `syntax::disputed_aliases`.
    [[nodiscard]] const syntax::Operators& disputed_aliases() const { return disputed_aliases_; }
    /// This version as `dialect` reads it, made once; null if it reads the same.
    [[nodiscard]] std::shared_ptr<const SourceFile> in(const syntax::Dialect& dialect) const;

    /// Never null.
    [[nodiscard]] const std::shared_ptr<const syntax::ClassSyntax>& syntax() const;
    /// Parses the file, unless it is an ECF or a settings file: the text of a class is kept once, in its syntax.
    [[nodiscard]] std::string_view text() const;
    [[nodiscard]] const text::LineIndex& lines() const;
    /// Shows the text to `test` without parsing it.
    [[nodiscard]] bool text_satisfies(const std::function<bool(std::string_view)>& test) const;

private:
    std::string path_;
    std::string failure_;
    text::FileFormat format_;
    std::optional<std::int64_t> version_;
    Fingerprint fingerprint_;
    std::size_t size_;
    syntax::Outline outline_;
    syntax::Operators disputed_aliases_;
    syntax::Dialect dialect_;
    /// Guards what follows. Parsing moves the text from `unparsed_` into `syntax_`.
    mutable std::mutex mutex_;
    mutable std::string unparsed_;
    mutable std::shared_ptr<const syntax::ClassSyntax> syntax_;
    mutable std::optional<text::LineIndex> lines_;
    mutable std::map<syntax::Dialect, std::shared_ptr<const SourceFile>> readings_;
};

} // namespace lens::workspace
