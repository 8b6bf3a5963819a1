#include "core/routing/paths/path_extender.h"

#include <algorithm>
#include <cassert>
#include <functional>

#include "core/routing/network/durations.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {

void ElapsedSteps::Add(Steps step, std::span<const double> more) {
  if (more.empty()) return;
  if (masses.empty()) {
    first = step;
    masses.assign(more.begin(), more.end());
    return;
  }
  if (step < first) {
    masses.insert(masses.begin(), first - step, 0.0);
    first = step;
  }
  masses.resize(std::max(masses.size(), step - first + more.size()));
  auto* const sums = masses.begin() + (step - first);
  std::transform(more.begin(), more.end(), sums, sums, std::plus());
}

PathExtender::PathExtender(const Network& network, Steps deadline,
                           SolveContext& context)
    : timeline_(network.timeline),
      deadline_(deadline),
      context_(context),
      arena_(context),
      engine_(StrategyOf(network.problem->method), context),
      discretiser_(network.problem->grid, engine_.strategy(), arena_, context),
      convolver_(deadline + 1, engine_),
      charge_(context.memory()) {
  assert(deadline <= network.deadline);
}

void PathExtender::SetStart(const ElapsedSteps& start) {
  assert(start.masses.empty() || start.end() <= deadline_ + 1);
  start_ = &start;
  input_ = {};
}

bool PathExtender::Extend(const TravelTimes& times, int edge, Steps max_elapsed,
                          ElapsedSteps& after) {
  assert(max_elapsed <= deadline_);
  after.masses.erase(after.masses.begin(), after.masses.end());
  for (Steps from = start_->first; from < start_->end();) {
    const int index = timeline_.IndexAt(deadline_ - from);
    const Steps min_left = index == 0 ? 0 : timeline_.segments[index - 1].end;
    const Steps to = std::min(start_->end(), deadline_ - min_left + 1);
    if (!AddConvolution(from, to, times,
                        times.EntryOf(edge, timeline_.segments[index].slot),
                        max_elapsed, after)) {
      return false;
    }
    from = to;
  }
  return engine_.Spend(kNanosPerPathEntry * (1 + std::ssize(after.masses)));
}

// Adds to `after` what becomes of the start's steps [from, to).
bool PathExtender::AddConvolution(Steps from, Steps to,
                                  const TravelTimes& times, int entry,
                                  Steps max_elapsed, ElapsedSteps& after) {
  const Profile& profile = times.profile(entry);
  const Steps first = from + profile.least;
  const Steps room = max_elapsed - first + 1;
  if (room <= 0) return true;
  const auto input =
      std::span(start_->masses).subspan(from - start_->first, to - from);
  if (profile.least == profile.most) {
    after.Add(first, input.first(std::min(room, to - from)));
    return true;
  }
  const auto [found, is_new] = filters_.try_emplace(&times.duration(entry));
  if (is_new) {
    const auto filter = discretiser_.Discretise(times.duration(entry), profile,
                                                deadline_ + 1 - profile.least);
    if (!filter.has_value() || !context_.Charge(charge_, 4 * sizeof(*found))) {
      return false;
    }
    found->second.filter = *filter;
  }
  if (input_ != std::pair(from, to) && !convolver_.SetInput(input))
    return false;
  input_ = {from, to};
  const Steps count =
      std::clamp(to - from + found->second.reach() - 1, 0, room);
  if (!convolver_.Apply(found->second, count)) return false;
  after.Add(first, convolver_.output());
  return true;
}

}  // namespace punctual::routing
