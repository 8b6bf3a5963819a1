// The least time for a given chance of being on time.

#include <gmock/gmock.h>

#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

TEST(LeastTime, IsWhereTheBestChanceFirstReachesTheProbability) {
  int found = 0;
  ForSeeds(150, [&](Random& random) {
    routing::Problem problem =
        RandomNetwork(random, {.most_steps = 200, .instant_share = 0.15});
    problem.origins = {0};
    const std::vector<double> best = oracles::BestChances(problem)[0];
    const double probability = random.Int(1, 7) / 8.0;
    const auto enough = std::ranges::find_if(
        best, [&](double chance) { return chance >= probability - 1e-12; });
    problem.probability = probability;
    const routing::Solution solution = SolutionOf(problem);
    if (enough == best.end()) {
      EXPECT_TRUE(solution.termination == Termination::kInfeasible ||
                  solution.value > problem.deadline);
      return;
    }
    ++found;
    EXPECT_EQ(solution.deadline, enough - best.begin());
    EXPECT_EQ(solution.value, solution.deadline * problem.grid.step);
    problem.probability.reset();
    problem.deadline = solution.value.value();
    EXPECT_NEAR(ValueOf(problem, solution.policy), *enough, 1e-10);
  });
  EXPECT_GT(found, 50);
}

}  // namespace
}  // namespace punctual::testing
