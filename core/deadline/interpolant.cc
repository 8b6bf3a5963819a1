#include "core/deadline/interpolant.h"

#include <algorithm>
#include <boost/math/special_functions/chebyshev.hpp>
#include <cmath>
#include <numbers>

#include "core/base/cap.h"
#include "core/deadline/work_costs.h"

namespace punctual::deadline {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxPieces, "deadline.interpolant_pieces", 2048, 2);

}  // namespace

std::optional<Interpolant::Piece> Interpolant::PieceFor(
    const Function& function, double from, double to) {
  static const auto kCosines = [] {
    std::array<double, size_t{2} * kDegree> cosines;
    for (int k = 0; double& cosine : cosines)
      cosine = std::cos(std::numbers::pi * k++ / kDegree);
    return cosines;
  }();
  // The function is sampled at the Chebyshev points, which descend and include
  // both ends.
  const double middle = (from + to) / 2;
  const double radius = (to - from) / 2;
  Terms values;
  for (int k = 0; k <= kDegree; ++k) values[k] = middle + radius * kCosines[k];
  values.front() = to;
  values.back() = from;
  function.apply(values);
  const double least = values.front();
  const double fall = radius > 0 ? values.back() - least : 0;
  Piece piece = {middle, 0, {}};
  if (fall > 0) {
    piece.scale = 1 / radius;
    for (int order = 0; order <= kDegree; ++order) {
      double sum = (order % 2 == 0 ? fall : -fall) / 2;
      for (int k = 1; k < kDegree; ++k)
        sum += (values[k] - least) * kCosines[order * k % (2 * kDegree)];
      piece.coefficients[order] = sum * (order == kDegree ? 1 : 2) / kDegree;
    }
  }
  // Boost's series halves its first coefficient.
  piece.coefficients[0] += 2 * least;

  // Round-off is proportional to the greatest value, which must therefore be
  // near the least.
  const double tolerance = 4e-15 * least + function.negligible_error;
  if (1e-16 * fall > tolerance) return std::nullopt;
  // The last coefficients estimate the truncation error.
  const double noise_of_time = 2e-16 * to * fall * piece.scale;
  for (const double term : std::span(piece.coefficients).last(3)) {
    if (std::abs(term) > tolerance + noise_of_time) return std::nullopt;
  }
  return piece;
}

bool Interpolant::Fit(const Function& function, const ExactUnit& time,
                      int64_t last, WorkMeter& meter) {
  // The ends of the intervals that remain to be fitted, with the earliest last.
  std::vector<int64_t> span_ends = {last};
  int64_t first = 0;
  while (!span_ends.empty() && !kMaxPieces.IsExceededBy(pieces_.size() + 1)) {
    if (!meter.Spend(kNanosPerPieceFitted + (kDegree + 1) * function.effort))
      return false;
    const int64_t end = span_ends.back();
    const std::optional<Piece> piece =
        PieceFor(function, time.Quantity(first), time.Quantity(end));
    if (!piece.has_value()) {
      span_ends.push_back(first + (end - first) / 2);
      continue;
    }
    pieces_.push_back(*piece);
    ends_.push_back(time.Quantity(end));
    first = end + 1;
    span_ends.pop_back();
  }
  return true;
}

std::optional<double> Interpolant::operator()(double time) const {
  const auto end = std::ranges::lower_bound(ends_, time);
  if (end == ends_.end()) return std::nullopt;
  const auto& [middle, scale, coefficients] = pieces_[end - ends_.begin()];
  return std::max(
      boost::math::chebyshev_clenshaw_recurrence(
          coefficients.data(), coefficients.size(), (time - middle) * scale),
      0.0);
}

}  // namespace punctual::deadline
