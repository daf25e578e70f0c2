#include "ide/core/describe.h"

#include "model/classes/typing.h"
#include "syntax/lex/comments.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

namespace lens::ide {

using syntax::Flag;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

std::string on_one_line(std::string_view text, text::Range range) {
    std::string line;
    const auto append = [&](text::Range part) {
        for (const char c : text::slice(text, part)) {
            if (!absl::ascii_isspace(static_cast<unsigned char>(c))) {
                line += c;
            } else if (!line.empty() && line.back() != ' ') {
                line += ' ';
            }
        }
    };
    text::Offset from = range.start;
    for (const text::Range comment : syntax::comments_in(text, range)) {
        append({.start = from, .end = comment.start});
        from = std::min(comment.end, range.end);
    }
    append({.start = from, .end = range.end});
    absl::StripTrailingAsciiWhitespace(&line);
    return line;
}

std::string shortened(std::string text, std::size_t width) {
    constexpr std::string_view ellipsis = "...";
    if (text.size() > width) {
        std::size_t size = width - ellipsis.size();
        while (size > 0 && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80U) {
            --size;
        }
        text.resize(size);
        text += ellipsis;
    }
    return text;
}

std::string path_text(Node expression) {
    switch (expression.kind()) {
    case Kind::current:
        return "Current";
    case Kind::result:
        return "Result";
    case Kind::name:
        return std::string(expression.symbol().text());
    case Kind::call: {
        const std::string target = expression[Slot::arguments] ? "" : path_text(expression[Slot::target]);
        if (target.empty()) {
            return {};
        }
        return (target == "Current" ? "" : target + ".") + std::string(expression.symbol().text());
    }
    default:
        return {};
    }
}

std::string expression_text(const Site& site, Node expression) {
    constexpr std::size_t width = 40;
    const std::string path = path_text(expression);
    return path.empty() ? shortened(on_one_line(site.syntax->text, site.range_of(expression)), width) : path;
}

std::string type_text(const model::Program& program, model::ClassId author, const syntax::PlacedTree& tree, Node node,
                      model::Type type) {
    if (!node) {
        return model::to_string(program, type);
    }
    const bool closed = !node.is(Kind::like_name) && model::declared_type(program, author, node).is_closed();
    if (closed || !type.is_known()) {
        return on_one_line(program.syntax(author).text, tree.range_of(node));
    }
    return (node.has(Flag::detachable) ? "detachable " : "") + model::to_string(program, type);
}

std::string SignatureText::after_name() const {
    std::string text = arguments.empty() ? "" : " (" + absl::StrJoin(arguments, "; ") + ")";
    return result.empty() ? text : text + ": " + result;
}

SignatureText signature_of(const model::Program& program, const model::Feature& feature, model::Type target) {
    const syntax::FeatureSyntax& syntax = program.syntax(*feature.declaration);
    const model::ClassId author = feature.declaring_class();
    SignatureText signature;
    for (const Node declaration : syntax.root()[Slot::arguments]) {
        for (const Node name : declaration[Slot::names]) {
            const model::Type type = model::argument_type(program, feature, signature.arguments.size(), target);
            signature.arguments.push_back(std::string(name.symbol().text()) + ": " +
                                          type_text(program, author, syntax, declaration[Slot::type], type));
        }
    }
    if (feature.is_query()) {
        signature.result =
            type_text(program, author, syntax, syntax.root()[Slot::type], model::result_type(program, feature, target));
    }
    return signature;
}

std::string comment_of(const model::Program& program, const model::Feature& feature) {
    constexpr std::string_view inherited = "<Precursor>";
    const auto written_at = [&](const model::Declaration& declaration) {
        return syntax::header_comment(program.syntax(declaration.owner), program.syntax(declaration));
    };
    std::string comment = written_at(*feature.declaration);
    const auto is_open = [&] { return comment.empty() || comment.find(inherited) != std::string::npos; };
    if (!is_open()) {
        return comment;
    }
    for (const model::Declaration* earlier : model::earlier_declarations(feature)) {
        if (const std::string more = written_at(*earlier); !more.empty() && is_open()) {
            comment.replace(comment.empty() ? 0 : comment.find(inherited), inherited.size(), more);
        }
    }
    return comment;
}

bool is_obsolete(const model::Program& program, const model::Feature& feature) {
    return static_cast<bool>(program.syntax(*feature.declaration).root()[Slot::obsolete]);
}

std::string class_name(const model::Program& program, model::ClassId cls) {
    return std::string(program.name(cls).text());
}

std::string heading_of(const model::Program& program, model::ClassId cls) {
    const syntax::ClassMarks marks = program.marks(cls);
    std::string heading;
    heading += marks.is_frozen ? "frozen " : "";
    heading += marks.is_deferred ? "deferred " : "";
    heading += marks.is_expanded ? "expanded " : "";
    heading += marks.is_once ? "once " : "";
    return heading + "class " + model::to_string(program, model::current_type(program, cls));
}

std::string description_of(const model::Program& program, model::ClassId cls) {
    for (const Node entry : program.syntax(cls).header.notes) {
        if (entry.symbol().text() == "description") {
            std::string description(entry[Slot::values].child(0).value());
            absl::StripAsciiWhitespace(&description);
            return description;
        }
    }
    return {};
}

Declaration declaration_of(const model::Program& program, const model::Declaration& declaration) {
    const model::Feature* feature = program.feature_of(declaration);
    NameKind kind = feature != nullptr ? kind_of(*feature) : NameKind::procedure;
    if (feature != nullptr && program.is_creation_procedure(declaration.owner, *feature)) {
        kind = NameKind::creation_procedure;
    }
    return {.name = std::string(declaration.name.text()),
            .container = class_name(program, declaration.owner),
            .kind = kind,
            .location = location_of(program, declaration),
            .range = program.syntax(declaration).range};
}

Declaration declaration_of(const model::Program& program, model::ClassId cls) {
    return {.name = class_name(program, cls),
            .kind = NameKind::class_name,
            .location = location_of(program, cls),
            .range = {.start = 0, .end = static_cast<text::Offset>(program.syntax(cls).text.size())}};
}

} // namespace lens::ide
