#include "ide/writing/actions.h"

#include "checks/core/routine_edit.h"
#include "ide/core/describe.h"
#include "ide/writing/class_edit.h"
#include "ide/writing/heirs.h"
#include "model/classes/typing.h"
#include "syntax/lex/lexer.h"
#include "text/layout.h"
#include "workspace/project.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::ide {
namespace {

using model::Type;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// A name that means nothing yet, and what its use tells of it.
class Missing {
public:
    Missing(const model::Program& program, const Site& site, const model::Unresolved& name)
        : program_(program), site_(site), resolution_(site.resolution), name_(name), node_(name.node) {
        for (const Node around : path_to(resolution_.root(), node_.range().start)) {
            if (around == node_) {
                break;
            }
            is_instruction_ =
                around.is(Kind::do_body) || around.is(Kind::once_body) || around.is(Kind::rescue) ||
                (around.is(Kind::list) && around != parent_[Slot::arguments] && around != parent_[Slot::values]);
            in_body_ = in_body_ || around == resolution_.root()[Slot::body];
            in_agent_ = in_agent_ || around.is(Kind::inline_agent);
            parent_ = around.is(Kind::list) ? parent_ : around;
        }
    }

    void add_to(std::vector<checks::Fix>& fixes) const {
        const std::string_view name = name_.name.text();
        const model::ClassId owner =
            name_.target.is(model::TypeKind::class_type) ? name_.target.class_id() : model::no_class;
        const bool is_variable = node_.is(Kind::name) && !is_instruction_;
        if (is_variable && in_body_ && !in_agent_) {
            const checks::RoutineEditor editor(*site_.syntax, program_.syntax(site_.declarations.front()));
            fixes.push_back(
                {.title = fmt::format("Declare the local `{}`", name),
                 .edits = {{path_of(site_.cls), editor.add_local(fmt::format("{}: {}", name, value_type()))}}});
        }
        if (owner == model::no_class || program_.file(owner).read_only || !program_.syntax(owner).errors.empty()) {
            return;
        }
        const bool is_target =
            node_ == parent_[Slot::target] && (parent_.is(Kind::assignment) || parent_.is(Kind::creation));
        if (!is_target) {
            fixes.push_back(creation_of(owner, routine(), is_instruction_ || is_creation() ? "procedure" : "function"));
        }
        if (!is_instruction_ && !is_creation() && !node_[Slot::arguments]) {
            fixes.push_back(creation_of(owner, {.signature = fmt::format("{}: {}", name, value_type())}, "attribute"));
        }
    }

private:
    [[nodiscard]] const std::string& path_of(model::ClassId cls) const { return program_.file(cls).path; }
    [[nodiscard]] bool is_creation() const { return node_.is(Kind::creation) || node_.is(Kind::creation_expression); }

    /// By the names that people write, such as INTEGER for INTEGER_32.
    [[nodiscard]] std::string text_of(Type type) const {
        if (!type.is_known() || type.is(model::TypeKind::none)) {
            return program_.options(site_.cls).void_safe ? "detachable ANY" : "ANY";
        }
        for (const char* plain : {"INTEGER", "STRING", "CHARACTER"}) {
            if (type.class_id() == program_.find_class(Symbol(plain), site_.cls) &&
                type.is(model::TypeKind::class_type)) {
                return plain;
            }
        }
        if (type.generics().empty() || !type.labels().empty()) {
            return model::to_string(program_, type);
        }
        std::vector<std::string> generics;
        for (const Type generic : type.generics()) {
            generics.push_back(text_of(generic));
        }
        return fmt::format("{} [{}]", type.name().text(), fmt::join(generics, ", "));
    }

    [[nodiscard]] Type wanted_type() const {
        if (parent_.is(Kind::assignment) || parent_.is(Kind::assigner_call)) {
            return resolution_.type_of(node_ == parent_[Slot::target] ? parent_[Slot::value] : parent_[Slot::target]);
        }
        if (parent_.is(Kind::creation) && node_ == parent_[Slot::target]) {
            return resolution_.type_of(parent_[Slot::type]);
        }
        if (node_ == parent_[Slot::condition] || parent_.is(Kind::assertion) ||
            parent_.op() >= syntax::Operator::negation) {
            return model::kernel_type(program_, model::Kernel::boolean);
        }
        if (parent_.is(Kind::binary)) {
            return resolution_.type_of(node_ == parent_[Slot::left] ? parent_[Slot::right] : parent_[Slot::left]);
        }
        const model::Call* call = resolution_.call(parent_);
        const Node actuals = parent_[Slot::arguments];
        const auto position =
            static_cast<std::size_t>(std::distance(actuals.begin(), std::find(actuals.begin(), actuals.end(), node_)));
        return call != nullptr && call->feature != nullptr && position < actuals.size()
                   ? model::argument_type(program_, *call->feature, position, call->target)
                   : Type();
    }

