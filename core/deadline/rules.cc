#include "core/deadline/rules.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/status_macros.h"
#include "core/selection/knapsack.h"

namespace punctual::deadline {

bool SolveByIndex(const Earnings& earnings, const Discount& discount,
                  const ExactUnit& time, sets::Incumbent& incumbent) {
  const double first = time.Quantity(earnings.shortest());
  std::vector<int> order(earnings.size());
  std::iota(order.begin(), order.end(), 0);
  if (const std::optional<double> mean = discount.ExponentialMean(first)) {
    std::ranges::stable_sort(order, {}, [&](int job) {
      const auto& [duration, value] = earnings.jobs()[job];
      return -value / std::expm1(time.Quantity(duration) / *mean);
    });
  } else if (order.size() > 1 &&
             !discount.IsLinear(first, time.Quantity(earnings.total()))) {
    return false;
  }
  incumbent.Offer(order);
  incumbent.ProveByRule();
  return true;
}

absl::StatusOr<bool> SolveAsKnapsack(const Earnings& earnings,
                                     sets::Incumbent& incumbent,
                                     lists::Solution& counts,
                                     SolveContext& context) {
  const double level = earnings.At(earnings.shortest());
  if (earnings.At(earnings.horizon()) != level) return false;
  selection::KnapsackProblem problem;
  problem.epsilon = incumbent.epsilon();
  problem.capacity = static_cast<double>(earnings.horizon());
  for (const auto& [duration, value] : earnings.jobs())
    problem.items.push_back({value, static_cast<double>(duration)});
  SolveContext part(context.SettingsForPart(1));
  const absl::StatusOr<selection::KnapsackSolution> packed =
      Solve(problem, part);
  // The values need not be exact here.
  if (absl::IsInvalidArgument(packed.status())) return false;
  PUNCTUAL_RETURN_IF_ERROR(packed.status());
  context.ShouldStop();
  std::vector<bool> is_taken(earnings.size());
  for (const selection::Take& take : packed->takes) is_taken[take.item] = true;
  std::vector<int> order(earnings.size());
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
