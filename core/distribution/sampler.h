#pragma once

#include <random>
#include <variant>
#include <vector>

#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/distribution/pieces.h"

namespace punctual {

// The C++ standard fixes this generator's output, so a seed gives the same
// draws everywhere.
using RandomBits = std::mt19937_64;

// Draws uniformly from [0, 1).
inline double DrawUniform(RandomBits& bits) {
  return 0x1p-53 * static_cast<double>(bits() >> 11);
}

// Draws from a distribution as the user gave it, and then rounds to the grid.
// So a simulation is independent of the discretiser, and checks it.
class Sampler {
 public:
  Sampler(const Distribution& distribution, const Grid& grid);

  // The most bytes that a sampler holds.
  static size_t Bytes(const Distribution& distribution, const Grid& grid);

  // Draws a whole number of steps, which may lie far beyond any horizon.
  double Draw(RandomBits& bits) const;

  // PieceWalker calls these two functions.
  void AddPoint(double quotient, double weight);
  void AddCurve(const CurvePiece& piece, double weight);

 private:
  Grid grid_;
  std::vector<double> cumulative_;  // By piece.
  std::vector<std::variant<double, CurvePiece>> pieces_;
};

}  // namespace punctual
