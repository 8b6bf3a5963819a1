#include "core/tour/arborescence.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/tour/work_costs.h"

namespace punctual::tour {
namespace {

// kVisited exceeds every stack position, so that a visited node counts as
// inside every component.
constexpr int kVisited = INT32_MAX;
constexpr int kUnseen = -1;
constexpr int kFinished = -2;
constexpr int kNoComponent = -1;

}  // namespace

Arborescence::Arborescence(int size)
    : places_(size),
      innermost_(size, kNoComponent),
      dual_sums_(size),
      next_edges_(size) {}

double Arborescence::Cost(const OutEdges& out_edges, sets::SetView visited,
                          int goal) {
  const int size = static_cast<int>(places_.size());
  for (int node = 0; node < size; ++node) {
    places_[node] = sets::Contains(visited, node) ? kVisited : kUnseen;
  }
  places_[goal] = kFinished;
  components_.clear();
  cost_ = 0;
  work_ = kEffortPerNodeReset * size;
  for (int root = 0; root < size; ++root) {
    stack_.clear();
    open_.clear();
    for (int node = root;
         places_[node] != kFinished && places_[node] != kVisited;
         node = components_.back().to) {
      int first = static_cast<int>(stack_.size());
      if (places_[node] == kUnseen) {
        places_[node] = first;
        stack_.push_back(node);
        innermost_[node] = static_cast<int>(components_.size());
        dual_sums_[node] = 0;
        next_edges_[node] = 0;
      }
      for (; first > places_[node]; open_.pop_back()) {
        components_[open_.back()].parent = static_cast<int>(components_.size());
        first = components_[open_.back()].first;
      }
      if (!ChooseLeavingEdge(out_edges, first)) return HUGE_VAL;
    }
    for (const int node : stack_) places_[node] = kFinished;
  }
  return cost_;
}

bool Arborescence::ChooseLeavingEdge(const OutEdges& out_edges, int first) {
  const std::span<const int> members = std::span(stack_).subspan(first);
  Component component = {HUGE_VAL, 0, 0, first, kNoComponent};
  for (const int node : members) {
    const std::vector<OutEdge>& list = out_edges[node];
    uint32_t next = next_edges_[node];
    while (next < list.size() && places_[list[next].to] >= first) ++next;
    work_ += kEffortPerMemberScanned +
             kEffortPerInnerEdgeSkipped * (next - next_edges_[node]);
    next_edges_[node] = next;
    if (next < list.size() &&
        list[next].cost - dual_sums_[node] < component.dual) {
      component = {list[next].cost - dual_sums_[node], node, list[next].to,
                   first, kNoComponent};
    }
  }
  if (component.dual == HUGE_VAL) return false;
  for (const int node : members) dual_sums_[node] += component.dual;
  cost_ += component.dual;
  work_ += kEffortPerComponent;
  open_.push_back(static_cast<int>(components_.size()));
  components_.push_back(component);
  return true;
}

// A component's leaving edge replaces those of the inner components that
// contain its tail.
void Arborescence::AddInDegrees(std::span<double> entries) const {
  assert(std::ranges::count(places_, kVisited) == 0);
  std::vector<bool> replaced(components_.size());
  for (int index = static_cast<int>(components_.size()) - 1; index >= 0;
       --index) {
    if (replaced[index]) continue;
    ++entries[components_[index].to];
    for (int inner = innermost_[components_[index].from]; inner != index;
         inner = components_[inner].parent) {
      replaced[inner] = true;
    }
  }
}

// An edge leaves the components that contain `from` but not `to`.
void Arborescence::SumDuals(int from, std::span<double> dual) const {
  assert(std::ranges::count(places_, kVisited) == 0);
  std::vector<double> below(components_.size(), NAN);
  double sum = 0;
  for (int index = innermost_[from]; index != kNoComponent;
       index = components_[index].parent) {
    below[index] = sum;
    sum += components_[index].dual;
  }
  const auto through = [&](int index) {
    return index == kNoComponent ? sum : below[index];
  };
  for (int index = static_cast<int>(components_.size()) - 1; index >= 0;
       --index) {
    if (std::isnan(below[index]))
      below[index] = through(components_[index].parent);
  }
  std::ranges::transform(innermost_, dual.begin(), through);
}

}  // namespace punctual::tour
