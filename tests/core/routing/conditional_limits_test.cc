// Limits and bad input, for routing with periods and scenarios.

#include <gmock/gmock.h>

#include <chrono>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "core/distribution/profile.h"
#include "tests/core/routing/conditional_checks.h"
#include "tests/core/routing/trip.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

// Small street grids with periods, scenarios or both, for each objective.
std::vector<routing::Problem> ConditionalStreets() {
  std::vector<routing::Problem> problems;
  for (int kind = 1; kind < 4; ++kind) {
    routing::Problem problem = StreetGrid(4, 0.5);
    problem.deadline = 95;
    problem.fixed_paths = problem.likeliest_route = true;
    if (kind != 2) AddStreetPeriods(4, 0.6, problem);
    if (kind != 1) AddScaledScenarios(2, 0.3, problem);
    problems.push_back(problem);
    problem.probability = 0.6;
    problems.push_back(problem);
  }
  return problems;
}

void CheckWhateverIsClaimed(const routing::Problem& problem,
                            const routing::Solution& solution) {
  if (problem.probability.has_value()) {
    return CheckLeastTimeIsTrue(problem, solution);
  }
  const oracles::ConditionalTrip trip(problem);
  EXPECT_LE(solution.value.value_or(0),
            trip.MeanFollowing(ChooserOf(solution)).back() + kOracleTolerance);
  EXPECT_GE(solution.bound, trip.MeanOfBest().back() - kOracleTolerance);
  if (solution.termination == Termination::kOptimal) {
    EXPECT_EQ(solution.value, solution.bound);
  }
  if (solution.best_fixed_path.has_value()) {
    CheckPathsByEnumeration(problem, trip, solution);
  }
  CheckRouteIsTrue(problem, trip, solution);
}

// Interrupts the solve with `cause` once it has polled or reported `events`
// times. What remains of `events` is above 0 if it ended before that.
absl::StatusOr<routing::Solution> SolveInterrupted(
    const routing::Problem& problem, const absl::Status& cause, int& events) {
  SolveContext* running = nullptr;
  SolveSettings settings;
  settings.time_limit = std::chrono::hours(1);
  settings.should_stop = [&] {
    if (--events == 0) running->Interrupt(cause);
    return false;
  };
  settings.on_progress = [&](const Progress&) { settings.should_stop(); };
  SolveContext context(settings);
  running = &context;
  return Solve(problem, context);
}

TEST(ConditionalLimits, AnAnswerIsTrueWheneverTheTimeLimitComes) {
  for (const routing::Problem& problem : ConditionalStreets()) {
    int cut_short = 0;
    for (int limit = 1, events = 0; events <= 0; limit += 1 + limit / 2) {
      SCOPED_TRACE(limit);
      const auto solution = SolveInterrupted(
          problem, absl::DeadlineExceededError("late"), events = limit);
      if (solution.ok()) {
        CheckWhateverIsClaimed(problem, *solution);
      } else {
        EXPECT_TRUE(problem.probability.has_value());
        EXPECT_TRUE(absl::IsDeadlineExceeded(solution.status()));
      }
      if (!solution.ok() || solution->termination == Termination::kTimeLimit) {
        ++cut_short;
      }
    }
    EXPECT_GT(cut_short, 0);
  }
}

// There is no time to pool so many scenarios, some of which are quicker than
// the durations themselves.
TEST(ConditionalLimits, WithNoTimeManyScenariosStillGiveARoute) {
  routing::Problem problem = TripOver({}, 40, 400);
  for (int node = 0; node < 40; ++node) {
    problem.edges.push_back({node, node + 1, {Fixed{10}}});
  }
  AddScaledScenarios(routing::kMaxScenarios, -0.5, problem);
  SolveSettings settings;
  settings.time_limit = std::chrono::nanoseconds(1);
  SolveContext context(settings);
  const routing::Solution solution = Solve(problem, context).value();
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  EXPECT_EQ(solution.value, std::nullopt);
  EXPECT_EQ(solution.policy[0].EdgeFor(400), 0);
  EXPECT_GE(
      MaxStepsLeft(problem, solution.policy, problem.origins, 400, context)
          .value()
          .back(),
      400 - 40 * 5);
}

TEST(ConditionalLimits, CancellationIsAnErrorWheneverItComes) {
  for (const routing::Problem& problem : ConditionalStreets()) {
    for (int limit = 1, events = 0; events <= 0; limit += 1 + limit / 2) {
      const absl::Status status =
          SolveInterrupted(problem, absl::CancelledError(), events = limit)
              .status();
      EXPECT_EQ(absl::IsCancelled(status), events <= 0) << limit << status;
    }
  }
}

