#include "core/arrangement/check.h"

#include <cfloat>
#include <cstdlib>

#include "core/base/plan_check.h"
#include "core/feasible_sets/validate.h"

namespace punctual::arrangement {

absl::Status CheckSolution(const Problem& problem,
                           const sets::Solution& solution) {
  if (!sets::CheckOrder(problem, problem.node_count, solution.order).ok())
    return FaultyPlan("misses or repeats a node, or breaks a precedence");
  std::vector<int> places(problem.node_count);
  for (int place = 0; const int node : solution.order) places[node] = place++;
  long double cost = 0;
  for (const auto& [source, target, weight] : problem.edges)
    cost += weight * std::abs(places[source] - places[target]);
  // The solver updates one cut along the row, so the round-off of a heavy edge
  // stays in all later cuts.
  const auto value = static_cast<double>(cost);
  const double size = problem.node_count;
  return CheckOutcome(solution, value, Sense::kMinimise,
                      size * size * DBL_EPSILON * value);
}

}  // namespace punctual::arrangement
