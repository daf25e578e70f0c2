#include "checks/contracts/aliased_call.h"
#include "checks/contracts/aliasing_hazard.h"
#include "checks/contracts/assertions.h"
#include "checks/core/check.h"
#include "checks/driver/run.h"
#include "checks/frames/frame_checks.h"
#include "checks/mutation/history.h"
#include "checks/scoop/deadlock_risk.h"
#include "checks/sharing/sharing_checks.h"
#include "checks/validity/source_checks.h"
#include "checks/validity/validity.h"

namespace lens::checks {

std::span<const Check> all_checks() {
    static const std::vector<Check> checks = {
        {.codes = {Code::syntax_error}, .on_class = check_syntax},
        {.codes = {Code::project_problem, Code::invalid_code}, .on_class = check_named_classes},
        {.codes = {validity_codes.begin(), validity_codes.end()}, .on_class = check_validity},
        {.codes = {Code::missing_modifies, Code::impure_query},
         .on_routine = check_changes,
         .needs = needs_of_changes,
         .actions = offer_frame_insertion},
        {.codes = {Code::impure_query}, .on_routine = check_comparison},
        {.codes = {Code::unknown_modifies, Code::unneeded_modifies}, .on_routine = check_entries},
        {.codes = {Code::aliasing_hazard},
         .on_routine = check_hazards,
         .needs = needs_of_hazards,
         .actions = offer_distinctness},
        {.codes = {Code::aliased_call}, .on_routine = check_calls, .needs = needs_of_hazards},
        {.codes = {Code::aliased_assertion, Code::proved_distinct}, .on_routine = check_assertions},
        {.codes = {Code::kept_buffer}, .on_routine = check_kept_buffers, .needs = needs_of_history},
        {.codes = {Code::shared_once}, .on_routine = check_shared_once, .needs = needs_of_history},
        {.codes = {Code::shared_items}, .on_routine = check_shared_items, .needs = needs_of_history},
        {.codes = {Code::shallow_copy}, .on_routine = check_copies, .needs = needs_of_history},
        {.codes = {Code::cursor_clash}, .on_routine = check_cursor_loops},
        {.codes = {Code::changed_while_iterated}, .on_routine = check_iterations},
        {.codes = {Code::impure_assertion}, .on_class = check_invariant_purity, .on_routine = check_assertion_purity},
        {.codes = {Code::deadlock_risk}, .on_class = check_deadlocks},
    };
    return checks;
}

} // namespace lens::checks
