#include "checks/validity/calls.h"

#include "checks/validity/certainty.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::Binding;
using model::Call;
using model::Program;

std::string counted_arguments(std::size_t count) {
    return count == 0 ? "no arguments" : fmt::format("{} argument{}", count, count == 1 ? "" : "s");
}

std::string formal_arguments(const Errors& errors, const Call& call) {
    std::vector<std::string> formals;
    formals.reserve(call.feature->signature->arguments.size());
    for (const model::Argument& argument : call.feature->signature->arguments) {
        formals.push_back(fmt::format("{}: {}", argument.name.text(),
                                      errors.text_of(model::seen_from(errors.program(), argument.type, call.target))));
    }
    return formals.empty() ? "" : fmt::format(" ({})", fmt::join(formals, "; "));
}

void check_count(Errors& errors, const model::Resolution& resolution, Node node, const Call& call) {
    const Program& program = errors.program();
    const std::size_t given = node[Slot::arguments].size();
    std::size_t wanted = call.feature->arity();
    if (call.tuple_from != model::no_position) {
        // A tuple may have more items than its type names.
        wanted = std::max(
            given, call.tuple_from +
                       model::argument_type(program, *call.feature, call.tuple_from, call.target).generics().size());
    }
    const bool is_open_agent = node.is(Kind::agent) && !node[Slot::arguments];
    if (given != wanted && !is_open_agent && is_sure(program, resolution, node)) {
        errors.type_error(node.is(Kind::agent) ? "VPCA" : "VUAR",
                          node[Slot::arguments] && !node.is(Kind::bracket) ? node[Slot::arguments] : name_in(node),
                          fmt::format("`{}` takes {}{}, but is given {}.", call.feature->name.text(),
                                      counted_arguments(wanted), formal_arguments(errors, call),
                                      given == 0 ? "none" : std::to_string(given)));
    }
}

std::string clients_of(const Program& program, const model::Clients& clients) {
    std::vector<std::string_view> names;
    names.reserve(clients.classes.size());
    for (const model::ClassId client : clients.classes) {
        names.push_back(program.name(client).text());
    }
    return names.empty() ? "secret" : fmt::format("exported only to {}", fmt::join(names, ", "));
}

/// A library may name a client that it cannot see. Compilers differ on whether a class of that name is meant.
bool is_named_among(const Program& program, model::ClassId client, const syntax::Clients& names) {
    return !names || std::ranges::any_of(program.ancestors(client), [&](model::ClassId ancestor) {
        return std::ranges::count(*names, program.name(ancestor), &syntax::Name::symbol) > 0;
    });
}

/// For ECMA-367 and Gobo, an heir cannot hide what an ancestor exports.
bool is_ever_exported(const Program& program, const Call& call, model::ClassId client) {
    const auto exports = [&](const model::Feature* version) {
        if (version == nullptr) {
            return false;
        }
        const syntax::Clients& written =
            program.syntax(version->declaring_class()).clauses[program.syntax(*version->declaration).clause].clients;
        return program.is_exported(*version, client) || is_named_among(program, client, written);
    };
    return std::ranges::any_of(program.ancestors(call.in_class), [&](model::ClassId ancestor) {
        return std::ranges::any_of(call.feature->seeds, [&](model::FeatureId seed) {
            return exports(program.feature_by_seed(ancestor, seed));
        });
    });
}

void check_export(Errors& errors, const model::Resolution& resolution, Node node, const Call& call) {
    const Program& program = errors.program();
    const model::Feature& feature = *call.feature;
    if (program.is_exported(feature, errors.cls()) || !is_whole(program, call.in_class) ||
        program.is_embedded(feature.declaring_class()) || !is_whole(program, errors.cls()) ||
        !is_sure(program, resolution, node)) {
        return;
    }
    if (!is_ever_exported(program, call, errors.cls())) {
        errors.invalid("VUEX", name_in(node),
                       fmt::format("`{}` of {} is {}, so {} cannot call it{}.", feature.name.text(),
                                   program.name(call.in_class).text(), clients_of(program, *feature.clients),
                                   program.name(errors.cls()).text(),
                                   call.in_class == errors.cls() ? " through a dot" : ""));
    }
}

