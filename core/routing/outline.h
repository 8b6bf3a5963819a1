#pragma once

#include <array>
#include <cstdint>

#include "core/convolution/filter.h"
#include "core/convolution/kernels.h"
#include "core/convolution/signal.h"

namespace punctual::routing {

// A duration cut into a few quantile buckets, with the mass of each moved to
// its shortest duration. That can only help a traveller, so applied to a value
// function that never falls, it bounds the convolution from above at a small
// fraction of the cost. A duration with few values is its own outline.
class Outline {
 public:
  static constexpr int kBuckets = 8;

  Outline() = default;
  explicit Outline(const convolution::Filter& filter);

  bool empty() const { return size_ == 0; }

  // As Convolver::Evaluate.
  void Apply(const convolution::Kernels& kernels,
             const convolution::Signal& signal, int first, int count,
             double* out) const {
    kernels.apply_taps(offsets_.data(), weights_.data(), size_, signal.data(),
                       first, count, out);
  }

 private:
  bool CopyIfFew(const convolution::Filter& filter);

  int size_ = 0;
  std::array<int32_t, kBuckets> offsets_ = {};
  std::array<double, kBuckets> weights_ = {};
};

}  // namespace punctual::routing
