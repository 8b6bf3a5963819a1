#include <gmock/gmock.h>

#include <cmath>

#include "core/distribution/distribution.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

TEST(Validate, NamesTheFieldTheValueAndTheRule) {
  const std::vector<std::pair<Distribution, std::string>> cases = {
      {{Fixed{-1}}, "fixed: is -1, must be at least 0"},
      {{Fixed{NAN}}, "fixed: is NaN, must be a finite number"},
      {{Fixed{1}, INFINITY}, "shift: is inf, must be a finite number"},
      {{Discrete{{1, 2}, {0.5, 0.6}}},
       "discrete.probabilities: sum is 1.1, must be 1"},
      {{Discrete{{1, 2}, {1}}},
       "discrete.probabilities: has 1 entries, must have 2"},
      {{Discrete{{1, 2}, {1.5, -0.5}}}, "discrete.probabilities[1]: is -0.5"},
      {{Samples{}}, "samples.values: is empty"},
      {{Dense{-1, {1}}}, "dense.first_step: is -1"},
      {{Histogram{{2, 1}, {1}}}, "histogram.bounds[1]: is 1, must be at least"},
      {{Normal{1, -1}}, "normal.sd: is -1"},
      {{Lognormal{0, 1}}, "lognormal.mean: is 0, must be above 0"},
      {{Gamma{0, 1}}, "gamma.shape: is 0"},
      {{Exponential{0}}, "exponential.mean: is 0"},
      {{Weibull{1, 0}}, "weibull.scale: is 0"},
      {{Uniform{2, 1}}, "uniform.max: is 1, must be at least min, which is 2"},
      {{Triangular{1, 5, 3}}, "triangular.max: is 3, must be at least mode"},
      {{Mixture{{{Fixed{1}}, {Fixed{1e101}}}, {0.5, 0.5}}},
       "mixture.components[1].fixed: is 1e+101, must be at most 1e+100"},
  };
  for (const auto& [distribution, message] : cases) {
    EXPECT_THAT(Validate(distribution), IsInvalid(message));
  }
}

TEST(Validate, ASumWithinAMillionthIsFine) {
  EXPECT_TRUE(
      Validate({Discrete{{1, 2, 3}, {0.333333, 0.333333, 0.333333}}}).ok());
  EXPECT_FALSE(
      Validate({Discrete{{1, 2, 3}, {0.33333, 0.33333, 0.33333}}}).ok());
}

TEST(Validate, PartsAreCountedThroughNesting) {
  const Distribution half = {
      Mixture{std::vector<Distribution>(kMaxParts / 2, {Fixed{1}}),
              std::vector(kMaxParts / 2, 2.0 / kMaxParts)}};
  EXPECT_TRUE(Validate(half).ok());
  EXPECT_THAT(Validate({Mixture{{half, half}, {0.5, 0.5}}}),
              IsInvalid("100000"));
}

TEST(Validate, MixturesNestToTheLimit) {
  Distribution nested = {Fixed{1}};
  for (int depth = 0; depth <= kMaxMixtureDepth; ++depth) {
    EXPECT_TRUE(Validate(nested).ok());
    nested = {Mixture{{nested}, {1}}};
  }
  EXPECT_THAT(Validate(nested), IsInvalid("nest more than 8 deep"));
}

}  // namespace
}  // namespace punctual::testing
