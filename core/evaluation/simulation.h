// Monte Carlo simulation of a plan.

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/evaluation/process.h"

namespace punctual::evaluation {

inline constexpr int kMaxRuns = 1'000'000;
inline constexpr std::array kQuantileLevels = {
    0.0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 1.0};

// Summary statistics of one quantity over many runs.
struct Outcomes {
  int count = 0;
  double mean = 0;
  double sd = 0;
  // The quantiles at kQuantileLevels. Each is the least outcome with at least
  // that share of the outcomes at or below it.
  std::array<double, kQuantileLevels.size()> quantiles = {};
};

// Computes the statistics, and reorders `outcomes` in doing so.
Outcomes Summarise(std::vector<double>& outcomes);

// Half the width of a 95% confidence interval for the mean, by the normal
// approximation.
double MarginOf(const Outcomes& outcomes);

struct Simulation {
  Outcomes value;
  // The time or room used, with all of an action that runs out. It leaves out
  // trips that never arrive.
  Outcomes used;
};

// Simulates `runs` walks. The same seed gives the same result. At the time
// limit it returns the runs that are complete.
absl::StatusOr<Simulation> Simulate(const Process& process, int runs,
                                    uint64_t seed, SolveContext& context);

}  // namespace punctual::evaluation
