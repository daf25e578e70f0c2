// Applying a summary at a call: the work of the paper's `x'`, which carries the callee's terms into the caller's.
//
// Each entry vertex of the callee is mapped to the caller's nodes for that path, in the state before the call. Then
// the callee's writes are made, all at once.
#pragma once

#include "alias/summary/summary.h"

namespace lens::alias {

class Application {
public:
    /// The target and the arguments are in the slots from `base` up. `site` names the objects that the call creates,
    /// and `diagram` gives way to them if the site was met before.
    Application(AnalysisContext& context, const Summary& summary, AliasDiagram& diagram, std::size_t base,
                Fingerprint site);

    enum class AliasedActuals : std::uint8_t {
        none,
        in_region, ///< Somewhere inside a region.
        plain,
    };
    /// Whether the caller may have one object where the summary has two, so that the summary may be wrong.
    [[nodiscard]] AliasedActuals aliased_actuals();

    /// The cheap answer to aliased actuals: lets the callee's reads and writes meet its own final writes. It does not
    /// bring back a value that was stored and replaced, or a branch that the summary found dead.
    void allow_for_own_writes();

    /// Told of each field that the callee touches, in its terms, right after `context.accesses` got it in the caller's.
    using AccessListener = std::function<void(Summary::Index holder, Tag tag)>;

    /// Whether this call can end in `exit`.
    [[nodiscard]] bool may_take(const Summary::Exit& exit) const;
    void replay_reads(const AccessListener& listener);
    /// Makes the writes of `exit` in `diagram`, and leaves the result in the slot `base`, which becomes the last.
    void finish(const Summary::Exit& exit, AliasDiagram& diagram, Cause cause, const AccessListener& listener);
    /// The caller's objects for each field that some exit writes.
    void each_written(const std::function<void(PointsTo holders, Tag tag)>& visit);

private:
    /// For each vertex: whether it may be one object with another that the summary took to be apart from it.
    absl::InlinedVector<bool, 64> violated_vertices();
    /// Returns whether some vertex now stands for more.
    bool meet_own_writes();
    PointsTo with_lost_values(const Summary::Change& change);
    [[nodiscard]] bool has_aliases_in_summary_node() const;
    [[nodiscard]] Tag tag(Tag theirs) const { return tags_[static_cast<std::size_t>(theirs)]; }
    /// A diagram that no longer changes.
    struct State {
        const AliasDiagram& diagram;
        Fingerprint links = 0; ///< 0 until it is needed.
    };

    void name_new_objects(AliasDiagram& diagram, Fingerprint site);
    PointsTo image(const Summary::Vertex& vertex, State& state);
    PointsTo image(Summary::Set set);

    AnalysisContext& context_;
    const Summary& summary_;
    State before_;
    std::size_t base_;

    absl::InlinedVector<Tag, 64> tags_;
    absl::InlinedVector<PointsTo, 128> images_;
    absl::InlinedVector<bool, 64> violated_; ///< Empty unless aliased actuals were allowed for.
    absl::InlinedVector<std::pair<std::uint32_t, PointsTo>, 32> set_images_; ///< By the set's first member.
};

} // namespace lens::alias
