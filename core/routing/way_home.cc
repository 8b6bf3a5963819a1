#include "core/routing/way_home.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "core/convolution/whole_convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/durations.h"

namespace punctual::routing {
namespace {

// A dense distribution counts in steps, so for another grid it needs its
// values.
void ReplaceDense(Distribution& distribution, double step) {
  if (auto* mixture = std::get_if<Mixture>(&distribution.law)) {
    for (Distribution& component : mixture->components)
      ReplaceDense(component, step);
  } else if (auto* dense = std::get_if<Dense>(&distribution.law)) {
    Discrete discrete = {{}, std::move(dense->probabilities)};
    discrete.values.resize(discrete.probabilities.size());
    for (double steps = dense->first_step; double& value : discrete.values)
      value = step * steps++;
    distribution.law = std::move(discrete);
  }
}

// Adds a duration to the chances of each number of steps up to `deadline`. Its
// memory goes with it, so a long way takes no more than a short one.
bool AddDuration(const Distribution& duration, const Profile& profile,
                 const Grid& grid, Steps deadline,
                 convolution::Strategy strategy, WayHome& way,
                 SolveContext& context) {
  way.first = std::min(way.first + profile.least, kBeyondHorizon);
  const Steps room = deadline - way.first + 1;
  std::vector<double>& masses = way.chances;
  masses.resize(std::clamp<ptrdiff_t>(room, 0, std::ssize(masses)));
  if (masses.empty() || profile.least == profile.most) return true;

  const int count = std::min(
      room, static_cast<int>(masses.size()) + profile.most - profile.least);
  Arena arena(context);
  convolution::Engine engine(strategy, context);
  convolution::WholeConvolver convolver(count, engine);
  const auto filter = Discretiser(grid, engine.strategy(), arena, context)
                          .Discretise(duration, profile, count);
  const size_t bytes = std::max(sizeof(double) * count, way.charge.bytes());
  if (!filter.has_value() || !convolver.SetInput(masses) ||
      !convolver.Apply({0, *filter}, count) ||
      !context.Charge(way.charge, bytes - way.charge.bytes())) {
    return false;
  }
  masses.assign(convolver.output().begin(), convolver.output().end());
  return true;
}

bool AddEdge(const Network& network, int edge, int multiple, WayHome& way,
             SolveContext& context) {
  const Problem& problem = *network.problem;
  const convolution::Strategy strategy = StrategyOf(problem.method);
  if (multiple == 1) {
    return AddDuration(problem.edges[edge].duration, network.profiles[edge],
                       problem.grid, network.deadline, strategy, way, context);
  }
  MemoryCharge charge(context.memory());
  if (!network.profiles[edge].has_curves &&
      !context.Charge(charge,
                      2 * sizeof(double) * network.profiles[edge].cells))
    return false;
  Distribution duration = problem.edges[edge].duration;
  ReplaceDense(duration, problem.grid.step);
  const Grid coarse = {multiple * problem.grid.step, Rounding::kUp};
  return AddDuration(duration, ProfileOf(duration, coarse), coarse,
                     network.deadline / multiple, strategy, way, context);
}

// From steps of `multiple` times the problem's to the problem's own.
bool RefineSteps(int multiple, WayHome& way, SolveContext& context) {
  if (multiple == 1 || way.chances.empty()) return true;
  std::vector<double> fine;
  const size_t count = (way.chances.size() - 1) * multiple + 1;
  if (!context.Charge(way.charge, sizeof(double) * count)) return false;
  fine.resize(count);
  for (size_t step = 0; step < count; ++step)
    fine[step] = way.chances[step / multiple];
  way.chances = std::move(fine);
  way.first *= multiple;
  return true;
}

}  // namespace

std::optional<WayHome> FollowPath(const Network& network,
                                  std::vector<int> edges, SolveContext& context,
                                  int multiple) {
  WayHome way = {std::move(edges), 0, {1}, MemoryCharge(context.memory())};
  WorkMeter meter(context);
  for (const int edge : way.edges) {
    if (!AddEdge(network, edge, multiple, way, context) || !meter.Spend(50)) {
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
  if (!RefineSteps(multiple, way, context)) return std::nullopt;
  return way;
}

std::optional<WayHome> FollowWayHome(const Network& network,
                                     SolveContext& context, int multiple) {
  const Problem& problem = *network.problem;
  std::vector<int> edges;
  for (int node = problem.origins[0]; node != problem.destination;) {
    node = problem.edges[edges.emplace_back(network.home_edge[node])].target;
  }
  return FollowPath(network, std::move(edges), context, multiple);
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
