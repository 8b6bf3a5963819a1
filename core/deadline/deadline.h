// Orders jobs on one machine for the most value that is done by a deadline that
// is not known (Dabney). A job that ends at time C earns its value times f(C),
// the chance that the deadline is C or later. For the set S that goes first,
//
//   F(S) = max over j in S of F(S - j) + v_j f(p(S)).
//
// That takes O(2^n n). search.h is the default, which visits few of the sets.
// blocks.h is the paper's scheme, which is polynomial in n for a fixed epsilon.

#pragma once

#include <span>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/time_function.h"
#include "core/distribution/distribution.h"
#include "core/lists/method.h"

namespace punctual::deadline {

// Of the continuous laws in a mixture, not counting uniform ones.
inline constexpr int kMaxCurves = 16;

struct Job {
  double value = 0;
  double duration = 0;
};

// With more than sets::kMaxElements jobs there is no search, only a plan and a
// bound.
struct Problem : lists::Elements {
  std::vector<Job> jobs;
  // The deadline, or f itself, which never rises. A dense law has steps of 1.
  std::variant<Distribution, TimeFunction> discount;
};

struct Solution : lists::Solution {
  std::vector<int> order;  // Of all jobs.
  std::vector<double> completion_times;
  std::vector<double> discounts;  // f at those times.
  // For kPrefixSets: the cheap jobs that its plan has before its end, and those
  // that it took out for straddling two regions.
  int cheap_jobs = 0;
  int straddling_jobs = 0;
};

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Of some jobs, one after another.
absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context);

}  // namespace punctual::deadline
