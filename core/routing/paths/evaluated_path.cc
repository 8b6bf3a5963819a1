#include "core/routing/paths/evaluated_path.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/base/status_macros.h"
#include "core/convolution/whole_convolver.h"
#include "core/distribution/discretiser.h"
#include "core/distribution/transform.h"
#include "core/routing/following/policy_chances.h"
#include "core/routing/network/durations.h"
#include "core/routing/network/windows.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Convolves the path's travel time with one more duration, up to `deadline`.
// The working memory is freed on return, so a long path takes no more than a
// short one.
bool AddDuration(const Distribution& duration, const Profile& profile,
                 const Grid& grid, Steps deadline,
                 convolution::Strategy strategy, EvaluatedPath& path,
                 SolveContext& context) {
  path.first = std::min(path.first + profile.least, kBeyondHorizon);
  const Steps room = deadline - path.first + 1;
  std::vector<double>& masses = path.chances;
  masses.resize(std::clamp<ptrdiff_t>(room, 0, std::ssize(masses)));
  if (masses.empty() || profile.least == profile.most) return true;

  const int count = std::min(
      room, static_cast<int>(masses.size()) + profile.most - profile.least);
  Arena arena(context);
  convolution::Engine engine(strategy, context);
  convolution::WholeConvolver convolver(count, engine);
  const auto filter = Discretiser(grid, engine.strategy(), arena, context)
                          .Discretise(duration, profile, count);
  const size_t bytes = std::max(sizeof(double) * count, path.charge.bytes());
  if (!filter.has_value() || !convolver.SetInput(masses) ||
      !convolver.Apply({0, *filter}, count) ||
      !context.Charge(path.charge, bytes - path.charge.bytes())) {
    return false;
  }
  masses.assign(convolver.output().begin(), convolver.output().end());
  return true;
}

bool AddEdge(const Network& network, int edge, int multiple,
             EvaluatedPath& path, SolveContext& context) {
  const Problem& problem = *network.problem;
  const convolution::Strategy strategy = StrategyOf(problem.method);
  const TravelTimes& times = *network.times;
  if (multiple == 1) {
    return AddDuration(times.duration(edge), times.profile(edge), problem.grid,
                       network.deadline, strategy, path, context);
  }
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, BytesOfCopy(times.duration(edge)))) return false;
  Distribution duration = times.duration(edge);
  Scale(duration, 1, problem.grid.step);
  const Grid coarse = {multiple * problem.grid.step, Rounding::kUp};
  return AddDuration(duration, ProfileOf(duration, coarse), coarse,
                     network.deadline / multiple, strategy, path, context);
}

// Converts the chances from steps of `multiple` times the problem's to the
// problem's own.
bool ExpandToFineGrid(int multiple, EvaluatedPath& path,
                      SolveContext& context) {
  if (multiple == 1 || path.chances.empty()) return true;
  std::vector<double> fine;
  const size_t count = (path.chances.size() - 1) * multiple + 1;
  if (!context.Charge(path.charge, sizeof(double) * count)) return false;
  fine.resize(count);
  for (size_t step = 0; step < count; ++step)
    fine[step] = path.chances[step / multiple];
  path.chances = std::move(fine);
  path.first *= multiple;
  return true;
}

// Across periods, each amount of time left meets other durations, so the path
// is evaluated backward, as a policy.
bool EvaluateAcrossPeriods(const Network& network, EvaluatedPath& path,
                           SolveContext& context) {
  const Problem& problem = *network.problem;
  MemoryCharge charge(context.memory());
  WorkMeter meter(context);
  const auto min_left = MinStepsLeft(network, *network.times, meter);
  if (!min_left.has_value() ||
      !context.Charge(charge, sizeof(NodePolicy) * problem.node_count) ||
      !context.Charge(path.charge, sizeof(double) * (network.deadline + 1))) {
    return false;
  }
  Policy policy(problem.node_count);
  FollowPath(problem, path.edges, policy);
  path.chances.resize(network.deadline + 1);
  return FindPolicyChances(network, *network.times, *min_left, policy,
                           path.chances, context);
}

}  // namespace

std::optional<EvaluatedPath> EvaluatePath(const Network& network,
                                          std::vector<int> edges,
                                          SolveContext& context, int multiple) {
  assert(multiple >= 1);
  EvaluatedPath path = {
      std::move(edges), 0, {1}, MemoryCharge(context.memory())};
  if (!network.timeline.is_constant()) {
    if (!EvaluateAcrossPeriods(network, path, context)) return std::nullopt;
    return path;
  }
  WorkMeter meter(context);
  for (const int edge : path.edges) {
    if (!AddEdge(network, edge, multiple, path, context) ||
        !meter.Spend(kNanosPerPathEdge)) {
      return std::nullopt;
    }
  }
  // The running sum keeps round-off of either sign, so that it cancels, while
  // the reported chances never fall.
  double sum = 0;
  double shown = 0;
  for (double& mass : path.chances) {
    sum += mass;
    mass = shown = std::clamp(sum, shown, 1.0);
  }
  if (!ExpandToFineGrid(multiple, path, context)) return std::nullopt;
  return path;
}

std::optional<std::vector<int>> LetPath(const Network& network,
                                        SolveContext& context) {
  const Problem& problem = *network.problem;
  const int origin = problem.origins[0];
  assert(std::isfinite(network.let_time[origin]));
  std::vector<int> edges;
  if (network.timeline.is_constant()) {
    for (int node = origin; node != problem.destination;) {
      node = problem.edges[edges.emplace_back(network.let_edge[node])].target;
    }
    return edges;
  }
  std::vector<int> last_edge(problem.node_count, kNoEdge);
  WorkMeter meter(context);
  if (!ShortestDistances(
          network, Direction::kForward, {&origin, 1}, HUGE_VAL,
          [&](int edge, double elapsed) {
            return MeanDuration(network, edge, elapsed);
          },
          [&](int node, int edge) { last_edge[node] = edge; }, meter)) {
    return std::nullopt;
  }
  for (int node = problem.destination; node != origin;) {
    node = problem.edges[edges.emplace_back(last_edge[node])].source;
  }
  std::ranges::reverse(edges);
  return edges;
}

std::optional<EvaluatedPath> EvaluateLetPath(const Network& network,
                                             SolveContext& context,
                                             int multiple) {
  std::optional<std::vector<int>> edges = LetPath(network, context);
  if (!edges.has_value()) return std::nullopt;
  return EvaluatePath(network, *std::move(edges), context, multiple);
}

void FollowPath(const Problem& problem, std::span<const int> edges,
                Policy& policy) {
  for (const int edge : edges) policy[problem.edges[edge].source] = {edge, {}};
}

absl::StatusOr<Solution> LetPathSolution(const Network& network,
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
    solution.policy[node].late_edge = network.let_edge[node];
  }
  return solution;
}

}  // namespace punctual::routing
