#include "ide/hover/hover_declaration.h"

#include "ide/core/describe.h"
#include "model/classes/typing.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

constexpr std::size_t most_assertions = 4;
constexpr std::size_t most_comment_lines = 6;
constexpr std::size_t assertion_width = 100;

std::string first_lines(const std::string& comment) {
    std::vector<std::string> lines = absl::StrSplit(comment, '\n');
    if (lines.size() > most_comment_lines) {
        lines.resize(most_comment_lines);
        lines.back() += " ...";
    }
    for (std::string& line : lines) {
        absl::StripAsciiWhitespace(&line);
    }
    return absl::StrJoin(lines, "\n");
}

Folded<Assertion> contract_of(const model::Program& program, const model::Feature& feature, Slot clause) {
    std::vector<const model::Declaration*> declarations = model::earlier_declarations(feature);
    declarations.insert(declarations.begin(), feature.declaration);
    std::vector<Assertion> assertions;
    for (const model::Declaration* declaration : declarations) {
        const syntax::FeatureSyntax& syntax = program.syntax(*declaration);
        const std::string from = declaration == feature.declaration ? "" : class_name(program, declaration->owner);
        for (const Node assertion : syntax.root()[clause]) {
            if (assertion[Slot::value]) {
                const std::string text =
                    on_one_line(program.syntax(declaration->owner).text, syntax.range_of(assertion));
                assertions.push_back({.text = shortened(text, assertion_width), .from = from});
            }
        }
    }
    return folded(std::move(assertions), most_assertions);
}

std::string origin_of(const model::Program& program, const Entity& entity) {
    const model::Feature& feature = *entity.feature;
    std::string origin = is_obsolete(program, feature) ? "obsolete " : "";
    origin += feature.is_deferred() ? "deferred " : "";
    origin += feature.kind == model::FeatureKind::once ? "once " : "";
    origin += feature.kind == model::FeatureKind::external ? "external " : "";
    if (entity.kind == NameKind::attribute || entity.kind == NameKind::constant) {
        origin += entity.kind == NameKind::attribute ? "attribute" : "constant";
    } else {
        origin += feature.is_query() ? "function" : "procedure";
    }
    origin += " of " + class_name(program, entity.cls);
    if (feature.name != feature.declaration->name) {
        origin += ", from " + full_name(program, *feature.declaration);
    } else if (feature.declaring_class() != entity.cls) {
        origin += ", from " + class_name(program, feature.declaring_class());
    }
    return origin;
}

void describe_feature(const model::Program& program, const Occurrence& occurrence, Hover& hover) {
    const model::Feature& feature = *occurrence.entity.feature;
    hover.signature = feature.name.text();
    for (const model::Alias& alias : feature.aliases) {
        hover.signature += " alias \"" + std::string(alias.spelling.text()) + "\"";
    }
    hover.signature += signature_of(program, feature, occurrence.target).after_name();
    const syntax::FeatureSyntax& syntax = program.syntax(*feature.declaration);
    if (const Node value = syntax.root()[Slot::value]) {
        const std::string text = on_one_line(program.syntax(feature.declaring_class()).text, syntax.range_of(value));
        hover.signature += " = " + shortened(text, assertion_width);
    }
    hover.origin = origin_of(program, occurrence.entity);
    hover.comment = first_lines(comment_of(program, feature));
    hover.preconditions = contract_of(program, feature, Slot::precondition);
    hover.postconditions = contract_of(program, feature, Slot::postcondition);
}

void describe_class(const model::Program& program, model::ClassId cls, Hover& hover) {
    hover.signature = heading_of(program, cls);
    hover.comment = first_lines(description_of(program, cls));
    if (program.is_embedded(cls)) {
        hover.origin = "embedded model";
    } else if (program.is_library(cls)) {
        hover.origin = "library " + program.universe().groups[program.file(cls).group].name;
    }
}

void describe_formal(const model::Program& program, const Occurrence& occurrence, Hover& hover) {
    std::vector<std::string> constraints;
    for (const model::Type type : model::constraints(program, occurrence.type)) {
        constraints.push_back(model::to_string(program, type));
    }
    const std::string list = absl::StrJoin(constraints, ", ");
    hover.signature = std::string(occurrence.name.text()) + " -> " + (constraints.size() > 1 ? "{" + list + "}" : list);
    hover.origin = "formal generic of " + class_name(program, occurrence.entity.cls);
}

void describe_variable(const model::Program& program, const Site& site, const Occurrence& occurrence, Hover& hover) {
    const bool is_result = occurrence.name.empty();
    Node written;
    for (const Node around : site.nodes_at(occurrence.entity.declared.start)) {
        if (around.is(Kind::feature) || (!is_result && around.is(Kind::declaration))) {
            written = is_result || around.is(Kind::declaration) ? around[Slot::type] : Node();
        }
    }
    hover.signature = std::string(is_result ? "Result" : occurrence.name.text()) + ": " +
                      type_text(program, site.cls, *site.tree, written, occurrence.type);
    if (!is_result) {
        hover.origin = occurrence.entity.kind == NameKind::argument ? "argument" : "local";
    }
}

} // namespace

Hover hover_on_name(const model::Program& program, const Site* site, const Occurrence& occurrence) {
    Hover hover{.range = occurrence.range};
    const Entity& entity = occurrence.entity;
    if (entity.feature != nullptr) {
        describe_feature(program, occurrence, hover);
    } else if (occurrence.node.is(Kind::current)) {
        hover.signature = "Current: " + model::to_string(program, type_of(program, occurrence));
    } else if (entity.kind == NameKind::class_name) {
        describe_class(program, entity.cls, hover);
    } else if (entity.kind == NameKind::formal_generic) {
        describe_formal(program, occurrence, hover);
    } else if (entity.kind == NameKind::tuple_label) {
        hover.signature = std::string(occurrence.name.text()) + ": " + model::to_string(program, occurrence.type);
        hover.origin = "label of " + model::to_string(program, occurrence.target);
    } else if (site != nullptr) {
        describe_variable(program, *site, occurrence, hover);
    }
    return hover;
}

Hover hover_on_expression(const model::Program& program, const Site& site, Node expression) {
    return {.range = site.range_of(expression),
            .signature = expression_text(site, expression) + ": " +
                         model::to_string(program, site.resolution.type_of(expression))};
}

} // namespace lens::ide
