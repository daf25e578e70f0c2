// Where the validity checks put what they find in one tree of a class: a feature, the invariant or the header.
//
// One mistake gives one error. So an error is dropped if it overlaps an earlier one, which is its likely cause.
#pragma once

#include "checks/core/check.h"
#include "model/resolve/resolution.h"

#include <map>

namespace lens::checks {

class Errors {
public:
    Errors(const ClassSubject& subject, syntax::PlacedTree tree, std::vector<Finding>& findings);

    [[nodiscard]] const ClassSubject& subject() const { return subject_; }
    [[nodiscard]] const model::Program& program() const { return subject_.inference.program(); }
    [[nodiscard]] model::ClassId cls() const { return subject_.cls; }
    [[nodiscard]] const syntax::PlacedTree& tree() const { return tree_; }

    /// Of the class so far.
    [[nodiscard]] std::size_t count() const { return findings_.size(); }

    /// `range` counts from the start of the tree. Null if it was dropped; else valid until the next one is added.
    Finding* add(Code code, std::string_view rule, text::Range range, std::string message);
    void invalid(std::string_view rule, syntax::Node node, std::string message);
    void type_error(std::string_view rule, syntax::Node node, std::string message);
    /// Adds the fix that puts `meant` in its place, unless that is empty.
    void suggest(Finding* finding, Symbol meant) const;

    /// Its text in backticks, cut short if it is long.
    [[nodiscard]] std::string quoted(syntax::Node node) const;
    [[nodiscard]] std::string text_of(model::Type type) const;

private:
    const ClassSubject& subject_;
    syntax::PlacedTree tree_;
    std::vector<Finding>& findings_;
    /// From the start to the end of each error.
    std::map<text::Offset, text::Offset> taken_;
};

/// The name in a call, a creation or an operation; else the node itself.
[[nodiscard]] syntax::Node name_in(syntax::Node node);
/// "`a`, `b` and `c`", with a count in place of all but the first few. There must be at least one.
[[nodiscard]] std::string listed(std::span<const Symbol> names);

} // namespace lens::checks
