// The back-test: k-fold cross-validation of the promise "this much time gives
// this probability". The scenarios, such as the days of a log, are divided into
// folds. For each fold and trip, a policy and its time budget are found from
// the other scenarios. The policy's exact chance of keeping that budget is then
// computed in each scenario of the fold.

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"

namespace punctual::routing {

inline constexpr int kMaxBacktestProbabilities = 10;
inline constexpr int kMaxBacktestTrips = 10'000;
inline constexpr int kMaxRandomTrips = 1'000;

struct BacktestTrip {
  int origin = 0;
  int destination = 0;
  // The time since midnight of the departure or of the deadline. It needs a
  // time of day.
  std::optional<double> clock = {};
  TimeOfDay::Anchor anchor = TimeOfDay::Anchor::kDeparture;
};

// How an edge's durations that name no scenario were made from those that do.
// Each fold makes them again from its own scenarios, and leaves the edge out if
// it has none. An edge without durations for any scenario stays as it is.
enum class Pooling : uint8_t {
  // They hold the observations of all scenarios: together in Edge::duration,
  // and by period in the conditional durations.
  kObservations,
  // Edge::duration is the equal mixture of the scenarios' durations.
  kMixture,
  // They were not estimated from the scenarios.
  kNone,
};

struct BacktestProblem {
  // The edges, grid, method, periods and scenarios, which must be a sample of
  // at least two. It has no origins, probability, penalties, fixed paths or
  // likeliest route. The trips replace its destination, deadline and clock.
  Problem network;
  // By edge. If it is empty, every edge has kObservations.
  std::vector<Pooling> pooling = {};
  std::vector<double> probabilities = {};
  // Exactly one of these two is required. A random trip starts at any node that
  // has a route to another, and ends at any such other node.
  std::vector<BacktestTrip> trips = {};
  int random_trips = 0;
  uint64_t seed = 0;
  BacktestTrip random_trip = {};  // Random trips take its clock and anchor.
  // With a time of day, each trip without a clock is made once for each of
  // these times since midnight. The default is the start of every period.
  std::vector<double> departures = {};
  // Scenario i is in fold i modulo this number. The default is 10, or the
  // number of scenarios if that is less.
  std::optional<int> folds = {};
};

// A way to choose a policy and its budget.
enum class BacktestMethod : uint8_t {
  kScenarios,    // Solve, with the scenarios.
  kIndependent,  // The optimal policy for the pooled durations.
  // The least-expected-time path, with its quantile over the scenarios.
  kLeastExpectedTime,
};
inline constexpr std::array kBacktestMethods = {
    BacktestMethod::kScenarios, BacktestMethod::kIndependent,
    BacktestMethod::kLeastExpectedTime};

struct BacktestScore {
  double kept = 0;  // The mean chance over the trips and left-out scenarios.
  // Wilson's 95% score interval for `kept`. Trips in one scenario are late
  // together, so each scenario counts as one observation.
  double kept_lower = 0;
  double kept_upper = 0;
  double mean_budget = 0;
};

struct BacktestRow {
  // An index in BacktestProblem::departures. It is kAny for the trips that have
  // their own clock, and without a time of day.
  int departure = kAny;
  double promised = 0;
  BacktestMethod method = BacktestMethod::kScenarios;
  int trip_count = 0;
  std::optional<BacktestScore> score;  // Absent if no fold had a route.
};

// Counts the cases of an edge, a period and a left-out scenario, among the
// edges whose pooled durations come from the scenarios. The periods are those
// in which any scenario has a duration.
struct ReplayCases {
  int64_t all = 0;
  // The scenario has no duration of its own, so the replay fills one in.
  int64_t missing = 0;
  // Those of `missing` in which no left-out scenario has the edge, so that the
  // replay takes the duration that the policy was fitted to.
  int64_t fitted = 0;
};

struct BacktestResult {
  // In the order of the departures, the probabilities and kBacktestMethods.
  std::vector<BacktestRow> rows;
  std::vector<BacktestTrip> trips;  // As given, or as drawn.
  int folds = 0;
  // The fewest scenarios that any fold was solved on.
  int min_training_scenarios = 0;
  // How often a fold had no route for a trip, and so made no promise.
  int64_t trips_without_route = 0;
  // Whether rounding distorts any trip, as Solution::grid_is_coarse says it.
  bool grid_is_coarse = false;
  ReplayCases cases = {};  // Over all folds.
};

// Runs the folds on the context's threads. Errors name the fields of
// BacktestProblem, except that those of the network start with "routing." or
// "grid.". At the time limit it fails with DEADLINE_EXCEEDED.
absl::StatusOr<BacktestResult> Backtest(BacktestProblem problem,
                                        SolveContext& context);

}  // namespace punctual::routing
