// Bins and lines with their caps shrunk, and their final checks.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/packing/check.h"
#include "core/packing/packer.h"
#include "tests/oracles/orders.h"
#include "tests/support/random_orders.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/spoiled_plans.h"

namespace punctual::testing {
namespace {

// Tries every way to fill the bin of the last piece.
int FewestBins(const std::vector<int64_t>& sizes, int64_t capacity) {
  std::vector<int64_t> loads = {0};
  std::vector<int> fewest = {0};
  for (const int64_t size : sizes) {
    const size_t subsets = loads.size();
    for (size_t others = 0; others < subsets; ++others) {
      loads.push_back(loads[others] + size);
      int least = fewest[others];
      for (size_t with = others; with > 0; with = (with - 1) & others) {
        if (loads[with] + size <= capacity)
          least = std::min(least, fewest[others ^ with]);
      }
      fewest.push_back(least + 1);
    }
  }
  return fewest.back();
}

// Nearly full bins, cut up. First fit decreasing often takes one too many.
std::vector<int64_t> AwkwardSizes(Random& random, int capacity) {
  std::vector<int64_t> sizes;
  while (sizes.size() < 9) {
    int left = capacity + random.Int(-capacity / 30, capacity / 30);
    while (left > capacity / 2) {
      sizes.push_back(random.Int(capacity / 5, capacity * 2 / 5));
      left -= static_cast<int>(sizes.back());
    }
    sizes.push_back(left);
  }
  return sizes;
}

template <typename Problem>
bool CheckIsProvedOrBounded(const Problem& problem, double least) {
  const auto solution = SolutionOf(problem);
  EXPECT_LE(solution.bound.value_or(NAN), least);
  EXPECT_EQ(OrderOracle(problem).CostOf(solution.order), solution.value);
  const bool is_proved = solution.termination == Termination::kOptimal;
  EXPECT_EQ(is_proved, solution.value == solution.bound);
  return is_proved;
}

TEST(PackingCaps, NeverMakeAFalseProof) {
  int unproved = 0;
  ForSeedsReachingCapsOf("packing", 3000, [&](Random& random) {
    const int capacity = random.Chance(0.5) ? 30 : 100'000;
    const std::vector<int64_t> sizes = AwkwardSizes(random, capacity);
    const int least = FewestBins(sizes, capacity);
    packing::BinProblem bins;
    packing::LineProblem line;
    bins.capacity = line.cycle_time = capacity;
    for (const int64_t size : sizes)
      bins.items.push_back({line.durations.emplace_back(size)});
    unproved += CheckIsProvedOrBounded(bins, least) ? 0 : 1;
    line.search.heuristics = random.Chance(0.5);
    EXPECT_TRUE(CheckIsProvedOrBounded(line, least));

    line = RandomOrdering<packing::LineProblem>(random, random.Int(3, 7));
    if (const double best = OrderOracle(line).LeastCost(); best < HUGE_VAL) {
      EXPECT_TRUE(CheckIsProvedOrBounded(line, best));
    }
  });
  EXPECT_GT(unproved, 0);
}

TEST(FitInBins, IsRightOrUndecidedAtAnyEffort) {
  using Answer = packing::Fit::Answer;
  std::array<int, 3> answers = {};
  uint32_t seed = 0;
  ForSeeds(200, [&](Random& random) {
    const ShrunkCaps shrunk(seed++);
    const std::vector<int64_t> sizes = AwkwardSizes(random, 300);
    const int least = FewestBins(sizes, 300);
    for (const int bins : {least - 1, least}) {
      SolveContext context;
      WorkLimit work_limit(context);
      const packing::Fit fit =
          FitInBins(packing::Pieces::FromIntegers(sizes, 300), bins,
                    int64_t{1} << random.Int(5, 25), work_limit);
      ++answers.at(static_cast<size_t>(fit.answer));
      EXPECT_NE(fit.answer, bins < least ? Answer::kFits : Answer::kCannotFit);
      if (fit.answer != Answer::kFits) continue;
      std::vector<int64_t> loads(bins);
      for (size_t i = 0; i < sizes.size(); ++i)
        loads.at(fit.bins.at(i)) += sizes[i];
      EXPECT_LE(std::ranges::max(loads), 300);
    }
  });
  EXPECT_THAT(answers, ::testing::Each(::testing::Gt(10)));
}

TEST(PackingCheck, RefusesSpoiledBins) {
  packing::BinProblem problem;
  problem.items = {{0.6, 2}, {0.4, 2}};
  problem.capacity = 1;
  ExpectCheckRefuses(problem, "overfills", [](auto& solution) {
    solution.bins = {{{{0, 2}}}, {{{1, 2}}}};
  });
  ExpectCheckRefuses(problem, "each copy once",
                     [](auto& solution) { ++solution.bins[0].count; });
  ExpectCheckRefuses(problem, "does not exist", [](auto& solution) {
    solution.bins[0].parts[0].item = 2;
  });
  ExpectCheckRefusesWrongFigures(problem);
}

TEST(PackingCheck, RefusesSpoiledLines) {
  packing::LineProblem problem;
  problem.durations = {6, 6, 4};
  problem.cycle_time = 10;
  problem.precedences = {{0, 1}};
  const auto refuses = [&](const std::string& fault,
                           const std::vector<packing::Station>& stations) {
    ExpectCheckRefuses(problem, fault,
                       [&](auto& solution) { solution.stations = stations; });
  };
  refuses("cycle time", {{{0, 1}}, {{2}}});
  refuses("predecessor", {{{1, 2}}, {{0}}});
  refuses("leaves out", {{{0}}, {{1}}});
  refuses("twice", {{{0, 2}}, {{1, 2}}});
  refuses("reported as 2", {{{0}}, {{1}}, {{2}}});
}

}  // namespace
}  // namespace punctual::testing
