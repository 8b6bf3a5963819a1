// Orders jobs on one machine to maximise the expected value completed by a
// random deadline (Dabney). A job that ends at time C earns its value times the
// discount f(C), the probability that the deadline is C or later. If the set S,
// of total duration p(S), goes first, it earns at most
//
//   F(S) = max over j in S of F(S - j) + v_j f(p(S)).
//
// This recursion takes O(2^n n). The default method, in search.h, visits few of
// the sets. blocks.h has the paper's approximation scheme, which is polynomial
// in n for a fixed epsilon.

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

// The maximum number of continuous distributions in a mixture, not counting
// uniform ones.
inline constexpr int kMaxCurves = 16;

struct Job {
  double value = 0;
  double duration = 0;
};

// With more than sets::kMaxElements jobs, only the densest are searched, and
// the answer is a plan with a bound.
struct Problem : lists::Elements {
  std::vector<Job> jobs;
  // The deadline's distribution, or f itself, which must not increase. A dense
  // distribution has steps of 1.
  std::variant<Distribution, TimeFunction> discount;
};

struct Solution : lists::Solution {
  std::vector<int> order;  // Every job, in processing order.
  std::vector<double> completion_times;
  std::vector<double> discounts;  // f at each completion time.
  // For kPrefixSets: how many cheap jobs the scheme placed, and how many it
  // moved to the end because they straddled two regions.
  int cheap_jobs = 0;
  int straddling_jobs = 0;
};

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Returns the value of running the jobs of `order`, which may be a subset, one
// after another.
absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context);

}  // namespace punctual::deadline
