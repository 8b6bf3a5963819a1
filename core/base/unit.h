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

// The unit in which a solver counts costs. Costs need no exact sums, but whole
// ones let a bound be rounded up.
struct CostUnit {
  Ratio ratio = {};
  bool is_whole = true;
  bool is_exact = false;  // Whether bounds are whole too, with no round-off.
};
// Scales `costs` in place to whole numbers if twelve digits hold them, and
// returns the unit that converts them back.
CostUnit MakeWholeIfExact(std::span<double> costs);

}  // namespace punctual
