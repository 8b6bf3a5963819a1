#include "core/tour/arborescence.h"

#include <algorithm>
#include <cmath>

namespace punctual::tour {
namespace {

// Above every place, so that a visited node counts as inside each group.
constexpr int kVisited = INT32_MAX;
constexpr int kUnseen = -1;
constexpr int kFinished = -2;
constexpr int kNoGroup = -1;

}  // namespace

Arborescence::Arborescence(int size)
    : places_(size),
      own_groups_(size, kNoGroup),
      paid_(size),
      next_exits_(size) {}

double Arborescence::Cost(const Exits& exits, sets::SetView visited, int goal) {
  const int size = static_cast<int>(places_.size());
  for (int node = 0; node < size; ++node) {
    places_[node] = sets::Contains(visited, node) ? kVisited : kUnseen;
  }
  places_[goal] = kFinished;
  groups_.clear();
  cost_ = 0;
  work_ = 2 * size;
  for (int root = 0; root < size; ++root) {
    stack_.clear();
    open_.clear();
    for (int node = root;
         places_[node] != kFinished && places_[node] != kVisited;
         node = groups_.back().to) {
      int first = static_cast<int>(stack_.size());
      if (places_[node] == kUnseen) {
        places_[node] = first;
        stack_.push_back(node);
        own_groups_[node] = static_cast<int>(groups_.size());
        paid_[node] = 0;
        next_exits_[node] = 0;
      }
      for (; first > places_[node]; open_.pop_back()) {
        groups_[open_.back()].parent = static_cast<int>(groups_.size());
        first = groups_[open_.back()].first;
      }
      if (!PayWayOut(exits, first)) return HUGE_VAL;
    }
    for (const int node : stack_) places_[node] = kFinished;
  }
  return cost_;
}

bool Arborescence::PayWayOut(const Exits& exits, int first) {
  const std::span<const int> members = std::span(stack_).subspan(first);
  Group group = {HUGE_VAL, 0, 0, first, kNoGroup};
  for (const int node : members) {
    const std::vector<Exit>& list = exits[node];
    uint32_t next = next_exits_[node];
    while (next < list.size() && places_[list[next].to] >= first) ++next;
    work_ += 6 + 2 * (next - next_exits_[node]);
    next_exits_[node] = next;
    if (next < list.size() && list[next].cost - paid_[node] < group.paid) {
      group = {list[next].cost - paid_[node], node, list[next].to, first,
               kNoGroup};
    }
  }
  if (group.paid == HUGE_VAL) return false;
  for (const int node : members) paid_[node] += group.paid;
  cost_ += group.paid;
  work_ += 20;
  open_.push_back(static_cast<int>(groups_.size()));
  groups_.push_back(group);
  return true;
}

// A group's way out replaces those of the smaller groups that it starts in.
void Arborescence::CountEntries(std::span<double> entries) const {
  std::vector<bool> replaced(groups_.size());
  for (int index = static_cast<int>(groups_.size()) - 1; index >= 0; --index) {
    if (replaced[index]) continue;
    ++entries[groups_[index].to];
    for (int inner = own_groups_[groups_[index].from]; inner != index;
         inner = groups_[inner].parent) {
      replaced[inner] = true;
    }
  }
}

// The edge is a way out of the groups that hold `from` and not `to`.
void Arborescence::FindSavings(int from, std::span<double> paid) const {
  std::vector<double> below(groups_.size(), NAN);
  double sum = 0;
  for (int index = own_groups_[from]; index != kNoGroup;
       index = groups_[index].parent) {
    below[index] = sum;
    sum += groups_[index].paid;
  }
  const auto through = [&](int index) {
    return index == kNoGroup ? sum : below[index];
  };
  for (int index = static_cast<int>(groups_.size()) - 1; index >= 0; --index) {
    if (std::isnan(below[index])) below[index] = through(groups_[index].parent);
  }
  std::ranges::transform(own_groups_, paid.begin(), through);
}

}  // namespace punctual::tour
