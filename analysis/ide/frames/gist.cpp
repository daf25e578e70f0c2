#include "ide/frames/gist.h"

#include "base/enumeration.h"
#include "base/sorted.h"
#include "frames/verify/visible_changes.h"
#include "ide/core/describe.h"
#include "ir/fields.h"
#include "workspace/project.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace lens::ide {
namespace {

using alias::PlainName;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Fit to stand before a dot. Empty for an object that is made on the spot.
std::string operand_text(const Site& site, Node node) {
    if (!node) {
        return "Current";
    }
    if (node.is(Kind::creation_expression) || node.is(Kind::string)) {
        return "";
    }
    const bool bare = !path_text(node).empty() || node.is(Kind::call) || node.is(Kind::bracket) ||
                      node.is(Kind::parenthesized) || node.is(Kind::static_call);
    return bare ? expression_text(site, node) : "(" + expression_text(site, node) + ")";
}

/// The target, then the arguments.
std::vector<std::string> operands_of(const Site& site, const Occurrence& occurrence, const model::Call& call) {
    const Node node = occurrence.node;
    const Node callee = occurrence.role == Role::assigner ? node[Slot::target] : node;
    std::vector<Node> nodes{callee[Slot::target]};
    if (node.is(Kind::binary)) {
        nodes = {node[Slot::left], node[Slot::right]};
    } else if (node.is(Kind::unary)) {
        nodes = {node[Slot::value]};
    } else if (node.is(Kind::creation_expression)) {
        nodes = {node};
    } else if (occurrence.role == Role::assigner) {
        nodes.push_back(node[Slot::value]);
    }
    nodes.insert(nodes.end(), callee[Slot::arguments].begin(), callee[Slot::arguments].end());

    std::vector<std::string> operands;
    operands.reserve(nodes.size());
    for (const Node operand : nodes) {
        operands.push_back(operand_text(site, operand));
    }
    if (call.tuple_from != model::no_position) {
        operands.resize(call.tuple_from + 1);
        operands.emplace_back("[...]");
    }
    return operands;
}

alias::Routine code_run_by(const Site& site, const model::Call& call) {
    using Scope = alias::Routine::Scope;
    if (call.binding == model::Binding::precursor) {
        return {.feature = call.feature->version(), .cls = site.cls, .scope = Scope::heirs};
    }
    const bool exact = call.binding == model::Binding::static_call ||
                       (call.binding == model::Binding::creation && call.declared.is_closed());
    if (exact) {
        return {.feature = call.feature->version(), .cls = call.in_class, .scope = Scope::own};
    }
    return {.feature = call.feature->seed(), .cls = call.in_class, .scope = Scope::any_version};
}

/// A name of the callee that starts at `root`. Nothing for an object that no one but the callee has.
std::optional<PlainName> in_callers_words(PlainName name, ir::Var root, std::span<const std::string> operands) {
    const auto position = static_cast<std::size_t>(root);
    if (position >= operands.size()) {
        return name;
    }
    const std::string& operand = operands[position];
    if (operand.empty()) {
        return name.kind == PlainName::Kind::beyond ? std::optional(PlainName{.text = "Current", .kind = name.kind})
                                                    : std::nullopt;
    }
    const std::size_t dot = name.text.find('.');
    if (root == ir::current ? name.text == "Current" : dot == std::string::npos) {
        name.text = operand;
    } else {
        const std::string rest = root == ir::current ? name.text : name.text.substr(dot + 1);
        name.text = operand == "Current" ? rest : operand + "." + rest;
    }
    return name;
}

/// In a visible change, `[]` at the end stands for a change to the items themselves.
PlainName name_of_change(const alias::Viewpoint& viewpoint, model::ClassId reader, const alias::Path& change) {
    const bool of_items = !change.steps.empty() && change.steps.back() == alias::Step::of(ir::special_items());
    PlainName name = plain_name_of_field(viewpoint, reader, of_items ? change + ir::any_field() : change);
    name.kind = name.kind == PlainName::Kind::part ? PlainName::Kind::itself : name.kind;
    return name;
}

/// What `x` leads to includes its items and its attributes. Puts the nearest first.
void drop_implied(std::vector<PlainName>& names) {
    sort_unique(names);
    const std::vector<PlainName> all = names;
    std::erase_if(names, [&](const PlainName& name) {
        return std::ranges::any_of(all, [&](const PlainName& wide) {
            return wide.kind == PlainName::Kind::beyond && !wide.text.empty() &&
                   (name.text.starts_with(wide.text + '.') ||
                    (name.text == wide.text && name.kind == PlainName::Kind::item));
        });
    });
    std::ranges::stable_sort(
        names, {}, [](const PlainName& name) { return std::pair(std::ranges::count(name.text, '.'), name.kind); });
}

using Renaming = std::function<std::optional<PlainName>(PlainName name, ir::Var root)>;

Gist gist_of_code(const Project& project, const alias::Routine& code, const model::Feature& feature,
                  model::ClassId reader, const Renaming& renamed) {
    const model::Program& program = project.program();
    const auto lowered = project.analysis().code(feature.version());
    const alias::Viewpoint viewpoint{
        .program = program, .cls = code.cls, .variables = lowered->parts.front().variables};
    const frames::Context context{.program = program, .cls = code.cls, .routine = &feature};
    const alias::Outside outside = project.analysis().outside(code);
    Gist gist{.does_io = outside.does_io, .calls_unknown = !outside.named.empty()};
    for (const alias::Path& change : frames::visible_changes(project.inference(), context, code)) {
        if (std::optional<PlainName> name = renamed(name_of_change(viewpoint, reader, change), change.root)) {
            gist.changes.push_back(*std::move(name));
        }
    }
    for (const alias::Path& agent : outside.agents) {
        std::optional<PlainName> name = renamed(plain_name(viewpoint, reader, agent), agent.root);
        if (name && !name->text.empty() && (name->text != "Current" || name->kind == PlainName::Kind::item)) {
            name->kind = name->kind == PlainName::Kind::itself ? name->kind : PlainName::Kind::item;
            gist.agents.push_back(*std::move(name));
        } else {
            gist.calls_unknown = true;
        }
    }
    drop_implied(gist.changes);
    drop_implied(gist.agents);
    return gist;
}

/// With no names at all, it still tells the first change, and counts the agents among the unknown code.
std::string sentence_with(const Gist& gist, std::size_t most_names) {
    std::vector<std::string> changes;
    changes.reserve(gist.changes.size());
    for (const PlainName& name : gist.changes) {
        changes.push_back(name.kind == PlainName::Kind::item ? fmt::format("the items of `{}`", name.text)
                                                             : phrase_of(name));
    }
    std::vector<std::string> agents;
    agents.reserve(gist.agents.size());
    for (const PlainName& name : gist.agents) {
        agents.push_back(
            fmt::format("{} `{}`", name.kind == PlainName::Kind::item ? "the agents in" : "the agent", name.text));
    }
    std::vector<std::string> clauses;
    if (!changes.empty()) {
        clauses.push_back("changes " + enumeration(std::move(changes), std::max<std::size_t>(most_names, 1)));
    }
    if (gist.does_io) {
        clauses.emplace_back("does input or output");
    }
    if (!agents.empty() && most_names > 0) {
        clauses.push_back("runs " + enumeration(std::move(agents), most_names));
    }
    if (gist.calls_unknown || (!gist.agents.empty() && most_names == 0)) {
        clauses.emplace_back("calls unknown code");
    }
    return clauses.empty() ? "pure" : fmt::format("{}", fmt::join(clauses, "; "));
}

} // namespace

