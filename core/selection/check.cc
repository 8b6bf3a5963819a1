#include "core/selection/check.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "core/base/errors.h"
#include "core/base/plan_check.h"

namespace punctual::selection {
namespace {

// Returns the relative error allowed between a sum of decimals, added here as
// long doubles, and the solver's exact sum.
double ErrorOfSum(size_t terms) {
  return 4 * DBL_EPSILON + static_cast<double>(terms * LDBL_EPSILON);
}

// The value of all the copies that could each fit alone.
double ValueOfAllCopies(const KnapsackProblem& problem) {
  double total = 0;
  for (const auto& [value, weight, count] : problem.items) {
    if (weight > problem.capacity || value == 0) continue;
    const double fitting = weight > 0 ? problem.capacity / weight : HUGE_VAL;
    total += value * (problem.unbounded
                          ? fitting
                          : std::min(fitting, static_cast<double>(count)));
  }
  return total;
}

}  // namespace

absl::Status CheckSolution(const KnapsackProblem& problem,
                           const KnapsackSolution& solution) {
  long double weight = 0;
  long double value = 0;
  for (int last = -1; const auto& [item, count] : solution.takes) {
    if (item <= last || item >= std::ssize(problem.items))
      return FaultyPlan("has an unknown item, or items out of order");
    last = item;
    const Item& taken = problem.items[item];
    if (count < 1 || (!problem.unbounded && count > taken.count))
      return FaultyPlan("takes a number of copies that is not there");
    weight += static_cast<long double>(count) * taken.weight;
    value += static_cast<long double>(count) * taken.value;
  }
  // Dropped digits may lose 1e-9 of the sum of the weights, or of the values.
  const double dropped = solution.rounded ? 2e-9 : 0;
  const double error =
      problem.capacity * (dropped + ErrorOfSum(solution.takes.size()));
  if (weight > problem.capacity + error)
    return FaultyPlan("weighs more than the capacity");
  if (!(std::abs(solution.weight - weight) <= error + 1e-9 * weight))
    return FaultyPlan("was given a wrong weight");
  return CheckOutcome(
      solution, static_cast<double>(value), Sense::kMaximise,
      solution.rounded ? dropped * ValueOfAllCopies(problem) : 0);
}

absl::Status CheckSolution(const JobProblem& problem,
                           const JobSolution& solution) {
  const size_t count = solution.order.size();
  if (!CheckDistinct("plan", {}, static_cast<int>(problem.jobs.size()),
                     solution.order)
           .ok()) {
    return FaultyPlan("has an unknown job, or has one twice");
  }
  if (solution.completion_times.size() != count)
    return FaultyPlan("does not have a completion time for each job");
  // Rounding drops from each job the digits beyond the 14th of the sum.
  Job dropped;
  for (const auto& [value, duration, deadline] : problem.jobs) {
    if (!solution.rounded || value == 0 || duration > deadline) continue;
    dropped.value += 1e-14 * value + 1e-280;
    dropped.duration += 1e-14 * duration + 1e-280;
  }
  long double end = 0;
  long double value = 0;
  for (size_t at = 0; at < count; ++at) {
    const Job& job = problem.jobs[solution.order[at]];
    end += job.duration;
    value += job.value;
    const long double error =
        end * ErrorOfSum(at) + dropped.duration * static_cast<double>(at + 1);
    if (end > job.deadline + error) return FaultyPlan("misses a deadline");
    if (!(std::abs(solution.completion_times[at] - end) <= error))
      return FaultyPlan("has a wrong completion time");
  }
  return CheckOutcome(solution, static_cast<double>(value), Sense::kMaximise,
                      dropped.value * static_cast<double>(count));
}

}  // namespace punctual::selection
