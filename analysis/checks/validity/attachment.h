// What the declared types say of being void. The model's types have no attachment marks, so these read the text.
#pragma once

#include "checks/core/voidness.h"
#include "model/resolve/resolution.h"

namespace lens::checks {

enum class Attachment : std::uint8_t {
    unknown, ///< Nothing may be reported of it, as a source or as a target.
    attached,
    detachable,
    formal, ///< A formal generic with no mark: it may be void, and yet cannot be given `Void`.
};

/// A type node, and where it stands.
struct WrittenType {
    model::ClassId cls = model::no_class;
    syntax::Node node;
    syntax::Node routine; ///< Whose arguments it may be anchored to.
};

[[nodiscard]] Attachment attachment_of(const model::Program& program, WrittenType type);

/// The declared types of what a routine names, with the actual generics of a call's target put in.
class DeclaredTypes {
public:
    DeclaredTypes(const model::Program& program, const model::Resolution& resolution)
        : program_(program), resolution_(resolution) {}

    [[nodiscard]] Attachment of_variable(const model::Variable& variable) const;
    /// `node` has `call` as its meaning.
    [[nodiscard]] Attachment of_result(syntax::Node node, const model::Call& call) const;
    /// `position` counts from 0.
    [[nodiscard]] Attachment of_argument(syntax::Node node, const model::Call& call, std::size_t position) const;

private:
    [[nodiscard]] WrittenType written_type(const model::Variable& variable) const;
    [[nodiscard]] WrittenType written_target(syntax::Node node, const model::Call& call) const;
    [[nodiscard]] Attachment in_call(syntax::Node node, const model::Call& call, syntax::Node type) const;

    const model::Program& program_;
    const model::Resolution& resolution_;
};

/// Its postcondition, own or inherited, is `False`.
[[nodiscard]] bool never_returns(const model::Program& program, const model::Feature& routine);

} // namespace lens::checks
