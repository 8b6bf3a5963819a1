#include "core/routing/sweep/sweep.h"

#include <algorithm>
#include <atomic>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>
#include <vector>

#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

constexpr int kNoUnit = -1;
constexpr Steps kFinished = 2 * kBeyondHorizon;

Steps BandWidth(const Schedule& schedule) {
  constexpr int64_t kBlocksPerBand = 8;
  int64_t steps = 0;
  int64_t blocks = 1;
  for (const Schedule::Unit& unit : schedule.units) {
    steps += unit.length;
    blocks += unit.length / unit.block;
  }
  // The width is a multiple of every unit's block.
  return static_cast<Steps>(
             kBlocksPerBand * steps / blocks / Schedule::kLargestBlock + 1) *
         Schedule::kLargestBlock;
}

// A unit reads `head` at its own slacks [first, end), less `lag`.
struct Dependency {
  int head;
  Steps lag;
  Steps first;
  Steps end;
};

// A unit is ready, waiting in the list of one head, or done with the band.
struct UnitState {
  int first_dependency;
  int end_dependency;
  // The dependencies before this one are met for the next block, so a node of
  // high degree tests each only once.
  int next_dependency;
  // The last unit that reads this one or one of its heads, or is one of them.
  int last_neighbour;
  Steps done = 0;
  // While it waits: the slack that the head has to reach, and the next in line.
  Steps awaited = 0;
  int next_waiter = kNoUnit;
  int first_waiter = kNoUnit;
};

// The state that all wavefronts share.
struct SweepState {
  SweepState(const Schedule& schedule, const Windows& windows, int wavefronts)
      : width(BandWidth(schedule)), marks(wavefronts) {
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
    dependencies.reserve(windows.arcs.size());
    states.reserve(schedule.units.size());
    for (const Schedule::Unit& unit : schedule.units) {
      const auto first = static_cast<int>(dependencies.size());
      int last_neighbour = 0;
      for (const int node : schedule.MembersOf(unit)) {
        last_neighbour = std::max(last_neighbour, last_user[node]);
        for (const Arc& arc : windows.ArcsOf(node)) {
          last_neighbour = std::max(last_neighbour, last_user[arc.head]);
          // A zero-time component advances step by step, so it need not wait
          // for itself.
          if (unit.is_zero_time_component &&
              unit_of[arc.head] == unit_of[node]) {
            continue;
          }
          if (arc.window > 0)
            dependencies.push_back(
                {unit_of[arc.head], arc.lag, arc.first, arc.lag + arc.window});
        }
      }
      states.push_back({first, static_cast<int>(dependencies.size()), first,
                        last_neighbour});
    }
  }

  // Encodes that the units before `unit` are done with `band`. Bands end in
  // order, so each band in progress has a mark of its own, which only grows.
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
  std::vector<Dependency> dependencies;
  std::vector<UnitState> states;  // By unit.
  std::vector<Mark> marks;
  std::atomic<int> next_band = 0;
};

// Sweeps one band after another across the network, on one thread.
class Wavefront {
 public:
  Wavefront(const Schedule& schedule, SweepState& shared, Advance advance,
            const ForkJoinPool& pool, int shard, SolveContext& context)
      : schedule_(schedule),
        shared_(shared),
        states_(shared.states),
        advance_(advance),
        pool_(pool),
        shard_(shard),
        meter_(context),
        unfinished_(states_.size()) {
    std::iota(unfinished_.begin(), unfinished_.end(), 0);
  }

  bool Run() {
    while (!unfinished_.empty()) {
      band_ = shared_.next_band++;
      band_end_ = (band_ + 1) * shared_.width;
      if (!SweepBand()) return false;
    }
    return true;
  }

 private:
  bool SweepBand() {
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
    if (!AwaitPreviousBand(all)) return false;
    MarkThrough(all);
    return true;
  }

  void MarkThrough(int end_unit) {
    shared_.MarkOf(band_).store(shared_.Position(band_, end_unit),
                                std::memory_order_release);
  }

  // Waits until the units before `end_unit` are done with the previous band.
  bool AwaitPreviousBand(int end_unit) {
    const int64_t wanted = shared_.Position(band_ - 1, end_unit);
    return seen_ >= wanted || pool_.Await([&] {
      seen_ = shared_.MarkOf(band_ - 1);
      return seen_ >= wanted;
    });
  }

  bool Enter(int next) {
    if (!AwaitPreviousBand(states_[next].last_neighbour + 1)) return false;
    if (states_[next].done == kFinished) return true;
    for (ready_.push(next); !ready_.empty();) {
      const int unit = ready_.top();
      ready_.pop();
      if (!TryAdvance(unit)) return false;
    }
    return true;
  }

  // The slack up to which the dependency lets its unit advance.
  Steps Reach(const Dependency& dependency) const {
    const Steps reach = states_[dependency.head].done + dependency.lag;
    return reach >= dependency.end ? kFinished
                                   : std::max(reach, dependency.first);
  }

  // Advances the unit if it can finish its block, or else makes it wait.
  bool TryAdvance(int index) {
    const Schedule::Unit& unit = schedule_.units[index];
    UnitState& state = states_[index];
    const Steps end = std::min(band_end_, unit.length);
    const Steps block_end = std::min((state.done | (unit.block - 1)) + 1, end);
    for (; state.next_dependency < state.end_dependency;
         ++state.next_dependency) {
      const Dependency& dependency =
          shared_.dependencies[state.next_dependency];
      if (Reach(dependency) >= block_end) continue;
      state.awaited = std::min(block_end, dependency.end) - dependency.lag;
      state.next_waiter =
          std::exchange(states_[dependency.head].first_waiter, index);
      return meter_.Spend(kNanosPerWait);
    }

    state.next_dependency = state.first_dependency;
    Steps to = end;
    for (int dependency = state.first_dependency;
         dependency < state.end_dependency && to > block_end; ++dependency) {
      to = std::min(to, Reach(shared_.dependencies[dependency]));
    }
    const AdvanceResult result = advance_(shard_, unit, state.done, to);
    if (result == AdvanceResult::kInterrupted) return false;
    const bool finished =
        result == AdvanceResult::kFinishedEarly || to == unit.length;
    state.done = finished ? kFinished : to;
    if (state.done < end) ready_.push(index);
    return WakeWaiters(state);
  }

  bool WakeWaiters(UnitState& head) {
    int64_t visits = 0;
    for (int* link = &head.first_waiter; *link != kNoUnit; ++visits) {
      UnitState& waiter = states_[*link];
      if (waiter.awaited <= head.done) {
        ready_.push(std::exchange(*link, waiter.next_waiter));
      } else {
        link = &waiter.next_waiter;
      }
    }
    return meter_.Spend(kNanosPerWakeUp + kNanosPerWaiter * visits);
  }

  const Schedule& schedule_;
  SweepState& shared_;
  const std::span<UnitState> states_;
  const Advance advance_;
  const ForkJoinPool& pool_;
  const int shard_;
  WorkMeter meter_;
  std::vector<int> unfinished_;  // As far as this wavefront knows.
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
  SweepState shared(schedule, windows, pool.size());
  return pool.Run([&](int shard) {
    return Wavefront(schedule, shared, advance, pool, shard, context).Run();
  });
}

}  // namespace punctual::routing
