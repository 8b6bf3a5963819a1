// What the tests of all solvers do alike.

#pragma once

#include <gmock/gmock.h>

#include <string>

#include "core/base/instruction_set.h"
#include "core/convolution/cost_model.h"
#include "core/evaluation/exact.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {

// Calls `check` with one seeded generator after another, up to the first
// failure.
template <typename Check>
void ForSeeds(int count, Check check) {
  for (int seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    check(random);
  }
}

template <typename Check>
void ForEachStrategyAndInstructionSet(Check check) {
  using convolution::Strategy;
  ForEachInstructionSet([&] {
    for (const Strategy strategy :
         {Strategy::kFastest, Strategy::kDirect, Strategy::kFft}) {
      SCOPED_TRACE(InstructionSetName() + ", strategy " +
                   std::to_string(static_cast<int>(strategy)));
      check(strategy);
    }
  });
}

template <typename Problem>
auto SolutionOf(const Problem& problem) {
  SolveContext context;
  return Solve(problem, context).value();
}

// What the product's own evaluator makes of a plan that leaves no gap.
template <typename Problem, typename Plan>
double ValueOf(const Problem& problem, const Plan& plan) {
  SolveContext context;
  const auto expected =
      evaluation::Expect(ProcessOf(problem, plan, context).value(), context)
          .value();
  EXPECT_LT(expected.gap_probability, 1e-11);
  return expected.value;
}

// Cancels a solve as soon as it reports `phase`.
template <typename Problem>
void CheckCancelling(const Problem& problem, Progress::Phase phase) {
  std::stop_source source;
  Progress last;
  SolveSettings settings;
  settings.stop = source.get_token();
  settings.on_progress = [&](const Progress& progress) {
    last = progress;
    if (progress.phase == phase) source.request_stop();
  };
  SolveContext context(settings);
  EXPECT_TRUE(absl::IsCancelled(Solve(problem, context).status()));
  EXPECT_EQ(last.phase, phase);
  EXPECT_LT(last.fraction, 0.5);
  EXPECT_EQ(settings.memory->used(), 0);
}

// The estimate holds, and any budget gives the answer or a clear refusal.
template <typename Problem>
void CheckBudgets(const Problem& problem) {
  SolveContext unlimited;
  const Estimate estimate = EstimateCost(problem, unlimited).value();
  const std::optional<double> value = Solve(problem, unlimited)->value;
  const size_t peak = unlimited.memory()->peak();
  EXPECT_LE(peak, estimate.most_bytes);
  EXPECT_GE(peak, estimate.bytes / 2);
  int refusals = 0;
  for (size_t limit = 100; limit < 2 * peak; limit += limit / 3) {
    SolveSettings settings;
    settings.memory = std::make_shared<MemoryBudget>(limit);
    SolveContext context(settings);
    if (const auto solution = Solve(problem, context); solution.ok()) {
      if (solution->termination != Termination::kMemoryLimit) {
        EXPECT_EQ(solution->value, value);
      }
    } else {
      EXPECT_TRUE(absl::IsResourceExhausted(solution.status()))
          << solution.status();
      EXPECT_LT(limit, std::max(peak, estimate.bytes));
      ++refusals;
    }
    EXPECT_EQ(settings.memory->used(), 0);
  }
  EXPECT_GT(refusals, 0);
}

// Solves with a time limit that comes at the first report for which `is_time`.
template <typename Problem, typename IsTime>
auto SolutionCutShort(const Problem& problem, IsTime is_time) {
  SolveSettings settings;
  SolveContext* running = nullptr;
  settings.time_limit = std::chrono::hours(1);
  settings.on_progress = [&](const Progress& progress) {
    if (is_time(progress)) {
      running->Interrupt(absl::DeadlineExceededError("out of time"));
    }
  };
  SolveContext context(settings);
  running = &context;
  return Solve(problem, context).value();
}

inline auto WhenSolvingPasses(double fraction) {
  return [=](const Progress& progress) {
    return progress.phase == Progress::Phase::kSolving &&
           progress.fraction >= fraction;
  };
}

}  // namespace punctual::testing
