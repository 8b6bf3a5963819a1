// The direct (not FFT) inner loops of convolution.

#pragma once

#include <cstdint>

namespace punctual::convolution {

// Outputs are computed this many at a time, and such a group is called a tile.
// Signals and dense filters have this many zeros on either side, so that no
// kernel needs a loop for the edges.
inline constexpr int kTile = 32;

// The most doubles in a SIMD register, on any instruction set.
inline constexpr int kMaxLanes = 8;

// A tap is one coefficient of a filter. engine.h defines signals and filters.
struct Kernels {
  // For a filter that is stored as an array: adds what `count` consecutive
  // inputs contribute to one tile of outputs. For i in [0, kTile),
  //
  //   tile[i] += sum over s in [0, count) of inputs[s] * taps[i - s].
  //
  // Reads taps[1 - count] to taps[kTile - 1].
  void (*add_inputs)(const double* inputs, int count, const double* taps,
                     double* tile);

  // For a filter that is stored as a list of its nonzero taps: computes `count`
  // whole outputs, from output `first` on. For i in [0, count),
  //
  //   out[i] = sum over k in [0, tap_count) of
  //            weights[k] * signal[first + i - offsets[k]].
  //
  // Offsets ascend, and `first` may be negative. Writes up to the next multiple
  // of kMaxLanes.
  void (*apply_taps)(const int32_t* offsets, const double* weights,
                     int tap_count, const double* signal, int first, int count,
                     double* out);

  // For a FilterBank: completes the next output of every filter at once, by
  // adding what the `count` most recent inputs contribute to the partial sums
  // in `base`. `width` is the number of filters, rounded up to a multiple of
  // kMaxLanes, and row k of `taps` holds tap k of each. For each filter i,
  //
  //   out[i] = base[i] + sum over s in [0, count) of
  //                      inputs[s] * taps[(count - s) * width + i].
  //
  // Returns the largest out[i].
  double (*add_recent)(const double* inputs, int count, const double* taps,
                       int width, const double* base, double* out);
};

// Returns the kernels for the best instruction set that this processor has.
const Kernels& ChooseKernels();

}  // namespace punctual::convolution
