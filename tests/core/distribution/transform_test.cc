#include "core/distribution/transform.h"

#include <gmock/gmock.h>

#include <variant>

#include "tests/oracles/grid_law.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

// A dense distribution counts in steps, so it stretches with the grid as well.
TEST(Scale, IsUndoneByScalingTheGrid) {
  ForSeeds(300, [](Random& random) {
    const Distribution distribution = RandomDistribution(random, 8);
    const Grid grid = RandomGrid(random);
    const double factor = random.Real(0.1, 10);
    Distribution scaled = distribution;
    Scale(scaled, factor, grid.step);
    EXPECT_EQ(Validate(scaled), absl::OkStatus());
    EXPECT_THAT(
        oracles::GridLaw(scaled, {factor * grid.step, grid.rounding}, 60),
        ::testing::Pointwise(::testing::DoubleNear(1e-12),
                             oracles::GridLaw(distribution, grid, 60)));
    EXPECT_LE(BytesOfCopy(scaled), BytesOfCopy(distribution));
  });
}

TEST(Scale, PutsADenseDistributionInTheUsersUnit) {
  Distribution distribution = {Dense{2, {0.25, 0.75}}, 1};
  Scale(distribution, 3, 0.5);
  EXPECT_THAT(std::get<Discrete>(distribution.law).values,
              ::testing::ElementsAre(3, 4.5));
  EXPECT_EQ(distribution.shift, 3);
}

}  // namespace
}  // namespace punctual::testing
