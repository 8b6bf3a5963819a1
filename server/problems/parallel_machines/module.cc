#include "server/problems/parallel_machines/module.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/machines/machines.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/problems/jobs/job_fields.h"
#include "server/problems/schemes/request.h"
#include "server/problems/schemes/solve.h"

namespace punctual::server {
namespace {

using ParallelMachinesRequest = DecodedRequest<machines::Problem>;

absl::Status ReadMachineJob(const v1::ParallelMachines::Job& job,
                            MemoryCharge& charge, machines::Problem& problem) {
  if (job.has_duration() && !job.durations().empty()) {
    return InvalidField("durations", "cannot be given together with duration");
  }
  PUNCTUAL_RETURN_IF_ERROR(
      Require("duration", job.has_duration() || !job.durations().empty()));
  // The core would take a single entry as the duration on every machine.
  if (job.durations_size() == 1 && problem.machine_count > 1) {
    return InvalidField("durations",
                        "has 1 entry, must have one for each machine");
  }
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(sizeof(double) * job.durations_size()));
  problem.jobs.push_back(
      {job.has_duration()
           ? std::vector{job.duration()}
           : std::vector(job.durations().begin(), job.durations().end()),
       job.has_weight() ? job.weight() : 1});
  return absl::OkStatus();
}

absl::Status ReadParallelMachines(const Task& task, ElementReader& reader,
                                  ParallelMachinesRequest& out) {
  const v1::ParallelMachines& message = task.request.parallel_machines();
  machines::Problem& problem = out.problem;
  static_assert(static_cast<int>(machines::Objective::kCompletionThenMakespan) +
                    1 ==
                v1::ParallelMachines::OBJECTIVE_COMPLETION_THEN_MAKESPAN);
  PUNCTUAL_RETURN_IF_ERROR(
      DecodeRequiredEnum("objective", message.objective(), problem.objective));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("speeds", message.speeds_size(), machines::kMaxMachines));
  problem.speeds.assign(message.speeds().begin(), message.speeds().end());
  const int implied =
      std::max({1, message.speeds_size(),
                message.jobs().empty() ? 0 : message.jobs(0).durations_size()});
  problem.machine_count =
      message.has_machine_count() ? message.machine_count() : implied;
  // Only a time limit in the request asks the search to use all of its time.
  // The server's own limit and the call's deadline do not.
  problem.time_limit_is_safeguard = !task.request.options().has_time_limit();
  return reader.ReadElements("jobs", message.jobs(), machines::kMaxJobs,
                             [&](const auto& job) {
                               return ReadMachineJob(job, out.charge, problem);
                             });
}

absl::StatusOr<std::shared_ptr<const ParallelMachinesRequest>>
DecodeParallelMachines(const Task& task, SolveContext& context) {
  return DecodeWithScheme<ParallelMachinesRequest>(
      task, task.request.parallel_machines().method(), "job", context,
      [&](ElementReader& reader, ParallelMachinesRequest& out) {
        return ReadParallelMachines(task, reader, out);
      });
}

void EncodeParallelMachines(const machines::Solution& solution,
                            const ParallelMachinesRequest& request,
                            Answer& answer) {
  for (const auto& [order, ends] : solution.machines) {
    EncodeSchedule(order, ends, request.names,
                   *answer.summary.mutable_parallel_machines()->add_machines());
  }
}

absl::StatusOr<Answer> SolveParallelMachines(const Task& task,
                                             SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeParallelMachines(task, context));
  return SolveWithScheme(task, *request, lists::Method::kSearch, context,
                         EncodeParallelMachines);
}

absl::StatusOr<std::vector<machines::Machine>> DecodeAssignment(
    const v1::Assignment& message, const Names& jobs) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("machines", message.machines_size(), machines::kMaxMachines));
  std::vector<machines::Machine> plan(message.machines_size());
  for (int i = 0; i < message.machines_size(); ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        plan[i].jobs,
        Within("machines", i,
               FindAll("order", message.machines(i).order(), jobs)));
  }
  return plan;
}

absl::StatusOr<double> ValueOfParallelMachinesPlan(
    const v1::Plan& plan, const ParallelMachinesRequest& request,
    SolveContext& context) {
  if (!plan.has_assignment())
    return InvalidField("plan", "must be an assignment for this problem");
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto assigned,
      Within("plan.assignment",
             DecodeAssignment(plan.assignment(), request.names)));
  return ValueOf(request.problem, assigned, context);
}

void AddParallelMachinesWarnings(const v1::SolveRequest& request,
                                 std::optional<double> /*value*/,
                                 Warnings& warnings) {
  const v1::ParallelMachines& message = request.parallel_machines();
  const bool is_weighted = message.objective() ==
                           v1::ParallelMachines::OBJECTIVE_WEIGHTED_COMPLETION;
  WarnOfUnusedJobFields(message, ProblemName(request),
                        is_weighted ? kJobDuration | kJobWeight : kJobDuration,
                        warnings);
}

v1::Plan PlanOfParallelMachines(const v1::Summary& summary) {
  v1::Plan plan;
  *plan.mutable_assignment() = summary.parallel_machines();
  return plan;
}

}  // namespace

const ProblemModule kParallelMachinesModule = {
    .kind = v1::SolveRequest::kParallelMachines,
    .solve = SolveParallelMachines,
    .evaluate =
        EvaluateFixedPlan<DecodeParallelMachines, ValueOfParallelMachinesPlan>,
    .add_warnings = AddParallelMachinesWarnings,
    .plan_of_summary = PlanOfParallelMachines,
};

}  // namespace punctual::server
