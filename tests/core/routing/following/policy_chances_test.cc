#include "core/routing/following/policy_chances.h"

#include <gmock/gmock.h>

#include <vector>

#include "core/routing/network/windows.h"
#include "tests/core/routing/conditional_checks.h"
#include "tests/core/routing/trip.h"

namespace punctual::testing {
namespace {

// It waits, circles and changes its mind as no solver's policy would.
routing::Solution WithArbitraryPolicy(Random& random,
                                      const routing::Problem& problem) {
  routing::Solution solution = SolutionOf(problem);
  for (int node = 0; node < problem.node_count; ++node) {
    if (node == problem.destination) continue;
    std::vector<int> choices = {routing::kWait};
    for (int edge = 0; edge < std::ssize(problem.edges); ++edge) {
      if (problem.edges[edge].source == node) choices.push_back(edge);
    }
    routing::NodePolicy& here = solution.policy[node];
    here.runs.clear();
    for (Steps left = random.Int(0, 3); left <= solution.deadline;
         left += random.Int(1, 8)) {
      const int edge =
          choices[random.Int(0, static_cast<int>(choices.size()) - 1)];
      if (edge != here.last_edge()) here.runs.push_back({left, edge});
    }
  }
  return solution;
}

std::vector<double> ChancesOfPolicy(const routing::Problem& problem,
                                    const routing::Policy& policy) {
  SolveContext context;
  WorkMeter meter(context);
  const routing::Network network = BuildNetwork(problem, context).value();
  std::vector<double> chances(network.deadline + 1);
  EXPECT_TRUE(
      FindPolicyChances(network, *network.times,
                        MinStepsLeft(network, *network.times, meter).value(),
                        policy, chances, context));
  return chances;
}

TEST(PolicyChances, AnyPolicyGetsItsChanceFromBothEvaluators) {
  ForSeeds(400, [](Random& random) {
    routing::Problem problem = RandomConditionalNetwork(
        random, {.network = {.most_nodes = 5},
                 .has_periods = true,
                 .max_scenarios = random.Chance(0.3) ? 3 : 0,
                 .is_deterministic = random.Chance(0.4)});
    // FindPolicyChances takes a cycle that needs no time to be late.
    problem.grid.rounding = Rounding::kUp;
    for (routing::Edge& edge : problem.edges) {
      edge.duration.shift += 0.01;
      for (auto& entry : edge.conditional_durations) {
        entry.duration.shift += 0.01;
      }
    }
    const routing::Solution solution = WithArbitraryPolicy(random, problem);
    const oracles::ConditionalTrip trip(problem);
    const std::vector<double> attained =
        trip.MeanFollowing(ChooserOf(solution));
    EXPECT_NEAR(ValueOf(problem, solution.policy), attained.back(),
                kOracleTolerance);
    CheckMaxStepsLeft(problem, trip, solution);
    if (!problem.scenarios.empty()) return;
    EXPECT_THAT(ChancesOfPolicy(problem, solution.policy),
                ::testing::Pointwise(::testing::DoubleNear(kOracleTolerance),
                                     attained));
  });
}

TEST(PolicyChances, AWaitBreaksACycleThatTakesNoTime) {
  routing::Problem problem = TripOver(
      {{0, 1, {Fixed{0}}}, {1, 0, {Fixed{0}}}, {0, 2, {Fixed{1}}}}, 2, 12);
  problem.time_of_day = {.period_starts = {0}};
  routing::Policy policy = {{2, {}}, {1, {}}, {}};
  // The two nodes take turns to wait.
  for (Steps left = 2; left <= 12; ++left) {
    policy[0].runs.push_back({left, left % 2 == 0 ? 0 : routing::kWait});
    policy[1].runs.push_back({left, left % 2 == 0 ? routing::kWait : 1});
  }
  EXPECT_EQ(ChancesOfPolicy(problem, policy).back(), 1);
}

}  // namespace
}  // namespace punctual::testing
