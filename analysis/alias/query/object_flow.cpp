#include "alias/query/object_flow.h"

#include "alias/domain/condition.h"
#include "alias/domain/heap.h"
#include "alias/domain/walk.h"
#include "alias/query/observation.h"
#include "alias/solver/solver.h"
#include "base/sorted.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Reference = ObjectFlow::Reference;

/// The variables that count as a way to a new object.
enum class Roots : std::uint8_t { result, named, all };

/// The references in one diagram, each under the shortest path to its holder.
class References {
public:
    References(AnalysisContext& context, const ir::Code& code, const AliasDiagram& diagram, Roots roots)
        : context_(context), code_(code), diagram_(diagram), roots_(roots) {}

    std::vector<Reference> to(Node object) {
        std::vector<Reference> found;
        for (const Edge& edge : diagram_.edges) {
            if (edge.holder != object && context_.sets.has(edge.value, object)) {
                if (std::optional<Reference> reference = of(edge)) {
                    add_once(found, std::move(*reference));
                }
            }
        }
        for (auto slot = std::size_t(code_.result()); slot < code_.variables.size(); ++slot) {
            if (!code_.variables[slot].name.empty() && context_.sets.has(diagram_.slots[slot].value, object)) {
                found.push_back({.place = {.root = ir::Var(slot)}, .since = diagram_.slots[slot].cause});
            }
        }
        return found;
    }

    /// Nothing if no path leads to the holder, or the edge stands for what unseen code may have done.
    std::optional<Reference> of(const Edge& edge) {
        const bool is_definite = edge.tag != any_tag && edge.cause != no_cause;
        const std::optional<Path> holder = is_definite ? path_to(edge.holder) : std::nullopt;
        if (!holder || has_wildcard(*holder)) {
            return std::nullopt;
        }
        return Reference{.place = *holder + context_.nodes.field(edge.tag), .since = edge.cause};
    }

private:
    std::optional<Path> path_to(Node node) {
        if (context_.nodes[node].is_entry()) {
            return context_.nodes.path(node);
        }
        if (!std::exchange(has_named_, true)) {
            name_new_objects();
        }
        const auto found = paths_.find(node);
        return found != paths_.end() ? std::optional(found->second) : std::nullopt;
    }

    /// What the entry state leads to comes first, since it lasts longest.
    void name_new_objects() {
        name_what_is_reached();
        const auto first = std::size_t(code_.result());
        for (std::size_t slot = first; slot < (roots_ == Roots::result ? first + 1 : code_.variables.size()); ++slot) {
            const bool counts = roots_ == Roots::all || !code_.variables[slot].name.empty();
            if (counts && name(diagram_.slots[slot].value, {.root = ir::Var(slot)})) {
                name_what_is_reached();
            }
        }
    }

    void name_what_is_reached() {
        for (bool grew = true; grew;) {
            grew = false;
            for (const Edge& edge : diagram_.edges) {
                const auto is_unnamed = [&](Node node) { return !paths_.contains(node); };
                const std::optional<Reference> reference =
                    std::ranges::any_of(context_.sets.made(edge.value), is_unnamed) ? of(edge) : std::nullopt;
                grew = (reference && name(edge.value, reference->place)) || grew;
            }
        }
    }

    bool name(PointsTo value, const Path& path) {
        const std::size_t known = paths_.size();
        for (const Node node : context_.sets.made(value)) {
            paths_.try_emplace(node, path);
        }
        return paths_.size() > known;
    }

    AnalysisContext& context_;
    const ir::Code& code_;
    const AliasDiagram& diagram_;
    Roots roots_;
    bool has_named_ = false;
    absl::flat_hash_map<Node, Path> paths_;
};

/// Several diagrams pass each instruction, and their records are merged.
class Recorder final : public Observer {
public:
    Recorder(AnalysisContext& context, const ir::Code& code, ChangedObjects changed_by)
        : context_(context), code_(code), changed_by_(changed_by) {}

