// How much of a task with a random size gets done in the room that is left.

#pragma once

#include <optional>
#include <span>

#include "core/base/solve_context.h"
#include "core/convolution/delayed_filter.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual {

// The sum over steps s >= 1 of Pr[size = s] / s, with no horizon. Beyond 65,536
// steps, neighbouring steps are grouped, for a relative error of about 1e-10.
// Returns nothing if the solve is interrupted.
std::optional<double> MeanReciprocal(const Distribution& size, const Grid& grid,
                                     WorkMeter& meter);

// Gives, for 0, 1, 2, ... steps of room j in turn, the share of a task's value
// that it is expected to earn:
//
//   Pr[size <= j]  +  sum over s > j of Pr[size = s] j / s,
//
// where the second term counts only if an unfinished task is pro-rated.
class Completion {
 public:
  // `mean_reciprocal` is MeanReciprocal of the size if unfinished tasks are
  // pro-rated, and otherwise 0.
  Completion(const convolution::DelayedFilter& size, double mean_reciprocal)
      : size_(&size),
        prorated_(mean_reciprocal > 0),
        beyond_(mean_reciprocal) {}

  // Writes the shares for the next amounts of room.
  void Fill(std::span<double> shares);

 private:
  const convolution::DelayedFilter* size_;
  bool prorated_;
  int room_ = 0;     // The next j.
  int tap_ = 0;      // The first tap of `size_` that is not in `fits_`.
  double fits_ = 0;  // Pr[size < room_].
  // The sum over s > room of Pr[size = s] / s. It has extended precision, since
  // it is multiplied by the room after many subtractions.
  long double beyond_;
};

}  // namespace punctual
