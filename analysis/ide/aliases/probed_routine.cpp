#include "ide/aliases/probed_routine.h"

#include "base/parallel.h"
#include "ide/core/describe.h"
#include "ir/lower.h"
#include "model/classes/typing.h"
#include "syntax/lex/comments.h"
#include "workspace/project.h"

#include <algorithm>
#include <iterator>
#include <mutex>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;

/// A probe watches one stretch of code, and does not run what follows. A stretch ends at a call, whose summary may take
/// long, or after so many instructions.
constexpr ir::Address longest_stretch = 64;

bool ends_stretch(const ir::Code& code, ir::Address at) {
    return (at + 1) % longest_stretch == 0 || at + 1 == code.instructions.size() ||
           std::holds_alternative<ir::Call>(code.instructions[at]) ||
           std::holds_alternative<ir::CallAgent>(code.instructions[at]);
}

struct PlacedMark {
    std::uint16_t part = 0;
    ir::Address address = 0;
    ir::Mark mark;
    text::Range span;
};

template <typename Visit> void for_each_mark(const ir::Routine& routine, ir::Mark::Kind kind, Visit visit) {
    for (std::size_t part = 0; part < routine.parts.size(); ++part) {
        const ir::Code& code = routine.parts[part];
        for (ir::Address address = 0; address < code.instructions.size(); ++address) {
            const auto* mark = std::get_if<ir::Mark>(&code.instructions[address]);
            if (mark != nullptr && mark->kind == kind) {
                visit(PlacedMark{.part = static_cast<std::uint16_t>(part),
                                 .address = address,
                                 .mark = *mark,
                                 .span = {.start = code.spans[address].begin, .end = code.spans[address].end}});
            }
        }
    }
}

bool is_expression(Kind kind) {
    return kind >= Kind::current && kind <= Kind::strip && kind != Kind::placeholder;
}

/// Every call gets `Current` too. It stands for the once objects, by which a call may reach what an earlier one had.
void forget_callees(ir::Code& code) {
    static const Symbol assumption("a call that was not looked into");
    for (ir::Instruction& instruction : code.instructions) {
        std::vector<ir::Var> operands{ir::current};
        ir::Var to = ir::no_var;
        if (const auto* call = std::get_if<ir::Call>(&instruction)) {
            std::ranges::copy(code.slice(call->operands), std::back_inserter(operands));
            to = call->to;
        } else if (const auto* of_agent = std::get_if<ir::CallAgent>(&instruction)) {
            operands.insert(operands.end(), {of_agent->agent, of_agent->tuple});
            std::erase(operands, ir::no_var);
            to = of_agent->to;
        } else {
            continue;
        }
        const ir::Operands added{.first = static_cast<std::uint32_t>(code.operands.size()),
                                 .count = static_cast<std::uint32_t>(operands.size())};
        code.operands.insert(code.operands.end(), operands.begin(), operands.end());
        instruction =
            ir::Unknown{.to = to, .effect = ir::Unknown::Effect::changes, .operands = added, .assumption = assumption};
    }
}

} // namespace

ProbedRoutine* ProbedRoutine::at(const Project& project, const Place& place, RoutineCache& cache) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(place.path);
    const syntax::FeatureSyntax* feature =
        cls == model::no_class ? nullptr : program.syntax(cls).feature_at(place.offset);
    if (feature == nullptr || declarations_of(program, cls, *feature).empty()) {
        return nullptr;
    }
    const ProbedRoutine* last = cache.last.get();
    if (last == nullptr || last->revision_ != project.revision() || last->site_.cls != cls ||
        last->site_.tree != feature) {
        cache.last = std::make_shared<ProbedRoutine>(project, site_of(program, cls, *feature));
    }
    return cache.last.get();
}

ProbedRoutine::ProbedRoutine(const Project& project, Site site, CallModel calls)
    : project_(project), revision_(project.revision()), site_(std::move(site)), calls_(calls) {}

