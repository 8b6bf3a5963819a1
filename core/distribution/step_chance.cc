#include "core/distribution/step_chance.h"

#include <algorithm>
#include <array>

#include "core/distribution/pieces.h"

namespace punctual {
namespace {

struct StepChanceSink {
  void AddPoint(double quotient, double weight) {
    if (RoundSteps(quotient, grid.rounding) > 0) chance += weight;
  }

  void AddCurve(const CurvePiece& piece, double weight) {
    if (piece.last == 0) return;
    if (piece.first > 0) {
      chance += weight;
      return;
    }
    const auto end_of = [&](Steps cell) {
      return (cell + CellEnd(grid.rounding)) * grid.step - piece.shift;
    };
    std::array beyond = {end_of(0), end_of(piece.last)};
    ReplaceBySurvival(piece.curve, beyond);
    chance += weight * beyond[0];
    if (piece.last < kBeyondHorizon) truncated += weight * beyond[1];
  }

  Grid grid;
  long double chance = 0;
  double truncated = 0;
};

}  // namespace

StepChance StepChanceOf(const Distribution& distribution, const Grid& grid) {
  StepChanceSink sink = {grid};
  PieceWalker(grid, sink).Walk(distribution, 1);
  return {std::min(static_cast<double>(sink.chance), 1.0), sink.truncated};
}

StepChance StepChanceOf(const Distribution& distribution, const Grid& grid,
                        const convolution::DelayedFilter& taps) {
  return taps.AtZero() > 0.5 ? StepChanceOf(distribution, grid)
                             : StepChance{.chance = 1 - taps.AtZero()};
}

}  // namespace punctual
