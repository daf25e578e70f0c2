#include "ide/editing/completion.h"

#include "ide/core/describe.h"
#include "ide/core/name_match.h"
#include "ide/editing/typed_text.h"
#include "project/path.h"
#include "workspace/project.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>

namespace lens::ide {
namespace {

constexpr std::size_t most_classes = 200;

class Completer {
public:
    Completer(const model::Program& program, model::ClassId cls, text::Range word)
        : program_(program), cls_(cls), typed_(program, cls, word.start),
          prefix_(text::slice(program.syntax(cls).text, word)), end_(typed_.tokens().size()),
          result_{.replaced = word} {}

    Completions run() {
        const bool in_number = !prefix_.empty() && !syntax::is_identifier(prefix_);
        if (typed_.in_comment_or_literal() || in_number) {
            return std::move(result_);
        }
        if (typed_.follows(end_, ".")) {
            add_after_dot();
        } else if (expects_type()) {
            add_classes();
            add_keywords(std::to_array<std::string_view>({"attached", "detachable", "like", "separate"}));
        } else {
            typed_.site() ? add_in_feature() : add_in_header();
            if (!prefix_.empty() && absl::ascii_isupper(static_cast<unsigned char>(prefix_.front()))) {
                add_classes();
            }
            add_keywords(syntax::keywords());
            add_snippets();
            // Classes come only with a capital letter.
            result_.incomplete = result_.incomplete || prefix_.empty();
        }
        return std::move(result_);
    }

private:
    /// The latest of `words` before the caret, or null.
    [[nodiscard]] const syntax::Token* latest(std::initializer_list<std::string_view> words) const {
        const std::span<const syntax::Token> all = typed_.tokens();
        const auto found = std::ranges::find_if(all.rbegin(), all.rend(),
                                                [&](const syntax::Token& each) { return each.is_any(words); });
        return found != all.rend() ? &*found : nullptr;
    }

    /// Whether a `:` here starts a type, and not an assertion, a note or what a loop crosses.
    [[nodiscard]] bool among_declarations() const {
        const syntax::Token* part = latest(
            {"local", "agent", "do", "once", "attribute", "require", "ensure", "invariant", "check", "note", "end"});
        return typed_.site() && (part == nullptr || part->is_any({"local", "agent"}));
    }

    [[nodiscard]] bool expects_type() const {
        if (end_ == 0) {
            return false;
        }
        const syntax::Token& last = typed_.tokens().back();
        if (last.is_any({"{", "detachable", "inherit", "->"})) {
            return true;
        }
        if (last.is_any({":", "[", "separate", "attached"})) {
            return among_declarations();
        }
        const syntax::Token* bracket = latest({"[", "]", "(", ")", "{", "}"});
        return last.is(",") && bracket != nullptr && (bracket->is("{") || (bracket->is("[") && among_declarations()));
    }

    void add_feature(const model::Feature& feature, model::Type target) {
        if (!syntax::is_identifier(feature.name.text())) {
            return;
        }
        Completion item{.label = std::string(feature.name.text()),
                        .kind = kind_of(feature),
                        .detail = signature_of(program_, feature, target).after_name(),
                        .comment = comment_of(program_, feature),
                        .obsolete = is_obsolete(program_, feature)};
        absl::StripLeadingAsciiWhitespace(&item.detail);
        for (const model::Argument& argument : feature.signature->arguments) {
            item.arguments.emplace_back(argument.name.text());
        }
        result_.items.push_back(std::move(item));
    }

    /// Those of ANY come last, since every class has them.
    template <typename Wanted> void add_features(model::ClassId cls, model::Type target, Wanted wanted) {
        std::vector<const model::Feature*> features(program_.features(cls).begin(), program_.features(cls).end());
        const auto rank = [&](const model::Feature* feature) {
            const model::ClassId author = feature->declaring_class();
            return std::tuple(author != cls, author == program_.kernel(model::Kernel::any), feature->name.text());
        };
        std::ranges::sort(features, {}, rank);
        for (const model::Feature* feature : features) {
            if (wanted(*feature)) {
                add_feature(*feature, target);
            }
        }
    }