const model::Program& ProbedRoutine::program() const {
    return project_.program();
}

bool ProbedRoutine::is_routine() const {
    const model::FeatureKind kind = declaration().kind;
    return kind != model::FeatureKind::attribute && kind != model::FeatureKind::constant;
}

std::span<const Occurrence> ProbedRoutine::occurrences() {
    if (!occurrences_) {
        occurrences_ = occurrences_in(program(), site_);
    }
    return *occurrences_;
}

const ir::Routine& ProbedRoutine::code() {
    if (!code_) {
        ir::Routine lowered = ir::lower(program(), declaration().id, ir::Detail::marked);
        if (calls_ == CallModel::unknown) {
            std::ranges::for_each(lowered.parts, forget_callees);
        }
        code_ = std::make_shared<const ir::Routine>(std::move(lowered));
    }
    return *code_;
}

std::optional<Point> ProbedRoutine::point_at(text::Offset offset) {
    const text::Offset within = offset - site_.tree->range.start;
    const auto rank = [within](text::Range span) { return std::pair(!span.contains(within), span.size()); };
    std::optional<PlacedMark> best;
    for_each_mark(code(), ir::Mark::Kind::point, [&](const PlacedMark& mark) {
        if (mark.span.touches(within) && (!best || rank(mark.span) < rank(best->span))) {
            best = mark;
        }
    });
    if (!best) {
        return std::nullopt;
    }
    return Point{.part = best->part, .address = best->address, .offset = offset};
}

Node ProbedRoutine::expression_at(text::Offset offset) {
    if (const Occurrence* named = occurrence_at(occurrences(), offset)) {
        return named->node.is(Kind::name) || is_expression(named->node.kind()) ? named->node : Node();
    }
    const std::vector<Node> nodes = site_.nodes_at(offset);
    for (auto node = nodes.rbegin(); node != nodes.rend() && !node->is(Kind::feature); ++node) {
        if (is_expression(node->kind())) {
            const auto comments = syntax::comments_in(site_.syntax->text, site_.range_of(*node));
            const auto holds_offset = [offset](text::Range comment) { return comment.touches(offset); };
            return std::ranges::any_of(comments, holds_offset) ? Node() : *node;
        }
    }
    return {};
}

std::optional<Evaluated> ProbedRoutine::value_of(Node expression) {
    const model::Type type = site_.resolution.type_of(expression);
    if (!expression || !is_routine() || model::is_expanded(program(), type)) {
        return std::nullopt;
    }
    std::optional<Evaluated> value;
    const auto take = [&](const PlacedMark& mark, ir::Var holder) {
        value = {.point = {.part = mark.part, .address = mark.address, .offset = site_.range_of(expression).start},
                 .path = {.root = holder},
                 .node = expression,
                 .type = type};
    };
    const model::Variable* variable = site_.resolution.variable(expression);
    const bool declares_argument = variable != nullptr && variable->node == expression &&
                                   variable->kind == model::VariableKind::argument &&
                                   variable->owner == site_.tree->root();
    for_each_mark(code(), declares_argument ? ir::Mark::Kind::body : ir::Mark::Kind::expression,
                  [&](const PlacedMark& mark) {
                      if (declares_argument ? mark.part == 0 : mark.span == expression.range()) {
                          take(mark, declares_argument ? ir::Var(variable->position + 1) : mark.mark.a);
                      }
                  });
    return value;
}

ProbedRoutine::ProbeKey ProbedRoutine::key_for(const Point& point, alias::Entry entry) {
    ir::Address start = point.address;
    while (start > 0 && !ends_stretch(code().parts[point.part], start - 1)) {
        --start;
    }
    return {point.part, start, entry};
}

