// Checks all that a solver claims against an optimum that is known, from a
// brute force or by construction.

#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>

#include "core/base/plan_check.h"
#include "core/base/solve_context.h"
#include "tests/support/checks.h"

namespace punctual::testing {

struct Optimum {
  double value = 0;  // Infinite if there is no plan.
  Sense sense = Sense::kMinimise;
};

// A problem that was built around a plan which is optimal by construction.
template <typename Problem>
struct Planted {
  Problem problem;
  Optimum optimum;
};

struct SolveLimits {
  // The time limit comes at this look at the clock. A solver looks once in
  // about 0.2 ms of counted work, so a solve ends at the same place every time.
  int64_t clock_checks = INT64_MAX;
  size_t bytes = SIZE_MAX;
};

// No plan beats the optimum, and no bound passes it.
inline void ExpectAroundOptimum(std::optional<double> value,
                                std::optional<double> bound,
                                const Optimum& optimum) {
  const double sign = optimum.sense == Sense::kMinimise ? 1 : -1;
  const double least = sign * optimum.value;
  const double noise =
      std::isfinite(least) ? 1e-11 * std::abs(least) + 1e-11 : 0;
  if (value.has_value()) {
    EXPECT_GE(sign * *value, least - noise);
  }
  if (bound.has_value()) {
    EXPECT_LE(sign * *bound, least + noise);
  }
}

// Solves within `limits`, and checks each progress report and the outcome.
// Returns how it ended, which is kMemoryLimit if it was refused for memory.
template <typename Problem>
Termination CheckClaims(const Problem& problem, const Optimum& optimum,
                        SolveLimits limits = {}) {
  const bool has_memory_limit = limits.bytes != SIZE_MAX;
  SolveContext* running = nullptr;
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(limits.bytes);
  settings.should_stop = [&] {
    if (--limits.clock_checks == 0)
      running->Interrupt(absl::DeadlineExceededError("out of time"));
    return false;
  };
  settings.on_progress = [&](const Progress& progress) {
    if (!::testing::Test::HasFailure())
      ExpectAroundOptimum(progress.value, progress.bound, optimum);
  };
  SolveContext context(settings);
  running = &context;
  const auto solution = Solve(problem, context);
  if (!solution.ok()) {
    EXPECT_TRUE(has_memory_limit &&
                absl::IsResourceExhausted(solution.status()))
        << solution.status();
    return Termination::kMemoryLimit;
  }
  ExpectAroundOptimum(solution->value, solution->bound, optimum);
  const Termination end = solution->termination;
  if (end == Termination::kOptimal) {
    EXPECT_NE(solution->value, std::nullopt);
    EXPECT_EQ(solution->bound, solution->value);
  } else if (end == Termination::kInfeasible) {
    EXPECT_EQ(optimum.value, HUGE_VAL);
  } else if (end != Termination::kWithinEpsilon) {
    EXPECT_TRUE(has_memory_limit || limits.clock_checks <= 0)
        << "it gave up with no limit reached";
  }
  return end;
}

// As CheckClaims, for a small problem: with no limit, with little time and with
// little memory. Returns how many of those solves were cut short.
template <typename Problem>
int CheckClaimsUnderLimits(const Problem& problem, const Optimum& optimum,
                           Random& random) {
  int cut_short = 0;
  for (const SolveLimits limits :
       {SolveLimits{}, SolveLimits{.clock_checks = random.Int(1, 4)},
        SolveLimits{.bytes =
                        static_cast<size_t>(std::exp2(random.Real(11, 16)))}}) {
    const Termination end = CheckClaims(problem, optimum, limits);
    if (end == Termination::kTimeLimit || end == Termination::kMemoryLimit)
      ++cut_short;
  }
  return cut_short;
}

// Calls `check(random, size)` for sizes from 50 to 500, with about `elements`
// elements in all at each size. Returns how often it gave kOptimal.
template <typename Check>
int CountProofsAtLargeSizes(int elements, Check check) {
  int proofs = 0;
  for (const int size : {50, 100, 200, 500}) {
    SCOPED_TRACE(size);
    ForSeeds(elements / size, [&](Random& random) {
      if (check(random, size) == Termination::kOptimal) ++proofs;
    });
  }
  return proofs;
}

// A factor for one number of a problem. It is mostly 1, and at times so large
// that the other numbers vanish beside it, as where a user forbids a choice by
// its cost.
inline double RandomMagnitude(Random& random) {
  return random.Chance(0.7) ? 1 : std::pow(10.0, random.Int(6, 20));
}

}  // namespace punctual::testing
