#include "core/distribution/curve.h"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>

#include "core/distribution/normal_tail.h"

namespace punctual {
namespace {

// The mass that a range may leave out is exp(-kTailExponent), and a standard
// normal has less than that beyond kTailDeviations.
constexpr double kTailExponent = 37;
constexpr double kTailDeviations = 8.25;

namespace policies = boost::math::policies;
using NoThrow =
    policies::policy<policies::domain_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>>;

template <typename Function>
void Replace(std::span<double> points, Function survival) {
  for (double& point : points) point = point <= 0 ? 1 : survival(point);
}

double StandardInverse(double above) {
  return std::numbers::sqrt2 * boost::math::erfc_inv(2 * above, NoThrow());
}

// Normal.

double MassAboveZero(const Normal& law) {
  return std::erfc(-law.mean / law.sd / std::numbers::sqrt2) / 2;
}
Range Extent(const Normal& law) {
  return {std::max(0.0, law.mean - kTailDeviations * law.sd),
          law.mean + (kTailDeviations + 0.1) * law.sd};
}
double Mean(const Normal& law) {
  const double z = law.mean / law.sd;
  const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
  return law.mean + law.sd * density / MassAboveZero(law);
}
void Survival(const Normal& law, std::span<double> points) {
  ReplaceByNormalTail(law.mean, law.sd, points);
  const double scale = 1 / MassAboveZero(law);
  for (double& point : points) point = std::min(1.0, point * scale);
}
double Inverse(const Normal& law, double above) {
  return std::max(
      0.0, law.mean + law.sd * StandardInverse(above * MassAboveZero(law)));
}

// Lognormal.

struct LogScale {
  double median;
  double sigma;
};
LogScale ToLogScale(const Lognormal& law) {
  const double spread = law.sd / law.mean;
  return {law.mean / std::sqrt(1 + spread * spread),
          std::sqrt(std::log1p(spread * spread))};
}
Range Extent(const Lognormal& law) {
  if (law.sd == 0) return {law.mean, law.mean};
  const auto [median, sigma] = ToLogScale(law);
  const double factor = std::exp(kTailDeviations * sigma);
  return {median / factor, median * factor};
}
double Mean(const Lognormal& law) { return law.mean; }
void Survival(const Lognormal& law, std::span<double> points) {
  const auto [median, sigma] = ToLogScale(law);
  ReplaceByLognormalTail(median, sigma, points);
}
double Inverse(const Lognormal& law, double above) {
  const auto [median, sigma] = ToLogScale(law);
  return median * std::exp(sigma * StandardInverse(above));
}

// Gamma.

Range Extent(const Gamma& law) {
  // The sub-gamma tail bounds, and Pr[X < x] <= x^shape / shape!.
  const double spread = std::sqrt(2 * law.shape * kTailExponent);
  const double near_zero =
      std::exp((boost::math::lgamma(law.shape + 1, NoThrow()) - kTailExponent) /
               law.shape);
  return {law.scale * std::max(law.shape - spread, near_zero),
          law.scale * (law.shape + spread + kTailExponent)};
}
double Mean(const Gamma& law) { return law.shape * law.scale; }
void Survival(const Gamma& law, std::span<double> points) {
  // With a large shape each value is costly, and nearly all are 0 or 1.
  const Range range = points.size() > 8 ? Extent(law) : Range{0, HUGE_VAL};
  Replace(points, [&](double x) {
    if (x < range.low || x > range.high) return x < range.low ? 1.0 : 0.0;
    return boost::math::gamma_q(law.shape, x / law.scale, NoThrow());
  });
}
double Inverse(const Gamma& law, double above) {
  return law.scale * boost::math::gamma_q_inv(law.shape, above, NoThrow());
}

// Exponential.

Range Extent(const Exponential& law) { return {0, kTailExponent * law.mean}; }
double Mean(const Exponential& law) { return law.mean; }
void Survival(const Exponential& law, std::span<double> points) {
  Replace(points, [&](double x) { return std::exp(-x / law.mean); });
}
double Inverse(const Exponential& law, double above) {
  return -law.mean * std::log(above);
}

// Weibull.

Range Extent(const Weibull& law) {
  return {law.scale * std::exp(-kTailExponent / law.shape),
          law.scale * std::pow(kTailExponent, 1 / law.shape)};
}
double Mean(const Weibull& law) {
  return law.scale * std::tgamma(1 + 1 / law.shape);
}
void Survival(const Weibull& law, std::span<double> points) {
  Replace(points, [&](double x) {
    return std::exp(-std::pow(x / law.scale, law.shape));
  });
}
double Inverse(const Weibull& law, double above) {
  return law.scale * std::pow(-std::log(above), 1 / law.shape);
}

// Uniform.

Range Extent(const Uniform& law) { return {law.min, law.max}; }
double Mean(const Uniform& law) { return (law.min + law.max) / 2; }
void Survival(const Uniform& law, std::span<double> points) {
  Replace(points, [&](double x) {
    return std::clamp((law.max - x) / (law.max - law.min), 0.0, 1.0);
  });
}
double Inverse(const Uniform& law, double above) {
  return law.max - above * (law.max - law.min);
}

// Triangular.

Range Extent(const Triangular& law) { return {law.min, law.max}; }
double Mean(const Triangular& law) {
  return (law.min + law.mode + law.max) / 3;
}
void Survival(const Triangular& law, std::span<double> points) {
  const double width = law.max - law.min;
  Replace(points, [&](double x) {
    if (x <= law.min) return 1.0;
    if (x >= law.max) return 0.0;
    if (x <= law.mode) {
      return 1 - (x - law.min) / width * ((x - law.min) / (law.mode - law.min));
    }
    return (law.max - x) / width * ((law.max - x) / (law.max - law.mode));
  });
}
double Inverse(const Triangular& law, double above) {
  const double width = law.max - law.min;
  return above * width <= law.max - law.mode
             ? law.max - std::sqrt(above * width * (law.max - law.mode))
             : law.min + std::sqrt((1 - above) * width * (law.mode - law.min));
}

}  // namespace

Range RangeOf(const Curve& curve) {
  return std::visit([](const auto& law) { return Extent(law); }, curve);
}

double MeanOf(const Curve& curve) {
  return std::visit([](const auto& law) { return Mean(law); }, curve);
}

void ReplaceBySurvival(const Curve& curve, std::span<double> points) {
  std::visit([points](const auto& law) { Survival(law, points); }, curve);
}

double InverseSurvival(const Curve& curve, double above) {
  return std::visit([above](const auto& law) { return Inverse(law, above); },
                    curve);
}

void ReplaceByPointAtDeviate(const Normal& law, std::span<double> points) {
  for (double& z : points) z = std::max(0.0, law.mean + law.sd * z);
}

void ReplaceByPointAtDeviate(const Lognormal& law, std::span<double> points) {
  const auto [median, sigma] = ToLogScale(law);
  for (double& z : points) z = median * std::exp(sigma * z);
}

}  // namespace punctual
