// Chooses the jobs of most value that one machine can finish by their deadlines
// (Sahni, section 2). Those chosen can go by deadline, so it is the knapsack's
// recurrence with a capacity that grows. schemes.h has the methods.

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
