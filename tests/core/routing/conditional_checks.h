// Comparisons with the brute force for periods and scenarios.

#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <vector>

#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/oracles/conditional_routing.h"
#include "tests/support/checks.h"
#include "tests/support/random_conditions.h"

namespace punctual::testing {

inline constexpr double kOracleTolerance = 1e-10;

inline oracles::Chooser ChooserOf(const routing::Solution& solution) {
  return
      [&](int node, int left) { return solution.policy[node].EdgeFor(left); };
}

inline routing::Problem WithDeadline(routing::Problem problem, Steps steps) {
  problem.probability.reset();
  problem.deadline = steps * problem.grid.step;
  return problem;
}

inline void CheckMaxStepsLeft(const routing::Problem& problem,
                              const oracles::ConditionalTrip& trip,
                              const routing::Solution& solution) {
  SolveContext context;
  const std::vector<int> reached = trip.MaxStepsLeft(ChooserOf(solution));
  const std::vector<Steps> most =
      MaxStepsLeft(problem, solution.policy, problem.origins, solution.deadline,
                   context)
          .value();
  for (int node = 0; node < problem.node_count; ++node) {
    if (reached[node] < 0) continue;
    EXPECT_GE(most[node], reached[node]) << "node " << node;
  }
}

// `problem` has the solution's deadline.
inline void CheckPathsByEnumeration(const routing::Problem& problem,
                                    const oracles::ConditionalTrip& trip,
                                    const routing::Solution& solution) {
  const auto& [path, bound, termination] = solution.best_fixed_path.value();
  for (const auto& [edges, chance] :
       {path, solution.least_expected_time_path.value()}) {
    EXPECT_NEAR(trip.ChanceOfPath(edges), chance, kOracleTolerance);
    EXPECT_NEAR(ValueOf(problem, edges), chance, kOracleTolerance);
  }
  const double best = trip.BestChanceOfAPath();
  EXPECT_GE(bound, best - kOracleTolerance);
  if (termination == Termination::kOptimal) {
    EXPECT_NEAR(path.chance, best, kOracleTolerance);
  }
}

// Checks what any answer for a probability claims, even one that was cut short.
inline void CheckLeastTimeIsTrue(const routing::Problem& problem,
                                 const routing::Solution& solution) {
  const double step = problem.grid.step;
  EXPECT_EQ(solution.value, solution.deadline * step);
  EXPECT_GE(oracles::ConditionalTrip(WithDeadline(problem, solution.deadline))
                .MeanFollowing(ChooserOf(solution))
                .back(),
            *problem.probability - kOracleTolerance);
  EXPECT_LE(solution.bound.value(), solution.value);
  if (solution.termination == Termination::kOptimal) {
    EXPECT_EQ(solution.bound, solution.value);
  }
  const auto too_few =
      static_cast<Steps>(std::lround(*solution.bound / step)) - 1;
  if (too_few < 0) return;
  EXPECT_LT(oracles::ConditionalTrip(WithDeadline(problem, too_few))
                .MeanOfBest()
                .back(),
            *problem.probability);
}

// Checks an answer for a deadline under scenarios. Returns whether it is called
// optimal.
inline bool CheckScenarioAnswer(const routing::Problem& problem) {
  const routing::Solution solution = SolutionOf(problem);
  const oracles::ConditionalTrip trip(problem);
  const oracles::Chooser choose = ChooserOf(solution);
  const std::vector<double> attained = trip.MeanFollowing(choose);
  for (Steps left = 0; left <= solution.deadline; ++left) {
    EXPECT_NEAR(solution.values[0](left), attained[left], kOracleTolerance);
  }
  EXPECT_NEAR(solution.value.value(), attained.back(), kOracleTolerance);
  EXPECT_NEAR(ValueOf(problem, solution.policy), attained.back(),
              kOracleTolerance);
  for (int index = 0; index < trip.scenario_count(); ++index) {
    EXPECT_NEAR(solution.scenario_chances.at(index),
                trip.Following(choose, index)[0].back(), kOracleTolerance);
  }
  const double bound = trip.MeanOfBest().back();
  EXPECT_NEAR(solution.bound.value(), bound, kOracleTolerance);
  const bool is_optimal = solution.termination == Termination::kOptimal;
  if (is_optimal) {
    EXPECT_EQ(solution.value, solution.bound);
  } else {
    EXPECT_EQ(solution.termination, Termination::kMethodLimit);
    EXPECT_LT(solution.value, solution.bound);
  }
  CheckMaxStepsLeft(problem, trip, solution);
  if (problem.fixed_paths) CheckPathsByEnumeration(problem, trip, solution);
  return is_optimal;
}

// Checks the likeliest route's probability, times and diversions, for a problem
// with a deadline.
inline void CheckRouteIsTrue(const routing::Problem& problem,
                             const oracles::ConditionalTrip& trip,
                             const routing::Solution& solution) {
  constexpr double kRare = routing::Route::kMinDiversionProbability;
  const routing::Route& route = solution.likeliest_route.value();
  const oracles::Chooser choose = ChooserOf(solution);
  std::vector<int> edges;
  int node = problem.origins[0];
  for (const routing::Route::Leg& leg : route.legs) {
    ASSERT_EQ(problem.edges[leg.edge].source, node);
    node = problem.edges[leg.edge].target;
    auto unlisted = trip.DeparturesAfter(edges, choose);
    for (const routing::Route::Diversion& diversion : route.diversions) {
      if (diversion.leg != std::ssize(edges)) continue;
      EXPECT_NE(diversion.edge, leg.edge);
      // Open ends leave out only what hardly ever happens.
      double listed = 0;
      for (Steps left = diversion.min_left.value_or(routing::kLate);
           left <= diversion.max_left.value_or(trip.horizon()); ++left) {
        listed += std::exchange(unlisted[{diversion.edge, left}], 0);
      }
      EXPECT_GE(listed, diversion.probability - 1e-9);
      EXPECT_LE(listed,
                diversion.probability +
                    (diversion.min_left && diversion.max_left ? 1e-9 : kRare));
    }
    for (const auto& [departure, probability] : unlisted) {
      if (route.probability.has_value() && departure.first != leg.edge &&
          departure.first != routing::kNoEdge) {
        EXPECT_LT(probability, kRare + 1e-9);
      }
    }
    edges.push_back(leg.edge);
  }
  if (!route.probability.has_value()) return;
  double ending = 0;
  for (const auto& [departure, probability] :
       trip.DeparturesAfter(edges, choose)) {
    if (departure.first == routing::kNoEdge) ending += probability;
  }
  EXPECT_NEAR(*route.probability, ending, 1e-9);
}

}  // namespace punctual::testing
