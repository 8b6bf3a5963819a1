#pragma once

#include <span>

namespace punctual::oracles {

// The sum over k of taps[k] * signal[t - k], in extended precision. Samples
// outside the signal are 0.
double ConvolveAt(std::span<const double> taps, std::span<const double> signal,
                  int t);

}  // namespace punctual::oracles
