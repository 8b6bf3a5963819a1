#include "core/packing/loads.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <tuple>

#include "core/base/cap.h"
#include "core/feasible_sets/beam.h"

namespace punctual::packing {
namespace {

// For each state of a full layer, and as many again for every 30 candidates.
PUNCTUAL_DEFINE_CAP(kStepsPerState, "packing.steps_per_state", 60, 1);

// Of two states with as much work left, the better has fewer long tasks, and
// fewer that many stations must follow. Both are in shares.
double BurdenOf(double size, double tail) {
  return 0.1 * std::pow(size, 4) + 0.04 * tail;
}

}  // namespace

Loads::Loads(const Pieces& pieces, const sets::Precedence& precedence,
             sets::Direction direction, const CuttingStock& cutting)
    : sizes_(pieces.sizes()),
      capacity_(pieces.capacity()),
      precedence_(precedence),
      direction_(direction),
      needs_(precedence.Going(direction)),
      followers_(precedence.Going(sets::Opposite(direction))),
      cutting_(cutting),
      dominators_(pieces.count()),
      tails_(pieces.count()),
      weights_(pieces.count()),
      burdens_(pieces.count()),
      heads_(pieces.count()),
      done_(precedence.everything().size()),
      passed_(done_.size()) {}

bool Loads::Prepare(WorkLimit& work_limit) {
  SortTasks();
  return FindDominators(work_limit) && FindTails(work_limit);
}

// By the work that a task holds up, with its own.
void Loads::SortTasks() {
  std::vector<std::pair<int64_t, int>> keys;
  for (int task = 0; task < precedence_.size(); ++task) {
    auto& [work, count] = keys.emplace_back(-sizes_[task], 0);
    sets::ForEachMember(followers_.All(task),
                        [&, &work = work, &count = count](int follower) {
                          work -= sizes_[follower];
                          --count;
                        });
  }
  order_ = needs_.order();
  std::ranges::stable_sort(order_, {}, [&](int task) { return keys[task]; });
}

bool Loads::FindDominators(WorkLimit& work_limit) {
  for (size_t at = 0; at < order_.size(); ++at) {
    const int task = order_[at];
    if (!work_limit.Spend(4 * static_cast<int64_t>(at))) return false;
    for (const int other : std::span(order_).first(at)) {
      if (sizes_[other] >= sizes_[task] &&
          !sets::Contains(needs_.All(task), other) &&
          followers_.AreMet(followers_.All(other), task)) {
        sets::Insert(dominators_[task], other);
      }
    }
  }
  return true;
}

// Counted from the far end, a task's followers cannot start before their own
// tails, and a task cannot straddle two stations.
bool Loads::FindTails(WorkLimit& work_limit) {
  std::vector<std::pair<int64_t, int>> starts;  // Sorted.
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
    if (!work_limit.Spend(3 * std::ssize(starts))) return false;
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

sets::PassOptions Loads::Begin(double cutoff) {
  const Stock& stock = cutting_.stock();
  auto task = stock.pieces.begin();
  for (int kind = 0; kind < stock.kinds(); ++kind) {
    Weights weights;
    for (size_t i = 0; i < weights.size(); ++i) {
      weights[i] = cutting_.weightings()[i].weights[kind];
      capacities_[i] = static_cast<double>(cutting_.weightings()[i].capacity);
    }
    for (int copy = 0; copy < stock.counts[kind]; ++copy, ++task) {
      weights_[*task] = weights;
      burdens_[*task] =
          BurdenOf(static_cast<double>(weights[0]) / capacities_[0],
                   static_cast<double>(tails_[*task]) / least_stations_);
    }
  }
  most_stations_ =
      static_cast<int>(std::min<double>(cutoff, precedence_.size()));
  return {direction_, {}, false, most_stations_};
}

void Loads::Expand(const sets::State& state, sets::SetView set,
                   sets::Beam& beam) {
  beam_ = &beam;
  stations_ = static_cast<int>(state.value) + 1;
  if (!beam.Spend(20 + 5 * precedence_.size()) || !ListCandidates(set)) return;
  sets::Assign(done_, set);
  const int64_t slack = (most_stations_ - stations_ + 1) * capacity_ - left_[0];
  beam.LimitSteps(kStepsPerState,
                  1 + static_cast<double>(candidates_.size()) / 30);
  Fill(0, capacity_, slack);
}

bool Loads::ListCandidates(sets::SetView set) {
  candidates_.clear();
  left_ = {};
  burden_ = 0;
  for (const int task : order_) {
    heads_[task] = 0;
    if (sets::Contains(set, task)) continue;
    for (size_t i = 0; i < left_.size(); ++i) left_[i] += weights_[task][i];
    burden_ += burdens_[task];
    for (const int need : needs_.Direct(task))
      heads_[task] = std::max(heads_[task], heads_[need]);
    heads_[task] += sizes_[task];
    const bool is_needed = stations_ + tails_[task] > most_stations_ ||
                           (candidates_.empty() && precedence_.is_empty());
    if (heads_[task] <= capacity_) {
      candidates_.push_back({task, is_needed, sizes_[task], 0});
    } else if (is_needed) {
      return false;
    }
  }
  int64_t from_here = 0;
  for (Candidate& candidate : std::views::reverse(candidates_)) {
    candidate.from_here = from_here += candidate.size;
  }
  return true;
}

void Loads::Fill(size_t next, int64_t room, int64_t most_idle) {
  if (!beam_->TakeSteps(1)) return;
  const size_t first = next;
  const size_t passed = passed_list_.size();
  for (; next < candidates_.size() && most_idle >= 0; ++next) {
    const auto& [task, is_needed, size, from_here] = candidates_[next];
    if (room - from_here > most_idle) break;
    // One that does not fit could not take another's place either.
    const bool is_ready = size <= room && needs_.AreMet(done_, task);
    if (is_ready) {
      int64_t most_with = most_idle;
      const sets::SetView dominators = dominators_[task];
      sets::ForEachBit(
          passed_.size(), [&](size_t i) { return dominators[i] & passed_[i]; },
          [&, size = size](int other) {
            most_with = std::min(most_with, sizes_[other] - size - 1);
          });
      if (most_with >= 0) {
        Take(task, 1);
        Fill(next + 1, room - size, most_with);
        Take(task, -1);
      }
      most_idle = std::min(most_idle, size - 1);
      sets::Insert(passed_, task);
      passed_list_.push_back(task);
    }
    if (is_needed || (is_ready && !beam_->TakeSteps(0))) most_idle = -1;
  }
  if (next == candidates_.size() && room <= most_idle) Close();
  for (; passed_list_.size() > passed; passed_list_.pop_back()) {
    sets::Erase(passed_, passed_list_.back());
  }
  const auto scanned = static_cast<int64_t>(next - first);
  // The callers find out when they take their next step.
  std::ignore =
      beam_->Spend(20 + 3 * scanned) && beam_->TakeSteps(scanned / 16);
}

void Loads::Take(int task, int sign) {
  if (sign > 0) {
    sets::Insert(done_, task);
  } else {
    sets::Erase(done_, task);
  }
  for (size_t i = 0; i < left_.size(); ++i)
    left_[i] -= sign * weights_[task][i];
  burden_ -= sign * burdens_[task];
}

void Loads::Close() {
  double bins = 0;
  for (size_t i = 0; i < left_.size(); ++i) {
    bins = std::max(bins, static_cast<double>(left_[i]) / capacities_[i]);
  }
  const double stations = stations_;
  beam_->Offer(done_, {stations}, stations + std::ceil(bins), bins + burden_);
}

}  // namespace punctual::packing
