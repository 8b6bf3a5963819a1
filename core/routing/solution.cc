#include "core/routing/solution.h"

#include "core/base/status_macros.h"

namespace punctual::routing {

void Statistics::CountEdge(const convolution::Convolver& convolver) {
  if (convolver.filter().is_list()) {
    ++edges_by_tap_list;
  } else if (convolver.uses_fft()) {
    ++edges_by_fft;
  } else {
    ++edges_by_direct_loop;
  }
}

absl::StatusOr<Solution> WayHomeSolution(const Network& network,
                                         SolveContext& context) {
  static constexpr double kArrived = 1;
  const Problem& problem = *network.problem;
  Solution solution(context);
  PUNCTUAL_RETURN_IF_ERROR(solution.charge.Add(
      (sizeof(ValueFunction) + sizeof(NodePolicy)) * problem.node_count));
  solution.deadline = network.deadline;
  solution.values.resize(problem.node_count);
  if (!problem.penalties.has_value()) {
    solution.values[problem.destination].stored = {&kArrived, 1};
  }
  solution.policy.resize(problem.node_count);
  for (int node = 0; node < problem.node_count; ++node) {
    solution.policy[node].late_edge = network.home_edge[node];
  }
  return solution;
}

}  // namespace punctual::routing
