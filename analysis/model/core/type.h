// Types. They are interned by their `Program` and live as long as it does, so equal types compare equal in one step.
// Attachment marks are left out. What needs the classes behind a type, such as conformance, is in typing.h.
#pragma once

#include "base/hash.h"
#include "base/symbol.h"
#include "model/core/ids.h"

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace lens::model {

enum class TypeKind : std::uint8_t {
    /// Nothing is known. `name` is that of the missing class, if that is the cause.
    unknown,
    none,
    /// `class_id` with its `generics`. A tuple may have `labels`.
    class_type,
    /// The formal generic at `position` of `class_id`, called `name`.
    formal,
    /// `like Current`, written in `class_id`. Anchors occur only in types as declared: `seen_from` removes them.
    like_current,
    /// `like name`, written in `class_id`; or `like T.name`, where T is the only one of `generics`.
    like_feature,
};

struct TypeData;

class Type {
public:
    /// The unknown type.
    Type() = default;
    explicit Type(const TypeData* data) : data_(data) {}

    [[nodiscard]] TypeKind kind() const;
    [[nodiscard]] bool is(TypeKind wanted) const { return kind() == wanted; }
    [[nodiscard]] bool is_known() const { return !is(TypeKind::unknown); }
    [[nodiscard]] ClassId class_id() const;
    [[nodiscard]] std::span<const Type> generics() const;
    /// Unknown past the last.
    [[nodiscard]] Type generic(std::size_t position) const;
    [[nodiscard]] std::span<const Symbol> labels() const;
    [[nodiscard]] Symbol name() const;
    [[nodiscard]] std::uint32_t position() const;
    [[nodiscard]] bool is_separate() const;
    /// It has no formal generic and no anchor, so it means the same in every class.
    [[nodiscard]] bool is_closed() const;
    /// Depends on the names of its classes alone, so it may order types.
    [[nodiscard]] Fingerprint fingerprint() const;
    /// Null for the default type.
    [[nodiscard]] const TypeData* data() const { return data_; }

    friend bool operator==(Type, Type) = default;

    template <typename State> friend State AbslHashValue(State state, Type type) {
        return State::combine(std::move(state), type.data_);
    }

private:
    const TypeData* data_ = nullptr;
};

struct TypeData {
    TypeKind kind = TypeKind::unknown;
    bool separate = false;
    /// Marked `expanded` where it is used, as old code does.
    bool expanded = false;
    bool closed = true;
    /// How many types it is made of, itself included.
    std::uint32_t size = 1;
    ClassId class_id = no_class;
    std::uint32_t position = 0;
    Symbol name;
    Fingerprint fingerprint = 0;
    std::vector<Type> generics;
    std::vector<Symbol> labels;
};

inline TypeKind Type::kind() const {
    return data_ != nullptr ? data_->kind : TypeKind::unknown;
}

inline ClassId Type::class_id() const {
    return data_ != nullptr ? data_->class_id : no_class;
}

inline std::span<const Type> Type::generics() const {
    return data_ != nullptr ? data_->generics : std::span<const Type>();
}

inline Type Type::generic(std::size_t position) const {
    return position < generics().size() ? generics()[position] : Type();
}

inline std::span<const Symbol> Type::labels() const {
    return data_ != nullptr ? data_->labels : std::span<const Symbol>();
}

inline Symbol Type::name() const {
    return data_ != nullptr ? data_->name : Symbol();
}

inline std::uint32_t Type::position() const {
    return data_ != nullptr ? data_->position : 0;
}

inline bool Type::is_separate() const {
    return data_ != nullptr && data_->separate;
}

inline bool Type::is_closed() const {
    return data_ == nullptr || data_->closed;
}

inline Fingerprint Type::fingerprint() const {
    return data_ != nullptr ? data_->fingerprint : 0;
}

} // namespace lens::model
