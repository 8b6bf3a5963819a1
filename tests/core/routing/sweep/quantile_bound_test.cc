#include "core/routing/sweep/quantile_bound.h"

#include <gmock/gmock.h>

#include <array>
#include <vector>

#include "core/distribution/discretiser.h"

namespace punctual::routing {
namespace {

class QuantileBounds : public ::testing::Test {
 protected:
  QuantileBound BoundOf(const std::vector<double>& masses) {
    return QuantileBound(
        convolution::Filter::FromArray(
            masses, 100, convolution::Strategy::kFastest, arena_, context_)
            .value());
  }

  convolution::Signal SignalOf(const std::vector<double>& samples) {
    convolution::Signal signal =
        convolution::Signal::Create(100, arena_, context_).value();
    for (const double sample : samples) signal.Append(sample);
    return signal;
  }

  // The response to a unit impulse: the mass that the bound has at each step.
  std::vector<double> MassesOf(const QuantileBound& bound, int count) {
    alignas(64) std::array<double, 64> out = {};
    bound.Apply(convolution::ChooseKernels(), SignalOf({1}), 0, count,
                out.data());
    return {out.begin(), out.begin() + count};
  }

  SolveContext context_;
  Arena arena_{context_};
};

TEST_F(QuantileBounds, AreExactForUpToTwelveValues) {
  std::vector<double> masses(24);
  for (int value = 0; value < 12; ++value) masses[2 * value] = 1.0 / 12;
  EXPECT_EQ(MassesOf(BoundOf(masses), 24), masses);
}

TEST_F(QuantileBounds, MoveEachBucketToItsShortestDuration) {
  // Step k of 16 equally likely ones takes the total to (k + 1) / 16. That
  // first passes the quantiles up to 0.03 at step 0, and 0.15, 0.32, 0.5, 0.7
  // and 0.88 at steps 2, 5, 8, 11 and 14.
  std::vector<double> expected = {2, 0, 3, 0, 0, 3, 0, 0,
                                  3, 0, 0, 3, 0, 0, 2, 0};
  for (double& mass : expected) mass /= 16;
  EXPECT_EQ(MassesOf(BoundOf(std::vector(16, 1.0 / 16)), 16), expected);
}

TEST_F(QuantileBounds, TakeChancesThatAreNotYetComputedAsCertain) {
  const QuantileBound bound = BoundOf({0.5, 0.25, 0, 0.25});
  const convolution::Signal chances = SignalOf({0.2, 0.6});
  EXPECT_EQ(bound.UpperBound(chances, -1), 0);
  EXPECT_DOUBLE_EQ(bound.UpperBound(chances, 1), 0.5 * 0.6 + 0.25 * 0.2);
  EXPECT_DOUBLE_EQ(bound.UpperBound(chances, 2), 0.5 * 1 + 0.25 * 0.6);
  EXPECT_EQ(bound.UpperBound(chances, 5), 1);
}

// The bound holds for every nondecreasing signal if and only if its cumulative
// mass is nowhere below the duration's.
TEST_F(QuantileBounds, OfACurveAreNeverSlowerThanItsDiscretisation) {
  const convolution::Signal certain = SignalOf({});
  for (const Rounding rounding :
       {Rounding::kNearest, Rounding::kUp, Rounding::kDown}) {
    for (const Distribution& duration :
         {Distribution{Normal{100, 10}}, Distribution{Normal{5, 20}},
          Distribution{Lognormal{60, 20}, 7.3}}) {
      const Grid grid = {0.5, rounding};
      const Profile profile = ProfileOf(duration, grid);
      ASSERT_TRUE(QuantileBound::NeedsNoFilter(duration, profile));
      const convolution::Filter filter =
          Discretiser(grid, convolution::Strategy::kDirect, arena_, context_)
              .Discretise(duration, profile, 1000)
              .value();
      const QuantileBound bound(duration, profile, grid);
      double below = 0;
      for (int tap = 0; tap < filter.size(); ++tap) {
        below += filter.weights()[tap];
        const double most = bound.UpperBound(certain, filter.offset(tap));
        ASSERT_GE(most, below - 1e-14) << tap;
        // A bucket holds about a fifth of the mass at most, or somewhat more of
        // a normal distribution that is cut off at 0.
        ASSERT_LE(most, below + 0.35) << tap;
      }
    }
  }
}

}  // namespace
}  // namespace punctual::routing
