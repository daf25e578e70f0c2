#include "checks/frames/clause_edit.h"

#include "base/enumeration.h"
#include "checks/core/routine_edit.h"
#include "frames/spec/notes.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using frames::Context;
using frames::Dialect;
using frames::Entry;
using frames::Frame;
using frames::Violation;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;
using text::Edit;

Node last_of(Node list) {
    return list.size() > 0 ? list.child(list.size() - 1) : Node();
}

bool holds(Node list, Node item) {
    return std::ranges::find(list, item) != list.end();
}

/// The names that one call to `modify`, `modify_model` or `modify_field` gives for one object.
struct ModifyCall {
    std::string_view function;
    std::string object;
    std::vector<std::string> quoted;

    [[nodiscard]] std::string text(const RoutineEditor& editor) const {
        if (quoted.empty()) {
            return fmt::format("{} ({})", function, object);
        }
        return quoted.size() == 1 ? fmt::format("{} ({}, {})", function, quoted.front(), object)
                                  : fmt::format("{} ([{}], {})", function, editor.listed(quoted), object);
    }
};

class ClauseEditor {
public:
    explicit ClauseEditor(const Context& context)
        : context_(context), declaration_(*context.routine->declaration),
          feature_(context.program.syntax(declaration_)), routine_(feature_.root()),
          editor_(context.program.syntax(context.cls), feature_),
          declared_(context.routine->precursors.empty() ? Declared::first : Declared::again) {}

    [[nodiscard]] std::vector<FileEdit> in_file(std::vector<Edit> edits) const {
        const project::ClassFile& file = context_.program.file(context_.cls);
        std::vector<FileEdit> placed;
        if (!file.read_only && !feature_.tree->broken()) {
            for (Edit& edit : edits) {
                placed.push_back({.file = file.path, .edit = std::move(edit)});
            }
        }
        return placed;
    }

    [[nodiscard]] Edit add_to_note(std::span<const Violation> names) const {
        const std::string list = names.empty() ? "nothing__" : joined(names, "__");
        const std::vector<Node> entries = frames::note_entries(routine_, "modify");
        const Node last = entries.empty() ? Node() : last_of(entries.back()[Slot::values]);
        if (last) {
            return frames::is_nothing(last) ? editor_.replace(last, list) : editor_.insert_after(last, ", " + list);
        }
        const bool obsolete = context_.program.options(context_.cls).obsolete_syntax;
        return editor_.add_note("modify: " + list, obsolete ? "indexing" : "note");
    }

    [[nodiscard]] Edit add_to_only(std::vector<Violation> names) const {
        // `only` takes features of the class and nothing else, so the rest goes in a note, which adds to it.
        const auto is_own = [](const Violation& one) {
            return one.name.root == ir::current && !one.name.steps.empty();
        };
        if (!std::ranges::all_of(names, is_own)) {
            return add_to_note(names);
        }
        for (Violation& violation : names) {
            violation.name.steps.resize(1);
        }
        const auto same = [](const Violation& a, const Violation& b) { return frames::is_same(a.name, b.name); };
        names.erase(std::unique(names.begin(), names.end(), same), names.end());
        const std::string list = joined(names, ".");
        if (const Node only = routine_[Slot::only]) {
            return only.size() > 0 ? editor_.insert_after(last_of(only), ", " + list)
                                   : editor_.insert_after(only, " " + list);
        }
        const std::string clause = list.empty() ? "only" : "only " + list;
        return editor_.add_postconditions(std::span(&clause, 1), declared_);
    }

    [[nodiscard]] Edit add_to_postcondition(std::span<const Violation> names) const {
        std::vector<std::string> assertions;
        for (const Violation& violation : names) {
            if (std::ranges::any_of(violation.name.steps, [](const auto& step) { return step.feature->arity() > 0; })) {
                return add_to_note(names);
            }
            assertions.push_back(fmt::format("involved ({})", text_of(context_, violation.name)));
        }
        return editor_.add_postconditions(assertions, declared_);
    }

    [[nodiscard]] std::vector<Edit> add_to_modify(const frames::Inference& inference, const Frame& frame,
                                                  std::span<const Violation> names) const {
        std::vector<Edit> edits;
        std::vector<std::string> assertions;
        for (const ModifyCall& call : modify_calls_for(inference, frame, names)) {
            if (std::optional<Edit> longer = extend_own_call(call)) {
                edits.push_back(std::move(*longer));
            } else {
                assertions.push_back(call.text(editor_));
            }
        }
        if (!assertions.empty()) {
            edits.push_back(belongs_in_precondition(names) ? editor_.add_preconditions(assertions, declared_)
                                                           : editor_.add_postconditions(assertions, declared_));
        }
        return edits;
    }

