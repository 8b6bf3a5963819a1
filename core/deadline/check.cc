#include "core/deadline/check.h"

#include <cmath>
#include <vector>

#include "core/base/plan_check.h"

namespace punctual::deadline {

absl::Status CheckSolution(const Problem& problem, const Solution& solution) {
  const size_t size = problem.jobs.size();
  if (solution.order.size() != size || solution.discounts.size() != size ||
      solution.completion_times.size() != size) {
    return FaultyPlan("does not have every job");
  }
  double total = 0;
  for (const Job& job : problem.jobs) total += job.duration;
  // Rounding keeps each duration accurate to ten digits of the total.
  const double rounding = solution.rounded ? 1e-9 * total : 0;

  std::vector<bool> is_done(size);
  double start = 0;
  double earned = 0;
  double values = 0;
  for (size_t at = 0; at < size; ++at) {
    const auto index = static_cast<size_t>(solution.order[at]);
    if (index >= size || is_done[index])
      return FaultyPlan("does not have every job");
    is_done[index] = true;
    const auto [value, duration] = problem.jobs[index];
    const double end = solution.completion_times[at];
    if (!(std::abs(start + duration - end) <= 1e-13 * end + rounding)) {
      return FaultyPlan("has a job that does not take its duration");
    }
    start = end;
    earned += value * solution.discounts[at];
    values += value;
  }
  // The search counts nothing past its horizon, and a distribution may leave
  // out a tail of probability 1e-16.
  const bool is_distribution =
      std::holds_alternative<Distribution>(problem.discount);
  return CheckOutcome(solution, earned, Sense::kMaximise,
                      1e-12 * solution.bound.value_or(0) +
                          (is_distribution ? 1e-16 * values : 0));
}

}  // namespace punctual::deadline
