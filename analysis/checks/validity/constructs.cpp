#include "checks/validity/constructs.h"

#include "checks/validity/calls.h"
#include "checks/validity/certainty.h"
#include "checks/validity/inspect.h"
#include "checks/validity/types.h"
#include "model/classes/hierarchy.h"
#include "model/classes/typing.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::Type;
using model::VariableKind;

/// What the place of a node allows.
struct Place {
    enum class Part : std::uint8_t { body, precondition, postcondition, rescue, invariant };

    Part part = Part::body;
    Node routine; ///< The nearest `feature`, which may be that of an inline agent.
    bool is_instruction = false;
};

bool holds_instructions(Node parent, Node child) {
    return child.is(Kind::do_body) || child.is(Kind::once_body) || child.is(Kind::attribute_body) ||
           child.is(Kind::rescue) ||
           (child.is(Kind::list) &&
            (child == parent[Slot::body] || child == parent[Slot::otherwise] || child == parent[Slot::initialization]));
}

class Constructs {
public:
    Constructs(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration)
        : errors_(errors), program_(errors.program()), resolution_(resolution), declaration_(declaration) {
        for (const model::Mismatch& mismatch : resolution.mismatches()) {
            mismatches_.emplace(mismatch.node.index(), mismatch.wanted);
        }
    }

    void run() {
        visit(resolution_.root(), {}, {.part = declaration_ == nullptr ? Place::Part::invariant : Place::Part::body});
    }

private:
    /// `parent` is the nearest construct above it that is no list.
    void visit(Node node, Node parent, Place place) {
        if (node.is(Kind::notes) || node.is(Kind::only) || node.is(Kind::feature_name)) {
            return;
        }
        // A wrong number of arguments explains why some of them do not fit.
        if (!parent.is(Kind::address)) {
            check_call(errors_, resolution_, node);
        }
        Place inner{.part = part_within(node, place.part), .routine = node.is(Kind::feature) ? node : place.routine};
        inner.is_instruction = holds_instructions(parent, node);
        for (const Node child : node) {
            visit(child, node.is(Kind::list) ? parent : node, inner);
        }
        if (!node.is(Kind::list) && !inner.is_instruction) {
            check_use(node, parent, place);
            check_node(node, parent, place);
            check_fit(node, parent);
        }
    }

    static Place::Part part_within(Node node, Place::Part outer) {
        switch (node.kind()) {
        case Kind::feature:
            return Place::Part::body;
        case Kind::precondition:
            return Place::Part::precondition;
        case Kind::postcondition:
            return Place::Part::postcondition;
        case Kind::rescue:
            return Place::Part::rescue;
        default:
            return outer;
        }
    }

    void check_node(Node node, Node parent, const Place& place) {
        switch (node.kind()) {
        case Kind::assignment:
        case Kind::assignment_attempt:
            check_writable(node);
            break;
        case Kind::creation:
            check_writable(node);
            check_creation(errors_, resolution_, node);
            break;
        case Kind::creation_expression:
            check_creation(errors_, resolution_, node);
            break;
        case Kind::precursor:
            check_precursor(errors_, resolution_, declaration_, node);
            break;
        case Kind::result:
            check_result(node, place);
            break;
        case Kind::old:
            if (place.part != Place::Part::postcondition) {
                errors_.invalid("VAOL", node, "`old` belongs in a postcondition.");
            }
            break;
        case Kind::retry:
            if (place.part != Place::Part::rescue) {
                errors_.invalid("VXRT", node, "`retry` belongs in a rescue clause.");
            }
            break;
        case Kind::inspect:
        case Kind::inspect_expression:
            check_inspect(errors_, resolution_, node);
            break;
        case Kind::assertion:
            check_clause(node, parent);
            break;
        case Kind::quantifier:
            check_boolean(node[Slot::value]);
            [[fallthrough]];
        case Kind::branch:
        case Kind::loop:
            check_boolean(node[Slot::condition]);
            break;
        default:
            // The braces of `Precursor {PARENT}` hold the name of a class, and no type.
            if (!parent.is(Kind::precursor) || node != parent[Slot::type]) {
                check_type(errors_, node, resolution_.type_of(node));
            }
        }
        if (place.part == Place::Part::precondition && place.routine == resolution_.root() &&
            program_.feature_of(*declaration_) != nullptr) {
            check_availability(errors_, resolution_, *program_.feature_of(*declaration_), node);
        }
    }

    /// A command gives no value, and the value of a query must be used.
    void check_use(Node node, Node parent, const Place& place) {
        const model::Call* call = resolution_.parenthesis_call(node);
        call = call != nullptr ? call : resolution_.call(node);
        const bool is_call = node.is(Kind::name) || node.is(Kind::call) || node.is(Kind::static_call) ||
                             node.is(Kind::precursor) || node.is(Kind::parenthesis_call);
        if (!is_call || (parent.is(Kind::assignment) && node == parent[Slot::target]) || parent.is(Kind::address) ||
            (call != nullptr && (call->feature == nullptr || call->binding == model::Binding::creation))) {
            return;
        }
        const bool is_command = call != nullptr && !call->feature->is_query();
        const bool is_value =
            call != nullptr ? !is_command : resolution_.variable(node) != nullptr && !node[Slot::arguments];
        if (place.is_instruction && is_value && is_sure(program_, resolution_, node)) {
            errors_.type_error("VKCN", name_in(node),
                               fmt::format("{} gives a value, which an instruction must assign or pass on.",
                                           errors_.quoted(name_in(node))));
        } else if (!place.is_instruction && is_command && is_sure(program_, resolution_, node)) {
            errors_.type_error("VKCN", name_in(node),
                               fmt::format("`{}` is a command, and gives no value.", call->feature->name.text()));
        }
    }

