// The steps that every module's `solve` takes once its request is decoded.

#pragma once

#include <utility>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/status_macros.h"
#include "server/engine/answer.h"
#include "server/engine/names.h"
#include "server/engine/summary.h"
#include "server/engine/task.h"

namespace punctual::server {

// Solves a problem of the core, or under options.validate_only estimates the
// cost of doing so. `Solve` and `EstimateCost` are found in the namespace of
// the problem, by argument-dependent lookup. One of the callbacks then runs:
//
//   void describe_estimate(const auto& estimate, v1::Summary&)
//     sets the method that the estimate assumes.
//   absl::Status encode_solution(auto solution, Answer&)
//     sets the outcome, the method and the plan, and adds the tables.
template <typename Problem, typename DescribeEstimate, typename EncodeSolution>
absl::StatusOr<Answer> SolveOrEstimate(const Task& task, const Problem& problem,
                                       const Names& names,
                                       SolveContext& context,
                                       DescribeEstimate describe_estimate,
                                       EncodeSolution encode_solution) {
  Answer answer;
  WarnOfSimilarNames(names, context, answer.summary);
  if (task.request.options().validate_only()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto estimate,
                              EstimateCost(problem, context));
    SetEstimate(estimate, context, answer.summary);
    describe_estimate(estimate, answer.summary);
    return answer;
  }
  PUNCTUAL_ASSIGN_OR_RETURN(auto solution, Solve(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(encode_solution(std::move(solution), answer));
  return answer;
}

}  // namespace punctual::server
