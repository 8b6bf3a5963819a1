#include "server/problems/schemes/solve.h"

#include <memory>

#include "server/engine/summary.h"
#include "server/problems/knapsack/front_table.h"
#include "server/problems/schemes/request.h"

namespace punctual::server {
namespace {

template <typename Message>
void EncodeSchedule(std::span<const int> order, std::span<const double> ends,
                    const Names& jobs, Message& out) {
  jobs.Spell(order, *out.mutable_order());
  out.mutable_completion_times()->Add(ends.begin(), ends.end());
}

void EncodeChoice(const selection::KnapsackSolution& solution,
                  const Names& items, Answer& answer) {
  v1::Selection& out = *answer.summary.mutable_knapsack();
  for (const auto& [item, count] : solution.takes) {
    out.add_items(items[item]);
    out.add_counts(count);
  }
  out.set_weight(solution.weight);
  if (solution.front != nullptr)
    answer.tables.Add(std::make_unique<FrontTable>(solution.front));
}

void EncodeChoice(const selection::JobSolution& solution, const Names& jobs,
                  Answer& answer) {
  EncodeSchedule(solution.order, solution.completion_times, jobs,
                 *answer.summary.mutable_job_selection());
}

void EncodeChoice(const machines::Solution& solution, const Names& jobs,
                  Answer& answer) {
  for (const auto& [order, ends] : solution.machines) {
    EncodeSchedule(order, ends, jobs,
                   *answer.summary.mutable_parallel_machines()->add_machines());
  }
}

void EncodeChoice(const deadline::Solution& solution, const Names& jobs,
                  Answer& answer) {
  v1::DeadlineSummary& out = *answer.summary.mutable_uncertain_deadline();
  EncodeSchedule(solution.order, solution.completion_times, jobs, out);
  out.mutable_discounts()->Add(solution.discounts.begin(),
                               solution.discounts.end());
}

// The solver is found in the namespace of the problem.
template <typename Problem>
absl::Status AnswerByScheme(const Problem& problem, const Task& task,
                            const Names& names, SolveContext& context,
                            Answer& answer) {
  v1::Summary& summary = answer.summary;
  const auto set_method = [&](lists::Method method) {
    summary.set_method(v1::Schemes::Method_Name(static_cast<int>(method)));
  };
  if (task.request.options().validate_only()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const Estimate estimate,
                              EstimateCost(problem, context));
    SetEstimate(estimate, context, summary);
    const auto usual = task.request.has_knapsack() ? lists::Method::kCore
                                                   : lists::Method::kSearch;
    set_method(problem.method == lists::Method::kBest ? usual : problem.method);
    return absl::OkStatus();
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto solution, Solve(problem, context));
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  set_method(solution.method);
  if (solution.rounded) WarnOfDroppedDigits(summary);
  summary.mutable_statistics()->set_states(solution.states);
  (*summary.mutable_statistics()->mutable_counters())["thinned"] =
      solution.thinned;
  EncodeChoice(solution, names, answer);
  if constexpr (requires { problem.front; }) {
    if (problem.front && solution.front == nullptr) WarnOfMissingTable(summary);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Answer> SolveSchemes(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request, DecodeSchemes(task, context));
  Answer answer;
  WarnOfLookAlikes(request->names, context, answer.summary);
  PUNCTUAL_RETURN_IF_ERROR(std::visit(
      [&](const auto& problem) {
        return AnswerByScheme(problem, task, request->names, context, answer);
      },
      request->problem));
  return answer;
}

}  // namespace punctual::server
