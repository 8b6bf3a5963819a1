#include "core/feasible_sets/precedence.h"

#include <cassert>
#include <functional>
#include <queue>
#include <ranges>
#include <utility>

namespace punctual::sets {
namespace {

using Lists = std::vector<std::vector<int>>;

Lists SuccessorLists(int elements, std::span<const Arc> arcs) {
  Lists successors(elements);
  for (const Arc& arc : arcs) successors[arc.before].push_back(arc.after);
  return successors;
}

// Omits the elements that lie on a cycle or can be reached from one.
std::vector<int> SortTopologically(const Lists& successors,
                                   std::span<const double> keys) {
  std::vector<int> pending(successors.size());
  for (const std::vector<int>& list : successors) {
    for (const int after : list) ++pending[after];
  }
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
  const auto release = [&](int element) {
    if (pending[element] == 0) {
      ready.emplace(keys.empty() ? 0 : keys[element], element);
    }
  };
  for (int element = 0; element < std::ssize(pending); ++element)
    release(element);
  std::vector<int> order;
  while (!ready.empty()) {
    order.push_back(ready.top().second);
    ready.pop();
    for (const int after : successors[order.back()]) {
      --pending[after];
      release(after);
    }
  }
  return order;
}

}  // namespace

Precedence::Precedence(int elements, std::span<const Arc> arcs)
    : forward_(elements), backward_(elements), everything_(WordsFor(elements)) {
  const Lists successors = SuccessorLists(elements, arcs);
  forward_.order_ = SortTopologically(successors, {});
  assert(size() == elements);  // A cycle would leave elements out.
  backward_.order_.assign(forward_.order_.rbegin(), forward_.order_.rend());
  // Taking predecessors in reverse topological order puts an implied arc into
  // the closure before the arc itself is tested.
  Lists latest_first(elements);
  for (const int before : backward_.order_) {
    for (const int after : successors[before]) {
      latest_first[after].push_back(before);
    }
  }
  for (const int after : forward_.order_) {
    Insert(everything_, after);
    for (const int before : latest_first[after]) {
      if (Precedes(before, after)) continue;
      Insert(forward_.all_[after], before);
      Unite(forward_.all_[after], forward_.all_[before]);
      forward_.direct_[after].push_back(before);
      backward_.direct_[before].push_back(after);
      ++arc_count_;
    }
  }
  for (const int before : backward_.order_) {
    for (const int after : backward_.direct_[before]) {
      Insert(backward_.all_[before], after);
      Unite(backward_.all_[before], backward_.all_[after]);
    }
  }
}

size_t Precedence::BytesFor(int elements, size_t arcs) {
  return 2 * Relation::BytesFor(elements) + size_t{256} * elements + 32 * arcs;
}

std::vector<Arc> Precedence::DirectArcs() const {
  std::vector<Arc> arcs;
  arcs.reserve(arc_count_);
  for (int after = 0; after < size(); ++after) {
    for (const int before : forward_.Direct(after))
      arcs.push_back({before, after});
  }
  return arcs;
}

std::vector<int> Precedence::OrderBy(std::span<const double> keys) const {
  return SortTopologically(backward_.direct_, keys);
}

std::vector<int> FindCycle(int elements, std::span<const Arc> arcs) {
  std::vector<bool> is_stuck(elements, true);
  for (const int element :
       SortTopologically(SuccessorLists(elements, arcs), {})) {
    is_stuck[element] = false;
  }
  // Each stuck element waits for another, so going back leads into a cycle.
  std::vector<int> waits_for(elements, kNoElement);
  int element = kNoElement;
  for (const Arc& arc : arcs) {
    if (!is_stuck[arc.before]) continue;
    waits_for[arc.after] = arc.before;
    element = arc.after;
  }
  if (element == kNoElement) return {};
  for (int step = 0; step < elements; ++step) element = waits_for[element];
  std::vector<int> cycle = {element};
  while (waits_for[cycle.back()] != element) {
    cycle.push_back(waits_for[cycle.back()]);
  }
  std::ranges::reverse(cycle);
  std::ranges::rotate(cycle, std::ranges::min_element(cycle));
  return cycle;
}

}  // namespace punctual::sets
