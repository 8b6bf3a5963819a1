#include "core/distribution/discretiser.h"

#include <gmock/gmock.h>

#include <numeric>

#include "core/base/instruction_set.h"
#include "core/distribution/step_chance.h"
#include "tests/oracles/grid_law.h"
#include "tests/support/extreme_laws.h"
#include "tests/support/shrunk_caps.h"

namespace punctual::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::Pointwise;

std::vector<double> Masses(const Distribution& distribution, const Grid& grid,
                           int most) {
  EXPECT_EQ(Validate(distribution), absl::OkStatus());
  std::vector<double> masses(most + 1);
  const Profile profile = ProfileOf(distribution, grid);
  if (profile.least > most) return masses;
  SolveContext context;
  Arena arena(context);
  const convolution::Filter filter =
      Discretiser(grid, convolution::Strategy::kFastest, arena, context)
          .Discretise(distribution, profile, most + 1 - profile.least)
          .value();
  for (int tap = 0; tap < filter.size(); ++tap) {
    masses.at(profile.least + filter.offset(tap)) = filter.weights()[tap];
  }
  return masses;
}

TEST(Discretiser, ScatteredPointsAgreeUnderShrunkCaps) {
  ForSeedsReachingCapsOf("distribution", 30, [](Random& random) {
    const Distribution law = RandomWholeDistribution(random, 0, 500);
    EXPECT_EQ(Masses(law, {}, 400), oracles::GridLaw(law, {}, 400));
  });
}

TEST(StepChance, KeepsItsDigits) {
  const Grid down = {1, Rounding::kDown};
  ForSeeds(100, [&](Random& random) {
    const double chance = TinyChance(random);
    const double deviations = random.Real(1, 8);
    const double tail = std::erfc(deviations / std::sqrt(2.0)) / 2;
    const auto of = [&](const Distribution& law) {
      return StepChanceOf(law, down).chance;
    };
    EXPECT_NEAR(of(ZeroUnless(chance, {Fixed{3}})) / chance, 1, 1e-15);
    EXPECT_NEAR(of({Exponential{-1 / std::log(chance)}}) / chance, 1, 1e-13);
    EXPECT_NEAR(of({Normal{1 - deviations / 100, 0.01}}) / tail, 1, 1e-12);
  });
}

TEST(Discretiser, EveryFormAgreesWithItsDefinition) {
  ForEachInstructionSet([] {
    for (int seed = 0; seed < 400; ++seed) {
      Random random(seed);
      const Grid grid = RandomGrid(random);
      const int most = random.Int(0, 700);
      const Distribution distribution =
          RandomDistribution(random, grid.step * random.Real(0.3, 300));
      ASSERT_THAT(Masses(distribution, grid, most),
                  Pointwise(DoubleNear(1e-12),
                            oracles::GridLaw(distribution, grid, most)))
          << "seed " << seed << " on " << InstructionSetName();
    }
  });
}

TEST(Discretiser, TheThreeRoundings) {
  const Distribution law = {Samples{{0, 0.2, 1.5, 2}}};
  // Only the exact 0 takes no time, and halves go up.
  EXPECT_THAT(Masses(law, {1, Rounding::kNearest}, 2),
              ElementsAre(0.25, 0.25, 0.5));
  EXPECT_THAT(Masses({Fixed{1.2}}, {1, Rounding::kUp}, 2),
              ElementsAre(0, 0, 1));
  EXPECT_THAT(Masses(law, {1, Rounding::kDown}, 2),
              ElementsAre(0.5, 0.25, 0.25));
}

TEST(Discretiser, DecimalMultiplesOfTheStepAreExact) {
  // In binary, 0.3 / 0.1 is below 3, and 0.07 / 0.01 is above 7.
  EXPECT_EQ(Masses({Fixed{0.3}}, {0.1, Rounding::kDown}, 9)[3], 1);
  EXPECT_EQ(Masses({Fixed{0.07}}, {0.01, Rounding::kUp}, 9)[7], 1);
  EXPECT_EQ(HorizonSteps("deadline", 0.3, {0.1}).value(), 3);
}

TEST(Discretiser, MassBeyondTheWindowStaysOut) {
  EXPECT_THAT(Masses({Discrete{{1, 1e99}, {0.25, 0.75}}}, {}, 1),
              ElementsAre(0, 0.25));
}

TEST(Discretiser, ExtremeParametersStillGiveALaw) {
  for (const Distribution& law :
       std::vector<Distribution>{{Gamma{0.01, 1}},
                                 {Gamma{1e6, 1e-5}},
                                 {Weibull{1e6, 5.2}},
                                 {Lognormal{5, 1e-200}},
                                 {Lognormal{1e-300, 1e-300}},
                                 {Normal{0, 1e-300}},
                                 {Normal{5.2, 1e-12}},
                                 {Exponential{1e-300}},
                                 {Triangular{3, 3, 3}},
                                 {Uniform{0, 1e-300}, 7},
                                 {Histogram{{2, 2, 3}, {0.5, 0.5}}}}) {
    const std::vector<double> masses = Masses(law, {}, 100);
    EXPECT_NEAR(std::accumulate(masses.begin(), masses.end(), 0.0), 1, 1e-12)
        << "form " << law.law.index();
  }
}

TEST(Profile, MeanIsThatOfTheLaw) {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Grid grid = {0.05};
    const Distribution distribution = RandomDistribution(random, 5);
    const std::vector<double> masses =
        oracles::GridLaw(distribution, grid, 20'000);
    double mean = 0;
    for (int k = 0; k < std::ssize(masses); ++k) {
      mean += masses[k] * k * grid.step;
    }
    EXPECT_NEAR(ProfileOf(distribution, grid).mean, mean, grid.step) << seed;
  }
}

}  // namespace
}  // namespace punctual::testing
