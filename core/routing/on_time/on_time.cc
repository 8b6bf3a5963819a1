#include "core/routing/on_time/on_time.h"

#include <deque>
#include <map>

#include "core/routing/on_time/chance_updater.h"
#include "core/routing/on_time/zero_time_component.h"
#include "core/routing/sweep/estimate.h"
#include "core/routing/sweep/schedule.h"
#include "core/routing/sweep/sweep.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Computing this many bytes of signals takes some milliseconds.
constexpr size_t kMinSignalBytesPerThread = size_t{2} << 20;

bool SweepChances(const Network& network, const Windows& windows,
                  const Schedule& schedule, ChanceStore& store,
                  Statistics& statistics, SolveContext& context) {
  ForkJoinPool pool(context, SignalBytes(windows) / kMinSignalBytesPerThread);
  std::deque<ChanceUpdater> updaters;
  for (int shard = 0; shard < pool.size(); ++shard) {
    updaters.emplace_back(network, windows, store, shard, pool.size(), context);
  }
  std::map<int, ZeroTimeComponent> components;  // By their first member.
  WorkMeter meter(context);
  for (const Schedule::Unit& unit : schedule.units) {
    if (!unit.is_zero_time_component) continue;
    components.try_emplace(unit.begin, schedule.MembersOf(unit), network,
                           windows);
    statistics.nodes_on_instant_cycles += unit.end - unit.begin;
    if (!meter.Spend(kNanosPerComponentMember * (unit.end - unit.begin)))
      return false;
  }

  const auto advance = [&](int shard, const Schedule::Unit& unit, Steps from,
                           Steps to) {
    ChanceUpdater& updater = updaters[shard];
    if (!unit.is_zero_time_component) {
      const int node = schedule.members[unit.begin];
      if (!updater.Advance(node, from, to)) return AdvanceResult::kInterrupted;
      return updater.IsClosed(node) ? AdvanceResult::kFinishedEarly
                                    : AdvanceResult::kAdvanced;
    }
    for (ZeroTimeComponent& component = components.at(unit.begin); from < to;
         ++from) {
      if (!component.Step(from, updater)) return AdvanceResult::kInterrupted;
    }
    return AdvanceResult::kAdvanced;
  };
  const bool finished = updaters[0].StartAtDestination() &&
                        Sweep(schedule, windows, advance, pool, context);
  for (const ChanceUpdater& updater : updaters) updater.AddWorkTo(statistics);
  return finished;
}

}  // namespace

void MaximiseChances(const Network& network, const Windows& windows,
                     Durations& durations, Solution& solution,
                     SolveContext& context) {
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, SweepBytes(windows))) return;
  WorkMeter meter(context);
  const std::optional<Schedule> schedule = BuildSchedule(windows, meter);
  if (!schedule.has_value()) return;

  ChanceStore store(windows, durations, solution, context);
  if (SweepChances(network, windows, *schedule, store, solution.statistics,
                   context)) {
    solution.termination = Termination::kOptimal;
  }
  store.Publish();
}

}  // namespace punctual::routing
