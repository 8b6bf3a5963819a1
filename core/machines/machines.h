// Shares jobs among parallel machines (Sahni, section 1). With F(i, L) for the
// least weighted completion time of the first i jobs if they leave the loads L,
//
//   F(i, L) = min over machines k of F(i - 1, L less p_i on k) + w_i end_k(L).
//
// A makespan needs only which loads can be reached. On m identical machines
// there are O(n P^(m-1)) states for P units of work, and in a scheme
// O(n (n / epsilon)^(m-1)). loads.h has the lists.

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
  kWeightedCompletion,  // Not on unrelated machines.
  // Among the schedules of least total completion time, on identical machines.
  kCompletionThenMakespan,
};

struct Job {
  // One, at a speed of 1. Or on unrelated machines one for each, with infinity
  // where it cannot run.
  std::vector<double> durations;
  double weight = 1;
};

struct Problem : lists::Elements {
  std::vector<Job> jobs;
  int machine_count = 1;
  std::vector<double> speeds;  // One for each machine, or none.
  Objective objective = Objective::kMakespan;
  // With more than 8 machines, the default method ends after a short search if
  // there is no time limit, or this says that it is only a safeguard.
  bool time_limit_is_safeguard = false;
};

struct Machine {
  std::vector<int> jobs;                      // In their order.
  std::vector<double> completion_times = {};  // A plan needs none.
};

struct Solution : lists::Solution {
  std::vector<Machine> machines;
};

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Machines at the end that have no jobs may be left out.
absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const Machine> plan,
                               SolveContext& context);

}  // namespace punctual::machines
