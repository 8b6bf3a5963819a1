// Sequencing on a clock with a large offset, such as epoch milliseconds.

#include <gmock/gmock.h>

#include "core/sequencing/sequencing.h"
#include "tests/oracles/orders.h"
#include "tests/support/checks.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

// All due dates are 0, so that a later start adds the same to every order.
sequencing::Problem OverdueJobs(Random& random, int size) {
  using sequencing::Objective;
  constexpr std::array kObjectives = {Objective::kWeightedCompletion,
                                      Objective::kWeightedTardiness};
  sequencing::Problem problem;
  problem.objective = kObjectives[random.Int(0, 1)];
  const double most_weight = random.Chance(0.5) ? 5 : 3000;
  for (int job = 0; job < size; ++job) {
    const double weight = random.Real(1, most_weight);
    problem.jobs.push_back({.duration = random.Int(1, 20),
                            .weight = std::round(100 * weight) / 100,
                            .due = 0});
  }
  problem.precedences = PrecedencesMetBy(random, Shuffled(random, size), size);
  return problem;
}

TEST(LateStart, ChangesNoBestOrder) {
  ForSeeds(200, [](Random& random) {
    const sequencing::Problem problem = OverdueJobs(random, random.Int(2, 18));
    sequencing::Problem late = problem;
    late.state.time = std::round(std::pow(10.0, random.Real(9, 14.5)));
    const sequencing::Solution solution = SolutionOf(late);
    const double least = SolutionOf(problem).value.value();
    EXPECT_EQ(solution.termination, Termination::kOptimal);
    EXPECT_NEAR(OrderOracle(problem).CostOf(solution.order), least, 1e-6);
    double whole = least;
    for (const auto& job : late.jobs) whole += *job.weight * late.state.time;
    EXPECT_NEAR(solution.value.value() / whole, 1, 1e-14);
    EXPECT_EQ(solution.bound, solution.value);
  });
}

TEST(LateStart, ChangesNoLeastMaximumLateness) {
  ForSeeds(100, [](Random& random) {
    sequencing::Problem problem = OverdueJobs(random, random.Int(2, 12));
    problem.objective = sequencing::Objective::kMaxLateness;
    problem.search.method = sets::Method::kLayers;
    for (auto& job : problem.jobs) job.due = random.Int(0, 100);
    const double least = SolutionOf(problem).value.value();
    problem.state.time = 5e14;
    EXPECT_EQ(SolutionOf(problem).value, least + 5e14);
  });
}

TEST(LateStart, ProgressIsOfTheWholeCost) {
  Random random(1);
  sequencing::Problem problem = OverdueJobs(random, 12);
  problem.state.time = 1.8e12;
  std::optional<double> reported;
  SolveSettings settings;
  settings.on_progress = [&](const Progress& progress) {
    if (progress.value.has_value()) reported = progress.value;
  };
  SolveContext context(settings);
  const double value = Solve(problem, context).value().value.value();
  EXPECT_NEAR(reported.value() / value, 1, 1e-14);
}

}  // namespace
}  // namespace punctual::testing
