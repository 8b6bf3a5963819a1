#include "core/distribution/profile.h"

#include <algorithm>
#include <cmath>

#include "core/base/errors.h"
#include "core/distribution/pieces.h"

namespace punctual {
namespace {

struct ProfileSink {
  void AddPoint(double quotient, double weight) {
    const Steps steps = RoundSteps(quotient, grid.rounding);
    Add(steps, steps, quotient * grid.step, weight);
    profile.rounding_error +=
        weight * grid.step *
        (steps < kBeyondHorizon ? std::abs(steps - quotient) : 0);
  }

  void AddCurve(const CurvePiece& piece, double weight) {
    profile.has_curves = true;
    Add(piece.first, piece.last, piece.shift + MeanOf(piece.curve), weight);
    profile.rounding_error +=
        weight * grid.step * (grid.rounding == Rounding::kNearest ? 0.25 : 0.5);
  }

  void Add(Steps first, Steps last, double mean, double weight) {
    profile.least = std::min(profile.least, first);
    profile.most = std::max(profile.most, last);
    profile.cells += last - first + 1;
    profile.mean += weight * std::min(mean, kMaxMagnitude);
  }

  Grid grid;
  Profile profile;
};

}  // namespace

Profile ProfileOf(const Distribution& distribution, const Grid& grid) {
  ProfileSink sink = {grid, {}};
  PieceWalker(grid, sink).Walk(distribution, 1);
  return sink.profile;
}

}  // namespace punctual