    void check_fit(Node node, Node parent) {
        const auto mismatch = mismatches_.find(node.index());
        const Type given = resolution_.type_of(node);
        if (mismatch == mismatches_.end() || !are_surely_apart(program_, given, mismatch->second) ||
            !is_sure(program_, resolution_, node) || !is_sure(program_, resolution_, parent)) {
            return;
        }
        // The branches of a conditional take a common type first, and numbers of that type may then be balanced.
        const bool is_branch = parent.is(Kind::branch) || parent.is(Kind::when) ||
                               parent.is(Kind::conditional_expression) || parent.is(Kind::inspect_expression);
        if (is_branch && model::is_basic(program_, given) && model::is_basic(program_, mismatch->second)) {
            return;
        }
        const std::string wanted = errors_.text_of(mismatch->second);
        const std::string start = node.is(Kind::void_value)
                                      ? "This is `Void`"
                                      : fmt::format("{} is of type {}", errors_.quoted(node), errors_.text_of(given));
        const model::Call* call = resolution_.parenthesis_call(parent);
        call = call != nullptr ? call : resolution_.call(parent);
        if (parent.is(Kind::assignment) || parent.is(Kind::assigner_call)) {
            errors_.type_error(
                parent.is(Kind::assignment) ? "VJAR" : "VBAC", node,
                fmt::format("{}, but {} is of type {}.", start, errors_.quoted(parent[Slot::target]), wanted));
        } else if (call != nullptr && call->feature != nullptr) {
            const Symbol name = parent.is(Kind::binary) ? parent.symbol() : call->feature->name;
            errors_.type_error("VUAR", node, fmt::format("{}, but `{}` takes {} here.", start, name.text(), wanted));
        } else {
            errors_.type_error(parent.is(Kind::manifest_array) ? "VWMA" : "VJAR", node,
                               fmt::format("{}, but {} is needed here.", start, wanted));
        }
    }

    void check_writable(Node node) {
        const Node target = node[Slot::target];
        const model::Variable* variable = resolution_.variable(target);
        const model::Call* call = resolution_.call(target);
        std::string_view what;
        if (variable != nullptr && variable->kind != VariableKind::local && variable->kind != VariableKind::result) {
            what = variable->kind == VariableKind::argument ? "an argument" : "a read-only name";
        } else if (call != nullptr && !call->feature->is_attribute() && resolution_.call(node) == nullptr &&
                   is_sure(program_, resolution_, target) && !program_.is_embedded(call->feature->declaring_class())) {
            what = call->feature->kind == model::FeatureKind::constant ? "a constant" : "a routine";
        }
        if (!what.empty()) {
            errors_.invalid("VJAW", target,
                            fmt::format("{} is {}. Only a local, `Result` or an attribute can be given a value.",
                                        errors_.quoted(target), what));
        }
    }

    void check_result(Node node, const Place& place) {
        if (resolution_.variable(node) == nullptr) {
            errors_.invalid("VEEN", node,
                            place.part == Place::Part::invariant
                                ? "An invariant has no `Result`."
                                : "A procedure has no `Result`. Give it a type to make it a function.");
        } else if (place.part == Place::Part::precondition) {
            errors_.invalid("VEEN", node, "`Result` has no value yet in a precondition.");
        }
    }

    void check_clause(Node assertion, Node parent) {
        const Node value = assertion[Slot::value];
        if (assertion != parent[Slot::variant]) {
            check_boolean(value);
            return;
        }
        const Type type = resolution_.type_of(value);
        if (type.is(model::TypeKind::class_type) && model::basic_of(program_, type) != model::Basic::integer &&
            is_sound(program_, type.class_id()) && is_sure(program_, resolution_, value)) {
            errors_.type_error(
                "VAVE", value,
                fmt::format("A variant must be an integer, but this is of type {}.", errors_.text_of(type)));
        }
    }

    void check_boolean(Node value) {
        const Type type = resolution_.type_of(value);
        const Type boolean = model::kernel_type(program_, model::Kernel::boolean);
        if (value && type != boolean && !model::conforms(program_, type, boolean) &&
            !model::find_conversion(program_, type, boolean) && are_surely_apart(program_, type, boolean) &&
            is_sure(program_, resolution_, value)) {
            errors_.type_error("VWBE", value,
                               fmt::format("A condition must be a BOOLEAN, but {} is of type {}.",
                                           errors_.quoted(value), errors_.text_of(type)));
        }
    }

    Errors& errors_;
    const model::Program& program_;
    const model::Resolution& resolution_;
    const model::Declaration* declaration_;
    absl::flat_hash_map<syntax::NodeIndex, Type> mismatches_;
};

} // namespace

void check_constructs(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration) {
    Constructs(errors, resolution, declaration).run();
}

} // namespace lens::checks