    void add_all_features(model::Type type) {
        add_features(model::base_class(program_, type), type, [](const model::Feature&) { return true; });
    }

    [[nodiscard]] bool may_create_with(model::ClassId cls, const model::Feature& feature) const {
        const std::vector<syntax::CreationClause>& clauses = program_.syntax(cls).header.creators;
        const auto is_client = [&](const syntax::Name& name) {
            return program_.inherits(cls_, program_.find_class(name.symbol, cls));
        };
        const auto allows = [&](const syntax::CreationClause& clause) {
            return std::ranges::find(clause.procedures, feature.name, &syntax::Name::symbol) !=
                       clause.procedures.end() &&
                   (!clause.clients || std::ranges::any_of(*clause.clients, is_client));
        };
        return program_.is_creation_procedure(cls, feature) &&
               (clauses.empty() || std::ranges::any_of(clauses, allows));
    }

    void add_after_dot() {
        const model::Type target = typed_.target_of_dot(end_ - 1);
        if (typed_.is_creation_dot(end_ - 1)) {
            const model::ClassId cls = model::base_class(program_, target);
            add_features(cls, target, [&](const model::Feature& feature) { return may_create_with(cls, feature); });
            for (Completion& item : result_.items) {
                item.kind = NameKind::creation_procedure;
            }
            return;
        }
        for (std::size_t i = 0; i < target.labels().size(); ++i) {
            add_name(target.labels()[i].text(), NameKind::tuple_label, target.generic(i));
        }
        for (const model::Type constraint : model::constraints(program_, target)) {
            add_features(model::base_class(program_, constraint), target, [&](const model::Feature& feature) {
                return program_.is_exported(feature, cls_) &&
                       model::find_member(program_, target, feature.name).feature == &feature &&
                       std::ranges::find(result_.items, feature.name.text(), &Completion::label) == result_.items.end();
            });
        }
    }

    void add_name(std::string_view name, NameKind kind, model::Type type) {
        result_.items.push_back(
            {.label = std::string(name), .kind = kind, .detail = ": " + model::to_string(program_, type)});
    }

    void add_in_feature() {
        for (const model::Variable* variable : typed_.variables()) {
            if (variable->kind != model::VariableKind::result) {
                const bool argument = variable->kind == model::VariableKind::argument;
                add_name(variable->name.text(), argument ? NameKind::argument : NameKind::local, variable->type);
            }
        }
        add_all_features(model::current_type(program_, cls_));
    }

    void add_in_header() {
        const syntax::Token* clause = latest(
            {"rename", "export", "undefine", "redefine", "select", "create", "convert", "inherit", "end", "feature"});
        if (clause == nullptr || clause->is_any({"inherit", "end", "feature"}) || typed_.follows(end_, "as")) {
            return;
        }
        const model::Type current = model::current_type(program_, cls_);
        if (clause->is_any({"create", "convert"})) {
            add_features(cls_, current,
                         [&](const model::Feature& feature) { return !feature.is_query() || clause->is("convert"); });
            return;
        }
        // The adaptation belongs to the last class name before it that is outside brackets.
        for (auto at = static_cast<std::size_t>(clause - typed_.tokens().data()); at-- > 0;) {
            const syntax::Token& token = typed_.tokens()[at];
            const model::ClassId parent = program_.find_class(Symbol::upper(token.text), cls_);
            if (token.is_any({"]", "}"})) {
                at = typed_.opening(at).value_or(0);
            } else if (token.is_name() && parent != model::no_class && program_.inherits(cls_, parent)) {
                add_all_features(model::as_ancestor(program_, current, parent));
                return;
            }
        }
    }

