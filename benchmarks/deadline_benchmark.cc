// The gap that the default method proves for an uncertain deadline within a
// second.

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <random>

#include "benchmarks/harness.h"
#include "core/deadline/deadline.h"

namespace punctual::benchmarks {
namespace {

constexpr int kDeadlineSeeds = 3;

// The distributions of the deadline, for jobs whose durations sum to `total`.
std::array<std::pair<const char*, Distribution>, 4> DeadlinesFor(double total) {
  return {{{"Five steps",
            {Samples{{0.05 * total, 0.15 * total, 0.3 * total, 0.5 * total,
                      0.7 * total}}}},
           {"Normal", {Normal{0.4 * total, 0.1 * total}}},
           {"Heavy tail", {Lognormal{0.3 * total, 2 * total}}},
           {"Early heavy tail", {Weibull{0.3, 0.002 * total}}}}};
}

deadline::Problem DrawJobs(int size, bool is_correlated, size_t shape,
                           int seed) {
  std::mt19937 bits(seed);
  deadline::Problem problem;
  double total = 0;
  for (int job = 0; job < size; ++job) {
    const auto duration = static_cast<double>(1 + bits() % 100);
    problem.jobs.push_back(
        {is_correlated ? duration + 10 : static_cast<double>(1 + bits() % 100),
         duration});
    total += duration;
  }
  problem.discount = DeadlinesFor(total)[shape].second;
  return problem;
}

// Solves with a time limit of a second, and returns the seconds taken and the
// relative gap.
std::pair<double, double> WithinASecond(deadline::Problem problem,
                                        double epsilon) {
  problem.epsilon = epsilon;
  SolveSettings settings;
  settings.time_limit = std::chrono::seconds(1);
  const auto start = std::chrono::steady_clock::now();
  SolveContext context(settings);
  const deadline::Solution solution = Solve(problem, context).value();
  return {
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
          .count(),
      solution.bound.value_or(0) / solution.value.value_or(0) - 1};
}

void ReportGaps(int size, bool is_correlated, size_t shape) {
  std::array<double, 3> worst = {};
  for (int seed = 0; seed < kDeadlineSeeds; ++seed) {
    const deadline::Problem problem =
        DrawJobs(size, is_correlated, shape, seed);
    const auto [seconds, gap] = WithinASecond(problem, 0.01);
    worst = {std::max(worst[0], seconds), std::max(worst[1], gap),
             std::max(worst[2], WithinASecond(problem, 0).second)};
  }
  fmt::print("{:>5} {:<14} {:<17} {:>9.1f} {:>9.4f}% {:>13.4f}%\n", size,
             is_correlated ? "duration + 10" : "random",
             DeadlinesFor(1)[shape].first, 1000 * worst[0], 100 * worst[1],
             100 * worst[2]);
}

}  // namespace
}  // namespace punctual::benchmarks

int main() {
  fmt::print(
      "{}\n\nAn uncertain deadline, the worst of {} instances\n{:>5} {:<14} "
      "{:<17} {:>9} {:>10} {:>14}\n",
      punctual::benchmarks::DescribeMachine(),
      punctual::benchmarks::kDeadlineSeeds, "Jobs", "Values", "Deadline",
      "ms for 1%", "Gap then", "Gap after 1 s");
  for (const int size : {50, 1000}) {
    for (const bool is_correlated : {false, true}) {
      for (size_t shape = 0; shape < 4; ++shape)
        punctual::benchmarks::ReportGaps(size, is_correlated, shape);
    }
  }
}
