// Job selection with a planted optimum. Time is cut into periods whose prices
// fall. Planted jobs fill each period exactly, are due within it, and are worth
// at least their time at its price. The other jobs that are due within it are
// worth at most that. So the prices prove, by duality, that no plan earns more.

#include "core/selection/job_selection.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "core/sequencing/sequencing.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

// The planted jobs have the even indices, in their order.
Planted<selection::JobProblem> PlantSelection(Random& random, int size) {
  const int longest = random.Chance(0.5) ? 100 : 10'000;
  selection::JobProblem problem;
  double optimum = 0;
  int end = 0;
  for (int price = size; std::ssize(problem.jobs) < size; --price) {
    const int start = end;
    std::vector<int> durations(
        std::min<size_t>(random.Int(2, 20), (size - problem.jobs.size()) / 2));
    for (int& duration : durations) end += duration = random.Int(1, longest);
    for (int time = start; const int duration : durations) {
      const double value = 1.0 * price * duration + random.Int(0, 1);
      optimum += value;
      time += duration;
      problem.jobs.push_back(
          {value, 1.0 * duration, 1.0 * random.Int(time, end)});
      const double other = random.Int(1, longest);
      problem.jobs.push_back({price * other - random.Int(0, 1), other,
                              1.0 * random.Int(start + 1, end)});
    }
  }
  return {problem, {optimum, Sense::kMaximise}};
}

TEST(PlantedSelections, NoBoundPassesTheOptimum) {
  const int proved =
      CountProofsAtLargeSizes(1000, [&](Random& random, int size) {
        auto [problem, optimum] = PlantSelection(random, size);
        const Termination end =
            CheckClaims(problem, optimum, {.clock_checks = 200});
        problem.method = static_cast<lists::Method>(random.Int(0, 5));
        problem.epsilon = random.Real(0.001, 0.1);
        CheckClaims(problem, optimum, {.clock_checks = 50});
        return end;
      });
  EXPECT_GE(proved, 30);
}

// To sequence the jobs for the least weight of late ones is the same problem.
TEST(PlantedSelections, NoBoundPassesTheLeastWeightOfLateJobs) {
  const int proved = CountProofsAtLargeSizes(500, [&](Random& random,
                                                      int size) {
    const auto [selection, on_time] = PlantSelection(random, size);
    sequencing::Problem problem;
    problem.objective = sequencing::Objective::kWeightedLateJobs;
    double total = 0;
    for (const auto& [value, duration, deadline] : selection.jobs) {
      problem.jobs.push_back({duration, value, deadline});
      total += value;
    }
    std::vector<int> order = Shuffled(random, size);
    std::ranges::sort(order, {},
                      [](int job) { return std::pair(job % 2, job); });
    if (random.Chance(0.6))
      problem.precedences = PrecedencesMetBy(random, order, 2 * size);
    return CheckClaims(problem, {total - on_time.value}, {.clock_checks = 200});
  });
  EXPECT_GE(proved, 5);
}

}  // namespace
}  // namespace punctual::testing
