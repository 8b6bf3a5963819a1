#include "core/routing/paths/evaluated_path.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/base/status_macros.h"
#include "core/convolution/whole_convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/network/durations.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// A dense distribution counts in steps, so it must become a discrete one before
// it is put on another grid.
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
  if (multiple == 1) {
    return AddDuration(problem.edges[edge].duration, network.profiles[edge],
                       problem.grid, network.deadline, strategy, path, context);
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

}  // namespace

std::optional<EvaluatedPath> EvaluatePath(const Network& network,
                                          std::vector<int> edges,
                                          SolveContext& context, int multiple) {
  assert(multiple >= 1);
  EvaluatedPath path = {
      std::move(edges), 0, {1}, MemoryCharge(context.memory())};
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

std::optional<EvaluatedPath> EvaluateLetPath(const Network& network,
                                             SolveContext& context,
                                             int multiple) {
  assert(std::isfinite(network.let_time[network.problem->origins[0]]));
  const Problem& problem = *network.problem;
  std::vector<int> edges;
  for (int node = problem.origins[0]; node != problem.destination;) {
    node = problem.edges[edges.emplace_back(network.let_edge[node])].target;
  }
  return EvaluatePath(network, std::move(edges), context, multiple);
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
