#include "core/routing/routing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/accuracy.h"
#include "core/routing/costs/costs.h"
#include "core/routing/on_time/on_time.h"
#include "core/routing/paths/check.h"
#include "core/routing/paths/evaluated_path.h"
#include "core/routing/paths/fixed_path.h"
#include "core/routing/sweep/estimate.h"

namespace punctual::routing {
namespace {

// Runs the dynamic program for the problem's objective, and writes the result
// to `solution`. Leaves any error in the context.
void RunDynamicProgram(const Network& network, Solution& solution,
                       SolveContext& context) {
  WorkMeter meter(context);
  const std::optional<Windows> windows = FindWindows(network, meter);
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

// Sums `measure` over the edges of the least-expected-time path from the first
// origin.
template <typename Measure>
double SumOverLetPath(const Network& network, Measure measure) {
  double sum = 0;
  for (int edge = network.let_edge[network.problem->origins[0]];
       edge != kNoEdge;
       edge = network.let_edge[network.problem->edges[edge].target]) {
    sum += measure(edge);
  }
  return sum;
}

// The solution that follows the least-expected-time path, with the chances in
// `path` as the first origin's values.
absl::StatusOr<Solution> SolutionAlong(EvaluatedPath path,
                                       const Network& network,
                                       const Statistics& statistics,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            LetPathSolution(network, context));
  solution.statistics = statistics;
  PUNCTUAL_RETURN_IF_ERROR(
      solution.charge.Add(sizeof(double) * path.chances.size()));
  solution.kept_chances = std::move(path.chances);
  solution.values[network.problem->origins[0]] = {path.first,
                                                  solution.kept_chances};
  return solution;
}

absl::StatusOr<Solution> SolveByDeadline(const Network& network,
                                         SolveContext& context) {
  const Problem& problem = *network.problem;
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            LetPathSolution(network, context));
  // An interrupted sweep knows the policy only for small amounts of time left,
  // so the least-expected-time path is often the better answer.
  const int origin = problem.origins[0];
  std::optional<EvaluatedPath> path;
  if (context.has_time_limit() && !problem.penalties.has_value() &&
      network.let_edge[origin] != kNoEdge) {
    path = EvaluateLetPath(network, context);
  }
  RunDynamicProgram(network, solution, context);
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  if (solution.termination != Termination::kOptimal && path.has_value() &&
      path->values()(network.deadline) >=
          solution.values[origin](network.deadline)) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        solution,
        SolutionAlong(*std::move(path), network, solution.statistics, context));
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

// Evaluates the least-expected-time path for ever later deadlines, until it
// reaches the problem's probability. Returns nothing if it never does, or if
// the solve is interrupted. It goes on even past the time limit, on a grid so
// coarse that it takes some tenths of a second at most.
std::optional<EvaluatedPath> EvaluateLetPathToProbability(
    Network& network, SolveContext& context) {
  constexpr double kMaxExactEdgeSteps = 1e7;
  constexpr double kCoarseEdgeSteps = 2e6;
  const Problem& problem = *network.problem;
  const double edges = SumOverLetPath(network, [](int /*edge*/) { return 1; });
  const double spread = SumOverLetPath(network, [&](int edge) {
    return network.profiles[edge].most - network.profiles[edge].least;
  });
  const double mean = network.let_time[problem.origins[0]] / problem.grid.step;
  for (double steps = 1.25 * mean + 64;; steps *= 2) {
    network.deadline = static_cast<Steps>(std::min<double>(steps, kMaxSteps));
    SolveSettings settings = context.SettingsForPart(1);
    settings.time_limit.reset();
    SolveContext untimed(std::move(settings));
    const double work = edges * std::min<double>(network.deadline, spread);
    const int multiple = work <= kMaxExactEdgeSteps
                             ? 1
                             : static_cast<int>(work / kCoarseEdgeSteps);
    std::optional<EvaluatedPath> path =
        EvaluateLetPath(network, untimed, multiple);
    if (!untimed.error().ok()) context.Interrupt(untimed.error());
    if (!path.has_value() ||
        StepsNeeded(path->values(), *problem.probability, network.deadline)) {
      return path;
    }
    if (network.deadline == kMaxSteps) return std::nullopt;
  }
}

// Solves for ever later deadlines, which together cost a few times the last.
absl::StatusOr<Solution> SolveForLeastTime(Network& network,
                                           SolveContext& context) {
  const Problem& problem = *network.problem;
  const int origin = problem.origins[0];
  if (origin != problem.destination && network.let_edge[origin] == kNoEdge) {
    PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                              LetPathSolution(network, context));
    solution.termination = Termination::kInfeasible;
    return solution;
  }
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const auto least = LeastSteps(network, Direction::kBackward,
                                {&problem.destination, 1}, kMaxSteps, meter);
  if (!least.has_value()) return context.error();
  // This path is the fallback answer if the time limit comes first.
  std::optional<EvaluatedPath> path;
  if (context.has_time_limit()) {
    path = EvaluateLetPathToProbability(network, context);
  }
  Steps too_few = (*least)[origin] - 1;
  for (Steps slack = 64; too_few < kMaxSteps; slack += slack / 2) {
    network.deadline = std::min((*least)[origin] + slack, kMaxSteps);
    PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                              SolveByDeadline(network, context));
    std::optional<Steps> enough = StepsNeeded(
        solution.values[origin], *problem.probability, network.deadline);
    const bool optimal = solution.termination == Termination::kOptimal;
    if (!enough.has_value() && optimal) {
      too_few = network.deadline;
      continue;
    }
    if (!enough.has_value() && path.has_value()) {
      enough = StepsNeeded(path->values(), *problem.probability, kMaxSteps);
      PUNCTUAL_ASSIGN_OR_RETURN(
          solution, SolutionAlong(*std::exchange(path, std::nullopt), network,
                                  solution.statistics, context));
    }
    if (!enough.has_value()) {
      return absl::DeadlineExceededError(
          "the time limit was reached before any route was found to have that "
          "probability; use a longer one, or a larger grid.step");
    }
    solution.deadline = network.deadline = *enough;
    solution.value = *enough * problem.grid.step;
    solution.bound =
        optimal ? *solution.value : (too_few + 1) * problem.grid.step;
    return solution;
  }
  return InvalidField("routing.probability",
                      "is " + FormatNumber(*problem.probability) +
                          ", which takes more than " + FormatNumber(kMaxSteps) +
                          " steps; use a larger grid.step");
}

}  // namespace

