// Every way to solve each problem, against brute force.

#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "core/feasible_sets/precedence.h"
#include "core/sequencing/sequencing.h"
#include "tests/oracles/orders.h"
#include "tests/support/checks.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

using sets::Method;
using sets::Reconstruction;

constexpr double kClose = 1e-8;

template <typename Problem>
std::vector<sets::Search> EverySearch() {
  std::vector<sets::Search> searches = {{}};
  for (const Method method : {Method::kBeam, Method::kLayers}) {
    for (const auto how :
         {Reconstruction::kPointers, Reconstruction::kDivideAndConquer}) {
      searches.push_back(
          {.method = method, .pruning = false, .reconstruction = how});
      // A heuristic finds most small optima, and would hide a wrong bound.
      searches.push_back({.method = method,
                          .pruning = true,
                          .reconstruction = how,
                          .heuristics = false});
    }
  }
  searches.push_back({.method = Method::kLayers, .pruning = true});
  if (std::is_same_v<Problem, sequencing::Problem>)
    searches.push_back({Method::kLattice});
  return searches;
}

std::string Describe(const sets::Search& search) {
  return ::testing::PrintToString(
      std::tuple(static_cast<int>(search.method), search.pruning,
                 static_cast<int>(search.reconstruction)));
}

// What the product's own evaluator makes of a plan, in each form that it has.
std::vector<double> Evaluations(const sequencing::Problem& problem,
                                const sets::Solution& plan) {
  SolveContext context;
  return {ValueOf(problem, plan.order, context).value().value};
}
std::vector<double> Evaluations(const packing::LineProblem& problem,
                                const packing::LineSolution& plan) {
  SolveContext context;
  return {ValueOf(problem, plan.order, context).value(),
          ValueOf(problem, plan.stations, context).value()};
}
std::vector<double> Evaluations(const packing::BinProblem& problem,
                                const packing::BinSolution& plan) {
  SolveContext context;
  return {ValueOf(problem, plan.order, context).value(),
          ValueOf(problem, plan.bins, context).value()};
}
template <typename Problem>
std::vector<double> Evaluations(const Problem& problem,
                                const sets::Solution& plan) {
  SolveContext context;
  return {ValueOf(problem, plan.order, context).value()};
}

template <typename Problem>
void CheckFinds(double least, const Problem& problem) {
  SCOPED_TRACE(Describe(problem.search));
  const auto solution = SolutionOf(problem);
  if (least == HUGE_VAL) {
    EXPECT_EQ(solution.termination, Termination::kInfeasible);
    EXPECT_NE(solution.infeasibility, "");
    EXPECT_EQ(solution.value, std::nullopt);
    return;
  }
  ASSERT_EQ(solution.termination, Termination::kOptimal)
      << solution.infeasibility;
  EXPECT_NEAR(solution.value.value_or(NAN), least, kClose);
  EXPECT_EQ(solution.bound, solution.value);
  ASSERT_NEAR(OrderOracle(problem).CostOf(solution.order), least, kClose);
  EXPECT_THAT(Evaluations(problem, solution),
              ::testing::Each(::testing::DoubleNear(least, kClose)));
}

template <typename Problem>
void CheckEverySearchFinds(double least, Problem problem) {
  for (const sets::Search& search : EverySearch<Problem>()) {
    problem.search = search;
    CheckFinds(least, problem);
  }
}

template <typename Problem>
double LeastByAllSets(Problem problem) {
  problem.search = {.method = Method::kLayers};
  return SolutionOf(problem).value.value_or(HUGE_VAL);
}

template <typename Problem>
class Ordering : public ::testing::Test {};
using Problems =
    ::testing::Types<sequencing::Problem, packing::LineProblem,
                     packing::BinProblem, arrangement::Problem, tour::Problem>;
TYPED_TEST_SUITE(Ordering, Problems, );

TYPED_TEST(Ordering, EverySearchAgreesWithBruteForce) {
  ForSeeds(300, [](Random& random) {
    const auto problem = RandomOrdering<TypeParam>(random, random.Int(0, 7));
    CheckEverySearchFinds(OrderOracle(problem).LeastCost(), problem);
  });
}