Gist gist_of(const Project& project, const frames::RoutineOfClass& routine, model::ClassId reader) {
    const model::Program& program = project.program();
    const model::Feature* feature = program.feature_named(routine.cls, routine.name);
    if (feature == nullptr) {
        return {.calls_unknown = true};
    }
    return gist_of_code(project, frames::reported_code(program, routine), *feature, reader,
                        [](PlainName name, ir::Var /*root*/) { return name; });
}

bool is_routine_call(const Occurrence& occurrence) {
    const bool runs = occurrence.role == Role::read || occurrence.role == Role::assigner;
    return runs && !occurrence.node.is(Kind::agent) &&
           (occurrence.entity.kind == NameKind::procedure || occurrence.entity.kind == NameKind::function);
}

Gist gist_of_call(const Project& project, const Site& site, const Occurrence& occurrence) {
    const model::Call& call = *site.resolution.call(occurrence.node);
    const std::vector<std::string> operands = operands_of(site, occurrence, call);
    return gist_of_code(project, code_run_by(site, call), *call.feature, site.cls, [&](PlainName name, ir::Var root) {
        return in_callers_words(std::move(name), root, operands);
    });
}

std::string sentence_of(const Gist& gist, Quotes quotes, std::size_t width) {
    // No name and its comma are shorter than that.
    std::size_t most_names = std::min(std::max(gist.changes.size(), gist.agents.size()), width / 3);
    for (;; --most_names) {
        std::string sentence = sentence_with(gist, most_names);
        if (quotes == Quotes::none) {
            std::erase(sentence, '`');
        }
        if (sentence.size() <= width || most_names == 0) {
            return shortened(std::move(sentence), width);
        }
    }
}

} // namespace lens::ide
