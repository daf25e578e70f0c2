#include "workspace/source_file.h"

#include "base/hash.h"
#include "project/path.h"
#include "syntax/lex/skim.h"
#include "syntax/read/parse.h"
#include "syntax/tree/class_syntax.h"
#include "text/encoding.h"
#include "text/line_index.h"
#include "workspace/settings.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lens::workspace {
namespace {

Fingerprint fingerprint_of_contents(std::string_view text, std::string_view failure) {
    return combine(fingerprint_of(text), fingerprint_of(failure));
}

bool holds_no_class(std::string_view path) {
    return project::is_ecf(path) || project::name_of(path) == settings_file_name;
}

} // namespace

SourceFile::SourceFile(std::string path, text::Decoded contents, std::optional<std::int64_t> version)
    : path_(std::move(path)), failure_(std::move(contents.failure)), format_(contents.format), version_(version),
      fingerprint_(fingerprint_of_contents(contents.text, failure_)), size_(contents.text.size()),
      outline_(syntax::skim(contents.text)), disputed_aliases_(syntax::disputed_aliases(contents.text)),
      unparsed_(std::move(contents.text)) {}

SourceFile::SourceFile(std::string path, std::shared_ptr<const syntax::ClassSyntax> parsed, std::int64_t version)
    : path_(std::move(path)), version_(version), fingerprint_(fingerprint_of_contents(parsed->text, {})),
      size_(parsed->text.size()), outline_(syntax::skim(parsed->text)),
      disputed_aliases_(syntax::disputed_aliases(parsed->text)), syntax_(std::move(parsed)) {}

SourceFile::SourceFile(const SourceFile& original, syntax::Dialect dialect, std::string_view text)
    : path_(original.path_), failure_(original.failure_), format_(original.format_), version_(original.version_),
      fingerprint_(original.fingerprint_), size_(original.size_), outline_(original.outline_),
      disputed_aliases_(original.disputed_aliases_), dialect_(std::move(dialect)), unparsed_(text) {}

std::shared_ptr<const SourceFile> SourceFile::in(const syntax::Dialect& dialect) const {
    const std::scoped_lock lock(mutex_);
    const std::string_view whole = syntax_ ? syntax_->text : unparsed_;
    if (!readings_.contains(dialect)) {
        readings_[dialect] =
            dialect.bears_on(whole) ? std::make_shared<const SourceFile>(*this, dialect, whole) : nullptr;
    }
    return readings_[dialect];
}

const std::shared_ptr<const syntax::ClassSyntax>& SourceFile::syntax() const {
    const std::scoped_lock lock(mutex_);
    if (!syntax_) {
        // A copy, so that the text is still there if parsing throws.
        syntax_ = syntax::parse(unparsed_, dialect_);
        if (!holds_no_class(path_)) {
            std::string().swap(unparsed_);
        }
    }
    return syntax_;
}

std::string_view SourceFile::text() const {
    return holds_no_class(path_) ? unparsed_ : syntax()->text;
}

const text::LineIndex& SourceFile::lines() const {
    const std::string_view whole = text();
    const std::scoped_lock lock(mutex_);
    return lines_ ? *lines_ : lines_.emplace(whole);
}

bool SourceFile::text_satisfies(const std::function<bool(std::string_view)>& test) const {
    const std::scoped_lock lock(mutex_);
    return test(syntax_ ? syntax_->text : unparsed_);
}

} // namespace lens::workspace
