#include "core/routing/outline.h"

namespace punctual::routing {
namespace {

// The mass below each bucket. The first is small, because it stands at the
// least duration, which may be far shorter than any likely one.
constexpr std::array<double, Outline::kBuckets> kQuantiles = {
    0, 0.01, 0.1, 0.25, 0.42, 0.6, 0.77, 0.9};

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
