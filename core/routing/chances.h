#pragma once

#include "core/base/solve_context.h"
#include "core/convolution/engine.h"
#include "core/routing/chance_store.h"
#include "core/routing/contest.h"
#include "core/routing/network.h"

namespace punctual::routing {

// Computes chances into a store, on one thread. To advance a node: Open a
// block, let its arcs Compete, Commit. The caller sees to it that the heads
// have come far enough. Every function that returns a bool returns false if the
// solve is interrupted.
class Chances {
 public:
  // `part` is its place among `parts` that share the store.
  Chances(const Network& network, const Windows& windows, ChanceStore& store,
          int part, int parts, SolveContext& context);

  [[nodiscard]] bool StartAtDestination();

  // Open, Compete and Commit over the slacks [from, to), with all arcs.
  [[nodiscard]] bool Advance(int node, Steps from, Steps to);

  void Open(Steps slack, int steps);
  // `index` is into Windows::arcs. An arc that is expected to lead is not worth
  // testing for whether it may lose.
  [[nodiscard]] bool Compete(int index, bool may_lose = true);
  [[nodiscard]] bool Commit(int node);

  void AddWorkTo(Statistics& statistics) const;

  bool IsClosed(int node) const { return store_.node(node).closed; }
  Contest& contest() { return contest_; }

 private:
  using NodeState = ChanceStore::NodeState;
  using ArcState = ChanceStore::ArcState;

  bool CompeteAll(int node);
  bool CompeteAtHub(int begin, int end, int favourite);
  bool MakeOutline(int index);
  bool MakeFilter(int index);
  bool TryResting(int index);
  bool Convolve(int index, int first);
  void CountProgress(Steps steps);
  bool Close(int node);

  const Network& network_;
  const Windows& windows_;
  ChanceStore& store_;
  SolveContext& context_;
  const bool skips_losers_;
  const int part_;
  convolution::Engine engine_;
  Statistics work_;
  int64_t uncounted_states_ = 0;

  Steps slack_ = 0;  // Where the open block starts.
  Contest contest_;
  alignas(64) Contest::Row chances_ = {};
  alignas(64) Contest::Row later_detours_ = {};
};

}  // namespace punctual::routing
