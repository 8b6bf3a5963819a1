#include "core/routing/network/timeline.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/distribution/step_tolerance.h"

namespace punctual::routing {
namespace {

// The time since midnight of the departure.
double DepartureOf(const Problem& problem, double duration) {
  const TimeOfDay& time_of_day = *problem.time_of_day;
  if (time_of_day.anchor == TimeOfDay::Anchor::kDeparture) {
    return time_of_day.clock;
  }
  const double clock = std::fmod(time_of_day.clock - duration, time_of_day.day);
  return clock < 0 ? clock + time_of_day.day : clock;
}

// Turns segments that are in the order of the trip, and hold periods in place
// of slots, into a timeline.
Timeline Reversed(std::vector<Timeline::Segment> segments,
                  size_t period_count) {
  std::ranges::reverse(segments);
  segments.back().end = kBeyondHorizon;
  Timeline timeline = {std::move(segments), {}};
  std::vector<int> slots(period_count, -1);
  for (Timeline::Segment& segment : timeline.segments) {
    int& slot = slots[segment.slot];
    if (slot < 0) {
      slot = static_cast<int>(timeline.periods.size());
      timeline.periods.push_back(segment.slot);
    }
    segment.slot = slot;
  }
  if (timeline.is_constant()) timeline.segments = {Timeline::Segment()};
  return timeline;
}

}  // namespace

int Timeline::IndexAt(Steps left) const {
  const auto found =
      std::ranges::upper_bound(segments, left, {}, &Segment::end);
  return static_cast<int>(std::min(found, segments.end() - 1) -
                          segments.begin());
}

absl::StatusOr<Timeline> TimelineOf(const Problem& problem, Steps deadline) {
  if (!problem.time_of_day.has_value()) return Timeline();
  const TimeOfDay& time_of_day = *problem.time_of_day;
  const std::vector<double>& starts = time_of_day.period_starts;
  const auto count = static_cast<int>(starts.size());
  if (count == 1) return Timeline{.periods = {0}};

  const double step = problem.grid.step;
  const double duration =
      problem.probability.has_value() ? deadline * step : problem.deadline;
  const double departure = DepartureOf(problem, duration);
  const double tolerance =
      StepTolerance((2 * time_of_day.day + duration) / step);
  // The steps from the departure to a start. Starts are numbered on from day to
  // day, and those of the day before the departure come first.
  const auto steps_to = [&](int start) {
    const int day = start / count - 1;
    return std::clamp(
        (starts[start % count] - departure + day * time_of_day.day) / step,
        -1.0, deadline + 2.0);
  };
  const auto ceiling = [&](double steps) {
    return std::clamp(static_cast<Steps>(std::ceil(steps - tolerance)), 0,
                      deadline + 1);
  };

  std::vector<Timeline::Segment> segments;
  const int first_start =
      count - 1 +
      static_cast<int>(std::ranges::upper_bound(starts, departure) -
                       starts.begin());
  for (int start = first_start; start - first_start <= kMaxPeriods + 1;
       ++start) {
    const Steps from =
        time_of_day.relaxes_period_starts
            ? std::max(
                  static_cast<Steps>(std::floor(steps_to(start) + tolerance)),
                  0)
            : ceiling(steps_to(start));
    if (from > deadline) return Reversed(std::move(segments), starts.size());
    if (const Steps to = ceiling(steps_to(start + 1)); from < to) {
      segments.push_back(
          {deadline + 1 - to, deadline + 1 - from, start % count});
    }
  }
  return InvalidField(
      "routing.periods",
      absl::StrCat("change more than ", kMaxPeriods, " times during the trip"));
}

}  // namespace punctual::routing
