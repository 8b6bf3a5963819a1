#include "core/routing/policy.h"

#include <algorithm>
#include <cassert>
#include <memory>
#include <utility>

#include "core/base/status_macros.h"
#include "core/distribution/profile.h"
#include "core/routing/following/moves.h"
#include "core/routing/network/travel_times.h"

namespace punctual::routing {

int NodePolicy::EdgeFor(Steps left) const {
  const auto after = std::ranges::upper_bound(runs, left, {}, &Run::first);
  return after == runs.begin() ? late_edge : std::prev(after)->edge;
}

bool NodePolicy::SwitchTo(Steps first, int edge, MemoryCharge& charge,
                          SolveContext& context) {
  assert(runs.empty() || first > runs.back().first);
  if (edge == last_edge()) return true;
  if (runs.size() == runs.capacity()) {
    const size_t more = std::max<size_t>(runs.size(), 2);
    if (!context.Charge(charge, more * sizeof(Run))) return false;
    runs.reserve(runs.size() + more);
  }
  runs.push_back({first, edge});
  return true;
}

absl::StatusOr<std::vector<Steps>> MaxStepsLeft(const Problem& problem,
                                                const Policy& policy,
                                                std::span<const int> starts,
                                                Steps deadline,
                                                SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Timeline timeline,
                            TimelineOf(problem, deadline));
  std::shared_ptr<const TravelTimes> times;
  if (problem.time_of_day.has_value() || !problem.scenarios.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        times, TravelTimes::Create(problem, timeline.periods, kAny, context));
  }
  // Otherwise only the few edges that the policy takes need a profile.
  std::vector<Steps> least_duration(problem.edges.size(), -1);
  const auto left_after = [&](int edge, Steps left) {
    if (times != nullptr) {
      return times->omits_scenarios()
                 ? left
                 : times->MaxLeftAfter(timeline, edge, left);
    }
    Steps& least = least_duration[edge];
    if (least < 0) {
      least = ProfileOf(problem.edges[edge].duration, problem.grid).least;
    }
    return left - least;
  };
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  auto most = ReachOf(problem, policy, starts, deadline, left_after, meter);
  if (!most.has_value()) return context.error();
  return *std::move(most);
}

}  // namespace punctual::routing