    [[nodiscard]] std::vector<Edit> remove(const Frame& frame, const Entry& entry) const {
        // With no clause left at all, the routine would be free to change more, and not less.
        const bool keep_clause = frame.inherited_from == nullptr && frame.entries.size() == 1;
        if (const Node only = routine_[Slot::only]; holds(only, entry.node)) {
            return {only.size() > 1 ? editor_.remove_listed(only, entry.node) : editor_.replace(only, "only")};
        }
        for (const Node note : frames::note_entries(routine_, "modify")) {
            if (!holds(note[Slot::values], entry.node)) {
                continue;
            }
            if (note[Slot::values].size() > 1) {
                return {editor_.remove_listed(note[Slot::values], entry.node)};
            }
            return {keep_clause ? editor_.replace(entry.node, "nothing__") : remove_item({Slot::notes}, note)};
        }
        return remove_from_modify(entry, keep_clause);
    }

    [[nodiscard]] std::vector<Edit> respell(const Entry& entry, Symbol name) const {
        std::string text(editor_.written(entry.node));
        const std::size_t position = absl::AsciiStrToLower(text).rfind(entry.name.text());
        if (position == std::string::npos) {
            return {};
        }
        return {editor_.replace(entry.node, text.replace(position, entry.name.text().size(), name.text()))};
    }

private:
    [[nodiscard]] std::string joined(std::span<const Violation> names, std::string_view separator) const {
        std::vector<std::string> texts;
        for (const Violation& violation : names) {
            texts.push_back(text_of(context_, violation.name, separator));
        }
        return editor_.listed(texts);
    }

    [[nodiscard]] std::vector<ModifyCall> modify_calls_for(const frames::Inference& inference, const Frame& frame,
                                                           std::span<const Violation> names) const {
        std::vector<ModifyCall> calls;
        const auto call_to = [&](std::string_view function, const std::string& object) {
            return std::ranges::find_if(
                calls, [&](const ModifyCall& call) { return call.function == function && call.object == object; });
        };
        // Any clause ends the default.
        if (frame.basis == Frame::Basis::autoproof && !frame.entries.empty()) {
            calls.push_back({.function = "modify", .object = "Current", .quoted = {}});
        }
        for (const Violation& violation : names) {
            if (violation.whole_object) {
                calls.push_back({.function = "modify", .object = text_of(context_, violation.name), .quoted = {}});
                continue;
            }
            const model::Member& last = violation.name.steps.back();
            const std::string object =
                text_of(context_, shortened(context_, violation.name, violation.name.steps.size() - 1));
            const std::string_view function =
                frames::notes_of(inference, last.in_class).in_model(*last.feature) ? "modify_model" : "modify_field";
            if (function == "modify_field" && call_to("modify_model", object) != calls.end()) {
                continue;
            }
            if (call_to(function, object) == calls.end()) {
                calls.push_back({.function = function, .object = object, .quoted = {}});
            }
            call_to(function, object)->quoted.push_back(fmt::format("\"{}\"", last.feature->name.text()));
        }
        return calls;
    }

    [[nodiscard]] std::optional<Edit> extend_own_call(const ModifyCall& wanted) const {
        for (const Node call : frames::modify_calls(context_.program, declaration_)) {
            const Node arguments = call[Slot::arguments];
            const std::optional<frames::Chain> object = chain_of(context_, arguments.child(1));
            if (wanted.quoted.empty() || call.symbol().text() != wanted.function || arguments.size() != 2 || !object ||
                text_of(context_, *object) != wanted.object) {
                continue;
            }
            const Node names = arguments.child(0);
            const std::string more = fmt::format("{}", fmt::join(wanted.quoted, ", "));
            if (!names.is(Kind::manifest_tuple)) {
                return editor_.replace(names, fmt::format("[{}, {}]", editor_.written(names), more));
            }
            if (const Node last = last_of(names[Slot::values])) {
                return editor_.insert_after(last, ", " + more);
            }
        }
        return std::nullopt;
    }

    /// `require else` would weaken the inherited precondition, and a precondition may name only what callers can see.
    [[nodiscard]] bool belongs_in_precondition(std::span<const Violation> names) const {
        const auto is_public = [](const Violation& violation) {
            const std::size_t named = violation.name.steps.size() - (violation.whole_object ? 0 : 1);
            return std::ranges::all_of(std::span(violation.name.steps).first(named),
                                       [](const model::Member& step) { return step.feature->clients->everyone; });
        };
        const std::vector<Node> own = frames::modify_calls(context_.program, declaration_);
        const bool after_body = !own.empty() && own.back().range().start > routine_[Slot::body].range().start;
        return !after_body && (declared_ == Declared::first || routine_[Slot::precondition]) &&
               std::ranges::all_of(names, is_public);
    }

    [[nodiscard]] Edit remove_item(std::initializer_list<Slot> parts, Node item) const {
        for (const Slot slot : parts) {
            const bool alone = routine_[slot].size() == 1 && !(slot == Slot::postcondition && routine_[Slot::only]);
            if (alone && routine_[slot].child(0) == item) {
                return editor_.remove(routine_[slot]);
            }
        }
        return editor_.remove(item);
    }

