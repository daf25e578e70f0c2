#include "ide/editing/signature_help.h"

#include "ide/core/describe.h"
#include "ide/editing/typed_text.h"
#include "workspace/project.h"

namespace lens::ide {
namespace {

/// No list of arguments goes on past these, so a bracket that was left open before one is not the caret's.
bool ends_search(const syntax::Token& token) {
    return token.is_any({"do", "loop", "require", "ensure", "local", "until", "from", ";"});
}

/// Of the `<<` that the `>>` at `close` closes; `close` itself if there is none.
std::size_t manifest_array_start(const TypedText& typed, std::size_t close) {
    std::size_t open = 1;
    for (std::size_t at = close; at-- > 0;) {
        if (typed.tokens()[at].is(">>")) {
            ++open;
        } else if (typed.tokens()[at].is("<<") && --open == 0) {
            return at;
        }
    }
    return close;
}

/// The feature that takes the arguments after the bracket at `open`.
Meaning callee_at(const model::Program& program, const TypedText& typed, std::size_t open) {
    const Meaning before = typed.meaning_before(open);
    const bool round = typed.tokens()[open].is("(");
    if (round && before.feature != nullptr && before.feature->arity() > 0) {
        return before;
    }
    return {.feature = model::find_operator(program, before.type, Symbol(round ? "()" : "[]"), 1).feature,
            .target = before.type};
}

SignatureHelp help_for(const model::Program& program, const Meaning& callee, std::size_t active) {
    const SignatureText signature = signature_of(program, *callee.feature, callee.target);
    SignatureHelp help{.label = std::string(callee.feature->name.text()) + signature.after_name(),
                       .comment = comment_of(program, *callee.feature),
                       .active = active};
    std::size_t from = callee.feature->name.text().size();
    for (const std::string& argument : signature.arguments) {
        const std::size_t start = help.label.find(argument, from);
        from = start + argument.size();
        help.arguments.push_back({.start = static_cast<text::Offset>(start), .end = static_cast<text::Offset>(from)});
    }
    return help;
}

} // namespace

std::optional<SignatureHelp> signature_help(const Project& project, const Place& place) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(place.path);
    if (cls == model::no_class) {
        return std::nullopt;
    }
    const TypedText typed(program, cls, place.offset);
    std::size_t commas = 0;
    // The token at 0 is the name of the feature, and a bracket after it opens its formal arguments.
    for (std::size_t at = typed.tokens().size(); typed.site() && at > 2 && !ends_search(typed.tokens()[at - 1]);) {
        const syntax::Token& token = typed.tokens()[--at];
        if (token.is(",")) {
            ++commas;
        } else if (token.is_any({")", "]", "}"})) {
            at = typed.opening(at).value_or(0);
        } else if (token.is(">>")) {
            at = manifest_array_start(typed, at);
        } else if (token.is("(") || token.is("[")) {
            if (const Meaning callee = callee_at(program, typed, at); callee.feature != nullptr) {
                return help_for(program, callee, commas);
            }
            commas = 0;
        } else if (token.is("<<")) {
            commas = 0;
        }
    }
    return std::nullopt;
}

} // namespace lens::ide
