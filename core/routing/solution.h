// The answer to a routing problem.

#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/arena.h"
#include "core/base/memory_budget.h"
#include "core/base/outcome.h"
#include "core/base/value_function.h"
#include "core/routing/policy.h"

namespace punctual::routing {

struct Statistics {
  // The edges that can be part of an on-time trip, and how many of them were
  // convolved by each method. The others were pruned by their bounds.
  int edges_in_window = 0;
  int edges_by_tap_list = 0;
  int edges_by_direct_loop = 0;
  int edges_by_fft = 0;
  // The nodes in zero-time components (cycles that may take no time), which
  // advance a step at a time.
  int nodes_on_instant_cycles = 0;
  // (Node, step) pairs computed, and the blocks that they came in.
  int64_t states = 0;
  int64_t blocks = 0;
  // (Edge, step) pairs convolved.
  int64_t edge_steps = 0;
  std::chrono::nanoseconds discretise_time = {};
};

struct FixedPath {
  std::vector<int> edges;
  double chance = 0;
};

struct BestPath {
  FixedPath path;
  double bound = 0;  // No fixed path has a better chance.
  Termination termination = Termination::kOptimal;
};

// The route that the policy most probably takes, and where it may leave it.
struct Route {
  // One edge of the route. Times are in the user's unit, since the departure.
  struct Leg {
    int edge = kNoEdge;
    double wait = 0;  // The expected wait before the edge is entered.
    // The sum of the expected waits and durations, up to the edge's end.
    double arrival = 0;
  };

  // With `min_left` to `max_left` steps left before legs[leg], the policy takes
  // another edge. An end of that range is absent if a trip along the route
  // hardly ever lies beyond it.
  struct Diversion {
    int leg = 0;
    int edge = kNoEdge;
    std::optional<Steps> min_left;
    std::optional<Steps> max_left;
    double probability = 0;  // Of following the route so far, and leaving here.
  };

  static constexpr size_t kMaxLegs = 4096;
  static constexpr double kMinDiversionProbability = 1e-3;

  // The legs end at the destination, unless there would be more than kMaxLegs
  // or the policy gives up.
  std::vector<Leg> legs;
  std::vector<Diversion> diversions;  // In the order of the legs.
  // The chance of taking just this route. It is absent, and so are the
  // diversions, if a limit on time, memory or work was reached. The route is
  // then that of a trip on which every edge takes its mean duration.
  std::optional<double> probability;
};

// Values and the policy hold at every node for as much time as a trip from one
// of the origins can have left there; at the origins, up to `deadline`.
struct Solution {
  explicit Solution(const SolveContext& context)
      : arena(context), charge(context.memory()) {}

  // With kTimeLimit, the policy attains at least the values, and neither need
  // be the best. With kSizeLimit, it attains the costs, which need not be
  // least. With scenarios, kMethodLimit means that a gap to the bound remains.
  Termination termination = Termination::kTimeLimit;
  // For the first origin: the chance, the cost or the least time. Either may be
  // unknown after a time limit.
  std::optional<double> value;
  std::optional<double> bound;
  Steps deadline = 0;
  // By node: chances, which never fall, or costs. Costs that a time limit cut
  // short are empty. With scenarios, only the origin has values: the policy's
  // chances, which may fall. With a time of day, all values are for the same
  // clock time of the deadline, so less time left means a later departure.
  std::vector<ValueFunction> values;
  Policy policy;
  // The fixed paths are set if they were asked for, there is a route, and the
  // time limit allowed.
  std::optional<FixedPath> least_expected_time_path;
  std::optional<BestPath> best_fixed_path;
  bool grid_is_coarse = false;
  // About how far round-off, and the half-step bias
  // (core/distribution/half_step.h), may move the value. Each is 0 where it
  // does not apply.
  double round_off = 0;
  double half_step_bias = 0;
  // An edge of a zero-time component that takes a step too rarely for the costs
  // to be precise, or kNoEdge.
  int imprecise_edge = kNoEdge;
  Statistics statistics;

  // These members own the memory that the values and the policy use.
  Arena arena;
  std::vector<double> kept_chances;
  MemoryCharge charge;

  // The periods that lie between the departure and the deadline, last first.
  std::vector<int> periods_met;
  // The policy's chance in each scenario, unless a time limit came first.
  std::vector<double> scenario_chances;
  // It is set if it was asked for, and the origin has a route.
  std::optional<Route> likeliest_route;
};

}  // namespace punctual::routing
