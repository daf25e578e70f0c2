// Budgets that the smallest programs exceed, so that tests reach every fallback of the analysis.
#pragma once

#include "alias/domain/limits.h"

namespace lens::test {

inline alias::Limits tiny_limits() {
    const alias::SummarySize size{.exits = 1, .fresh = 0, .changes = 2, .values = 2, .reads = 2};
    return {.paths = {.length = 3,
                      .length_in_fixpoint = 2,
                      .kept_when_cut = 1,
                      .kept_when_deep = 1,
                      .nodes = 8,
                      .nodes_when_deep = 16,
                      .in_a_set = 4,
                      .common_prefix = 1,
                      .fields_of_a_region = 1},
            .fresh = {.in_a_run = 2,
                      .by_place = 2,
                      .by_class = 1,
                      .havocked = 1,
                      .kin = 1,
                      .copied_classes = 1,
                      .copied_fields = 2},
            .summaries = {.exact = size,
                          .widening = size,
                          .hard_widening = size,
                          .fields_of_roots = 2,
                          .reads_beside_a_region = 1,
                          .vertices_beside_a_region = 6},
            .runs = {.diagrams = 2,
                     .disjunctive = {20, 1},
                     .k_limited = {60, 4},
                     .most = {200, 12},
                     .edges = 4,
                     .regions = 2,
                     .edges_between_compactions = 2,
                     .regions_between_compactions = 1},
            .calls = {.exact_receivers = 1,
                      .receivers_to_filter = 2,
                      .versions_apart = 1,
                      .versions_inlined = 1,
                      .inlining_depth = 1},
            .recursions =
                {.small = 1, .large = 3, .deep_routines = 0, .widening = 2, .widening_if_havocked = 1, .before_top = 5},
            .queries = {.diagrams = 2, .heirs_apart = 1, .names = 8, .cases = 2, .case_splits = 1}};
}

} // namespace lens::test