    [[nodiscard]] std::string value_type() const { return text_of(wanted_type()); }

    [[nodiscard]] NewFeature routine() const {
        SignatureText signature;
        for (const Node actual : node_[Slot::arguments]) {
            const bool has_name =
                actual.is(Kind::name) && std::ranges::none_of(signature.arguments, [&](const std::string& other) {
                    return other.starts_with(fmt::format("a_{}:", actual.symbol().text()));
                });
            const std::string name = has_name ? fmt::format("a_{}", actual.symbol().text())
                                              : fmt::format("argument_{}", signature.arguments.size() + 1);
            signature.arguments.push_back(fmt::format("{}: {}", name, text_of(resolution_.type_of(actual))));
        }
        std::vector<std::string> body;
        if (!is_instruction_ && !is_creation()) {
            signature.result = value_type();
            body.assign(wanted_type().is_known() && !model::is_expanded(program_, wanted_type()) ? 1 : 0,
                        std::string(unwritten_body));
        }
        return {.signature = std::string(name_.name.text()) + signature.after_name(), .instructions = std::move(body)};
    }

    [[nodiscard]] checks::Fix creation_of(model::ClassId owner, const NewFeature& feature,
                                          std::string_view what) const {
        const bool is_beside = !node_[Slot::target] && !is_creation() && !site_.declarations.empty();
        const text::Edit edit =
            is_beside ? feature_added_after(*site_.syntax, program_.syntax(site_.declarations.front()), feature)
                      : features_added(program_.syntax(owner),
                                       what == "procedure" ? "-- Basic operations" : "-- Access", {&feature, 1});
        return {.title = fmt::format("Create the {} `{}`{}", what, name_.name.text(),
                                     owner == site_.cls ? "" : " in " + class_name(program_, owner)),
                .edits = {{path_of(owner), edit}}};
    }

    const model::Program& program_;
    const Site& site_;
    const model::Resolution& resolution_;
    const model::Unresolved& name_;
    Node node_, parent_;
    bool is_instruction_ = false, in_body_ = false, in_agent_ = false;
};

void add_setter(const model::Program& program, const Site& site, std::vector<checks::Fix>& rewrites) {
    for (const model::Declaration& attribute : site.declarations) {
        const std::string_view name = attribute.name.text();
        const Symbol setter(fmt::format("set_{}", name));
        if (attribute.kind != model::FeatureKind::attribute || program.feature_named(site.cls, setter) != nullptr) {
            continue;
        }
        const std::string value = checks::unused_name(program, attribute, fmt::format("a_{}", name));
        const NewFeature feature{.signature = fmt::format("{} ({}: like {})", setter.text(), value, name),
                                 .comment = fmt::format("Set `{}` to `{}`.", name, value),
                                 .instructions = {{fmt::format("{} := {}", name, value)}},
                                 .postconditions = {fmt::format("{0}_set: {0} = {1}", name, value)}};
        const std::vector<syntax::FeatureSyntax>& all = site.syntax->features;
        const auto last = std::find_if(all.rbegin(), all.rend(), [&](const syntax::FeatureSyntax& each) {
            return !site.syntax->clauses[each.clause].clients &&
                   site.syntax->clauses[each.clause].comment == "Element change";
        });
        const text::Edit edit = last != all.rend() ? feature_added_after(*site.syntax, *last, feature)
                                                   : features_added(*site.syntax, "-- Element change", {&feature, 1});
        rewrites.push_back({.title = fmt::format("Add the setter `{}`", setter.text()),
                            .edits = {{program.file(site.cls).path, edit}}});
    }
}

} // namespace

WritingActions writing_actions_at(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(place.path);
    WritingActions actions;
    if (cls == model::no_class || program.file(cls).read_only || !program.syntax(cls).errors.empty()) {
        return actions;
    }
    add_redeclarations(program, cls, place, actions);
    const std::optional<Site> site = site_at(program, cls, place.offset);
    if (!site) {
        return actions;
    }
    add_setter(program, *site, actions.rewrites);
    const text::Range line = text::line_around(site->syntax->text, place.offset);
    for (const model::Unresolved& name : site->resolution.unresolved()) {
        const Node word = name.node.is(Kind::name) ? name.node : name.node[Slot::name];
        if (name.reason == model::Unresolved::Reason::unknown_name && word.symbol() == name.name &&
            syntax::is_identifier(name.name.text()) && !name.node.is(Kind::agent) &&
            line.contains(site->range_of(word))) {
            Missing(program, *site, name).add_to(actions.fixes);
        }
    }
    return actions;
}

} // namespace lens::ide
