#pragma once

#include <limits>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/convolution/convolver.h"
#include "core/convolution/engine.h"
#include "core/convolution/signal.h"
#include "core/routing/contest.h"
#include "core/routing/durations.h"
#include "core/routing/outline.h"
#include "core/routing/solution.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// The on-time chances of all nodes while they are being computed, by slack (see
// windows.h). To advance a node: Open a block, let its arcs Compete, Commit.
// The caller sees to it that the heads have come far enough. Every function
// that returns a bool returns false if the solve is interrupted.
//
// A node is *dormant* while it has no hope: it stores nothing, and arcs into it
// cost nothing. It is *closed* once its window is done, or once its way home is
// certain; its last chance then holds for any more time.
class Chances {
 public:
  // Writes the policy, the statistics and the stored values into `solution`.
  Chances(const Network& network, const Windows& windows,
          const Durations& durations, Solution& solution,
          SolveContext& context);

  [[nodiscard]] bool StartAtDestination();

  // Open, Compete and Commit over the slacks [from, to), with all arcs.
  [[nodiscard]] bool Advance(int node, Steps from, Steps to);

  void Open(Steps slack, int steps);
  // `index` is into Windows::arcs. An arc that is expected to lead is not worth
  // testing for whether it may lose.
  [[nodiscard]] bool Compete(int index, bool may_lose = true);
  [[nodiscard]] bool Commit(int node);

  // Points the solution's value functions at what has been computed.
  void Publish();

  bool IsClosed(int node) const { return nodes_[node].closed; }
  Contest& contest() { return contest_; }

 private:
  static constexpr Steps kDormant = std::numeric_limits<Steps>::max() / 2;

  struct NodeState {
    // The slack of the signals' first sample.
    Steps start = kDormant;
    int favourite_arc = -1;  // The latest leader, which competes first.
    bool closed = false;
    convolution::Signal chances;
    convolution::Signal detours;
  };

  struct ArcState {
    const NodeState* head;
    Steps lag;
    double detour;
    convolution::Convolver convolver;
    Outline outline;  // Made when first needed.
    bool convolved = false;
  };

  bool CompeteAll(int node);
  bool Convolve(ArcState& arc, int first);
  bool SwitchTo(int node, Steps slack, int edge);
  void CountProgress(Steps steps);
  bool Wake(int node, Steps slack);
  bool Close(int node);

  const Network& network_;
  const Windows& windows_;
  Solution& solution_;
  SolveContext& context_;
  const bool skips_losers_;
  convolution::Engine engine_;
  Arena detour_arena_;
  std::vector<NodeState> nodes_;
  std::vector<ArcState> arcs_;

  int64_t all_states_ = 0;
  int64_t passed_states_ = 0;
  int64_t next_report_ = 0;

  Steps slack_ = 0;  // Where the open block starts.
  Contest contest_;
  alignas(64) Contest::Row chances_ = {};
  alignas(64) Contest::Row later_detours_ = {};
};

}  // namespace punctual::routing
