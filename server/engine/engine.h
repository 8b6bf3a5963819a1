// The entry points of the engine, which answers requests without any transport.
// It knows problems only through the list of modules that it is given, which is
// normally AllProblems() from server/problems/all.h.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/saved_answer.pb.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/answer.h"
#include "server/engine/lookup.h"
#include "server/engine/problem_module.h"

namespace punctual::server {

// Solves a request on this thread. `settings` holds what the server allows; the
// request's options may ask for less.
absl::StatusOr<Answer> Solve(ProblemList problems,
                             const v1::SolveRequest& request,
                             SolveSettings settings);

// Finds the value of the request's plan, within the same limits as Solve.
absl::StatusOr<v1::Evaluation> Evaluate(ProblemList problems,
                                        const v1::EvaluateRequest& request,
                                        SolveSettings settings);

// Runs the request's back-test, within the same limits as Solve.
absl::StatusOr<v1::BacktestResult> Backtest(ProblemList problems,
                                            const v1::BacktestRequest& request,
                                            SolveSettings settings);

// Returns what an assembled answer (see assembly.h) does in a state. Fails with
// NOT_FOUND if the answer does not cover the state. An invalid state is an
// error about a field such as "state.left".
absl::StatusOr<Decision> LookUp(ProblemList problems,
                                const v1::SavedAnswer& answer,
                                const State& state);

}  // namespace punctual::server
