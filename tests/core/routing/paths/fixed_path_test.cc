// Trips that cannot be re-routed.

#include <gmock/gmock.h>

#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

TEST(FixedPaths, TheBestIsTheBestOfAllPaths) {
  int better_than_quickest = 0;
  int worse_than_adapting = 0;
  ForSeeds(1000, [&](Random& random) {
    routing::Problem problem = RandomNetwork(random, {.instant_share = 0.15});
    problem.origins = {0};
    problem.fixed_paths = true;
    const routing::Solution solution = SolutionOf(problem);
    const double best = oracles::BestChanceOfAPath(problem);
    if (!solution.best_fixed_path.has_value()) {
      EXPECT_EQ(best, 0);
      return;
    }
    const auto& [path, bound, termination] = *solution.best_fixed_path;
    const routing::FixedPath& quickest =
        solution.least_expected_time_path.value();
    EXPECT_EQ(termination, Termination::kOptimal);
    EXPECT_NEAR(path.chance, best, 1e-10);
    EXPECT_NEAR(bound, best, 1e-10);
    EXPECT_NEAR(oracles::ChanceOfPath(problem, path.edges), best, 1e-10);
    EXPECT_NEAR(ValueOf(problem, path.edges), best, 1e-10);
    EXPECT_NEAR(oracles::ChanceOfPath(problem, quickest.edges), quickest.chance,
                1e-10);
    better_than_quickest += best > quickest.chance + 1e-6 ? 1 : 0;
    worse_than_adapting += best + 1e-6 < solution.value ? 1 : 0;
  });
  EXPECT_GT(better_than_quickest, 10);
  EXPECT_GT(worse_than_adapting, 10);
}

TEST(FixedPaths, ASearchThatIsCutShortGivesAPathAndABound) {
  routing::Problem problem = StreetGrid(12, 0.25);
  problem.fixed_paths = true;
  const double best = SolutionOf(problem).best_fixed_path.value().path.chance;
  const routing::Solution solution =
      SolutionCutShort(problem, [](const Progress& progress) {
        return progress.phase == Progress::Phase::kSearching &&
               progress.fraction > 0;
      });
  const auto& [path, bound, termination] = solution.best_fixed_path.value();
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_EQ(termination, Termination::kTimeLimit);
  EXPECT_NEAR(ValueOf(problem, path.edges), path.chance, 1e-10);
  EXPECT_GE(bound, best);
  CheckCancelling(problem, Progress::Phase::kSearching);
}

}  // namespace
}  // namespace punctual::testing