    bool before(ir::Address at, const Diagrams& state) override {
        earlier_.clear();
        const auto* store = std::get_if<ir::Store>(&code_.instructions[at]);
        for (const AliasDiagram& diagram : state) {
            References references(context_, code_, diagram, Roots::named);
            if (store != nullptr) {
                touch(at, value_of(diagram, store->object), {}, references);
            }
            for (const auto& [operand, variable] : stored_operands(at)) {
                for (const Node object : singletons(diagram, value_of(diagram, variable))) {
                    for (Reference& reference : references.to(object)) {
                        add_once(earlier_[object], std::move(reference));
                    }
                }
            }
        }
        return true;
    }

    void calling(const Activation& caller, const Instance& callee, const AliasDiagram& diagram,
                 std::size_t base) override {
        if (flow.calls.empty() || flow.calls.back().at != caller.at) {
            flow.calls.push_back({.at = caller.at, .callee = callee.routine});
        }
        std::vector<std::vector<ObjectFlow::ObjectId>>& operands = flow.calls.back().operands;
        operands.resize(diagram.slots.size() - base);
        for (std::size_t i = 0; i < operands.size(); ++i) {
            for (const Node object : objects_in(diagram.slots[base + i].value)) {
                add_once(operands[i], id_of(object));
            }
        }
        // Looking is no part of the run.
        const std::size_t accesses = context_.accesses.size();
        const std::uint64_t steps = context_.steps;
        References references(context_, code_, diagram, Roots::named);
        for (const Path& changed : changed_by_(callee.routine)) {
            touch(caller.at, objects_at(diagram, base, changed), changed, references);
        }
        context_.accesses.resize(accesses);
        context_.steps = steps;
    }

    void after(ir::Address at, ir::Address next, const Diagrams& state) override {
        for (const AliasDiagram& diagram : state) {
            add_keeps(at, diagram);
            if (next == code_.instructions.size()) {
                add_links(diagram);
            }
        }
    }

    ObjectFlow flow;

private:
    static PointsTo value_of(const AliasDiagram& diagram, ir::Var variable) {
        return diagram.slots[std::size_t(variable)].value;
    }

    [[nodiscard]] NodeList objects_in(PointsTo value) const {
        NodeList objects;
        std::ranges::copy_if(context_.sets.members(value), std::back_inserter(objects),
                             [&](Node node) { return context_.nodes[node].is_object(); });
        return objects;
    }

    [[nodiscard]] NodeList singletons(const AliasDiagram& diagram, PointsTo value) const {
        NodeList objects;
        std::ranges::copy_if(objects_in(value), std::back_inserter(objects), [&](Node node) {
            return context_.nodes[node].singleton && may_be_attached(diagram, node);
        });
        return objects;
    }

    ObjectFlow::ObjectId id_of(Node node) {
        const auto [found, added] = ids_.try_emplace(node, flow.objects.size());
        if (added) {
            const NodeInfo& info = context_.nodes[node];
            flow.objects.push_back({.entry = info.is_entry() ? std::optional(context_.nodes.path(node)) : std::nullopt,
                                    .singleton = info.singleton});
        }
        return found->second;
    }

    PointsTo objects_at(const AliasDiagram& diagram, std::size_t base, const Path& path) {
        const std::size_t slot = base + std::size_t(path.root);
        PointsTo objects = path.root == shared_root      ? points_to(context_.nodes.root(shared_root))
                           : slot < diagram.slots.size() ? diagram.slots[slot].value
                                                         : no_value;
        for (const Step& step : path.steps) {
            objects = repeats(step) ? follow(context_, diagram, objects, context_.nodes.move(step))
                                    : load(context_, diagram, objects, context_.nodes.tag(step.fields.front()));
        }
        return objects;
    }

    void touch(ir::Address at, PointsTo value, const Path& in_callee, References& references) {
        const NodeList objects = objects_in(value);
        for (const Node object : objects) {
            const auto [found, added] = touches_.try_emplace({at, object, key_of(in_callee)}, flow.touches.size());
            if (added) {
                flow.touches.push_back({.at = at, .object = id_of(object), .in_callee = in_callee});
            }
            if (objects.size() == 1 && context_.nodes[object].singleton) {
                ObjectFlow::Touch& record = flow.touches[found->second];
                record.sure = true;
                for (Reference& reference : references.to(object)) {
                    add_once(record.references, std::move(reference));
                }
            }
        }
    }

