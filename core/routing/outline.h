#pragma once

#include <array>
#include <cstdint>

#include "core/convolution/filter.h"
#include "core/convolution/kernels.h"
#include "core/convolution/signal.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/distribution/profile.h"

namespace punctual::routing {

// A duration cut into a few quantile buckets, with the mass of each moved to
// its shortest duration. That can only help a traveller, so applied to a value
// function that never falls, it bounds the convolution from above at a small
// fraction of the cost. A duration with few values is its own outline.
class Outline {
 public:
  static constexpr int kBuckets = 12;

  Outline() = default;
  explicit Outline(const convolution::Filter& filter);

  // A normal or lognormal law over many steps needs no filter for it.
  static bool NeedsNoFilter(const Distribution& law, const Profile& profile);
  Outline(const Distribution& law, const Profile& profile, const Grid& grid);

  bool empty() const { return size_ == 0; }

  // As Convolver::Evaluate.
  void Apply(const convolution::Kernels& kernels,
             const convolution::Signal& signal, int first, int count,
             double* out) const {
    kernels.apply_taps(offsets_.data(), weights_.data(), size_, signal.data(),
                       first, count, out);
  }

  // The most that output `at` can be, whatever chances are appended.
  double Ceiling(const convolution::Signal& chances, int at) const {
    double sum = 0;
    int bucket = 0;
    for (; bucket < size_ && at - offsets_[bucket] >= chances.size();
         ++bucket) {
      sum += weights_[bucket];
    }
    for (; bucket < size_ && at >= offsets_[bucket]; ++bucket) {
      sum += weights_[bucket] * chances.data()[at - offsets_[bucket]];
    }
    return sum;
  }

 private:
  bool CopyIfFew(const convolution::Filter& filter);

  int size_ = 0;
  std::array<int32_t, kBuckets> offsets_ = {};
  std::array<double, kBuckets> weights_ = {};
};

}  // namespace punctual::routing
