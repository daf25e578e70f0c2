// What the product says that one routine changes, held against the heap that a run of it leaves.
#pragma once

#include "evidence/runs/pattern.h"
#include "evidence/runs/starts.h"
#include "evidence/verdict.h"
#include "frames/verify/report.h"

#include <optional>
#include <vector>

namespace lens::evidence {

class FrameJudge {
public:
    /// `effects` are the changes that the alias layer gives, before the report drops and spells them.
    FrameJudge(const Program& program, Start start, std::vector<Pattern> effects, frames::Report report);

    /// Every field of the entry state that has another value must be among the effects and among the `changes`.
    [[nodiscard]] std::optional<Fault> judge_changes(const Frame& entry, Heap& heap, Tally& tally) const;
    /// Every query of `Current` or of an argument that has another value must be among the `queries`. It rewinds the
    /// heap.
    [[nodiscard]] std::optional<Fault> judge_queries(const Frame& entry, Heap& heap, Tally& tally) const;

private:
    /// An attribute or a function.
    struct Query {
        std::optional<std::size_t> argument;
        std::size_t feature = 0;
        std::string spelling;
    };

    void add_queries(std::optional<std::size_t> argument, std::size_t cls, const std::string& prefix);
    [[nodiscard]] std::optional<Value> value_of(const Query& query, const Frame& entry, Heap& heap) const;
    [[nodiscard]] std::optional<Fault> judge_change(Value object, std::size_t cell, const Frame& entry, Heap& heap,
                                                    Tally& tally) const;

    const Program& program_;
    std::vector<Pattern> effects_;
    frames::Report report_;
    /// Of `report_.changes`.
    std::vector<Pattern> changes_;
    std::vector<Query> queries_;
    bool puts_back_;
};

} // namespace lens::evidence
