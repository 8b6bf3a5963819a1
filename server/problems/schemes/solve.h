// Solves a problem that has an approximation scheme, and encodes the part of
// the answer that all such problems have: the outcome and the statistics.

#pragma once

#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/lists/method.h"
#include "server/engine/answer.h"
#include "server/engine/driver.h"
#include "server/engine/element_reader.h"
#include "server/engine/names.h"
#include "server/engine/task.h"

namespace punctual::server {

// Returns the name of the method in the API.
std::string NameOfMethod(lists::Method method);

// Encodes all of a solution but its plan.
void EncodeSchemeOutcome(const lists::Solution& solution, v1::Summary& summary);

// Sets the fields `order` and `completion_times` of a message.
template <typename Message>
void EncodeSchedule(std::span<const int> order, std::span<const double> ends,
                    const Names& jobs, Message& out) {
  jobs.AppendNames(order, *out.mutable_order());
  out.mutable_completion_times()->Add(ends.begin(), ends.end());
}

// `default_method` is the method that an estimate assumes if the request names
// none. `encode_plan(solution, request, answer)` sets the problem's own part of
// the answer.
template <typename Problem, typename EncodePlan>
absl::StatusOr<Answer> SolveWithScheme(const Task& task,
                                       const DecodedRequest<Problem>& request,
                                       lists::Method default_method,
                                       SolveContext& context,
                                       EncodePlan encode_plan) {
  const lists::Method method = request.problem.method;
  return SolveOrEstimate(
      task, request.problem, request.names, context,
      [&](const Estimate& /*estimate*/, v1::Summary& summary) {
        summary.set_method(NameOfMethod(
            method == lists::Method::kBest ? default_method : method));
      },
      [&](const auto& solution, Answer& answer) {
        EncodeSchemeOutcome(solution, answer.summary);
        encode_plan(solution, request, answer);
        return absl::OkStatus();
      });
}

}  // namespace punctual::server
