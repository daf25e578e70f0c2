#include "alias/paths/move.h"

namespace lens::alias {

void Move::widen(Tag tag) {
    if (kind == Step::Kind::anything) {
        return;
    }
    kind = Step::Kind::repeat;
    if (tag == any_tag || (count == capacity && !takes(tag))) {
        *this = Move();
    } else if (!takes(tag)) {
        std::size_t position = count++;
        for (; position > 0 && tags[position - 1] > tag; --position) {
            tags[position] = tags[position - 1];
        }
        tags[position] = tag;
    }
}

void Move::widen(const Move& other) {
    if (other.kind == Step::Kind::anything) {
        *this = Move();
    }
    for (const Tag tag : other.listed()) {
        widen(tag);
    }
}

bool meet(const Move& a, const Move& b) {
    return a.kind == Step::Kind::anything || std::ranges::any_of(a.listed(), [&](Tag tag) { return b.takes(tag); });
}

bool includes(const Move& whole, const Move& part) {
    if (part.kind == Step::Kind::anything) {
        return whole.kind == Step::Kind::anything;
    }
    return std::ranges::all_of(part.listed(), [&](Tag tag) { return whole.takes(tag); });
}

} // namespace lens::alias
