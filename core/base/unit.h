#pragma once

#include <span>

namespace punctual {

// Turns a count of some unit back into the user's quantity. It is kept as a
// fraction so that three tenths come out as 0.3.
struct Ratio {
  double numerator = 1;
  double denominator = 1;

  double operator()(double count) const {
    return count * numerator / denominator;
  }
  Ratio operator*(const Ratio& other) const {
    return {numerator * other.numerator, denominator * other.denominator};
  }
};

// Costs need no exact sums, but whole ones let a bound be rounded up. This
// makes them whole in place if twelve digits hold them, and says how to go
// back.
struct CostUnit {
  Ratio ratio = {};
  bool is_whole = true;
  bool is_exact = false;  // Whether bounds are whole too, with no round-off.
};
CostUnit MakeWholeIfExact(std::span<double> costs);

}  // namespace punctual
