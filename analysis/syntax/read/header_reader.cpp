#include "syntax/read/header_reader.h"

#include "syntax/lex/class_marks.h"
#include "syntax/lex/lexer.h"

#include <algorithm>
#include <utility>

namespace lens::syntax {
namespace {

bool is_name(const Element& element) {
    return element.rule == Rule::identifier || element.rule == Rule::class_name || element.rule == Rule::operator_name;
}

void append(std::vector<Name>& names, const std::vector<Name>& more) {
    names.insert(names.end(), more.begin(), more.end());
}

/// Makes each node of the header a node of its finished tree.
void move_nodes_to_tree(ClassHeader& header) {
    const auto move = [&](Node& node) { node = header.tree->node(node.index()); };
    const auto move_renames = [&](std::vector<Rename>& renames) {
        for (Rename& rename : renames) {
            move(rename.new_name);
        }
    };
    move(header.obsolete);
    std::ranges::for_each(header.notes, move);
    for (FormalGeneric& generic : header.generics) {
        for (Constraint& constraint : generic.constraints) {
            move(constraint.type);
            move_renames(constraint.renames);
        }
    }
    for (Parent& parent : header.parents) {
        move(parent.type);
        move_renames(parent.renames);
    }
    for (Converter& converter : header.converters) {
        std::ranges::for_each(converter.types, move);
    }
}

} // namespace

/// The plain data is fingerprinted here, through the rules and words that it is made from.
template <typename Visit> void HeaderReader::each_child(const Visit& visit) {
    cursor_.each_child([&](const Element& child) {
        const bool is_word = is_name(child) || child.rule == Rule::token;
        if (nodes_.text_of(child) != ";") {
            fingerprint_ = combine(fingerprint_, is_word ? Symbol::lower(nodes_.text_of(child)).fingerprint()
                                                         : static_cast<Fingerprint>(child.rule));
        }
        visit(child);
    });
}

void HeaderReader::read(const Element& element) {
    switch (element.rule) {
    case Rule::token:
        add_mark(header_.marks, {.text = nodes_.text_of(element)});
        break;
    case Rule::class_name:
        header_.name = nodes_.read_name(element);
        break;
    case Rule::formal_generics:
        each_child([&](const Element& child) {
            if (child.rule == Rule::formal_generic) {
                read_generic();
            }
        });
        break;
    case Rule::inheritance:
        read_inheritance();
        break;
    case Rule::creation_clause:
        read_creation_clause(element);
        break;
    case Rule::conversion_clause:
        each_child([&](const Element& child) {
            if (child.rule == Rule::converter) {
                read_converter();
            }
        });
        break;
    default:
        if (element.slot == Slot::obsolete) {
            header_.obsolete = read_node(element);
        } else if (element.kind == Kind::notes) {
            const Node notes = read_node(element);
            header_.notes.insert(header_.notes.end(), notes.begin(), notes.end());
        }
    }
}

ClassHeader HeaderReader::finish() {
    header_.tree = nodes_.builder().finish(0, Health::sound);
    move_nodes_to_tree(header_);
    const ClassMarks marks = header_.marks;
    for (const bool mark :
         {marks.is_deferred, marks.is_expanded, marks.is_frozen, marks.is_external, marks.is_once, marks.is_separate}) {
        fingerprint_ = combine(fingerprint_, mark ? 1 : 0);
    }
    fingerprint_ = combine(combine(fingerprint_, header_.name.symbol.fingerprint()), header_.tree->fingerprint());
    return std::move(header_);
}

std::vector<Name> HeaderReader::read_names() {
    std::vector<Name> names;
    each_child([&](const Element& child) {
        if (const Name name = is_name(child) ? nodes_.read_name(child) : Name(); !name.symbol.empty()) {
            names.push_back(name);
        }
    });
    return names;
}

void HeaderReader::read_renames(std::vector<Rename>& renames) {
    each_child([&](const Element& child) {
        Rename rename;
        if (child.rule == Rule::rename) {
            each_child([&](const Element& part) {
                if (is_name(part)) {
                    rename.old_name = nodes_.read_name(part);
                } else if (part.kind == Kind::feature_name) {
                    rename.new_name = read_node(part);
                }
            });
        }
        if (!rename.old_name.symbol.empty() && !rename.new_name.symbol().empty()) {
            renames.push_back(rename);
        }
    });
}

void HeaderReader::read_generic() {
    FormalGeneric generic;
    each_child([&](const Element& child) {
        generic.is_expanded |= child.flags == bit_of(Flag::expanded);
        generic.is_reference |= child.flags == bit_of(Flag::reference);
        generic.is_frozen |= child.flags == bit_of(Flag::frozen);
        if (child.slot == Slot::name) {
            generic.name = nodes_.read_name(child);
        } else if (is_name(child)) {
            generic.creators.push_back(nodes_.read_name(child));
        } else if (child.rule == Rule::constraint) {
            Constraint& constraint = generic.constraints.emplace_back();
            each_child([&](const Element& part) {
                if (part.slot == Slot::type) {
                    constraint.type = read_node(part);
                } else if (part.rule == Rule::rename_clause) {
                    read_renames(constraint.renames);
                }
            });
        }
    });
    header_.generics.push_back(std::move(generic));
}

void HeaderReader::read_inheritance() {
    bool conforming = true;
    each_child([&](const Element& child) {
        if (child.rule == Rule::clients) {
            conforming = false;
        } else if (child.rule == Rule::parent) {
            Parent parent = read_parent();
            parent.conforming = conforming;
            parent.range = nodes_.range_of(child);
            if (!parent.type.symbol().empty()) {
                header_.parents.push_back(std::move(parent));
            }
        }
    });
}

Parent HeaderReader::read_parent() {
    Parent parent;
    each_child([&](const Element& child) {
        if (child.slot == Slot::type) {
            parent.type = read_node(child);
        } else if (child.rule == Rule::rename_clause) {
            read_renames(parent.renames);
        } else if (child.rule == Rule::undefine_clause) {
            append(parent.undefines, read_names());
        } else if (child.rule == Rule::redefine_clause) {
            append(parent.redefines, read_names());
        } else if (child.rule == Rule::select_clause) {
            append(parent.selects, read_names());
        } else if (child.rule == Rule::export_clause) {
            each_child([&](const Element& item) {
                if (item.rule == Rule::export_item) {
                    parent.exports.push_back(read_export());
                }
            });
        }
    });
    return parent;
}

Export HeaderReader::read_export() {
    Export exported;
    each_child([&](const Element& child) {
        exported.all |= child.flags == bit_of(Flag::universal);
        if (child.rule == Rule::clients) {
            exported.clients = read_names();
        } else if (is_name(child)) {
            exported.features.push_back(nodes_.read_name(child));
        }
    });
    return exported;
}

void HeaderReader::read_creation_clause(const Element& element) {
    CreationClause clause{.range = nodes_.range_of(element)};
    each_child([&](const Element& child) {
        if (child.rule == Rule::clients) {
            clause.clients = read_names();
        } else if (is_name(child) && !nodes_.range_of(child).empty()) {
            clause.procedures.push_back(nodes_.read_name(child));
        }
    });
    header_.creators.push_back(std::move(clause));
}

void HeaderReader::read_converter() {
    Converter converter;
    each_child([&](const Element& child) {
        if (child.slot == Slot::name) {
            converter.feature = nodes_.read_name(child);
        } else if (child.slot == Slot::type) {
            converter.types.push_back(read_node(child));
        } else if (nodes_.text_of(child) == ":") {
            converter.direction = Converter::Direction::to;
        }
    });
    header_.converters.push_back(std::move(converter));
}

} // namespace lens::syntax
