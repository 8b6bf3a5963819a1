#include "core/routing/on_time/zero_time_component.h"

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

ZeroTimeComponent::ZeroTimeComponent(std::span<const int> members,
                                     const Network& network,
                                     const Windows& windows)
    : members_(members.size()) {
  absl::flat_hash_map<int, int> indexes;
  for (int index = 0; const int node : members) indexes[node] = index++;
  for (int index = 0; const int node : members) {
    members_[index].node = node;
    members_[index].let_time = network.let_time[node];
    for (int arc = windows.first_arc[node]; arc < windows.first_arc[node + 1];
         ++arc) {
      const auto head = indexes.find(windows.arcs[arc].head);
      if (windows.arcs[arc].lag == 0 && head != indexes.end()) {
        members_[head->second].entries.emplace_back(index, arc);
      } else {
        members_[index].exits.push_back(arc);
      }
    }
    ++index;
  }
}

bool ZeroTimeComponent::Step(Steps slack, ChanceUpdater& updater) {
  for (int index = 0; index < std::ssize(members_); ++index) {
    Member& member = members_[index];
    member.settled = updater.IsClosed(member.node);
    if (member.settled) continue;
    updater.BeginBlock(member.node, slack, 1);
    member.step_state = updater.argmax().step_state(0);
    if (const auto waiting = updater.Waiting(member.node))
      Push(index, *waiting);
  }
  for (int index = 0; index < std::ssize(members_); ++index) {
    const Member& member = members_[index];
    if (!(member.settled ? OfferEntries(member, slack, updater)
                         : Offer(index, member.exits, slack, updater))) {
      return false;
    }
  }
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_);
    Member& member = members_[heap_.back().member];
    heap_.pop_back();
    if (member.settled) continue;
    if (!Settle(member, slack, updater) ||
        !OfferEntries(member, slack, updater)) {
      return false;
    }
  }
  // The members that are still unsettled have a chance of 0.
  return std::ranges::all_of(members_, [&](Member& member) {
    return member.settled || Settle(member, slack, updater);
  });
}

void ZeroTimeComponent::Push(int index, Prospect prospect) {
  heap_.push_back({Rank(prospect.value),
                   -(members_[index].let_time + prospect.detour), index});
  std::ranges::push_heap(heap_);
}

bool ZeroTimeComponent::Offer(int index, std::span<const int> arcs, Steps slack,
                              ChanceUpdater& updater) {
  Member& member = members_[index];
  if (member.settled) return true;
  updater.BeginBlock(member.node, slack, 1);
  updater.argmax().Restore(0, member.step_state);
  for (const int arc : arcs) {
    if (updater.IsActive(member.node, arc) && !updater.Relax(arc)) return false;
  }
  const BlockArgmax::StepState step_state = updater.argmax().step_state(0);
  if (step_state.chosen_arc != member.step_state.chosen_arc) {
    Push(index, {step_state.best, step_state.detour});
  }
  member.step_state = step_state;
  return true;
}

bool ZeroTimeComponent::OfferEntries(const Member& head, Steps slack,
                                     ChanceUpdater& updater) {
  return std::ranges::all_of(head.entries, [&](const auto& entry) {
    return Offer(entry.first, {&entry.second, 1}, slack, updater);
  });
}

bool ZeroTimeComponent::Settle(Member& member, Steps slack,
                               ChanceUpdater& updater) {
  member.settled = true;
  updater.BeginBlock(member.node, slack, 1);
  updater.argmax().Restore(0, member.step_state);
  return updater.Commit(member.node);
}

}  // namespace punctual::routing
