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
      problem.probability.has_value() || (priced && VariesWithTime(problem)) ||
      !TypicalTripIsOffGrid(network, solution)) {
    return 0;
  }
  return HalfStepBias(
      solution.values[problem.origins[0]], solution.deadline, problem.deadline,
      /*is_demand=*/false, problem.grid,
      priced ? std::max(problem.penalties->late, *solution.value) : 1);
}

}  // namespace punctual::routing
