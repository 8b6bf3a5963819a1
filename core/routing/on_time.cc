#include "core/routing/on_time.h"

#include <deque>
#include <map>

#include "core/routing/chances.h"
#include "core/routing/estimate.h"
#include "core/routing/instant_cycle.h"
#include "core/routing/schedule.h"
#include "core/routing/sweep.h"

namespace punctual::routing {
namespace {

// Some milliseconds of work.
constexpr size_t kMinSignalBytesPerThread = size_t{2} << 20;

bool SweepChances(const Network& network, const Windows& windows,
                  const Schedule& schedule, ChanceStore& store,
                  Statistics& statistics, SolveContext& context) {
  ForkJoinPool pool(context, SignalBytes(windows) / kMinSignalBytesPerThread);
  std::deque<Chances> parts;
  for (int part = 0; part < pool.size(); ++part) {
    parts.emplace_back(network, windows, store, part, pool.size(), context);
  }
  std::map<int, InstantCycle> cycles;  // By their first member.
  WorkMeter meter(context);
  for (const Schedule::Unit& unit : schedule.units) {
    if (!unit.is_instant_cycle) continue;
    cycles.try_emplace(unit.begin, schedule.MembersOf(unit), network, windows);
    statistics.nodes_on_instant_cycles += unit.end - unit.begin;
    if (!meter.Spend(int64_t{200} * (unit.end - unit.begin))) return false;
  }

  const auto advance = [&](int part, const Schedule::Unit& unit, Steps from,
                           Steps to) {
    Chances& chances = parts[part];
    if (!unit.is_instant_cycle) {
      const int node = schedule.members[unit.begin];
      if (!chances.Advance(node, from, to)) return Advanced::kInterrupted;
      return chances.IsClosed(node) ? Advanced::kToTheEnd : Advanced::kAsAsked;
    }
    for (InstantCycle& cycle = cycles.at(unit.begin); from < to; ++from) {
      if (!cycle.Step(from, chances)) return Advanced::kInterrupted;
    }
    return Advanced::kAsAsked;
  };
  const bool finished = parts[0].StartAtDestination() &&
                        Sweep(schedule, windows, advance, pool, context);
  for (const Chances& chances : parts) chances.AddWorkTo(statistics);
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
