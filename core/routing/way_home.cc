#include "core/routing/way_home.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "core/convolution/whole_convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/durations.h"

namespace punctual::routing {
namespace {

// Adds an edge to the chances of each number of steps. Its memory goes with it,
// so a long way takes no more than a short one.
bool AddEdge(const Network& network, int edge, WayHome& way,
             SolveContext& context) {
  const Problem& problem = *network.problem;
  const Profile& profile = network.profiles[edge];
  way.first = std::min(way.first + profile.least, kBeyondHorizon);
  const Steps room = network.deadline - way.first + 1;
  std::vector<double>& masses = way.chances;
  masses.resize(std::clamp<ptrdiff_t>(room, 0, std::ssize(masses)));
  if (masses.empty() || profile.least == profile.most) return true;

  const int count = std::min(
      room, static_cast<int>(masses.size()) + profile.most - profile.least);
  Arena arena(context);
  convolution::Engine engine(StrategyOf(problem.method), context);
  convolution::WholeConvolver convolver(count, engine);
  const auto filter =
      Discretiser(problem.grid, engine.strategy(), arena, context)
          .Discretise(problem.edges[edge].duration, profile, count);
  const size_t bytes = std::max(sizeof(double) * count, way.charge.bytes());
  if (!filter.has_value() || !convolver.SetInput(masses) ||
      !convolver.Apply({0, *filter}, count) ||
      !context.Charge(way.charge, bytes - way.charge.bytes())) {
    return false;
  }
  masses.assign(convolver.output().begin(), convolver.output().end());
  return true;
}

}  // namespace

std::optional<WayHome> FollowPath(const Network& network,
                                  std::vector<int> edges,
                                  SolveContext& context) {
  WayHome way = {std::move(edges), 0, {1}, MemoryCharge(context.memory())};
  WorkMeter meter(context);
  for (const int edge : way.edges) {
    if (!AddEdge(network, edge, way, context) || !meter.Spend(50)) {
      return std::nullopt;
    }
  }
  // The sum keeps the noise of either sign, and what is shown never falls.
  double sum = 0;
  double shown = 0;
  for (double& mass : way.chances) {
    sum += mass;
    mass = shown = std::clamp(sum, shown, 1.0);
  }
  return way;
}

std::optional<WayHome> FollowWayHome(const Network& network,
                                     SolveContext& context) {
  const Problem& problem = *network.problem;
  std::vector<int> edges;
  for (int node = problem.origins[0]; node != problem.destination;) {
    node = problem.edges[edges.emplace_back(network.home_edge[node])].target;
  }
  return FollowPath(network, std::move(edges), context);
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
