#include "core/routing/sweep.h"

#include <algorithm>
#include <atomic>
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

struct Need {
  int head;
  Steps lag;
};

// A unit is ready, waiting in the list of one head, or through the band.
struct UnitState {
  int first_need;
  int end_need;
  // Those before it are met for the next block, so a hub's are looked at once.
  int open_need;
  // The last unit that reads this one or one of its heads, or is one of them.
  int last_neighbour;
  Steps done = 0;
  // While it waits: the slack that the head has to reach, and the next in line.
  Steps awaited = 0;
  int next_waiter = kNobody;
  int first_waiter = kNobody;
};

// What the fronts share.
struct Field {
  Field(const Schedule& schedule, const Windows& windows, int fronts)
      : width(BandWidth(schedule)), marks(fronts) {
    std::vector<int> unit_of(windows.nodes.size());
    for (int index = 0; const Schedule::Unit& unit : schedule.units) {
      for (const int node : schedule.MembersOf(unit)) unit_of[node] = index;
      ++index;
    }
    std::vector<int> last_user = unit_of;
    for (const int node : schedule.members) {
      for (const Arc& arc : windows.ArcsOf(node)) {
        last_user[arc.head] = std::max(last_user[arc.head], unit_of[node]);
      }
    }
    needs.reserve(windows.arcs.size());
    states.reserve(schedule.units.size());
    for (const Schedule::Unit& unit : schedule.units) {
      const auto first = static_cast<int>(needs.size());
      int last_neighbour = 0;
      for (const int node : schedule.MembersOf(unit)) {
        last_neighbour = std::max(last_neighbour, last_user[node]);
        for (const Arc& arc : windows.ArcsOf(node)) {
          last_neighbour = std::max(last_neighbour, last_user[arc.head]);
          // An instant cycle goes step by step, so it need not wait for itself.
          if (unit.is_instant_cycle && unit_of[arc.head] == unit_of[node]) {
            continue;
          }
          if (arc.window > 0) needs.push_back({unit_of[arc.head], arc.lag});
        }
      }
      states.push_back(
          {first, static_cast<int>(needs.size()), first, last_neighbour});
    }
  }

  // Says that the units before `unit` are through `band`. Bands end in order,
  // so those under way have a mark each, which only grows.
  int64_t Position(int64_t band, int unit) const {
    return band * (std::ssize(states) + 1) + unit;
  }
  std::atomic<int64_t>& MarkOf(int64_t band) {
    return marks[band % marks.size()].position;
  }

  struct alignas(64) Mark {
    std::atomic<int64_t> position = 0;
  };

  const Steps width;
  std::vector<Need> needs;
  std::vector<UnitState> states;  // By unit.
  std::vector<Mark> marks;
  std::atomic<int> next_band = 0;
};

// Takes bands across the network, on one thread.
class Front {
 public:
  Front(const Schedule& schedule, Field& field, Advance advance,
        const ForkJoinPool& pool, int part, SolveContext& context)
      : schedule_(schedule),
        field_(field),
        states_(field.states),
        advance_(advance),
        pool_(pool),
        part_(part),
        meter_(context),
        unfinished_(states_.size()) {
    std::iota(unfinished_.begin(), unfinished_.end(), 0);
  }

  bool Run() {
    while (!unfinished_.empty()) {
      band_ = field_.next_band++;
      band_end_ = (band_ + 1) * field_.width;
      if (!Cross()) return false;
    }
    return true;
  }

 private:
  bool Cross() {
    size_t kept = 0;
    size_t through = 0;
    for (size_t entered = 0; entered < unfinished_.size();) {
      if (!Enter(unfinished_[entered++])) return false;
      for (; through < entered; ++through) {
        const int unit = unfinished_[through];
        if (states_[unit].done < band_end_) break;
        if (states_[unit].done < kFinished) unfinished_[kept++] = unit;
      }
      if (through < unfinished_.size()) MarkThrough(unfinished_[through]);
    }
    unfinished_.resize(kept);
    const auto all = static_cast<int>(states_.size());
    if (!FollowTo(all)) return false;
    MarkThrough(all);
    return true;
  }

  void MarkThrough(int end_unit) {
    field_.MarkOf(band_).store(field_.Position(band_, end_unit),
                               std::memory_order_release);
  }

  // Waits until the units before `end_unit` are through the band before.
  bool FollowTo(int end_unit) {
    const int64_t wanted = field_.Position(band_ - 1, end_unit);
    return seen_ >= wanted || pool_.Await([&] {
      seen_ = field_.MarkOf(band_ - 1);
      return seen_ >= wanted;
    });
  }

  bool Enter(int next) {
    if (!FollowTo(states_[next].last_neighbour + 1)) return false;
    if (states_[next].done == kFinished) return true;
    for (ready_.push(next); !ready_.empty();) {
      const int unit = ready_.top();
      ready_.pop();
      if (!Try(unit)) return false;
    }
    return true;
  }

  Steps Reach(const Need& need) const {
    return states_[need.head].done + need.lag;
  }

  // Advances the unit if it can finish its block, or else makes it wait.
  bool Try(int index) {
    const Schedule::Unit& unit = schedule_.units[index];
    UnitState& state = states_[index];
    const Steps end = std::min(band_end_, unit.length);
    const Steps block_end = std::min((state.done | (unit.block - 1)) + 1, end);
    for (; state.open_need < state.end_need; ++state.open_need) {
      const Need& need = field_.needs[state.open_need];
      if (Reach(need) >= block_end) continue;
      state.awaited = block_end - need.lag;
      state.next_waiter = std::exchange(states_[need.head].first_waiter, index);
      return meter_.Spend(20);
    }

    state.open_need = state.first_need;
    Steps to = end;
    for (int need = state.first_need; need < state.end_need && to > block_end;
         ++need) {
      to = std::min(to, Reach(field_.needs[need]));
    }
    const Advanced advanced = advance_(part_, unit, state.done, to);
    if (advanced == Advanced::kInterrupted) return false;
    const bool finished = advanced == Advanced::kToTheEnd || to == unit.length;
    state.done = finished ? kFinished : to;
    if (state.done < end) ready_.push(index);
    return WakeWaiters(state);
  }

  bool WakeWaiters(UnitState& head) {
    int64_t visits = 0;
    for (int* link = &head.first_waiter; *link != kNobody; ++visits) {
      UnitState& waiter = states_[*link];
      if (waiter.awaited <= head.done) {
        ready_.push(std::exchange(*link, waiter.next_waiter));
      } else {
        link = &waiter.next_waiter;
      }
    }
    return meter_.Spend(50 + 20 * visits);
  }

  const Schedule& schedule_;
  Field& field_;
  const std::span<UnitState> states_;
  const Advance advance_;
  const ForkJoinPool& pool_;
  const int part_;
  WorkMeter meter_;
  std::vector<int> unfinished_;  // As far as this front knows.
  std::priority_queue<int, std::vector<int>, std::greater<>> ready_;
  int band_ = 0;
  Steps band_end_ = 0;
  int64_t seen_ = -1;  // The latest position of the band before.
};

}  // namespace

bool Sweep(const Schedule& schedule, const Windows& windows, Advance advance,
           ForkJoinPool& pool, SolveContext& context) {
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, 3 * sizeof(int) * schedule.units.size() *
                                  (pool.size() - 1))) {
    return false;
  }
  Field field(schedule, windows, pool.size());
  return pool.Run([&](int part) {
    return Front(schedule, field, advance, pool, part, context).Run();
  });
}

}  // namespace punctual::routing
