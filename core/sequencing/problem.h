#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "core/base/time_function.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sequencing {

inline constexpr int kMaxVariants = 1000;
// Of the variants times the jobs, precedences and points of cost functions.
inline constexpr int64_t kMaxVariantWork = 5'000'000;

// What to minimise, where job j ends at time C_j.
enum class Objective : uint8_t {
  kWeightedCompletion,  // The sum of weight * C_j.
  kWeightedTardiness,   // The sum of weight * max(0, C_j - due).
  kWeightedLateJobs,    // The sum of weight where C_j > due.
  kMaxLateness,         // The greatest C_j - due.
  kTotalCost,           // The sum of cost_by_time(C_j).
  kMaxCost,             // The greatest cost_by_time(C_j).
  kMaxCumulativeCost,   // The greatest running total of cost.
};

// The objective says which fields are required.
struct Job {
  std::optional<double> duration = {};
  std::optional<double> weight = {};  // The default is 1.
  std::optional<double> due = {};
  std::optional<TimeFunction> cost_by_time = {};
  std::optional<double> cost = {};
};

// A further question about the same jobs and precedences.
struct Variant {
  // The fields that are there replace the job's.
  struct Change {
    int job = 0;
    Job fields;
  };

  Objective objective = Objective::kWeightedCompletion;
  std::vector<Change> changes = {};
};

// Order jobs on one machine, which is never idle.
struct Problem : sets::Elements {
  std::vector<Job> jobs;
  Objective objective = Objective::kWeightedCompletion;
  std::vector<Variant> variants;
  // Plans and their costs are of the jobs that are unfinished then.
  sets::Moment state;
};

absl::Status Validate(const Problem& problem);

}  // namespace punctual::sequencing
