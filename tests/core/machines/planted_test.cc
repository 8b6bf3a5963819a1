// Parallel machines with a planted optimum, in which all machines end together.
//
// No makespan is less. Where weights equal durations, neither is a weighted
// completion time: it is half the sum of the squares of the loads and of the
// durations.

#include "core/machines/machines.h"

#include <gmock/gmock.h>

#include <vector>

#include "tests/support/checks.h"
#include "tests/support/known_optimum.h"

namespace punctual::testing {
namespace {

enum class MachineKind : uint8_t { kIdentical, kUniform, kUnrelated };

Planted<machines::Problem> PlantLevelLoads(Random& random, int size,
                                           machines::Objective objective,
                                           MachineKind kind) {
  const int each = random.Int(2, 8);
  const int end = each * (random.Chance(0.5) ? 100 : 10'000);
  machines::Problem problem;
  problem.objective = objective;
  problem.machine_count = size / each;
  double squares = 0;
  for (int machine = 0; machine < problem.machine_count; ++machine) {
    const int speed = kind == MachineKind::kUniform ? random.Int(1, 3) : 1;
    if (kind == MachineKind::kUniform) problem.speeds.push_back(speed);
    int left = end * speed;
    squares += 1.0 * left * left;
    for (int more = each; more > 0; --more) {
      const int even = left / more;
      const int work = more == 1 ? left : random.Int(even / 2, even * 3 / 2);
      left -= work;
      squares += 1.0 * work * work;
      machines::Job job = {{1.0 * work}, 1.0 * work};
      if (kind == MachineKind::kUnrelated) {
        // No other machine is quicker at it.
        job.durations.resize(problem.machine_count);
        for (double& duration : job.durations)
          duration = work + random.Int(0, 3);
        job.durations[machine] = work;
      }
      problem.jobs.push_back(job);
    }
  }
  return {problem,
          {objective == machines::Objective::kMakespan ? end : squares / 2}};
}

// The jobs of each rank are long or short in turn, so that two ranks together
// give every machine the same load.
Planted<machines::Problem> PlantLevelRanks(Random& random, int size) {
  const int pairs = random.Int(1, 4);
  machines::Problem problem;
  problem.objective = machines::Objective::kCompletionThenMakespan;
  problem.machine_count = size / (2 * pairs);
  double end = 0;
  for (int rank = 0; rank < pairs; ++rank) {
    // Far from the next, so that the ranks are as meant.
    const int shorter = 1000 * (rank + 1);
    const int longer = 1000 * (3 * pairs - rank);
    end += shorter + longer;
    for (int machine = 0; machine < problem.machine_count; ++machine) {
      const double change = random.Int(0, 400);
      problem.jobs.push_back({{shorter + change}});
      problem.jobs.push_back({{longer - change}});
    }
  }
  return {problem, {end}};
}

TEST(PlantedMachines, NoBoundPassesTheOptimum) {
  int proved = 0;
  for (const int size : {50, 150, 500}) {
    SCOPED_TRACE(size);
    ForSeeds(500 / size, [&](Random& random) {
      const auto level = [&](machines::Objective objective, MachineKind kind) {
        return PlantLevelLoads(random, size, objective, kind);
      };
      for (const auto& [problem, optimum] :
           {level(machines::Objective::kMakespan, MachineKind::kIdentical),
            level(machines::Objective::kMakespan, MachineKind::kUniform),
            level(machines::Objective::kMakespan, MachineKind::kUnrelated),
            level(machines::Objective::kWeightedCompletion,
                  MachineKind::kIdentical),
            PlantLevelRanks(random, size)}) {
        if (CheckClaims(problem, optimum, {.clock_checks = 150}) ==
            Termination::kOptimal)
          ++proved;
      }
    });
  }
  EXPECT_GE(proved, 20);
}

// Each machine takes a third of the long jobs, and 9 units of the short ones.
TEST(PlantedMachines, RoundOffOverManyEqualJobsDoesNotLiftTheBound) {
  for (const auto& [count, duration] :
       {std::pair(3000, 32'999'997'998.0), {9990, 9'999'999'998.0}}) {
    machines::Problem problem;
    problem.machine_count = 3;
    problem.jobs.resize(count, {{duration}});
    for (const double other : {5, 5, 4, 4, 3, 3, 3})
      problem.jobs.push_back({{other}});
    const machines::Solution solution = SolutionCutShort(
        problem,
        [](const Progress& progress) { return progress.bound.has_value(); });
    EXPECT_EQ(solution.bound, count * duration / 3 + 9);
  }
}

}  // namespace
}  // namespace punctual::testing
