#include "lsp/protocol/hover_text.h"

#include "lsp/protocol/markdown.h"
#include "text/printable.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <span>
#include <utility>

namespace lens::lsp {
namespace {

constexpr std::size_t frame_width = 400;

class Page {
public:
    Page(Markup markup, const UriOfPath& uri_of) : rich_(markup == Markup::markdown), uri_of_(uri_of) {}

    std::string render(const ide::Hover& hover, std::string_view details) && {
        if (!hover.origin.empty() && hover.origin.find(' ') == std::string::npos) {
            block(fmt::format("{} -- {}", hover.signature, hover.origin));
        } else {
            block(hover.signature);
            paragraph(prose(hover.origin));
        }
        if (hover.insight.aliases) {
            aliases(*hover.insight.aliases, hover.insight);
        }
        paragraph(rich_ ? markdown::comment(hover.comment) : hover.comment);
        if (hover.insight.frame) {
            frame(*hover.insight.frame);
        }
        block(clause("require", hover.preconditions) + clause("ensure", hover.postconditions));
        caveats(hover.insight);
        if (rich_ && !details.empty() && (hover.insight.aliases || hover.insight.frame)) {
            paragraph(markdown::link("Details", details));
        }
        return text::printable(text_, text::LineBreaks::kept);
    }

private:
    [[nodiscard]] std::string prose(const std::string& text) const { return rich_ ? markdown::escaped(text) : text; }
    [[nodiscard]] std::string code(const std::string& text) const { return rich_ ? markdown::code_span(text) : text; }
    [[nodiscard]] std::string strong(std::string_view text) const {
        return rich_ ? fmt::format("**{}**", text) : std::string(text);
    }

    void paragraph(std::string_view text) {
        if (!text.empty()) {
            text_ += text_.empty() ? "" : "\n\n";
            text_ += text;
        }
    }

    void block(std::string_view eiffel) {
        if (eiffel.ends_with('\n')) {
            eiffel.remove_suffix(1);
        }
        paragraph(rich_ && !eiffel.empty() ? markdown::eiffel_block(eiffel) : std::string(eiffel));
    }

    [[nodiscard]] std::string cause(const ide::Cause& cause) const {
        const std::string line = fmt::format("line {}", cause.line);
        const std::string uri = rich_ ? uri_of_(cause.location.path) : "";
        const std::string place = uri.empty() ? line : markdown::link(line, fmt::format("{}#L{}", uri, cause.line));
        return fmt::format("{} ({})", code(cause.text), place);
    }

    [[nodiscard]] std::string item(const ide::HoverAlias& alias) const {
        using Kind = alias::PlainName::Kind;
        const bool must = alias.certainty == alias::Certainty::must;
        std::string what = code(alias.name.text);
        if (alias.name.kind != Kind::itself) {
            what = fmt::format("{} of {}", alias.name.kind == Kind::item ? "an item" : "a part", what);
        }
        std::string text =
            fmt::format("\n- {} {} {}", must ? strong("must") : "may", alias.cyclic ? "lie on a cycle:" : "be", what);
        std::string_view separator = ", after ";
        for (const ide::Cause& each : alias.causes) {
            text += std::string(std::exchange(separator, " and ")) + cause(each);
        }
        return text;
    }

    void group(const ide::AliasGroup& group, const std::vector<ide::FieldAlias>& fields) {
        std::string text = strong(ide::title_of(group.entry));
        for (const auto& [field, variable] : fields) {
            text += fmt::format("\n- {} {} be {}", code(field), strong("must"), code(variable));
        }
        for (const ide::HoverAlias& alias : group.aliases.shown) {
            text += item(alias);
        }
        paragraph(group.aliases.hidden == 0 ? text : fmt::format("{}\n- and {} more", text, group.aliases.hidden));
    }

    void aliases(std::span<const ide::AliasGroup> groups, const ide::Insight& insight) {
        const std::string_view opening = groups.empty() ? "It may be" : "It may also be";
        if (!insight.reached) {
            paragraph("No run gets here.");
        } else if (groups.empty() && insight.holders.empty()) {
            paragraph(insight.partial ? "This routine gives it no alias here." : "It has no alias here.");
        }
        // What its fields must be goes with the aliases that the routine makes, even if there are none.
        if (!groups.empty() && groups.front().entry == alias::Entry::distinct) {
            group(groups.front(), insight.fields);
            groups = groups.subspan(1);
        } else if (!insight.fields.empty()) {
            group({.entry = alias::Entry::distinct}, insight.fields);
        }
        for (const ide::AliasGroup& each : groups) {
            group(each, {});
        }
        holders(insight.holders, opening);
    }

    void holders(const ide::Folded<std::string>& names, std::string_view start) {
        std::string list;
        for (const std::string& name : names.shown) {
            const bool is_last = &name == &names.shown.back() && names.hidden == 0;
            list += list.empty() ? "" : std::string(is_last ? " or " : ", ");
            list += name.empty() ? "a once function" : code(name);
        }
        if (!names.empty()) {
            paragraph(fmt::format("{} anything of its type that can be reached from {}{}.", start, list,
                                  names.hidden == 0 ? "" : fmt::format(" or {} more", names.hidden)));
        }
    }

    void frame(const ide::Gist& gist) {
        std::string sentence = ide::sentence_of(gist, rich_ ? ide::Quotes::backticks : ide::Quotes::none, frame_width);
        sentence.front() = absl::ascii_toupper(sentence.front());
        sentence = (rich_ ? markdown::comment(sentence) : sentence) + '.';
        const std::size_t verb = sentence.find_first_of(" .");
        paragraph(strong(sentence.substr(0, verb)) + sentence.substr(verb));
    }

    static std::string clause(std::string_view keyword, const ide::Folded<ide::Assertion>& assertions) {
        if (assertions.empty()) {
            return "";
        }
        std::string text = std::string(keyword) + '\n';
        for (const ide::Assertion& assertion : assertions.shown) {
            text +=
                fmt::format("    {}{}{}\n", assertion.text, assertion.from.empty() ? "" : " -- from ", assertion.from);
        }
        return assertions.hidden == 0 ? text : fmt::format("{}    -- and {} more\n", text, assertions.hidden);
    }

    void caveats(const ide::Insight& insight) {
        if (insight.only_sure) {
            paragraph("That is so whatever the calls do. Other aliases are still being worked out: hover again.");
        } else if (insight.partial) {
            paragraph(insight.aliases ? "The aliases that may hold on entry are still being worked out: hover again."
                                      : "Aliases and changes are still being worked out: hover again.");
        }
    }

    bool rich_;
    const UriOfPath& uri_of_;
    std::string text_;
};

} // namespace

std::string hover_text(const ide::Hover& hover, Markup markup, const UriOfPath& uri_of, std::string_view details) {
    return Page(markup, uri_of).render(hover, details);
}

} // namespace lens::lsp
