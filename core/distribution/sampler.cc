#include "core/distribution/sampler.h"

#include <algorithm>
#include <cmath>

namespace punctual {
namespace {

struct PieceCounter {
  void AddPoint(double /*quotient*/, double /*weight*/) { ++count; }
  void AddCurve(const CurvePiece& /*piece*/, double /*weight*/) { ++count; }
  size_t count = 0;
};

size_t CountPieces(const Distribution& distribution, const Grid& grid) {
  PieceCounter counter;
  PieceWalker(grid, counter).Walk(distribution, 1);
  return counter.count;
}

}  // namespace

Sampler::Sampler(const Distribution& distribution, const Grid& grid)
    : grid_(grid) {
  const size_t count = CountPieces(distribution, grid);
  cumulative_.reserve(count);
  pieces_.reserve(count);
  PieceWalker(grid_, *this).Walk(distribution, 1);
}

size_t Sampler::Bytes(const Distribution& distribution, const Grid& grid) {
  return (2 * sizeof(double) + sizeof(CurvePiece)) *
         CountPieces(distribution, grid);
}

void Sampler::AddPoint(double quotient, double weight) {
  cumulative_.push_back(weight +
                        (cumulative_.empty() ? 0 : cumulative_.back()));
  pieces_.emplace_back(quotient);
}

void Sampler::AddCurve(const CurvePiece& piece, double weight) {
  AddPoint(0, weight);
  pieces_.back() = piece;
}

double Sampler::Draw(RandomBits& bits) const {
  const auto found =
      std::upper_bound(cumulative_.begin(), cumulative_.end() - 1,
                       DrawUniform(bits) * cumulative_.back());
  const auto& piece = pieces_[found - cumulative_.begin()];
  double quotient = 0;
  Steps steps = 0;
  if (const auto* curve = std::get_if<CurvePiece>(&piece); curve != nullptr) {
    const double above = std::max(DrawUniform(bits), 0x1p-54);
    quotient =
        (curve->shift + InverseSurvival(curve->curve, above)) / grid_.step;
    steps = std::clamp(RoundStepsJustAbove(quotient, grid_.rounding),
                       curve->first, curve->last);
  } else {
    quotient = std::get<double>(piece);
    steps = RoundSteps(quotient, grid_.rounding);
  }
  return steps < kBeyondHorizon ? steps
                                : std::fmin(std::round(quotient), 1e100);
}

}  // namespace punctual
