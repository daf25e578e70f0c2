#include "ide/core/name_scan.h"
#include "ide/core/occurrence.h"
#include "model/classes/typing.h"

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

void add_types(NameScan& scan, Node node) {
    if (node.is(Kind::class_type) || node.is(Kind::tuple_type) || node.is(Kind::like_name)) {
        scan.add_type(node);
    }
    for (const Node child : node) {
        add_types(scan, child);
    }
}

void add_members(NameScan& scan, std::span<const syntax::Name> names, model::Type target) {
    for (const syntax::Name& name : names) {
        scan.add_member(name, target);
    }
}

void add_classes(NameScan& scan, std::span<const syntax::Name> names) {
    for (const syntax::Name& name : names) {
        scan.add_class(name);
    }
}

/// The old names are those of `before`, and the new ones those of `after`.
void add_renames(NameScan& scan, std::span<const syntax::Rename> renames, model::Type before, model::Type after) {
    for (const syntax::Rename& rename : renames) {
        scan.add_member(rename.old_name, before);
        const Node name = rename.new_name[Slot::name];
        scan.add_member({.symbol = rename.new_name.symbol(), .range = name.range()}, after, Role::new_name);
    }
}

void add_formal(NameScan& scan, const syntax::FormalGeneric& formal, model::Type type) {
    scan.add_class(formal.name);
    for (const syntax::Constraint& constraint : formal.constraints) {
        add_types(scan, constraint.type);
        add_renames(scan, constraint.renames, scan.type_written(constraint.type), type);
    }
    add_members(scan, formal.creators, type);
}

void add_parent(NameScan& scan, const syntax::Parent& parent) {
    add_types(scan, parent.type);
    add_renames(scan, parent.renames, scan.type_written(parent.type), scan.current());
    for (const syntax::Export& item : parent.exports) {
        add_classes(scan, item.clients);
        add_members(scan, item.features, scan.current());
    }
    add_members(scan, parent.undefines, scan.current());
    add_members(scan, parent.redefines, scan.current());
    add_members(scan, parent.selects, scan.current());
}

void add_clients(NameScan& scan, const syntax::Clients& clients) {
    if (clients) {
        add_classes(scan, *clients);
    }
}

} // namespace

std::vector<Occurrence> header_occurrences(const model::Program& program, model::ClassId cls) {
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    const syntax::ClassHeader& header = syntax.header;
    if (header.name.symbol.empty()) {
        return {};
    }
    NameScan scan(program, cls, nullptr);
    scan.add({.range = header.name.range,
              .name = header.name.symbol,
              .entity = {.kind = NameKind::class_name, .cls = cls},
              .role = Role::declaration});
    for (std::size_t i = 0; i < header.generics.size(); ++i) {
        add_formal(scan, header.generics[i], scan.current().generic(i));
    }
    for (const syntax::Parent& parent : header.parents) {
        add_parent(scan, parent);
    }
    for (const syntax::CreationClause& clause : header.creators) {
        add_clients(scan, clause.clients);
        add_members(scan, clause.procedures, scan.current());
    }
    for (const syntax::Converter& converter : header.converters) {
        scan.add_member(converter.feature, scan.current());
        for (const Node type : converter.types) {
            add_types(scan, type);
        }
    }
    for (const Node entry : header.notes) {
        scan.add_note(entry);
    }
    for (const syntax::FeatureClause& clause : syntax.clauses) {
        add_clients(scan, clause.clients);
    }
    return scan.take();
}

} // namespace lens::ide
