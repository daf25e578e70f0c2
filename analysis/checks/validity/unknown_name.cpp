#include "checks/validity/unknown_name.h"

#include "base/cancellation.h"
#include "library/lookup.h"
#include "model/classes/typing.h"
#include "model/resolve/resolution.h"

#include <algorithm>
#include <numeric>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;

bool has_namesake(const model::Program& program, model::ClassId cls) {
    return std::ranges::any_of(program.classes_named(program.name(cls)), [&](model::ClassId other) {
        return other != cls && program.file(other).group == program.file(cls).group;
    });
}

/// Whether we have the true and whole text of the class and of its ancestors, as far as `name` goes.
bool is_fully_known(const model::Program& program, model::ClassId cls, Symbol name) {
    if (cls == model::no_class || !program.missing_ancestor(cls).empty()) {
        return false;
    }
    return std::ranges::all_of(program.ancestors(cls), [&](model::ClassId ancestor) {
        if (program.is_embedded(ancestor)) {
            return ancestor == program.kernel(model::Kernel::any) &&
                   library::about<library::Role>({.program = &program, .cls = ancestor, .feature = name}) !=
                       library::Role::left_out;
        }
        const syntax::ClassSyntax& syntax = program.syntax(ancestor);
        // A parent that closes a cycle is ignored, and its features with it.
        const auto is_inherited = [&](const syntax::Parent& parent) {
            const model::ClassId id = program.find_class(parent.type.symbol(), ancestor);
            return id != ancestor && program.inherits(ancestor, id);
        };
        return syntax.errors.empty() && std::ranges::all_of(syntax.header.parents, is_inherited) &&
               !has_namesake(program, ancestor);
    });
}

/// Whether a type on the way to the target comes from a class whose signatures may not be the real ones.
bool rests_on_doubt(const model::Program& program, const model::Resolution& resolution, Node node) {
    for (Node target = node[syntax::Slot::target]; target; target = target[syntax::Slot::target]) {
        const model::Call* call = resolution.call(target);
        if (call != nullptr && call->feature != nullptr && !program.is_embedded(call->feature->declaring_class()) &&
            !is_fully_known(program, call->in_class, call->feature->name)) {
            return true;
        }
    }
    return false;
}

/// Insertions, deletions and replacements of one letter.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == b[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

/// Empty if none is near enough to be a slip of the hand.
Symbol nearest_name(Symbol name, std::span<const Symbol> candidates) {
    constexpr std::size_t longest = 200;
    std::pair best(std::min<std::size_t>((name.text().size() + 2) / 3, 2) + 1, Symbol());
    for (const Symbol candidate : candidates) {
        if (name.text().size() <= longest && candidate.text().size() <= longest && !candidate.empty()) {
            best = std::min(best, std::pair(edit_distance(name.text(), candidate.text()), candidate));
        }
    }
    return best.second;
}

void check_tree(const ClassSubject& subject, const syntax::PlacedTree& tree, const model::Resolution& resolution,
                std::vector<Finding>& findings) {
    const model::Program& program = subject.inference.program();
    for (const model::Unresolved& unresolved : resolution.unresolved()) {
        const Node node = unresolved.node;
        const Node name = node.is(Kind::name) ? node : node[syntax::Slot::name];
        const bool spelt = name && !name.symbol().empty() && !node.is(Kind::unary) && !node.is(Kind::binary);
        // An entry of `only` that names nothing is an `unknown-modifies`.
        if (unresolved.reason != model::Unresolved::Reason::unknown_name || !spelt ||
            tree.root()[syntax::Slot::only].range().contains(node.range())) {
            continue;
        }
        const std::vector<model::Type> types = model::constraints(program, unresolved.target);
        const auto known = [&](model::Type type) {
            return is_fully_known(program, model::base_class(program, type), unresolved.name);
        };
        if (types.empty() || !std::ranges::all_of(types, known) || rests_on_doubt(program, resolution, node)) {
            continue;
        }

        const bool qualified = node[syntax::Slot::target] || node[syntax::Slot::type];
        std::vector<Symbol> candidates;
        for (const model::Feature* feature : program.features(model::base_class(program, unresolved.target))) {
            if (!qualified || program.is_exported(*feature, subject.cls)) {
                candidates.push_back(feature->name);
            }
        }
        for (const model::Variable* variable : resolution.variables_at(node.range().start)) {
            candidates.push_back(qualified ? Symbol() : variable->name);
        }
        const std::string quoted = "`" + std::string(unresolved.name.text()) + "`";
        const std::string owner = model::to_string(program, unresolved.target);
        Finding finding = finding_in(subject, Code::unknown_name, tree.range_of(name),
                                     qualified ? owner + " has no feature " + quoted
                                               : quoted + " is no argument, local or feature of " + owner);
        finding.feature = tree.root()[syntax::Slot::names].child(0).symbol();
        if (const std::string meant(nearest_name(unresolved.name, candidates).text()); !meant.empty()) {
            finding.fixes.push_back({.title = "Change to `" + meant + "`",
                                     .edits = {{.file = subject.file, .edit = {finding.range, meant}}}});
        }
        findings.push_back(std::move(finding));
    }
}

bool is_checkable(const ClassSubject& subject) {
    return subject.syntax.errors.empty() && !subject.inference.program().is_embedded(subject.cls);
}

} // namespace

void check_names_in(const ClassSubject& subject, const model::Declaration& declaration,
                    std::vector<Finding>& findings) {
    const model::Program& program = subject.inference.program();
    if (declaration.synonym == 0 && is_checkable(subject)) {
        poll_cancellation();
        check_tree(subject, program.syntax(declaration), model::resolve(program, declaration), findings);
    }
}

void check_names(const ClassSubject& subject, std::vector<Finding>& findings) {
    const model::Program& program = subject.inference.program();
    if (!is_checkable(subject)) {
        return;
    }
    for (const model::Declaration& declaration : program.declarations(subject.cls)) {
        check_names_in(subject, declaration, findings);
    }
    check_tree(subject, subject.syntax.invariant, model::resolve_invariant(program, subject.cls), findings);
}

} // namespace lens::checks
