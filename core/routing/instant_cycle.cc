#include "core/routing/instant_cycle.h"

#include <algorithm>
#include <cmath>

#include "absl/container/flat_hash_map.h"

namespace punctual::routing {
namespace {

// A heap needs a strict order, which "within the tolerance" is not. The offset
// keeps round chances such as 1/2 and 1 away from the border between two ranks.
double Rank(double chance) {
  return std::floor(chance / kChanceTolerance + 0.37);
}

}  // namespace

InstantCycle::InstantCycle(std::span<const int> members, const Network& network,
                           const Windows& windows)
    : members_(members.size()) {
  absl::flat_hash_map<int, int> places;
  for (int place = 0; const int node : members) places[node] = place++;
  for (int place = 0; const int node : members) {
    members_[place].node = node;
    members_[place].home_time = network.home_time[node];
    for (int arc = windows.first_arc[node]; arc < windows.first_arc[node + 1];
         ++arc) {
      const auto head = places.find(windows.arcs[arc].head);
      if (windows.arcs[arc].lag == 0 && head != places.end()) {
        members_[head->second].entries.emplace_back(place, arc);
      } else {
        members_[place].exits.push_back(arc);
      }
    }
    ++place;
  }
}

bool InstantCycle::Step(Steps slack, Chances& chances) {
  chances.Open(slack, 1);
  const Contest::Standing no_entrants = chances.contest().standing(0);
  for (Member& member : members_) {
    member.standing = no_entrants;
    member.settled = chances.IsClosed(member.node);
  }
  for (int place = 0; place < std::ssize(members_); ++place) {
    const Member& member = members_[place];
    if (!(member.settled ? OfferEntries(member, slack, chances)
                         : Offer(place, member.exits, slack, chances))) {
      return false;
    }
  }
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_);
    Member& member = members_[heap_.back().member];
    heap_.pop_back();
    if (member.settled) continue;
    if (!Settle(member, slack, chances) ||
        !OfferEntries(member, slack, chances)) {
      return false;
    }
  }
  // Those that are left have no hope.
  return std::ranges::all_of(members_, [&](Member& member) {
    return member.settled || Settle(member, slack, chances);
  });
}

bool InstantCycle::Offer(int place, std::span<const int> arcs, Steps slack,
                         Chances& chances) {
  Member& member = members_[place];
  if (member.settled) return true;
  chances.Open(slack, 1);
  chances.contest().Restore(0, member.standing);
  for (const int arc : arcs) {
    if (!chances.Compete(arc)) return false;
  }
  const Contest::Standing standing = chances.contest().standing(0);
  if (standing.leader != member.standing.leader) {
    heap_.push_back(
        {Rank(standing.best), -(member.home_time + standing.detour), place});
    std::ranges::push_heap(heap_);
  }
  member.standing = standing;
  return true;
}

bool InstantCycle::OfferEntries(const Member& head, Steps slack,
                                Chances& chances) {
  return std::ranges::all_of(head.entries, [&](const auto& entry) {
    return Offer(entry.first, {&entry.second, 1}, slack, chances);
  });
}

bool InstantCycle::Settle(Member& member, Steps slack, Chances& chances) {
  member.settled = true;
  chances.Open(slack, 1);
  chances.contest().Restore(0, member.standing);
  return chances.Commit(member.node);
}

}  // namespace punctual::routing
