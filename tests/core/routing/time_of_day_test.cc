#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <vector>

#include "core/evaluation/simulation.h"
#include "tests/core/routing/conditional_checks.h"
#include "tests/core/routing/trip.h"

namespace punctual::testing {
namespace {

using routing::kAny;
using routing::kWait;

routing::Problem RandomPeriods(Random& random, const NetworkShape& shape) {
  return RandomConditionalNetwork(random, {shape, /*has_periods=*/true});
}

// Checks the values and the policy in every state that some trip can reach.
void CheckAcrossPeriods(routing::Problem problem) {
  using enum routing::Method;
  const oracles::ConditionalTrip trip(problem);
  const oracles::ValueGrid best = trip.Best();
  const double tolerance =
      kOracleTolerance * (problem.penalties.has_value() ? 10 : 1);
  for (const routing::Method method : {kHybrid, kDirect, kZeroDelay}) {
    SCOPED_TRACE(static_cast<int>(method));
    problem.method = method;
    const routing::Solution solution = SolutionOf(problem);
    ASSERT_EQ(solution.termination, Termination::kOptimal);
    ASSERT_NEAR(solution.bound.value(), best[0].back(), tolerance);
    if (problem.time_of_day->relaxes_period_starts) continue;
    const oracles::ValueGrid attained = trip.Following(ChooserOf(solution));
    const std::vector<int> reached = trip.MaxStepsLeft(ChooserOf(solution));
    for (int node = 0; node < problem.node_count; ++node) {
      for (Steps left = 0; left <= reached[node]; ++left) {
        const double value = solution.values[node](left);
        ASSERT_NEAR(value, best[node][left], tolerance) << node << " " << left;
        ASSERT_NEAR(value, attained[node][left], tolerance)
            << node << " " << left;
      }
    }
    if (method != kHybrid) continue;
    EXPECT_NEAR(ValueOf(problem, solution.policy), best[0].back(), tolerance);
    CheckMaxStepsLeft(problem, trip, solution);
  }
}

void CheckRandomPeriods(int count, const NetworkShape& shape) {
  ForSeeds(count, [&](Random& random) {
    CheckAcrossPeriods(RandomPeriods(random, shape));
  });
}

TEST(TimeOfDay, SmallNetworks) { CheckRandomPeriods(300, {}); }

TEST(TimeOfDay, NetworksFullOfTies) {
  CheckRandomPeriods(200, {.most_steps = 20, .whole_share = 1});
}

TEST(TimeOfDay, ZeroTimeCycles) {
  CheckRandomPeriods(300, {.most_steps = 20, .instant_share = 0.5});
}

TEST(TimeOfDay, LongDurations) {
  CheckRandomPeriods(8, {.most_nodes = 5, .most_steps = 900, .whole_share = 0});
}

TEST(TimeOfDay, DurationsForWhichTheFftIsFastest) {
  routing::Problem problem = StreetGrid(2, 0.012);
  problem.deadline = 45;
  AddStreetPeriods(3, 0.7, problem);
  EXPECT_GT(SolutionOf(problem).statistics.edges_by_fft, 0);
  CheckAcrossPeriods(problem);
}

TEST(TimeOfDay, Hubs) {
  ForSeeds(20, [](Random& random) {
    routing::Problem problem = RandomPeriods(random, {.most_steps = 150});
    for (int count = 0; count < 30; ++count) {
      routing::Edge edge =
          problem
              .edges[random.Int(0, static_cast<int>(problem.edges.size()) - 1)];
      edge.source = 0;
      edge.target = random.Int(0, problem.node_count - 1);
      edge.duration.shift += random.Real(0, problem.deadline / 4);
      problem.edges.push_back(edge);
    }
    CheckAcrossPeriods(problem);
  });
}

TEST(TimeOfDay, ExpectedCosts) {
  ForSeeds(400, [](Random& random) {
    routing::Problem problem = RandomPeriods(
        random, {.most_steps = 25, .instant_share = 0.25 * random.Int(0, 2)});
    AddRandomCosts(random, problem);
    CheckAcrossPeriods(problem);
  });
}

TEST(TimeOfDay, RelaxedPeriodStarts) {
  ForSeeds(200, [](Random& random) {
    routing::Problem problem =
        RandomPeriods(random, {.most_steps = 20, .instant_share = 0.2});
    problem.time_of_day->relaxes_period_starts = true;
    if (random.Chance(0.3)) AddRandomCosts(random, problem);
    CheckAcrossPeriods(problem);
  });
}

TEST(TimeOfDay, FixedPaths) {
  ForSeeds(200, [](Random& random) {
    routing::Problem problem = RandomPeriods(random, {.instant_share = 0.1});
    problem.fixed_paths = true;
    const routing::Solution solution = SolutionOf(problem);
    EXPECT_EQ(solution.best_fixed_path->termination, Termination::kOptimal);
    CheckPathsByEnumeration(problem, oracles::ConditionalTrip(problem),
                            solution);
  });
}

TEST(TimeOfDay, LeastTimeForEitherAnchor) {
  ForSeeds(200, [](Random& random) {
    routing::Problem problem = RandomPeriods(random, {.instant_share = 0.1});
    problem.probability = random.Real(0.05, 0.99);
    problem.fixed_paths = true;
    const routing::Solution solution = SolutionOf(problem);
    EXPECT_EQ(solution.termination, Termination::kOptimal);
    CheckLeastTimeIsTrue(problem, solution);
    const routing::Problem solved = WithDeadline(problem, solution.deadline);
    const oracles::ConditionalTrip trip(solved);
    CheckPathsByEnumeration(solved, trip, solution);
    CheckMaxStepsLeft(problem, trip, solution);
    std::set<int> met;
    for (Steps left = 0; left <= solution.deadline; ++left) {
      met.insert(trip.PeriodsAt(left)[0]);
    }
    EXPECT_THAT(solution.periods_met,
                ::testing::UnorderedElementsAreArray(met));
  });
}

TEST(TimeOfDay, RoundingUpAndDownBracketAFinerGrid) {
  ForSeeds(200, [](Random& random) {
    routing::Problem problem = RandomConditionalNetwork(
        random, {.network = {.most_steps = 15, .whole_share = 1},
                 .has_periods = true,
                 .max_scenarios = random.Chance(0.3) ? 3 : 0,
                 .is_deterministic = random.Chance(0.3)});
    const double step = problem.grid.step * random.Real(0.8, 1.7);
    const bool seeks_time = random.Chance(0.5);
    if (seeks_time) problem.probability = random.Real(0.05, 0.99);
    // More is better, for either objective.
    const auto merit = [&](double grid_step, Rounding rounding) {
      problem.grid = {grid_step, rounding};
      problem.time_of_day->relaxes_period_starts = rounding == Rounding::kDown;
      const routing::Solution solution = SolutionOf(problem);
      return (seeks_time ? -1 : 1) * solution.bound.value();
    };
    const double fine_up = merit(step / 16, Rounding::kUp);
    EXPECT_LE(merit(step, Rounding::kUp), fine_up + kOracleTolerance);
    EXPECT_GE(merit(step, Rounding::kDown), fine_up - kOracleTolerance);
  });
}

TEST(TimeOfDay, SimulationAgreesWithTheValue) {
  constexpr int kRuns = 4000;
  ForSeeds(40, [](Random& random) {
    const routing::Problem problem = RandomConditionalNetwork(
        random, {.has_periods = true, .max_scenarios = 3 * random.Int(0, 1)});
    const routing::Solution solution = SolutionOf(problem);
    SolveContext context;
    const auto process = ProcessOf(problem, solution.policy, context).value();
    // A chance has a standard deviation of at most 0.5 / sqrt(kRuns) = 0.008.
    EXPECT_NEAR(Simulate(process, kRuns, 1, context).value().value.mean,
                solution.value.value(), 0.032);
  });
}

// From node 0 to node 2, by an edge that takes `slow` until 50 and 10 from then
// on. Node 1 is a dead end, which `loop` leads to and back from.
routing::Problem RoadThatClears(double slow, double loop, double deadline) {
  routing::Problem problem =
      TripOver({{0, 2, {Fixed{10}}, {}, {{kAny, 0, {Fixed{slow}}}}},
                {0, 1, {Fixed{loop}}},
                {1, 0, {Fixed{loop}}}},
               2, deadline);
  problem.time_of_day = {.period_starts = {0, 50}};
  return problem;
}

// The choices at the origin while the road is slow.
std::set<int> ChoicesBeforeItClears(const routing::Problem& problem) {
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.value, 1);
  std::set<int> choices;
  for (int elapsed = 0; elapsed < 50; ++elapsed) {
    choices.insert(solution.policy[0].EdgeFor(solution.deadline - elapsed));
  }
  return choices;
}

TEST(TimeOfDay, WaitsInsteadOfCircling) {
  // The last two loops take longer on the grid than their means say.
  for (const double loop : {3.0, 2.5, 0.1}) {
    EXPECT_THAT(ChoicesBeforeItClears(RoadThatClears(100, loop, 70)),
                ::testing::ElementsAre(kWait))
        << loop;
  }
}

TEST(TimeOfDay, DrivesOnATieInsteadOfWaitingOrCircling) {
  for (const double loop : {3.0, 2.5, 0.1}) {
    EXPECT_THAT(ChoicesBeforeItClears(RoadThatClears(100, loop, 200)),
                ::testing::ElementsAre(0))
        << loop;
  }
}

// Every edge ends at the destination, so none leads away from it.
TEST(TimeOfDay, WaitsOnlyForABetterChance) {
  int waits = 0;
  ForSeeds(300, [&](Random& random) {
    routing::Problem problem = RandomPeriods(random, {.whole_share = 0.8});
    const int last = problem.node_count - 1;
    problem.destination = last;
    for (routing::Edge& edge : problem.edges) edge.target = last;
    const routing::Solution solution = SolutionOf(problem);
    const oracles::ConditionalTrip trip(problem);
    const oracles::ValueGrid best = trip.Best();
    for (int edge = 0; edge < std::ssize(problem.edges); ++edge) {
      if (problem.edges[edge].source != 0) continue;
      for (Steps left = 0; left <= solution.deadline; ++left) {
        if (solution.policy[0].EdgeFor(left) != kWait) continue;
        ++waits;
        ASSERT_LT(trip.ChanceOfEdge(edge, left, best), best[0][left] - 1e-14);
      }
    }
  });
  EXPECT_GT(waits, 100);
}

TEST(TimeOfDay, ATripWithFixedDurationsNeverGoesRoundTwice) {
  ForSeeds(1000, [](Random& random) {
    routing::Problem problem =
        RandomConditionalNetwork(random, {.network = {.most_steps = 80},
                                          .has_periods = true,
                                          .is_deterministic = true});
    problem.likeliest_route = true;
    const routing::Solution solution = SolutionOf(problem);
    std::vector<int> visits(problem.node_count);
    for (const auto& leg : solution.likeliest_route.value().legs) {
      EXPECT_LE(++visits[problem.edges[leg.edge].source], 2);
    }
  });
}

// A very long duration is how a table says that a road is closed.
TEST(TimeOfDay, TheLeastTimeWaitsForAClosedRoadToOpen) {
  routing::Problem problem = RoadThatClears(1e9, 3, 0);
  problem.time_of_day->day = 1000;
  problem.probability = 0.9;
  for (const bool has_time_limit : {false, true}) {
    SolveSettings settings;
    settings.memory = std::make_shared<MemoryBudget>(16 << 20);
    if (has_time_limit) settings.time_limit = std::chrono::hours(1);
    SolveContext context(settings);
    EXPECT_EQ(EstimateCost(problem, context).status(), absl::OkStatus());
    const auto solution = Solve(problem, context);
    ASSERT_EQ(solution.status(), absl::OkStatus());
    EXPECT_EQ(solution->value, 60);
    EXPECT_EQ(solution->termination, Termination::kOptimal);
  }
}

TEST(TimeOfDay, PeriodsThatAreAlikeChangeNothingOnALargeGrid) {
  routing::Problem problem = StreetGrid(30, 1);
  problem.deadline = 800;
  const routing::Solution plain = SolutionOf(problem);
  AddStreetPeriods(7, 0, problem);
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_GT(plain.value, 0.05);
  EXPECT_EQ(solution.periods_met.size(), 7);
  for (Steps left = 0; left <= solution.deadline; ++left) {
    ASSERT_NEAR(solution.values[0](left), plain.values[0](left),
                kOracleTolerance);
    ASSERT_NE(solution.policy[0].EdgeFor(left), kWait);
  }
}

}  // namespace
}  // namespace punctual::testing
