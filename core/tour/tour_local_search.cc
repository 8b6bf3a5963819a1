#include "core/tour/tour_local_search.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/base/cap.h"
#include "core/tour/work_costs.h"

namespace punctual::tour {
namespace {

// The length of each node's candidate list.
PUNCTUAL_DEFINE_CAP(kMaxCandidates, "tour.candidates", 10, 1);
// The removed edges count as slightly shorter than they are, so that round-off
// cannot make the search cycle.
constexpr double kRoundOffFactor = 1 - 1e-13;

}  // namespace

TourLocalSearch::TourLocalSearch(const Path& path,
                                 const sets::Precedence& precedence,
                                 WorkLimit& work_limit)
    : LocalSearch(precedence, work_limit),
      path_(path),
      missing_length_((path.longest() + 1) * path.size()),
      candidates_(path.size()),
      positions_(path.size()),
      is_active_(path.size()) {}

std::vector<int> TourLocalSearch::NearestNeighbourPath() const {
  std::vector<size_t> pending(path_.size());
  for (int node = 0; node < path_.size(); ++node) {
    pending[node] = precedence().predecessors().Direct(node).size();
  }
  std::vector<int> order = {path_.start()};
  std::vector<int> ready;
  while (order.back() != path_.end()) {
    for (const int after : precedence().successors().Direct(order.back())) {
      if (--pending[after] == 0) ready.push_back(after);
    }
    const auto nearest = std::ranges::min_element(
        ready, {}, [&](int node) { return Length(order.back(), node); });
    order.push_back(std::exchange(*nearest, ready.back()));
    ready.pop_back();
  }
  return order;
}

double TourLocalSearch::CostOf(std::span<const int> order) const {
  double cost = 0;
  for (size_t at = 1; at < order.size(); ++at)
    cost += Length(order[at - 1], order[at]);
  return cost;
}

std::span<const int> TourLocalSearch::CandidatesOf(int node) {
  std::vector<int>& candidates = candidates_[node];
  if (!candidates.empty()) return candidates;
  std::vector<std::pair<double, int>> all;
  for (int other = 0; other < path_.size(); ++other) {
    if (other != node && !precedence().Precedes(other, node)) {
      all.emplace_back(Length(node, other), other);
    }
  }
  const auto last =
      all.begin() + static_cast<int>(kMaxCandidates.Clamp(all.size()));
  std::ranges::partial_sort(all, last);
  for (auto entry = all.begin(); entry != last; ++entry)
    candidates.push_back(entry->second);
  pending_effort_ += kEffortPerCandidateRanked * path_.size();
  return candidates;
}

void TourLocalSearch::Descend(std::vector<int>& order,
                              std::span<const int> touched) {
  for (int at = 0; at < path_.size(); ++at) positions_[order[at]] = at;
  for (const int node : touched) Activate(node);
  while (!active_.empty() &&
         work_limit().Spend(kEffortPerActiveNode +
                            std::exchange(pending_effort_, 0))) {
    const int node = active_.back();
    active_.pop_back();
    is_active_[node] = false;
    const int cut = positions_[node];
    if (node == path_.end() || TrySegmentSwap(order, cut) ||
        !path_.is_symmetric())
      continue;
    if (!TryTwoOpt(order, cut, 1) && cut > 0) TryTwoOpt(order, cut, -1);
  }
}

// Each new edge joins the node at one cut to the node after another: the first
// cut to the second, the second to the third, and the third to the first.
bool TourLocalSearch::TrySegmentSwap(std::vector<int>& order, int cut) {
  const auto old = [&](int at) {
    return kRoundOffFactor * Length(order[at], order[at + 1]);
  };
  for (const int next : CandidatesOf(order[cut])) {
    const double first_gain = old(cut) - Length(order[cut], next);
    if (first_gain <= 0) break;
    const int second = positions_[next] - 1;
    for (const int further : CandidatesOf(order[second])) {
      const double gain =
          first_gain + old(second) - Length(order[second], further);
      if (gain <= 0) break;
      pending_effort_ += kEffortPerSegmentSwap;
      std::array cuts = {cut, second, positions_[further] - 1};
      if (gain + old(cuts[2]) <= Length(order[cuts[2]], order[cut + 1]))
        continue;
      std::ranges::rotate(cuts, std::ranges::min_element(cuts));
      if (cuts[0] < cuts[1] && cuts[1] < cuts[2] && SwapSegments(order, cuts))
        return true;
    }
  }
  return false;
}

bool TourLocalSearch::SwapSegments(std::vector<int>& order,
                                   const std::array<int, 3>& cuts) {
  assert(std::ranges::is_sorted(cuts));
  if (BreaksPrecedence(order, cuts[0], cuts[1], cuts[1], cuts[2])) return false;
  const auto behind = [&](int cut) { return order.begin() + cut + 1; };
  std::rotate(behind(cuts[0]), behind(cuts[1]), behind(cuts[2]));
  UpdateAfterMove(order,
                  std::array{cuts[0], cuts[0] + cuts[2] - cuts[1], cuts[2]});
  return true;
}

bool TourLocalSearch::TryTwoOpt(std::vector<int>& order, int cut,
                                int direction) {
  const auto beside = [&](int at) { return direction > 0 ? at : at - 1; };
  const auto old = [&](int at) {
    return kRoundOffFactor * Length(order[at], order[at + 1]);
  };
  for (const int other : CandidatesOf(order[cut])) {
    if (Length(order[cut], other) >= old(beside(cut))) break;
    pending_effort_ += kEffortPerTwoOptMove;
    const std::array cuts = {std::min(beside(cut), beside(positions_[other])),
                             std::max(beside(cut), beside(positions_[other]))};
    const auto [first, last] = cuts;
    if (last + 1 == path_.size() ||
        old(first) + old(last) <=
            Length(order[first], order[last]) +
                Length(order[first + 1], order[last + 1]) ||
        BreaksPrecedence(order, first, last, first, last)) {
      continue;
    }
    std::reverse(order.begin() + first + 1, order.begin() + last + 1);
    UpdateAfterMove(order, cuts);
    return true;
  }
  return false;
}

bool TourLocalSearch::BreaksPrecedence(const std::vector<int>& order,
                                       int left_cut, int left_last,
                                       int right_cut, int right_last) {
  for (int at = right_cut + 1; at <= right_last; ++at) {
    for (const int before : precedence().predecessors().Direct(order[at])) {
      pending_effort_ += kEffortPerPrecedenceTest;
      if (positions_[before] > left_cut && positions_[before] <= left_last)
        return true;
    }
  }
  return false;
}

void TourLocalSearch::UpdateAfterMove(const std::vector<int>& order,
                                      std::span<const int> cuts) {
  for (int at = cuts.front(); at <= cuts.back(); ++at)
    positions_[order[at]] = at;
  pending_effort_ += cuts.back() - cuts.front();
  for (const int cut : cuts) {
    Activate(order[cut]);
    Activate(order[cut + 1]);
  }
}

void TourLocalSearch::Activate(int node) {
  if (!is_active_[node]) active_.push_back(node);
  is_active_[node] = true;
}

}  // namespace punctual::tour
