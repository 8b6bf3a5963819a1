// Every method for an uncertain deadline, against brute force.

#include <gmock/gmock.h>

#include <map>

#include "core/feasible_sets/problem.h"
#include "tests/support/guarantees.h"
#include "tests/support/random_choices.h"

namespace punctual::testing {
namespace {

TEST(ManyJobs, TheDensestAreStillSearched) {
  deadline::Problem problem;
  problem.jobs = {{10000, 100}, {2500, 50}, {9801, 99}, {9801, 99}};
  problem.jobs.resize(sets::kMaxElements + 1, {1, 10});
  problem.discount = Distribution{Normal{170, 5}};
  problem.epsilon = 0.01;
  // The densest job leaves room for the second, but not for the next densest.
  EXPECT_GT(SolutionOf(problem).value, 12'490);
}

TEST(UncertainDeadline, EveryMethodAgreesWithBruteForce) {
  std::map<Scheme, int> uses;
  ForSeeds(400, [&](Random& random) {
    const auto problem =
        RandomChoice<deadline::Problem>(random, random.Int(0, 10));
    const double best = oracles::BestValue(problem);
    ++uses[CheckGuarantee(problem, Scheme::kBest, 0, best).method];
    CheckGuarantee(problem, Scheme::kSearch, 0, best);
    for (const double epsilon : kEpsilons) {
      CheckGuarantee(problem, Scheme::kBest, epsilon, best);
      if (problem.jobs.size() <= 5)
        CheckGuarantee(problem, Scheme::kPrefixSets, epsilon, best);
    }
  });
  for (const Scheme method : {Scheme::kRule, Scheme::kCore, Scheme::kSearch})
    EXPECT_GT(uses[method], 10);
}

// A job is cheap only beside one that is worth hundreds of times more, and is
// kept only if there are many.
TEST(UncertainDeadline, TheSchemePoursCheapJobsAndTakesOutStraddlers) {
  int cheap = 0;
  int straddling = 0;
  ForSeeds(40, [&](Random& random) {
    deadline::Problem problem;
    problem.jobs = {{500, 1},
                    {random.Int(50, 500) * 1.0, 30},
                    {random.Int(50, 500) * 1.0, 55}};
    double total = 86;
    for (const int copies : {45, 20}) {
      problem.jobs.insert(problem.jobs.end(), copies,
                          {random.Int(11, 21) / 10.0, random.Int(1, 4) * 1.0});
      total += copies * problem.jobs.back().duration;
    }
    SetRandomDiscount(random, total, problem);
    const auto solution = CheckGuarantee(problem, Scheme::kPrefixSets, 0.5,
                                         oracles::BestValue(problem));
    cheap += solution.cheap_jobs > 0 ? 1 : 0;
    straddling += solution.straddling_jobs > 0 ? 1 : 0;
  });
  EXPECT_GT(cheap, 10);
  EXPECT_GT(straddling, 5);
}

}  // namespace
}  // namespace punctual::testing
