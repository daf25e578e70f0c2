#include "syntax/read/parse.h"

#include "syntax/lr/concrete.h"
#include "syntax/lr/flat_tree.h"
#include "syntax/read/class_reader.h"
#include "syntax/read/runtime_parse.h"
#include "syntax/repair/repair.h"
#include "syntax/tree/tree_builder.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace lens::syntax {
namespace {

/// The routines of `earlier` that have no error and that the change to `text` does not touch, where they are now.
std::vector<text::Range> sound_routines(const ClassSyntax& earlier, std::string_view text) {
    const text::Edit edit = text::difference(earlier.text, text);
    const auto growth = static_cast<text::Offset>(text.size() - earlier.text.size());
    std::vector<text::Range> ranges;
    for (const FeatureSyntax& feature : earlier.features) {
        if (feature.tree->broken() || !feature.root()[Slot::end]) {
            continue;
        }
        if (feature.range.end < edit.range.start) {
            ranges.push_back(feature.range);
        } else if (feature.range.start > edit.range.end) {
            ranges.push_back(feature.range.shifted(growth));
        }
    }
    return ranges;
}

ClassSyntax no_class(std::string_view text) {
    const auto size = static_cast<text::Offset>(text.size());
    return {.header = {.tree = TreeBuilder().finish(0, Health::broken)}, .end = {.start = size, .end = size}};
}

/// What runs the grammar. The result is the same.
enum class Driver : std::uint8_t {
    /// Our own loop over the tables.
    tables,
    /// tree-sitter's runtime: slower, unless it can reuse its tree of the version before. It knows no dialect.
    runtime,
};

/// Parses the versions of one file in turn.
class Parser {
public:
    Parser() = default;
    explicit Parser(Dialect dialect) : dialect_(std::move(dialect)) {}

    [[nodiscard]] const std::shared_ptr<const ClassSyntax>& syntax() const { return syntax_; }

    void parse(std::string text, Driver driver) {
        // The tables stop at the first error, so they need no check first. The runtime would try to recover.
        const bool hopes = driver == Driver::tables || (!syntax_ && text.size() < ConcreteTree::max_unchecked_size);
        std::optional<ClassSyntax> syntax = hopes ? read(text, {}, driver) : std::nullopt;
        if (!syntax) {
            syntax = repair_and_read(text, driver);
        }
        syntax->text = std::move(text);
        syntax_ = std::make_shared<const ClassSyntax>(std::move(*syntax));
    }

private:
    ClassSyntax repair_and_read(std::string_view text, Driver driver) {
        const Repair repaired =
            repair(text, dialect_, syntax_ ? sound_routines(*syntax_, text) : std::vector<text::Range>());
        std::optional<ClassSyntax> syntax = repaired.is_class ? read(text, repaired.patches, driver) : std::nullopt;
        if (!syntax) {
            syntax = no_class(text);
            if (repaired.is_class) {
                syntax->errors.push_back({.message = "This class has a syntax error that cannot be located."});
            }
        }
        syntax->errors.insert(syntax->errors.end(), repaired.errors.begin(), repaired.errors.end());
        std::ranges::stable_sort(syntax->errors, {}, &SyntaxError::range);
        return std::move(*syntax);
    }

    /// Nothing if the patched text has a syntax error.
    std::optional<ClassSyntax> read(std::string_view text, std::span<const Patch> patches, Driver driver) {
        RepairedText source(text, patches);
        return driver == Driver::tables ? read_with_tables(text, source) : read_with_runtime(text, std::move(source));
    }

    std::optional<ClassSyntax> read_with_tables(std::string_view text, const RepairedText& source) {
        const std::optional<FlatTree> tree = FlatTree::parse(source.text(), dialect_);
        if (!tree) {
            return std::nullopt;
        }
        FlatCursor cursor(*tree);
        return read_class(cursor, source, text, syntax_.get());
    }

    std::optional<ClassSyntax> read_with_runtime(std::string_view text, RepairedText source) {
        std::optional<ConcreteTree> tree =
            last_ ? last_->tree.reparse(last_->source.text(), source.text()) : ConcreteTree::parse(source.text());
        if (!tree) {
            return std::nullopt;
        }
        last_ = Version{.source = std::move(source), .tree = std::move(*tree)};
        ConcreteCursor cursor(last_->tree);
        return read_class(cursor, last_->source, text, syntax_.get());
    }

    struct Version {
        RepairedText source;
        ConcreteTree tree;
    };

    Dialect dialect_;
    /// The last text that tree-sitter accepted.
    std::optional<Version> last_;
    std::shared_ptr<const ClassSyntax> syntax_;
};

} // namespace

std::shared_ptr<const ClassSyntax> parse(std::string text, const Dialect& dialect) {
    Parser parser(dialect);
    parser.parse(std::move(text), Driver::tables);
    // Gobo keeps the newer keywords whatever the ECF says.
    if (const ClassSyntax& parsed = *parser.syntax(); dialect.is_obsolete && !parsed.errors.empty()) {
        Parser modern(Dialect{.operators = dialect.operators});
        modern.parse(parsed.text, Driver::tables);
        if (modern.syntax()->errors.size() < parsed.errors.size()) {
            return modern.syntax();
        }
    }
    return parser.syntax();
}

std::shared_ptr<const ClassSyntax> parse_with_runtime(std::string text) {
    Parser parser;
    parser.parse(std::move(text), Driver::runtime);
    return parser.syntax();
}

/// Most open files are only read, or edited a few times. tree-sitter's tree is made once the versions so far have cost
/// about as much as it does.
struct IncrementalParser::State : Parser {
    void parse_next(std::string text) {
        constexpr std::size_t versions_without_tree = 4;
        parse(std::move(text), ++versions <= versions_without_tree ? Driver::tables : Driver::runtime);
    }

    std::size_t versions = 0;
};

IncrementalParser::IncrementalParser(std::string text) : state_(std::make_unique<State>()) {
    state_->parse_next(std::move(text));
}

IncrementalParser::~IncrementalParser() = default;
IncrementalParser::IncrementalParser(IncrementalParser&& other) noexcept = default;
IncrementalParser& IncrementalParser::operator=(IncrementalParser&& other) noexcept = default;

const std::shared_ptr<const ClassSyntax>& IncrementalParser::syntax() const {
    return state_->syntax();
}

const std::shared_ptr<const ClassSyntax>& IncrementalParser::edit(std::span<const text::Edit> edits) {
    std::string text = syntax()->text;
    for (const text::Edit& edit : edits) {
        text::apply_edit(text, edit);
    }
    return replace(std::move(text));
}

const std::shared_ptr<const ClassSyntax>& IncrementalParser::replace(std::string text) {
    if (text != syntax()->text) {
        state_->parse_next(std::move(text));
    }
    return syntax();
}

} // namespace lens::syntax
