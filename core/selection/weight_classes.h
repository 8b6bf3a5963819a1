// The rounding of values into classes that Dabney's two approximation schemes
// share (chapter 2). He calls a job's value its weight.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/status.h"

namespace punctual::selection {

// The maximum number of steps that either scheme attempts, which is about a
// minute's work.
inline constexpr double kMaxPrefixWork = 1e10;

struct SizedJob {
  int64_t duration = 0;  // Must be positive.
  double value = 0;
};

// For a guess B at the optimum and an accuracy e, drops the jobs worth at most
// e B / n, and rounds the other values down to powers of 1 + e.
struct WeightClasses {
  // Jobs worth at least `least_expensive` are expensive, and the others cheap.
  WeightClasses(std::span<const SizedJob> jobs, double guess, double accuracy,
                double least_expensive);

  // Returns what the cheap jobs earn in `time`, counting the last fractionally.
  double CheapValueIn(int64_t time) const;

  // Returns how many cheap jobs complete within `time`.
  size_t CheapCountIn(int64_t time) const;

  std::vector<double> values;  // Each job's rounded value.
  // The jobs of each class of equal rounded value, shortest first.
  std::vector<std::vector<int>> expensive;
  std::vector<int> cheap;  // The cheap jobs, densest first.
  // Prefix sums of the cheap jobs' durations and values.
  std::vector<int64_t> cheap_ends = {0};
  std::vector<double> cheap_totals = {0};
};

// Returns those of L, 2 L, 4 L, ... that may lie between half the optimum and
// the optimum. L is `best_job`, the most that one job earns, and the optimum is
// known to be in [least, most].
std::vector<double> GuessesAtOptimum(double best_job, double least,
                                     double most);

// Returns RESOURCE_EXHAUSTED, with advice, if `steps` exceeds kMaxPrefixWork.
absl::Status CheckPrefixWork(double steps);

}  // namespace punctual::selection
