#pragma once

#include <bitset>
#include <optional>

#include "core/base/solve_context.h"
#include "core/convolution/engine.h"
#include "core/routing/network/network.h"
#include "core/routing/on_time/chance_store.h"
#include "core/routing/sweep/block_argmax.h"
#include "core/routing/sweep/waiting.h"

namespace punctual::routing {

// Applies the on-time recurrence to one node at a time, on one thread, and
// writes the chances to a store. To advance a node by a block of steps, call
// BeginBlock, then Relax for each of its arcs, then Commit. The caller ensures
// that the arcs' heads have advanced far enough. Every [[nodiscard]] function
// returns false if the solve is interrupted.
class ChanceUpdater {
 public:
  // `shard` is this updater's index among the `shards` that share the store.
  ChanceUpdater(const Network& network, const Windows& windows,
                ChanceStore& store, int shard, int shards,
                SolveContext& context);

  [[nodiscard]] bool StartAtDestination();

  // Computes the slacks [from, to) of a node, by BeginBlock, Relax for all
  // arcs, and Commit.
  [[nodiscard]] bool Advance(int node, Steps from, Steps to);

  // Starts a block of at most `steps`. It ends early where the period changes.
  void BeginBlock(int node, Steps slack, int steps);
  // Offers the arc Windows::arcs[index] for the current block. Pass false for
  // `may_lose` if it is expected to be the best: that skips the tests of its
  // upper bounds.
  [[nodiscard]] bool Relax(int index, bool may_lose = true);
  [[nodiscard]] bool Commit(int node);

  void AddWorkTo(Statistics& statistics) const;

  bool IsClosed(int node) const { return store_.node(node).closed; }
  // Whether the arc belongs to the period of the node's current block.
  bool IsActive(int node, int arc) const {
    const ActiveArcs& active = store_.node(node).active;
    return arc >= active.begin && arc < active.end;
  }
  // What waiting gives at the node's next slack, if it may wait there.
  std::optional<Prospect> Waiting(int node) const;
  BlockArgmax& argmax() { return argmax_; }

 private:
  using NodeState = ChanceStore::NodeState;
  using ArcState = ChanceStore::ArcState;
  using StepSet = std::bitset<BlockArgmax::kMaxSteps>;

  bool RelaxAll(int node);
  bool RelaxUnpruned(int begin, int end, int last_best);
  bool MakeBound(int index);
  bool MakeFilter(int index);
  bool TryPruning(int index);
  bool Convolve(int index, int first);
  StepSet FindStallingSteps(int node);
  bool AvoidStalling(int node);
  int CommitWaiting(int node);
  bool CommitArcs(int node, int step);
  void CountProgress(Steps steps);
  bool Close(int node);

  const Network& network_;
  const Windows& windows_;
  ChanceStore& store_;
  SolveContext& context_;
  const bool prunes_arcs_;
  const int shard_;
  convolution::Engine engine_;
  Statistics work_;
  int64_t uncounted_states_ = 0;

  Steps slack_ = 0;  // Where the current block starts.
  BlockArgmax argmax_;
  alignas(64) BlockArgmax::Row chances_ = {};
  alignas(64) BlockArgmax::Row later_detours_ = {};
};

}  // namespace punctual::routing
