// The scenarios of a problem, prepared for one deadline.

#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/network/scenario_view.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Chances at the origin, as means over the scenarios.
struct ScenarioChances {
  std::vector<double> by_steps_left;  // Up to the deadline.
  std::vector<double> by_scenario;    // With the whole deadline left.
  MemoryCharge charge;

  ValueFunction values() const { return {0, by_steps_left}; }
};

// Functions that return a bool or an optional return false or nothing if the
// solve is interrupted.
class ScenarioSet {
 public:
  // The network must outlive the set.
  ScenarioSet(const Network& network, SolveContext& context)
      : network_(network), context_(context), charge_(context.memory()) {}

  // The least memory that a prepared set takes.
  static size_t Bytes(const Network& network);

  // Prepares for the network's present deadline. Call it before the functions
  // below, and again after the deadline has changed.
  [[nodiscard]] bool Prepare();

  std::span<const ScenarioView> views() const { return views_; }

  // The exact chances of a policy.
  std::optional<ScenarioChances> Evaluate(const Policy& policy);

  // Two upper bounds on the chances of any policy. WaitAndSeeBound tells the
  // traveller the scenario beforehand, and solves the dynamic program for each
  // whose durations are random. QuickBound also gives every edge its least
  // duration, which takes only shortest paths.
  std::optional<ScenarioChances> QuickBound();
  std::optional<ScenarioChances> WaitAndSeeBound();

 private:
  // The mean of what `fill(scenario, chances)` writes for each scenario.
  template <typename Fill>
  std::optional<ScenarioChances> Mean(Fill fill);

  // Writes the origin's chances under the scenario's own best policy.
  bool Solve(size_t scenario, std::span<double> chances);

  const Network& network_;
  SolveContext& context_;
  MemoryCharge charge_;
  std::vector<int> periods_;  // Those that `times_` are for.
  std::vector<std::shared_ptr<const TravelTimes>> times_;
  std::vector<std::vector<Steps>> min_left_;
  std::vector<ScenarioView> views_;
  // The optimal solutions of some scenarios, which guide the search for paths.
  std::deque<Solution> optima_;
  size_t optima_bytes_ = 0;
};

}  // namespace punctual::routing
