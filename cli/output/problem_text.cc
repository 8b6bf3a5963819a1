#include "cli/output/problem_text.h"

#include "cli/output/items_text.h"
#include "cli/output/schemes_text.h"
#include "cli/output/sets_text.h"
#include "cli/problems/routing/routing_text.h"
#include "cli/problems/stochastic_scheduling/scheduling_text.h"

namespace punctual::cli {

Objective DescribeProblem(const v1::SolveRequest& request, Lines& lines) {
  switch (request.problem_case()) {
    case v1::SolveRequest::kRouting:
      return DescribeProblem(request.routing(), lines);
    case v1::SolveRequest::kStochasticKnapsack:
      return DescribeProblem(request.stochastic_knapsack(), lines);
    case v1::SolveRequest::kStochasticCover:
      return DescribeProblem(request.stochastic_cover(), lines);
    case v1::SolveRequest::kTargetKnapsack:
      return DescribeProblem(request.target_knapsack(), lines);
    case v1::SolveRequest::kSequencing:
      return DescribeProblem(request.sequencing(), lines);
    case v1::SolveRequest::kLineBalancing:
      return DescribeProblem(request.line_balancing(), lines);
    case v1::SolveRequest::kBinPacking:
      return DescribeProblem(request.bin_packing(), lines);
    case v1::SolveRequest::kLinearArrangement:
      return DescribeProblem(request.linear_arrangement(), lines);
    case v1::SolveRequest::kTour:
      return DescribeProblem(request.tour(), lines);
    case v1::SolveRequest::kKnapsack:
      return DescribeProblem(request.knapsack(), lines);
    case v1::SolveRequest::kJobSelection:
      return DescribeProblem(request.job_selection(), lines);
    case v1::SolveRequest::kParallelMachines:
      return DescribeProblem(request.parallel_machines(), lines);
    case v1::SolveRequest::kUncertainDeadline:
      return DescribeProblem(request.uncertain_deadline(), lines);
    case v1::SolveRequest::kStochasticScheduling:
      return DescribeProblem(request.stochastic_scheduling(), lines);
    case v1::SolveRequest::PROBLEM_NOT_SET:
      break;
  }
  return Maximise("Value");
}

void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                  Lines& lines) {
  switch (summary.answer_case()) {
    case v1::Summary::kRouting:
      return DescribePlan(request.routing(), summary.routing(), lines);
    case v1::Summary::kStochasticKnapsack:
      return DescribePlan(request, summary, summary.stochastic_knapsack(),
                          lines);
    case v1::Summary::kStochasticCover:
      return DescribePlan(request, summary, summary.stochastic_cover(), lines);
    case v1::Summary::kTargetKnapsack:
      return DescribePlan(request, summary, summary.target_knapsack(), lines);
    case v1::Summary::kSequencing:
      return DescribePlan(request.sequencing(), summary.sequencing(), lines);
    case v1::Summary::kLineBalancing:
      return DescribePlan(summary.line_balancing(), lines);
    case v1::Summary::kBinPacking:
      return DescribePlan(summary.bin_packing(), lines);
    case v1::Summary::kLinearArrangement:
      return DescribePlan(summary.linear_arrangement(), lines);
    case v1::Summary::kTour:
      return DescribePlan(request.tour(), summary.tour(), lines);
    case v1::Summary::kKnapsack:
      return DescribePlan(summary.knapsack(), lines);
    case v1::Summary::kJobSelection:
      return DescribePlan(summary.job_selection(), lines);
    case v1::Summary::kParallelMachines:
      return DescribePlan(summary.parallel_machines(), lines);
    case v1::Summary::kUncertainDeadline:
      return DescribePlan(summary.uncertain_deadline(), lines);
    case v1::Summary::kStochasticScheduling:
      return DescribePlan(summary.stochastic_scheduling(), lines);
    case v1::Summary::ANSWER_NOT_SET:
      return;
  }
}

}  // namespace punctual::cli
