// Schedules jobs of independent random durations, without preemption, and never
// leaves a machine idle while a job is ready. A state x is the time, the
// unfinished jobs and the ages of those that are running:
//
//   J(x) = min over ready jobs a of E[g(x, a, y) + J(y)],
//
// where y is the next state and g the cost until then (Mostagir and Uhan,
// section 2). exact/one_machine.h solves this equation in O(K n T log T), for K
// feasible sets and T steps. exact/recursion.h solves it on m machines, where
// the number of states is exponential in m. linear_programs/ solves it as a
// linear program, and approximate/ finds heuristic policies by simulation.

#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/evaluation/simulation.h"
#include "core/scheduling/problem.h"

namespace punctual::scheduling {

// A table with rows by stage. The entries of a row are either the runs of a
// policy or the values at consecutive steps.
template <typename Entry>
class Table {
 public:
  virtual ~Table() = default;
  virtual size_t size() const = 0;
  virtual Stage StageOf(size_t row) const = 0;
  virtual Steps FirstStepOf(size_t row) const = 0;
  virtual std::span<const Entry> EntriesOf(size_t row) const = 0;
};

// The result of a linear program.
struct ProgramResult {
  // The value that the program's weights give the start state. It is discounted
  // if the program is.
  double start_value = 0;
  // Whether every constraint is known to hold, so that `start_value` is a lower
  // bound.
  bool is_bound = false;
  int64_t constraints = 0;
  // The error bound of Mostagir and Uhan's theorem 3.2, where that applies.
  std::optional<double> error_bound;
};

// The evaluation of a policy from the problem's state on.
struct Valuation {
  // The expected cost. It is absent if the time limit left too few runs.
  std::optional<double> value;
  // Whether `value` is the mean of `simulation` rather than exact.
  bool is_estimate = false;
  std::optional<evaluation::Simulation> simulation;
  // The jobs that the policy starts on the machines that are free now.
  std::vector<int> start_now;
  // Whether the policy reached a state that neither its rows nor a rule cover.
  bool is_incomplete = false;
};

struct Solution : Valuation {
  Termination termination = Termination::kOptimal;
  double bound = 0;
  Method method = Method::kExact;
  // This policy never has rows. If it has no rule either, `policy_table` holds
  // the decisions.
  Policy policy;
  std::shared_ptr<const Table<Run>> policy_table;
  std::shared_ptr<const Table<double>> value_table;
  std::optional<ProgramResult> program;
  // Whether the requested linear program failed, so that the policy is the
  // index rule.
  bool program_failed = false;
  // Whether the time limit ran out during discretisation, so that the policy is
  // the index rule on the mean durations.
  bool is_by_means = false;

  // A job for whose duration the grid is too coarse, if there is one.
  int coarse_job = kNoJob;
  int64_t states = 0;
  std::chrono::nanoseconds discretise_time = {};
};

// Solves the problem. At the time limit it returns the best policy so far, with
// a bound.
absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

struct Forecast : Estimate {
  Method method = Method::kExact;  // The method that Solve would try first.
};
absl::StatusOr<Forecast> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Evaluates a policy exactly if that is affordable, and otherwise by
// simulation. If `runs` is set, the policy is simulated that many times in
// either case.
absl::StatusOr<Valuation> ValueOf(const Problem& problem, const Policy& policy,
                                  std::optional<int> runs, uint64_t seed,
                                  SolveContext& context);

}  // namespace punctual::scheduling
