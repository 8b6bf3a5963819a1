#pragma once

#include <random>
#include <variant>
#include <vector>

#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/distribution/pieces.h"

namespace punctual {

// The standard fixes its output, so a seed means the same everywhere.
using RandomBits = std::mt19937_64;

// From 0 up to, but not including, 1.
inline double DrawUniform(RandomBits& bits) {
  return 0x1p-53 * static_cast<double>(bits() >> 11);
}

// Draws from a law as the user gave it, and then rounds to the grid. So a
// simulation owes nothing to the discretiser.
class Sampler {
 public:
  Sampler(const Distribution& distribution, const Grid& grid);

  // The most that one holds.
  static size_t Bytes(const Distribution& distribution, const Grid& grid);

  // A whole number of steps, which may lie far beyond any horizon.
  double Draw(RandomBits& bits) const;

  // For PieceWalker.
  void AddPoint(double quotient, double weight);
  void AddCurve(const CurvePiece& piece, double weight);

 private:
  Grid grid_;
  std::vector<double> cumulative_;  // By piece.
  std::vector<std::variant<double, CurvePiece>> pieces_;
};

}  // namespace punctual
