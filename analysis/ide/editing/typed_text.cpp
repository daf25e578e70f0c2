#include "ide/editing/typed_text.h"

#include <algorithm>

namespace lens::ide {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;
using syntax::Token;
using syntax::TokenKind;

constexpr unsigned longest_chain = 200;

/// A feature that is still open ends before the caret, so this takes the last one that has started.
std::optional<Site> site_being_typed(const model::Program& program, model::ClassId cls, text::Offset caret) {
    const syntax::ClassSyntax& syntax = program.syntax(cls);
    if (syntax.invariant.tree && syntax.invariant.range.start <= caret) {
        return invariant_site(program, cls);
    }
    const auto next = std::ranges::upper_bound(syntax.features, caret, {},
                                               [](const syntax::FeatureSyntax& each) { return each.range.start; });
    if (next == syntax.features.begin()) {
        return std::nullopt;
    }
    return site_of(program, cls, *std::prev(next));
}

/// Whether `token`, which starts before the caret, is a comment or a literal that goes on there.
bool encloses(const Token& token, text::Offset caret) {
    switch (token.kind) {
    case TokenKind::string:
    case TokenKind::character:
        return caret < token.range.end;
    case TokenKind::comment:
    case TokenKind::open_string:
        // The second test is for a verbatim string that is not closed yet.
        return caret <= token.range.end || token.is_any({"\"[", "\"{"});
    default:
        return token.is("'") && caret == token.range.end;
    }
}

} // namespace

TypedText::TypedText(const model::Program& program, model::ClassId cls, text::Offset caret)
    : program_(program), cls_(cls), caret_(caret), current_(model::current_type(program, cls)),
      site_(site_being_typed(program, cls, caret)) {
    const std::string_view text = program.syntax(cls).text;
    for (Token token = syntax::token_or_comment_after(text, site_ ? site_->tree->range.start : 0);
         token && token.range.start < caret; token = syntax::token_or_comment_after(text, token.range.end)) {
        in_comment_or_literal_ = encloses(token, caret);
        if (token.kind != TokenKind::comment) {
            // A token ends at the caret: a name may be about to come between the dots of `a..b`.
            tokens_.push_back(token.range.end > caret ? syntax::token_after(text.substr(0, caret), token.range.start)
                                                      : token);
        }
        if (in_comment_or_literal_) {
            break;
        }
    }
}

std::vector<const model::Variable*> TypedText::variables() const {
    if (!site_) {
        return {};
    }
    const text::Offset within = caret_ - site_->tree->range.start;
    std::vector<const model::Variable*> found = site_->resolution.variables_at(within);
    if (site_->tree->tree->broken()) {
        // Scopes end where the parser gave up, which may be before the caret.
        for (const model::Variable& variable : site_->resolution.variables()) {
            if (variable.node.range().start < within && std::ranges::find(found, &variable) == found.end()) {
                found.push_back(&variable);
            }
        }
    }
    return found;
}

bool TypedText::follows(std::size_t end, std::string_view spelling) const {
    return end > 0 && end <= tokens().size() && tokens()[end - 1].is(spelling);
}

std::optional<std::size_t> TypedText::opening(std::size_t close) const {
    std::size_t open = 0;
    for (std::size_t at = close + 1; at-- > 0;) {
        const Token& token = tokens()[at];
        if (token.is_any({")", "]", "}"})) {
            ++open;
        } else if (token.is_any({"(", "[", "{"}) && --open == 0) {
            return at;
        }
    }
    return std::nullopt;
}

bool TypedText::is_creation_dot(std::size_t dot) const {
    std::size_t at = dot;
    if (at > 0 && (tokens()[at - 1].is_name() || follows(at, "result"))) {
        --at;
    }
    if (follows(at, "}")) {
        at = opening(at - 1).value_or(0);
    }
    return follows(at, "create");
}

