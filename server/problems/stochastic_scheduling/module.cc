#include "server/problems/stochastic_scheduling/module.h"

#include <memory>

#include "server/engine/options.h"
#include "server/engine/simulation.h"
#include "server/engine/summary.h"
#include "server/problems/stochastic_scheduling/stage_table.h"

namespace punctual::server {
namespace {

std::string NameOfMethod(scheduling::Method method) {
  return v1::StochasticScheduling::Method_Name(static_cast<int>(method));
}

void EncodeDecisions(const scheduling::Solution& solution, const Names& jobs,
                     v1::SchedulingSummary& out) {
  jobs.Spell(solution.start_now, *out.mutable_start_now());
  if (!std::holds_alternative<std::monostate>(solution.policy.rule)) {
    *out.mutable_policy() = EncodeRule(solution.policy, jobs);
  }
  if (!solution.program.has_value()) return;
  const auto& [start_value, is_bound, constraints, error_bound] =
      *solution.program;
  v1::SchedulingSummary::LinearProgram& program = *out.mutable_linear_program();
  program.set_start_value(start_value);
  program.set_is_bound(is_bound);
  program.set_constraint_count(constraints);
  if (error_bound.has_value()) program.set_error_bound(*error_bound);
}

void AddSchedulingWarnings(const SchedulingRequest& request,
                           const scheduling::Solution& solution,
                           v1::Summary& summary) {
  if (solution.coarse_job != scheduling::kNoJob) {
    WarnOfCoarseGrid("job " + Quote(request.names[solution.coarse_job]),
                     summary);
  }
  if (solution.is_by_means) {
    AddWarning(v1::Warning::CODE_CUT_SHORT,
               "there was no time to put the durations on the grid, so the "
               "policy is the index rule; use a larger grid.step",
               summary);
  }
  if (solution.program_failed) {
    AddWarning(v1::Warning::CODE_CUT_SHORT,
               "the linear program was not solved, so the policy is the index "
               "rule",
               summary);
  }
  const scheduling::Problem& problem = request.problem;
  if ((problem.values == scheduling::Scope::kAll &&
       solution.value_table == nullptr) ||
      (problem.policy == scheduling::Scope::kAll &&
       solution.policy_table == nullptr)) {
    AddWarning(v1::Warning::CODE_CUT_SHORT,
               "only an exact method that finishes has tables", summary);
  }
}

}  // namespace

absl::StatusOr<Answer> SolveScheduling(const Task& task,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeScheduling(task, context));
  const scheduling::Problem& problem = request->problem;
  Answer answer;
  v1::Summary& summary = answer.summary;
  *summary.mutable_grid() = EncodeGrid(task.grid);
  WarnOfLookAlikes(request->names, context, summary);
  if (task.request.options().validate_only()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const scheduling::Forecast forecast,
                              EstimateCost(problem, context));
    SetEstimate(forecast, context, summary);
    summary.set_method(NameOfMethod(forecast.method));
    return answer;
  }

  PUNCTUAL_ASSIGN_OR_RETURN(const scheduling::Solution solution,
                            Solve(problem, context));
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  summary.set_method(NameOfMethod(solution.method));
  if (solution.is_estimate) {
    *summary.mutable_simulation() = EncodeSimulation(*solution.simulation);
  }
  EncodeDecisions(solution, request->names,
                  *summary.mutable_stochastic_scheduling());
  AddSchedulingWarnings(*request, solution, summary);
  summary.mutable_statistics()->set_states(solution.states);
  *summary.mutable_statistics()->mutable_discretise_time() =
      EncodeDuration(solution.discretise_time);
  if (solution.value_table != nullptr) {
    answer.tables.Add(std::make_unique<SchedulingTable<double>>(
        request, solution.value_table));
  }
  if (solution.policy_table != nullptr) {
    answer.tables.Add(std::make_unique<SchedulingTable<scheduling::Run>>(
        request, solution.policy_table));
  }
  return answer;
}

}  // namespace punctual::server
