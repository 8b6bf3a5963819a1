// The interface between the engine and a problem. Each member of the oneof
// SolveRequest.problem has one ProblemModule, in server/problems/<name>/.

#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/saved_answer.pb.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/answer.h"
#include "server/engine/lookup.h"
#include "server/engine/summary.h"
#include "server/engine/task.h"

namespace punctual::server {

// What a problem supports. The engine refuses a request that asks for more.
struct Traits {
  // The tables that a request may ask for with SCOPE_ALL.
  enum class Tables : uint8_t { kNone, kValues, kValuesAndPolicy };

  // Whether random quantities are discretised onto a grid. Only then may a
  // request have `grid`, and an evaluation `simulation` or `plan.step`.
  bool has_grid = false;
  Tables tables = Tables::kNone;
  // Whether SCOPE_NAMED may select the rows of the tables.
  bool has_named_scope = false;
  // The member of Plan that holds the problem's policy. It is not set for a
  // problem whose answer is a fixed plan.
  v1::Plan::KindCase policy = v1::Plan::KIND_NOT_SET;
};

// The functions are called only for requests and answers of the module's kind.
// `solve` and `evaluate` are required, and the others may be null.
struct ProblemModule {
  v1::SolveRequest::ProblemCase kind = v1::SolveRequest::PROBLEM_NOT_SET;
  Traits traits = {};

  // Solves the task, or only estimates its cost under options.validate_only.
  // The paths of errors are relative to the SolveRequest.
  absl::StatusOr<Answer> (*solve)(const Task&, SolveContext&) = nullptr;

  // Finds the value of the request's plan for the task's problem. An error is
  // about "plan" or "simulation", or else relative to the SolveRequest.
  absl::StatusOr<v1::Evaluation> (*evaluate)(const v1::EvaluateRequest&,
                                             const Task&,
                                             SolveContext&) = nullptr;

  // Cross-validates the task's problem. The path of an error starts with the
  // name of a field of either the BacktestRequest or its SolveRequest.
  absl::StatusOr<v1::BacktestResult> (*backtest)(const v1::BacktestRequest&,
                                                 const Task&,
                                                 SolveContext&) = nullptr;

  // Adds the warnings that Solve and Evaluate have in common. `value` is the
  // value of the answer, if it has one.
  void (*add_warnings)(const v1::SolveRequest&, std::optional<double> value,
                       Warnings&) = nullptr;

  // Returns the part of the plan that the summary holds: all of a fixed plan,
  // or what a policy has besides its rows.
  v1::Plan (*plan_of_summary)(const v1::Summary&) = nullptr;

  // Returns the decision in a state, for an answer that has a plan. See LookUp
  // in engine.h for the errors. It is null if the problem has no states.
  absl::StatusOr<Decision> (*look_up)(const v1::SavedAnswer&,
                                      const State&) = nullptr;
};

using ProblemList = std::span<const ProblemModule* const>;

// Returns null if no module is of that kind.
inline const ProblemModule* FindModule(ProblemList problems,
                                       v1::SolveRequest::ProblemCase kind) {
  for (const ProblemModule* module : problems) {
    if (module->kind == kind) return module;
  }
  return nullptr;
}

}  // namespace punctual::server
