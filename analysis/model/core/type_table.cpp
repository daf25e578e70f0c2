#include "model/core/type_table.h"

#include "base/hash.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace lens::model {
namespace {

constexpr std::size_t bucket_count = 1U << 14U;
/// Ends the growth of types such as that of `next: NEST [NEST [G]]`.
constexpr std::uint32_t max_size = 48;

std::uint32_t size_of(Type type) {
    return type.data() != nullptr ? type.data()->size : 1;
}

std::uint32_t size_of(const TypeKey& key) {
    std::uint32_t size = 1;
    for (const Type generic : key.generics) {
        size += size_of(generic);
    }
    return size;
}

Fingerprint fingerprint_of(const TypeKey& key) {
    const unsigned marks = (key.separate ? 1U : 0U) | (key.expanded ? 2U : 0U);
    Fingerprint hash = combine(key.name.fingerprint(), (static_cast<unsigned>(key.kind) << 2U) | marks);
    for (const Type generic : key.generics) {
        hash = combine(hash, generic.fingerprint());
    }
    for (const Symbol label : key.labels) {
        hash = combine(hash, label.fingerprint());
    }
    return hash;
}

/// Unlike the fingerprint, this tells the G of one class from that of another.
std::size_t bucket_of(const TypeKey& key, Fingerprint fingerprint) {
    Fingerprint hash = combine(fingerprint, static_cast<std::uint32_t>(key.class_id));
    for (const Type generic : key.generics) {
        hash = combine(hash, static_cast<std::uint32_t>(generic.class_id()));
    }
    return hash % bucket_count;
}

bool matches(const TypeData& data, const TypeKey& key) {
    return data.kind == key.kind && data.class_id == key.class_id && data.name == key.name &&
           data.position == key.position && data.separate == key.separate && data.expanded == key.expanded &&
           std::ranges::equal(data.generics, key.generics) && std::ranges::equal(data.labels, key.labels);
}

TypeData data_of(const TypeKey& key, Fingerprint fingerprint) {
    const bool is_open =
        key.kind == TypeKind::formal || key.kind == TypeKind::like_current || key.kind == TypeKind::like_feature;
    return {.kind = key.kind,
            .separate = key.separate,
            .expanded = key.expanded,
            .closed = !is_open && std::ranges::all_of(key.generics, &Type::is_closed),
            .size = size_of(key),
            .class_id = key.class_id,
            .position = key.position,
            .name = key.name,
            .fingerprint = fingerprint,
            .generics = {key.generics.begin(), key.generics.end()},
            .labels = {key.labels.begin(), key.labels.end()}};
}

} // namespace

TypeKey key_of(Type type) {
    if (type.data() == nullptr) {
        return {};
    }
    const TypeData& data = *type.data();
    return {.kind = data.kind,
            .separate = data.separate,
            .expanded = data.expanded,
            .class_id = data.class_id,
            .position = data.position,
            .name = data.name,
            .generics = data.generics,
            .labels = data.labels};
}

TypeTable::TypeTable() : buckets_(bucket_count) {}

TypeTable::~TypeTable() {
    for (const std::atomic<Entry*>& bucket : buckets_) {
        for (const Entry* entry = bucket.load(); entry != nullptr;) {
            delete std::exchange(entry, entry->next);
        }
    }
}

Type TypeTable::intern(const TypeKey& key) const {
    if (const std::uint32_t size = size_of(key); size > max_size && size > key.generics.size() + 1) {
        std::vector<Type> flat(key.generics.begin(), key.generics.end());
        std::ranges::replace_if(flat, [](Type generic) { return size_of(generic) > 1; }, Type());
        TypeKey smaller = key;
        smaller.generics = flat;
        return intern(smaller);
    }
    const Fingerprint fingerprint = fingerprint_of(key);
    std::atomic<Entry*>& bucket = buckets_[bucket_of(key, fingerprint)];
    std::unique_ptr<Entry> added;
    Entry* head = bucket.load(std::memory_order_acquire);
    while (true) {
        for (const Entry* entry = head; entry != nullptr; entry = entry->next) {
            if (matches(entry->data, key)) {
                return Type(&entry->data);
            }
        }
        if (!added) {
            added = std::make_unique<Entry>(Entry{.data = data_of(key, fingerprint)});
        }
        added->next = head;
        if (bucket.compare_exchange_weak(head, added.get(), std::memory_order_acq_rel, std::memory_order_acquire)) {
            return Type(&added.release()->data);
        }
    }
}

} // namespace lens::model
