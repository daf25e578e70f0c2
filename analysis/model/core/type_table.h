// Interning of types. Neither finding nor adding a type takes a lock, and a type never moves.
#pragma once

#include "base/symbol.h"
#include "model/core/ids.h"
#include "model/core/type.h"

#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

namespace lens::model {

/// What tells one type from another.
struct TypeKey {
    TypeKind kind = TypeKind::unknown;
    bool separate = false;
    bool expanded = false;
    ClassId class_id = no_class;
    std::uint32_t position = 0;
    Symbol name;
    std::span<const Type> generics;
    std::span<const Symbol> labels;
};

[[nodiscard]] TypeKey key_of(Type type);

class TypeTable {
public:
    TypeTable();
    ~TypeTable();
    TypeTable(const TypeTable&) = delete;
    TypeTable& operator=(const TypeTable&) = delete;

    /// In a type that would be too large, the generics that have generics themselves become unknown.
    [[nodiscard]] Type intern(const TypeKey& key) const;

private:
    struct Entry {
        TypeData data;
        Entry* next = nullptr;
    };

    mutable std::vector<std::atomic<Entry*>> buckets_;
};

} // namespace lens::model
