#include "frames/spec/clause.h"

#include "frames/spec/invariants.h"
#include "frames/spec/notes.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::frames {
namespace {

using model::Declaration;
using model::Feature;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

// Reading the entries of one declaration, in the class that has its text.

bool is_ghost_name(const model::Program& program, Symbol name) {
    return program.feature_named(program.kernel(model::Kernel::ghost), name) != nullptr;
}

Entry unknown_entry(const Context& context, Chain object, Symbol name) {
    const model::ClassId cls = model::base_class(context.program, object.type);
    const bool complete = cls != model::no_class && context.program.missing_ancestor(cls).empty();
    return {
        .kind = complete ? Entry::Kind::unknown : Entry::Kind::unresolved, .chain = std::move(object), .name = name};
}

/// `other__target__index`
Entry entry_of_word(const Context& context, std::string_view word) {
    Chain chain = chain_at(context, ir::current);
    bool first = true;
    const auto step = [&](std::string_view name) -> std::optional<Chain> {
        if (!first) {
            return extended(context.program, chain, Symbol(name));
        }
        return name == "current" ? chain : chain_named(context, Symbol(name));
    };
    for (; !word.empty(); first = false) {
        std::optional<Chain> longer;
        const std::string_view name = take_step(word, [&](std::string_view tried) {
            longer = step(tried);
            return longer.has_value();
        });
        if (!longer) {
            return unknown_entry(context, std::move(chain), Symbol(name));
        }
        chain = std::move(*longer);
    }
    return {.kind = Entry::Kind::query, .chain = std::move(chain)};
}

Entry entry_of_expression(const Context& context, Node expression) {
    if (std::optional<Chain> chain = chain_of(context, expression)) {
        return {.kind = Entry::Kind::query, .chain = std::move(*chain)};
    }
    if (const Symbol word = word_of(expression); !word.empty()) {
        std::string text(word.text());
        for (std::size_t dot = text.find('.'); dot != std::string::npos; dot = text.find('.')) {
            text.replace(dot, 1, "__");
        }
        return entry_of_word(context, text);
    }
    if (!expression.is(Kind::call) || !expression[Slot::target]) {
        return unknown_entry(context, chain_at(context, ir::current), expression.symbol());
    }
    Entry target = entry_of_expression(context, expression[Slot::target]);
    return target.kind == Entry::Kind::query ? unknown_entry(context, target.chain, expression.symbol()) : target;
}

/// The `x` of `modify (x)`: one object, or a set such as `cells.range` or `subjects`.
Entry entry_of_object(const Context& context, Node expression) {
    const model::Program& program = context.program;
    Entry entry = entry_of_expression(context, expression);
    const bool plain = expression.is(Kind::name) || expression.is(Kind::call);
    if (entry.kind == Entry::Kind::query) {
        entry.kind = Entry::Kind::object;
        if (is_value(program, entry.chain.type)) {
            entry.set_of = model::base_class(program, entry.chain.type.generic(0));
        }
    } else if (!plain || entry.name.empty() || is_ghost_name(program, entry.name) ||
               is_value(program, entry.chain.type)) {
        entry.kind = Entry::Kind::object;
        entry.set_of = model::no_class;
    }
    entry.node = entry.object_node = expression;
    return entry;
}

Entry entry_of_attribute(const Context& context, Entry object, Entry::Kind kind, Node name) {
    const model::Program& program = context.program;
    const model::ClassId cls = object.set_of.value_or(model::base_class(program, object.chain.type));
    object.kind = kind;
    object.node = name;
    object.name = word_of(name);
    if (is_ghost_name(program, object.name)) {
        const Feature* own = program.feature_named(cls, object.name);
        const bool built_in = own == nullptr || own->declaring_class() == program.kernel(model::Kernel::any);
        object.attribute = built_in ? nullptr : own;
        return object;
    }
    object.attribute = program.feature_named(cls, object.name);
    if (object.attribute == nullptr || !object.attribute->is_query()) {
        object.kind = object.set_of ? Entry::Kind::unresolved : unknown_entry(context, object.chain, object.name).kind;
        object.attribute = nullptr;
    }
    return object;
}

void read_modify_call(const Context& context, Node call, std::vector<Entry>& entries) {
    const Node arguments = call[Slot::arguments];
    const bool whole = call.symbol().text() == "modify";
    const Entry::Kind kind = call.symbol().text() == "modify_model" ? Entry::Kind::model_query : Entry::Kind::field;
    for (std::size_t position = whole ? 0 : 1; position < arguments.size(); ++position) {
        for (const Node expression : items_of(arguments.child(position))) {
            Entry object = entry_of_object(context, expression);
            if (whole || object.kind != Entry::Kind::object) {
                entries.push_back(std::move(object));
                continue;
            }
            for (const Node name : items_of(arguments.child(0))) {
                entries.push_back(entry_of_attribute(context, object, kind, name));
            }
        }
    }
}

std::vector<Node> note_values(Node feature) {
    std::vector<Node> values;
    for (const Node entry : note_entries(feature, "modify")) {
        std::ranges::copy(entry[Slot::values], std::back_inserter(values));
    }
    return values;
}

std::vector<Entry> written_entries(const Context& context, const Declaration& declaration) {
    const Node feature = context.program.syntax(declaration).root();
    std::vector<Node> values = note_values(feature);
    std::erase_if(values, is_nothing);
    std::ranges::copy(feature[Slot::only], std::back_inserter(values));
    std::vector<Entry> entries;
    for (const Node value : values) {
        entries.push_back(entry_of_expression(context, value));
        entries.back().node = value;
    }
    for (const Node call : modify_calls(context.program, declaration)) {
        read_modify_call(context, call, entries);
    }
    return entries;
}

// Inheriting them.

Context context_of(const model::Program& program, const Declaration& declaration) {
    return {.program = program, .cls = declaration.owner, .routine = program.feature_of(declaration)};
}

void carry(const Context& context, const Declaration& origin, std::vector<Entry> entries, Frame& frame) {
    for (Entry& entry : entries) {
        entry.origin = &origin;
        if (origin.owner != context.cls) {
            entry.chain = carried(context, entry.chain);
        }
        if (entry.attribute != nullptr && !entry.set_of) {
            const model::ClassId cls = model::base_class(context.program, entry.chain.type);
            const Feature* here = context.program.feature_by_seed(cls, entry.attribute->seed());
            entry.attribute = here != nullptr ? here : entry.attribute;
            entry.name = entry.attribute->name;
        }
        frame.entries.push_back(std::move(entry));
    }
}

/// Its own and those that it redeclares, nearest first, short of any behind a `nothing__`.
std::vector<const Declaration*> declarations_in_force(const Context& context) {
    std::vector<const Declaration*> declarations;
    std::vector<const Feature*> features = {context.routine};
    for (std::size_t next = 0; next < features.size(); ++next) {
        const Feature& feature = *features[next];
        if (std::ranges::find(declarations, feature.declaration) == declarations.end()) {
            declarations.push_back(feature.declaration);
        }
        if (std::ranges::any_of(note_values(context.program.syntax(*feature.declaration).root()), is_nothing)) {
            continue;
        }
        for (const model::Precursor& precursor : feature.precursors) {
            if (std::ranges::find(features, precursor.feature) == features.end()) {
                features.push_back(precursor.feature);
            }
        }
    }
    return declarations;
}

// The postcondition convention.

enum class Mentions : std::uint8_t { all, involved };

void collect_involved(const Context& context, Node postcondition, Mentions wanted, std::vector<Chain>& found) {
    const auto is_involved = [](Node node) {
        return node.is(Kind::call) && !node[Slot::target] && node.symbol().text() == "involved";
    };
    const auto collect = [&](Node node) {
        if (is_involved(node)) {
            std::ranges::move(mentions(context, node[Slot::arguments]), std::back_inserter(found));
        } else if (wanted == Mentions::all && node.op() == syntax::Operator::object_equal &&
                   (node[Slot::left].is(Kind::current) || node[Slot::right].is(Kind::current))) {
            found.push_back(chain_at(context, ir::current));
        }
    };
    for_each_node(postcondition, collect, [&](Node parent, Node /*child*/) { return !is_involved(parent); });
}

std::vector<Entry> mentioned_entries(const Context& context, Node postcondition, Mentions wanted) {
    std::vector<Chain> chains;
    if (wanted == Mentions::all) {
        for (const Chain& chain : mentions(context, postcondition)) {
            // `a.b` mentions `a` too. `Current` alone, as in `Result.target = Current`, is about identity.
            for (std::size_t length = 1; length < chain.steps.size(); ++length) {
                chains.push_back(shortened(context, chain, length));
            }
            if (!chain.is_current()) {
                chains.push_back(chain);
            }
        }
    }
    collect_involved(context, postcondition, wanted, chains);
    std::vector<Entry> entries;
    for (Chain& chain : chains) {
        if (std::ranges::none_of(entries, [&](const Entry& entry) { return is_same(entry.chain, chain); })) {
            entries.push_back({.kind = Entry::Kind::query, .chain = std::move(chain)});
        }
    }
    return entries;
}

/// Says whether there is a postcondition.
bool add_postconditions(const Context& context, Mentions wanted, Frame& frame) {
    bool found = false;
    for (const Declaration* declaration : declarations_in_force(context)) {
        const Node postcondition = context.program.syntax(*declaration).root()[Slot::postcondition];
        const auto states_something = [](Node assertion) {
            return assertion[Slot::value] && !assertion[Slot::value].is(Kind::class_marker);
        };
        if (std::ranges::any_of(postcondition, states_something)) {
            found = true;
            carry(context, *declaration,
                  mentioned_entries(context_of(context.program, *declaration), postcondition, wanted), frame);
        }
    }
    return found;
}

bool initialises(const Context& context) {
    const Feature* default_create = context.program.feature_of_any(context.cls, Symbol("default_create"));
    return context.program.is_creation_procedure(context.cls, *context.routine) ||
           (default_create != nullptr && is_same_feature(*default_create, *context.routine));
}

void allow_current(const Context& context, Entry::Kind kind, Frame& frame) {
    frame.entries.push_back({.kind = kind, .chain = chain_at(context, ir::current)});
}

void apply_autoproof_default(const Context& context, Frame& frame) {
    const Feature& routine = *context.routine;
    const bool pure = routine.is_query() && !has_status(context.program, routine, "impure");
    frame.by_fields = true;
    frame.basis = pure ? Frame::Basis::purity : Frame::Basis::autoproof;
    if (!pure && !has_status(context.program, routine, "lemma")) {
        allow_current(context, Entry::Kind::object, frame);
    }
}

} // namespace

