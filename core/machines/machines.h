// Assigns jobs to parallel machines (Sahni, section 1). If F(i, L) is the least
// weighted completion time of the first i jobs that leaves the vector of loads
// L,
//
//   F(i, L) = min over machines k of F(i - 1, L less p_i on k) + w_i end_k(L).
//
// For the makespan it only matters which loads can be reached. On m identical
// machines there are O(n P^(m-1)) states for P units of work, and
// O(n (n / epsilon)^(m-1)) in an approximation scheme. loads.h has the dynamic
// program.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/lists/method.h"

namespace punctual::machines {

inline constexpr int kMaxJobs = 10'000;
inline constexpr int kMaxMachines = 1000;

enum class Objective : uint8_t {
  kMakespan,
  kWeightedCompletion,  // Not supported on unrelated machines.
  // The least makespan among the schedules of least total completion time. The
  // machines must be identical.
  kCompletionThenMakespan,
};

struct Job {
  // One duration, at a speed of 1. On unrelated machines there is one for each
  // machine, with infinity where the job cannot run.
  std::vector<double> durations;
  double weight = 1;
};

struct Problem : lists::Elements {
  std::vector<Job> jobs;
  int machine_count = 1;
  std::vector<double> speeds;  // One for each machine, or none.
  Objective objective = Objective::kMakespan;
  // With more than 8 machines, the default method ends after a short search
  // unless there is a time limit. If this is set, it does so despite a time
  // limit.
  bool time_limit_is_safeguard = false;
};

struct Machine {
  std::vector<int> jobs;                      // In processing order.
  std::vector<double> completion_times = {};  // ValueOf ignores these times.
};

struct Solution : lists::Solution {
  std::vector<Machine> machines;
};

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Returns the objective's value for a plan, which may omit trailing machines
// that have no jobs.
absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const Machine> plan,
                               SolveContext& context);

}  // namespace punctual::machines
