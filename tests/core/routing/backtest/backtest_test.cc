#include "core/routing/backtest/backtest.h"

#include <gmock/gmock.h>

#include <atomic>
#include <chrono>
#include <memory>
#include <random>
#include <utility>
#include <vector>

#include "tests/core/routing/backtest/log.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

using routing::BacktestProblem;
using routing::BacktestResult;
using routing::BacktestScore;

absl::StatusOr<BacktestResult> RunBacktest(BacktestProblem problem,
                                           SolveSettings settings = {}) {
  SolveContext context(std::move(settings));
  return Backtest(std::move(problem), context);
}

// The share kept and the mean budget of each row.
std::vector<std::pair<double, double>> FiguresOf(const BacktestResult& result) {
  std::vector<std::pair<double, double>> figures;
  figures.reserve(result.rows.size());
  for (const routing::BacktestRow& row : result.rows) {
    figures.emplace_back(row.score.value().kept, row.score.value().mean_budget);
  }
  return figures;
}

auto KeepsWithBudget(double kept, double budget) {
  return ::testing::Pair(::testing::DoubleNear(kept, 1e-12),
                         ::testing::DoubleNear(budget, 1e-12));
}

// A ring with chords, on which whole days are slow, with some data missing.
BacktestProblem RingBacktest() {
  constexpr int kNodes = 8;
  constexpr int kDays = 12;
  std::mt19937 bits(1);
  std::vector<routing::Edge> edges;
  for (int node = 0; node < kNodes; ++node) {
    for (const int hops : {1, 2}) {
      std::vector<Observed> log;
      for (int day = 0; day < kDays; ++day) {
        if (bits() % 10 == 0) continue;
        log.push_back({day, hops * static_cast<double>(5 + day + bits() % 6)});
      }
      edges.push_back(LoggedEdge(node, (node + hops) % kNodes, log));
    }
  }
  BacktestProblem problem = BacktestOver(std::move(edges), kDays, 0.8);
  problem.trips.clear();
  problem.random_trips = 4;
  problem.folds = 5;
  return problem;
}

TEST(Backtest, KeepsTheKthOfNTimesInKOfNPlusOneScenarios) {
  // Both edges take 10, 20, 30, 40 or 50, and always the same as each other.
  // Of four days, 75% is the third time: 80 without one of the first three
  // days, and 60 otherwise. It is kept on those three.
  const std::vector<double> times = {10, 20, 30, 40, 50};
  const BacktestResult result =
      RunBacktest(BacktestOver({DailyEdge(0, 1, times), DailyEdge(1, 2, times)},
                               5, 0.75))
          .value();
  // Taken as independent, 12 of 16 sums are within 80, 80, 70, 70 and 60.
  EXPECT_THAT(
      FiguresOf(result),
      ::testing::ElementsAre(KeepsWithBudget(0.6, 72), KeepsWithBudget(0.6, 72),
                             KeepsWithBudget(0.6, 72)));
  EXPECT_EQ(result.min_training_scenarios, 4);
}

TEST(Backtest, ShowsThatIndependenceFailsWhenDelaysComeTogether) {
  // Three edges take 10 on eight days and 20 on two. Were they independent, at
  // most one would be slow with a chance of 87% or more, so 85% would take 40.
  // The scenarios promise 60, or 30 if a slow day is left out.
  const std::vector<double> times = {10, 10, 10, 10, 10, 10, 10, 10, 20, 20};
  const BacktestResult result =
      RunBacktest(BacktestOver({DailyEdge(0, 1, times), DailyEdge(1, 2, times),
                                DailyEdge(2, 3, times)},
                               10, 0.85))
          .value();
  EXPECT_THAT(
      FiguresOf(result),
      ::testing::ElementsAre(KeepsWithBudget(0.8, 54), KeepsWithBudget(0.8, 40),
                             KeepsWithBudget(0.8, 54)));
}

TEST(Backtest, CountsScenariosRatherThanTripsInItsInterval) {
  BacktestProblem problem = BacktestOver(
      {DailyEdge(0, 1, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})}, 10, 0.85);
  problem.trips.assign(20, {0, 1});
  const BacktestScore score =
      RunBacktest(problem).value().rows[0].score.value();
  // Wilson's interval for 8 of 10.
  EXPECT_NEAR(score.kept, 0.8, 1e-12);
  EXPECT_NEAR(score.kept_lower, 0.4902, 1e-4);
  EXPECT_NEAR(score.kept_upper, 0.9433, 1e-4);
}

TEST(Backtest, FillsMissingDataFromTheTrainingScenariosAlone) {
  // Day 2 has no data. Without day 0, every duration is 1000. Without day 1,
  // every duration is 10, which a leak of the 1000 would raise. Without day 2,
  // the budget is 1000.
  const BacktestResult result =
      RunBacktest(
          BacktestOver({LoggedEdge(0, 1, {{0, 10}, {1, 1000}})}, 3, 0.9))
          .value();
  EXPECT_THAT(FiguresOf(result),
              ::testing::Each(KeepsWithBudget(2.0 / 3, 2010.0 / 3)));
}

TEST(Backtest, MakesNoPromiseWhereAFoldHasNoRoute) {
  const BacktestResult result =
      RunBacktest(BacktestOver({LoggedEdge(0, 1, {{0, 10}})}, 3, 0.9)).value();
  EXPECT_EQ(result.trips_without_route, 1);
  EXPECT_THAT(FiguresOf(result), ::testing::Each(KeepsWithBudget(1, 10)));
}

