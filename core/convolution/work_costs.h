// Guesses at the nanoseconds that the steps of a convolution take. They only
// decide how often a WorkMeter looks at the clock: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::convolution {

// The direct method, by tile of outputs and by input that reaches the tile.
inline constexpr int64_t kNanosPerEarlierTile = 200;
inline constexpr int64_t kNanosPerTileInput = 2;
inline constexpr int64_t kNanosPerWholeTile = 40;

// A list of taps takes a nanosecond for this many products.
inline constexpr int64_t kTapProductsPerNano = 16;

// The FFT method, for each sample of a block.
inline constexpr int64_t kNanosPerConvolverBlockSample = 8;
inline constexpr int64_t kNanosPerEarlierBlockSample = 4;
inline constexpr int64_t kNanosPerOutputBlockSample = 10;
inline constexpr int64_t kNanosPerSampleTransformed = 5;

// Taking a new input, besides copying it.
inline constexpr int64_t kNanosPerInputSet = 20;

}  // namespace punctual::convolution
