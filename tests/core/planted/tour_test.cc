// Tours with a planted optimum. An edge pays a toll for each of some sets of
// nodes that it enters, and in a symmetric problem also for each that it
// leaves. Every tour enters and leaves each set at least once. The sets are
// stretches of the planted tour, which so pays the least that any can, and only
// other edges cost more than their tolls.

#include "core/tour/tour.h"

#include <gmock/gmock.h>

#include "tests/support/checks.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

Planted<tour::Problem> PlantTour(Random& random, int size) {
  const std::vector<int> order = Shuffled(random, size);
  const bool is_symmetric = random.Chance(0.5);
  const bool is_sparse = random.Chance(0.25);
  const double divisor = random.Chance(0.7) ? 1 : 7;
  tour::Problem problem;
  problem.node_count = size;
  problem.start = order.front();
  if (random.Chance(0.3)) problem.end = order.back();
  if (random.Chance(0.3))
    problem.precedences = PrecedencesMetBy(random, order, size / 2);
  problem.matrix.resize(static_cast<size_t>(size) * size);
  const auto length = [&](int from, int to) -> double& {
    return problem.matrix[order[from] * size + order[to]];
  };
  const auto add = [&](int from, int to, double amount) {
    length(from, to) += amount;
    if (is_symmetric) length(to, from) += amount;
  };
  double optimum = 0;
  const auto add_toll = [&](int first, int last) {
    const double toll = random.Int(1, 100) / divisor;
    optimum += is_symmetric ? 2 * toll : toll;
    for (int from = 0; from < size; ++from) {
      if (from >= first && from <= last) continue;
      for (int to = first; to <= last; ++to) add(from, to, toll);
    }
  };
  for (int first = 1; first < size - 1; ++first) {
    add_toll(first, first);
    if (random.Chance(0.1))
      add_toll(first, std::min(first + random.Int(1, 20), size - 2));
  }
  for (int from = 0; from < size; ++from) {
    for (int to = is_symmetric ? from + 1 : 0; to < size; ++to) {
      const bool is_planted =
          to == (from + 1) % size || (is_symmetric && to - from == size - 1);
      if (is_planted) continue;
      add(from, to,
          is_sparse && random.Chance(0.8) ? HUGE_VAL
                                          : random.Int(0, size) / divisor);
    }
  }
  return {problem, {optimum}};
}

TEST(PlantedTours, NoBoundPassesTheOptimum) {
  int proved = 0;
  for (const int size : {50, 100, 200, 500}) {
    SCOPED_TRACE(size);
    ForSeeds(1000 / size, [&](Random& random) {
      auto [problem, optimum] = PlantTour(random, size);
      problem.search.heuristics = random.Chance(0.5);
      if (CheckClaims(problem, optimum, {.clock_checks = 250}) ==
          Termination::kOptimal)
        ++proved;
    });
  }
  EXPECT_GE(proved, 20);
}

}  // namespace
}  // namespace punctual::testing
