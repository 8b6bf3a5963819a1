#include "core/tour/exchanges.h"

#include <algorithm>
#include <utility>

#include "core/base/cap.h"

namespace punctual::tour {
namespace {

// The length of each node's candidate list.
PUNCTUAL_DEFINE_CAP(kMaxNearNodes, "tour.near_nodes", 10, 1);
// Of the lengths in a move, so that round-off cannot make it go in circles.
constexpr double kKept = 1 - 1e-13;

}  // namespace

Exchanges::Exchanges(const Path& path, const sets::Precedence& precedence,
                     WorkLimit& work_limit)
    : LocalSearch(precedence, work_limit),
      path_(path),
      missing_((path.longest() + 1) * path.size()),
      near_(path.size()),
      positions_(path.size()),
      is_awake_(path.size()) {}

std::vector<int> Exchanges::NearestFirst() const {
  std::vector<size_t> waits(path_.size());
  for (int node = 0; node < path_.size(); ++node) {
    waits[node] = precedence().predecessors().Direct(node).size();
  }
  std::vector<int> order = {path_.start()};
  std::vector<int> ready;
  while (order.back() != path_.end()) {
    for (const int after : precedence().successors().Direct(order.back())) {
      if (--waits[after] == 0) ready.push_back(after);
    }
    const auto nearest = std::ranges::min_element(
        ready, {}, [&](int node) { return Length(order.back(), node); });
    order.push_back(std::exchange(*nearest, ready.back()));
    ready.pop_back();
  }
  return order;
}

double Exchanges::CostOf(std::span<const int> order) const {
  double cost = 0;
  for (size_t at = 1; at < order.size(); ++at)
    cost += Length(order[at - 1], order[at]);
  return cost;
}

std::span<const int> Exchanges::NearTo(int node) {
  std::vector<int>& near = near_[node];
  if (!near.empty()) return near;
  std::vector<std::pair<double, int>> all;
  for (int other = 0; other < path_.size(); ++other) {
    if (other != node && !precedence().Precedes(other, node)) {
      all.emplace_back(Length(node, other), other);
    }
  }
  const auto last =
      all.begin() + static_cast<int>(kMaxNearNodes.Clamp(all.size()));
  std::ranges::partial_sort(all, last);
  for (auto entry = all.begin(); entry != last; ++entry)
    near.push_back(entry->second);
  work_ += 10 * path_.size();
  return near;
}

void Exchanges::Descend(std::vector<int>& order, std::span<const int> touched) {
  for (int at = 0; at < path_.size(); ++at) positions_[order[at]] = at;
  for (const int node : touched) Wake(node);
  while (!awake_.empty() && work_limit().Spend(40 + std::exchange(work_, 0))) {
    const int node = awake_.back();
    awake_.pop_back();
    is_awake_[node] = false;
    const int cut = positions_[node];
    if (node == path_.end() || TryExchange(order, cut) || !path_.is_symmetric())
      continue;
    if (!TryTurn(order, cut, 1) && cut > 0) TryTurn(order, cut, -1);
  }
}

// The three new edges run from the first cut to behind the second, from the
// second to behind the third, and from the third to behind the first.
bool Exchanges::TryExchange(std::vector<int>& order, int cut) {
  const auto old = [&](int at) {
    return kKept * Length(order[at], order[at + 1]);
  };
  for (const int next : NearTo(order[cut])) {
    const double first_gain = old(cut) - Length(order[cut], next);
    if (first_gain <= 0) break;
    const int second = positions_[next] - 1;
    for (const int further : NearTo(order[second])) {
      const double gain =
          first_gain + old(second) - Length(order[second], further);
      if (gain <= 0) break;
      work_ += 12;
      std::array cuts = {cut, second, positions_[further] - 1};
      if (gain + old(cuts[2]) <= Length(order[cuts[2]], order[cut + 1]))
        continue;
      std::ranges::rotate(cuts, std::ranges::min_element(cuts));
      if (cuts[0] < cuts[1] && cuts[1] < cuts[2] && Exchange(order, cuts))
        return true;
    }
  }
  return false;
}

bool Exchanges::Exchange(std::vector<int>& order,
                         const std::array<int, 3>& cuts) {
  if (IsHeld(order, cuts[0], cuts[1], cuts[1], cuts[2])) return false;
  const auto behind = [&](int cut) { return order.begin() + cut + 1; };
  std::rotate(behind(cuts[0]), behind(cuts[1]), behind(cuts[2]));
  Changed(order, std::array{cuts[0], cuts[0] + cuts[2] - cuts[1], cuts[2]});
  return true;
}

// With a `step` of -1, it is the edge that enters the position.
bool Exchanges::TryTurn(std::vector<int>& order, int cut, int step) {
  const auto beside = [&](int at) { return step > 0 ? at : at - 1; };
  const auto old = [&](int at) {
    return kKept * Length(order[at], order[at + 1]);
  };
  for (const int other : NearTo(order[cut])) {
    if (Length(order[cut], other) >= old(beside(cut))) break;
    work_ += 10;
    const std::array cuts = {std::min(beside(cut), beside(positions_[other])),
                             std::max(beside(cut), beside(positions_[other]))};
    const auto [first, last] = cuts;
    if (last + 1 == path_.size() ||
        old(first) + old(last) <=
            Length(order[first], order[last]) +
                Length(order[first + 1], order[last + 1]) ||
        IsHeld(order, first, last, first, last)) {
      continue;
    }
    std::reverse(order.begin() + first + 1, order.begin() + last + 1);
    Changed(order, cuts);
    return true;
  }
  return false;
}

bool Exchanges::IsHeld(const std::vector<int>& order, int first, int end,
                       int middle, int last) {
  for (int at = middle + 1; at <= last; ++at) {
    for (const int before : precedence().predecessors().Direct(order[at])) {
      work_ += 2;
      if (positions_[before] > first && positions_[before] <= end) return true;
    }
  }
  return false;
}

void Exchanges::Changed(const std::vector<int>& order,
                        std::span<const int> cuts) {
  for (int at = cuts.front(); at <= cuts.back(); ++at)
    positions_[order[at]] = at;
  work_ += cuts.back() - cuts.front();
  for (const int cut : cuts) {
    Wake(order[cut]);
    Wake(order[cut + 1]);
  }
}

void Exchanges::Wake(int node) {
  if (!is_awake_[node]) awake_.push_back(node);
  is_awake_[node] = true;
}

}  // namespace punctual::tour
