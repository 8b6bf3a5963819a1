// Tours with a planted optimum. An edge pays a toll for each of some sets of
// nodes that it enters, and in a symmetric problem also for each that it
// leaves. Every tour enters and leaves each set at least once. The sets are
// stretches of the planted tour, which so pays the least that any can, and only
// other edges cost more than their tolls.

#include "core/tour/tour.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>

#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

// Lengths between the places of the planted order.
class TollMatrix {
 public:
  TollMatrix(std::span<const int> order, bool is_symmetric)
      : order_(order),
        size_(static_cast<int>(order.size())),
        is_symmetric_(is_symmetric),
        matrix_(order.size() * order.size()) {}

  // For the set from `first` to `last`. Returns what the planted tour pays.
  double AddToll(int first, int last, double toll) {
    for (int from = 0; from < size_; ++from) {
      if (from >= first && from <= last) continue;
      for (int to = first; to <= last; ++to) Add(from, to, toll);
    }
    return is_symmetric_ ? 2 * toll : toll;
  }

  // Lengthens each edge outside the planted tour by a call of `extra`.
  void LengthenOthers(const std::function<double()>& extra) {
    for (int from = 0; from < size_; ++from) {
      for (int to = is_symmetric_ ? from + 1 : 0; to < size_; ++to) {
        const bool is_planted = to == (from + 1) % size_ ||
                                (is_symmetric_ && to - from == size_ - 1);
        if (!is_planted) Add(from, to, extra());
      }
    }
  }

  // By node.
  const std::vector<double>& matrix() const { return matrix_; }

 private:
  void Add(int from, int to, double amount) {
    matrix_[order_[from] * size_ + order_[to]] += amount;
    if (is_symmetric_) matrix_[order_[to] * size_ + order_[from]] += amount;
  }

  std::span<const int> order_;
  int size_;
  bool is_symmetric_;
  std::vector<double> matrix_;
};

Planted<tour::Problem> PlantTour(Random& random, int size) {
  const std::vector<int> order = Shuffled(random, size);
  TollMatrix lengths(order, /*is_symmetric=*/random.Chance(0.5));
  const bool is_sparse = random.Chance(0.25);
  const double divisor = random.Chance(0.7) ? 1 : 7;
  tour::Problem problem;
  problem.node_count = size;
  problem.start = order.front();
  if (random.Chance(0.3)) problem.end = order.back();
  if (random.Chance(0.3))
    problem.precedences = PrecedencesMetBy(random, order, size / 2);
  double optimum = 0;
  for (int first = 1; first < size - 1; ++first) {
    optimum += lengths.AddToll(first, first, random.Int(1, 100) / divisor);
    if (!random.Chance(0.1)) continue;
    const int last = std::min(first + random.Int(1, 20), size - 2);
    optimum += lengths.AddToll(first, last, random.Int(1, 100) / divisor);
  }
  lengths.LengthenOthers([&] {
    return is_sparse && random.Chance(0.8) ? HUGE_VAL
                                           : random.Int(0, size) / divisor;
  });
  problem.matrix = lengths.matrix();
  return {problem, {optimum}};
}

TEST(PlantedTours, NoBoundPassesTheOptimum) {
  const int proved =
      CountProofsAtLargeSizes(1000, [&](Random& random, int size) {
        auto [problem, optimum] = PlantTour(random, size);
        problem.search.heuristics = random.Chance(0.5);
        return CheckClaims(problem, optimum, {.clock_checks = 250});
      });
  EXPECT_GE(proved, 20);
}

}  // namespace
}  // namespace punctual::testing
