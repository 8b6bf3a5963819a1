#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/task.h"

namespace punctual::server {

// These value the request's plan for the task's problem.
absl::StatusOr<v1::Evaluation> EvaluateRouting(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context);
absl::StatusOr<v1::Evaluation> EvaluateItems(const v1::EvaluateRequest& request,
                                             const Task& task,
                                             SolveContext& context);
absl::StatusOr<v1::Evaluation> EvaluateSets(const v1::EvaluateRequest& request,
                                            const Task& task,
                                            SolveContext& context);
absl::StatusOr<v1::Evaluation> EvaluateSchemes(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context);
absl::StatusOr<v1::Evaluation> EvaluateScheduling(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context);

}  // namespace punctual::server
