#include "ide/core/name_scan.h"
#include "ide/core/occurrence.h"
#include "model/classes/typing.h"
#include "syntax/lex/comments.h"

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

class CodeScan {
public:
    CodeScan(const model::Program& program, const Site& site)
        : program_(program), site_(site), resolution_(site.resolution), scan_(program, site.cls, &site) {}

    std::vector<Occurrence> run() {
        add_declarations();
        visit(site_.tree->root());
        return scan_.take();
    }

private:
    [[nodiscard]] syntax::Name name_of(Node node) const {
        return {.symbol = node.symbol(), .range = site_.range_of(node)};
    }

    [[nodiscard]] Role role_of(Node node) const { return node == written_ ? Role::write : Role::read; }

    /// The keyword that `node` starts with.
    [[nodiscard]] text::Range first_word(Node node) const {
        const text::Range whole = site_.range_of(node);
        const std::size_t size = text::slice(site_.syntax->text, whole).find_first_of(" \t\r\n{(<-");
        return {.start = whole.start, .end = size < whole.size() ? whole.start + text::Offset(size) : whole.end};
    }

    /// The first `token` after the target of `node` that is in no comment.
    [[nodiscard]] text::Range token_after_target(Node node, std::string_view token) const {
        const std::string_view text = site_.syntax->text;
        const text::Offset from = site_.range_of(node[Slot::target]).end;
        auto at = static_cast<text::Offset>(std::min(text.find(token, from), text.size()));
        if (text.substr(from, at - from).find("--") != std::string_view::npos) {
            for (const text::Range comment : syntax::comments_in(text, {from, site_.range_of(node).end})) {
                if (comment.contains(at)) {
                    at = static_cast<text::Offset>(std::min(text.find(token, comment.end), text.size()));
                }
            }
        }
        return {.start = at, .end = at + static_cast<text::Offset>(token.size())};
    }

    void add_declarations() {
        for (const model::Declaration& declaration : site_.declarations) {
            if (const model::Feature* feature = program_.feature_of(declaration)) {
                scan_.add({.range = location_of(program_, declaration).range,
                           .name = declaration.name,
                           .entity = feature_entity(site_.cls, *feature),
                           .role = Role::declaration,
                           .target = scan_.current()});
            }
        }
        if (const Node assigner = site_.tree->root()[Slot::assigner]) {
            scan_.add_member(name_of(assigner), scan_.current());
        }
    }

    void add_call(Node node, const model::Call* call, const syntax::Name& name, Role role) {
        if (call == nullptr || call->feature == nullptr) {
            return;
        }
        // The type of an agent, or of `f (a)` that stands for `f.item (a)`, is not that of the feature.
        const bool typed = !node.is(Kind::agent) && resolution_.parenthesis_call(node) == nullptr;
        scan_.add({.range = name.range,
                   .name = name.symbol,
                   .entity = feature_entity(call->in_class, *call->feature),
                   .role = role,
                   .node = node,
                   .target = call->target,
                   .type = typed && call->feature->is_query() ? resolution_.type_of(node) : model::Type()});
    }

    /// `name` is the node itself or the name within it.
    void add_named(Node node, Node name) {
        if (const model::Variable* variable = resolution_.variable(node)) {
            const Role role = node == variable->node ? Role::declaration : role_of(node);
            scan_.add_variable(name_of(name), *variable, role, node);
        } else if (resolution_.label(node)) {
            scan_.add({.range = site_.range_of(name),
                       .name = name.symbol(),
                       .entity = {.kind = NameKind::tuple_label, .cls = site_.cls},
                       .role = role_of(node),
                       .node = node,
                       .target = resolution_.type_of(node[Slot::target]),
                       .type = resolution_.type_of(node)});
        } else {
            add_call(node, resolution_.call(node), name_of(name), role_of(node));
        }
    }

    void add_unnamed(Node node, text::Range range, Role role) {
        add_call(node, resolution_.call(node), {.symbol = {}, .range = range}, role);
    }

