// The direct (not FFT) inner loops of convolution.

#pragma once

#include <cstdint>

namespace punctual::convolution {

// Outputs are computed this many at a time. Signals and dense filters have this
// many zeros on either side, so that no kernel needs a loop for the edges.
inline constexpr int kTile = 32;

// The most doubles in a vector, on any instruction set.
inline constexpr int kMaxLanes = 8;

struct Kernels {
  // tile[i] += sum over s in [0, count) of inputs[s] * taps[i - s], for i in
  // [0, kTile). Reads taps[1 - count] to taps[kTile - 1].
  void (*add_inputs)(const double* inputs, int count, const double* taps,
                     double* tile);

  // out[i] = sum over k in [0, taps) of weights[k] * signal[first + i -
  // offsets[k]], for i in [0, count). Offsets ascend, and `first` may be
  // negative. Writes up to the next multiple of kMaxLanes.
  void (*apply_taps)(const int32_t* offsets, const double* weights, int taps,
                     const double* signal, int first, int count, double* out);

  // out[i] = base[i] + sum over s in [0, count) of inputs[s] * taps[(count - s)
  // * width + i], for i in [0, width), a multiple of kMaxLanes. Returns the
  // largest.
  double (*add_recent)(const double* inputs, int count, const double* taps,
                       int width, const double* base, double* out);
};

// Returns the kernels for the best instruction set that this processor has.
const Kernels& ChooseKernels();

}  // namespace punctual::convolution