alias::Probe ProbedRoutine::new_probe(const ProbeKey& key, unsigned jobs) const {
    const auto [part, start, entry] = key;
    const ir::Code& code = code_->parts[part];
    std::vector<ir::Address> watched;
    for (ir::Address at = start; at == start || !ends_stretch(code, at - 1); ++at) {
        if (std::holds_alternative<ir::Mark>(code.instructions[at])) {
            watched.push_back(at);
        }
    }
    const alias::Routine routine{
        .feature = declaration().id, .cls = site_.cls, .scope = alias::Routine::Scope::heirs, .part = part};
    return {project_.analysis(), routine, code_, entry, watched, jobs};
}

void ProbedRoutine::prepare_probes(const Point& point, std::span<const alias::Entry> entries, unsigned jobs) {
    std::vector<ProbeKey> keys;
    std::ranges::transform(entries, std::back_inserter(keys),
                           [&](alias::Entry entry) { return key_for(point, entry); });
    std::erase_if(keys, [&](const ProbeKey& key) { return probes_.contains(key); });
    std::erase_if(
        probes_, [&](const auto& known) { return known.first != key_for(point, std::get<alias::Entry>(known.first)); });
    std::mutex mutex;
    parallel_for(keys.size(), jobs, [&](std::size_t index) {
        const Recording recording; // What a probe leaves in caches may serve a check.
        alias::Probe made = new_probe(keys[index], jobs);
        const std::scoped_lock lock(mutex);
        probes_.emplace(keys[index], std::move(made));
    });
}

alias::Probe& ProbedRoutine::probe(const Point& point, alias::Entry entry) {
    if (!probes_.contains(key_for(point, entry))) {
        prepare_probes(point, {&entry, 1}, 1);
    }
    return probes_.at(key_for(point, entry));
}

alias::Viewpoint ProbedRoutine::viewpoint(const Point& point) {
    return {.program = program(), .cls = site_.cls, .variables = code().parts[point.part].variables};
}

std::variant<alias::Path, alias::PathError> ProbedRoutine::read_path(const Point& point, std::string_view text) {
    auto read = alias::read_path(viewpoint(point), point.offset - site_.tree->range.start, text);
    if (auto* path = std::get_if<alias::Path>(&read); path != nullptr && path->root == ir::current) {
        path->root = current_of(point);
    }
    return read;
}

std::vector<std::string> ProbedRoutine::spellings(const Point& point, alias::Path path) {
    if (path.root == current_of(point)) {
        path.root = ir::current;
    } else if (path.root == ir::current) {
        return {};
    }
    return alias::spellings(viewpoint(point), path);
}

alias::PlainName ProbedRoutine::plain_name(const Point& point, alias::Path path) {
    path.root = path.root == current_of(point) ? ir::current : path.root;
    return alias::plain_name(viewpoint(point), site_.cls, path);
}

ir::Var ProbedRoutine::current_of(const Point& point) {
    static const Symbol name("Current");
    const std::vector<ir::Variable>& variables = code().parts[point.part].variables;
    const auto found = std::ranges::find(variables.begin() + 1, variables.end(), name, &ir::Variable::name);
    return found == variables.end() ? ir::current : ir::Var(found - variables.begin());
}

text::Range ProbedRoutine::range_of(const Point& point, ir::Address address) {
    const ir::Span span = code().parts[point.part].spans[address];
    return text::Range{.start = span.begin, .end = span.end}.shifted(site_.tree->range.start);
}

std::variant<Point, Refusal> point_in_routine(const Project& project, const Place& place, RoutineCache& cache) {
    if (!project.has(place.path)) {
        return Refusal{"The file is no class of the project."};
    }
    ProbedRoutine* routine = ProbedRoutine::at(project, place, cache);
    if (routine == nullptr) {
        return Refusal{"The place is outside any routine."};
    }
    const std::string name = full_name(project.program(), routine->declaration());
    if (!routine->is_routine()) {
        return Refusal{"The place is outside any routine: " + name + " has no instructions."};
    }
    if (const std::optional<Point> point = routine->point_at(place.offset)) {
        return *point;
    }
    return Refusal{"The text of " + name + " does not parse at that place."};
}

} // namespace lens::ide