TEST(Backtest, MakesATripWithoutAClockInEveryPeriod) {
  BacktestProblem problem = BacktestOver(
      {LoggedEdge(0, 1, {{0, 10, 0}, {0, 30, 1}, {1, 12, 0}, {1, 30, 1}})}, 2,
      0.5);
  problem.network.time_of_day = {.day = 1000, .period_starts = {100, 500}};
  // To arrive by 515, the trip leaves in the last step of the first period.
  problem.trips.push_back({0, 1, 515, routing::TimeOfDay::Anchor::kArrival});
  const BacktestResult result = RunBacktest(problem).value();
  const auto figures = FiguresOf(result);
  ASSERT_EQ(figures.size(), 9);
  EXPECT_EQ(result.rows[0].departure, routing::kAny);
  EXPECT_THAT(figures[0], KeepsWithBudget(1, 16));
  EXPECT_EQ(result.rows[3].departure, 0);
  EXPECT_THAT(figures[3], KeepsWithBudget(0.5, 11));
  EXPECT_EQ(result.rows[6].departure, 1);
  EXPECT_THAT(figures[6], KeepsWithBudget(1, 30));
}

TEST(Backtest, DrawsTripsThatHaveARouteFromTheSeed) {
  BacktestProblem problem =
      BacktestOver({DailyEdge(0, 1, {1, 2}), DailyEdge(1, 2, {1, 2}),
                    DailyEdge(3, 3, {1, 2})},
                   2, 0.5);
  problem.trips.clear();
  problem.random_trips = 30;
  const auto draw = [&](uint64_t seed) {
    problem.seed = seed;
    const BacktestResult result = RunBacktest(problem).value();
    std::vector<std::pair<int, int>> ends;
    ends.reserve(result.trips.size());
    for (const routing::BacktestTrip& trip : result.trips) {
      ends.emplace_back(trip.origin, trip.destination);
    }
    return ends;
  };
  const std::vector<std::pair<int, int>> possible = {{0, 1}, {0, 2}, {1, 2}};
  EXPECT_THAT(draw(1), ::testing::Each(::testing::AnyOfArray(possible)));
  EXPECT_THAT(draw(1), ::testing::IsSupersetOf(possible));
  EXPECT_EQ(draw(1), draw(1));
  EXPECT_NE(draw(1), draw(2));
}

TEST(Backtest, GivesTheSameResultOnAnyThreadsInTheMemoryOfOne) {
  const SolveSettings alone;
  const auto expected = FiguresOf(RunBacktest(RingBacktest(), alone).value());
  EXPECT_EQ(alone.memory->used(), 0);
  for (const size_t limit : {SIZE_MAX, alone.memory->peak()}) {
    SolveSettings settings;
    settings.threads = 3;
    settings.memory = std::make_shared<MemoryBudget>(limit);
    EXPECT_EQ(FiguresOf(RunBacktest(RingBacktest(), settings).value()),
              expected);
  }
}

TEST(Backtest, StopsAtEachLimit) {
  for (const int threads : {1, 3}) {
    std::atomic<int> looks = 0;
    SolveSettings cancelled;
    cancelled.threads = threads;
    SolveSettings hurried = cancelled;
    SolveSettings small = cancelled;
    cancelled.should_stop = [&] { return ++looks > 500; };
    hurried.time_limit = std::chrono::nanoseconds(1);
    small.memory = std::make_shared<MemoryBudget>(40'000);
    EXPECT_THAT(RunBacktest(RingBacktest(), cancelled),
                FailsWith(absl::StatusCode::kCancelled, "cancelled"));
    EXPECT_THAT(RunBacktest(RingBacktest(), hurried),
                FailsWith(absl::StatusCode::kDeadlineExceeded, "time limit"));
    EXPECT_THAT(RunBacktest(RingBacktest(), small),
                FailsWith(absl::StatusCode::kResourceExhausted, "memory"));
  }
}

TEST(Backtest, NamesTheFieldOfBadInput) {
  const auto with = [](auto change) {
    BacktestProblem problem = BacktestOver({DailyEdge(0, 1, {1, 2})}, 2, 0.5);
    change(problem);
    return RunBacktest(problem);
  };
  EXPECT_THAT(with([](auto& bad) { bad.folds = 3; }), IsInvalid("folds: is 3"));
  EXPECT_THAT(with([](auto& bad) { bad.probabilities.push_back(1); }),
              IsInvalid("probabilities[1]: is 1"));
  EXPECT_THAT(with([](auto& bad) { bad.probabilities.push_back(0.5); }),
              IsInvalid("probabilities[1]: is 0.5 again"));
  EXPECT_THAT(with([](auto& bad) { bad.trips.push_back({1, 0}); }),
              IsInvalid("trips[1].destination: cannot be reached"));
  EXPECT_THAT(with([](auto& bad) { bad.trips[0].clock = 5; }),
              IsInvalid("trips[0].depart: needs periods"));
  EXPECT_THAT(with([](auto& bad) { bad.random_trips = 1; }),
              IsInvalid("random_trips: cannot be given"));
  EXPECT_THAT(with([](auto& bad) { bad.network.scenarios_are_sample = false; }),
              IsInvalid("routing.scenarios: have probabilities"));
  EXPECT_THAT(with([](auto& bad) { bad.network.edges[0].target = 9; }),
              IsInvalid("routing.edges[0].target"));
}

}  // namespace
}  // namespace punctual::testing
