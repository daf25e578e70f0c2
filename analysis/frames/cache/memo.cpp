#include "frames/cache/memo.h"

#include <system_error>
#include <vector>

namespace lens::frames {
namespace {

/// Fewer take under a millisecond to free.
constexpr std::size_t many_values = 500;

} // namespace

const void* Memo::find(const Key& key) {
    return values_.find(key, [](const auto& value) { return value.get(); }).value_or(nullptr);
}

const void* Memo::keep(const Key& key, std::shared_ptr<const void> value) {
    return values_.settle(key, [&] { return std::move(value); }).get();
}

void Memo::clear() {
    const auto garbage = std::make_shared<std::vector<decltype(values_)::Table>>(values_.clear());
    std::size_t count = 0;
    for (const auto& table : *garbage) {
        count += table.size();
    }
    if (count >= many_values) {
        try {
            freeing_.emplace([garbage] { garbage->clear(); });
        } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): this thread frees them
        }
    }
}

Fingerprint key_of(const alias::Routine& routine) {
    return key_from(routine.feature, routine.cls, routine.scope, routine.part, routine.receivers);
}

} // namespace lens::frames
