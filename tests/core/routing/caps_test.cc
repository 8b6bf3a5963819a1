#include <gmock/gmock.h>

#include "core/routing/evaluate.h"
#include "core/routing/paths/check.h"
#include "core/routing/routing.h"
#include "tests/core/routing/conditional_checks.h"
#include "tests/oracles/routing.h"
#include "tests/support/matchers.h"
#include "tests/support/shrunk_caps.h"

namespace punctual::testing {
namespace {

// Each link has a steady edge and erratic ones, so that many paths come close
// and few dominate another.
routing::Problem ChainOfParallelEdges(Random& random) {
  routing::Problem problem;
  problem.node_count = 5;
  problem.origins = {0};
  problem.destination = 4;
  problem.deadline = random.Int(18, 26);
  for (int edge = 0; edge < 12; ++edge) {
    const double spread = 2 * (edge % 3) + random.Real(0, 1);
    const double mean = random.Real(5, 5.5);
    problem.edges.push_back(
        {edge / 3, edge / 3 + 1, {Uniform{mean - spread, mean + spread}}});
  }
  return problem;
}

// These two count in `unproved` the answers that are not called optimal.

void CheckChanceAndPath(routing::Problem problem, int& unproved) {
  problem.fixed_paths = true;
  const routing::Solution solution = SolutionOf(problem);
  const double chance = oracles::BestChances(problem)[0].back();
  EXPECT_NEAR(solution.value.value(), chance, 1e-10);
  EXPECT_NEAR(ValueOf(problem, solution.policy), chance, 1e-10);
  if (!solution.best_fixed_path.has_value()) return;
  const auto& [path, bound, termination] = *solution.best_fixed_path;
  const double best = oracles::BestChanceOfAPath(problem);
  EXPECT_NEAR(oracles::ChanceOfPath(problem, path.edges), path.chance, 1e-10);
  EXPECT_GE(bound, best - 1e-10);
  if (termination == Termination::kOptimal) {
    EXPECT_NEAR(path.chance, best, 1e-10);
  } else {
    ++unproved;
  }
}

void CheckCost(const routing::Problem& problem, int& unproved) {
  const routing::Solution solution = SolutionOf(problem);
  const double least = oracles::LeastCosts(problem)[0].back();
  EXPECT_NEAR(ValueOf(problem, solution.policy), solution.value.value(), 1e-9);
  EXPECT_LE(solution.bound.value(), least + 1e-9);
  if (solution.termination == Termination::kOptimal) {
    EXPECT_NEAR(*solution.value, least, 1e-9);
  } else {
    ++unproved;
  }
}

// Each scenario favours other edges, so no policy comes near the bound.
routing::Problem ChainUnderScenarios(Random& random) {
  routing::Problem problem = ChainOfParallelEdges(random);
  problem.scenarios = {{0.5}, {0.5}};
  for (routing::Edge& edge : problem.edges) {
    edge.conditional_durations = {
        {random.Int(0, 1), routing::kAny, {Uniform{1, random.Real(2, 20)}}}};
  }
  return problem;
}

void CheckPeriodsAndScenarios(Random& random) {
  routing::Problem problem =
      random.Chance(0.3)
          ? ChainUnderScenarios(random)
          : RandomConditionalNetwork(random,
                                     {.network = {.most_steps = 25},
                                      .has_periods = random.Chance(0.5),
                                      .max_scenarios = 4,
                                      .is_deterministic = random.Chance(0.3)});
  problem.scenarios_are_sample = random.Chance(0.5);
  problem.fixed_paths = problem.likeliest_route = true;
  CheckScenarioAnswer(problem);
  CheckRouteIsTrue(problem, oracles::ConditionalTrip(problem),
                   SolutionOf(problem));
  problem.probability = random.Real(0.1, 0.9);
  CheckLeastTimeIsTrue(problem, SolutionOf(problem));
}

TEST(RoutingCaps, CostAProofAtMost) {
  int unproved_paths = 0;
  int unproved_costs = 0;
  ForSeedsReachingCapsOf("routing", 600, [&](Random& random) {
    routing::Problem problem =
        random.Chance(0.1)
            ? ChainOfParallelEdges(random)
            : RandomNetwork(random, {.most_steps = 25, .instant_share = 0.25});
    problem.origins = {0};
    CheckChanceAndPath(problem, unproved_paths);
    AddRandomCosts(random, problem);
    CheckCost(problem, unproved_costs);
    if (random.Chance(0.4)) CheckPeriodsAndScenarios(random);
  });
  EXPECT_GT(unproved_paths, 0);
  EXPECT_GT(unproved_costs, 0);
}

TEST(RoutingCheck, RefusesASpoiledPath) {
  routing::Problem problem = StreetGrid(3, 1);
  problem.deadline = 60;
  problem.fixed_paths = true;
  SolveContext context;
  const routing::Network network = BuildNetwork(problem, context).value();
  const auto check_after = [&](auto spoil) {
    routing::Solution solution = SolutionOf(problem);
    spoil(solution.best_fixed_path.value());
    return CheckFixedPaths(network, solution, context);
  };
  const auto is_faulty = [](const std::string& text) {
    return FailsWith(absl::StatusCode::kInternal, text);
  };
  EXPECT_EQ(check_after([](auto&) {}), absl::OkStatus());
  EXPECT_THAT(check_after([](auto& best) { best.path.edges.pop_back(); }),
              is_faulty("does not reach"));
  EXPECT_THAT(check_after([](auto& best) { best.path.edges[1] ^= 1; }),
              is_faulty("does not continue"));
  EXPECT_THAT(check_after([](auto& best) { best.path.chance -= 1e-6; }),
              is_faulty("was reported as"));
  EXPECT_THAT(check_after([](auto& best) { best.bound += 1e-6; }),
              is_faulty("was called optimal"));
  // There and back along the first street, which is still a connected walk.
  EXPECT_THAT(check_after([](auto& best) {
                std::vector<int>& edges = best.path.edges;
                edges.insert(edges.begin(), {edges[0], edges[0] ^ 1});
              }),
              is_faulty("was reported as"));
}

}  // namespace
}  // namespace punctual::testing
