// Chooses the most valuable set of jobs that one machine can finish by their
// deadlines (Sahni, section 2). The chosen jobs can run in order of deadline.
// If F(i, t) is the most that the first i jobs earn within time t,
//
//   F(i, t) = max(F(i - 1, t), F(i - 1, min(t, d_i) - p_i) + v_i).
//
// For a last deadline of D units this takes O(min(2^n, n D)), and the default
// method with an epsilon takes O(n^2 / epsilon). schemes.h has the methods.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/lists/method.h"

namespace punctual::selection {

struct Job {
  double value = 0;
  double duration = 0;
  double deadline = 0;
};

struct JobProblem : lists::Elements {
  std::vector<Job> jobs;
};

struct JobSolution : lists::Solution {
  std::vector<int> order;  // The chosen jobs, in processing order.
  std::vector<double> completion_times;
};

absl::StatusOr<JobSolution> Solve(const JobProblem& problem,
                                  SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const JobProblem& problem,
                                      SolveContext& context);

// Returns the value of running the jobs of `order` one after another. A late
// job takes its time and earns nothing.
absl::StatusOr<double> ValueOf(const JobProblem& problem,
                               std::span<const int> order,
                               SolveContext& context);

}  // namespace punctual::selection
