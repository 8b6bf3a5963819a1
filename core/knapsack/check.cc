#include "core/knapsack/check.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/plan_check.h"
#include "core/base/status_macros.h"
#include "core/base/time_on_grid.h"
#include "core/convolution/whole_convolver.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

absl::Status CheckOffers(const Problem& problem, const Solution& solution) {
  const size_t count = problem.items.size();
  if (solution.order.size() != count || solution.policy.rows.size() < count) {
    return FaultyPlan("does not offer every item");
  }
  std::vector<bool> is_offered(count);
  for (size_t place = 0; place < count; ++place) {
    const int item = solution.order[place];
    if (item < 0 || std::cmp_greater_equal(item, count) || is_offered[item]) {
      return FaultyPlan("offers an item twice, or one that does not exist");
    }
    is_offered[item] = true;
    const Policy::Row& row = solution.policy.rows[place];
    const auto keeps_to_item = [&](const Policy::Run& run) {
      return std::ranges::all_of(solution.policy.ItemsOf(run),
                                 [&](int taken) { return taken == item; });
    };
    if (row.situation.offered != item ||
        !std::ranges::all_of(row.runs, keeps_to_item)) {
      return FaultyPlan("does not keep to its order");
    }
  }
  return absl::OkStatus();
}

// The policy's value by a forward pass, or nothing if the solve is interrupted.
std::optional<double> ValueForward(const Problem& problem, const Sizes& sizes,
                                   const Solution& solution,
                                   SolveContext& context) {
  const Steps most = solution.most_steps;
  MemoryCharge charge(context.memory());
  if (context.ShouldStop() ||
      !context.Charge(charge, 3 * sizeof(double) * (most + 1))) {
    return std::nullopt;
  }
  convolution::Engine engine(problem.strategy, context);
  convolution::WholeConvolver convolver(most + 1, engine);
  // The chance of coming to the next item, and of taking it, by steps used.
  std::vector<double> coming(most + 1);
  std::vector<double> taking(most + 1);
  std::vector<double> shares(most + 1);  // By steps left.
  coming[0] = 1;
  long double value = 0;
  for (size_t place = 0; const int item : solution.order) {
    const Policy::Row& row = solution.policy.rows[place++];
    Completion(sizes.distributions[item], sizes.mean_reciprocals[item])
        .Fill(shares);
    std::ranges::fill(taking, 0);
    for (size_t index = 0; index < row.runs.size(); ++index) {
      const Policy::Run& run = row.runs[index];
      const Steps end =
          index + 1 < row.runs.size() ? row.runs[index + 1].first : most + 1;
      for (Steps left = run.first; left < end && run.begin < run.end; ++left) {
        const Steps used = most - left;
        taking[used] = std::exchange(coming[used], 0);
        value += taking[used] * shares[left] *
                 TimeOnGrid{used, problem.grid.step}.ValueOf(
                     problem.items[item].worth);
      }
    }
    if (!engine.Spend(kNanosPerStepChecked * most) ||
        !convolver.SetInput(taking) ||
        !convolver.Apply(sizes.distributions[item], most + 1)) {
      return std::nullopt;
    }
    std::ranges::transform(coming, convolver.output(), coming.begin(),
                           std::plus());
  }
  return static_cast<double>(value);
}

}  // namespace

absl::Status CheckOrder(const Problem& problem, const Sizes& sizes,
                        const Solution& solution, SolveContext& context) {
  // The time limit may come before the first order.
  if (solution.values.empty()) return absl::OkStatus();
  PUNCTUAL_RETURN_IF_ERROR(CheckOffers(problem, solution));
  // Round-off is in proportion to the worths, however seldom they are earned.
  double all_worths = 0;
  for (const Item& item : problem.items) all_worths += item.worth.Max();
  return CheckOutcome(
      {solution.termination, solution.value, solution.bound},
      ValueForward(problem, sizes, solution, context).value_or(*solution.value),
      Sense::kMaximise, 1e-12 * all_worths);
}

}  // namespace punctual::knapsack
