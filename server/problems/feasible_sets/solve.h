// Solves a problem over feasible sets (see request.h), and encodes the part of
// the answer that all such problems have: the outcome, the statistics and the
// table.

#pragma once

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/solution.h"
#include "server/engine/answer.h"
#include "server/engine/driver.h"
#include "server/engine/task.h"
#include "server/problems/feasible_sets/request.h"

namespace punctual::server {

// Returns the name of the method in the API.
std::string NameOfMethod(sets::Method method);

// Encodes all of a solution but its plan.
void EncodeSearch(const Task& task,
                  const std::shared_ptr<const OrderedElements>& elements,
                  const sets::Search& search, const sets::Solution& solution,
                  Answer& answer);

// `encode_plan(solution, names, summary)` sets the problem's own part of the
// summary.
template <typename Problem, typename EncodePlan>
absl::StatusOr<Answer> SolveFeasibleSetRequest(
    const Task& task,
    const std::shared_ptr<const FeasibleSetRequest<Problem>>& request,
    SolveContext& context, EncodePlan encode_plan) {
  const sets::Search& search = request->problem.search;
  return SolveOrEstimate(
      task, request->problem, request->names, context,
      [&](const auto& estimate, v1::Summary& summary) {
        sets::Method method = search.method;
        // Some solvers know from the estimate which method they would choose.
        if constexpr (requires { estimate.method; }) method = estimate.method;
        summary.set_method(NameOfMethod(
            method == sets::Method::kBest ? sets::Method::kBeam : method));
      },
      [&](const auto& solution, Answer& answer) {
        EncodeSearch(task, request, search, solution, answer);
        encode_plan(solution, request->names, answer.summary);
        return absl::OkStatus();
      });
}

}  // namespace punctual::server
