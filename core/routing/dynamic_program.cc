#include "core/routing/dynamic_program.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/base/status_macros.h"
#include "core/routing/accuracy.h"
#include "core/routing/costs/costs.h"
#include "core/routing/on_time/on_time.h"
#include "core/routing/sweep/estimate.h"

namespace punctual::routing {
namespace {

// Leaves any error in the context.
void SweepWindows(const Network& network, Solution& solution,
                  SolveContext& context) {
  WorkMeter meter(context);
  const std::optional<Windows> windows = FindWindows(network, meter, context);
  if (!windows.has_value()) return;
  const Estimate estimate = EstimateSweep(network, *windows);
  if (absl::Status fits = context.memory()->Admit(estimate); !fits.ok()) {
    return context.Interrupt(std::move(fits));
  }
  context.FitThreads(estimate);

  Durations durations(network, *windows, context);
  if (!network.problem->penalties.has_value()) {
    MaximiseChances(network, *windows, durations, solution, context);
  } else if (durations.MakeAll()) {
    MinimiseCosts(network, *windows, durations, solution, context);
  }
  solution.statistics.discretise_time = durations.time();
  solution.round_off = RoundOffOf(network, *windows);
}

}  // namespace

absl::StatusOr<Solution> RunDynamicProgram(const Network& network,
                                           SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            LetPathSolution(network, context));
  SweepWindows(network, solution, context);
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return solution;
}

absl::StatusOr<Solution> SolutionAlong(EvaluatedPath path,
                                       const Network& network,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            LetPathSolution(network, context));
  PUNCTUAL_RETURN_IF_ERROR(
      solution.charge.Add(sizeof(double) * path.chances.size()));
  FollowPath(*network.problem, path.edges, solution.policy);
  solution.kept_chances = std::move(path.chances);
  solution.values[network.problem->origins[0]] = {path.first,
                                                  solution.kept_chances};
  return solution;
}

absl::StatusOr<Solution> SolveByDeadline(const Network& network,
                                         SolveContext& context) {
  const Problem& problem = *network.problem;
  // An interrupted sweep knows the policy only for small amounts of time left,
  // so the least-expected-time path is often the better answer.
  const int origin = problem.origins[0];
  std::optional<EvaluatedPath> path;
  if (context.has_time_limit() && !problem.penalties.has_value() &&
      network.let_edge[origin] != kNoEdge) {
    path = EvaluateLetPath(network, context);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            RunDynamicProgram(network, context));
  if (solution.termination != Termination::kOptimal &&
      !problem.penalties.has_value()) {
    // An unfinished policy goes on with its last edges, and in another period
    // those need not attain its values.
    const bool is_usable = network.timeline.is_constant();
    const Statistics statistics = solution.statistics;
    if (path.has_value() &&
        (!is_usable || path->values()(network.deadline) >=
                           solution.values[origin](network.deadline))) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          solution, SolutionAlong(*std::move(path), network, context));
    } else if (!is_usable) {
      PUNCTUAL_ASSIGN_OR_RETURN(solution, LetPathSolution(network, context));
    }
    solution.statistics = statistics;
  }
  solution.value = solution.bound = solution.values[origin](network.deadline);
  if (solution.termination == Termination::kOptimal) return solution;
  solution.bound = problem.penalties.has_value() ? 0 : 1;
  if (problem.penalties.has_value() && solution.values[origin].stored.empty()) {
    solution.value =
        SumOverLetPath(
            network, [&](int edge) { return problem.edges[edge].cost.Max(); }) +
        std::max(problem.penalties->late, problem.penalties->arrival.Max());
  }
  return solution;
}

}  // namespace punctual::routing