Frame declared_frame(const Context& context) {
    Frame frame;
    const std::vector<const Declaration*> declarations = declarations_in_force(context);
    std::for_each(declarations.rbegin(), declarations.rend(), [&](const Declaration* declaration) {
        const std::optional<Dialect> dialect = own_dialect(context.program, *declaration);
        if (!dialect) {
            return;
        }
        frame.basis = Frame::Basis::clause;
        frame.dialect = dialect;
        frame.by_fields = frame.by_fields || dialect == Dialect::autoproof;
        frame.inherited_from = declaration == context.routine->declaration ? frame.inherited_from : declaration;
        carry(context, *declaration, written_entries(context_of(context.program, *declaration), *declaration), frame);
    });
    return frame;
}

Frame frame_of(const Inference& inference, const Context& context, std::optional<Dialect> preferred) {
    const Feature& routine = *context.routine;
    Frame frame = declared_frame(context);
    if (frame.basis == Frame::Basis::clause) {
        if (frame.by_fields && (has_status(context.program, routine, "creator") ||
                                (initialises(context) && routine.clients->is_secret()))) {
            allow_current(context, Entry::Kind::object, frame);
        }
        return frame;
    }
    const ClassNotes& notes = notes_of(inference, context.cls);
    if (notes.autoproof || (preferred == Dialect::autoproof && !notes.dialect)) {
        apply_autoproof_default(context, frame);
    } else if (routine.is_query()) {
        frame.basis = Frame::Basis::purity;
        add_postconditions(context, Mentions::involved, frame);
    } else if (notes.has_model) {
        // The model speaks to clients. What only the class and its friends call is a step in some routine of theirs.
        frame.basis = routine.clients->everyone && !initialises(context) ? Frame::Basis::model : Frame::Basis::none;
        add_postconditions(context, Mentions::involved, frame);
    } else if (add_postconditions(context, Mentions::all, frame)) {
        frame.basis = Frame::Basis::postcondition;
        if (initialises(context)) {
            allow_current(context, Entry::Kind::query, frame);
        }
    }
    return frame;
}

