#include "frames/verify/unneeded.h"

#include "frames/restore/net_effect.h"
#include "frames/spec/invariants.h"
#include "frames/spec/notes.h"
#include "frames/verify/permission.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::frames {
namespace {

using alias::Path;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Whether the text does more with an argument than ask it queries, and so may open it or register with it.
bool is_handled(const Context& context, const Chain& argument, Symbol name, Node text) {
    const auto is_it = [&](Node node) { return node.is(Kind::name) && node.symbol() == name; };
    const auto is_pure_query = [&](Node call) {
        const std::optional<Chain> query = extended(context.program, argument, call.symbol());
        return query && !has_status(context.program, *query->steps.back().feature, "impure");
    };
    const auto only_asks = [&](Node parent, Node child) {
        return parent.op() == syntax::Operator::equal || parent.op() == syntax::Operator::not_equal ||
               (parent.is(Kind::call) && child == parent[Slot::target] && is_pure_query(parent));
    };
    return any_node(text, is_it, [&](Node parent, Node child) {
        return syntax::only_operands(parent, child) && !(is_it(child) && only_asks(parent, child));
    });
}

class Needs {
public:
    Needs(const Inference& inference, const Context& context)
        : inference_(inference), program_(inference.program()), context_(context),
          all_versions_(code_of(inference.program(), {.feature = context.routine, .in_class = context.cls},
                                Versions::any_version)),
          effects_(known_effects(inference, all_versions_)) {}

    /// Unknown code, such as a feature with no implementation, may need any entry.
    [[nodiscard]] bool is_known() const { return !inference_.analysis().outside(all_versions_).calls_unknown(); }

    [[nodiscard]] bool may_need(const Entry& entry) const {
        switch (entry.kind) {
        case Entry::Kind::query:
            return may_change(entry);
        case Entry::Kind::object:
            return entry.set_of || may_change(entry) || may_open(entry.chain);
        case Entry::Kind::model_query:
        case Entry::Kind::field:
            return entry.set_of || entry.attribute == nullptr || may_change_attribute(entry);
        default:
            return true;
        }
    }

private:
    [[nodiscard]] bool may_change(const Entry& entry) const {
        const Chain& chain = entry.chain;
        const std::vector<Path> fields = fields_of(inference_, chain.root, chain.steps, Versions::any_version);
        // A query with nothing behind it is a stub of the specification, and nothing can be said of it.
        if (!chain.steps.empty() && fields.empty()) {
            return true;
        }
        const Entry as_query{.kind = Entry::Kind::query, .chain = chain};
        const Permission permission(inference_, context_, std::span(&as_query, 1), Versions::any_version);
        return std::ranges::any_of(effects_.changes, [&](const Path& change) {
            if (last_field(change) != model::no_feature || !effects_.written) {
                return permission.may_concern(change);
            }
            return permission.may_concern(change) &&
                   std::ranges::any_of(*effects_.written, [&](const ir::Field& field) {
                       return permission.may_concern(alias::holder_of(change) + field);
                   });
        });
    }

    [[nodiscard]] bool may_change_attribute(const Entry& entry) const {
        const model::ClassId cls = model::base_class(program_, entry.chain.type);
        const auto may_change_one = [&](const model::Feature* attribute) {
            const model::Member member{.feature = attribute, .in_class = cls};
            return may_change({.kind = Entry::Kind::query, .chain = extended(program_, entry.chain, {&member, 1})}) ||
                   (has_status(program_, *attribute, "ghost") && may_be_defined(cls, *attribute));
        };
        return std::ranges::any_of(replacements_of(inference_, cls, *entry.attribute), may_change_one);
    }

    /// AutoProof updates a ghost attribute from its definition, which an heir may give.
    [[nodiscard]] bool may_be_defined(model::ClassId cls, const model::Feature& attribute) const {
        return program_.is_deferred(cls) || std::ranges::any_of(program_.descendants(cls), [&](model::ClassId heir) {
                   return invariants_of(inference_, heir).defines(attribute);
               });
    }

    /// Wrapping and unwrapping write an object with no assignment in the text.
    [[nodiscard]] bool may_open(const Chain& object) const {
        if (object.root == ir::current || !object.steps.empty() || context_.routine->is_deferred()) {
            return true;
        }
        const Node body = program_.syntax(*context_.routine->declaration).root()[Slot::body];
        return is_handled(context_, object, Symbol(text_of(context_, object)), body);
    }

    const Inference& inference_;
    const model::Program& program_;
    const Context& context_;
    alias::Routine all_versions_;
    const alias::Effects& effects_;
};

} // namespace

std::vector<const Entry*> unneeded_entries(const Inference& inference, const Context& context, const Frame& frame) {
    const auto is_own = [&](const Entry& entry) { return entry.origin == context.routine->declaration; };
    if (frame.basis != Frame::Basis::clause || std::ranges::none_of(frame.entries, is_own)) {
        return {};
    }
    std::vector<const Entry*> unneeded;
    for (const Entry& entry : frame.entries) {
        if (is_own(entry)) {
            unneeded.push_back(&entry);
        }
    }
    for (const Context& synonym : synonyms_of(context)) {
        const Needs needs(inference, synonym);
        if (!needs.is_known()) {
            return {};
        }
        std::erase_if(unneeded, [&](const Entry* entry) { return needs.may_need(*entry); });
    }
    return unneeded;
}

} // namespace lens::frames
