#include "evidence/frame_judge.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::evidence {

FrameJudge::FrameJudge(const Program& program, Start start, std::vector<Pattern> effects, frames::Report report)
    : program_(program), effects_(std::move(effects)), report_(std::move(report)),
      puts_back_(std::ranges::any_of(report_.assumes, [](const std::string& assumption) {
          return assumption.find("puts back") != std::string::npos;
      })) {
    for (const std::string& change : report_.changes) {
        changes_.push_back(read_pattern(program, start.cls, change));
    }
    add_queries(std::nullopt, start.cls, "");
    const Feature& feature = program.features[start.feature];
    const std::vector<Variable> variables = variables_of(feature, program.version(start.feature, start.cls));
    for (std::size_t i = 0; i < feature.arguments.size(); ++i) {
        const Type type = type_in(start.cls, feature.arguments[i]);
        if (type <= Type::box || (type == Type::formal && program.uses.genericity == Genericity::constrained)) {
            add_queries(i, class_of_type(type), variables[i].name + ".");
        }
    }
}

void FrameJudge::add_queries(std::optional<std::size_t> argument, std::size_t cls, const std::string& prefix) {
    for (std::size_t i = 0; i < program_.features.size(); ++i) {
        const bool is_attribute = i < program_.attributes.size();
        if (program_.has(cls, i) && (is_attribute || program_.features[i].role == Feature::Role::query)) {
            const std::string& name = is_attribute ? program_.attributes[i].name : program_.features[i].name;
            queries_.push_back({.argument = argument, .feature = i, .spelling = prefix + program_.name_in(cls, name)});
        }
    }
}

std::optional<Fault> FrameJudge::judge_change(Value object, std::size_t cell, const Frame& entry, Heap& heap,
                                              Tally& tally) const {
    ++tally.changes_seen;
    const auto is_it = [&](const Pattern& field) { return denotes(field, object, cell, entry, heap); };
    const auto listed = std::ranges::find_if(changes_, is_it);
    const bool is_an_effect = std::ranges::any_of(effects_, is_it);
    if (listed != changes_.end() && is_an_effect) {
        const std::string& spelling = report_.changes[static_cast<std::size_t>(listed - changes_.begin())];
        tally.coverage.note_if(spelling.find("**.") != std::string::npos, Event::region_with_fields);
        return std::nullopt;
    }
    return Fault{.kind = is_an_effect ? Fault::Kind::unreported_change : Fault::Kind::missed_change,
                 .description =
                     fmt::format("a field {} changed that {} lacks; the frame is {{{}}}",
                                 heap.at(object).kind == Object::Kind::area ? "[]" : program_.attributes[cell].name,
                                 is_an_effect ? "the frame" : "the summary", fmt::join(report_.changes, ", "))};
}

std::optional<Fault> FrameJudge::judge_changes(const Frame& entry, Heap& heap, Tally& tally) const {
    tally.coverage.note_if(puts_back_, Event::cursor_put_back);
    for (Value object = 1; object <= heap.size(); ++object) {
        for (std::size_t cell = 0; heap.at(object).existed_on_entry && cell < heap.at(object).cells.size(); ++cell) {
            const Cell content = heap.at(object).cells[cell];
            if (!content.written || content.written == content.on_entry || heap.is_once(object, cell)) {
                continue;
            }
            if (std::optional<Fault> fault = judge_change(object, cell, entry, heap, tally)) {
                return fault;
            }
        }
    }
    return std::nullopt;
}

std::optional<Value> FrameJudge::value_of(const Query& query, const Frame& entry, Heap& heap) const {
    const Value object = query.argument ? entry.variables[*query.argument] : entry.current;
    if (object == void_value) {
        return std::nullopt;
    }
    return query.feature < program_.attributes.size() ? heap.peek(object, query.feature)
                                                      : ask(query.feature, object, heap);
}

std::optional<Fault> FrameJudge::judge_queries(const Frame& entry, Heap& heap, Tally& tally) const {
    std::vector<std::optional<Value>> on_exit;
    on_exit.reserve(queries_.size());
    for (const Query& query : queries_) {
        on_exit.push_back(value_of(query, entry, heap));
    }
    heap.rewind();
    for (std::size_t i = 0; i < queries_.size(); ++i) {
        const std::optional<Value> on_entry = value_of(queries_[i], entry, heap);
        if (!on_entry || !on_exit[i] || on_entry == on_exit[i]) {
            continue;
        }
        ++tally.queries_seen;
        tally.coverage.note_if(queries_[i].feature >= program_.attributes.size(), Event::query_changed);
        if (std::ranges::count(report_.queries, queries_[i].spelling) == 0) {
            return Fault{.kind = Fault::Kind::missed_query,
                         .description = fmt::format("{} has another value, but the queries are {{{}}}",
                                                    queries_[i].spelling, fmt::join(report_.queries, ", "))};
        }
    }
    return std::nullopt;
}

} // namespace lens::evidence
