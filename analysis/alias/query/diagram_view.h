// One diagram seen from a place in a routine: what paths lead to, and by which paths an object can be named.
#pragma once

#include "alias/domain/diagram.h"

#include <memory>

namespace lens::alias {

class DiagramView {
public:
    /// `variables` are those that have a name at the place, `Current` first.
    DiagramView(AnalysisContext& context, AliasDiagram diagram, std::vector<ir::Var> variables)
        : context_(&context), diagram_(std::move(diagram)), variables_(std::move(variables)) {}

    struct Evaluation {
        PointsTo value = no_value;
        Cause cause = no_cause; ///< Of the last variable or field on the way that the routine set.
    };
    Evaluation read(const Path& path);

    /// How two paths compare in the runs that this diagram stands for.
    enum class Verdict : std::uint8_t { unevaluable, apart, both_void, maybe, same };
    Verdict compare(const Path& a, const Path& b);
    bool proves_distinct(const Path& a, const Path& b);

    /// Paths that may lead to `path`'s objects, by what this routine did. Some may turn out not to. Where there would
    /// be very many, regions stand for all but the nearest.
    std::vector<Path> names_like(const Path& path);
    /// The variables, and the fields that the routine wrote.
    std::vector<Path> written_places();
    /// Whether the routine wrote a field that `step` matches, in any object.
    bool has_written(const Step& step);

    [[nodiscard]] const AliasDiagram& diagram() const { return diagram_; }
    [[nodiscard]] std::span<const ir::Var> variables() const { return variables_; }
    /// Without materialised nodes.
    [[nodiscard]] NodeList objects(PointsTo value) const;

private:
    struct Name {
        Path path;
        NodeList nodes;
    };

    Evaluation evaluate(const Path& path);
    bool is_as_on_entry(const Path& field);
    Node shared_materialised(const Path& a, const Path& b);
    DiagramView& case_of(Node materialised, Node choice);
    bool is_parted_in_each_case(const Path& a, const Path& b);
    bool is_parted_by_tree(const Path& a, const Path& b);
    std::vector<Path> nearest_names_and_regions(PointsTo value);
    const std::vector<Name>& names();
    void name_edge(const Edge& edge, std::vector<Name>& named);
    std::vector<Path> names_of(std::span<const Name> names, Node node);

    AnalysisContext* context_;
    AliasDiagram diagram_;
    std::vector<ir::Var> variables_;
    std::vector<Name> names_;
    /// This diagram with a materialised node settled as one of its choices, by the two. Copies of a view may share
    /// them.
    absl::flat_hash_map<std::uint64_t, std::shared_ptr<DiagramView>> cases_;
    unsigned settled_ = 0; ///< How many materialised nodes have been settled to make this view.
    absl::flat_hash_map<Fingerprint, Evaluation> evaluations_;
};

} // namespace lens::alias
