#include "server/problems/feasible_sets/solve.h"

#include "server/engine/summary.h"
#include "server/problems/feasible_sets/set_table.h"

namespace punctual::server {

std::string NameOfMethod(sets::Method method) {
  return v1::FeasibleSets::Method_Name(static_cast<int>(method));
}

void EncodeSearch(const Task& task,
                  const std::shared_ptr<const OrderedElements>& elements,
                  const sets::Search& search, const sets::Solution& solution,
                  Answer& answer) {
  v1::Summary& summary = answer.summary;
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  summary.set_method(NameOfMethod(solution.method));
  summary.set_infeasibility(solution.infeasibility);
  if (solution.rounded) WarnOfDroppedDigits(summary);
  if (search.table && solution.table == nullptr &&
      solution.termination != Termination::kInfeasible) {
    WarnOfMissingTable(summary);
  }
  v1::Statistics& statistics = *summary.mutable_statistics();
  statistics.set_states(solution.states);
  (*statistics.mutable_counters())["passes"] = solution.passes;
  (*statistics.mutable_counters())["divided"] = solution.divided ? 1 : 0;
  if (solution.table != nullptr) {
    answer.tables.Add(
        std::make_unique<SetTable>(elements, solution.table, task.tables()));
  }
}

}  // namespace punctual::server
