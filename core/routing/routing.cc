#include "core/routing/routing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/status_macros.h"
#include "core/routing/accuracy.h"
#include "core/routing/dynamic_program.h"
#include "core/routing/following/likeliest_route.h"
#include "core/routing/least_time.h"
#include "core/routing/paths/check.h"
#include "core/routing/paths/evaluated_path.h"
#include "core/routing/paths/fixed_path.h"
#include "core/routing/scenarios/scenario_set.h"
#include "core/routing/scenarios/scenarios.h"
#include "core/routing/sweep/estimate.h"

namespace punctual::routing {
namespace {

// Sets the solution's two fixed paths, unless the time limit comes first.
absl::Status AddFixedPaths(const Network& network, Solution& solution,
                           SolveContext& context) {
  const std::optional<EvaluatedPath> evaluated =
      EvaluateLetPath(network, context);
  if (!evaluated.has_value()) return context.error();
  const FixedPath path = {evaluated->edges,
                          evaluated->values()(network.deadline)};
  const ScenarioView only = {1, network.times.get(), solution.values};
  solution.least_expected_time_path = path;
  solution.best_fixed_path =
      FindBestPath(network, {&only, 1}, {network.deadline, path}, context);
  return CheckFixedPaths(network, solution, context);
}

absl::StatusOr<Solution> SolveIndependent(Network& network,
                                          SolveContext& context) {
  const Problem& problem = *network.problem;
  const auto solve = [&] { return SolveByDeadline(network, context); };
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            problem.probability.has_value()
                                ? SolveForLeastTime(network, solve, context)
                                : solve());
  if (std::isinf(network.let_time[problem.origins[0]])) {
    solution.scenario_chances.assign(problem.scenarios.size(), 0);
    return solution;
  }
  if (problem.likeliest_route) {
    const ScenarioView only = {1, network.times.get()};
    PUNCTUAL_ASSIGN_OR_RETURN(
        solution.likeliest_route,
        FindLikeliestRoute(network, {&only, 1}, solution.policy, context));
  }
  if (problem.fixed_paths && solution.termination == Termination::kOptimal) {
    PUNCTUAL_RETURN_IF_ERROR(AddFixedPaths(network, solution, context));
  }
  return solution;
}

absl::StatusOr<Solution> SolveNetwork(Network& network, SolveContext& context) {
  const Problem& problem = *network.problem;
  const bool has_route = std::isfinite(network.let_time[problem.origins[0]]);
  if (!has_route && problem.probability.has_value()) {
    PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                              LetPathSolution(network, context));
    solution.termination = Termination::kInfeasible;
    return solution;
  }
  return has_route && !problem.scenarios.empty()
             ? SolveWithScenarios(network, context)
             : SolveIndependent(network, context);
}

}  // namespace

std::optional<Steps> StepsNeeded(const ValueFunction& chances,
                                 double probability, Steps deadline) {
  // A chance of exactly 0.9 may have been summed to just below it.
  constexpr double kRelativeRoundOff = 1e-12;
  const auto found = std::ranges::find_if(chances.stored, [&](double chance) {
    return chance >= probability * (1 - kRelativeRoundOff);
  });
  const Steps steps =
      chances.first + static_cast<Steps>(found - chances.stored.begin());
  if (found == chances.stored.end() || steps > deadline) return std::nullopt;
  return steps;
}

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Network network, BuildNetwork(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution, SolveNetwork(network, context));
  solution.grid_is_coarse = IsGridCoarse(network);
  solution.half_step_bias = HalfStepBiasOf(network, solution);
  if (problem.time_of_day.has_value()) {
    solution.periods_met = network.timeline.periods;
    // In continuous time, the departure may be up to a step later than any on
    // the grid.
    if (problem.time_of_day->relaxes_period_starts &&
        problem.time_of_day->anchor == TimeOfDay::Anchor::kArrival &&
        problem.probability.has_value() && solution.bound.has_value() &&
        !network.timeline.is_constant()) {
      solution.bound = std::max(*solution.bound - problem.grid.step, 0.0);
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Network network, BuildNetwork(problem, context));
  if (problem.probability.has_value()) {
    // The deadline is what is sought, so this is a guess.
    double time = 2 * network.let_time[problem.origins[0]];
    // A road that is closed in the first period may be open in the next.
    if (problem.time_of_day.has_value() && std::isfinite(time)) {
      time = std::min(time, problem.time_of_day->day);
    }
    const double steps = time / problem.grid.step;
    PUNCTUAL_RETURN_IF_ERROR(SetDeadline(
        network,
        std::isinf(steps)
            ? 0
            : static_cast<Steps>(std::min<double>(steps, kMaxSteps)),
        context));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const Solution solution,
                            LetPathSolution(network, context));
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const std::optional<Windows> windows = FindWindows(network, meter, context);
  if (!windows.has_value()) return context.error();
  return EstimateSweep(network, *windows)
      .Plus(context.memory()->used() + ScenarioSet::Bytes(network));
}

}  // namespace punctual::routing