    void add_classes() {
        for (const syntax::FormalGeneric& formal : program_.syntax(cls_).header.generics) {
            result_.items.push_back(
                {.label = std::string(formal.name.symbol.text()), .kind = NameKind::formal_generic});
        }
        std::vector<Symbol> names;
        for (const model::ClassId cls : program_.classes()) {
            names.push_back(program_.name(cls));
        }
        for (const project::Group& group : program_.universe().groups) {
            for (const project::Renaming& mapping : group.mappings) {
                names.push_back(mapping.from);
            }
        }
        std::vector<std::pair<NameMatch, std::string_view>> matches;
        for (const Symbol name : names) {
            const NameMatch match = match_name(name.text(), prefix_);
            if (match != NameMatch::none && program_.find_class(name, cls_) != model::no_class) {
                matches.emplace_back(match, name.text());
            }
        }
        std::ranges::sort(matches);
        matches.erase(std::ranges::unique(matches).begin(), matches.end());
        result_.incomplete = matches.size() > most_classes;
        matches.resize(std::min(matches.size(), most_classes));
        for (const auto& [match, name] : matches) {
            result_.items.push_back({.label = std::string(name), .kind = NameKind::class_name});
        }
    }

    void add_snippets() {
        const auto add = [&](std::string_view label, std::string_view what, std::string text) {
            result_.items.push_back(
                {.label = std::string(label), .comment = std::string(what), .snippet = std::move(text)});
        };
        const syntax::ClassSyntax& syntax = program_.syntax(cls_);
        const syntax::Token* part = latest({"do", "once", "require", "ensure", "local"});
        if (end_ == 0 && syntax.header.name.symbol.empty()) {
            const std::string_view file = project::name_of(program_.file(cls_).path);
            const std::string stem = absl::AsciiStrToUpper(std::string(file.substr(0, file.rfind('.'))));
            add("class", "A class",
                "note\n\tdescription: \"$2\"\n\nclass\n\t${1:" + (syntax::is_identifier(stem) ? stem : "NAME") +
                    "}\n\ncreate\n\tmake\n\nfeature {NONE} -- Initialization\n\n\tmake\n\t\t\t-- "
                    "$3\n\t\tdo\n\t\t\t$0\n\t\tend\n\nend\n");
        } else if (part != nullptr && part->is_any({"do", "once"}) && typed_.site()) {
            add("from", "A loop with a counter",
                "from\n\t${1:i} := 1\nuntil\n\t$1 > ${2:count}\nloop\n\t$0\n\t$1 := $1 + 1\nend");
            add("across", "A loop over a structure", "across ${1:items} as ${2:each} loop\n\t$0\nend");
        } else if (part == nullptr && !syntax.clauses.empty() &&
                   syntax.clauses.front().range.start < result_.replaced.start) {
            add("procedure", "A procedure", "${1:name} (${2:x}: ${3:INTEGER})\n\t\t-- $4\n\tdo\n\t\t$0\n\tend");
            add("function", "A function", "${1:name}: ${2:INTEGER}\n\t\t-- $3\n\tdo\n\t\tResult := $0\n\tend");
        }
    }

    void add_keywords(std::span<const std::string_view> words) {
        for (const std::string_view word : words) {
            result_.items.push_back({.label = std::string(word), .kind = NameKind::keyword});
        }
    }

    const model::Program& program_;
    model::ClassId cls_;
    TypedText typed_;
    std::string_view prefix_;
    std::size_t end_;
    Completions result_;
};

} // namespace

Completions complete(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(place.path);
    if (cls == model::no_class) {
        return {};
    }
    const std::string& text = program.syntax(cls).text;
    const text::Offset caret = std::min(place.offset, static_cast<text::Offset>(text.size()));
    text::Range word{.start = caret, .end = caret};
    while (word.start > 0 && syntax::is_word_character(text[word.start - 1])) {
        --word.start;
    }
    return Completer(program, cls, word).run();
}

} // namespace lens::ide
