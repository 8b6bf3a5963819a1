// The groundwork of Dabney's schemes (chapter 2). He calls a job's value its
// weight.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/status.h"

namespace punctual::selection {

// The most steps that either scheme takes on, which is about a minute's work.
inline constexpr double kMaxPrefixWork = 1e10;

struct SizedJob {
  int64_t duration = 0;  // Above 0.
  double value = 0;
};

// For a guess B at the optimum and an accuracy e, drops the jobs worth at most
// e B / n, and rounds the other values down to powers of 1 + e.
struct WeightClasses {
  // Values from `least_expensive` on are expensive.
  WeightClasses(std::span<const SizedJob> jobs, double guess, double accuracy,
                double least_expensive);

  // What the cheap jobs earn in this much time, with the last one in part.
  double CheapValueIn(int64_t time) const;

  // How many of them end by then.
  size_t CheapCountIn(int64_t time) const;

  std::vector<double> values;               // Rounded, by job.
  std::vector<std::vector<int>> expensive;  // Each class, shortest first.
  std::vector<int> cheap;                   // Densest first.
  // Of the first 0, 1, 2, ... of those.
  std::vector<int64_t> cheap_ends = {0};
  std::vector<double> cheap_totals = {0};
};

// Those of L, 2 L, 4 L, ... that may lie between half the optimum and the
// optimum, where L is the most that one job earns and the optimum is from
// `least` to `most`.
std::vector<double> GuessesAtOptimum(double best_job, double least,
                                     double most);

// An error that says what to change, if that is too many steps.
absl::Status CheckPrefixWork(double steps);

}  // namespace punctual::selection
