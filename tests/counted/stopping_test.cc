// Every problem, at its largest size, stops soon after a cancellation or its
// time limit. Work is counted in basic blocks: see work_counter.h.

#include <gmock/gmock.h>

#include <algorithm>
#include <chrono>

#include "tests/counted/largest_problems.h"
#include "tests/counted/work_counter.h"

namespace punctual::testing {
namespace {

constexpr int64_t kMaxBlocksPastTimeLimit = 150'000'000;
constexpr int64_t kMaxBlocksBetweenChecks = 100'000'000;

struct CountedSolve {
  absl::Status status;
  int64_t blocks = 0;
  // The start and the end of the solve count as checks for cancellation.
  int64_t most_between_checks = 0;
};

CountedSolve CountSolve(const LargestProblem::Solver& solve, int64_t time_limit,
                        int64_t cancel_at = INT64_MAX) {
  CountedSolve counted;
  const int64_t start = BlocksRun();
  const auto check = [&] {
    const int64_t blocks = BlocksRun() - start;
    counted.most_between_checks =
        std::max(counted.most_between_checks, blocks - counted.blocks);
    counted.blocks = blocks;
    return blocks >= cancel_at;
  };
  SolveSettings settings;
  settings.should_stop = check;
  settings.time_limit = std::chrono::nanoseconds(time_limit);
  SolveContext context(settings);
  counted.status = solve(context);
  check();
  return counted;
}

class Stopping : public ::testing::TestWithParam<LargestProblem> {};

TEST_P(Stopping, IsPromptAtTheLargestSize) {
  const LargestProblem::Solver solve = GetParam().make();
  const int64_t limit = GetParam().time_limit;
  const CountedSolve timed = CountSolve(solve, limit);
  EXPECT_EQ(timed.status, absl::OkStatus());
  EXPECT_LE(timed.most_between_checks, kMaxBlocksBetweenChecks);
  EXPECT_LE(timed.blocks - limit, kMaxBlocksPastTimeLimit);
  // A problem that is over at once would show nothing.
  EXPECT_GE(timed.blocks, limit / 4);

  const int64_t cancel_at = std::min(timed.blocks, limit) / 4;
  const CountedSolve cancelled = CountSolve(solve, limit, cancel_at);
  EXPECT_TRUE(absl::IsCancelled(cancelled.status)) << cancelled.status;
  EXPECT_LE(cancelled.blocks - cancel_at, kMaxBlocksBetweenChecks);
}

INSTANTIATE_TEST_SUITE_P(EveryProblem, Stopping,
                         ::testing::ValuesIn(LargestProblems()),
                         [](const auto& row) { return row.param.name; });

}  // namespace
}  // namespace punctual::testing