TEST(ConditionalLimits, AnyBudgetGivesATrueAnswerOrAClearRefusal) {
  for (const routing::Problem& problem : ConditionalStreets()) {
    int answers = 0;
    for (size_t limit = 100; answers < 2; limit += limit / 4) {
      SCOPED_TRACE(limit);
      ASSERT_LT(limit, 64 << 20);
      SolveSettings settings;
      settings.memory = std::make_shared<MemoryBudget>(limit);
      SolveContext context(settings);
      if (const auto solution = Solve(problem, context); solution.ok()) {
        EXPECT_NE(solution->termination, Termination::kTimeLimit);
        CheckWhateverIsClaimed(problem, *solution);
        ++answers;
      } else {
        EXPECT_TRUE(absl::IsResourceExhausted(solution.status()))
            << solution.status();
      }
      EXPECT_EQ(settings.memory->used(), 0);
    }
  }
}

TEST(ConditionalLimits, ExtremeFactorsGiveAChance) {
  for (const Distribution& duration :
       {Distribution{Lognormal{1e15, 1e15}},
        {Normal{1e-300, 1e-300}},
        {Gamma{2, 1e14}},
        {Uniform{0, 1e15}, 1e15},
        {Exponential{1e-320}},
        {Weibull{0.5, 1e-320}},
        {Lognormal{1e-320, 1e-320}},
        {Histogram{{0, 1e-320, 2e-320}, {0.5, 0.5}}},
        {Fixed{1e15}}}) {
    SCOPED_TRACE(duration.law.index());
    routing::Problem problem = TripOver({{0, 1, duration}}, 1, 10);
    problem.scenarios = {{0.5, 1e-6}, {0.5, 1e6}};
    SolveContext context;
    if (!Validate(duration).ok()) continue;
    const routing::Solution solution = Solve(problem, context).value();
    EXPECT_NEAR(solution.value.value(),
                ProfileOf(duration, problem.grid).mean < 1 ? 1 : 0, 1e-6);
  }
}

TEST(ConditionalLimits, BadInputNamesItsPlace) {
  const auto expect = [](const std::string& text, auto spoil) {
    routing::Problem problem = StreetGrid(2, 1);
    AddStreetPeriods(2, 0, problem);
    AddScaledScenarios(2, 1, problem);
    spoil(problem);
    SolveContext context;
    EXPECT_THAT(Solve(problem, context), IsInvalid(text));
  };
  using P = routing::Problem;
  expect("routing.periods: is required",
         [](P& p) { p.time_of_day->period_starts.clear(); });
  expect("routing.periods[1]: must start after",
         [](P& p) { p.time_of_day->period_starts[1] = 0; });
  expect("routing.periods[1].start: is 86400",
         [](P& p) { p.time_of_day->period_starts[1] = 86400; });
  expect("routing.depart: is", [](P& p) { p.time_of_day->clock = NAN; });
  expect("routing.arrive_by: is -1", [](P& p) {
    p.time_of_day->anchor = routing::TimeOfDay::Anchor::kArrival;
    p.time_of_day->clock = -1;
  });
  expect("routing.unit:", [](P& p) { p.time_of_day->day = 0; });
  expect("routing.periods: change more than",
         [](P& p) { p.deadline = p.grid.step = 1e9; });
  expect("routing.scenarios: have probabilities that sum to 1.25",
         [](P& p) { p.scenarios[0].probability = 0.75; });
  expect("routing.scenarios[1].probability:",
         [](P& p) { p.scenarios = {{1}, {0}}; });
  expect("routing.scenarios[1].factor: is 0",
         [](P& p) { p.scenarios[1].factor = 0; });
  expect("routing.scenarios:",
         [](P& p) { p.scenarios.resize(routing::kMaxScenarios + 1); });
  expect("together with expected_cost", [](P& p) { p.penalties.emplace(); });
  expect("more than one origin", [](P& p) { p.origins = {0, 1}; });
  const std::string entry = "routing.edges[3].conditional_durations[1]";
  const auto entry_of = [](P& p) -> routing::ConditionalDuration& {
    return p.edges[3].conditional_durations[1];
  };
  expect(entry + ": needs a period or a scenario",
         [&](P& p) { entry_of(p).period = routing::kAny; });
  expect(entry + ": must have a later", [&](P& p) { entry_of(p).period = 0; });
  expect(entry + ".period:", [&](P& p) { entry_of(p).period = 2; });
  expect(entry + ".scenario:", [&](P& p) { entry_of(p).scenario = -2; });
  expect(entry + ".duration",
         [&](P& p) { entry_of(p).duration = {Fixed{-1}}; });
}

}  // namespace
}  // namespace punctual::testing
