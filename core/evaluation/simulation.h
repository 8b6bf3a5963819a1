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

// Of one quantity over many runs.
struct Outcomes {
  int count = 0;
  double mean = 0;
  double sd = 0;
  // Each is an outcome: the least with at least that share at or below it.
  std::array<double, kQuantileLevels.size()> quantiles = {};
};

// It reorders them.
Outcomes Summarise(std::vector<double>& outcomes);

// Half the width of a 95% confidence interval for the mean, by the normal law.
double MarginOf(const Outcomes& outcomes);

struct Simulation {
  Outcomes value;
  // The time or room used, with all of an action that runs out. It leaves out
  // trips that never arrive.
  Outcomes used;
};

// The same seed gives the same result. The time limit leaves fewer runs.
absl::StatusOr<Simulation> Simulate(const Process& process, int runs,
                                    uint64_t seed, SolveContext& context);

}  // namespace punctual::evaluation
