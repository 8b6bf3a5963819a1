// The input of a routing problem. routing.h states the problem.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/time_function.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::routing {

// Nodes are numbered from 0, and edges by their place in the problem.
inline constexpr int kNoEdge = -1;

// Stands for every period, or every scenario.
inline constexpr int kAny = -1;

// An edge's duration in one scenario, in one period, or in both.
struct ConditionalDuration {
  int scenario = kAny;  // An index in Problem::scenarios.
  int period = kAny;    // An index in TimeOfDay::period_starts.
  Distribution duration;
};

struct Edge {
  int source = 0;
  int target = 0;
  Distribution duration;  // Drawn anew, independently, on every traversal.
  // The cost is a function of the time elapsed on entering the edge.
  TimeFunction cost = {};
  // These replace `duration` where they apply, and ascend by scenario and then
  // by period. The first that exists holds: the one for the scenario and the
  // period, for the scenario, or for the period.
  std::vector<ConditionalDuration> conditional_durations = {};
};

inline constexpr int kMaxPeriods = 10'000;
inline constexpr int kMaxScenarios = 10'000;

// Durations that depend on the time of day. An edge takes the duration of the
// period in which it is entered, and the traveller may wait at any node, free
// of cost. With t of T steps left, the clock shows the departure time plus
// (T - t) steps. All times are in the user's unit.
struct TimeOfDay {
  enum class Anchor : uint8_t { kDeparture, kArrival };

  double day = 86400;  // The length of a day.
  // The times since midnight at which the periods start, in ascending order. A
  // period lasts until the next starts, and the last goes on past midnight.
  std::vector<double> period_starts;
  // `clock` is the time since midnight of the departure or of the deadline.
  Anchor anchor = Anchor::kDeparture;
  double clock = 0;
  // Lets the traveller choose the period in a step during which it changes.
  // Rounding::kDown needs this to bound the problem in continuous time. Only
  // Solution::bound then has a meaning.
  bool relaxes_period_starts = false;
};

// One scenario is drawn for the whole trip, and the traveller is not told
// which. Within it, durations are independent.
struct Scenario {
  double probability = 0;
  // It multiplies every duration that is not the scenario's own.
  double factor = 1;
};

// With penalties, the objective is the least expected cost of edges and
// penalties.
struct Penalties {
  double late = 0;
  TimeFunction arrival = {};  // The penalty for arriving in time.
};

// All methods give the same values. With m edges and T steps:
enum class Method : uint8_t {
  // Each edge by the cheapest of a tap list, a direct loop and the FFT, and
  // only where it can win. O(m T log^2 T) at worst.
  kHybrid,
  // Every edge by the direct recurrence, O(m T^2).
  kDirect,
  // Every edge by zero-delay convolution, O(m T log^2 T).
  kZeroDelay,
};

struct Problem {
  int node_count = 0;
  std::vector<Edge> edges;  // Parallel edges and self-loops are allowed.
  // The nodes where a trip may start with the whole deadline left. The fewer
  // there are, the less there is to compute.
  std::vector<int> origins;
  int destination = 0;
  double deadline = 0;
  // If set, it replaces the deadline: the solver finds the least deadline with
  // which the first origin has this chance. It cannot be combined with
  // penalties.
  std::optional<double> probability;
  std::optional<Penalties> penalties;
  // Also find paths for a trip from the first origin that cannot be re-routed.
  // It cannot be combined with penalties.
  bool fixed_paths = false;
  Grid grid;
  Method method = Method::kHybrid;
  std::optional<TimeOfDay> time_of_day = {};
  // Durations that happen together. They need a single origin, and cannot be
  // combined with penalties.
  std::vector<Scenario> scenarios = {};
  // Whether the scenarios are a sample, such as the days of a log, and not all
  // that can happen. The policy is then chosen to hold on other days too.
  bool scenarios_are_sample = false;
  // Also describe the likeliest route from the first origin.
  bool likeliest_route = false;
};

}  // namespace punctual::routing
