#include "core/selection/knapsack.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/lists/trimmer.h"
#include "core/lists/validate.h"
#include "core/selection/check.h"
#include "core/selection/estimate.h"
#include "core/selection/expanding_core.h"
#include "core/selection/prefix_sets.h"
#include "core/selection/schemes.h"

namespace punctual::selection {
namespace {

using lists::Method;

absl::Status CheckItem(const Item& item, bool unbounded) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("value", item.value));
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("weight", item.weight));
  if (item.count < 0 ||
      static_cast<double>(item.count) > ExactUnit::kMaxTotal) {
    return InvalidField(
        "count", absl::StrCat("is ", item.count, ", must be from 0 to 1e15"));
  }
  if (unbounded && item.weight == 0 && item.value > 0) {
    return InvalidField(
        "weight", "is 0, so that unbounded copies would gain without end");
  }
  return absl::OkStatus();
}

absl::Status CheckFields(const KnapsackProblem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("items", problem.items.size(), lists::kMaxElements));
  for (size_t i = 0; i < problem.items.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("items", i, CheckItem(problem.items[i], problem.unbounded)));
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("capacity", problem.capacity));
  return lists::Validate(problem, /*has_lists=*/true,
                         {Method::kCore, Method::kPrefixSets});
}

absl::StatusOr<KnapsackInstance> InstanceOf(const KnapsackProblem& problem,
                                            MemoryCharge& charge) {
  PUNCTUAL_RETURN_IF_ERROR(Within("knapsack", CheckFields(problem)));
  const bool by_core =
      problem.method == Method::kBest || problem.method == Method::kCore;
  return KnapsackInstance::Of(
      problem, /*near_greedy=*/by_core && !problem.front, charge);
}

// Returns the Pareto front, or null if the work limit runs out.
std::shared_ptr<const Front> FrontOf(const KnapsackInstance& instance,
                                     const Incumbent& incumbent,
                                     WorkLimit& work_limit) {
  const double step = incumbent.gap().epsilon() *
                      static_cast<double>(incumbent.value()) /
                      static_cast<double>(instance.pieces().size() + 1);
  lists::DominanceList list({}, work_limit);
  for (const Piece& piece : instance.pieces()) {
    lists::Trimmer trimmer(Method::kSeparation, step);
    const auto keeps = [&](const auto& state) {
      return trimmer.StartsGroup(state.value);
    };
    if (!list.Add(piece.weight, piece.value, piece.limit, keeps))
      return nullptr;
  }
  auto front = std::make_shared<Front>(
      Front{{}, {}, MemoryCharge(work_limit.context().memory())});
  if (!work_limit.Charge(front->charge,
                         2 * sizeof(double) * list.states().size()))
    return nullptr;
  front->capacities.reserve(list.states().size());
  front->values.reserve(list.states().size());
  for (const auto& state : list.states()) {
    front->capacities.push_back(instance.weight().Quantity(state.weight));
    front->values.push_back(instance.value().Quantity(state.value));
  }
  return front;
}

// Sums one field of the items over a plan, exactly if the numbers allow.
double SumOver(const KnapsackProblem& problem, std::span<const Take> takes,
               double Item::* field) {
  std::vector<double> amounts;
  double total = 0;
  for (const auto& [item, count] : takes) {
    if (count > 0)
      total += static_cast<double>(count) *
               amounts.emplace_back(problem.items[item].*field);
  }
  const absl::StatusOr<ExactUnit> unit = ExactUnit::For(amounts, total, "");
  if (!unit.ok() || total == 0) return total;
  int64_t whole = 0;
  for (const auto& [item, count] : takes)
    whole += count * unit->Count(problem.items[item].*field);
  return unit->is_rounded() ? total : unit->Quantity(whole);
}

}  // namespace

absl::StatusOr<KnapsackSolution> Solve(const KnapsackProblem& problem,
                                       SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const KnapsackInstance instance,
                            InstanceOf(problem, charge));
  WorkLimit work_limit(context);
  Incumbent incumbent(instance.pieces(), instance.value().ratio(),
                      problem.epsilon, context);
  KnapsackSolution solution;
  solution.method =
      problem.method == Method::kBest ? Method::kCore : problem.method;
  if (solution.method == Method::kCore) {
    SolveByCore(instance, incumbent, solution, work_limit);
  } else if (solution.method == Method::kPrefixSets) {
    PUNCTUAL_RETURN_IF_ERROR(
        SolveByPrefixSets(instance.pieces(), incumbent, solution, work_limit));
  } else {
    SolveByLists(instance.pieces(), solution.method, incumbent, solution,
                 work_limit);
  }
  incumbent.gap().Conclude(Termination::kMemoryLimit, solution);
  if (problem.front) solution.front = FrontOf(instance, incumbent, work_limit);
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  if (problem.front && solution.front == nullptr &&
      !work_limit.is_interrupted()) {
    return absl::ResourceExhaustedError(absl::StrCat(
        "the front needs more than the memory limit of ",
        FormatBytes(context.memory()->limit()),
        "; use a larger epsilon, ask for no tables, or raise the limit"));
  }
  solution.rounded =
      instance.weight().is_rounded() || instance.value().is_rounded();
  solution.takes = instance.TakesOf(incumbent.taken());
  solution.weight = SumOver(problem, solution.takes, &Item::weight);
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const KnapsackProblem& problem,
                                      SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const KnapsackInstance instance,
                            InstanceOf(problem, charge));
  return EstimateLists(instance.pieces(), charge.bytes());
}

absl::StatusOr<double> ValueOf(const KnapsackProblem& problem,
                               std::span<const Take> takes,
                               SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const KnapsackInstance instance,
                            InstanceOf(problem, charge));
  std::vector<double> counts(problem.items.size());
  for (const auto& [item, count] : takes) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckIndex("plan", item, static_cast<int>(counts.size())));
    PUNCTUAL_RETURN_IF_ERROR(
        CheckNonNegative("plan", static_cast<double>(count)));
    counts[item] += static_cast<double>(count);
    if (problem.unbounded ||
        counts[item] <= static_cast<double>(problem.items[item].count))
      continue;
    return InvalidField(
        "plan",
        absl::StrCat("has ", FormatNumber(counts[item]), " of item ",
                     NameOf(problem.names, item), ", must have at most ",
                     problem.items[item].count));
  }
  // A solve may have dropped the last digits of computed weights.
  const double slack =
      instance.weight().is_rounded() ? 1e-9 * problem.capacity : 0;
  if (const double weight = SumOver(problem, takes, &Item::weight);
      weight > problem.capacity + slack) {
    return InvalidField("plan", "weighs " + FormatNumber(weight) +
                                    ", more than the capacity of " +
                                    FormatNumber(problem.capacity));
  }
  return SumOver(problem, takes, &Item::value);
}

}  // namespace punctual::selection
