#pragma once

#include <cmath>
#include <cstdint>

namespace punctual {

// Turns quantities into whole numbers that add and compare exactly, so that 0.1
// and 0.2 fit in 0.3. They keep twelve digits, counted from the largest.
class DecimalScale {
 public:
  explicit DecimalScale(double largest)
      : factor_(std::pow(10.0, kDigits - std::ceil(std::log10(
                                             std::fmax(largest, 1e-200))))) {}

  // For 0 up to a million times the largest.
  int64_t ToWhole(double quantity) const {
    return std::llround(quantity * factor_);
  }
  // Likewise, but what has more digits, such as a third, goes up or down.
  int64_t ToWhole(double quantity, bool up) const {
    constexpr double kNoise = 1e-3;
    return static_cast<int64_t>(up ? std::ceil(quantity * factor_ - kNoise)
                                   : std::floor(quantity * factor_ + kNoise));
  }
  double FromWhole(int64_t whole) const {
    return static_cast<double>(whole) / factor_;
  }

 private:
  static constexpr int kDigits = 12;

  double factor_;
};

}  // namespace punctual
