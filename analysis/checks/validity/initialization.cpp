#include "checks/validity/initialization.h"

#include "checks/validity/attachment.h"
#include "checks/validity/certainty.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::Declaration;
using model::Feature;

/// The attributes that may not be set yet.
using Unset = std::vector<const Feature*>;

void join(Unset& state, const Unset& other) {
    for (const Feature* attribute : other) {
        if (std::ranges::count(state, attribute) == 0) {
            state.push_back(attribute);
        }
    }
}

/// Follows the calls on `Current`. No variable can have the name of a feature, so their names need no resolving.
class Creation {
public:
    Creation(const model::Program& program, model::ClassId cls, Unset attributes)
        : program_(program), cls_(cls), unset_(std::move(attributes)) {}

    void call(const Declaration& routine) {
        const Node body = program_.syntax(routine).root()[Slot::body];
        // An external may copy a whole object.
        if (body.is(Kind::external_body) && !routine.signature.has_result &&
            routine.owner == program_.kernel(model::Kernel::any)) {
            unset_.clear();
        }
        if (unset_.empty() || body.is(Kind::external_body) || std::ranges::count(stack_, &routine) > 0) {
            return;
        }
        if (++calls_ > most_calls) {
            unset_.clear();
            return;
        }
        stack_.push_back(&routine);
        visit(body);
        stack_.pop_back();
    }

    [[nodiscard]] const Unset& unset() const { return unset_; }
    /// The first call on an attribute that may not be set, where the class's own text has it.
    [[nodiscard]] const std::optional<std::pair<Symbol, text::Range>>& early_use() const { return early_use_; }

private:
    static constexpr int most_calls = 400;

    /// As the created class has it.
    [[nodiscard]] const Feature* feature_at(Node name) const {
        const Feature* written = program_.feature_named(stack_.back()->owner, name.symbol());
        return written != nullptr ? program_.feature_by_seed(cls_, written->seed()) : nullptr;
    }

    void visit(Node node) {
        switch (node.kind()) {
        case Kind::inline_agent:
        case Kind::agent:
        case Kind::debug:
        case Kind::address:
            break;
        case Kind::assignment:
        case Kind::creation:
            visit(node[Slot::value]);
            visit(node[Slot::arguments]);
            set(node[Slot::target]);
            break;
        case Kind::conditional:
        case Kind::inspect:
            branches(node);
            break;
        case Kind::loop:
            loop(node);
            break;
        case Kind::check:
            check(node);
            break;
        case Kind::precursor:
            visit(node[Slot::arguments]);
            precursor(node);
            break;
        default:
            operation(node);
        }
    }

    void set(Node target) {
        const Feature* written = program_.feature_named(stack_.back()->owner, target.symbol());
        // Where an attribute is replicated, the compilers differ on which copy an inherited routine sets.
        std::erase_if(unset_, [&](const Feature* attribute) {
            return written != nullptr &&
                   (attribute == feature_at(target) || attribute->declaration == written->declaration);
        });
    }

    void alternative(Node instructions) {
        visit(instructions);
        if (ends_run(instructions)) {
            unset_.clear();
        }
    }

    void branches(Node node) {
        Unset after;
        visit(node[Slot::value]);
        for (const Node branch : node[Slot::branches]) {
            visit(branch[Slot::condition]);
            const Unset before = unset_;
            alternative(branch[Slot::body]);
            join(after, std::exchange(unset_, before));
        }
        if (node.is(Kind::inspect) && !node[Slot::otherwise]) {
            unset_.clear();
        }
        alternative(node[Slot::otherwise]);
        join(unset_, after);
    }

    void loop(Node node) {
        visit(node[Slot::iteration][Slot::value]);
        visit(node[Slot::initialization]);
        visit(node[Slot::condition]);
        const Unset before = unset_;
        visit(node[Slot::body]);
        unset_ = before;
    }

    void check(Node node) {
        for (const Node assertion : node[Slot::assertions]) {
            if (assertion[Slot::value].is(Kind::boolean)) {
                unset_.clear();
            }
        }
        visit(node[Slot::body]);
    }

    void precursor(Node node) {
        const Feature* feature = program_.feature_of(*stack_.back());
        const Symbol parent = node[Slot::type].symbol();
        for (const model::Precursor& each :
             feature != nullptr ? feature->precursors : std::span<const model::Precursor>()) {
            if (parent.empty() || program_.find_class(parent, stack_.back()->owner) == each.parent) {
                call(*each.feature->declaration);
            }
        }
    }

