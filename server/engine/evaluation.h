// The parts from which modules build their `evaluate`: one way for a fixed plan
// of a deterministic problem, and one for a plan that the core has turned into
// a random process.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"
#include "core/base/solve_context.h"
#include "core/base/status_macros.h"
#include "core/evaluation/process.h"
#include "core/evaluation/simulation.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/sequence.h"
#include "server/engine/task.h"

namespace punctual::server {

// Adds to `charge` the memory that a fixed plan may take once it is decoded.
absl::Status ChargeForFixedPlan(const v1::Plan& plan, MemoryCharge& charge);

// The ProblemModule::evaluate of a deterministic problem, given two functions:
//
//   Decode(task, context) returns a StatusOr of a pointer to the request.
//   ValueOfPlan(plan, request, context) returns a StatusOr<double>.
template <auto Decode, auto ValueOfPlan>
absl::StatusOr<v1::Evaluation> EvaluateFixedPlan(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded, Decode(task, context));
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(ChargeForFixedPlan(request.plan(), charge));
  PUNCTUAL_ASSIGN_OR_RETURN(const double value,
                            ValueOfPlan(request.plan(), *decoded, context));
  v1::Evaluation out;
  out.set_value(value);
  return out;
}

// The ValueOfPlan of a problem whose only kind of plan is a sequence. `ValueOf`
// is found in the namespace of the problem.
template <typename Request>
absl::StatusOr<double> ValueOfSequence(const v1::Plan& plan,
                                       const Request& request,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto order, DecodeOrder(plan, request.names));
  return ValueOf(request.problem, order, context);
}

// Probabilities below this may be the round-off of the FFT.
inline constexpr double kMinReportedProbability = 1e-11;

// Finds the exact value of a process, and simulates it if the request asks.
// `check_stopping`, if given, receives the probability that the process stops
// of its own accord, and may refuse the plan.
absl::StatusOr<v1::Evaluation> EvaluateProcess(
    const v1::EvaluateRequest& request, const evaluation::Process& process,
    SolveContext& context,
    absl::Status (*check_stopping)(double probability) = nullptr);

// Sets the evaluation's simulation, and warns if it has fewer than `runs` runs.
void AddSimulation(const evaluation::Simulation& simulation, int runs,
                   v1::Evaluation& out);

}  // namespace punctual::server
