#include "core/base/unit.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/decimal_scale.h"

namespace punctual {

CostUnit MakeWholeIfExact(std::span<double> costs) {
  double largest = 0;
  for (const double cost : costs) {
    if (std::isfinite(cost)) largest = std::max(largest, cost);
  }
  if (largest == 0) return {};
  const DecimalScale scale(largest);
  int64_t divisor = 0;
  for (const double cost : costs) {
    if (!std::isfinite(cost) || cost == 0) continue;
    const int64_t whole = scale.ToWhole(cost, /*up=*/false);
    // What is noise beside the largest cost may be much of a small one.
    if (whole != scale.ToWhole(cost, /*up=*/true) ||
        std::abs(scale.FromWhole(whole) - cost) > 1e-12 * cost) {
      return {.is_whole = false};
    }
    if (divisor == 0 || whole % divisor != 0)
      divisor = std::gcd(divisor, whole);
  }
  for (double& cost : costs) {
    if (std::isfinite(cost))
      cost = static_cast<double>(scale.ToWhole(cost)) /
             static_cast<double>(divisor);
  }
  double exponent = std::round(std::log10(scale.FromWhole(1)));
  for (; divisor % 10 == 0; divisor /= 10) ++exponent;
  return {
      {static_cast<double>(divisor) * std::pow(10.0, std::max(exponent, 0.0)),
       std::pow(10.0, std::max(-exponent, 0.0))}};
}

}  // namespace punctual
