#pragma once

#include <cstdint>

namespace punctual::convolution {

// How convolutions are computed. The choice affects only speed and round-off.
enum class Strategy : uint8_t {
  kFastest,  // Whatever the cost model expects to be fastest.
  kDirect,   // No FFT.
  kFft,      // The FFT for every filter that is longer than one block.
};

}  // namespace punctual::convolution
