#include "core/tour/check.h"

#include <algorithm>
#include <cmath>

#include "core/base/plan_check.h"
#include "core/feasible_sets/validate.h"

namespace punctual::tour {
namespace {

// Returns infinity if some step has no edge.
double LengthOfTour(const Problem& problem, std::span<const int> order,
                    bool is_closed) {
  const size_t count = order.size();
  if (count <= 1) return 0;
  std::vector<int> next(count);
  for (size_t at = 0; at < count; ++at)
    next[order[at]] = order[(at + 1) % count];
  // The length of the step that leaves each node.
  std::vector<double> steps(count, HUGE_VAL);
  for (size_t from = 0; from < count && !problem.matrix.empty(); ++from)
    steps[from] = problem.matrix[from * count + next[from]];
  for (const auto& [source, target, length] : problem.edges) {
    if (next[source] == target) steps[source] = std::min(steps[source], length);
    if (problem.symmetric && next[target] == source)
      steps[target] = std::min(steps[target], length);
  }
  if (!is_closed) steps[order.back()] = 0;
  double length = 0;
  for (const double step : steps) length += step;
  return length;
}

}  // namespace

absl::Status CheckSolution(const Problem& problem,
                           const sets::Solution& solution) {
  const std::vector<int>& order = solution.order;
  if (order.empty() && !solution.value.has_value() &&
      solution.termination != Termination::kOptimal &&
      solution.termination != Termination::kWithinEpsilon) {
    return absl::OkStatus();
  }
  if (!sets::CheckOrder(problem, problem.node_count, order).ok())
    return FaultyPlan("misses or repeats a node, or breaks a precedence");
  const bool is_closed = problem.end.value_or(problem.start) == problem.start;
  if (!order.empty() && (order.front() != problem.start ||
                         (!is_closed && order.back() != problem.end))) {
    return FaultyPlan("starts or ends at the wrong node");
  }
  const double length = LengthOfTour(problem, order, is_closed);
  if (length == HUGE_VAL) return FaultyPlan("takes a step that has no edge");
  return CheckOutcome(solution, length, Sense::kMinimise);
}

}  // namespace punctual::tour
