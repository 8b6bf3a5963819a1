#pragma once

#include <cassert>
#include <cmath>
#include <cstdint>

namespace punctual {

// Turns quantities into whole numbers that add and compare exactly, so that 0.1
// and 0.2 fit in 0.3. It keeps a fixed number of digits, counted from the
// first digit of the largest quantity, and rounds away the rest. Where a
// quantity must never be rounded silently, use ExactUnit.
class DecimalScale {
 public:
  explicit DecimalScale(double largest, int digits = 12)
      : factor_(std::pow(
            10.0, digits - std::ceil(std::log10(std::fmax(largest, 1e-200))))) {
  }

  // Rounds to the nearest whole number. `quantity` may be from 0 to a million
  // times the largest.
  int64_t ToWhole(double quantity) const {
    assert(std::abs(quantity) * factor_ < 0x1p63);
    return std::llround(quantity * factor_);
  }
  // Rounds a quantity that has further digits, such as a third, up or down as
  // `up` says.
  int64_t ToWhole(double quantity, bool up) const {
    assert(std::abs(quantity) * factor_ < 0x1p63);
    constexpr double kNoise = 1e-3;
    return static_cast<int64_t>(up ? std::ceil(quantity * factor_ - kNoise)
                                   : std::floor(quantity * factor_ + kNoise));
  }
  double FromWhole(int64_t whole) const {
    return static_cast<double>(whole) / factor_;
  }

 private:
  double factor_;
};

}  // namespace punctual
