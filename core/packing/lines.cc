#include "core/packing/lines.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/search.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/validate.h"
#include "core/packing/check.h"
#include "core/packing/line_guide.h"

namespace punctual::packing {
namespace {

int TaskCount(const LineProblem& problem) {
  return static_cast<int>(problem.durations.size());
}

absl::Status CheckFields(const LineProblem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("tasks", problem.durations.size(), sets::kMaxElements));
  for (size_t i = 0; i < problem.durations.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("tasks", i, CheckNonNegative("duration", problem.durations[i])));
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("cycle_time", problem.cycle_time));
  return sets::Validate(problem, TaskCount(problem));
}

absl::Status Check(const LineProblem& problem) {
  return Within("line_balancing", CheckFields(problem));
}

size_t SetUpBytes(const LineProblem& problem) {
  return sets::Precedence::BytesFor(TaskCount(problem),
                                    problem.precedences.size()) +
         size_t{384} * TaskCount(problem);
}

absl::StatusOr<Pieces> TasksOf(const LineProblem& problem) {
  return Within("line_balancing.tasks",
                Pieces::Of(problem.durations, problem.cycle_time, "durations"));
}

std::string TooLong(const LineProblem& problem, int task) {
  return absl::StrCat("task ", NameOf(problem.names, task), " takes ",
                      FormatNumber(problem.durations[task]),
                      ", more than the cycle time of ",
                      FormatNumber(problem.cycle_time));
}

}  // namespace

absl::StatusOr<LineSolution> Solve(const LineProblem& problem,
                                   SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  PUNCTUAL_ASSIGN_OR_RETURN(const Pieces pieces, TasksOf(problem));
  if (const std::optional<int> task = pieces.FindOversized()) {
    return LineSolution{
        sets::Infeasible(TooLong(problem, *task), problem.search), {}};
  }
  const sets::Precedence precedence(pieces.count(), problem.precedences);
  WorkLimit work_limit(context);
  LineGuide guide(pieces, precedence, work_limit);
  PUNCTUAL_ASSIGN_OR_RETURN(
      sets::Solution found,
      sets::Solve({precedence, pieces}, guide, problem.search, work_limit));
  LineSolution solution = {std::move(found), {}};
  solution.rounded = pieces.is_rounded();
  for (const auto& [tasks, load] : pieces.NextFit(solution.order)) {
    solution.stations.push_back(
        {{tasks.begin(), tasks.end()}, pieces.Quantity(load)});
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const LineProblem& problem,
                                      SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  return sets::EstimateLayers(problem, TaskCount(problem),
                              {.set_up_bytes = SetUpBytes(problem),
                               .guide_bytes = CuttingStock::kMaxBytes},
                              context);
}

absl::StatusOr<double> ValueOf(const LineProblem& problem,
                               std::span<const int> order,
                               SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  PUNCTUAL_RETURN_IF_ERROR(
      sets::CheckOrder(problem, TaskCount(problem), order));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  PUNCTUAL_ASSIGN_OR_RETURN(const Pieces pieces, TasksOf(problem));
  if (const std::optional<int> task = pieces.FindOversized()) {
    return InvalidField("plan",
                        "cannot be carried out: " + TooLong(problem, *task));
  }
  return pieces.CostOf(order);
}

absl::StatusOr<double> ValueOf(const LineProblem& problem,
                               std::span<const Station> stations,
                               SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  std::vector<int> order;
  for (const Station& station : stations) {
    order.insert(order.end(), station.tasks.begin(), station.tasks.end());
  }
  PUNCTUAL_RETURN_IF_ERROR(
      CheckEachOnce("plan", problem.names, TaskCount(problem), order));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  PUNCTUAL_ASSIGN_OR_RETURN(const Pieces pieces, TasksOf(problem));
  std::vector<int> places(order.size());
  for (int place = 0; place < std::ssize(stations); ++place) {
    int64_t load = 0;
    double time = 0;
    for (const int task : stations[place].tasks) {
      places[task] = place;
      load += pieces.sizes()[task];
      time += problem.durations[task];
    }
    if (load <= pieces.capacity()) continue;
    return InvalidField(
        "plan",
        absl::StrCat("gives ", Indexed("stations", place), " a load of ",
                     FormatNumber(time), ", more than the cycle time of ",
                     FormatNumber(problem.cycle_time)));
  }
  PUNCTUAL_RETURN_IF_ERROR(sets::CheckPlaces(problem, places));
  return static_cast<double>(stations.size());
}

}  // namespace punctual::packing
