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

// An optimistic summary of a duration: it is cut into at most twelve quantile
// buckets, and the mass of each is moved to the bucket's shortest duration.
// Convolved with a nondecreasing value function, it bounds the true convolution
// from above at a small fraction of the cost. It is exact for a duration with
// at most twelve values.
class QuantileBound {
 public:
  static constexpr int kBuckets = 12;

  QuantileBound() = default;
  explicit QuantileBound(const convolution::Filter& filter);

  // Whether the bound can be built without discretising the duration, by the
  // constructor below. That holds for a normal or lognormal distribution that
  // spans many steps.
  static bool NeedsNoFilter(const Distribution& duration,
                            const Profile& profile);
  QuantileBound(const Distribution& duration, const Profile& profile,
                const Grid& grid);

  bool empty() const { return size_ == 0; }

  // Writes `count` outputs of the convolution with `signal` from `first` on, as
  // Convolver::Evaluate does.
  void Apply(const convolution::Kernels& kernels,
             const convolution::Signal& signal, int first, int count,
             double* out) const {
    kernels.apply_taps(offsets_.data(), weights_.data(), size_, signal.data(),
                       first, count, out);
  }

  // An upper bound on output `at`, which takes the chances that are not yet
  // computed to be 1.
  double UpperBound(const convolution::Signal& chances, int at) const {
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
