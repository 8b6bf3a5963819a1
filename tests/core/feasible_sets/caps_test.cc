// The search over feasible sets with its caps shrunk, against brute force.

#include <gmock/gmock.h>

#include <cmath>

#include "core/sequencing/sequencing.h"
#include "tests/oracles/orders.h"
#include "tests/support/random_orders.h"
#include "tests/support/shrunk_caps.h"

namespace punctual::testing {
namespace {

template <typename Problem>
void CheckUnderShrunkCaps(Random& random) {
  auto problem = RandomOrdering<Problem>(random, random.Int(3, 7));
  const OrderOracle oracle(problem);
  const double least = oracle.LeastCost();
  if (least == HUGE_VAL) return;
  for (const sets::Search& search : {sets::Search{.heuristics = false},
                                     {.method = sets::Method::kLayers},
                                     {.method = sets::Method::kLayers,
                                      .pruning = true,
                                      .heuristics = false}}) {
    problem.search = search;
    const auto solution = SolutionOf(problem);
    EXPECT_EQ(solution.termination, Termination::kOptimal);
    EXPECT_NEAR(solution.bound.value_or(NAN), least, 1e-8);
    EXPECT_NEAR(oracle.CostOf(solution.order), least, 1e-8);
  }
}

TEST(FeasibleSetCaps, CostNoProof) {
  ForSeedsReachingCapsOf("feasible_sets", 200, [](Random& random) {
    CheckUnderShrunkCaps<sequencing::Problem>(random);
    CheckUnderShrunkCaps<arrangement::Problem>(random);
    CheckUnderShrunkCaps<tour::Problem>(random);
  });
}

}  // namespace
}  // namespace punctual::testing
