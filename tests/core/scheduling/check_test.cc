// The final check, on plans that were valued by brute force and then spoiled.

#include "core/scheduling/check.h"

#include <utility>

#include "tests/core/scheduling/checks.h"
#include "tests/support/matchers.h"

namespace punctual::scheduling {
namespace {

using testing::FailsWith;

TEST(SchedulingCheck, PassesAListOnlyWithItsTrueValue) {
  ForSeeds(400, [](Random& random) {
    Problem problem = RandomScheduling(random, random.Int(1, 6));
    if (problem.machine_count > 1 || HasDueDates(problem.objective)) {
      // Running jobs have not outlasted 4 steps.
      for (Job& job : problem.jobs) {
        job.duration = {
            Fixed{random.Int(problem.state.running.empty() ? 0 : 4, 6) *
                  problem.grid.step}};
      }
    }
    PriorityList list = {std::vector<int>(problem.jobs.size())};
    for (int job = 0; job < std::ssize(list.jobs); ++job) {
      list.jobs[job] = job;
      std::swap(list.jobs[job], list.jobs[random.Int(0, job)]);
    }
    SolveContext context;
    const auto model = Model::Make(problem, context).value();
    Solution solution;
    solution.termination = Termination::kMethodLimit;
    solution.policy.rule = list;
    solution.value =
        SchedulingOracle(problem, kLongestJob, testing::RuleOf(list)).Value();
    EXPECT_EQ(CheckSolution(*model, solution), absl::OkStatus());
    *solution.value += 0.01;
    EXPECT_THAT(CheckSolution(*model, solution),
                FailsWith(absl::StatusCode::kInternal, "was reported as"));
  });
}

TEST(SchedulingCheck, RefusesSpoiledPlans) {
  Problem problem;
  problem.jobs = {{{Fixed{1}}}, {{Uniform{1, 3}}}, {{Fixed{5}}}};
  SolveContext context;
  const auto model = Model::Make(problem, context).value();
  const auto spoiled = [&](auto spoil) {
    Solution solution = SolutionOf(problem);
    spoil(solution);
    return CheckSolution(*model, solution);
  };
  const auto fails = [](const char* text) {
    return FailsWith(absl::StatusCode::kInternal, text);
  };
  EXPECT_THAT(spoiled([](Solution& plan) {
                plan.policy.rule = PriorityList{{2, 1, 0}};
              }),
              fails("has the value 20"));
  EXPECT_THAT(
      spoiled([](Solution& plan) { plan.policy.rule = PriorityList{{0, 1}}; }),
      fails("leaves a job out"));
  EXPECT_THAT(spoiled([](Solution& plan) { ++plan.bound; }),
              fails("beats the bound"));
  EXPECT_THAT(spoiled([](Solution& plan) { --plan.bound; }),
              fails("called optimal"));
}

}  // namespace
}  // namespace punctual::scheduling
