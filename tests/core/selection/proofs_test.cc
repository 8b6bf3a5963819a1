// What knapsacks and job selection claim is true under caps and limits, and
// their final checks refuse a wrong plan.

#include <gmock/gmock.h>

#include "core/selection/check.h"
#include "tests/oracles/choices.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_choices.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/spoiled_plans.h"

namespace punctual::testing {
namespace {

// Returns how many solves were cut short.
template <typename Problem>
int CheckSelectionAgainstBruteForce(Random& random) {
  auto problem = RandomChoice<Problem>(random, random.Int(4, 11));
  if (random.Chance(0.4))
    problem.method = static_cast<lists::Method>(random.Int(1, 5));
  if (random.Chance(0.3)) problem.epsilon = random.Real(0.001, 0.3);
  return CheckClaimsUnderLimits(
      problem, {oracles::BestValue(problem), Sense::kMaximise}, random);
}

TEST(KnapsackProofs, HoldUnderShrunkCaps) {
  int cut_short = 0;
  ForSeedsReachingCapsOf("selection", 600, [&](Random& random) {
    cut_short +=
        CheckSelectionAgainstBruteForce<selection::KnapsackProblem>(random);
  });
  EXPECT_GT(cut_short, 30);
}

TEST(JobSelectionProofs, HoldUnderShrunkCaps) {
  int cut_short = 0;
  ForSeedsReachingCapsOf("lists", 600, [&](Random& random) {
    cut_short += CheckSelectionAgainstBruteForce<selection::JobProblem>(random);
  });
  EXPECT_GT(cut_short, 30);
}

TEST(KnapsackCheck, RefusesSpoiledPlans) {
  selection::KnapsackProblem problem;
  problem.items = {{5, 0.1, 2}, {4, 0.1}, {1, 0.1}, {2, 0.1000001}};
  problem.capacity = 0.3;
  const auto refuses = [&](const std::string& fault,
                           const std::vector<selection::Take>& takes) {
    ExpectCheckRefuses(problem, fault, [&](selection::KnapsackSolution& plan) {
      plan.takes = takes;
    });
  };
  refuses("unknown item", {{0, 2}, {4, 1}});
  refuses("out of order", {{0, 2}, {0, 1}});
  refuses("copies that is not there", {{0, 3}});
  refuses("copies that is not there", {{0, 2}, {1, 1}, {2, 0}});
  refuses("weighs more than the capacity", {{0, 2}, {3, 1}});
  refuses("wrong weight", {{0, 2}});
  refuses("has the value 11, but was reported as 14", {{0, 2}, {2, 1}});
  ExpectCheckRefusesWrongFigures(problem);
}

TEST(JobSelectionCheck, RefusesSpoiledPlans) {
  selection::JobProblem problem;
  problem.jobs = {{5, 0.1, 0.1}, {4, 0.2, 0.3}, {1, 0.2, 0.3}};
  const auto refuses = [&](const std::string& fault,
                           const std::vector<int>& order,
                           const std::vector<double>& completion_times) {
    ExpectCheckRefuses(problem, fault, [&](selection::JobSolution& plan) {
      plan.order = order;
      plan.completion_times = completion_times;
    });
  };
  refuses("unknown job", {0, 3}, {0.1, 0.3});
  refuses("has one twice", {0, 0}, {0.1, 0.2});
  refuses("a completion time for each job", {0, 1}, {0.1});
  refuses("wrong completion time", {0, 1}, {0.1, 0.29});
  refuses("misses a deadline", {1, 0}, {0.2, 0.3});
  refuses("has the value 6, but was reported as 9", {0, 2}, {0.1, 0.3});
  ExpectCheckRefusesWrongFigures(problem);
}

// The solvers drop the last digits of such numbers, and the checks do not.
TEST(SelectionChecks, AcceptPlansForComputedNumbers) {
  int rounded = 0;
  ForSeeds(300, [&](Random& random) {
    const double factor = std::pow(10.0, random.Int(-9, 9)) / 7;
    const auto solve = [&](const auto& problem) {
      SolveContext context;
      const auto solution = Solve(problem, context);
      if (absl::IsInvalidArgument(solution.status())) return;
      ASSERT_EQ(solution.status(), absl::OkStatus());
      rounded += solution->rounded ? 1 : 0;
    };
    auto knapsack = RandomChoice<selection::KnapsackProblem>(random, 6);
    knapsack.capacity *= factor;
    for (selection::Item& item : knapsack.items)
      item = {item.value / factor / 3, item.weight * factor, item.count};
    solve(knapsack);
    auto jobs = RandomChoice<selection::JobProblem>(random, 8);
    for (selection::Job& job : jobs.jobs) {
      job = {job.value / factor / 3, job.duration * factor,
             job.deadline * factor};
    }
    solve(jobs);
  });
  EXPECT_GT(rounded, 300);
}

}  // namespace
}  // namespace punctual::testing
