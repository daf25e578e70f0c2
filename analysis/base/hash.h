// Hashes that are the same in every run, for fingerprints and for orders that must not depend on history.
#pragma once

#include <cstdint>
#include <string_view>

namespace lens {

using Fingerprint = std::uint64_t;

Fingerprint fingerprint_of(std::string_view bytes);

/// Order matters: `combine(a, b)` differs from `combine(b, a)`.
constexpr Fingerprint combine(Fingerprint seed, std::uint64_t value) {
    Fingerprint mixed = (seed * 0x9E3779B97F4A7C15ULL) + value + 0x632BE59BD9B4E019ULL;
    mixed = (mixed ^ (mixed >> 32U)) * 0xD6E8FEB86659FD93ULL;
    return mixed ^ (mixed >> 29U);
}

/// A key made of ids, enumerators and other keys.
template <typename... Parts> Fingerprint key_from(Parts... parts) {
    Fingerprint key = 0;
    ((key = combine(key, static_cast<std::uint64_t>(parts))), ...);
    return key;
}

} // namespace lens
