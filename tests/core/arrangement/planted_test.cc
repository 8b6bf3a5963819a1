// Linear arrangements with a planted optimum. The graph is a sum of single
// edges, cliques and stars, each on consecutive nodes of the planted row, with
// a star's centre in the middle. No row lays out any of them more cheaply.

#include "core/arrangement/arrangement.h"

#include <gmock/gmock.h>

#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

Planted<arrangement::Problem> PlantRow(Random& random, int size) {
  const std::vector<int> row = Shuffled(random, size);
  const double divisor = random.Chance(0.7) ? 1 : 7;
  const double density = random.Real(0, 0.3);
  arrangement::Problem problem;
  problem.node_count = size;
  if (random.Chance(0.4))
    problem.precedences = PrecedencesMetBy(random, row, 4 * size);
  double optimum = 0;
  const auto link = [&](int left, int right, double weight) {
    problem.edges.push_back({row[left], row[right], weight});
    optimum += weight * std::abs(right - left);
  };
  for (int first = 0; first + 1 < size; ++first) {
    link(first, first + 1, random.Int(1, 20) / divisor);
    if (!random.Chance(density)) continue;
    const int last = std::min(first + random.Int(2, 6), size - 1);
    const int centre = (first + last) / 2;
    const double weight = random.Int(1, 20) / divisor;
    const bool is_star = random.Chance(0.5);
    for (int left = first; left < last; ++left) {
      for (int right = left + 1; right <= last; ++right) {
        if (!is_star || left == centre || right == centre)
          link(left, right, weight);
      }
    }
  }
  return {problem, {optimum}};
}

TEST(PlantedRows, NoBoundPassesTheOptimum) {
  const int proved =
      CountProofsAtLargeSizes(1000, [&](Random& random, int size) {
        auto [problem, optimum] = PlantRow(random, size);
        problem.search.heuristics = random.Chance(0.5);
        return CheckClaims(problem, optimum, {.clock_checks = 150});
      });
  EXPECT_GE(proved, 8);
}

}  // namespace
}  // namespace punctual::testing
