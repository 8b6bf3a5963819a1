#include "core/distribution/profile.h"

#include <algorithm>
#include <cmath>
#include <span>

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

  void AddWholeSteps(Steps first, std::span<const double> weights,
                     double scale) {
    Steps least = kBeyondHorizon;
    Steps most = 0;
    int64_t cells = 0;
    double sum = 0;
    for (Steps steps = first; const double weight : weights) {
      if (weight > 0) {
        least = std::min(least, steps);
        most = steps;
        ++cells;
        sum += weight * std::min(steps * grid.step, kMaxMagnitude);
      }
      ++steps;
    }
    profile.least = std::min(profile.least, least);
    profile.most = std::max(profile.most, most);
    profile.cells += cells;
    profile.mean += scale * sum;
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
