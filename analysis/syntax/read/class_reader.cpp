#include "syntax/read/class_reader.h"

#include "syntax/lex/lexer.h"
#include "syntax/read/header_reader.h"
#include "syntax/read/node_reader.h"
#include "text/layout.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <utility>

namespace lens::syntax {
namespace {

struct TextHash {
    std::size_t operator()(std::string_view text) const { return fingerprint_of(text); }
};

std::string comment_after(std::string_view text, text::Offset offset) {
    const Token token = token_or_comment_after(text, offset);
    if (token.kind != TokenKind::comment || indentation_before(text, token.range.start)) {
        return {};
    }
    std::string_view comment = token.text.substr(std::min(token.text.find_first_not_of(" \t", 2), token.text.size()));
    return std::string(comment.substr(0, comment.find_last_not_of(" \t") + 1));
}

/// The caret of someone who has not finished a feature may be in the blank space after it.
text::Offset end_of_blank_lines(std::string_view text, text::Offset offset) {
    const Token next = token_or_comment_after(text, offset);
    const text::Offset line = text::line_around(text, next.range.start).start;
    if (!next || line <= offset) {
        return next.range.start;
    }
    return text::line_around(text, line - 1).end;
}

class ClassReader {
public:
    ClassReader(Cursor& cursor, const RepairedText& source, std::string_view original, const ClassSyntax* earlier)
        : cursor_(cursor), source_(source), original_(original) {
        if (earlier == nullptr) {
            return;
        }
        earlier_trees_.reserve(earlier->features.size());
        for (const FeatureSyntax& feature : earlier->features) {
            if (!feature.tree->broken()) {
                earlier_trees_.emplace(text::slice(earlier->text, feature.range), &feature.tree);
            }
        }
    }

    std::optional<ClassSyntax> read() && {
        cursor_.each_child([this](const Element& child) {
            if (child.rule == Rule::feature_clause) {
                read_clause(child);
            } else if (child.kind == Kind::invariant) {
                syntax_.invariant = read_tree(child);
            } else {
                findings_.needs_repair |= has_closing_notes_ && child.kind == Kind::notes && !syntax_.invariant.tree;
                header_.read(child);
                syntax_.end = nodes_.range_of(child);
            }
        });
        if (findings_.needs_repair) {
            return std::nullopt;
        }
        if (syntax_.end.empty()) {
            syntax_.end.start = syntax_.end.end = static_cast<text::Offset>(original_.size());
        }
        syntax_.header = header_.finish();
        syntax_.interface_fingerprint = combine(interface_, header_.fingerprint());
        syntax_.errors = std::move(findings_.errors);
        return std::move(syntax_);
    }

private:
    void read_clause(const Element& element) {
        findings_.needs_repair |= has_closing_notes_;
        FeatureClause clause{.range = nodes_.range_of(element)};
        text::Offset heading_end = clause.range.start;
        cursor_.each_child([&](const Element& child) {
            findings_.needs_repair |= has_closing_notes_;
            if (child.kind == Kind::feature) {
                read_feature(child);
            } else if (nodes_.text_of(child) != ";") {
                heading_end = nodes_.range_of(child).end;
                clause.clients = child.rule == Rule::clients ? Clients(header_.read_clients()) : std::nullopt;
            }
        });
        clause.comment = comment_after(original_, heading_end);
        if (!syntax_.features.empty()) {
            clause.range.end = std::max(clause.range.end, syntax_.features.back().range.end);
        }
        interface_ = combine(interface_, clause.clients ? clause.clients->size() + 1 : 0);
        syntax_.clauses.push_back(std::move(clause));
    }

    void read_feature(const Element& element) {
        const text::Range range = nodes_.range_of(element);
        const auto earlier =
            source_.is_patched(range) ? earlier_trees_.end() : earlier_trees_.find(text::slice(original_, range));
        PlacedTree placed =
            earlier == earlier_trees_.end() ? read_tree(element) : PlacedTree{.tree = *earlier->second, .range = range};
        if (!placed.root()[Slot::end] && earlier == earlier_trees_.end()) {
            read_closing_notes();
        }
        if (!placed.root()[Slot::names].child(0).symbol().empty()) {
            interface_ = combine(interface_, placed.tree->signature_fingerprint());
            syntax_.features.push_back({std::move(placed), static_cast<std::uint32_t>(syntax_.clauses.size())});
        }
    }

    /// The grammar leaves the closing notes of the class inside its last feature, if that is an attribute.
    void read_closing_notes() {
        cursor_.each_child([this](const Element& child) {
            if (child.kind == Kind::notes) {
                header_.read(child);
                has_closing_notes_ = true;
            }
        });
    }

    PlacedTree read_tree(const Element& element) {
        const std::size_t known_errors = findings_.errors.size();
        TreeBuilder& builder = nodes_.builder();
        const NodeIndex root = nodes_.read(element);
        text::Range range = builder.node(root).range();
        const bool is_patched = source_.is_patched(range);
        if (is_patched && source_.is_patched({.start = range.end - 1, .end = range.end}) && !range.empty()) {
            range.end = std::max(range.end, end_of_blank_lines(original_, range.end));
            builder.set_range(root, range);
        }
        const bool is_broken = is_patched || findings_.errors.size() > known_errors;
        return {.tree = builder.finish(root, is_broken ? Health::broken : Health::sound), .range = range};
    }

    Cursor& cursor_;
    const RepairedText& source_;
    std::string_view original_;
    absl::flat_hash_map<std::string_view, const std::shared_ptr<const Tree>*, TextHash, std::equal_to<>> earlier_trees_;
    Findings findings_;
    NodeReader nodes_{cursor_, source_, findings_};
    HeaderReader header_{cursor_, source_, findings_};
    bool has_closing_notes_ = false;
    Fingerprint interface_ = 0;
    ClassSyntax syntax_;
};

} // namespace

std::optional<ClassSyntax> read_class(Cursor& cursor, const RepairedText& source, std::string_view original,
                                      const ClassSyntax* earlier) {
    return ClassReader(cursor, source, original, earlier).read();
}

} // namespace lens::syntax