// Bounds and dominance do most where there are too many orders to try.
TYPED_TEST(Ordering, PruningAgreesWithAllSets) {
  ForSeeds(150, [](Random& random) {
    auto problem = RandomOrdering<TypeParam>(random, random.Int(8, 13));
    const double least = LeastByAllSets(problem);
    for (const sets::Search& search : EverySearch<TypeParam>()) {
      problem.search = search;
      if (search.pruning != false) CheckFinds(least, problem);
    }
  });
}

TYPED_TEST(Ordering, EpsilonIsKeptAndEveryBoundIsValid) {
  int early = 0;
  ForSeeds(150, [&](Random& random) {
    auto problem = RandomOrdering<TypeParam>(random, random.Int(6, 12));
    const double least = LeastByAllSets(problem);
    if (least == HUGE_VAL) return;
    problem.search = {.epsilon = random.Real(0.01, 0.5),
                      .heuristics = random.Chance(0.5)};
    SolveSettings settings;
    settings.on_progress = [&](const Progress& progress) {
      EXPECT_LE(progress.bound.value_or(least), least + kClose);
      EXPECT_GE(progress.value.value_or(least), least - kClose);
    };
    SolveContext context(settings);
    const auto solution = Solve(problem, context).value();
    const double value = solution.value.value_or(NAN);
    const double bound = solution.bound.value_or(NAN);
    EXPECT_NEAR(OrderOracle(problem).CostOf(solution.order), value, kClose);
    EXPECT_LE(bound, least + kClose);
    EXPECT_LE(value - bound, problem.search.epsilon * std::abs(value) + kClose);
    EXPECT_EQ(solution.termination, bound < value ? Termination::kWithinEpsilon
                                                  : Termination::kOptimal);
    early += bound < value ? 1 : 0;
  });
  EXPECT_GT(early, 5);
}

TYPED_TEST(Ordering, TheTableHasEveryCostToGo) {
  ForSeeds(100, [](Random& random) {
    auto problem = RandomOrdering<TypeParam>(random, random.Int(0, 6));
    problem.search.table = true;
    const auto solution = SolutionOf(problem);
    if (solution.termination == Termination::kInfeasible) return;
    auto expected = OrderOracle(problem).CostsToGo();
    ASSERT_NE(solution.table, nullptr);
    ASSERT_EQ(solution.table->size(), expected.size());
    for (size_t index = 0; index < solution.table->size(); ++index) {
      const sets::Table::Row row = solution.table->At(index);
      const auto by_next = expected.extract({row.done, row.at});
      ASSERT_FALSE(by_next.empty());
      EXPECT_NEAR(by_next.mapped().at(row.next), row.cost_to_go, kClose);
      for (const auto& [next, cost] : by_next.mapped())
        EXPECT_GE(cost, row.cost_to_go - kClose);
    }
  });
}

template <typename Problem>
void CheckWideSets(Random& random, int size) {
  auto problem = RandomOrdering<Problem>(random, size);
  problem.precedences = NearlyAChain(random, size);
  if constexpr (std::is_same_v<Problem, tour::Problem>) {
    problem = {{.names = {}, .precedences = problem.precedences, .search = {}},
               size,
               {},
               false,
               {},
               problem.precedences[0].before,
               std::nullopt};
    for (int i = 0; i < size * size; ++i)
      problem.matrix.push_back(random.Int(0, 50));
  }
  const double least = OrderOracle(problem).LeastCost();
  for (const sets::Search& search : EverySearch<Problem>()) {
    problem.search = search;
    // Before its one pass it takes a time that grows with the size.
    if (search.method != Method::kLayers || search.pruning != true ||
        size == 65)
      CheckFinds(least, problem);
  }
}