    void add_creation(Node node) {
        if (node[Slot::name]) {
            add_call(node, resolution_.call(node), name_of(node[Slot::name]), Role::read);
        } else {
            add_unnamed(node, first_word(node), Role::read);
        }
    }

    void add_labels(Node tuple) {
        for (const Node declaration : tuple[Slot::generics]) {
            for (const Node label : declaration[Slot::names]) {
                scan_.add({.range = site_.range_of(label),
                           .name = label.symbol(),
                           .entity = {.kind = NameKind::tuple_label, .cls = site_.cls},
                           .role = Role::declaration,
                           .target = scan_.type_written(tuple),
                           .type = scan_.type_written(declaration[Slot::type])});
            }
        }
    }

    /// AutoProof names features in strings: `modify_model (["a", "b"], x)`.
    void add_quoted_names(Node call) {
        if (call.symbol().text() != "modify_model" && call.symbol().text() != "modify_field") {
            return;
        }
        const auto items_of = [](Node node) {
            const bool many = node.is(Kind::manifest_tuple) || node.is(Kind::manifest_array);
            return many ? std::vector<Node>(node[Slot::values].begin(), node[Slot::values].end()) : std::vector{node};
        };
        const std::vector<Node> objects = items_of(call[Slot::arguments].child(1));
        for (const Node string : items_of(call[Slot::arguments].child(0))) {
            const text::Range quoted = site_.range_of(string);
            if (string.is(Kind::string) && quoted.size() == string.value().size() + 2 && !objects.empty()) {
                scan_.add_member({.symbol = Symbol::lower(string.value()), .range = {quoted.start + 1, quoted.end - 1}},
                                 resolution_.type_of(objects.front()));
            }
        }
    }

    void add(Node node) {
        switch (node.kind()) {
        case Kind::name:
        case Kind::result:
            return add_named(node, node);
        case Kind::call:
            add_quoted_names(node);
            return add_named(node, node[Slot::name]);
        case Kind::static_call:
        case Kind::agent:
            return add_named(node, node[Slot::name]);
        case Kind::unary:
        case Kind::binary:
            return add_unnamed(node, site_.range_of(node[Slot::name]), Role::read);
        case Kind::precursor:
            return add_unnamed(node, first_word(node), Role::read);
        case Kind::bracket:
            return add_unnamed(node, token_after_target(node, "["), Role::read);
        case Kind::parenthesis_call:
            return add_unnamed(node, token_after_target(node, "("), Role::read);
        case Kind::creation:
        case Kind::creation_expression:
            written_ = node[Slot::target];
            return add_creation(node);
        case Kind::assignment:
        case Kind::assignment_attempt:
        case Kind::assigner_call:
            written_ = node[Slot::target];
            if (resolution_.call(node) != nullptr) {
                add_unnamed(node, token_after_target(node, ":="), Role::assigner);
            }
            return;
        case Kind::current:
            return scan_.add({.range = site_.range_of(node),
                              .entity = {.kind = NameKind::class_name, .cls = site_.cls},
                              .role = Role::read,
                              .node = node});
        case Kind::tuple_type:
            add_labels(node);
            return scan_.add_type(node);
        case Kind::class_type:
        case Kind::like_name:
            return scan_.add_type(node);
        case Kind::strip:
            for (const Node name : node[Slot::names]) {
                scan_.add_member(name_of(name), scan_.current());
            }
            return;
        default:
            return;
        }
    }

    void visit(Node node) {
        if (node.is(Kind::note_entry)) {
            scan_.add_note(node);
            return;
        }
        add(node);
        for (const Node child : node) {
            visit(child);
        }
    }

    const model::Program& program_;
    const Site& site_;
    const model::Resolution& resolution_;
    NameScan scan_;
    /// The target of the latest assignment or creation, which is visited before any instruction within its source.
    Node written_;
};

} // namespace

std::vector<Occurrence> occurrences_in(const model::Program& program, const Site& site) {
    return CodeScan(program, site).run();
}

} // namespace lens::ide
