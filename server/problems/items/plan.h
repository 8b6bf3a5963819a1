// Decodes and evaluates a plan for items: a sequence or an ItemPolicy.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/knapsack/evaluate.h"
#include "punctual/v1/evaluation.pb.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/evaluation.h"
#include "server/problems/items/request.h"

namespace punctual::server {

// Adds the memory of the plan to `charge`. The paths of errors are relative to
// the plan.
absl::StatusOr<knapsack::Plan> DecodeItemPlan(const v1::Plan& message,
                                              const Items& items,
                                              knapsack::Mode mode,
                                              MemoryCharge& charge,
                                              SolveContext& context);

// Finds the value of the request's plan. See EvaluateProcess for
// `check_stopping`.
template <typename Problem>
absl::StatusOr<v1::Evaluation> EvaluateItems(
    const v1::EvaluateRequest& request, const ItemRequest<Problem>& decoded,
    SolveContext& context,
    absl::Status (*check_stopping)(double probability) = nullptr) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const knapsack::Plan plan,
      Within("plan", DecodeItemPlan(request.plan(), decoded,
                                    decoded.problem.mode, charge, context)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto process, knapsack::ProcessOf(decoded.problem, plan, context));
  return EvaluateProcess(request, process, context, check_stopping);
}

}  // namespace punctual::server
