// Time windows: the range of time left for which each node and edge must be
// computed.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/base/steps.h"
#include "core/routing/network/network.h"

namespace punctual::routing {

// The times at which a node matters. With fewer than `least` steps left its
// chance is 0, and no trip has more left than the deadline less the least time
// from an origin. A node's *slack* is its time left less `least`. Everything is
// computed by slack, so all windows start at 0. Where edges have costs, every
// amount of time matters, and `least` is 0.
struct Window {
  Steps least = 0;
  // Slacks below this need computing.
  Steps length = 0;
  // Whether the window was cut short because from there on the
  // least-expected-time path is sure to be on time.
  bool ends_sure = false;
  // Other nodes read slacks below this. At least `length`.
  Steps capacity = 0;
};

// An edge that can be part of an on-time trip or, where edges have costs, of
// any trip. An edge has an arc for each segment of the timeline.
struct Arc {
  int edge = kNoEdge;
  int head = 0;
  // With its least duration, slack u at the tail is slack u - lag at the head.
  Steps lag = 0;
  // The number of slacks at the head that it can lead to.
  Steps window = 0;
  // What taking it adds to the expected time of the tail's least-expected-time
  // path: its reduced cost.
  double detour = 0;
  int segment = 0;  // An index in Timeline::segments.
  Steps first = 0;  // The least slack at the tail at which it can be taken.
  int entry = 0;    // Its entry in the network's TravelTimes.
};

// The arcs [begin, end) can be taken at a node, at slacks below `until`.
struct ActiveArcs {
  int begin = 0;
  int end = 0;
  Steps until = 0;
};

struct Windows {
  explicit Windows(const SolveContext& context) : charge(context.memory()) {}

  std::vector<Window> nodes;
  // The arcs are grouped by tail and then by segment, with the most promising
  // first in each group.
  std::vector<Arc> arcs;
  std::vector<int> first_arc;  // By node, with a sentinel at the end.
  MemoryCharge charge;

  std::span<const Arc> ArcsOf(int node) const {
    return std::span(arcs).subspan(first_arc[node],
                                   first_arc[node + 1] - first_arc[node]);
  }

  ActiveArcs ActiveAt(const Timeline& timeline, int node, Steps slack) const;
};

// By node, the least steps to the destination if every edge had its quickest
// period, or `most` + 1 if that is more. Returns nothing if the solve is
// interrupted.
std::optional<std::vector<Steps>> LeastSteps(const Network& network, Steps most,
                                             WorkMeter& meter);

// By node, the fewest steps left with which a trip can be on time under
// `times`, or the deadline + 1 if that is more. Returns nothing if the solve is
// interrupted.
std::optional<std::vector<Steps>> MinStepsLeft(const Network& network,
                                               const TravelTimes& times,
                                               WorkMeter& meter);

// Computes the windows and the arcs. Returns nothing if the solve is
// interrupted.
std::optional<Windows> FindWindows(const Network& network, WorkMeter& meter,
                                   SolveContext& context);

}  // namespace punctual::routing