    [[nodiscard]] std::vector<Edit> remove_from_modify(const Entry& entry, bool keep_clause) const {
        for (const Slot slot : {Slot::precondition, Slot::postcondition}) {
            for (const Node assertion : routine_[slot]) {
                const Node call = assertion[Slot::value];
                if (call.is(Kind::call) && call.range().contains(entry.node.range())) {
                    return remove_from_call(assertion, entry, keep_clause);
                }
            }
        }
        return {};
    }

    [[nodiscard]] std::vector<Edit> remove_from_call(Node assertion, const Entry& entry, bool keep_clause) const {
        const Node arguments = assertion[Slot::value][Slot::arguments];
        const bool has_names = assertion[Slot::value].symbol().text() != "modify";
        std::size_t objects = 0;
        for (std::size_t position = has_names ? 1 : 0; position < arguments.size(); ++position) {
            objects += frames::items_of(arguments.child(position)).size();
        }
        const bool is_object = entry.node == entry.object_node;
        if (!is_object && objects > 1 && entry.kind != Entry::Kind::unknown) {
            return {};
        }
        if (is_object && holds(arguments, entry.node) && objects > 1) {
            return {editor_.remove_listed(arguments, entry.node)};
        }
        for (const Node argument : arguments) {
            if (argument[Slot::values].size() > 1 && holds(argument[Slot::values], entry.node)) {
                return {editor_.remove_listed(argument[Slot::values], entry.node)};
            }
        }
        if (is_object && objects > 1) {
            return {};
        }
        return {keep_clause ? editor_.replace(assertion[Slot::value], "modify ([])")
                            : remove_item({Slot::precondition, Slot::postcondition}, assertion)};
    }

    const Context& context_;
    const model::Declaration& declaration_;
    const syntax::FeatureSyntax& feature_;
    Node routine_;
    RoutineEditor editor_;
    Declared declared_;
};

} // namespace

Dialect dialect_for(const frames::Inference& inference, const Context& context, const Frame& frame,
                    const Options& options) {
    if (frame.by_fields) {
        return Dialect::autoproof;
    }
    if (frame.dialect) {
        return *frame.dialect;
    }
    const bool has_involved = context.program.feature_named(context.cls, Symbol("involved")) != nullptr;
    if (frame.basis == Frame::Basis::postcondition && has_involved) {
        return Dialect::postcondition;
    }
    const Dialect dialect =
        frames::notes_of(inference, context.cls).dialect.value_or(options.dialect.value_or(Dialect::note));
    return dialect == Dialect::postcondition && !has_involved ? Dialect::note : dialect;
}

std::vector<FileEdit> entries_added(const frames::Inference& inference, const Context& context, const Frame& frame,
                                    std::span<const Violation> names, Dialect dialect) {
    const ClauseEditor editor(context);
    switch (dialect) {
    case Dialect::autoproof:
        return editor.in_file(editor.add_to_modify(inference, frame, names));
    case Dialect::only:
        return editor.in_file({editor.add_to_only({names.begin(), names.end()})});
    case Dialect::postcondition:
        return names.empty() ? std::vector<FileEdit>() : editor.in_file({editor.add_to_postcondition(names)});
    default:
        return editor.in_file({editor.add_to_note(names)});
    }
}

std::vector<FileEdit> entry_removed(const Context& context, const Frame& frame, const Entry& entry) {
    const ClauseEditor editor(context);
    return editor.in_file(editor.remove(frame, entry));
}

std::vector<FileEdit> entry_respelt(const Context& context, const Entry& entry, Symbol name) {
    const ClauseEditor editor(context);
    return editor.in_file(editor.respell(entry, name));
}

std::vector<Violation> up_to_libraries(const frames::Inference& inference, const Context& context,
                                       std::vector<Violation> violations) {
    const auto is_inside = [&](const model::Member& step) {
        const frames::ClassNotes& notes = frames::notes_of(inference, step.in_class);
        return context.program.is_library(step.in_class) && !notes.has_model && !notes.autoproof;
    };
    std::vector<Violation> plain;
    for (Violation& violation : violations) {
        const std::vector<model::Member>& steps = violation.name.steps;
        const auto own = steps.begin() + (violation.name.root == ir::current && !steps.empty() ? 1 : 0);
        const auto length = std::size_t(std::find_if(own, steps.end(), is_inside) - steps.begin());
        violation.name = frames::shortened(context, violation.name, length);
        if (std::ranges::none_of(plain, [&](const Violation& other) { return is_same(other.name, violation.name); })) {
            plain.push_back(std::move(violation));
        }
    }
    return plain;
}

std::string listing(const Context& context, std::span<const Violation> names) {
    constexpr std::size_t most = 4;
    std::vector<std::string> words;
    for (const Violation& violation : names) {
        words.push_back(fmt::format("`{}`", text_of(context, violation.name)));
    }
    return names.empty() ? "nothing" : enumeration(std::move(words), names.size() > most ? most - 1 : most);
}

} // namespace lens::checks
