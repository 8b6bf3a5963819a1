// Scheduling policies, which say what job to start next. Jobs are started one
// at a time for as long as a machine is free and a job is ready. A job that
// takes no time completes before the next is chosen.

#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "core/base/steps.h"

namespace punctual::scheduling {

inline constexpr int kNoJob = -1;
inline constexpr int kMaxTerms = 5000;
inline constexpr int kMaxRolloutRuns = 10'000;

struct Running {
  int job = 0;
  Steps age = 0;  // The steps that the job has run. Its duration is greater.
};

// A state without its time.
struct Stage {
  std::vector<int> done;
  std::vector<Running> running;
};

// The job to start at any step from `first` to `last`, inclusive.
struct Run {
  Steps first = 0;
  Steps last = 0;
  int job = 0;
};

// Starts the first job in the list that is ready.
struct PriorityList {
  std::vector<int> jobs;
};

// Apparent tardiness cost (Vepsalainen and Morton, 1987): starts the job with
// the greatest weight / mean * exp(-slack / look_ahead). For kWeightedLateJobs,
// the weight is multiplied by the probability that the job would be on time.
struct DueDateRule {
  double look_ahead = 1;
};

// A basis function with its weight.
struct Term {
  enum class Kind : uint8_t {
    kWork,  // The expected work that is left.
    // The fraction of the job's expected work that is left, or with `other` the
    // product of the two jobs' fractions.
    kUnfinished,
    kCostIfFirst,  // The job's expected cost if it starts now.
    // The job's expected cost if it starts after all other work, divided evenly
    // among the machines.
    kCostIfLast,
  };

  Kind kind = Kind::kWork;
  int job = kNoJob;
  int other = kNoJob;
  double weight = 0;
};

// Starts the job that is best when the sum of the terms is taken as the
// cost-to-go.
struct Greedy {
  std::vector<Term> terms;
  double discount = 1;
};

// Tries each of the `width` jobs that a base rule ranks highest, and simulates
// the rule after each with common random numbers. It departs from the rule's
// choice only for a clear gain (Bertsekas and Castanon, 1999).
struct Rollout {
  int runs = 64;
  int width = 6;
  uint64_t seed = 0;
};

struct Policy {
  // The decisions for one stage. The runs ascend in time, and the last one also
  // holds for all later times.
  struct Row {
    Stage stage;
    std::vector<Run> runs;
  };
  using Rule = std::variant<std::monostate, PriorityList, DueDateRule, Greedy>;

  // In a state that no row covers, `rule` decides, or the index rule if there
  // is no rule.
  std::vector<Row> rows = {};
  Rule rule = {};
  // If set, rollout improves on `rule` as its base.
  std::optional<Rollout> rollout = {};
};

}  // namespace punctual::scheduling