TEST(WideSets, AgreeWithBruteForce) {
  for (const int size : {63, 64, 65, 128, 129, 1100}) {
    SCOPED_TRACE(size);
    ForSeeds(size > 1000 ? 1 : 3, [&](Random& random) {
      CheckWideSets<sequencing::Problem>(random, size);
      CheckWideSets<packing::LineProblem>(random, size);
      CheckWideSets<arrangement::Problem>(random, size);
      CheckWideSets<tour::Problem>(random, size);
    });
  }
}

TEST(Rules, AgreeWithAllSetsWhereTheyApply) {
  std::set<sequencing::Objective> solved;
  ForSeeds(1000, [&](Random& random) {
    auto problem =
        RandomOrdering<sequencing::Problem>(random, random.Int(4, 11));
    problem.search.method = Method::kRule;
    SolveContext context;
    if (absl::IsInvalidArgument(Solve(problem, context).status())) return;
    solved.insert(problem.objective);
    CheckFinds(LeastByAllSets(problem), problem);
    problem.search = {};
    EXPECT_EQ(SolutionOf(problem).method, Method::kRule);
  });
  EXPECT_EQ(solved.size(), 5);
}

TEST(LaterStates, LeaveTheBestOrderOfTheRest) {
  ForSeeds(400, [](Random& random) {
    const int size = random.Int(1, 6);
    auto problem = RandomOrdering<sequencing::Problem>(random, size);
    // Stop an arbitrary plan within one of its jobs, or just before it.
    std::vector<int> plan =
        sets::Precedence(size, problem.precedences).predecessors().order();
    const int done = random.Int(0, size - 1);
    const bool is_running = random.Chance(0.5);
    sets::WorkState state;
    for (const int job : std::span(plan).first(done)) {
      state.done.push_back(job);
      state.time += *problem.jobs[job].duration;
    }
    if (is_running) {
      const double age = *problem.jobs[plan[done]].duration / 2;
      state.running = {{plan[done], age}};
      state.time += age;
    }
    state.time = std::round(state.time * 1e6) / 1e6;
    const OrderOracle oracle(problem);
    std::vector<int> sorted = state.done;
    std::ranges::sort(sorted);
    const auto choices = oracle.CostsToGo().at({sorted, sets::kNoElement});
    double best = choices.at(plan[done]);
    for (const auto& [job, cost] : choices) {
      if (!is_running) best = std::min(best, cost);
    }
    problem.state = state;
    for (const Method method :
         {Method::kBest, Method::kBeam, Method::kLayers}) {
      problem.search.method = method;
      const auto solution = SolutionOf(problem);
      EXPECT_NEAR(solution.value.value_or(NAN), best, kClose);
      EXPECT_EQ(solution.order.size(), size - done);
      EXPECT_NEAR(Evaluations(problem, solution)[0], best, kClose);
    }
  });
}

TEST(Variants, AgreeWithTheirOwnProblems) {
  ForSeeds(100, [](Random& random) {
    auto problem =
        RandomOrdering<sequencing::Problem>(random, random.Int(1, 6));
    std::vector<sequencing::Problem> alone(3, problem);
    for (sequencing::Problem& own : alone) {
      own.objective = static_cast<sequencing::Objective>(random.Int(0, 6));
      const int job = random.Int(0, static_cast<int>(own.jobs.size()) - 1);
      own.jobs[job].duration = random.Int(0, 9);
      problem.variants.push_back(
          {own.objective, {{job, {own.jobs[job].duration}}}});
    }
    for (const Method method :
         {Method::kBest, Method::kLattice, Method::kBeam}) {
      problem.search.method = method;
      const auto solution = SolutionOf(problem);
      for (size_t i = 0; i < alone.size(); ++i) {
        const OrderOracle oracle(alone[i]);
        EXPECT_NEAR(solution.variants.at(i).value.value_or(NAN),
                    oracle.LeastCost(), kClose);
        EXPECT_NEAR(oracle.CostOf(solution.variants[i].order),
                    oracle.LeastCost(), kClose);
        SolveContext context;
        EXPECT_NEAR(ValueOf(problem, solution.order, context)->variants.at(i),
                    oracle.CostOf(solution.order), kClose);
      }
    }
  });
}

}  // namespace
}  // namespace punctual::testing
