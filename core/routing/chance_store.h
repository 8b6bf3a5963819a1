#pragma once

#include <atomic>
#include <limits>
#include <mutex>
#include <vector>

#include "core/base/solve_context.h"
#include "core/convolution/convolver.h"
#include "core/convolution/signal.h"
#include "core/routing/durations.h"
#include "core/routing/outline.h"
#include "core/routing/solution.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// The on-time chances of all nodes while they are being computed, by slack (see
// windows.h). Threads may use it at once for different nodes.
//
// A node is *dormant* while it has no hope: it stores nothing, and arcs into it
// cost nothing. It is *closed* once its window is done, or once its way home is
// certain; its last chance then holds for any more time.
class ChanceStore {
 public:
  static constexpr Steps kDormant = std::numeric_limits<Steps>::max() / 2;

  struct NodeState {
    // The slack of the signals' first sample.
    Steps start = kDormant;
    int favourite_arc = -1;  // The latest leader, which competes first.
    bool closed = false;
    convolution::Signal chances;
    convolution::Signal detours;
  };

  struct alignas(64) ArcState {
    NodeState* head = nullptr;
    double detour = 0;
    Steps lag = 0;
    Steps nap = 4;         // How long it last rested.
    bool is_long = false;  // Enough for a bound to save time.
    bool convolved = false;
    // Each is made when first needed.
    Outline outline = {};
    convolution::Convolver convolver = {};
  };

  // The policy and the chances go into `solution`.
  ChanceStore(const Windows& windows, Durations& durations, Solution& solution,
              SolveContext& context);

  NodeState& node(int index) { return nodes_[index]; }
  ArcState& arc(int index) { return arcs_[index]; }
  // Fetches what comes before an arc's convolver.
  void Prefetch(int arc) const {
    const auto* bytes = reinterpret_cast<const char*>(&arcs_[arc]);
    for (const int line : {0, 64, 128}) __builtin_prefetch(bytes + line);
  }
  // The arc cannot win before this slack.
  Steps& rests_until(int arc) { return rests_until_[arc]; }
  Durations& durations() { return durations_; }
  int last_edge(int node) const { return solution_.policy[node].last_edge(); }

  // These two return false if the solve is interrupted.
  [[nodiscard]] bool Wake(int node, Steps slack);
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
  std::vector<Steps> rests_until_;  // Apart, since a hub scans them all.
  int64_t all_states_ = 0;
  alignas(64) std::atomic<int64_t> done_states_ = 0;
  std::mutex mutex_;  // Guards this arena, and the solution's and its charge.
  Arena detour_arena_;
};

}  // namespace punctual::routing
