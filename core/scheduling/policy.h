// What to start next. Jobs are started one at a time for as long as a machine
// is free and a job is ready, and one that takes no time ends before the next
// is chosen.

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
  Steps age = 0;  // It takes longer than this.
};

// A state without its time.
struct Stage {
  std::vector<int> done;
  std::vector<Running> running;
};

// What to start when from `first` to `last` steps have passed.
struct Run {
  Steps first = 0;
  Steps last = 0;
  int job = 0;
};

// Starts the first that is ready.
struct PriorityList {
  std::vector<int> jobs;
};

// Apparent tardiness cost (Vepsalainen and Morton, 1987): starts the job with
// the most weight / mean * exp(-slack / look_ahead). For late jobs, the weight
// counts by the chance that the job would be on time.
struct DueDateRule {
  double look_ahead = 1;
};

// A basis function with its weight.
struct Term {
  enum class Kind : uint8_t {
    kWork,  // The expected work that is left.
    // The share of the job's expected work that is left, or with `other` the
    // product of two.
    kUnfinished,
    kCostIfFirst,  // The job's expected cost if it starts now.
    kCostIfLast,   // Likewise, after the other work shared among the machines.
  };

  Kind kind = Kind::kWork;
  int job = kNoJob;
  int other = kNoJob;
  double weight = 0;
};

// Starts the job that is best if the sum of the terms is the cost-to-go.
struct Greedy {
  std::vector<Term> terms;
  double discount = 1;
};

// Tries the `width` jobs that a rule likes best, follows the rule after each on
// the same random durations, and leaves its choice only for a clear gain
// (Bertsekas and Castanon, 1999).
struct Rollout {
  int runs = 64;
  int width = 6;
  uint64_t seed = 0;
};

struct Policy {
  // Its runs ascend, and the last holds for all later times too.
  struct Row {
    Stage stage;
    std::vector<Run> runs;
  };
  using Rule = std::variant<std::monostate, PriorityList, DueDateRule, Greedy>;

  // Where they are silent the rule decides, and without one the index rule.
  std::vector<Row> rows = {};
  Rule rule = {};
  std::optional<Rollout> rollout = {};  // On top of the rule.
};

}  // namespace punctual::scheduling