/// `{T}.f` needs a feature that uses no object.
void check_static(Errors& errors, Node node, const Call& call) {
    const Program& program = errors.program();
    const auto is_class_feature = [&](const model::Declaration* declaration) {
        const Node clauses = program.syntax(*declaration).root()[Slot::postcondition];
        return std::any_of(clauses.begin(), clauses.end(),
                           [](Node clause) { return clause[Slot::value].is(Kind::class_marker); });
    };
    const model::Feature& feature = *call.feature;
    if (feature.kind != model::FeatureKind::constant && feature.kind != model::FeatureKind::external &&
        !is_class_feature(feature.declaration) &&
        std::ranges::none_of(model::earlier_declarations(feature), is_class_feature) &&
        is_whole(program, call.in_class) && !program.is_embedded(feature.declaring_class())) {
        errors.invalid("VUNO", name_in(node),
                       fmt::format("`{}` needs an object. Only a constant, an external or a routine with `ensure "
                                   "class` can be called on a type.",
                                   feature.name.text()));
    }
}

bool may_create_with(const Program& program, model::ClassId client, const Call& call) {
    const std::vector<syntax::CreationClause>& clauses = program.syntax(call.in_class).header.creators;
    return clauses.empty() || std::ranges::any_of(clauses, [&](const syntax::CreationClause& clause) {
               if (std::ranges::count(clause.procedures, call.feature->name, &syntax::Name::symbol) == 0) {
                   return false;
               }
               return is_named_among(program, client, clause.clients) ||
                      std::ranges::any_of(*clause.clients, [&](const syntax::Name& name) {
                          return program.inherits(client, program.find_class(name.symbol, call.in_class));
                      });
           });
}

std::string creation_procedures_of(const Program& program, model::ClassId cls) {
    constexpr std::size_t most = 4;
    std::vector<std::string> names;
    for (const model::Feature* procedure : program.creation_procedures(cls)) {
        names.push_back(fmt::format("`{}`", procedure->name.text()));
    }
    const bool is_cut = names.size() > most;
    names.resize(std::min(names.size(), most));
    return names.empty() ? "It has none"
                         : fmt::format("It has {}{}", fmt::join(names, ", "), is_cut ? " and more" : "");
}

} // namespace

void check_call(Errors& errors, const model::Resolution& resolution, Node node) {
    const Call* call = resolution.call(node);
    const Call* on_value = resolution.parenthesis_call(node);
    if (on_value != nullptr) {
        check_count(errors, resolution, node, *on_value);
    }
    if (call == nullptr || call->feature == nullptr || call->ghost) {
        return;
    }
    const bool has_own_arguments = !node.is(Kind::unary) && !node.is(Kind::binary) && !node.is(Kind::assignment) &&
                                   !node.is(Kind::assigner_call) &&
                                   (call->feature->arity() > 0 || !call->feature->is_query() || node.is(Kind::agent));
    if (call->binding == Binding::qualified || call->binding == Binding::static_call) {
        check_export(errors, resolution, node.is(Kind::assigner_call) ? node[Slot::target] : node, *call);
    }
    if (call->binding == Binding::static_call) {
        check_static(errors, node, *call);
    }
    if (has_own_arguments) {
        check_count(errors, resolution, node, *call);
    }
}

