// Knapsacks with a planted optimum, which fills the capacity exactly.

#include "core/selection/knapsack.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/known_optimum.h"

namespace punctual::testing {
namespace {

using PlantedItems = Planted<selection::KnapsackProblem>;

void PlantCopies(const selection::Item& item, int64_t copies,
                 PlantedItems& out) {
  out.problem.capacity += static_cast<double>(copies) * item.weight;
  out.optimum.value += static_cast<double>(copies) * item.value;
}

// Most items are worth 3 times their weight, which leaves a subset sum. The
// planted plan has all that are worth more, and none that is worth less.
PlantedItems PlantByDensity(Random& random, int size, int heaviest) {
  PlantedItems out = {{}, {0, Sense::kMaximise}};
  const int most_copies = random.Chance(0.5) ? 1 : 50;
  for (int left = size; left > 0; --left) {
    const double weight = random.Int(heaviest / 10, heaviest);
    const int bonus = random.Chance(0.2) ? 0 : random.Int(-3, 3);
    const int count = random.Int(1, most_copies);
    const int copies = bonus == 0 ? random.Int(0, count) : count;
    out.problem.items.push_back({3 * weight + bonus, weight, count});
    if (bonus >= 0) PlantCopies(out.problem.items.back(), copies, out);
  }
  return out;
}

// Strongly correlated items: each is worth its weight plus a constant. The
// planted plan is the lighter half, with one swapped for a heavier item. That
// adds too little capacity for any plan to hold one item more.
PlantedItems PlantByCardinality(Random& random, int size, int heaviest) {
  PlantedItems out = {{}, {0, Sense::kMaximise}};
  std::vector<selection::Item>& items = out.problem.items;
  for (int left = size; left > 0; --left) {
    const double weight = random.Int(heaviest / 2, heaviest);
    items.push_back({weight + heaviest / 10.0, weight});
  }
  std::ranges::sort(items, {}, &selection::Item::weight);
  const int swapped = random.Int(0, size / 2 - 1);
  for (int at = 0; at < size / 2; ++at) {
    PlantCopies(items[at == swapped ? random.Int(size / 2, size - 1) : at], 1,
                out);
  }
  return out;
}

TEST(PlantedKnapsacks, NoBoundPassesTheOptimum) {
  for (const auto plant : {PlantByDensity, PlantByCardinality}) {
    const int proved =
        CountProofsAtLargeSizes(1000, [&](Random& random, int size) {
          auto [problem, optimum] =
              plant(random, size, random.Chance(0.5) ? 1000 : 100'000);
          const Termination end =
              CheckClaims(problem, optimum, {.clock_checks = 200});
          problem.method = static_cast<lists::Method>(random.Int(0, 5));
          problem.epsilon = random.Real(0.001, 0.1);
          CheckClaims(problem, optimum, {.clock_checks = 50});
          return end;
        });
    EXPECT_GE(proved, 33);
  }
}

}  // namespace
}  // namespace punctual::testing
