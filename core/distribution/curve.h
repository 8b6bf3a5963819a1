// The continuous distributions: their support, mean, survival function and its
// inverse.

#pragma once

#include <span>
#include <variant>

#include "core/distribution/distribution.h"

namespace punctual {

using Curve = std::variant<Normal, Lognormal, Gamma, Exponential, Weibull,
                           Uniform, Triangular>;

// Less than 1e-16 of the mass lies on either side of this range. If it is a
// single point, the distribution is that point and the functions below do not
// apply.
struct Range {
  double low = 0;
  double high = 0;
};
Range RangeOf(const Curve& curve);

// The mean, which may be infinite.
double MeanOf(const Curve& curve);

// Replaces each x in `points` by Pr[X > x], to an absolute accuracy of about
// 1e-15.
void ReplaceBySurvival(const Curve& curve, std::span<double> points);

// The x with Pr[X > x] = `above`, which lies strictly between 0 and 1.
double InverseSurvival(const Curve& curve, double above);

// Replaces each z in `points` by the quantile of the distribution that
// corresponds to z in a standard normal. It ignores the truncation of a normal
// at 0, except that no result is below 0.
void ReplaceByPointAtDeviate(const Normal& law, std::span<double> points);
void ReplaceByPointAtDeviate(const Lognormal& law, std::span<double> points);

}  // namespace punctual
