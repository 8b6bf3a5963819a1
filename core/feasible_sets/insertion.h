#pragma once

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "core/feasible_sets/local_search.h"
#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {

// Local search for a sum of job costs on one machine, over the insertion and
// swap neighbourhoods. `Jobs` is a Recurrence that also has size(),
// duration(job) and Cost(job, end).
template <typename Jobs>
class Insertion final : public LocalSearch {
 public:
  Insertion(const Jobs& jobs, const Precedence& precedence,
            WorkLimit& work_limit)
      : LocalSearch(precedence, work_limit), jobs_(jobs) {}

 private:
  // A move of a job to `position`, or a swap with the job there. It lowers the
  // cost by `gain`.
  struct Change {
    double gain = 0;
    int position = 0;
    bool swaps = false;
  };

  void Descend(std::vector<int>& order, std::span<const int> touched) override;
  double CostOf(std::span<const int> order) const override {
    return jobs_.CostOf(order);
  }

  void ComputeEndsAndCosts(const std::vector<int>& order);
  void TryEarlier(const std::vector<int>& order, int from, Change& best) const;
  void TryLater(const std::vector<int>& order, int from, Change& best);
  double SwapGain(const std::vector<int>& order, int from, int to,
                  double to_beat);

  const Jobs& jobs_;
  // The completion time and the cost of the job at each position.
  std::vector<double> ends_;
  std::vector<double> costs_;
  int64_t steps_ = 0;  // SwapGain's steps since the last call to Spend.
};

template <typename Jobs>
void Insertion<Jobs>::Descend(std::vector<int>& order,
                              std::span<const int> /*touched*/) {
  const int size = jobs_.size();
  ComputeEndsAndCosts(order);
  double tolerance = 0;
  for (const double cost : costs_) tolerance += 1e-12 * std::abs(cost);
  for (int from = 0, unimproved = 0; unimproved < size;
       from = (from + 1) % size, ++unimproved) {
    if (!work_limit().Spend(kEffortPerPositionScanned * size +
                            kEffortPerSwapStep * std::exchange(steps_, 0)))
      return;
    Change best = {tolerance, from};
    TryEarlier(order, from, best);
    TryLater(order, from, best);
    if (best.position == from) continue;
    if (best.swaps) {
      std::swap(order[from], order[best.position]);
    } else {
      Move(order, from, best.position);
    }
    // The whole order is costed again, so that round-off cannot make the search
    // cycle.
    const double before = std::accumulate(costs_.begin(), costs_.end(), 0.0);
    ComputeEndsAndCosts(order);
    if (!(std::accumulate(costs_.begin(), costs_.end(), 0.0) < before)) return;
    unimproved = 0;
  }
}

template <typename Jobs>
void Insertion<Jobs>::ComputeEndsAndCosts(const std::vector<int>& order) {
  ends_.clear();
  costs_.clear();
  double end = 0;
  for (const int job : order) {
    ends_.push_back(end += jobs_.duration(job));
    costs_.push_back(jobs_.Cost(job, end));
  }
}

template <typename Jobs>
void Insertion<Jobs>::TryEarlier(const std::vector<int>& order, int from,
                                 Change& best) const {
  const int job = order[from];
  const double length = jobs_.duration(job);
  double gain = costs_[from];
  for (int to = from - 1; to >= 0 && !precedence().Precedes(order[to], job);
       --to) {
    gain += costs_[to] - jobs_.Cost(order[to], ends_[to] + length);
    const double net =
        gain - jobs_.Cost(job, ends_[to] - jobs_.duration(order[to]) + length);
    if (net > best.gain) best = {net, to};
  }
}

template <typename Jobs>
void Insertion<Jobs>::TryLater(const std::vector<int>& order, int from,
                               Change& best) {
  const int job = order[from];
  const double length = jobs_.duration(job);
  const double start = ends_[from] - length;
  double gain = costs_[from];
  for (int to = from + 1;
       to < jobs_.size() && !precedence().Precedes(job, order[to]); ++to) {
    const int other = order[to];
    const double delayed = jobs_.Cost(job, ends_[to]);
    // The jobs between gain no more by a swap than if this one moved past them.
    const double most = gain + costs_[to] - delayed -
                        jobs_.Cost(other, start + jobs_.duration(other));
    if (most > best.gain && to > from + 1) {
      const double net = SwapGain(order, from, to, best.gain);
      if (net > best.gain) best = {net, to, true};
    }
    gain += costs_[to] - jobs_.Cost(other, ends_[to] - length);
    if (gain - delayed > best.gain) best = {gain - delayed, to};
  }
}

// Returns the gain of swapping two positions. If that is at most `to_beat`, or
// the swap breaks a precedence, it returns some value up to `to_beat`.
template <typename Jobs>
double Insertion<Jobs>::SwapGain(const std::vector<int>& order, int from,
                                 int to, double to_beat) {
  const int job = order[from];
  const int other = order[to];
  const double shift = jobs_.duration(other) - jobs_.duration(job);
  double gain = costs_[from] + costs_[to] - jobs_.Cost(job, ends_[to]) -
                jobs_.Cost(other, ends_[from] + shift);
  for (int between = to - 1; between > from && (shift < 0 || gain > to_beat);
       --between) {
    if (precedence().Precedes(order[between], other)) return to_beat;
    gain +=
        costs_[between] - jobs_.Cost(order[between], ends_[between] + shift);
    ++steps_;
  }
  return gain;
}

}  // namespace punctual::sets
