// The objects that the runs of a program have been seen to make and to store. An entry state has only such objects,
// and those that a client of the project can make: just what the analysis assumes with its type sets.
#pragma once

#include "evidence/programs/program.h"

#include <span>
#include <vector>

namespace lens::evidence {

/// What kind of object something is.
struct Origin {
    /// For an agent, that of its closed target.
    std::size_t cls = node_class;
    const Expression* agent = nullptr;

    friend bool operator==(Origin, Origin) = default;
};

class Census {
public:
    explicit Census(const Program& program);

    void note_made(Origin origin);
    /// `cell` is an attribute or a once function.
    void note_stored(std::size_t cell, Origin origin);

    /// What an argument of this type can be on entry, or an attribute that clients can set.
    [[nodiscard]] std::span<const Origin> passed_as(Type type) const;
    [[nodiscard]] std::span<const Origin> held_in(std::size_t cell) const;

private:
    const Program& program_;
    std::vector<Origin> nodes_, boxes_, agents_;
    /// By feature.
    std::vector<std::vector<Origin>> stored_;
};

} // namespace lens::evidence
