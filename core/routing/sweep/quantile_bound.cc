#include "core/routing/sweep/quantile_bound.h"

#include <algorithm>
#include <cassert>
#include <variant>

#include "core/distribution/curve.h"

namespace punctual::routing {
namespace {

// The mass below each bucket, and the approximate standard normal quantile of
// that mass. Much of a window has tiny chances, which only thin buckets can
// tell apart.
constexpr std::array<double, QuantileBound::kBuckets> kQuantiles = {
    0, 1e-14, 1e-9, 1e-6, 1e-4, 0.003, 0.03, 0.15, 0.32, 0.5, 0.7, 0.88};
constexpr std::array<double, QuantileBound::kBuckets> kDeviates = {
    -9, -7.65, -6, -4.75, -3.72, -2.75, -1.88, -1.04, -0.47, 0, 0.52, 1.17};

}  // namespace

QuantileBound::QuantileBound(const convolution::Filter& filter) {
  if (CopyIfFew(filter)) return;
  size_ = 0;
  double below = 0;
  size_t next = 0;
  for (int tap = 0; tap < filter.size(); ++tap) {
    const double mass = filter.weights()[tap];
    if (mass == 0) continue;
    if (below + mass > kQuantiles[next]) {
      while (next < kBuckets && below + mass > kQuantiles[next]) ++next;
      offsets_[size_] = filter.offset(tap);
      weights_[size_++] = 0;
      if (next == kBuckets) {
        // The last bucket takes all remaining mass, so that the long tail need
        // not be read.
        weights_[size_ - 1] = 1 - below;
        return;
      }
    }
    weights_[size_ - 1] += mass;
    below += mass;
  }
}

bool QuantileBound::NeedsNoFilter(const Distribution& duration,
                                  const Profile& profile) {
  return profile.cells > 2 * kBuckets &&
         (std::holds_alternative<Normal>(duration.law) ||
          std::holds_alternative<Lognormal>(duration.law));
}

QuantileBound::QuantileBound(const Distribution& duration,
                             const Profile& profile, const Grid& grid)
    : size_(1) {
  assert(NeedsNoFilter(duration, profile));
  std::array<double, kBuckets> points = kDeviates;
  const auto at_deviates = [&](const auto& distribution) {
    ReplaceByPointAtDeviate(distribution, points);
    return Curve(distribution);
  };
  const auto* normal = std::get_if<Normal>(&duration.law);
  const Curve curve = normal != nullptr
                          ? at_deviates(*normal)
                          : at_deviates(std::get<Lognormal>(duration.law));
  // The bound holds for any bucket boundaries, since their masses are exact.
  for (int bucket = 1; bucket < kBuckets; ++bucket) {
    const Steps cell =
        std::min(RoundSteps((points[bucket] + duration.shift) / grid.step,
                            grid.rounding),
                 profile.most);
    if (cell - profile.least <= offsets_[size_ - 1]) continue;
    points[size_] =
        (cell - 1 + CellEnd(grid.rounding)) * grid.step - duration.shift;
    offsets_[size_++] = cell - profile.least;
  }
  ReplaceBySurvival(curve, std::span(points).subspan(1, size_ - 1));
  points[0] = 1;
  for (int bucket = 0; bucket < size_; ++bucket) {
    const double beyond = bucket + 1 < size_ ? points[bucket + 1] : 0;
    weights_[bucket] = std::max(points[bucket] - beyond, 0.0);
  }
}

bool QuantileBound::CopyIfFew(const convolution::Filter& filter) {
  for (int tap = 0; tap < filter.size(); ++tap) {
    if (filter.weights()[tap] == 0) continue;
    if (size_ == kBuckets) return false;
    offsets_[size_] = filter.offset(tap);
    weights_[size_++] = filter.weights()[tap];
  }
  return true;
}

}  // namespace punctual::routing
