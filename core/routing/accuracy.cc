#include "core/routing/accuracy.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/distribution/half_step.h"
#include "core/routing/following/moves.h"
#include "core/routing/sweep/block_argmax.h"

namespace punctual::routing {
namespace {

// Follows the policy for a trip on which each edge takes its mean duration.
bool TypicalTripIsOffGrid(const Network& network, const Solution& solution) {
  const Problem& problem = *network.problem;
  int node = problem.origins[0];
  double left = solution.deadline;
  for (int count = 0; count < problem.node_count; ++count) {
    const int edge = solution.policy[node].EdgeFor(static_cast<Steps>(left));
    if (edge == kNoEdge) break;
    if (edge == kWait) {
      left = MoveAt(solution.policy[node], network.timeline,
                    static_cast<Steps>(left))
                 .first -
             1;
      continue;
    }
    const Profile& profile = network.times->profile(network.times->EntryOf(
        edge, network.timeline.At(static_cast<Steps>(left)).slot));
    if (IsOffGrid(profile, problem.grid)) return true;
    left = std::max<double>(left - std::round(profile.mean / problem.grid.step),
                            kLate);
    node = problem.edges[edge].target;
  }
  return false;
}

// The steps left when the trip sets off, after any wait at the origin.
Steps StepsLeftOnSettingOff(const Network& network, const Solution& solution) {
  const NodePolicy& policy = solution.policy[network.problem->origins[0]];
  Steps left = solution.deadline;
  while (policy.EdgeFor(left) == kWait) {
    left = MoveAt(policy, network.timeline, left).first - 1;
  }
  return std::max(left, 0);
}

// A quantile of a log is always at the step that adds one more of its days to
// the chance. A smaller step would not make that rise any less.
bool IsRiseOfOneObservation(const Problem& problem,
                            const ValueFunction& chances, Steps steps) {
  constexpr double kRoundOff = 1e-9;
  return problem.probability.has_value() && problem.scenarios_are_sample &&
         problem.scenarios.size() > 1 &&
         std::abs(chances(steps) - chances(steps - 1) -
                  problem.scenarios[0].probability) < kRoundOff;
}

bool VariesWithTime(const Problem& problem) {
  return !problem.penalties->arrival.is_constant() ||
         std::ranges::any_of(problem.edges, [](const Edge& edge) {
           return !edge.cost.is_constant();
         });
}

bool PaysOnlyWhenLate(const Problem& problem) {
  return problem.penalties->arrival.Max() == 0 &&
         std::ranges::all_of(problem.edges, [](const Edge& edge) {
           return edge.cost.Max() == 0;
         });
}

}  // namespace

double RoundOffOf(const Network& network, const Windows& windows) {
  const Problem& problem = *network.problem;
  const bool priced = problem.penalties.has_value();
  if (problem.probability.has_value() ||
      windows.nodes[problem.origins[0]].length == 0 ||
      (priced && !PaysOnlyWhenLate(problem))) {
    return 0;
  }
  int edges = 0;
  int64_t most_steps = 0;
  for (int edge = network.let_edge[problem.origins[0]]; edge != kNoEdge;
       edge = network.let_edge[problem.edges[edge].target]) {
    ++edges;
    most_steps += network.times->profile(edge).most;
  }
  if (most_steps <= network.deadline && network.timeline.is_constant())
    return 0;
  // A trip that adapts may have more edges than that path.
  constexpr int kSpareEdges = 4;
  return 2 * kChanceTolerance * (edges + kSpareEdges) *
         (priced ? problem.penalties->late : 1);
}

double HalfStepBiasOf(const Network& network, const Solution& solution) {
  const Problem& problem = *network.problem;
  const bool priced = problem.penalties.has_value();
  // Where costs vary with time, a step less left is not an earlier deadline.
  // Across periods it is a later departure, which has about the same effect.
  if (solution.termination == Termination::kTimeLimit ||
      solution.termination == Termination::kSizeLimit ||
      solution.termination == Termination::kInfeasible ||
      (priced && VariesWithTime(problem)) ||
      !TypicalTripIsOffGrid(network, solution)) {
    return 0;
  }
  const ValueFunction& values = solution.values[problem.origins[0]];
  // A step less only shortens a wait, so the value is flat until that ends.
  const Steps steps = StepsLeftOnSettingOff(network, solution);
  if (IsRiseOfOneObservation(problem, values, steps)) return 0;
  const double step = problem.grid.step;
  const double limit =
      problem.probability.has_value()
          ? steps * step
          : problem.deadline - (solution.deadline - steps) * step;
  return HalfStepBias(
      values, steps, limit,
      /*is_demand=*/false, problem.grid,
      priced ? std::max(problem.penalties->late, *solution.value) : 1);
}

bool IsGridCoarse(const Network& network) {
  const double rounding_error = SumOverLetPath(network, [&](int edge) {
    return network.times->profile(edge).rounding_error;
  });
  return IsCoarse(rounding_error,
                  network.let_time[network.problem->origins[0]]);
}

}  // namespace punctual::routing
