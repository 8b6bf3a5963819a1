#include "core/convolution/kernels.h"

#include <cassert>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/convolution/kernels.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::convolution::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kMaxLanes>;
using Vector = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(kTag));

// Four vectors of consecutive outputs, held in registers.
constexpr int kStrip = 4 * kLanes;
struct Strip {
  Vector a, b, c, d;
};

HWY_INLINE Strip ZeroStrip() {
  const Vector zero = hn::Zero(kTag);
  return {zero, zero, zero, zero};
}

HWY_INLINE Strip LoadStrip(const double* from) {
  return {hn::LoadU(kTag, from), hn::LoadU(kTag, from + kLanes),
          hn::LoadU(kTag, from + 2 * kLanes),
          hn::LoadU(kTag, from + 3 * kLanes)};
}

HWY_INLINE void StoreStrip(const Strip& strip, double* to) {
  hn::StoreU(strip.a, kTag, to);
  hn::StoreU(strip.b, kTag, to + kLanes);
  hn::StoreU(strip.c, kTag, to + 2 * kLanes);
  hn::StoreU(strip.d, kTag, to + 3 * kLanes);
}

HWY_INLINE void AddScaled(double factor, const Strip& terms, Strip& sums) {
  const Vector scale = hn::Set(kTag, factor);
  sums.a = hn::MulAdd(scale, terms.a, sums.a);
  sums.b = hn::MulAdd(scale, terms.b, sums.b);
  sums.c = hn::MulAdd(scale, terms.c, sums.c);
  sums.d = hn::MulAdd(scale, terms.d, sums.d);
}

// Left to itself, GCC loads a vector again for each product that it is in.
HWY_INLINE Vector LoadOnce(const double* from) {
  Vector vector = hn::LoadU(kTag, from);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
  asm("" : "+v"(vector.raw));
#endif
  return vector;
}

// Moves a window on the taps back by one vector.
HWY_INLINE Strip Slide(const Strip& window, const double* new_start) {
  return {LoadOnce(new_start), window.a, window.b, window.c};
}

// Unaligned loads are what limits a plain loop. Inputs that lie one vector
// apart meet the same taps one vector further on, so four of them share seven
// loads among sixteen multiplications. Two sets of sums hide the latency.
HWY_INLINE void AddInputsToStrip(const double* HWY_RESTRICT inputs, int count,
                                 const double* HWY_RESTRICT taps,
                                 double* HWY_RESTRICT outputs) {
  Strip even = LoadStrip(outputs);
  Strip odd = ZeroStrip();
  int done = 0;
  for (; done + kStrip <= count; done += kStrip) {
    for (int s = done; s < done + kLanes; ++s) {
      Strip window = {LoadOnce(taps - s), LoadOnce(taps - s + kLanes),
                      LoadOnce(taps - s + 2 * kLanes),
                      LoadOnce(taps - s + 3 * kLanes)};
      AddScaled(inputs[s], window, even);
      window = Slide(window, taps - s - kLanes);
      AddScaled(inputs[s + kLanes], window, odd);
      window = Slide(window, taps - s - 2 * kLanes);
      AddScaled(inputs[s + 2 * kLanes], window, even);
      window = Slide(window, taps - s - 3 * kLanes);
      AddScaled(inputs[s + 3 * kLanes], window, odd);
    }
  }
  for (; done < count; ++done) {
    AddScaled(inputs[done], LoadStrip(taps - done), even);
  }
  StoreStrip({hn::Add(even.a, odd.a), hn::Add(even.b, odd.b),
              hn::Add(even.c, odd.c), hn::Add(even.d, odd.d)},
             outputs);
}

void AddInputs(const double* inputs, int count, const double* taps,
               double* tile) {
  for (int i = 0; i < kTile; i += kStrip) {
    AddInputsToStrip(inputs, count, taps + i, tile + i);
  }
}

void ApplyTaps(const int32_t* HWY_RESTRICT offsets,
               const double* HWY_RESTRICT weights, int tap_count,
               const double* HWY_RESTRICT signal, int first, int count,
               double* HWY_RESTRICT out) {
  // Each loop stops at the first tap that reaches only the time before the
  // signal, so the others stay within its padding.
  int i = 0;
  for (; count - i > kStrip - kLanes; i += kStrip) {
    const int at = first + i;
    Strip sums = ZeroStrip();
    for (int k = 0; k < tap_count && offsets[k] < at + kStrip; ++k) {
      AddScaled(weights[k], LoadStrip(signal + (at - offsets[k])), sums);
    }
    StoreStrip(sums, out + i);
  }
  for (; i < count; i += kLanes) {
    const int at = first + i;
    Vector sum = hn::Zero(kTag);
    for (int k = 0; k < tap_count && offsets[k] < at + kLanes; ++k) {
      sum = hn::MulAdd(hn::Set(kTag, weights[k]),
                       hn::LoadU(kTag, signal + (at - offsets[k])), sum);
    }
    hn::StoreU(sum, kTag, out + i);
  }
}

double AddRecent(const double* HWY_RESTRICT inputs, int count,
                 const double* HWY_RESTRICT taps, int width,
                 const double* HWY_RESTRICT base, double* HWY_RESTRICT out) {
  assert(width % kMaxLanes == 0);
  Vector largest = hn::Set(kTag, -HUGE_VAL);
  int i = 0;
  for (; i + kStrip <= width; i += kStrip) {
    Strip sums = LoadStrip(base + i);
    for (int s = 0; s < count; ++s) {
      AddScaled(inputs[s], LoadStrip(taps + (count - s) * width + i), sums);
    }
    StoreStrip(sums, out + i);
    largest = hn::Max(
        largest, hn::Max(hn::Max(sums.a, sums.b), hn::Max(sums.c, sums.d)));
  }
  for (; i < width; i += kLanes) {
    Vector sum = hn::LoadU(kTag, base + i);
    for (int s = 0; s < count; ++s) {
      sum = hn::MulAdd(hn::Set(kTag, inputs[s]),
                       hn::LoadU(kTag, taps + (count - s) * width + i), sum);
    }
    hn::StoreU(sum, kTag, out + i);
    largest = hn::Max(largest, sum);
  }
  return hn::GetLane(hn::MaxOfLanes(kTag, largest));
}

}  // namespace

const Kernels* TargetKernels() {
  static constexpr Kernels kKernels = {AddInputs, ApplyTaps, AddRecent};
  return &kKernels;
}

}  // namespace punctual::convolution::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::convolution {

HWY_EXPORT(TargetKernels);

const Kernels& ChooseKernels() {
  return *HWY_DYNAMIC_DISPATCH(TargetKernels)();
}

}  // namespace punctual::convolution
#endif
