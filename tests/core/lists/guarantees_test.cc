// Every method of the problems with approximation schemes, against brute force.

#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "core/feasible_sets/problem.h"
#include "core/selection/schemes.h"
#include "tests/oracles/choices.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"
#include "tests/support/random_choices.h"

namespace punctual::testing {
namespace {

using Scheme = lists::Method;
using ::testing::ElementsAre;

constexpr std::array kEpsilons = {0.5, 0.2, 0.05, 0.01};
constexpr std::array kSchemes = {Scheme::kRounding, Scheme::kIntervals,
                                 Scheme::kSeparation};

// What the product's own evaluator makes of a plan.
template <typename Problem, typename Solution>
double Evaluated(const Problem& problem, const Solution& solution) {
  SolveContext context;
  if constexpr (requires { solution.takes; }) {
    return ValueOf(problem, solution.takes, context).value();
  } else if constexpr (requires { solution.machines; }) {
    return ValueOf(problem, solution.machines, context).value();
  } else {
    return ValueOf(problem, std::span<const int>(solution.order), context)
        .value();
  }
}

template <typename Problem>
void CheckIsHonest(const Problem& problem, const auto& solution, double best) {
  const double noise = 1e-11 * best + 1e-12;
  const double value = solution.value.value_or(NAN);
  const double bound = solution.bound.value_or(NAN);
  EXPECT_NEAR(oracles::Recount(problem, solution), value, noise);
  EXPECT_NEAR(Evaluated(problem, solution), value, noise);
  const double sign = std::is_same_v<Problem, machines::Problem> ? -1 : 1;
  EXPECT_GE(sign * bound, sign * best - noise);
  EXPECT_LE(sign * value, sign * best + noise);
  EXPECT_EQ(solution.termination == Termination::kOptimal, value == bound);
}

template <typename Problem>
auto CheckGuarantee(Problem problem, Scheme method, double epsilon,
                    double best) {
  SCOPED_TRACE(
      ::testing::PrintToString(std::pair(static_cast<int>(method), epsilon)));
  problem.method = method;
  problem.epsilon = epsilon;
  auto solution = SolutionOf(problem);
  CheckIsHonest(problem, solution, best);
  EXPECT_LE(solution.termination, Termination::kWithinEpsilon);
  const double value = solution.value.value_or(NAN);
  EXPECT_LE(std::abs(solution.bound.value_or(NAN) - value),
            epsilon * value * (1 + 1e-12));
  return solution;
}

template <typename Problem>
constexpr int kMaxElements =
    std::is_same_v<Problem, machines::Problem> ? 6 : 11;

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

TEST(ManyCopies, TheCoreLooksOnlyNearTheGreedyPlan) {
  ForSeeds(300, [](Random& random) {
    selection::KnapsackProblem problem;
    for (int item = random.Int(1, 4); item > 0; --item) {
      problem.items.push_back(
          {1.0 * random.Int(1, 12), 1.0 * random.Int(0, 7), random.Int(0, 90)});
    }
    problem.capacity = random.Int(0, 700);
    problem.method = Scheme::kLists;
    CheckGuarantee(problem, Scheme::kBest, 0,
                   SolutionOf(problem).value.value_or(NAN));
  });
  // Greedy leaves 1 over. Three more of the first for two of the second use it.
  selection::KnapsackProblem problem;
  problem.items = {{7, 5, 1'000'000'000}, {10, 7, 1'000'000'000}};
  problem.capacity = 1e10 + 1;
  const auto solution = SolutionOf(problem);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_EQ(solution.value, 14'200'000'001);
  EXPECT_LT(solution.states, 1000);
}

TEST(ManyCopies, DroppedDigitsMayNotAddUp) {
  selection::KnapsackProblem problem;
  problem.unbounded = true;
  problem.capacity = 1e9;
  SolveContext context;
  for (const selection::Item item :
       {selection::Item{1, 1.0 / 7}, selection::Item{1.0 / 3, 1}}) {
    problem.items = {item};
    EXPECT_THAT(Solve(problem, context).status().message(),
                ::testing::HasSubstr("too large to add exactly"));
  }
}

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

TEST(ManyJobs, TheDensestAreStillSearched) {
  deadline::Problem problem;
  problem.jobs = {{10000, 100}, {2500, 50}, {9801, 99}, {9801, 99}};
  problem.jobs.resize(sets::kMaxElements + 1, {1, 10});
  problem.discount = Distribution{Normal{170, 5}};
  problem.epsilon = 0.01;
  // The densest job leaves room for the second, but not for the next densest.
  EXPECT_GT(SolutionOf(problem).value, 12'490);
}

TEST(Front, HasTheBestValueForEachCapacity) {
  ForSeeds(60, [](Random& random) {
    auto problem =
        RandomChoice<selection::KnapsackProblem>(random, random.Int(0, 8));
    problem.front = true;
    problem.epsilon = random.Chance(0.5) ? 0 : 0.2;
    const auto solution = SolutionOf(problem);
    const auto& [capacities, values, charge] = *solution.front;
    const double capacity = problem.capacity;
    for (int eighths = 0; eighths <= 8; ++eighths) {
      problem.capacity = capacity * eighths / 8;
      const double value = values.at(
          std::ranges::upper_bound(capacities, problem.capacity + 1e-7) -
          capacities.begin() - 1);
      const double best = oracles::BestValue(problem);
      EXPECT_LE(value, best + 1e-7);
      EXPECT_GE(value,
                best - problem.epsilon * solution.value.value_or(NAN) - 1e-7);
    }
  });
}

// The values in the list after each piece, where each weighs its value.
std::vector<std::vector<int64_t>> SetsOf(const std::vector<int64_t>& values,
                                         int64_t capacity, Scheme method,
                                         int64_t known_value) {
  std::vector<selection::Piece> pieces;
  pieces.reserve(values.size());
  for (const int64_t value : values) pieces.push_back({value, value, capacity});
  std::vector<std::vector<int64_t>> sets;
  selection::PassOptions pass = {
      .method = method, .epsilon = 0.1, .known_value = known_value};
  pass.watch = [&](auto states) {
    sets.emplace_back();
    for (const auto& state : states) sets.back().push_back(state.value);
  };
  SolveContext context;
  WorkLimit work_limit(context);
  selection::Incumbent incumbent(pieces, {}, 0, context);
  lists::Solution counts;
  EXPECT_TRUE(Run(pieces, pass, incumbent, counts, work_limit));
  return sets;
}

TEST(SahnisExamples, GiveThePapersSets) {
  using Sets = std::vector<std::vector<int64_t>>;
  const std::vector<int64_t> first = {1, 2, 10, 100, 1000};
  const Sets exact = SetsOf(first, 1112, Scheme::kLists, 0);
  EXPECT_THAT(exact[2], ElementsAre(0, 1, 2, 3, 10, 11, 12, 13));
  EXPECT_EQ(exact[4].size(), 31);
  EXPECT_EQ(exact[4].back(), 1112);
  EXPECT_EQ(SetsOf(first, 1112, Scheme::kRounding, 1000),
            (Sets{{0}, {0}, {0}, {0, 5}, {0, 5, 50, 55}}));
  const Sets thinned = {{0}, {0}, {0}, {0, 100}, {0, 100, 1000, 1100}};
  EXPECT_EQ(SetsOf(first, 1112, Scheme::kIntervals, 1000), thinned);
  EXPECT_EQ(SetsOf(first, 1112, Scheme::kSeparation, 1000), thinned);
  // In tenths, with a step of 20.
  const std::vector<int64_t> third = {30, 10, 51, 51, 51};
  EXPECT_EQ(SetsOf(third, 999, Scheme::kIntervals, 1000),
            (Sets{{0, 30},
                  {0, 30, 40},
                  {0, 30, 40, 81},
                  {0, 30, 40, 81, 132},
                  {0, 30, 40, 81, 132, 183}}));
  EXPECT_EQ(SetsOf(third, 999, Scheme::kSeparation, 1000),
            (Sets{{0, 30},
                  {0, 30},
                  {0, 30, 51, 81},
                  {0, 30, 51, 81, 102, 132},
                  {0, 30, 51, 81, 102, 132, 153, 183}}));
}

TEST(PrefixSets, KeepTheirGuaranteeForAKnapsack) {
  int with_cheap_pieces = 0;
  ForSeeds(200, [&](Random& random) {
    const auto problem =
        RandomChoice<selection::KnapsackProblem>(random, random.Int(0, 7));
    const double best = oracles::BestValue(problem);
    for (const double epsilon : kEpsilons) {
      SolveContext context;
      auto trial = problem;
      trial.method = Scheme::kPrefixSets;
      trial.epsilon = epsilon;
      if (absl::IsResourceExhausted(Solve(trial, context).status())) continue;
      with_cheap_pieces +=
          CheckGuarantee(problem, trial.method, epsilon, best).thinned > 0 ? 1
                                                                           : 0;
    }
  });
  EXPECT_GT(with_cheap_pieces, 50);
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

template <typename Problem>
class SchemeLimits : public ::testing::Test {};
using SchemeProblems =
    ::testing::Types<selection::KnapsackProblem, selection::JobProblem,
                     machines::Problem, deadline::Problem>;
TYPED_TEST_SUITE(SchemeLimits, SchemeProblems, );

// Calls `check` with each method that the problem has, and its best value.
template <typename Problem>
void ForEachMethod(Random& random, auto check) {
  auto problem = RandomChoice<Problem>(random, kMaxElements<Problem> - 1);
  const double best = oracles::BestValue(problem);
  for (int method = 0; method <= static_cast<int>(Scheme::kRule); ++method) {
    problem.method = static_cast<Scheme>(method);
    problem.epsilon = problem.method == Scheme::kPrefixSets ? 0.9 : 0;
    SolveContext context;
    if (Solve(problem, context).ok())
      check(problem, best, context.memory()->peak());
  }
}

TYPED_TEST(SchemeLimits, ATimeLimitLeavesAPlanAndABoundAndCancellingNeither) {
  int cut_short = 0;
  int cancelled = 0;
  ForSeeds(20, [&](Random& random) {
    ForEachMethod<TypeParam>(random, [&](const TypeParam& problem, double best,
                                         size_t /*peak*/) {
      SolveSettings settings;
      settings.time_limit = std::chrono::nanoseconds(1);
      SolveContext late(settings);
      const auto solution = Solve(problem, late).value();
      CheckIsHonest(problem, solution, best);
      cut_short += solution.termination == Termination::kTimeLimit ? 1 : 0;
      settings.should_stop = [] { return true; };
      SolveContext unwanted(settings);
      cancelled += absl::IsCancelled(Solve(problem, unwanted).status()) ? 1 : 0;
      EXPECT_EQ(settings.memory->used(), 0);
    });
  });
  EXPECT_GT(cut_short, 10);
  EXPECT_GE(cancelled, cut_short);
}

TYPED_TEST(SchemeLimits, AnyBudgetGivesAPlanAndABoundOrARefusal) {
  int cut_short = 0;
  ForSeeds(8, [&](Random& random) {
    ForEachMethod<TypeParam>(random, [&](const TypeParam& problem, double best,
                                         size_t peak) {
      SolveContext unlimited;
      const Estimate estimate = EstimateCost(problem, unlimited).value();
      if (problem.method != Scheme::kPrefixSets) {
        EXPECT_LE(peak, estimate.most_bytes);
      }
      for (size_t limit = peak - 1; limit > 500; limit /= 2) {
        SolveSettings settings;
        settings.memory = std::make_shared<MemoryBudget>(limit);
        SolveContext context(settings);
        if (const auto solution = Solve(problem, context); solution.ok()) {
          CheckIsHonest(problem, *solution, best);
          cut_short +=
              solution->termination == Termination::kMemoryLimit ? 1 : 0;
        } else {
          EXPECT_THAT(solution, FailsWith(absl::StatusCode::kResourceExhausted,
                                          "memory"));
          EXPECT_LT(limit, estimate.bytes);
        }
      }
    });
  });
  EXPECT_GT(cut_short, 0);
}

}  // namespace
}  // namespace punctual::testing
