// Schedules jobs of independent random durations, without preemption, and never
// leaves a machine idle while a job is ready. A state x is the time, the
// unfinished jobs and the ages of those that are running:
//
//   J(x) = min over ready jobs a of E[g(x, a, y) + J(y)],
//
// where y is the next state and g the cost until then (Mostagir and Uhan,
// section 2). one_machine.h solves that exactly in O(K n T log T), for K
// feasible sets and T steps, and recursion.h on m machines, with states that
// grow exponentially in m. bellman_program.h solves it as a linear program, and
// approximate.h by simulation.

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

// Rows of a policy's runs, or of the values at consecutive steps.
template <typename Entry>
class Table {
 public:
  virtual ~Table() = default;
  virtual size_t size() const = 0;
  virtual Stage StageOf(size_t row) const = 0;
  virtual Steps FirstStepOf(size_t row) const = 0;
  virtual std::span<const Entry> EntriesOf(size_t row) const = 0;
};

// What a linear program came to.
struct ProgramResult {
  double start_value = 0;  // Of the weights. It is discounted, if they are.
  // Whether every constraint is known to hold, which makes that a bound.
  bool is_bound = false;
  int64_t constraints = 0;
  // Theorem 3.2, where it applies.
  std::optional<double> error_bound;
};

// How good a policy is, from the problem's state on.
struct Valuation {
  // Absent if the time limit left too few runs.
  std::optional<double> value;
  // Whether that is the mean of `simulation`.
  bool is_estimate = false;
  std::optional<evaluation::Simulation> simulation;
  // On the machines that are free now.
  std::vector<int> start_now;
  // Whether it came to a state for which its rows and rule say nothing.
  bool is_incomplete = false;
};

struct Solution : Valuation {
  Termination termination = Termination::kOptimal;
  double bound = 0;
  Method method = Method::kExact;
  // It has no rows. If it has no rule either, `policy_table` is the policy.
  Policy policy;
  std::shared_ptr<const Table<Run>> policy_table;
  std::shared_ptr<const Table<double>> value_table;
  std::optional<ProgramResult> program;
  // Whether the program that was asked for gave way to the index rule.
  bool program_failed = false;
  // Whether the time limit left only the means, and the index rule on those.
  bool is_by_means = false;

  int coarse_job = kNoJob;  // One for which the grid is too coarse.
  int64_t states = 0;
  std::chrono::nanoseconds discretise_time = {};
};

// At the time limit it returns the best policy that it has, with a bound.
absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

struct Forecast : Estimate {
  Method method = Method::kExact;  // What a solve would try first.
};
absl::StatusOr<Forecast> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Exactly if that is within reach, and otherwise by simulation. With `runs`, it
// is simulated that often in any case.
absl::StatusOr<Valuation> ValueOf(const Problem& problem, const Policy& policy,
                                  std::optional<int> runs, uint64_t seed,
                                  SolveContext& context);

}  // namespace punctual::scheduling