model::Type TypedText::read_type(std::size_t& at, unsigned depth) const {
    while (follows(at + 1, "attached") || follows(at + 1, "detachable") || follows(at + 1, "separate")) {
        ++at;
    }
    if (depth > longest_chain || at >= tokens().size()) {
        return {};
    }
    if (tokens()[at].is("like")) {
        at += 2;
        return at <= tokens().size() ? meaning_before(at, depth + 1).type : model::Type();
    }
    const Symbol name = Symbol::upper(tokens()[at++].text);
    const auto formal = std::ranges::find(current_.generics(), name, &model::Type::name);
    if (formal != current_.generics().end()) {
        return *formal;
    }
    std::vector<model::Type> generics;
    while (follows(at + 1, generics.empty() ? "[" : ",")) {
        generics.push_back(read_type(++at, depth + 1));
    }
    at += generics.empty() ? 0 : 1;
    return model::class_type(program_, program_.find_class(name, cls_), generics);
}

Meaning TypedText::member(model::Type target, Symbol name) const {
    const auto label = std::ranges::find(target.labels(), name);
    if (label != target.labels().end()) {
        return {.type = target.generic(static_cast<std::size_t>(label - target.labels().begin()))};
    }
    const model::Feature* feature = model::find_member(program_, target, name).feature;
    if (feature == nullptr) {
        return {};
    }
    return {.type = model::result_type(program_, *feature, target), .feature = feature, .target = target};
}

Meaning TypedText::precursor() const {
    const model::Feature* feature =
        site_ && !site_->declarations.empty() ? program_.feature_of(site_->declarations.front()) : nullptr;
    return feature != nullptr ? member(current_, feature->name) : Meaning();
}

model::Type TypedText::target_of_dot(std::size_t dot, unsigned depth) const {
    // The tree knows more where it has the call: operators, conversions, anchors to arguments.
    const text::Offset offset = tokens()[dot].range.start;
    for (const Node node : site_ ? site_->nodes_at(offset) : std::vector<Node>()) {
        const Node target = node.is(Kind::call) ? node[Slot::target] : Node();
        if (target && site_->range_of(target).end <= offset && offset < site_->range_of(node[Slot::name]).start &&
            site_->resolution.type_of(target).is_known()) {
            return site_->resolution.type_of(target);
        }
    }
    const bool typed_creation = is_creation_dot(dot) && follows(dot - 1, "}");
    return meaning_before(typed_creation ? dot - 1 : dot, depth + 1).type;
}

Meaning TypedText::meaning_of_word(std::size_t at, unsigned depth) const {
    const Token& word = tokens()[at];
    const Symbol name = Symbol::lower(word.text);
    if (follows(at, ".")) {
        Meaning meaning = member(target_of_dot(at - 1, depth), name);
        if (is_creation_dot(at - 1)) {
            meaning.type = meaning.target;
        }
        return meaning;
    }
    if (word.is("current")) {
        return {.type = current_};
    }
    if (word.is("precursor")) {
        return precursor();
    }
    for (const model::Variable* variable : variables()) {
        if (variable->kind == model::VariableKind::result ? word.is("result") : variable->name == name) {
            return {.type = variable->type};
        }
    }
    return member(current_, name);
}

Meaning TypedText::meaning_of_bracket(std::size_t close, unsigned depth) const {
    const std::optional<std::size_t> open = opening(close);
    if (!open) {
        return {};
    }
    if (tokens()[close].is("}")) {
        std::size_t at = *open + 1;
        return follows(*open, "precursor") ? precursor() : Meaning{.type = read_type(at, depth + 1)};
    }
    const Meaning before = meaning_before(*open, depth + 1);
    if (tokens()[close].is("]")) {
        const model::Feature* item = model::find_operator(program_, before.type, Symbol("[]"), 1).feature;
        return {.type = item != nullptr ? model::result_type(program_, *item, before.type) : model::Type()};
    }
    if (before.feature != nullptr && before.feature->arity() > 0 && !follows(*open, ")")) {
        return {.type = before.type};
    }
    return {.type = meaning_before(close, depth + 1).type};
}

Meaning TypedText::meaning_before(std::size_t end, unsigned depth) const {
    if (end == 0 || depth > longest_chain) {
        return {};
    }
    const Token& last = tokens()[end - 1];
    if (last.kind == TokenKind::word) {
        return meaning_of_word(end - 1, depth);
    }
    if (last.kind == TokenKind::string) {
        return {.type = model::kernel_type(program_, model::Kernel::string)};
    }
    return last.is_any({")", "]", "}"}) ? meaning_of_bracket(end - 1, depth) : Meaning();
}

} // namespace lens::ide