void check_creation(Errors& errors, const model::Resolution& resolution, Node node) {
    const Program& program = errors.program();
    const Call* call = resolution.call(node);
    const Node target = node[Slot::target];
    if (call == nullptr || !call->target.is(model::TypeKind::class_type)) {
        return;
    }
    const model::Type wanted = resolution.type_of(target);
    if (target && !model::conforms(program, call->target, wanted) && are_surely_apart(program, call->target, wanted)) {
        errors.type_error("VGCC", node[Slot::type],
                          fmt::format("{} does not conform to {}, the type of {}.", errors.text_of(call->target),
                                      errors.text_of(wanted), errors.quoted(target)));
        return;
    }
    const std::string_view cls = program.name(call->in_class).text();
    const Node place = node[Slot::name] ? node[Slot::name] : node;
    if (call->feature == nullptr || program.is_embedded(call->in_class) || !is_sound(program, call->in_class)) {
        return;
    }
    if (program.is_deferred(call->in_class)) {
        // An heir may make the anchor effective, and the compilers differ on when they look.
        if (call->declared.is(model::TypeKind::class_type) || !program.is_deferred(errors.cls()) ||
            (!node[Slot::type] && resolution.call(target) != nullptr &&
             resolution.call(target)->feature->signature->result.is(model::TypeKind::class_type))) {
            errors.invalid(
                "VGCC", node,
                fmt::format("{} is deferred, so no object of it can be created. Name an effective heir in braces.",
                            cls));
        }
    } else if (!program.is_creation_procedure(call->in_class, *call->feature)) {
        errors.invalid("VGCC", place,
                       node[Slot::name]
                           ? fmt::format("`{}` is no creation procedure of {}. {}.", call->feature->name.text(), cls,
                                         creation_procedures_of(program, call->in_class))
                           : fmt::format("{} needs a creation procedure. {}.", cls,
                                         creation_procedures_of(program, call->in_class)));
    } else if (!may_create_with(program, errors.cls(), *call) && is_whole(program, errors.cls())) {
        errors.invalid("VGCC", place,
                       fmt::format("{} does not let {} create it with `{}`.", cls, program.name(errors.cls()).text(),
                                   call->feature->name.text()));
    }
}

void check_precursor(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration,
                     Node node) {
    const Program& program = errors.program();
    const Call* call = resolution.call(node);
    if ((call != nullptr && !call->feature->is_deferred()) || !is_whole(program, errors.cls())) {
        return;
    }
    if (declaration == nullptr) {
        errors.invalid("VDPR", node, "`Precursor` belongs in the body of a routine.");
    } else if (call != nullptr) {
        errors.invalid(
            "VDPR", node,
            fmt::format("The inherited `{}` is deferred, so there is no precursor to call.", declaration->name.text()));
    } else if (node[Slot::type] && resolution.type_of(node[Slot::type]).is_known()) {
        errors.invalid("VDPR", node,
                       fmt::format("`{}` redefines nothing from a parent {}.", declaration->name.text(),
                                   node[Slot::type].symbol().text()));
    } else if (!node[Slot::type] && has_all_features(program, errors.cls(), declaration->name)) {
        errors.invalid("VDPR", node,
                       fmt::format("`{}` redefines nothing, so it has no precursor.", declaration->name.text()));
    }
}

void check_availability(Errors& errors, const model::Resolution& resolution, const model::Feature& routine, Node node) {
    const Program& program = errors.program();
    const Call* call = resolution.call(node);
    // The compilers differ on redeclarations, on features for selected clients, and on what `export` hides.
    if (call != nullptr && call->feature != nullptr && !call->ghost && call->binding == Binding::unqualified &&
        routine.precursors.empty() && routine.clients->everyone && call->feature->clients->is_secret() &&
        call->feature->declaration->clients->is_secret() && is_whole(program, errors.cls()) &&
        !program.is_embedded(call->feature->declaring_class())) {
        errors.invalid("VAPE", name_in(node),
                       fmt::format("`{}` is {}, so the callers of `{}` could not test this precondition.",
                                   call->feature->name.text(), clients_of(program, *call->feature->clients),
                                   routine.name.text()));
    }
}

} // namespace lens::checks
