#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/base/arena.h"
#include "core/base/solve_context.h"
#include "core/convolution/delayed_filter.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/distribution/pieces.h"
#include "core/distribution/profile.h"

namespace punctual {

// Puts distributions on the grid, as filters for the convolution engine. It
// holds scratch space: use one per thread.
class Discretiser {
 public:
  Discretiser(const Grid& grid, convolution::Strategy strategy, Arena& arena,
              SolveContext& context);

  // Tap k is the probability of profile.least + k steps, for k < `window`. The
  // mass beyond is left out, never spread over the rest. Returns nothing if the
  // solve is interrupted.
  std::optional<convolution::Filter> Discretise(
      const Distribution& distribution, const Profile& profile, Steps window);

  // Discretises a distribution for all steps up to `most`, with its least
  // duration as the filter's delay.
  std::optional<convolution::DelayedFilter> UpTo(
      const Distribution& distribution, Steps most);

  // The most bytes that the filter takes from the arena.
  static size_t FilterBytes(const Profile& profile, Steps window,
                            convolution::Strategy strategy);

  // The most bytes that a discretiser holds besides its filters, its arena's
  // slack included.
  static size_t ScratchBytes(Steps length) {
    return Arena::MaxCharged(sizeof(double) * (length + 1));
  }

  // False if the filter is sure to be a list of taps.
  static bool MayBeArray(const Profile& profile, Steps window,
                         convolution::Strategy strategy);

  // The number of taps from the first to the last that may be nonzero.
  static Steps Length(const Profile& profile, Steps window);

  // PieceWalker calls these three functions.
  void AddPoint(double quotient, double weight);
  void AddWholeSteps(Steps first, std::span<const double> weights,
                     double scale);
  void AddCurve(const CurvePiece& piece, double weight);

 private:
  std::optional<convolution::Filter> MergePoints(double total, Steps window);

  Grid grid_;
  convolution::Strategy strategy_;
  Arena* arena_;
  SolveContext* context_;
  WorkMeter meter_;
  MemoryCharge scratch_charge_;

  // The current distribution goes into `masses_`, or into `points_` if it is a
  // few points far apart (`scattered_`). Its taps cover `length_` steps from
  // step `first_` on.
  Steps first_ = 0;
  Steps length_ = 0;
  bool scattered_ = false;
  bool interrupted_ = false;
  std::vector<double> masses_;
  std::vector<std::pair<Steps, double>> points_;
};

}  // namespace punctual
