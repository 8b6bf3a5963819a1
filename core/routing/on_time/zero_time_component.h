#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/routing/on_time/chance_updater.h"

namespace punctual::routing {

// A zero-time component under the on-time objective: nodes joined into cycles
// by edges that may take no time, so that their chances at one step depend on
// each other.
//
// An edge is never better than its head at the same step. So the node with the
// best chance through the edges known so far cannot improve, and Dijkstra's
// order settles one node after another. That gives the least fixed point
// exactly, and a policy with no cycle within a step. Among equal chances the
// node with the least expected time to finish goes first.
class ZeroTimeComponent {
 public:
  ZeroTimeComponent(std::span<const int> members, const Network& network,
                    const Windows& windows);

  // Computes the members' chances at one slack. Returns false if the solve is
  // interrupted.
  [[nodiscard]] bool Step(Steps slack, ChanceUpdater& updater);

 private:
  struct Member {
    int node = 0;
    double let_time = 0;
    // Its arcs that have a lag above 0, or leave the component.
    std::vector<int> exits;
    // The arcs of lag 0 into it, each as the tail's index in `members_` and the
    // arc.
    std::vector<std::pair<int, int>> entries;
    BlockArgmax::StepState step_state;
    bool settled = false;
  };

  // A heap entry. Entries compare lexicographically, and the greatest goes
  // first.
  struct Candidate {
    double chance_rank;
    double negated_time;
    int member;
    auto operator<=>(const Candidate&) const = default;
  };

  void Push(int index, Prospect prospect);
  bool Offer(int index, std::span<const int> arcs, Steps slack,
             ChanceUpdater& updater);
  bool OfferEntries(const Member& head, Steps slack, ChanceUpdater& updater);
  bool Settle(Member& member, Steps slack, ChanceUpdater& updater);

  std::vector<Member> members_;
  std::vector<Candidate> heap_;
};

}  // namespace punctual::routing
