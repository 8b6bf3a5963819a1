// One trip in one fold: each method makes a promise from the training
// scenarios, and its policy is replayed on those that were left out.

#pragma once

#include <array>
#include <optional>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/backtest/backtest.h"
#include "core/routing/backtest/fold.h"

namespace punctual::routing {

struct Replay {
  double budget = 0;
  double kept = 0;  // The mean chance in the scenarios that were left out.
};

struct Replays {
  std::array<Replay, kBacktestMethods.size()> by_method;
  bool grid_is_coarse = false;
};

// Sets the trip in both problems of the fold. Returns nothing if the fold has
// no route for it. With a time of day the trip must have a clock. The context
// must have no time limit, since a promise that was cut short is not the
// method's own.
absl::StatusOr<std::optional<Replays>> ReplayTrip(const BacktestTrip& trip,
                                                  double probability,
                                                  Fold& fold,
                                                  SolveContext& context);

}  // namespace punctual::routing
