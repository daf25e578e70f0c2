#include "syntax/tree/dump.h"

#include "syntax/tree/shape.h"
#include "text/line_index.h"

#include <fmt/core.h>

namespace lens::syntax {
namespace {

std::string dump_children(Node node) {
    const Shape& shape = shape_of(node.kind());
    std::string out;
    for (std::size_t position = 0; position < node.size(); ++position) {
        const Node child = node.child(position);
        if (shape.has_items) {
            out.append(" ").append(dump(child));
        } else if (child && shape.slots.at(position) != Slot::name) {
            out += fmt::format(" {}:{}", name_of(shape.slots.at(position)), dump(child));
        }
    }
    return out;
}

std::string dump_flags(Node node) {
    std::string out;
    for (std::size_t number = 0; number < flag_count; ++number) {
        if (const auto flag = static_cast<Flag>(number); node.has(flag)) {
            out.append(" #").append(name_of(flag));
        }
    }
    return out;
}

/// What a node says in its own right.
std::string dump_content(Node node) {
    switch (node.kind()) {
    case Kind::string:
        return fmt::format("\"{}\"", node.value());
    case Kind::character:
        return fmt::format("'{}'", node.value());
    default:
        return std::string(is_literal(node.kind()) ? node.value() : node.symbol().text());
    }
}

bool speaks_for_itself(Kind kind) {
    return is_literal(kind) || kind == Kind::name || kind == Kind::keyword || kind == Kind::boolean ||
           kind == Kind::class_type || kind == Kind::feature_name;
}

std::string dump_names(std::string_view label, const std::vector<Name>& names) {
    std::string out;
    for (const Name& name : names) {
        out.append(out.empty() ? label : ",").append(" ").append(name.symbol.text());
    }
    return out;
}

std::string dump_clients(const Clients& clients) {
    return clients ? fmt::format(" {{{} }}", dump_names("", *clients)) : "";
}

std::string dump_renames(const std::vector<Rename>& renames) {
    std::string out;
    for (const Rename& rename : renames) {
        out += fmt::format(" rename {} as {}", rename.old_name.symbol.text(), dump(rename.new_name));
    }
    return out;
}

std::string dump_generic(const FormalGeneric& generic) {
    std::string out =
        fmt::format("generic {}{}{}{}", generic.is_frozen ? "frozen " : "", generic.is_expanded ? "expanded " : "",
                    generic.is_reference ? "reference " : "", generic.name.symbol.text());
    for (const Constraint& constraint : generic.constraints) {
        out += fmt::format(" -> {}{}", dump(constraint.type), dump_renames(constraint.renames));
    }
    return out + dump_names(" create", generic.creators) + "\n";
}

std::string dump_parent(const Parent& parent) {
    std::string out = fmt::format("inherit {}{}{}", parent.conforming ? "" : "{NONE} ", dump(parent.type),
                                  dump_renames(parent.renames));
    for (const Export& exported : parent.exports) {
        out += fmt::format(" export{}{}", dump_clients(exported.clients),
                           exported.all ? " all" : dump_names("", exported.features));
    }
    return out + dump_names(" undefine", parent.undefines) + dump_names(" redefine", parent.redefines) +
           dump_names(" select", parent.selects) + "\n";
}

std::string dump_marks(ClassMarks marks) {
    return fmt::format("{}{}{}{}{}{}", marks.is_frozen ? "frozen " : "", marks.is_deferred ? "deferred " : "",
                       marks.is_expanded ? "expanded " : "", marks.is_external ? "external " : "",
                       marks.is_once ? "once " : "", marks.is_separate ? "separate " : "");
}

std::string dump_header(const ClassHeader& header) {
    std::string out = fmt::format("{}class {}\n", dump_marks(header.marks), header.name.symbol.text());
    for (const Node entry : header.notes) {
        out += dump(entry) + "\n";
    }
    for (const FormalGeneric& generic : header.generics) {
        out += dump_generic(generic);
    }
    if (header.obsolete) {
        out += fmt::format("obsolete {}\n", dump(header.obsolete));
    }
    for (const Parent& parent : header.parents) {
        out += dump_parent(parent);
    }
    for (const CreationClause& clause : header.creators) {
        out += fmt::format("create{}{}\n", dump_clients(clause.clients), dump_names("", clause.procedures));
    }
    for (const Converter& converter : header.converters) {
        out += fmt::format("convert {} {}", converter.feature.symbol.text(),
                           converter.direction == Converter::Direction::from ? "from" : "to");
        for (const Node type : converter.types) {
            out.append(" ").append(dump(type));
        }
        out += "\n";
    }
    return out;
}

std::string dump_tree(const PlacedTree& placed) {
    return fmt::format("{}{}\n", placed.tree->broken() ? "broken " : "", dump(placed.root()));
}

} // namespace

std::string dump(Node node) {
    const std::string children = dump_children(node);
    if (node.is(Kind::list)) {
        return fmt::format("[{}]", children.empty() ? "" : children.substr(1));
    }
    std::string content = dump_content(node);
    const std::string details = dump_flags(node) + children;
    if (details.empty() && speaks_for_itself(node.kind()) && !content.empty()) {
        return content;
    }
    return fmt::format("({}{}{}{})", name_of(node.kind()), content.empty() ? "" : " ", content, details);
}

std::string dump(const ClassSyntax& syntax) {
    std::string out = dump_header(syntax.header);
    auto feature = syntax.features.begin();
    for (std::size_t number = 0; number < syntax.clauses.size(); ++number) {
        const FeatureClause& clause = syntax.clauses[number];
        out += fmt::format("feature{}{}{}\n", dump_clients(clause.clients), clause.comment.empty() ? "" : " -- ",
                           clause.comment);
        for (; feature != syntax.features.end() && feature->clause == number; ++feature) {
            out += dump_tree(*feature);
        }
    }
    if (syntax.invariant.tree) {
        out += dump_tree(syntax.invariant);
    }
    const text::LineIndex lines(syntax.text);
    for (const SyntaxError& error : syntax.errors) {
        const text::Position position = lines.position_of(error.range.start, text::ColumnUnit::characters);
        out += fmt::format("error {}:{}: {}\n", position.line + 1, position.column + 1, error.message);
    }
    return out;
}

std::string dump_with_places(const ClassSyntax& syntax) {
    std::string out = dump(syntax) + std::to_string(syntax.interface_fingerprint);
    const auto add_range = [&](text::Range range) { out += fmt::format(" {}-{}", range.start, range.end); };
    const auto add_tree = [&](const PlacedTree& placed) {
        out += fmt::format("\n{}", placed.tree ? placed.tree->fingerprint() : 0);
        add_range(placed.range);
        for (NodeIndex index = 1; placed.tree && index < placed.tree->size(); ++index) {
            add_range(placed.range_of(placed.tree->node(index)));
        }
    };
    add_range(syntax.header.name.range);
    add_range(syntax.end);
    for (const Parent& parent : syntax.header.parents) {
        add_range(parent.range);
    }
    for (const CreationClause& clause : syntax.header.creators) {
        add_range(clause.range);
    }
    for (const FeatureClause& clause : syntax.clauses) {
        add_range(clause.range);
    }
    add_tree({.tree = syntax.header.tree});
    add_tree(syntax.invariant);
    for (const FeatureSyntax& feature : syntax.features) {
        add_tree(feature);
    }
    return out;
}

} // namespace lens::syntax
