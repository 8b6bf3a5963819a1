#include "core/deadline/deadline.h"

#include <cmath>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/deadline/blocks.h"
#include "core/deadline/check.h"
#include "core/deadline/rules.h"
#include "core/deadline/search.h"
#include "core/feasible_sets/precedence.h"
#include "core/lists/validate.h"

namespace punctual::deadline {
namespace {

using lists::Method;

struct ValidatedInput {
  Discount discount;
  ExactUnit time;
};

absl::StatusOr<ValidatedInput> CheckFields(const Problem& problem,
                                           MemoryCharge& charge,
                                           SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("jobs", problem.jobs.size(), lists::kMaxElements));
  std::vector<double> durations;
  for (const auto& [value, duration] : problem.jobs) {
    absl::Status status = CheckNonNegative("value", value);
    status.Update(CheckNonNegative("duration", duration));
    PUNCTUAL_RETURN_IF_ERROR(Within("jobs", durations.size(), status));
    durations.push_back(duration);
  }
  PUNCTUAL_RETURN_IF_ERROR(
      lists::Validate(problem, /*has_lists=*/false,
                      {Method::kSearch, Method::kRule, Method::kPrefixSets}));
  PUNCTUAL_RETURN_IF_ERROR(
      charge.Add(DiscountedJobs::BytesFor(problem.jobs.size())));
  ValidatedInput checked;
  PUNCTUAL_ASSIGN_OR_RETURN(checked.discount,
                            Discount::Of(problem, charge, context));
  // With this unit, distinct completion times differ by far more than the
  // round-off in a TimeFunction.
  PUNCTUAL_ASSIGN_OR_RETURN(
      checked.time,
      Within("jobs", ExactUnit::For(durations, "durations", 1e11)));
  PUNCTUAL_RETURN_IF_ERROR(checked.discount.Interpolate(
      problem.jobs, checked.time, charge, context));
  return checked;
}

absl::StatusOr<ValidatedInput> Check(const Problem& problem,
                                     MemoryCharge& charge,
                                     SolveContext& context) {
  return Within("uncertain_deadline", CheckFields(problem, charge, context));
}

std::vector<double> EndsOf(const Problem& problem, const ExactUnit& time,
                           std::span<const int> order) {
  std::vector<double> ends;
  for (int64_t end = 0; const int job : order)
    ends.push_back(
        time.Quantity(end += time.Count(problem.jobs[job].duration)));
  return ends;
}

// Returns the order, as indices of `instance`, and fills in the outcome, the
// method and the counts of `solution`.
absl::StatusOr<std::vector<int>> FindOrder(const Problem& problem,
                                           const ValidatedInput& checked,
                                           const DiscountedJobs& instance,
                                           Solution& solution,
                                           SolveContext& context) {
  WorkLimit work_limit(context);
  sets::Incumbent incumbent(instance, problem.epsilon, context);
  const auto conclude = [&](Method method,
                            Termination limit = Termination::kMemoryLimit) {
    solution.method = method;
    incumbent.Gap::Conclude(limit, solution);
    return incumbent.order();
  };
  const Method method = problem.method;
  if (instance.size() == 0) {
    incumbent.Improve(-instance.instant_value());
    incumbent.ProveByRule();
    return conclude(method == Method::kBest ? Method::kRule : method);
  }
  if ((method == Method::kBest || method == Method::kRule) &&
      SolveByIndex(instance, checked.discount, checked.time, incumbent)) {
    return conclude(Method::kRule);
  }
  if (method == Method::kRule) {
    return InvalidField("uncertain_deadline.method",
                        "is METHOD_RULE, but the discount is neither linear "
                        "nor exponential; leave the method out");
  }
  if (method == Method::kPrefixSets) {
    PUNCTUAL_RETURN_IF_ERROR(
        SolveByBlocks(instance, incumbent, solution, work_limit));
    return conclude(method);
  }
  if (method == Method::kBest) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const bool is_knapsack,
        SolveAsKnapsack(instance, incumbent, solution, context));
    if (is_knapsack) return conclude(Method::kCore);
  }
  if (IsTooLargeToSearch(instance)) {
    PUNCTUAL_RETURN_IF_ERROR(SearchDensest(instance, incumbent, context));
    return conclude(Method::kSearch, Termination::kSizeLimit);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const sets::Solution found,
                            Search(instance, problem.epsilon, work_limit));
  static_cast<Outcome&>(solution) = found;
  solution.method = Method::kSearch;
  solution.states = found.states;
  return found.order;
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const ValidatedInput checked,
                            Check(problem, charge, context));
  // Any answer needs the jobs in order of density, and f at their ends.
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const std::optional<DiscountedJobs> instance =
      DiscountedJobs::Make(problem, checked.discount, checked.time, meter);
  if (!instance.has_value()) return context.error();
  Solution solution;
  solution.rounded = checked.time.is_rounded();
  PUNCTUAL_ASSIGN_OR_RETURN(
      const std::vector<int> order,
      FindOrder(problem, checked, *instance, solution, context));
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  solution.order = instance->FullOrder(order);
  solution.discounts = solution.completion_times =
      EndsOf(problem, checked.time, solution.order);
  if (!checked.discount.Apply(solution.discounts, meter))
    return context.error();
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(Check(problem, charge, context).status());
  const int size = static_cast<int>(
      std::min<size_t>(problem.jobs.size(), sets::kMaxElements));
  const size_t bytes = 2 * charge.bytes() + sets::Precedence::BytesFor(size, 0);
  const double sets = std::exp2(size);
  return Estimate{bytes, bytes + ClampBytes((sets + 64 * size) * (256 + size)),
                  static_cast<int64_t>(ClampBytes(sets * size))};
}

absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const ValidatedInput checked,
                            Check(problem, charge, context));
  PUNCTUAL_RETURN_IF_ERROR(CheckDistinct(
      "plan", problem.names, static_cast<int>(problem.jobs.size()), order));
  std::vector<double> discounts = EndsOf(problem, checked.time, order);
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  if (!checked.discount.Apply(discounts, meter)) return context.error();
  double value = 0;
  for (size_t at = 0; at < order.size(); ++at)
    value += problem.jobs[order[at]].value * discounts[at];
  return value;
}

}  // namespace punctual::deadline
