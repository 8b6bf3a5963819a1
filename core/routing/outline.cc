#include "core/routing/outline.h"

#include <algorithm>
#include <variant>

#include "core/distribution/curve.h"

namespace punctual::routing {
namespace {

// The mass below each bucket, and where a standard normal has about as much.
// Much of a window has tiny chances, which only thin buckets can tell apart.
constexpr std::array<double, Outline::kBuckets> kQuantiles = {
    0, 1e-14, 1e-9, 1e-6, 1e-4, 0.003, 0.03, 0.15, 0.32, 0.5, 0.7, 0.88};
constexpr std::array<double, Outline::kBuckets> kDeviates = {
    -9, -7.65, -6, -4.75, -3.72, -2.75, -1.88, -1.04, -0.47, 0, 0.52, 1.17};

}  // namespace

Outline::Outline(const convolution::Filter& filter) {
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
        // All the rest, so that the long tail need not be read.
        weights_[size_ - 1] = 1 - below;
        return;
      }
    }
    weights_[size_ - 1] += mass;
    below += mass;
  }
}

bool Outline::NeedsNoFilter(const Distribution& law, const Profile& profile) {
  return profile.cells > 2 * kBuckets &&
         (std::holds_alternative<Normal>(law.law) ||
          std::holds_alternative<Lognormal>(law.law));
}

Outline::Outline(const Distribution& law, const Profile& profile,
                 const Grid& grid)
    : size_(1) {
  std::array<double, kBuckets> points = kDeviates;
  const auto at_deviates = [&](const auto& bell) {
    ReplaceByPointAtDeviate(bell, points);
    return Curve(bell);
  };
  const auto* normal = std::get_if<Normal>(&law.law);
  const Curve curve = normal != nullptr
                          ? at_deviates(*normal)
                          : at_deviates(std::get<Lognormal>(law.law));
  // Any cells would do, since their masses are exact.
  for (int bucket = 1; bucket < kBuckets; ++bucket) {
    const Steps cell = std::min(
        RoundSteps((points[bucket] + law.shift) / grid.step, grid.rounding),
        profile.most);
    if (cell - profile.least <= offsets_[size_ - 1]) continue;
    points[size_] = (cell - 1 + CellEnd(grid.rounding)) * grid.step - law.shift;
    offsets_[size_++] = cell - profile.least;
  }
  ReplaceBySurvival(curve, std::span(points).subspan(1, size_ - 1));
  points[0] = 1;
  for (int bucket = 0; bucket < size_; ++bucket) {
    const double beyond = bucket + 1 < size_ ? points[bucket + 1] : 0;
    weights_[bucket] = std::max(points[bucket] - beyond, 0.0);
  }
}

bool Outline::CopyIfFew(const convolution::Filter& filter) {
  for (int tap = 0; tap < filter.size(); ++tap) {
    if (filter.weights()[tap] == 0) continue;
    if (size_ == kBuckets) return false;
    offsets_[size_] = filter.offset(tap);
    weights_[size_++] = filter.weights()[tap];
  }
  return true;
}

}  // namespace punctual::routing
