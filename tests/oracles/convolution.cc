#include "tests/oracles/convolution.h"

#include <iterator>

namespace punctual::oracles {

double ConvolveAt(std::span<const double> taps, std::span<const double> signal,
                  int t) {
  long double sum = 0;
  for (int k = 0; k <= t && k < std::ssize(taps); ++k) {
    if (t - k < std::ssize(signal)) {
      sum += static_cast<long double>(taps[k]) * signal[t - k];
    }
  }
  return static_cast<double>(sum);
}

}  // namespace punctual::oracles
