// The case of parallel machines that a rule solves, against brute force.

#include <gmock/gmock.h>

#include "tests/support/guarantees.h"
#include "tests/support/random_choices.h"

namespace punctual::testing {
namespace {

TEST(EqualWeights, TheRuleIsOptimal) {
  ForSeeds(300, [](Random& random) {
    auto problem = RandomChoice<machines::Problem>(random, random.Int(0, 7));
    if (problem.objective != machines::Objective::kWeightedCompletion) return;
    for (machines::Job& job : problem.jobs) job.weight = 2;
    EXPECT_EQ(
        CheckGuarantee(problem, Scheme::kBest, 0, oracles::BestValue(problem))
            .method,
        Scheme::kRule);
  });
}

}  // namespace
}  // namespace punctual::testing