    void operation(Node node) {
        const Node target = node[Slot::target];
        for (const Node child : node) {
            if (child != node[Slot::name] && child != node[Slot::type]) {
                visit(child);
            }
        }
        if (node.is(Kind::call) && target.is(Kind::name) && stack_.back()->owner == cls_ && !early_use_ &&
            std::ranges::count(unset_, feature_at(target)) > 0) {
            early_use_.emplace(target.symbol(), program_.syntax(*stack_.back()).range_of(target));
        }
        const bool is_call = node.is(Kind::name) || node.is(Kind::call);
        const Feature* callee = is_call && !target ? feature_at(node) : nullptr;
        if (callee != nullptr && !callee->is_attribute()) {
            call(*callee->declaration);
        }
        if (callee != nullptr && never_returns(program_, *callee)) {
            unset_.clear();
        }
    }

    /// Few calls need their target resolved: only a last instruction can be one that never returns.
    [[nodiscard]] bool ends_run(Node list) const {
        const Node last = list.size() > 0 ? list.child(list.size() - 1) : Node();
        if (unset_.empty() || (!last.is(Kind::call) && !last.is(Kind::static_call))) {
            return false;
        }
        const model::Resolution resolution = model::resolve(program_, *stack_.back(), model::Parts::body);
        const model::Call* call = resolution.call(last);
        return call != nullptr && call->feature != nullptr && never_returns(program_, *call->feature);
    }

    const model::Program& program_;
    model::ClassId cls_;
    Unset unset_;
    std::vector<const Declaration*> stack_;
    std::optional<std::pair<Symbol, text::Range>> early_use_;
    int calls_ = 0;
};

Unset attributes_to_set(const model::Program& program, model::ClassId cls) {
    Unset attributes;
    for (const Feature* attribute : program.attributes(cls)) {
        const model::Type type = model::result_type(program, *attribute, model::current_type(program, cls));
        if (attribute->kind != model::FeatureKind::attribute || !type.is_known() || model::is_expanded(program, type)) {
            continue;
        }
        const Node root = program.syntax(*attribute->declaration).root();
        const Attachment attachment =
            attachment_of(program, {.cls = attribute->declaring_class(), .node = root[Slot::type], .routine = root});
        if (!root[Slot::body] && (attachment == Attachment::attached ||
                                  (attachment == Attachment::formal && attribute->declaring_class() == cls))) {
            attributes.push_back(attribute);
        }
    }
    return attributes;
}

text::Range place_of(const Errors& errors, const Feature& procedure) {
    const model::Program& program = errors.program();
    if (procedure.declaring_class() == errors.cls()) {
        return program.syntax(*procedure.declaration).range_of(name_in(program.name_node(*procedure.declaration)));
    }
    return errors.subject().syntax.header.name.range;
}

} // namespace

void check_initialization(Errors& errors) {
    const model::Program& program = errors.program();
    const Unset attributes = program.is_deferred(errors.cls()) ? Unset() : attributes_to_set(program, errors.cls());
    if (attributes.empty() || program.marks(errors.cls()).is_external || !is_whole(program, errors.cls())) {
        return;
    }
    absl::flat_hash_set<Symbol> reported;
    for (const Feature* procedure : program.creation_procedures(errors.cls())) {
        Creation creation(program, errors.cls(), attributes);
        creation.call(*procedure->declaration);
        std::vector<Symbol> names;
        for (const Feature* attribute : attributes) {
            if (std::ranges::count(creation.unset(), attribute) > 0 && reported.insert(attribute->name).second) {
                names.push_back(attribute->name);
            }
        }
        Finding* finding = nullptr;
        if (!names.empty()) {
            finding = errors.add(
                Code::invalid_code, "VEVI", place_of(errors, *procedure),
                fmt::format(
                    "The creation procedure `{}` may leave {} unset. Set {} on every path, or make {} detachable.",
                    procedure->name.text(), listed(names), names.size() == 1 ? "it" : "them",
                    names.size() == 1 ? "its type" : "their types"));
        } else if (const auto& use = creation.early_use(); use && reported.insert(use->first).second) {
            finding = errors.add(
                Code::invalid_code, "VEVI", use->second,
                fmt::format("`{}` may not be set yet when `{}` gets here.", use->first.text(), procedure->name.text()));
        }
        if (const syntax::FeatureSyntax* feature =
                finding != nullptr ? errors.subject().syntax.feature_at(finding->range.start) : nullptr) {
            finding->feature = feature->root()[Slot::names].child(0).symbol();
        }
    }
}

} // namespace lens::checks
