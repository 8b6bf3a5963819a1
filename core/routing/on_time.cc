#include "core/routing/on_time.h"

#include <map>

#include "core/routing/chances.h"
#include "core/routing/estimate.h"
#include "core/routing/instant_cycle.h"
#include "core/routing/schedule.h"
#include "core/routing/sweep.h"

namespace punctual::routing {
namespace {

bool SweepChances(const Network& network, const Windows& windows,
                  const Schedule& schedule, Chances& chances,
                  Statistics& statistics, WorkMeter& meter) {
  std::map<int, InstantCycle> cycles;  // By their first member.
  const auto advance = [&](const Schedule::Unit& unit, Steps from, Steps to) {
    const std::span<const int> members = schedule.MembersOf(unit);
    if (!unit.is_instant_cycle) {
      if (!chances.Advance(members[0], from, to)) return Advanced::kInterrupted;
      return chances.IsClosed(members[0]) ? Advanced::kToTheEnd
                                          : Advanced::kAsAsked;
    }
    const auto [found, is_new] =
        cycles.try_emplace(unit.begin, members, network, windows);
    if (is_new) statistics.nodes_on_instant_cycles += unit.end - unit.begin;
    for (; from < to; ++from) {
      if (!found->second.Step(from, chances)) return Advanced::kInterrupted;
    }
    return Advanced::kAsAsked;
  };
  return chances.StartAtDestination() &&
         Sweep(schedule, windows, advance, meter);
}

}  // namespace

void MaximiseChances(const Network& network, const Windows& windows,
                     const Durations& durations, Solution& solution,
                     SolveContext& context) {
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, SweepBytes(windows))) return;
  WorkMeter meter(context);
  const std::optional<Schedule> schedule = BuildSchedule(windows, meter);
  if (!schedule.has_value()) return;

  Chances chances(network, windows, durations, solution, context);
  if (SweepChances(network, windows, *schedule, chances, solution.statistics,
                   meter)) {
    solution.termination = Termination::kOptimal;
  }
  chances.Publish();
}

}  // namespace punctual::routing
