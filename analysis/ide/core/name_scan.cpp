#include "ide/core/name_scan.h"

#include "frames/spec/clause.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::ide {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

NameScan::NameScan(const model::Program& program, model::ClassId cls, const Site* site)
    : program_(program), cls_(cls), site_(site), syntax_(program.syntax(cls)),
      current_(model::current_type(program, cls)) {}

text::Range NameScan::range_of(Node node) const {
    return site_ != nullptr ? site_->range_of(node) : node.range();
}

model::Type NameScan::type_written(Node node) const {
    if (site_ != nullptr && site_->resolution.type_of(node).is_known()) {
        return site_->resolution.type_of(node);
    }
    return model::seen_from(program_, model::declared_type(program_, cls_, node), current_);
}

void NameScan::add_class(const syntax::Name& name, Node node) {
    Occurrence occurrence{.range = name.range, .name = name.symbol, .node = node};
    const auto& formals = syntax_.header.generics;
    for (std::size_t i = 0; i < formals.size(); ++i) {
        if (formals[i].name.symbol == name.symbol) {
            occurrence.entity = {.kind = NameKind::formal_generic, .cls = cls_, .declared = formals[i].name.range};
            occurrence.role = name.range == formals[i].name.range ? Role::declaration : Role::mention;
            occurrence.type = current_.generic(i);
            add(occurrence);
            return;
        }
    }
    occurrence.entity = {.kind = NameKind::class_name, .cls = program_.find_class(name.symbol, cls_)};
    if (occurrence.entity.cls != model::no_class) {
        add(occurrence);
    }
}

model::Type NameScan::add_member(const syntax::Name& name, model::Type target, Role role) {
    const model::Member member = model::find_member(program_, target, name.symbol);
    if (member.feature == nullptr) {
        return {};
    }
    add({.range = name.range,
         .name = name.symbol,
         .entity = feature_entity(member.in_class, *member.feature),
         .role = role,
         .target = target});
    return model::result_type(program_, *member.feature, target);
}

void NameScan::add_variable(const syntax::Name& name, const model::Variable& variable, Role role, Node node) {
    const NameKind kind = variable.kind == model::VariableKind::argument ? NameKind::argument : NameKind::local;
    add({.range = name.range,
         .name = variable.name,
         .entity = {.kind = kind, .cls = cls_, .declared = range_of(variable.node)},
         .role = role,
         .node = node,
         .type = variable.type});
}

model::Type NameScan::add_unqualified(const syntax::Name& name) {
    if (site_ != nullptr) {
        // Signatures and notes precede the scopes, so go by the routine or inline agent that declares the name.
        const model::Variable* innermost = nullptr;
        for (const model::Variable& variable : site_->resolution.variables()) {
            const bool visible = !variable.owner.is(Kind::feature) || range_of(variable.owner).contains(name.range);
            if (variable.name == name.symbol && visible &&
                (innermost == nullptr || range_of(variable.node).start < name.range.start)) {
                innermost = &variable;
            }
        }
        if (innermost != nullptr) {
            add_variable(name, *innermost, Role::mention);
            return innermost->type;
        }
    }
    return add_member(name, current_);
}

void NameScan::add_type(Node node) {
    const Node name = node[Slot::name];
    if (!name) {
        return;
    }
    const syntax::Name written{.symbol = name.symbol(), .range = range_of(name)};
    if (!node.is(Kind::like_name)) {
        add_class(written, node);
    } else if (const Node target = node[Slot::target]) {
        add_member(written, type_written(target));
    } else {
        add_unqualified(written);
    }
}

model::Type NameScan::add_steps(Node name, std::optional<model::Type> target) {
    const std::string_view whole = name.symbol().text();
    for (std::string_view rest = whole; !rest.empty();) {
        const auto start = static_cast<text::Offset>(range_of(name).start + whole.size() - rest.size());
        model::Type type;
        frames::take_step(rest, [&](std::string_view word) {
            const syntax::Name step{.symbol = Symbol::lower(word),
                                    .range = {.start = start, .end = static_cast<text::Offset>(start + word.size())}};
            if (!target && step.symbol.text() == "current") {
                type = current_;
                return true;
            }
            const std::size_t before = found_.size();
            type = target ? add_member(step, *target) : add_unqualified(step);
            return found_.size() > before;
        });
        target = type;
    }
    return target.value_or(model::Type());
}

model::Type NameScan::add_path(Node node) {
    switch (node.kind()) {
    case Kind::name:
        return add_steps(node, std::nullopt);
    case Kind::call:
        return add_steps(node[Slot::name],
                         node[Slot::target] ? std::optional(add_path(node[Slot::target])) : std::nullopt);
    case Kind::current:
        return current_;
    default:
        return {};
    }
}

void NameScan::add_note(Node entry) {
    const std::string_view tag = entry.symbol().text();
    if (tag == "modify" || tag == "model" || tag == "replaces" || tag == "guard") {
        for (const Node value : entry[Slot::values]) {
            add_path(value);
        }
    }
}

std::vector<Occurrence> NameScan::take() {
    std::ranges::stable_sort(found_, {}, &Occurrence::range);
    return std::move(found_);
}

} // namespace lens::ide
