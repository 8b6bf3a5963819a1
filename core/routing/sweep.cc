#include "core/routing/sweep.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>
#include <vector>

namespace punctual::routing {
namespace {

constexpr int kNobody = -1;
constexpr Steps kFinished = 2 * kBeyondHorizon;

Steps BandWidth(const Schedule& schedule) {
  constexpr int64_t kBlocksPerBand = 8;
  int64_t steps = 0;
  int64_t blocks = 1;
  for (const Schedule::Unit& unit : schedule.units) {
    steps += unit.length;
    blocks += unit.length / unit.block;
  }
  // A whole number of every unit's blocks.
  return static_cast<Steps>(
             kBlocksPerBand * steps / blocks / Schedule::kLargestBlock + 1) *
         Schedule::kLargestBlock;
}

// A unit is ready, waiting in the list of one head, or through the band.
class Sweeper {
 public:
  Sweeper(const Schedule& schedule, const Windows& windows, Advance advance,
          WorkMeter& meter)
      : schedule_(schedule), advance_(advance), meter_(meter) {
    std::vector<int> unit_of(windows.nodes.size());
    for (int index = 0; const Schedule::Unit& unit : schedule.units) {
      for (const int node : schedule.MembersOf(unit)) unit_of[node] = index;
      ++index;
    }
    needs_.reserve(windows.arcs.size());
    states_.reserve(schedule.units.size());
    for (const Schedule::Unit& unit : schedule.units) {
      const auto first = static_cast<int>(needs_.size());
      for (const int node : schedule.MembersOf(unit)) {
        for (const Arc& arc : windows.ArcsOf(node)) {
          // An instant cycle goes step by step, so it need not wait for itself.
          if (unit.is_instant_cycle && unit_of[arc.head] == unit_of[node]) {
            continue;
          }
          if (arc.window > 0) needs_.push_back({unit_of[arc.head], arc.lag});
        }
      }
      states_.push_back({first, static_cast<int>(needs_.size()), first});
    }
  }

  bool Run() {
    const Steps width = BandWidth(schedule_);
    std::vector<int> unfinished(states_.size());
    std::iota(unfinished.begin(), unfinished.end(), 0);
    while (!unfinished.empty()) {
      band_end_ += width;
      for (const int next : unfinished) {
        for (ready_.push(next); !ready_.empty();) {
          const int unit = ready_.top();
          ready_.pop();
          if (!Try(unit)) return false;
        }
      }
      std::erase_if(unfinished,
                    [&](int unit) { return states_[unit].done == kFinished; });
    }
    return true;
  }

 private:
  struct Need {
    int head;
    Steps lag;
  };

  struct State {
    int first_need;
    int end_need;
    // Those before it are met for the next block, so a hub's are looked at
    // once.
    int open_need;
    Steps done = 0;
    // While it waits: the slack that the head has to reach, and the next in
    // line.
    Steps awaited = 0;
    int next_waiter = kNobody;
    int first_waiter = kNobody;
  };

  Steps Reach(const Need& need) const {
    return states_[need.head].done + need.lag;
  }

  // Advances the unit if it can finish its block, or else makes it wait.
  bool Try(int index) {
    const Schedule::Unit& unit = schedule_.units[index];
    State& state = states_[index];
    const Steps end = std::min(band_end_, unit.length);
    const Steps block_end = std::min((state.done | (unit.block - 1)) + 1, end);
    for (; state.open_need < state.end_need; ++state.open_need) {
      const Need& need = needs_[state.open_need];
      if (Reach(need) >= block_end) continue;
      state.awaited = block_end - need.lag;
      state.next_waiter = std::exchange(states_[need.head].first_waiter, index);
      return meter_.Spend(20);
    }

    state.open_need = state.first_need;
    Steps to = end;
    for (int need = state.first_need; need < state.end_need; ++need) {
      to = std::min(to, Reach(needs_[need]));
    }
    const Advanced advanced = advance_(unit, state.done, to);
    if (advanced == Advanced::kInterrupted) return false;
    const bool finished = advanced == Advanced::kToTheEnd || to == unit.length;
    state.done = finished ? kFinished : to;
    if (state.done < end) ready_.push(index);
    return WakeWaiters(state);
  }

  bool WakeWaiters(State& head) {
    int64_t visits = 0;
    for (int* link = &head.first_waiter; *link != kNobody; ++visits) {
      State& waiter = states_[*link];
      if (waiter.awaited <= head.done) {
        ready_.push(std::exchange(*link, waiter.next_waiter));
      } else {
        link = &waiter.next_waiter;
      }
    }
    return meter_.Spend(50 + 20 * visits);
  }

  const Schedule& schedule_;
  const Advance advance_;
  WorkMeter& meter_;
  std::vector<Need> needs_;
  std::vector<State> states_;  // By unit.
  std::priority_queue<int, std::vector<int>, std::greater<>> ready_;
  Steps band_end_ = 0;
};

}  // namespace

bool Sweep(const Schedule& schedule, const Windows& windows, Advance advance,
           WorkMeter& meter) {
  return Sweeper(schedule, windows, advance, meter).Run();
}

}  // namespace punctual::routing
