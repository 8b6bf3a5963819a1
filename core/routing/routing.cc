#include "core/routing/routing.h"

#include <chrono>

#include "core/base/status_macros.h"
#include "core/routing/durations.h"
#include "core/routing/network.h"
#include "core/routing/on_time.h"
#include "core/routing/windows.h"

namespace punctual::routing {
namespace {

// Beyond what the budget already holds.
Estimate EstimateRest(const Network& network, const Windows& windows) {
  Estimate estimate = EstimateChances(network, windows);
  const size_t durations = DurationBytes(network, windows);
  estimate.bytes += durations;
  estimate.most_bytes += Arena::MostCharged(durations);
  return estimate;
}

// Leaves any error in the context.
void Improve(const Network& network, Solution& solution,
             SolveContext& context) {
  WorkMeter meter(context);
  const std::optional<Windows> windows = FindWindows(network, meter);
  if (!windows.has_value()) return;
  if (absl::Status fits =
          context.memory()->CheckFits(EstimateRest(network, *windows).bytes);
      !fits.ok()) {
    return context.Interrupt(std::move(fits));
  }

  const auto start = std::chrono::steady_clock::now();
  const std::optional<Durations> durations =
      Discretise(network, *windows, context);
  solution.statistics.discretise_time =
      std::chrono::steady_clock::now() - start;
  if (!durations.has_value()) return;
  MaximiseChances(network, *windows, *durations, solution, context);
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Network network,
                            BuildNetwork(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                            WayHomeSolution(network, context));
  Improve(network, solution, context);
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Network network,
                            BuildNetwork(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(const Solution solution,
                            WayHomeSolution(network, context));
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const std::optional<Windows> windows = FindWindows(network, meter);
  if (!windows.has_value()) return context.error();
  Estimate estimate = EstimateRest(network, *windows);
  estimate.bytes += context.memory()->used();
  estimate.most_bytes += context.memory()->used();
  return estimate;
}

}  // namespace punctual::routing
