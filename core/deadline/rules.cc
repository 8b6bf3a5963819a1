#include "core/deadline/rules.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/status_macros.h"
#include "core/selection/knapsack.h"

namespace punctual::deadline {

bool SolveByIndex(const DiscountedJobs& instance, const Discount& discount,
                  const ExactUnit& time, sets::Incumbent& incumbent) {
  const double first = time.Quantity(instance.shortest());
  std::vector<int> order(instance.size());
  std::iota(order.begin(), order.end(), 0);
  if (const std::optional<double> mean = discount.ExponentialMean(first)) {
    std::ranges::stable_sort(order, {}, [&](int job) {
      const auto& [duration, value] = instance.jobs()[job];
      return -value / std::expm1(time.Quantity(duration) / *mean);
    });
  } else if (order.size() > 1 &&
             !discount.IsLinear(first, time.Quantity(instance.total()))) {
    return false;
  }
  incumbent.Offer(order);
  incumbent.ProveByRule();
  return true;
}

absl::StatusOr<bool> SolveAsKnapsack(const DiscountedJobs& instance,
                                     sets::Incumbent& incumbent,
                                     lists::Solution& counts,
                                     SolveContext& context) {
  const double level = instance.At(instance.shortest());
  if (instance.At(instance.horizon()) != level) return false;
  selection::KnapsackProblem problem;
  problem.epsilon = incumbent.epsilon();
  problem.capacity = static_cast<double>(instance.horizon());
  for (const auto& [duration, value] : instance.jobs())
    problem.items.push_back({value, static_cast<double>(duration)});
  SolveContext part(context.SettingsForPart(1));
  const absl::StatusOr<selection::KnapsackSolution> packed =
      Solve(problem, part);
  // The knapsack solver refuses values that it cannot add exactly, but the
  // search accepts them.
  if (absl::IsInvalidArgument(packed.status())) return false;
  PUNCTUAL_RETURN_IF_ERROR(packed.status());
  context.ShouldStop();
  std::vector<bool> is_taken(instance.size());
  for (const selection::Take& take : packed->takes) is_taken[take.item] = true;
  std::vector<int> order(instance.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_partition(order, [&](int job) { return is_taken[job]; });
  incumbent.Offer(order);
  const double gap =
      packed->bound.value_or(kInfinity) - packed->value.value_or(0);
  incumbent.RaiseBound(incumbent.value() - level * gap);
  counts.states = packed->states;
  counts.rounded |= packed->rounded;
  return true;
}

}  // namespace punctual::deadline
