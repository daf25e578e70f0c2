#include "checks/validity/validity.h"

#include "base/cancellation.h"
#include "checks/validity/constructs.h"
#include "checks/validity/declarations.h"
#include "checks/validity/entities.h"
#include "checks/validity/inheritance.h"
#include "checks/validity/initialization.h"
#include "checks/validity/unknown_name.h"
#include "checks/validity/void_safety.h"

#include <algorithm>

namespace lens::checks {
namespace {

bool is_checkable(const ClassSubject& subject) {
    return subject.syntax.errors.empty() && !subject.inference.program().is_embedded(subject.cls);
}

bool is_void_safe(const ClassSubject& subject) {
    return subject.inference.program().options(subject.cls).void_safe;
}

/// The rules that explain more go first. `declaration` is null for the invariant.
void check_code(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration,
                const std::vector<Finding>& findings) {
    const std::size_t before = findings.size();
    check_variables(errors, resolution);
    // A variable that hides another, or a feature, gives its name the wrong meaning throughout.
    if (findings.size() > before) {
        return;
    }
    check_names(errors, resolution);
    check_constructs(errors, resolution, declaration);
    // An instruction at fault may have been meant to set or to use a variable.
    if (findings.size() == before && is_void_safe(errors.subject())) {
        check_void_safety(errors, resolution, declaration);
    }
    if (findings.size() == before && declaration != nullptr) {
        check_unused_locals(errors, resolution, errors.program().syntax(*declaration));
    }
    check_obsolete_calls(errors, resolution);
}

} // namespace

void check_validity_of(const ClassSubject& subject, const model::Declaration& declaration,
                       std::vector<Finding>& findings) {
    const model::Program& program = subject.inference.program();
    if (declaration.synonym != 0 || !is_checkable(subject)) {
        return;
    }
    poll_cancellation();
    const model::Resolution resolution = model::resolve(program, declaration);
    Errors errors(subject, program.syntax(declaration), findings);
    const std::span<const model::Declaration> all = program.declarations(subject.cls);
    for (auto name = all.begin() + (&declaration - all.data()); name != all.end() && name->index == declaration.index;
         ++name) {
        check_declaration(errors, resolution, *name);
    }
    check_code(errors, resolution, &declaration, findings);
}

void check_validity(const ClassSubject& subject, std::vector<Finding>& findings) {
    const model::Program& program = subject.inference.program();
    if (!is_checkable(subject)) {
        return;
    }
    std::vector<Finding> found;
    Errors in_header(subject, {.tree = subject.syntax.header.tree, .range = {}}, found);
    check_header(in_header);
    for (const model::Declaration& declaration : program.declarations(subject.cls)) {
        check_validity_of(subject, declaration, found);
    }
    Errors in_invariant(subject, subject.syntax.invariant, found);
    check_code(in_invariant, model::resolve_invariant(program, subject.cls), nullptr, found);
    if (is_void_safe(subject) && std::ranges::count(found, Severity::error, &Finding::severity) == 0) {
        check_initialization(in_header);
    }
    std::ranges::move(found, std::back_inserter(findings));
}

} // namespace lens::checks
