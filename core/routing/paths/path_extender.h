// The distribution of the time that has elapsed along a path, and its
// convolution with one more edge.

#pragma once

#include <span>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/base/arena.h"
#include "core/base/solve_context.h"
#include "core/convolution/whole_convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/network/network.h"

namespace punctual::routing {

// The probabilities that `first`, `first` + 1, ... steps have elapsed. They may
// sum to less than 1.
struct ElapsedSteps {
  Steps first = 0;
  absl::InlinedVector<double, 1> masses;

  Steps end() const { return first + static_cast<Steps>(masses.size()); }
  double At(Steps step) const {
    return step >= first && step < end() ? masses[step - first] : 0;
  }

  // Adds masses from `step` on, and grows to hold them.
  void Add(Steps step, std::span<const double> more);
};

// Extends paths of a trip that has `deadline` steps left at its start, which
// must not be more than the network's. Each edge takes the duration of the
// period in which it is entered.
class PathExtender {
 public:
  PathExtender(const Network& network, Steps deadline, SolveContext& context);

  // Sets the path to extend, which must not change while it is in use. Its
  // transform serves all the edges that follow.
  void SetStart(const ElapsedSteps& start);

  // Writes to `after` the time elapsed after `edge`, up to `max_elapsed` steps.
  // Returns false if the solve is interrupted.
  [[nodiscard]] bool Extend(const TravelTimes& times, int edge,
                            Steps max_elapsed, ElapsedSteps& after);

 private:
  bool AddConvolution(Steps from, Steps to, const TravelTimes& times, int entry,
                      Steps max_elapsed, ElapsedSteps& after);

  const Timeline& timeline_;
  const Steps deadline_;
  SolveContext& context_;
  Arena arena_;
  convolution::Engine engine_;
  Discretiser discretiser_;
  convolution::WholeConvolver convolver_;
  MemoryCharge charge_;
  // These filters lack the delay of the least duration.
  absl::flat_hash_map<const Distribution*, convolution::DelayedFilter> filters_;
  const ElapsedSteps* start_ = nullptr;
  // The steps of `start_` that are the convolver's input.
  std::pair<Steps, Steps> input_;
};

}  // namespace punctual::routing
