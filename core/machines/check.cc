#include "core/machines/check.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "core/base/plan_check.h"
#include "core/base/status_macros.h"

namespace punctual::machines {
namespace {

// On identical machines, the durations in the k-th group of m longest jobs
// count k times in the optimal total.
long double LeastTotalCompletion(const Problem& problem) {
  std::vector<double> durations;
  durations.reserve(problem.jobs.size());
  for (const Job& job : problem.jobs) durations.push_back(job.durations[0]);
  std::ranges::sort(durations, std::greater());
  long double total = 0;
  for (int place = 0; const long double duration : durations) {
    const int times = 1 + place++ / problem.machine_count;
    total += duration * times;
  }
  return total;
}

// How far the digits that the solver says it dropped can move a job's end.
double DroppedTime(const Problem& problem) {
  double total = 0;
  for (const Job& job : problem.jobs) {
    total += std::ranges::max(job.durations, {}, [](double duration) {
      return std::isfinite(duration) ? duration : -1;
    });
  }
  const double slowest =
      problem.speeds.empty() ? 1 : std::ranges::min(problem.speeds);
  return 1e-13 * total * static_cast<double>(problem.jobs.size()) / slowest;
}

absl::Status CheckShape(const Problem& problem, const Solution& solution) {
  if (std::ssize(solution.machines) != problem.machine_count)
    return FaultyPlan("has the wrong number of machines");
  std::vector<int> uses(problem.jobs.size());
  for (const auto& [jobs, completion_times] : solution.machines) {
    if (completion_times.size() != jobs.size())
      return FaultyPlan("lacks completion times");
    for (const int job : jobs) {
      if (job < 0 || job >= std::ssize(uses))
        return FaultyPlan("has a job that does not exist");
      ++uses[job];
    }
  }
  if (std::ranges::count(uses, 1) != std::ssize(uses))
    return FaultyPlan("does not have each job once");
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckSolution(const Problem& problem, const Solution& solution) {
  PUNCTUAL_RETURN_IF_ERROR(CheckShape(problem, solution));
  const double dropped = solution.rounded ? DroppedTime(problem) : 0;
  long double makespan = 0;
  long double weighted = 0;
  long double unweighted = 0;  // The total completion time at a speed of 1.
  double weights = 0;
  for (int machine = 0; machine < problem.machine_count; ++machine) {
    const auto& [jobs, completion_times] = solution.machines[machine];
    const double speed = problem.speeds.empty() ? 1 : problem.speeds[machine];
    long double work = 0;
    for (size_t place = 0; place < jobs.size(); ++place) {
      const auto& [durations, weight] = problem.jobs[jobs[place]];
      work += durations[durations.size() > 1 ? machine : 0];
      if (!std::isfinite(work))
        return FaultyPlan("gives a job to a machine that cannot do it");
      const long double end = work / speed;
      if (std::abs(completion_times[place] - end) > 1e-9 * end + dropped)
        return FaultyPlan("has a wrong completion time");
      makespan = std::max(makespan, end);
      weighted += weight * end;
      unweighted += work;
      weights += weight;
    }
  }
  if (problem.objective == Objective::kCompletionThenMakespan &&
      unweighted > LeastTotalCompletion(problem) * (1 + 1e-9)) {
    return FaultyPlan("does not have the least total completion time");
  }
  const bool is_weighted_completion =
      problem.objective == Objective::kWeightedCompletion;
  return CheckOutcome(
      solution,
      static_cast<double>(is_weighted_completion ? weighted : makespan),
      Sense::kMinimise, dropped * (is_weighted_completion ? weights : 1));
}

}  // namespace punctual::machines
