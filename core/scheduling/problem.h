// Jobs of random duration on identical machines (Mostagir and Uhan,
// "Approximate Dynamic Programming by Linear Programming for Stochastic
// Scheduling"). These structs mirror stochastic_scheduling.proto.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/feasible_sets/problem.h"
#include "core/scheduling/policy.h"

namespace punctual::scheduling {

inline constexpr int kMaxJobs = 1000;
inline constexpr int kMaxMachines = 1000;
inline constexpr int kMaxHoldingEntries = 1'000'000;
inline constexpr int kMaxSampledStates = 100'000;

// The cost whose expectation is minimised, where job j completes at time C_j.
enum class Objective : uint8_t {
  kWeightedCompletion,  // The sum of weight * C_j.
  kWeightedTardiness,   // The sum of weight * max(0, C_j - due).
  kWeightedLateJobs,    // The sum of weight where C_j > due.
  kMakespan,            // The greatest C_j.
  kHoldingCost,         // The integral over time of a HoldingCost.
};

inline bool HasDueDates(Objective objective) {
  return objective == Objective::kWeightedTardiness ||
         objective == Objective::kWeightedLateJobs;
}

struct Job {
  Distribution duration;
  double weight = 1;
  std::optional<double> due = {};
};

// The paper's h: a cost per unit of time that depends on which jobs are
// unfinished. The three parts add up.
struct HoldingCost {
  struct Entry {
    std::vector<int> jobs;
    double rate = 0;
  };

  // Each rate applies while its one or two jobs are all unfinished.
  std::vector<Entry> terms;
  // The rate while 1, 2, ... jobs are unfinished.
  std::vector<double> by_count;
  // Each rate applies while exactly its jobs are unfinished.
  std::vector<Entry> table;
};

enum class Method : uint8_t {
  kBest,  // kExact if that fits, and otherwise kApproximate.
  kExact,
  // The best of the four methods from kApproximateLp on, with or without
  // rollout.
  kApproximate,
  kExactLp,
  kApproximateLp,
  kIndexRule,
  kDueDateRule,
  kListSearch,
};

// The settings of the two linear programs.
struct ProgramSettings {
  enum class Basis : uint8_t { kWork, kJobs, kPairs, kTime };
  enum class Constraints : uint8_t { kGenerated, kAll, kSampled };
  enum class Relevance : uint8_t { kVisits, kUniform, kStart };

  double discount = 1;

  // The remaining fields apply only to kApproximateLp. If `basis` is empty, the
  // solver chooses one.
  std::vector<Basis> basis = {};
  Constraints constraints = Constraints::kGenerated;
  Relevance relevance = Relevance::kVisits;
  // Factors on the relevance of states with 1, 2, ... unfinished jobs.
  std::vector<double> relevance_by_count = {};
  int samples = 2000;
};

// Which states a table covers.
enum class Scope : uint8_t { kNone, kStart, kAll };

struct Problem {
  std::vector<std::string> names;  // Job names, for error messages.
  std::vector<Job> jobs = {};
  std::vector<sets::Arc> precedences;
  Objective objective = Objective::kWeightedCompletion;
  HoldingCost holding_cost;
  int machine_count = 1;
  sets::WorkState state;
  Grid grid;

  Method method = Method::kBest;
  ProgramSettings program = {};
  // Improves the policy by rollout. It requires one of the four methods from
  // kApproximateLp on.
  std::optional<Rollout> rollout = {};
  // The maximum number of simulation runs for a policy that is too large to
  // evaluate exactly.
  int runs = 10'000;
  uint64_t seed = 0;
  double epsilon = 0;
  Scope values = Scope::kNone;
  Scope policy = Scope::kNone;
};

absl::Status Validate(const Problem& problem);

}  // namespace punctual::scheduling
