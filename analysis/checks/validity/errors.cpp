#include "checks/validity/errors.h"

#include "base/enumeration.h"
#include "model/classes/typing.h"
#include "text/utf8.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
Errors::Errors(const ClassSubject& subject, syntax::PlacedTree tree, std::vector<Finding>& findings)
    : subject_(subject), tree_(std::move(tree)), findings_(findings) {}

Finding* Errors::add(Code code, std::string_view rule, text::Range range, std::string message) {
    if (facts_of(code).severity == Severity::error) {
        const auto after = taken_.lower_bound(range.end);
        if (after != taken_.begin() && std::prev(after)->second > range.start) {
            return nullptr;
        }
        taken_.emplace(range.start, range.end);
    }
    Finding& finding =
        findings_.emplace_back(finding_in(subject_, code, range.shifted(tree_.range.start), std::move(message)));
    finding.rule = rule;
    finding.feature = tree_.root()[syntax::Slot::names].child(0).symbol();
    return &finding;
}

void Errors::invalid(std::string_view rule, syntax::Node node, std::string message) {
    add(Code::invalid_code, rule, node.range(), std::move(message));
}

void Errors::type_error(std::string_view rule, syntax::Node node, std::string message) {
    add(Code::type_error, rule, node.range(), std::move(message));
}

void Errors::suggest(Finding* finding, Symbol meant) const {
    if (finding != nullptr && !meant.empty()) {
        finding->fixes.push_back(
            {.title = fmt::format("Change to `{}`", meant.text()),
             .edits = {{.file = subject_.file, .edit = {finding->range, std::string(meant.text())}}}});
    }
}

std::string Errors::quoted(syntax::Node node) const {
    constexpr std::size_t longest = 48;
    const std::string_view whole = slice(subject_.syntax.text, tree_.range_of(node));
    const std::size_t size =
        text::character_start(whole, std::min({whole.size(), whole.find_first_of("\r\n"), longest}));
    return fmt::format("`{}{}`", whole.substr(0, size), size < whole.size() ? "..." : "");
}

std::string Errors::text_of(model::Type type) const {
    return model::to_string(program(), type);
}

syntax::Node name_in(syntax::Node node) {
    const syntax::Node name = node[syntax::Slot::name];
    return name && !name.range().empty() ? name : node;
}

std::string listed(std::span<const Symbol> names) {
    std::vector<std::string> words;
    words.reserve(names.size());
    for (const Symbol name : names) {
        words.push_back(fmt::format("`{}`", name.text()));
    }
    return enumeration(std::move(words), 3);
}

} // namespace lens::checks
