#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/routing/chances.h"

namespace punctual::routing {

// Nodes joined into cycles by edges that may take no time, so that their
// chances at one step depend on each other.
//
// An edge is never better than its head at the same step. So the node with the
// best chance through the edges known so far cannot improve, and Dijkstra's
// order settles one node after another. That gives the least fixed point
// exactly, and a policy with no cycle within a step. Among equal chances the
// node with the least expected time to finish goes first.
class InstantCycle {
 public:
  InstantCycle(std::span<const int> members, const Network& network,
               const Windows& windows);

  // Takes the members through one slack. False if the solve is interrupted.
  [[nodiscard]] bool Step(Steps slack, Chances& chances);

 private:
  struct Member {
    int node = 0;
    double home_time = 0;
    std::vector<int> exits;  // Its arcs that lag, or leave the cycle.
    // The instant arcs into it: the tail's place in `members_`, and the arc.
    std::vector<std::pair<int, int>> entries;
    Contest::Standing standing;
    bool settled = false;
  };

  // Compared by its fields in turn; the greatest goes first.
  struct Candidate {
    double chance_rank;
    double negated_time;
    int member;
    auto operator<=>(const Candidate&) const = default;
  };

  bool Offer(int place, std::span<const int> arcs, Steps slack,
             Chances& chances);
  bool OfferEntries(const Member& head, Steps slack, Chances& chances);
  bool Settle(Member& member, Steps slack, Chances& chances);

  std::vector<Member> members_;
  std::vector<Candidate> heap_;
};

}  // namespace punctual::routing
