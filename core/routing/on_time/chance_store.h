#pragma once

#include <atomic>
#include <limits>
#include <mutex>
#include <vector>

#include "core/base/solve_context.h"
#include "core/convolution/convolver.h"
#include "core/convolution/signal.h"
#include "core/routing/network/durations.h"
#include "core/routing/network/windows.h"
#include "core/routing/solution.h"
#include "core/routing/sweep/quantile_bound.h"

namespace punctual::routing {

// The on-time chances of all nodes while they are being computed, indexed by
// slack (see network/windows.h). Threads may use it at once for different
// nodes.
//
// A node is *inactive* while its chance is still 0: it stores nothing, and arcs
// into it cost nothing. It is *closed* once its window is done, or once its
// least-expected-time path is certain to be on time. Its last chance then holds
// for any greater slack.
class ChanceStore {
 public:
  static constexpr Steps kInactive = std::numeric_limits<Steps>::max() / 2;

  struct NodeState {
    // The slack of the signals' first sample.
    Steps start = kInactive;
    int last_best_arc = -1;  // The arc chosen last, which is relaxed first.
    bool closed = false;
    // Whether the node has waited at every slack since its active arcs changed.
    // Their chances only rise with slack, so it never waits again once it has
    // stopped.
    bool may_wait = false;
    // The least detour with which the latest chance can be had from the latest
    // slack, by waiting for any number of steps. It is kept only across
    // periods.
    double detour_by_waiting = 0;
    ActiveArcs active;
    convolution::Signal chances;
    convolution::Signal detours;
  };

  struct alignas(64) ArcState {
    NodeState* head = nullptr;
    double detour = 0;
    Steps lag = 0;
    Steps skip_length = 4;  // The steps for which it was last pruned.
    // Whether the duration has so many taps that bounding it first saves time.
    bool is_long = false;
    bool convolved = false;
    // The bound and the convolver are made when first needed.
    QuantileBound quantile_bound = {};
    convolution::Convolver convolver = {};
  };

  // The policy and the chances go into `solution`.
  ChanceStore(const Windows& windows, Durations& durations, Solution& solution,
              SolveContext& context);

  NodeState& node(int index) { return nodes_[index]; }
  ArcState& arc(int index) { return arcs_[index]; }
  // Prefetches the fields of an arc that precede its convolver.
  void Prefetch(int arc) const {
    const auto* bytes = reinterpret_cast<const char*>(&arcs_[arc]);
    for (const int line : {0, 64, 128}) __builtin_prefetch(bytes + line);
  }
  // The slack before which the arc cannot be the best, and so is skipped.
  Steps& pruned_until(int arc) { return pruned_until_[arc]; }
  Durations& durations() { return durations_; }
  int last_edge(int node) const { return solution_.policy[node].last_edge(); }

  // Activate allocates a node's signals from `slack` on. SwitchTo makes the
  // policy take `edge` from `slack` on. Both return false if the solve is
  // interrupted.
  [[nodiscard]] bool Activate(int node, Steps slack);
  [[nodiscard]] bool SwitchTo(int node, Steps slack, int edge);

  // Counts (node, step) pairs as done, and returns the share of all that are.
  double CountDone(int64_t states);

  // Points the solution's value functions at what has been computed.
  void Publish();

 private:
  const Windows& windows_;
  Durations& durations_;
  Solution& solution_;
  SolveContext& context_;
  std::vector<NodeState> nodes_;
  std::vector<ArcState> arcs_;
  // This is kept apart from `arcs_`, since a node of high degree scans it for
  // all its arcs.
  std::vector<Steps> pruned_until_;
  int64_t all_states_ = 0;
  alignas(64) std::atomic<int64_t> done_states_ = 0;
  // The mutex guards `detour_arena_`, and the solution's arena and charge.
  std::mutex mutex_;
  Arena detour_arena_;
};

}  // namespace punctual::routing
