// Collects the occurrences of one tree. It holds what the header of a class and its features have in common: types,
// and the names in notes.
#pragma once

#include "ide/core/occurrence.h"

namespace lens::ide {

class NameScan {
public:
    /// With no site, the nodes are those of the header.
    NameScan(const model::Program& program, model::ClassId cls, const Site* site);

    [[nodiscard]] model::Type current() const { return current_; }
    [[nodiscard]] text::Range range_of(syntax::Node node) const;
    /// What a type node stands for in this class.
    [[nodiscard]] model::Type type_written(syntax::Node node) const;

    void add(const Occurrence& occurrence) { found_.push_back(occurrence); }
    /// A class or a formal generic.
    void add_class(const syntax::Name& name, syntax::Node node = {});
    /// A feature of `target`. Gives its type.
    model::Type add_member(const syntax::Name& name, model::Type target, Role role = Role::mention);
    void add_variable(const syntax::Name& name, const model::Variable& variable, Role role, syntax::Node node = {});
    /// Only what the type node itself names, and not its children.
    void add_type(syntax::Node node);
    /// The entries of `modify:`, `model:` and their like.
    void add_note(syntax::Node entry);

    /// In the order of the text.
    std::vector<Occurrence> take();

private:
    /// An argument, a local or a feature of the class. Gives its type.
    model::Type add_unqualified(const syntax::Name& name);
    model::Type add_path(syntax::Node node);
    model::Type add_steps(syntax::Node name, std::optional<model::Type> target);

    const model::Program& program_;
    model::ClassId cls_;
    const Site* site_;
    const syntax::ClassSyntax& syntax_;
    model::Type current_;
    std::vector<Occurrence> found_;
};

} // namespace lens::ide
