// Stochastic scheduling with fixed durations, whose optimum is known by
// construction.

#include <algorithm>

#include "tests/core/scheduling/checks.h"

namespace punctual::scheduling {
namespace {

void CheckAgainstPlanted(Problem problem, double planted) {
  // A wide epsilon ends the contest early. The bound must hold all the same.
  problem.epsilon = problem.machine_count > 1 ? 0.6 : 0;
  const Solution solution = SolutionOf(problem);
  EXPECT_LE(solution.termination, Termination::kWithinEpsilon);
  EXPECT_LE(solution.bound, planted * (1 + 1e-9));
  EXPECT_GE(solution.value.value_or(NAN), planted * (1 - 1e-9));
  if (solution.termination == Termination::kOptimal) {
    EXPECT_THAT(solution.value.value_or(NAN), IsAbout(planted));
  }
}

// The jobs fill every machine up to one time, and precedences follow that plan.
TEST(PlantedScheduling, MachinesThatAreFilledExactly) {
  for (const int machines : {3, 10, 25}) {
    Random random(machines);
    constexpr int kMakespan = 400;
    Problem problem;
    problem.objective = Objective::kMakespan;
    problem.machine_count = machines;
    for (int machine = 0; machine < machines; ++machine) {
      for (int end = 0; end < kMakespan;) {
        const int job = static_cast<int>(problem.jobs.size());
        if (end > 0 && random.Chance(0.3))
          problem.precedences.push_back({job - 1, job});
        const int duration = std::min(random.Int(5, 40), kMakespan - end);
        problem.jobs.push_back({{Fixed{1.0 * duration}}});
        end += duration;
      }
    }
    CheckAgainstPlanted(problem, kMakespan);
  }
}

// With equal weights, the shortest job first is optimal on any number of
// machines. Precedences that it meets change nothing.
TEST(PlantedScheduling, PrecedencesThatTheShortestFirstMeets) {
  for (const auto& [size, machines] :
       {std::pair(50, 4), std::pair(120, 2), std::pair(500, 1)}) {
    Random random(size);
    std::vector<double> durations(size);
    for (double& duration : durations) duration = random.Int(1, 60);
    std::ranges::sort(durations);
    Problem problem;
    problem.machine_count = machines;
    std::vector<double> ends;
    double planted = 0;
    for (int job = 0; job < size; ++job) {
      problem.jobs.push_back({{Fixed{durations[job]}}});
      const bool is_first = job < machines;
      ends.push_back((is_first ? 0 : ends[job - machines]) + durations[job]);
      planted += ends.back();
      if (!is_first && random.Chance(0.5)) {
        problem.precedences.push_back({random.Int(0, job - machines), job});
      }
    }
    CheckAgainstPlanted(problem, planted);
  }
}

}  // namespace
}  // namespace punctual::scheduling
