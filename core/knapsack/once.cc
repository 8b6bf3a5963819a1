#include "core/knapsack/once.h"

#include <algorithm>
#include <utility>

#include "core/base/cap.h"
#include "core/convolution/whole_convolver.h"
#include "core/knapsack/lagrangian_bound.h"
#include "core/knapsack/orders.h"
#include "core/knapsack/stages.h"

namespace punctual::knapsack {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxItemsForDefaultSubsets, "knapsack.items_for_subsets",
                    kMaxItemsByDefault, 3);

// `live` rows are held at once, of `stages` with `moves` between them.
Estimate EstimateRows(const Problem& problem, Steps most, size_t stages,
                      size_t live, size_t moves) {
  const size_t row = Arena::Footprint(sizeof(double) * (most + 1));
  const size_t bytes = live * (row + row / 4 + Arena::kAlignment) +
                       600 * stages + 32 * moves +
                       (problem.keep_all_values ? stages * row : row);
  const size_t transforms = convolution::WholeConvolver::Bytes(
      most + 1, problem.items.size(), problem.strategy);
  return {bytes, 2 * Arena::MaxCharged(bytes + transforms),
          static_cast<int64_t>(moves) * (most + 1)};
}

Estimate EstimateSubsets(const Problem& problem, Steps most) {
  const size_t count = problem.items.size();
  size_t widest = 1;
  for (size_t k = 1; k <= count / 2; ++k) widest = widest * (count + 1 - k) / k;
  return EstimateRows(problem, most, size_t{1} << count, widest + widest / 2,
                      count << count >> 1);
}

bool TriesAllSubsets(const Problem& problem, Steps most,
                     const SolveContext& context) {
  if (problem.mode != Mode::kOnceAnyOrder) return false;
  if (problem.search != Search::kAutomatic) {
    return problem.search == Search::kAllSubsets;
  }
  return !kMaxItemsForDefaultSubsets.IsExceededBy(problem.items.size()) &&
         context.memory()
             ->CheckFits(
                 Arena::MaxCharged(EstimateSubsets(problem, most).bytes))
             .ok();
}

// Replaces the solution by the best policy under these rules, unless
// interrupted.
bool SolveUnder(const Rules& rules, const Problem& problem, const Sizes& sizes,
                Solution& solution, SolveContext& context) {
  const Steps most = solution.most_steps;
  const std::optional<Stages> stages = FindStages(rules, context);
  const auto stop = [](const Rules::Stage&, std::span<double> row) {
    std::ranges::fill(row, 0);
  };
  const auto add_gains = [&](int item, std::span<double> row) {
    Gains(problem, sizes, item, most).AddTo(row);
  };
  const auto publish = [](std::span<double>) {};
  Solution found(context);
  found.most_steps = most;
  if (!stages.has_value() ||
      !SolveStages(rules, *stages, sizes,
                   {stop, add_gains, publish, 0, problem.strategy,
                    problem.keep_all_values},
                   found, context)) {
    return false;
  }
  found.value = found.values[0][most];
  found.bound = solution.bound;
  found.search = solution.search;
  found.states += solution.states;
  solution = std::move(found);
  return true;
}

// The simplest order comes first, so that a time limit still leaves a policy.
void SolveByOrder(const Problem& problem, const Sizes& sizes,
                  Solution& solution, SolveContext& context) {
  const Steps most = solution.most_steps;
  const auto adopt = [&](const std::vector<int>& order) {
    if (order == solution.order && !solution.values.empty()) return;
    const Rules rules(Mode::kOnceInOrder, order.size(), order);
    if (SolveUnder(rules, problem, sizes, solution, context)) {
      solution.order = order;
    }
  };
  const std::vector<ItemSummary> summaries =
      SummariseItems(problem, sizes, most, context);
  if (context.ShouldStop()) return;
  adopt(ByDensity(summaries));
  solution.bound = LagrangianBound(problem, sizes, summaries, most, context);
  if (*solution.value >= (1 - problem.epsilon) * *solution.bound) return;
  adopt(FindGoodOrder(problem, sizes, summaries, most, context));
}

void Conclude(Termination termination, Solution& solution) {
  solution.termination = termination;
  if (termination == Termination::kOptimal) solution.bound = solution.value;
}

}  // namespace

void SolveOnce(const Problem& problem, const Sizes& sizes, Solution& solution,
               SolveContext& context) {
  const Rules rules(problem.mode, problem.items.size());
  if (problem.mode == Mode::kOnceInOrder) {
    if (SolveUnder(rules, problem, sizes, solution, context)) {
      Conclude(Termination::kOptimal, solution);
    }
    return;
  }
  solution.search = Search::kGoodOrder;
  SolveByOrder(problem, sizes, solution, context);
  if (context.ShouldStop()) return;
  const double value = *solution.value;
  const bool forced = problem.search == Search::kAllSubsets;
  if (!forced && value >= (1 - 1e-12) * *solution.bound) {
    return Conclude(Termination::kOptimal, solution);
  }
  if (!forced && value >= (1 - problem.epsilon) * *solution.bound) {
    return Conclude(Termination::kWithinEpsilon, solution);
  }
  if (!TriesAllSubsets(problem, solution.most_steps, context)) {
    const bool for_memory =
        problem.search == Search::kAutomatic &&
        !kMaxItemsForDefaultSubsets.IsExceededBy(problem.items.size());
    return Conclude(
        for_memory ? Termination::kMemoryLimit : Termination::kSizeLimit,
        solution);
  }
  if (SolveUnder(rules, problem, sizes, solution, context)) {
    solution.search = Search::kAllSubsets;
    Conclude(Termination::kOptimal, solution);
  }
}

Estimate EstimateOnce(const Problem& problem, Steps most,
                      const SolveContext& context) {
  if (TriesAllSubsets(problem, most, context)) {
    return EstimateSubsets(problem, most);
  }
  const size_t count = problem.items.size();
  return EstimateRows(problem, most, count + 1,
                      problem.mode == Mode::kOnceInOrder ? 2 : count + 8,
                      2 * count);
}

}  // namespace punctual::knapsack
