// The caps, the interpolant of the discount, and the final check.

#include "core/deadline/check.h"
#include "core/deadline/discount.h"
#include "tests/oracles/choices.h"
#include "tests/support/matchers.h"
#include "tests/support/random_choices.h"
#include "tests/support/shrunk_caps.h"

namespace punctual::deadline {
namespace {

using testing::FailsWith;
using testing::Random;
using testing::SolutionOf;

TEST(DeadlineCaps, AnswersStayTrueWhenTheyAreReached) {
  testing::ForSeedsReachingCapsOf("deadline", 300, [](Random& random) {
    auto problem = testing::RandomChoice<Problem>(random, random.Int(2, 10));
    if (random.Chance(0.2)) {
      // Costly enough to be interpolated.
      const double scale = 1 + 3 * problem.jobs[0].duration;
      problem.discount = Distribution{
          Mixture{{{Weibull{0.7, scale}}, {Weibull{5, scale}}}, {0.4, 0.6}}};
    }
    const double best = oracles::BestValue(problem);
    const double noise = 1e-11 * best + 1e-12;
    for (const lists::Method method :
         {lists::Method::kBest, lists::Method::kSearch,
          lists::Method::kPrefixSets}) {
      const bool is_scheme = method == lists::Method::kPrefixSets;
      if (is_scheme && problem.jobs.size() > 5) continue;
      problem.method = method;
      problem.epsilon = is_scheme || random.Chance(0.3) ? 0.1 : 0;
      const Solution solution = SolutionOf(problem);
      const double value = solution.value.value_or(NAN);
      EXPECT_NEAR(oracles::Recount(problem, solution), value, noise);
      EXPECT_GE(solution.bound, best - noise);
      if (solution.termination <= Termination::kWithinEpsilon) {
        const bool is_optimal = solution.termination == Termination::kOptimal;
        EXPECT_GE(value * (1 + (is_optimal ? 0 : problem.epsilon)),
                  best - noise);
      }
    }
  });
}

// One of the curves that are not straight, somewhere up to `total`.
Distribution RandomCurve(Random& random, double total) {
  const double mean = random.Real(0.01, 1) * total;
  const double shape = std::pow(10, random.Real(-1, 6));
  const double sd = mean / std::sqrt(std::max(shape, 1.0));
  const std::array<Distribution, 6> curves = {
      {{Gamma{shape, mean / shape}},
       {Normal{mean, sd}},
       {Lognormal{mean, sd}},
       {Weibull{std::min(shape, 50.0), mean}},
       {Exponential{mean}},
       {Triangular{mean - sd, mean, mean + sd}}}};
  Distribution curve = curves[random.Int(0, 5)];
  if (random.Chance(0.3)) curve.shift = random.Real(0, total / 2);
  return curve;
}

TEST(DeadlineInterpolant, AgreesWithTheCurves) {
  testing::ForSeeds(40, [](Random& random) {
    const double total = std::pow(10, random.Int(5, 10));
    Mixture mixture;
    for (int count = random.Int(2, 6); count > 0; --count) {
      mixture.components.push_back(RandomCurve(random, total));
    }
    mixture.probabilities =
        random.Probabilities(static_cast<int>(mixture.components.size()));
    Problem problem;
    problem.jobs = {{1, 1}, {1, total - 1}};
    problem.discount = Distribution{mixture};
    SolveContext context;
    MemoryCharge charge(context.memory());
    const Discount exact = Discount::Of(problem, charge, context).value();
    Discount quick = exact;
    ASSERT_TRUE(
        quick.Interpolate(problem.jobs, ExactUnit(), charge, context).ok());
    EXPECT_LT(quick.effort(), 100);
    for (int look = 0; look < 400; ++look) {
      const double time =
          std::round(look % 4 == 0 ? std::pow(total, random.Real(0, 1))
                                   : random.Real(0, total));
      ASSERT_NEAR(quick(time), exact(time),
                  2e-14 * exact(time) + 2e-15 + exact(time * (1 - 2e-15)) -
                      exact(time * (1 + 2e-15)))
          << time;
    }
  });
}

TEST(DeadlineCheck, RefusesSpoiledPlans) {
  Problem problem;
  problem.jobs = {{1, 1}, {10, 2}, {3, 4}};
  problem.discount = Distribution{Samples{{2, 3, 9}}};
  const auto spoiled = [&](auto spoil) {
    Solution solution = SolutionOf(problem);
    spoil(solution);
    return CheckSolution(problem, solution);
  };
  const auto fails = [](const char* text) {
    return FailsWith(absl::StatusCode::kInternal, text);
  };
  EXPECT_THAT(spoiled([](Solution& plan) { plan.order.pop_back(); }),
              fails("every job"));
  EXPECT_THAT(spoiled([](Solution& plan) { plan.order[2] = plan.order[0]; }),
              fails("every job"));
  EXPECT_THAT(
      spoiled([](Solution& plan) { std::swap(plan.order[0], plan.order[1]); }),
      fails("duration"));
  EXPECT_THAT(spoiled([](Solution& plan) { plan.discounts[0] /= 2; }),
              fails("reported as"));
  EXPECT_THAT(spoiled([](Solution& plan) { *plan.bound -= 1; }),
              fails("beats the bound"));
  EXPECT_THAT(spoiled([](Solution& plan) { *plan.bound += 1; }),
              fails("called optimal"));
}

}  // namespace
}  // namespace punctual::deadline
