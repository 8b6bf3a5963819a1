#include "server/problems/job_selection/module.h"

#include <memory>

#include "core/base/status_macros.h"
#include "core/selection/job_selection.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/problems/schemes/request.h"
#include "server/problems/schemes/solve.h"

namespace punctual::server {
namespace {

using JobSelectionRequest = DecodedRequest<selection::JobProblem>;

absl::Status ReadJobSelection(const v1::JobSelection& message,
                              ElementReader& reader, JobSelectionRequest& out) {
  selection::JobProblem& problem = out.problem;
  return reader.ReadElements(
      "jobs", message.jobs(), lists::kMaxElements, [&](const auto& job) {
        problem.jobs.push_back({job.value(), job.duration(), job.deadline()});
        PUNCTUAL_RETURN_IF_ERROR(Require("value", job.has_value()));
        PUNCTUAL_RETURN_IF_ERROR(Require("duration", job.has_duration()));
        return Require("deadline", job.has_deadline());
      });
}

absl::StatusOr<std::shared_ptr<const JobSelectionRequest>> DecodeJobSelection(
    const Task& task, SolveContext& context) {
  return DecodeWithScheme<JobSelectionRequest>(
      task, task.request.job_selection().method(), "job", context,
      [&](ElementReader& reader, JobSelectionRequest& out) {
        return ReadJobSelection(task.request.job_selection(), reader, out);
      });
}

void EncodeJobSelection(const selection::JobSolution& solution,
                        const JobSelectionRequest& request, Answer& answer) {
  EncodeSchedule(solution.order, solution.completion_times, request.names,
                 *answer.summary.mutable_job_selection());
}

absl::StatusOr<Answer> SolveJobSelection(const Task& task,
                                         SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeJobSelection(task, context));
  return SolveWithScheme(task, *request, lists::Method::kSearch, context,
                         EncodeJobSelection);
}

v1::Plan PlanOfJobSelection(const v1::Summary& summary) {
  return SequencePlan(summary.job_selection().order());
}

}  // namespace

const ProblemModule kJobSelectionModule = {
    .kind = v1::SolveRequest::kJobSelection,
    .solve = SolveJobSelection,
    .evaluate = EvaluateFixedPlan<DecodeJobSelection,
                                  ValueOfSequence<JobSelectionRequest>>,
    .plan_of_summary = PlanOfJobSelection,
    .look_up = LookUpByDoneSet,
};

}  // namespace punctual::server
