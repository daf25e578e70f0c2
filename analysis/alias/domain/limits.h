// Every budget of the analysis. All count steps or sizes, never time, so that answers do not depend on the machine.
// Past one, an answer gets wider and stays sound: tests make them tiny to show that.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>

namespace lens::alias {

struct OutOfBudget : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "out of budget"; }
};

struct PathLimits {
    /// The paper's cut-off L. A longer path is folded, or else stands for all that its first steps reach.
    unsigned length = 24, length_in_fixpoint = 8;
    unsigned kept_when_cut = 3, kept_when_deep = 4;
    /// With more nodes than this, paths fold in the plainest way.
    std::size_t nodes = 100, nodes_when_deep = 1000;
    std::size_t in_a_set = 16;
    /// Paths that start alike for up to this many steps are generalised first.
    unsigned common_prefix = 3;
    /// A region with more fields has them all as one.
    std::size_t fields_of_a_region = 12;
};

/// How many nodes of new objects are kept apart.
struct FreshLimits {
    std::size_t in_a_run = 32;
    std::size_t by_place = 32, by_class = 16;
    std::size_t havocked = 2;
    std::size_t kin = 2; ///< Heirs of one class, as the result.
    /// Past these, copying an object copies the fields of its heirs as one.
    std::size_t copied_classes = 40, copied_fields = 64;
};

/// The most that a summary may hold. The fields of the roots themselves do not count.
struct SummarySize {
    std::size_t exits = 8;
    std::size_t fresh = 10; ///< Past this they are named by their places, which a fixpoint always needs.
    std::size_t changes = 64;
    std::size_t values = 64; ///< Entry nodes that are stored or returned.
    std::size_t reads = 64;
};

struct SummaryLimits {
    SummarySize exact;
    SummarySize widening{.exits = 1, .fresh = 0};
    SummarySize hard_widening{.exits = 1, .fresh = 0, .changes = 12, .values = 8, .reads = 12};
    std::size_t fields_of_roots = 400;
    /// Where whole regions may change, what exactly is read is of little use.
    std::size_t reads_beside_a_region = 16;
    /// With more vertices, one that mentions a region counts as havocked.
    std::size_t vertices_beside_a_region = 32;
};

struct OnceLimits {
    std::size_t fields_of_each = 32, fields = 96; ///< Under once functions, in a summary.
    std::size_t setups = 2;                       ///< First calls that a large summary remembers.
    /// A once function that links more objects, or changes more of other once objects, is taken to have run already.
    std::size_t result = 4, changes = 2;
};

/// A number of steps that grows with the code.
struct Steps {
    std::uint64_t fixed = 0, for_each_instruction = 0;

    [[nodiscard]] std::uint64_t of(std::uint64_t instructions) const {
        return fixed + (for_each_instruction * instructions);
    }
};

struct RunLimits {
    std::size_t diagrams = 8; ///< Kept apart at one place.
    /// See `RunOptions`.
    Steps disjunctive{1500, 4}, k_limited{25'000, 20}, most{45'000, 60};
    std::uint64_t patient = 300;
    std::size_t edges = 96, regions = 12;
    std::size_t edges_between_compactions = 24, regions_between_compactions = 2;
};

struct CallLimits {
    /// Up to this many classes that can receive a call, each gets the instance that is exact for it.
    std::size_t exact_receivers = 40;
    std::size_t receivers_to_filter = 400;
    /// With more versions, a call uses their shared union instead of each in turn.
    std::size_t versions_apart = 4;
    std::size_t versions_inlined = 16;
    unsigned inlining_depth = 10;
};

struct RecursionLimits {
    /// In routines. See `Component::Size`.
    std::size_t small = 48, large = 2000;
    /// Within both, a recursion keeps its first steps and rounds apart.
    std::size_t deep_routines = 16, deep_fields = 10;
    /// How often a summary may change in each stage. More rounds do little for one that has regions already.
    unsigned exact_if_deep = 3, exact_if_small = 2, exact = 1;
    unsigned widening = 8, widening_if_havocked = 4;
    unsigned before_top = 17;
};

struct QueryLimits {
    /// A person is waiting for this one routine, so it gets a multiple of the steps of a summary.
    unsigned probe_effort = 10, trace_effort = 2;
    std::size_t diagrams = 16;
    std::size_t heirs_apart = 4;
    std::size_t names = 1000, names_of_a_holder = 3;
    /// A materialised node with so few choices is tried with each, and so many such nodes at once.
    std::size_t cases = 8;
    unsigned case_splits = 2;
    std::size_t shared_places = 64;   ///< That the `class` entry state offers as aliases.
    std::size_t written_fields = 200; ///< With more, the fields of a region are not named.
    std::size_t witness_length = 24, witness_runs = 64;
};

struct Limits {
    PathLimits paths;
    FreshLimits fresh;
    SummaryLimits summaries;
    OnceLimits once;
    RunLimits runs;
    CallLimits calls;
    RecursionLimits recursions;
    QueryLimits queries;
};

} // namespace lens::alias
