#include "core/packing/station_loads.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <tuple>

#include "core/base/cap.h"
#include "core/feasible_sets/beam.h"
#include "core/packing/work_costs.h"

namespace punctual::packing {
namespace {

// The enumeration steps for each state of a full layer. A state gets as many
// again for every 30 candidates.
PUNCTUAL_DEFINE_CAP(kStepsPerState, "packing.steps_per_state", 60, 1);

// What a remaining task adds to a state's rank. Of two states with equal work
// left, the better has fewer long tasks and fewer tasks with long tails. `size`
// is a fraction of the cycle time, and `tail` a fraction of the line.
double RankPenalty(double size, double tail) {
  return 0.1 * std::pow(size, 4) + 0.04 * tail;
}

}  // namespace

StationLoads::StationLoads(const Pieces& pieces,
                           const sets::Precedence& precedence,
                           sets::Direction direction,
                           const CuttingStock& cutting_stock)
    : sizes_(pieces.sizes()),
      capacity_(pieces.capacity()),
      precedence_(precedence),
      direction_(direction),
      prerequisites_(precedence.InDirection(direction)),
      followers_(precedence.InDirection(sets::Opposite(direction))),
      cutting_stock_(cutting_stock),
      dominators_(pieces.count()),
      tails_(pieces.count()),
      weights_(pieces.count()),
      rank_penalties_(pieces.count()),
      heads_(pieces.count()),
      done_(precedence.everything().size()),
      skipped_(done_.size()) {}

bool StationLoads::Prepare(WorkLimit& work_limit) {
  SortTasks();
  return FindDominators(work_limit) && FindTails(work_limit);
}

// Sorts by decreasing positional weight: a task's size plus the sizes of its
// followers.
void StationLoads::SortTasks() {
  std::vector<std::pair<int64_t, int>> keys;
  for (int task = 0; task < precedence_.size(); ++task) {
    auto& [work, count] = keys.emplace_back(-sizes_[task], 0);
    sets::ForEachMember(followers_.All(task),
                        [&, &work = work, &count = count](int follower) {
                          work -= sizes_[follower];
                          --count;
                        });
  }
  order_ = prerequisites_.order();
  std::ranges::stable_sort(order_, {}, [&](int task) { return keys[task]; });
}

bool StationLoads::FindDominators(WorkLimit& work_limit) {
  for (size_t at = 0; at < order_.size(); ++at) {
    const int task = order_[at];
    if (!work_limit.Spend(kEffortPerDominanceTest * static_cast<int64_t>(at)))
      return false;
    for (const int other : std::span(order_).first(at)) {
      if (sizes_[other] >= sizes_[task] &&
          !sets::Contains(prerequisites_.All(task), other) &&
          followers_.AreMet(followers_.All(other), task)) {
        sets::Insert(dominators_[task], other);
      }
    }
  }
  return true;
}

// Counted from the far end, a task's followers cannot start before their own
// tails, and a task cannot straddle two stations.
bool StationLoads::FindTails(WorkLimit& work_limit) {
  // The start and index of each task so far, sorted by start.
  std::vector<std::pair<int64_t, int>> starts;
  const auto end_of = [&](sets::SetView tasks) {
    int64_t end = 0;
    for (const auto& [start, task] : starts) {
      if (sets::Contains(tasks, task))
        end = std::max(end, start) + sizes_[task];
    }
    return end;
  };
  const auto stations_to = [&](int64_t end) {
    return std::max(static_cast<int>((end + capacity_ - 1) / capacity_), 1);
  };
  for (const int task : followers_.order()) {
    if (!work_limit.Spend(kEffortPerFollowerBounded * std::ssize(starts)))
      return false;
    int64_t start = end_of(followers_.All(task));
    if (start % capacity_ + sizes_[task] > capacity_)
      start += capacity_ - start % capacity_;
    tails_[task] = stations_to(start + sizes_[task]);
    starts.insert(std::ranges::upper_bound(starts, std::pair(start, task)),
                  {start, task});
  }
  least_stations_ = stations_to(end_of(precedence_.everything()));
  return true;
}

sets::PassOptions StationLoads::Begin(double cutoff) {
  const ItemTypes& types = cutting_stock_.types();
  auto task = types.pieces.begin();
  for (int type = 0; type < types.type_count(); ++type) {
    Weights weights;
    for (size_t i = 0; i < weights.size(); ++i) {
      weights[i] = cutting_stock_.dffs()[i].weights[type];
      capacities_[i] = static_cast<double>(cutting_stock_.dffs()[i].capacity);
    }
    for (int copy = 0; copy < types.counts[type]; ++copy, ++task) {
      weights_[*task] = weights;
      rank_penalties_[*task] =
          RankPenalty(static_cast<double>(weights[0]) / capacities_[0],
                      static_cast<double>(tails_[*task]) / least_stations_);
    }
  }
  most_stations_ =
      static_cast<int>(std::min<double>(cutoff, precedence_.size()));
  return {direction_, {}, false, most_stations_};
}

void StationLoads::Expand(const sets::State& state, sets::SetView set,
                          sets::Beam& beam) {
  beam_ = &beam;
  stations_ = static_cast<int>(state.value) + 1;
  if (!beam.Spend(kEffortPerStateExpanded +
                  kEffortPerTaskListed * precedence_.size()) ||
      !ListCandidates(set))
    return;
  sets::Assign(done_, set);
  const int64_t slack =
      (most_stations_ - stations_ + 1) * capacity_ - remaining_weights_[0];
  beam.LimitSteps(kStepsPerState,
                  1 + static_cast<double>(candidates_.size()) / 30);
  EnumerateLoads(0, capacity_, slack);
}

bool StationLoads::ListCandidates(sets::SetView set) {
  candidates_.clear();
  remaining_weights_ = {};
  rank_penalty_ = 0;
  for (const int task : order_) {
    heads_[task] = 0;
    if (sets::Contains(set, task)) continue;
    for (size_t i = 0; i < remaining_weights_.size(); ++i)
      remaining_weights_[i] += weights_[task][i];
    rank_penalty_ += rank_penalties_[task];
    for (const int prerequisite : prerequisites_.Direct(task))
      heads_[task] = std::max(heads_[task], heads_[prerequisite]);
    heads_[task] += sizes_[task];
    const bool is_forced = stations_ + tails_[task] > most_stations_ ||
                           (candidates_.empty() && precedence_.is_empty());
    if (heads_[task] <= capacity_) {
      candidates_.push_back({task, is_forced, sizes_[task], 0});
    } else if (is_forced) {
      return false;
    }
  }
  int64_t suffix_size = 0;
  for (Candidate& candidate : std::views::reverse(candidates_)) {
    candidate.suffix_size = suffix_size += candidate.size;
  }
  return true;
}

void StationLoads::EnumerateLoads(size_t next, int64_t room,
                                  int64_t most_idle) {
  if (!beam_->TakeSteps(1)) return;
  const size_t first = next;
  const size_t skipped = skipped_list_.size();
  for (; next < candidates_.size() && most_idle >= 0; ++next) {
    const auto& [task, is_forced, size, suffix_size] = candidates_[next];
    if (room - suffix_size > most_idle) break;
    // A task that does not fit could not replace another either.
    const bool is_ready = size <= room && prerequisites_.AreMet(done_, task);
    if (is_ready) {
      int64_t most_with = most_idle;
      const sets::SetView dominators = dominators_[task];
      sets::ForEachBit(
          skipped_.size(),
          [&](size_t i) { return dominators[i] & skipped_[i]; },
          [&, size = size](int other) {
            most_with = std::min(most_with, sizes_[other] - size - 1);
          });
      if (most_with >= 0) {
        UpdateLoad(task, 1);
        EnumerateLoads(next + 1, room - size, most_with);
        UpdateLoad(task, -1);
      }
      most_idle = std::min(most_idle, size - 1);
      sets::Insert(skipped_, task);
      skipped_list_.push_back(task);
    }
    if (is_forced || (is_ready && !beam_->TakeSteps(0))) most_idle = -1;
  }
  if (next == candidates_.size() && room <= most_idle) OfferLoad();
  for (; skipped_list_.size() > skipped; skipped_list_.pop_back()) {
    sets::Erase(skipped_, skipped_list_.back());
  }
  const auto scanned = static_cast<int64_t>(next - first);
  // The result can be ignored, since the callers' next TakeSteps fails too.
  std::ignore = beam_->Spend(kEffortPerPartialLoad +
                             kEffortPerCandidateScanned * scanned) &&
                beam_->TakeSteps(scanned / 16);
}

void StationLoads::UpdateLoad(int task, int sign) {
  if (sign > 0) {
    sets::Insert(done_, task);
  } else {
    sets::Erase(done_, task);
  }
  for (size_t i = 0; i < remaining_weights_.size(); ++i)
    remaining_weights_[i] -= sign * weights_[task][i];
  rank_penalty_ -= sign * rank_penalties_[task];
}

void StationLoads::OfferLoad() {
  double bins = 0;
  for (size_t i = 0; i < remaining_weights_.size(); ++i) {
    bins = std::max(
        bins, static_cast<double>(remaining_weights_[i]) / capacities_[i]);
  }
  const double stations = stations_;
  beam_->Offer(done_, {stations}, stations + std::ceil(bins),
               bins + rank_penalty_);
}

}  // namespace punctual::packing