    /// The variables whose values the instruction may store, with their positions in a call.
    [[nodiscard]] absl::InlinedVector<std::pair<std::uint16_t, ir::Var>, 4> stored_operands(ir::Address at) const {
        absl::InlinedVector<std::pair<std::uint16_t, ir::Var>, 4> operands;
        if (const auto* store = std::get_if<ir::Store>(&code_.instructions[at])) {
            operands.emplace_back(0, store->from);
        } else if (const auto* call = std::get_if<ir::Call>(&code_.instructions[at])) {
            for (std::uint16_t i = 1; i < call->operands.count; ++i) {
                if (const ir::Var operand = code_.slice(call->operands)[i]; operand != call->to) {
                    operands.emplace_back(i, operand);
                }
            }
        }
        return operands;
    }

    void add_keeps(ir::Address at, const AliasDiagram& diagram) {
        References references(context_, code_, diagram, Roots::all);
        for (const auto& [operand, variable] : stored_operands(at)) {
            for (const Node object : singletons(diagram, value_of(diagram, variable))) {
                for (Reference& reference : references.to(object)) {
                    if (reference.since == at && !reference.place.steps.empty()) {
                        keep(at, object, operand, std::move(reference.place)).sure |=
                            objects_in(value_of(diagram, variable)).size() == 1;
                    }
                }
            }
        }
        const ir::Var to = ir::defined_by(code_.instructions[at]);
        if (to != ir::no_var && !code_.variables[std::size_t(to)].name.empty()) {
            for (const Node object : singletons(diagram, value_of(diagram, to))) {
                keep(at, object, 0, {.root = to}).sure |= objects_in(value_of(diagram, to)).size() == 1;
            }
        }
    }

    ObjectFlow::Keep& keep(ir::Address at, Node object, std::uint16_t operand, Path place) {
        const auto [found, added] = keeps_.try_emplace({at, object, operand}, flow.keeps.size());
        if (added) {
            flow.keeps.push_back(
                {.at = at, .object = id_of(object), .operand = operand, .references = earlier_[object]});
        }
        add_once(flow.keeps[found->second].places, std::move(place));
        return flow.keeps[found->second];
    }

    void add_links(const AliasDiagram& diagram) {
        References references(context_, code_, diagram, Roots::result);
        for (const Edge& edge : diagram.edges) {
            const NodeList objects = singletons(diagram, edge.value);
            const std::optional<Reference> reference = objects.empty() ? std::nullopt : references.of(edge);
            for (const Node object : reference ? objects : NodeList()) {
                add_once(flow.links, {.object = id_of(object),
                                      .reference = *reference,
                                      .sure = !edge.keeps && objects_in(edge.value).size() == 1});
            }
        }
    }

    AnalysisContext& context_;
    const ir::Code& code_;
    ChangedObjects changed_by_;
    absl::flat_hash_map<Node, ObjectFlow::ObjectId> ids_;
    absl::flat_hash_map<std::tuple<ir::Address, Node, Fingerprint>, std::size_t> touches_;
    absl::flat_hash_map<std::tuple<ir::Address, Node, std::uint16_t>, std::size_t> keeps_;
    absl::flat_hash_map<Node, std::vector<Reference>> earlier_; ///< Of the operands of the present instruction.
};

} // namespace

ObjectFlow flow_of(const Analysis& analysis, const Routine& routine, ChangedObjects changed_by) {
    AnalysisContext context = analysis.solver().context(Entry::distinct);
    context.keeps_reads = false;
    const std::shared_ptr<const ir::Routine> code = analysis.code(routine.feature);
    Recorder recorder(context, code->parts.at(routine.part), changed_by);
    recorder.flow.code = observe(analysis, routine, context, recorder);
    return std::move(recorder.flow);
}

} // namespace lens::alias
