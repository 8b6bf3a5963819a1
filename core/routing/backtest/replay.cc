#include "core/routing/backtest/replay.h"

#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/routing/accuracy.h"
#include "core/routing/dynamic_program.h"
#include "core/routing/least_time.h"
#include "core/routing/network/network.h"
#include "core/routing/paths/evaluated_path.h"
#include "core/routing/scenarios/scenario_set.h"
#include "core/routing/scenarios/scenarios.h"

namespace punctual::routing {
namespace {

void SetTrip(const BacktestTrip& trip, double probability, Problem& problem) {
  problem.origins = {trip.origin};
  problem.destination = trip.destination;
  problem.probability = probability;
  if (problem.time_of_day.has_value()) {
    problem.time_of_day->anchor = trip.anchor;
    problem.time_of_day->clock = *trip.clock;
  }
}

// The least-expected-time path as a policy, with its chances over the scenarios
// for the network's present deadline.
absl::StatusOr<Solution> LetPathInScenarios(const Network& network,
                                            ScenarioSet& scenarios,
                                            SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            LetPathSolution(network, context));
  const std::optional<std::vector<int>> path = LetPath(network, context);
  if (!path.has_value() || !scenarios.Prepare()) return context.interruption();
  FollowPath(*network.problem, *path, solution.policy);
  std::optional<ScenarioChances> chances = scenarios.Evaluate(solution.policy);
  if (!chances.has_value()) return context.interruption();
  PUNCTUAL_RETURN_IF_ERROR(solution.charge.Add(chances->charge.bytes()));
  solution.kept_chances = std::move(chances->by_steps_left);
  solution.values[network.problem->origins[0]] = {0, solution.kept_chances};
  solution.termination = Termination::kMethodLimit;
  return solution;
}

absl::StatusOr<Solution> Promise(BacktestMethod method, Network& network,
                                 SolveContext& context) {
  if (method == BacktestMethod::kScenarios) {
    return SolveWithScenarios(network, context);
  }
  ScenarioSet scenarios(network, context);
  return SolveForLeastTime(
      network,
      [&] {
        return method == BacktestMethod::kIndependent
                   ? SolveByDeadline(network, context)
                   : LetPathInScenarios(network, scenarios, context);
      },
      context);
}

}  // namespace

absl::StatusOr<std::optional<Replays>> ReplayTrip(const BacktestTrip& trip,
                                                  double probability,
                                                  Fold& fold,
                                                  SolveContext& context) {
  assert(!context.has_time_limit());
  SetTrip(trip, probability, fold.training);
  SetTrip(trip, probability, fold.left_out);
  PUNCTUAL_ASSIGN_OR_RETURN(Network training,
                            BuildNetwork(fold.training, context));
  if (std::isinf(training.let_time[trip.origin])) return std::nullopt;
  PUNCTUAL_ASSIGN_OR_RETURN(Network left_out,
                            BuildNetwork(fold.left_out, context));
  ScenarioSet scenarios(left_out, context);
  Replays replays;
  for (size_t index = 0; const BacktestMethod method : kBacktestMethods) {
    PUNCTUAL_ASSIGN_OR_RETURN(const Solution solution,
                              Promise(method, training, context));
    PUNCTUAL_RETURN_IF_ERROR(context.error());
    PUNCTUAL_RETURN_IF_ERROR(SetDeadline(left_out, solution.deadline, context));
    const std::optional<ScenarioChances> chances =
        scenarios.Prepare() ? scenarios.Evaluate(solution.policy)
                            : std::nullopt;
    if (!chances.has_value()) return context.interruption();
    replays.by_method[index++] = {*solution.value,
                                  chances->by_steps_left.back()};
  }
  replays.grid_is_coarse = IsGridCoarse(training);
  return replays;
}

}  // namespace punctual::routing