std::string text_of(const Context& context, const Entry& entry) {
    const auto written = [&](Node node) {
        const syntax::FeatureSyntax& feature = context.program.syntax(*entry.origin);
        return std::string(text::slice(context.program.syntax(entry.origin->owner).text, feature.range_of(node)));
    };
    const bool unknown = entry.kind == Entry::Kind::unknown || entry.kind == Entry::Kind::unresolved;
    std::string object = entry.set_of ? written(entry.object_node) : text_of(context, entry.chain);
    if (entry.kind == Entry::Kind::query || entry.kind == Entry::Kind::object) {
        return object;
    }
    const std::string name = unknown && entry.name.empty() ? written(entry.node) : std::string(entry.name.text());
    return object == "Current" ? name : object + "." + name;
}

std::string_view take_step(std::string_view& word, const std::function<bool(std::string_view)>& exists) {
    constexpr std::string_view separator = "__";
    const std::size_t shortest = std::min(word.find(separator), word.size());
    std::size_t length = word.size();
    while (!exists(word.substr(0, length)) && length > shortest) {
        length = word.rfind(separator, length - 1);
    }
    const std::string_view name = word.substr(0, length);
    word.remove_prefix(std::min(word.size(), length + separator.size()));
    return name;
}

bool is_nothing(Node value) {
    return word_of(value).text() == "nothing__";
}

std::vector<Node> items_of(Node expression) {
    if (!expression.is(Kind::manifest_tuple)) {
        return {expression};
    }
    const Node values = expression[Slot::values];
    return {values.begin(), values.end()};
}

} // namespace lens::frames
