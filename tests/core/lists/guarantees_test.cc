// The methods on dominance lists, for every problem that has them, against
// brute force.

#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "tests/oracles/choices.h"
#include "tests/support/guarantees.h"
#include "tests/support/random_choices.h"

namespace punctual::testing {
namespace {

constexpr std::array kSchemes = {Scheme::kRounding, Scheme::kIntervals,
                                 Scheme::kSeparation};

template <typename Problem>
class Lists : public ::testing::Test {};
using ListProblems = ::testing::Types<selection::KnapsackProblem,
                                      selection::JobProblem, machines::Problem>;
TYPED_TEST_SUITE(Lists, ListProblems, );

TYPED_TEST(Lists, EveryMethodIsExactWithoutAnEpsilon) {
  ForSeeds(400, [](Random& random) {
    const auto problem =
        RandomChoice<TypeParam>(random, random.Int(0, kMaxElements<TypeParam>));
    const double best = oracles::BestValue(problem);
    for (int method = 0; method <= static_cast<int>(Scheme::kSeparation);
         ++method) {
      CheckGuarantee(problem, static_cast<Scheme>(method), 0, best);
    }
  });
}

TYPED_TEST(Lists, EverySchemeThinsAndKeepsItsGuarantee) {
  std::map<std::pair<Scheme, double>, int> thinning;
  ForSeeds(150, [&](Random& random) {
    // The plain lists, which brute force vouches for, reach further.
    const bool is_small = random.Chance(0.5);
    auto problem = RandomChoice<TypeParam>(
        random, kMaxElements<TypeParam> + (is_small ? 0 : 3));
    problem.method = Scheme::kLists;
    const double best = is_small ? oracles::BestValue(problem)
                                 : SolutionOf(problem).value.value_or(NAN);
    CheckGuarantee(problem, Scheme::kBest, 0, best);
    for (const double epsilon : kEpsilons) {
      CheckGuarantee(problem, Scheme::kBest, epsilon, best);
      for (const Scheme method : kSchemes) {
        thinning[{method, epsilon}] +=
            CheckGuarantee(problem, method, epsilon, best).thinned > 0 ? 1 : 0;
      }
    }
  });
  for (const auto& [scheme, count] : thinning)
    EXPECT_GE(count, 3) << scheme.second;
}

// Plans are written down once in 32 pieces, and the core bounds and pairs only
// later.
TEST(LongLists, TheDefaultsAgreeWithPlainLists) {
  const auto check = [](auto problem) {
    problem.method = Scheme::kLists;
    const auto plain = SolutionOf(problem);
    const double best = plain.value.value_or(NAN);
    CheckIsHonest(problem, plain, best);
    for (const double epsilon : {0.0, 1e-3})
      CheckGuarantee(problem, Scheme::kBest, epsilon, best);
  };
  ForSeeds(100, [&](Random& random) {
    const int size = random.Int(30, 100);
    if (auto problem = RandomChoice<selection::KnapsackProblem>(random, size);
        problem.capacity < 1e5)
      check(problem);
    const auto jobs = RandomChoice<selection::JobProblem>(random, size);
    if (std::ranges::max(jobs.jobs, {}, &selection::Job::deadline).deadline <
        1e5)
      check(jobs);
  });
}

}  // namespace
}  // namespace punctual::testing
