// Which period of the day is in force, by the steps left.

#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/steps.h"
#include "core/routing/problem.h"

namespace punctual::routing {

struct Timeline {
  // With `first` to `end` - 1 steps left, the period is periods[slot].
  struct Segment {
    Steps first = 0;
    Steps end = kBeyondHorizon;
    int slot = 0;
  };

  // The segments ascend from 0 steps, and the last has no end. They overlap
  // only with TimeOfDay::relaxes_period_starts.
  std::vector<Segment> segments = {Segment()};
  // The distinct periods that a trip can meet, in the order of the segments.
  // Without a time of day, the only one is kAny.
  std::vector<int> periods = {kAny};

  bool is_constant() const { return periods.size() == 1; }

  // The index of the first segment that ends after `left`. A traveller who is
  // late stays in segment 0.
  int IndexAt(Steps left) const;
  const Segment& At(Steps left) const { return segments[IndexAt(left)]; }
};

// The timeline of a valid problem's trip with `deadline` steps. It is an error
// if the period changes more than kMaxPeriods times.
absl::StatusOr<Timeline> TimelineOf(const Problem& problem, Steps deadline);

}  // namespace punctual::routing