std::optional<Steps> StepsNeeded(const ValueFunction& chances,
                                 double probability, Steps deadline) {
  // A chance of exactly 0.9 may have been summed to just below it.
  constexpr double kRelativeRoundOff = 1e-12;
  const std::optional<Steps> steps =
      chances.FirstReaching(probability * (1 - kRelativeRoundOff));
  return steps <= deadline ? steps : std::nullopt;
}

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Network network, BuildNetwork(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            problem.probability.has_value()
                                ? SolveForLeastTime(network, context)
                                : SolveByDeadline(network, context));
  const int origin = problem.origins[0];
  solution.grid_is_coarse = IsCoarse(
      SumOverLetPath(
          network,
          [&](int edge) { return network.profiles[edge].rounding_error; }),
      network.let_time[origin]);
  solution.half_step_bias = HalfStepBiasOf(network, solution);
  if (problem.fixed_paths && solution.termination == Termination::kOptimal &&
      (origin == problem.destination || network.let_edge[origin] != kNoEdge)) {
    FindFixedPaths(network, solution, context);
    PUNCTUAL_RETURN_IF_ERROR(CheckFixedPaths(network, solution, context));
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Network network, BuildNetwork(problem, context));
  if (problem.probability.has_value()) {
    // The deadline is what is sought, so this is a guess.
    const double steps =
        2 * network.let_time[problem.origins[0]] / problem.grid.step;
    network.deadline =
        std::isinf(steps)
            ? 0
            : static_cast<Steps>(std::min<double>(steps, kMaxSteps));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const Solution solution,
                            LetPathSolution(network, context));
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const std::optional<Windows> windows = FindWindows(network, meter);
  if (!windows.has_value()) return context.error();
  return EstimateSweep(network, *windows).Plus(context.memory()->used());
}

}  // namespace punctual::routing
