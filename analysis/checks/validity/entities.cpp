#include "checks/validity/entities.h"

#include "checks/core/routine_edit.h"
#include "checks/validity/certainty.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::Variable;
using model::VariableKind;

std::string_view rule_for(const Variable& variable) {
    switch (variable.kind) {
    case VariableKind::argument:
        return "VRFA";
    case VariableKind::local:
        return "VRLV";
    case VariableKind::object_test:
        return "VUOT";
    case VariableKind::separate:
        return "V1SE";
    default:
        return "VOIT";
    }
}

/// The `feature` whose arguments and locals are in sight of the variable.
Node routine_of(const model::Resolution& resolution, const Variable& variable) {
    Node routine;
    for (const Node around : variable.owner.is(Kind::feature)
                                 ? std::vector{variable.owner}
                                 : path_to(resolution.root(), variable.node.range().start)) {
        routine = around.is(Kind::feature) ? around : routine;
    }
    return routine;
}

text::Edit removal_of(const RoutineEditor& editor, const Variable& local) {
    const Node part = local.owner[Slot::locals];
    const auto declaration =
        std::find_if(part.begin(), part.end(), [&](Node each) { return each.range().contains(local.node.range()); });
    if ((*declaration)[Slot::names].size() > 1) {
        return editor.remove_listed((*declaration)[Slot::names], local.node);
    }
    return editor.remove(part.size() > 1 ? *declaration : part);
}

} // namespace

void check_variables(Errors& errors, const model::Resolution& resolution) {
    const model::Program& program = errors.program();
    absl::flat_hash_map<std::pair<syntax::NodeIndex, Symbol>, const Variable*> declared;
    for (const Variable& variable : resolution.variables()) {
        if (variable.name.empty()) {
            continue;
        }
        const Node routine = routine_of(resolution, variable);
        const auto earlier = declared.find(std::pair(routine.index(), variable.name));
        const model::Feature* feature = program.feature_named(errors.cls(), variable.name);
        const bool in_contract = routine[Slot::precondition].range().contains(variable.node.range()) ||
                                 routine[Slot::postcondition].range().contains(variable.node.range());
        if (earlier != declared.end() && (earlier->second->kind == VariableKind::argument || !in_contract)) {
            errors.invalid(earlier->second->kind == variable.kind ? "VREG" : rule_for(variable), variable.node,
                           fmt::format("The routine has {} `{}` already.",
                                       earlier->second->kind == VariableKind::local ? "a local" : "an argument",
                                       variable.name.text()));
        } else if (feature != nullptr && !program.is_embedded(feature->declaring_class()) &&
                   is_sound(program, errors.cls())) {
            errors.invalid(rule_for(variable), variable.node,
                           fmt::format("`{}` is the name of a feature of {} already.", variable.name.text(),
                                       program.name(feature->declaring_class()).text()));
        }
        if (variable.owner.is(Kind::feature)) {
            declared.try_emplace(std::pair(routine.index(), variable.name), &variable);
        }
    }
}

void check_unused_locals(Errors& errors, const model::Resolution& resolution, const syntax::FeatureSyntax& feature) {
    absl::flat_hash_set<Symbol> anchors;
    std::vector<bool> used(resolution.variables().size());
    for_each_node(resolution.root(), [&](Node node) {
        if (const Variable* variable = resolution.variable(node); variable != nullptr && variable->node != node) {
            used[variable->index] = true;
        }
        if (node.is(Kind::like_name)) {
            anchors.insert(node.symbol());
        }
    });
    std::vector<const Variable*> unused;
    absl::flat_hash_set<model::ClassId> classes;
    for (const Variable& variable : resolution.variables()) {
        if (variable.kind == VariableKind::local && !used[variable.index] && !anchors.contains(variable.name)) {
            unused.push_back(&variable);
            classes.insert(base_class(errors.program(), variable.type));
        }
    }
    // That is how a system takes in the classes that it only makes by reflection or retrieval.
    constexpr std::size_t many_classes = 6;
    const bool lists_classes = classes.size() >= many_classes;
    for (const Variable* variable : unused) {
        Finding* finding = errors.add(Code::unused_local, "", variable->node.range(),
                                      fmt::format("The local `{}` is never used.", variable->name.text()));
        finding->severity = lists_classes ? Severity::hint : finding->severity;
        if (!errors.program().file(errors.cls()).read_only) {
            const RoutineEditor editor(errors.subject().syntax, feature);
            finding->fixes.push_back(
                {.title = fmt::format("Remove the local `{}`", variable->name.text()),
                 .preferred = !lists_classes,
                 .edits = {{.file = errors.subject().file, .edit = removal_of(editor, *variable)}}});
        }
    }
}

void check_obsolete_calls(Errors& errors, const model::Resolution& resolution) {
    if (resolution.root()[Slot::obsolete] || errors.subject().syntax.header.obsolete) {
        return;
    }
    for_each_node(resolution.root(), [&](Node node) {
        const model::Call* call = resolution.call(node);
        if (call == nullptr || call->feature == nullptr || !call->feature->declaration->is_obsolete ||
            call->binding == model::Binding::precursor) {
            return;
        }
        const std::string advice(errors.program().syntax(*call->feature->declaration).root()[Slot::obsolete].value());
        const std::string words =
            absl::StrJoin(absl::StrSplit(advice, absl::ByAnyChar(" \t\r\n"), absl::SkipEmpty()), " ");
        errors.add(Code::obsolete_call, "", name_in(node).range(),
                   fmt::format("`{}` is obsolete{} {}", call->feature->name.text(), words.empty() ? "." : ":", words));
    });
}

} // namespace lens::checks
