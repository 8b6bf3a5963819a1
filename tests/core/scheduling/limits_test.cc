#include "tests/core/scheduling/checks.h"
#include "tests/support/matchers.h"

namespace punctual::scheduling {
namespace {

constexpr std::array kEveryMethod = {
    Method::kBest,        Method::kExact,         Method::kApproximate,
    Method::kExactLp,     Method::kApproximateLp, Method::kIndexRule,
    Method::kDueDateRule, Method::kListSearch};

// Calls `check` with each method on one machine and two, and the optimum.
void ForEachWayToSolve(auto check) {
  for (const int machines : {1, 2}) {
    Random random(machines);
    Problem problem =
        PlainScheduling(random, 4, Objective::kWeightedTardiness, machines);
    problem.policy = problem.values = Scope::kAll;
    const double optimum = Optimum(problem);
    for (const Method method : kEveryMethod) {
      SCOPED_TRACE(10 * machines + static_cast<int>(method));
      problem.method = method;
      check(problem, optimum);
    }
  }
}

void CheckClaims(const Solution& solution, double optimum) {
  EXPECT_LE(solution.bound, optimum + 1e-9);
  if (solution.value.has_value() && !solution.is_estimate) {
    EXPECT_GE(*solution.value, optimum - 1e-9);
  }
  if (solution.termination == Termination::kOptimal) {
    EXPECT_THAT(solution.value.value_or(NAN), IsAbout(optimum));
  }
}

TEST(SchedulingLimits, CancellingAtAnyLookEndsTheSolve) {
  ForEachWayToSolve([](const Problem& problem, double /*optimum*/) {
    for (int looks = 1; looks < 200; looks += 1 + looks / 3) {
      SolveSettings settings;
      int left = looks;
      settings.should_stop = [&] { return --left <= 0; };
      SolveContext context(settings);
      const absl::Status status = Solve(problem, context).status();
      EXPECT_EQ(absl::IsCancelled(status), left <= 0) << status;
      EXPECT_GT(left, -60);
      EXPECT_EQ(settings.memory->used(), 0);
      if (status.ok()) break;
    }
  });
}

TEST(SchedulingLimits, AnyTimeLimitLeavesAnHonestAnswer) {
  int cut_short = 0;
  ForEachWayToSolve([&](const Problem& problem, double optimum) {
    for (int64_t nanoseconds = 1; nanoseconds < 20'000'000; nanoseconds *= 4) {
      SolveSettings settings;
      settings.time_limit = std::chrono::nanoseconds(nanoseconds);
      SolveContext context(settings);
      const absl::StatusOr<Solution> solution = Solve(problem, context);
      ASSERT_TRUE(solution.ok()) << solution.status();
      CheckClaims(*solution, optimum);
      EXPECT_EQ(solution->start_now.size(), problem.machine_count);
      cut_short += solution->termination == Termination::kTimeLimit ? 1 : 0;
    }
  });
  EXPECT_GT(cut_short, 50);
}

TEST(SchedulingLimits, AnyBudgetGivesAnHonestAnswerOrARefusal) {
  int refusals = 0;
  ForEachWayToSolve([&](const Problem& problem, double optimum) {
    SolveContext unlimited;
    const Estimate estimate = EstimateCost(problem, unlimited).value();
    ASSERT_TRUE(Solve(problem, unlimited).ok());
    const size_t peak = unlimited.memory()->peak();
    EXPECT_LE(peak, estimate.most_bytes);
    for (size_t limit = peak - 1; limit > 1000; limit /= 3) {
      SolveSettings settings;
      settings.memory = std::make_shared<MemoryBudget>(limit);
      SolveContext context(settings);
      if (const auto solution = Solve(problem, context); solution.ok()) {
        CheckClaims(*solution, optimum);
      } else {
        EXPECT_TRUE(absl::IsResourceExhausted(solution.status()))
            << solution.status();
        ++refusals;
      }
      EXPECT_EQ(settings.memory->used(), 0);
    }
  });
  EXPECT_GT(refusals, 16);
}

// Of these many states the exact method is given only a probe.
TEST(SchedulingLimits, TheDefaultSpendsLittleOnWhatIsBeyondTheExactMethod) {
  Problem problem;
  problem.objective = Objective::kMakespan;
  problem.machine_count = 3;
  problem.grid.step = 5;
  problem.epsilon = 0.25;
  for (int job = 0; job < 10; ++job) {
    problem.jobs.push_back({{Uniform{40.0 + 5 * job, 150.0 + 25 * job}}});
  }
  const auto solve = [&](Method method, int64_t& looks) {
    problem.method = method;
    SolveSettings settings;
    settings.should_stop = [&] { return ++looks < 0; };
    SolveContext context(settings);
    return Solve(problem, context).value();
  };
  int64_t looks = 0;
  int64_t looks_if_approximate = 0;
  EXPECT_EQ(solve(Method::kBest, looks).value,
            solve(Method::kApproximate, looks_if_approximate).value);
  // A look comes after each 0.2 ms of effort.
  EXPECT_LT(looks - looks_if_approximate, 600);
}

TEST(SchedulingLimits, TheDefaultReportsAnAnswerBeforeALongExactSolve) {
  Random random(1);
  const Problem problem = [&] {
    Problem drawn =
        PlainScheduling(random, 19, Objective::kWeightedTardiness, 1);
    for (Job& job : drawn.jobs) job.due = *job.due / 3;
    drawn.epsilon = 0.2;
    drawn.policy = Scope::kAll;
    return drawn;
  }();
  std::stop_source source;
  bool has_answer = false;
  Progress last;
  SolveSettings settings;
  settings.stop = source.get_token();
  settings.on_progress = [&](const Progress& progress) {
    has_answer |= progress.value.has_value();
    last = progress;
    if (has_answer && progress.phase == Progress::Phase::kSolving) {
      source.request_stop();
    }
  };
  SolveContext context(settings);
  EXPECT_TRUE(absl::IsCancelled(Solve(problem, context).status()));
  const Solution approximate = SolutionBy(Method::kApproximate, problem);
  EXPECT_EQ(last.value, approximate.value);
  EXPECT_EQ(last.bound, approximate.bound);
}

TEST(SchedulingLimits, ALongOrderGetsACloseBound) {
  Random random(2);
  Problem problem =
      PlainScheduling(random, 600, Objective::kWeightedCompletion, 1);
  for (int after = 1; after < 600; ++after) {
    problem.precedences.push_back({random.Int(0, after - 1), after});
    problem.precedences.push_back({random.Int(0, after - 1), after});
  }
  problem.epsilon = 0.03;
  EXPECT_LE(SolutionOf(problem).termination, Termination::kWithinEpsilon);
}

TEST(SchedulingLimits, ALargeProblemGetsTheSameEstimateEachTime) {
  Random random(5);
  Problem problem =
      PlainScheduling(random, 80, Objective::kWeightedCompletion, 4);
  for (Job& job : problem.jobs) job.duration = {Uniform{1, random.Real(5, 50)}};
  problem.epsilon = 0.05;
  problem.runs = 500;
  const Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.termination, Termination::kWithinEpsilon);
  ASSERT_TRUE(solution.is_estimate);
  EXPECT_EQ(solution.simulation->value.count, 500);
  EXPECT_EQ(solution.start_now.size(), 4);
  EXPECT_EQ(SolutionOf(problem).value, solution.value);
  problem.seed = 1;
  EXPECT_NE(SolutionOf(problem).value, solution.value);
}

}  // namespace
}  // namespace punctual::scheduling
