// Chooses the jobs of most value that one machine can finish by their deadlines
// (Sahni, section 2). Those chosen can go by deadline. With F(i, t) for the
// most that the first i earn within time t,
//
//   F(i, t) = max(F(i - 1, t), F(i - 1, min(t, d_i) - p_i) + v_i).
//
// For a last deadline of D units it takes O(min(2^n, n D)), and the default
// with an epsilon O(n^2 / epsilon). schemes.h has the methods.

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
  std::vector<int> order;  // Of the jobs that are done.
  std::vector<double> completion_times;
};

absl::StatusOr<JobSolution> Solve(const JobProblem& problem,
                                  SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const JobProblem& problem,
                                      SolveContext& context);

// Of some jobs, one after another. A late one takes its time and earns nothing.
absl::StatusOr<double> ValueOf(const JobProblem& problem,
                               std::span<const int> order,
                               SolveContext& context);

}  // namespace punctual::selection
