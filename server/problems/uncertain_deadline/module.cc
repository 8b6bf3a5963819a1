#include "server/problems/uncertain_deadline/module.h"

#include <memory>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/deadline/deadline.h"
#include "server/engine/distribution.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/engine/time_function.h"
#include "server/problems/schemes/request.h"
#include "server/problems/schemes/solve.h"

namespace punctual::server {
namespace {

using UncertainDeadlineRequest = DecodedRequest<deadline::Problem>;

absl::Status ReadUncertainDeadline(const Task& task, ElementReader& reader,
                                   UncertainDeadlineRequest& out,
                                   SolveContext& context) {
  const v1::UncertainDeadline& message = task.request.uncertain_deadline();
  deadline::Problem& problem = out.problem;
  if (message.has_discount()) {
    PUNCTUAL_ASSIGN_OR_RETURN(problem.discount,
                              DecodeTimeFunction(0, true, message.discount(),
                                                 "discount", out.charge));
  } else if (message.has_deadline()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        problem.discount,
        Within("deadline", DecodeDistribution(message.deadline(), task,
                                              out.charge, context)));
  } else {
    return InvalidField("deadline", "is required, or else discount");
  }
  return reader.ReadElements(
      "jobs", message.jobs(), lists::kMaxElements, [&](const auto& job) {
        problem.jobs.push_back({job.value(), job.duration()});
        PUNCTUAL_RETURN_IF_ERROR(Require("value", job.has_value()));
        return Require("duration", job.has_duration());
      });
}

absl::StatusOr<std::shared_ptr<const UncertainDeadlineRequest>>
DecodeUncertainDeadline(const Task& task, SolveContext& context) {
  return DecodeWithScheme<UncertainDeadlineRequest>(
      task, task.request.uncertain_deadline().method(), "job", context,
      [&](ElementReader& reader, UncertainDeadlineRequest& out) {
        return ReadUncertainDeadline(task, reader, out, context);
      });
}

void EncodeUncertainDeadline(const deadline::Solution& solution,
                             const UncertainDeadlineRequest& request,
                             Answer& answer) {
  v1::DeadlineSummary& out = *answer.summary.mutable_uncertain_deadline();
  EncodeSchedule(solution.order, solution.completion_times, request.names, out);
  out.mutable_discounts()->Add(solution.discounts.begin(),
                               solution.discounts.end());
}

absl::StatusOr<Answer> SolveUncertainDeadline(const Task& task,
                                              SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeUncertainDeadline(task, context));
  return SolveWithScheme(task, *request, lists::Method::kSearch, context,
                         EncodeUncertainDeadline);
}

v1::Plan PlanOfUncertainDeadline(const v1::Summary& summary) {
  return SequencePlan(summary.uncertain_deadline().order());
}

}  // namespace

const ProblemModule kUncertainDeadlineModule = {
    .kind = v1::SolveRequest::kUncertainDeadline,
    .solve = SolveUncertainDeadline,
    .evaluate = EvaluateFixedPlan<DecodeUncertainDeadline,
                                  ValueOfSequence<UncertainDeadlineRequest>>,
    .plan_of_summary = PlanOfUncertainDeadline,
    .look_up = LookUpByDoneSet,
};

}  // namespace punctual::server
