#include "server/problems/stochastic_scheduling/module.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "core/scheduling/scheduling.h"
#include "server/engine/driver.h"
#include "server/engine/evaluation.h"
#include "server/engine/options.h"
#include "server/engine/round_off.h"
#include "server/engine/simulation.h"
#include "server/engine/summary.h"
#include "server/problems/jobs/job_fields.h"
#include "server/problems/stochastic_scheduling/plan.h"
#include "server/problems/stochastic_scheduling/request.h"
#include "server/problems/stochastic_scheduling/stage_table.h"

namespace punctual::server {
namespace {

std::string NameOfSchedulingMethod(scheduling::Method method) {
  return v1::StochasticScheduling::Method_Name(static_cast<int>(method));
}

void EncodeDecisions(const scheduling::Solution& solution, const Names& jobs,
                     v1::SchedulingSummary& out) {
  jobs.AppendNames(solution.start_now, *out.mutable_start_now());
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

// Warns where the solver gave less than the request asked for.
void WarnOfFallbacks(const SchedulingRequest& request,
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

void EncodeSchedulingSolution(
    const std::shared_ptr<const SchedulingRequest>& request,
    const scheduling::Solution& solution, Answer& answer) {
  v1::Summary& summary = answer.summary;
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  summary.set_method(NameOfSchedulingMethod(solution.method));
  if (solution.is_estimate) {
    *summary.mutable_simulation() = EncodeSimulation(*solution.simulation);
  }
  EncodeDecisions(solution, request->names,
                  *summary.mutable_stochastic_scheduling());
  WarnOfFallbacks(*request, solution, summary);
  summary.mutable_statistics()->set_states(solution.states);
  *summary.mutable_statistics()->mutable_discretise_time() =
      EncodeDuration(solution.discretise_time);
  if (solution.value_table != nullptr) {
    answer.tables.Add(
        std::make_unique<StageTable<double>>(request, solution.value_table));
  }
  if (solution.policy_table != nullptr) {
    answer.tables.Add(std::make_unique<StageTable<scheduling::Run>>(
        request, solution.policy_table));
  }
}

absl::StatusOr<Answer> SolveScheduling(const Task& task,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeScheduling(task, context));
  return SolveOrEstimate(
      task, request->problem, request->names, context,
      [](const scheduling::Forecast& forecast, v1::Summary& summary) {
        summary.set_method(NameOfSchedulingMethod(forecast.method));
      },
      [&](const scheduling::Solution& solution, Answer& answer) {
        EncodeSchedulingSolution(request, solution, answer);
        return absl::OkStatus();
      });
}

absl::StatusOr<v1::Evaluation> EvaluateScheduling(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            DecodeScheduling(task, context));
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const scheduling::Policy policy,
      DecodeSchedulingPlan(request.plan(), decoded->names, charge, context));
  std::optional<int> runs;
  uint64_t seed = decoded->problem.seed;
  if (request.has_simulation()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        runs, Within("simulation", DecodeRunCount(request.simulation())));
    seed = request.simulation().seed();
  }
  const absl::StatusOr<scheduling::Valuation> valuation =
      ValueOf(decoded->problem, policy, runs, seed, context);
  if (!valuation.ok() && request.plan().has_sequence()) {
    return RenameField(valuation.status(), "plan.scheduling_policy.priorities",
                       "plan.sequence.order");
  }
  PUNCTUAL_RETURN_IF_ERROR(valuation.status());
  v1::Evaluation out;
  out.set_value(*valuation->value);
  out.set_estimated(valuation->is_estimate);
  *out.mutable_grid() = EncodeGrid(task.grid);
  decoded->names.AppendNames(valuation->start_now, *out.mutable_start_now());
  if (valuation->simulation.has_value()) {
    AddSimulation(*valuation->simulation, runs.value_or(0), out);
  }
  if (valuation->is_incomplete) {
    AddWarning(
        v1::Warning::CODE_INCOMPLETE_PLAN,
        "the policy comes to a state for which it says nothing, and goes by "
        "the index rule there",
        *out.mutable_warnings());
  }
  return out;
}

JobFields SchedulingFieldsRead(const v1::StochasticScheduling& problem) {
  switch (problem.objective()) {
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_COMPLETION:
      return kJobDuration | kJobWeight;
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_TARDINESS:
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return kJobDuration | kJobWeight | kJobDue;
    default:
      return kJobDuration;
  }
}

void AddSchedulingWarnings(const v1::SolveRequest& request,
                           std::optional<double> value, Warnings& warnings) {
  const v1::StochasticScheduling& message = request.stochastic_scheduling();
  const JobFields read = SchedulingFieldsRead(message);
  WarnOfUnusedJobFields(message, ProblemName(request), read, warnings);
  // The warning about weights is for the objectives with due dates.
  if ((read & JobFields(kJobDue)).none()) return;
  AmountRange weights;
  // Counting the default weight makes a huge one stand out even when it is
  // alone.
  weights.Add(1);
  for (const auto& job : message.jobs()) weights.Add(job.weight());
  weights.WarnOfRoundOff(value, warnings);
}

v1::Plan RuleOfSchedulingSummary(const v1::Summary& summary) {
  v1::Plan plan;
  if (summary.stochastic_scheduling().has_policy()) {
    *plan.mutable_scheduling_policy() =
        summary.stochastic_scheduling().policy();
  }
  return plan;
}

// A rule may need a rollout to decide, so the saved tables are not enough.
absl::StatusOr<Decision> RefuseSchedulingLookup(
    const v1::SavedAnswer& /*answer*/, const State& /*state*/) {
  return absl::InvalidArgumentError(
      "a scheduling policy is looked up by calling Evaluate with the problem's "
      "state");
}

}  // namespace

const ProblemModule kStochasticSchedulingModule = {
    .kind = v1::SolveRequest::kStochasticScheduling,
    .traits = {.has_grid = true,
               .tables = Traits::Tables::kValuesAndPolicy,
               .policy = v1::Plan::kSchedulingPolicy},
    .solve = SolveScheduling,
    .evaluate = EvaluateScheduling,
    .add_warnings = AddSchedulingWarnings,
    .plan_of_summary = RuleOfSchedulingSummary,
    .look_up = RefuseSchedulingLookup,
};

}  // namespace punctual::server
