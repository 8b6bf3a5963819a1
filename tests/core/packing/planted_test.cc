// Bins and lines with a planted optimum: full bins are cut into pieces, so no
// plan takes fewer.

#include <gmock/gmock.h>

#include <vector>

#include "core/packing/bins.h"
#include "core/packing/lines.h"
#include "tests/support/checks.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

// At least `size` tasks. Triplets, which leave a greedy plan no slack, are the
// hardest.
Planted<packing::LineProblem> PlantLine(Random& random, int size,
                                        bool has_precedences) {
  const int cycle_time = random.Chance(0.7) ? 1000 : 100'000;
  const bool are_triplets = random.Chance(0.5);
  std::vector<int> cuts;
  double stations = 0;
  for (; std::ssize(cuts) < size; ++stations) {
    int left = cycle_time;
    for (int more = are_triplets ? 2 : random.Int(1, 5); more > 0; --more) {
      const int even = left / (more + 1);
      left -= cuts.emplace_back(random.Int(even * 3 / 4, even * 5 / 4));
    }
    cuts.push_back(left);
  }
  const std::vector<int> order =
      Shuffled(random, static_cast<int>(cuts.size()));
  const double divisor = random.Chance(0.7) ? 1 : 100;
  packing::LineProblem problem;
  problem.cycle_time = cycle_time / divisor;
  problem.durations.resize(cuts.size());
  for (size_t place = 0; place < cuts.size(); ++place)
    problem.durations[order[place]] = cuts[place] / divisor;
  if (has_precedences)
    problem.precedences =
        PrecedencesMetBy(random, order, random.Int(1, 8) * size);
  return {problem, {stations}};
}

packing::BinProblem AsBins(const packing::LineProblem& line) {
  packing::BinProblem problem;
  problem.capacity = line.cycle_time;
  for (const double duration : line.durations)
    problem.items.push_back({duration});
  return problem;
}

TEST(PlantedBins, NoBoundPassesTheOptimum) {
  int proved = 0;
  for (const int size : {50, 90, 200, 500}) {
    SCOPED_TRACE(size);
    ForSeeds(1000 / size, [&](Random& random) {
      const auto [line, optimum] = PlantLine(random, size, false);
      packing::BinProblem problem = AsBins(line);
      problem.search.heuristics = random.Chance(0.7);
      if (CheckClaims(problem, optimum, {.clock_checks = 400}) ==
          Termination::kOptimal)
        ++proved;
    });
  }
  EXPECT_GE(proved, 24);
}

TEST(PlantedLines, NoBoundPassesTheOptimum) {
  int proved = 0;
  for (const int size : {50, 90, 200, 500}) {
    SCOPED_TRACE(size);
    ForSeeds(1000 / size, [&](Random& random) {
      const auto [problem, optimum] = PlantLine(random, size, true);
      if (CheckClaims(problem, optimum, {.clock_checks = 250}) ==
          Termination::kOptimal)
        ++proved;
    });
  }
  EXPECT_GE(proved, 28);
}

TEST(PlantedBins, TripletsFillEveryBin) {
  packing::BinProblem problem;
  problem.capacity = 1000;
  for (const double size :
       {397, 286, 317, 488, 256, 256, 477, 251, 272, 412, 257, 331, 443, 274,
        283, 437, 280, 283, 463, 262, 275, 480, 253, 267, 392, 281, 327, 383,
        307, 310, 486, 256, 258, 435, 250, 315, 469, 264, 267, 414, 264, 322,
        455, 253, 292, 420, 251, 329, 382, 251, 367, 463, 267, 270, 381, 306,
        313, 428, 263, 309, 434, 251, 315, 447, 257, 296, 477, 257, 266, 443,
        267, 290, 409, 272, 319, 409, 293, 298, 408, 279, 313, 417, 251, 332,
        433, 256, 311, 403, 290, 307, 472, 263, 265, 417, 257, 326})
    problem.items.push_back({size});
  EXPECT_EQ(CheckClaims(problem, {32}), Termination::kOptimal);
}

// Too many sizes for the linear program, and too many copies for a search.
TEST(PlantedBins, ManySizesAreGroupedToWithinAPercent) {
  Random random(1);
  packing::BinProblem problem;
  problem.capacity = 1e6;
  for (int bin = 0; bin < 1300; ++bin) {
    const double first = random.Int(250'000, 400'000);
    const double second = random.Int(250'000, 350'000);
    for (const double size : {first, second, 1e6 - first - second})
      problem.items.push_back({size, 2});
  }
  const packing::BinSolution solution = SolutionOf(problem);
  EXPECT_EQ(solution.bound, 2600);
  EXPECT_LE(solution.value.value_or(NAN), 2626);
}

}  // namespace
}  // namespace punctual::testing
