// The input of single-machine sequencing.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "core/base/time_function.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sequencing {

inline constexpr int kMaxVariants = 1000;
// The limit on the number of variants times the total number of jobs,
// precedences and points of cost functions.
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

// Another objective or other job data, to be solved under the same precedences.
struct Variant {
  // The fields that are set replace the job's own.
  struct Change {
    int job = 0;
    Job fields;
  };

  Objective objective = Objective::kWeightedCompletion;
  std::vector<Change> changes = {};
};

// Asks for an order of the jobs on one machine, which is never idle.
struct Problem : sets::Elements {
  std::vector<Job> jobs;
  Objective objective = Objective::kWeightedCompletion;
  std::vector<Variant> variants;
  // Plans and their costs cover only the jobs that are unfinished in this
  // state.
  sets::WorkState state;
};

absl::Status Validate(const Problem& problem);

}  // namespace punctual::sequencing
