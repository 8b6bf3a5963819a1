#pragma once

#include <cmath>

namespace punctual {

// A number of about 32 digits, as the unevaluated sum of two doubles (Dekker,
// "A floating-point technique for extending the available precision"). The
// error of a sum is relative to its terms, not to its result.
struct DoubleDouble {
  double high = 0;  // The nearest double.
  double low = 0;

  static DoubleDouble ExactSum(double a, double b) {
    const double sum = a + b;
    const double of_b = sum - a;
    return {sum, (a - (sum - of_b)) + (b - of_b)};
  }

  friend DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble sum = ExactSum(a.high, b.high);
    return ExactSum(sum.high, sum.low + (a.low + b.low));
  }
  DoubleDouble& operator+=(double term) {
    return *this = *this + DoubleDouble{term};
  }
  friend DoubleDouble operator-(DoubleDouble a, DoubleDouble b) {
    return a + DoubleDouble{-b.high, -b.low};
  }
  friend DoubleDouble operator*(double a, DoubleDouble b) {
    const double product = a * b.high;
    return {product, std::fma(a, b.high, -product) + a * b.low};
  }
  friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double quotient = a.high / b.high;
    return ExactSum(quotient, (a - quotient * b).high / b.high);
  }
};

}  // namespace punctual
