#include "tests/oracles/grid_law.h"

#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <functional>
#include <numeric>

namespace punctual::oracles {
namespace {

double Phi(double z) { return std::erfc(-z / std::sqrt(2.0)) / 2; }

class Accumulator {
 public:
  Accumulator(const Grid& grid, std::vector<double>& masses, double weight,
              double shift)
      : grid_(grid), masses_(masses), weight_(weight), shift_(shift) {}

  void operator()(const Distribution& distribution) const {
    std::visit(
        Accumulator(grid_, masses_, weight_, shift_ + distribution.shift),
        distribution.law);
  }

  void operator()(const Fixed& law) const {
    const double x = (law.value + shift_) / grid_.step;
    double steps = std::floor(x + 1e-9);
    if (x > 0 && grid_.rounding != Rounding::kDown) {
      steps = std::max(1.0, grid_.rounding == Rounding::kUp
                                ? std::ceil(x - 1e-9)
                                : std::floor(x + 0.5 + 1e-9));
    }
    if (steps < static_cast<double>(masses_.size())) {
      masses_[static_cast<size_t>(steps)] += weight_;
    }
  }
  void operator()(const Discrete& law) const {
    Mix(law.probabilities, [&](int i) { return Fixed{law.values[i]}; });
  }
  void operator()(const Samples& law) const {
    Mix(std::vector(law.values.size(), 1.0),
        [&](int i) { return Fixed{law.values[i]}; });
  }
  void operator()(const Dense& law) const {
    Mix(law.probabilities,
        [&](int i) { return Fixed{(law.first_step + i) * grid_.step}; });
  }
  void operator()(const Histogram& law) const {
    Mix(law.probabilities,
        [&](int i) { return Uniform{law.bounds[i], law.bounds[i + 1]}; });
  }
  void operator()(const Mixture& law) const {
    Mix(law.probabilities, [&](int i) { return law.components[i]; });
  }
  void operator()(const Normal& law) const {
    if (law.sd == 0) return (*this)(Fixed{law.mean});
    const double cut = Phi(-law.mean / law.sd);
    Spread([&](double x) {
      return (Phi((x - law.mean) / law.sd) - cut) / (1 - cut);
    });
  }
  void operator()(const Lognormal& law) const {
    if (law.sd == 0) return (*this)(Fixed{law.mean});
    const double variance = std::log(1 + std::pow(law.sd / law.mean, 2));
    const double mu = std::log(law.mean) - variance / 2;
    Spread([&](double x) {
      return Phi((std::log(x) - mu) / std::sqrt(variance));
    });
  }
  void operator()(const Gamma& law) const {
    Spread([&](double x) {
      return boost::math::gamma_p(law.shape, x / law.scale);
    });
  }
  void operator()(const Exponential& law) const {
    Spread([&](double x) { return -std::expm1(-x / law.mean); });
  }
  void operator()(const Weibull& law) const {
    Spread([&](double x) {
      return -std::expm1(-std::pow(x / law.scale, law.shape));
    });
  }
  void operator()(const Uniform& law) const {
    if (law.min == law.max) return (*this)(Fixed{law.min});
    Spread([&](double x) {
      return std::clamp((x - law.min) / (law.max - law.min), 0.0, 1.0);
    });
  }
  void operator()(const Triangular& law) const {
    if (law.min == law.max) return (*this)(Fixed{law.min});
    const auto [low, mode, high] = law;
    Spread([=](double x) {
      if (x <= low || x >= high) return x <= low ? 0.0 : 1.0;
      return x <= mode
                 ? std::pow(x - low, 2) / (high - low) / (mode - low)
                 : 1 - std::pow(high - x, 2) / (high - low) / (high - mode);
    });
  }

 private:
  template <typename Part>
  void Mix(const std::vector<double>& weights, Part part) const {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (int i = 0; i < std::ssize(weights); ++i) {
      Accumulator(grid_, masses_, weight_ * weights[i] / total,
                  shift_)(part(i));
    }
  }

  void Spread(const std::function<double(double)>& cdf) const {
    double below = 0;
    for (int k = 0; k < std::ssize(masses_); ++k) {
      double end = k;
      if (grid_.rounding == Rounding::kDown) end = k + 1;
      if (grid_.rounding == Rounding::kNearest && k > 0) end = k + 0.5;
      const double x = end * grid_.step - shift_;
      const double upto = x > 0 ? cdf(x) : 0;
      masses_[k] += weight_ * (upto - below);
      below = upto;
    }
  }

  const Grid& grid_;
  std::vector<double>& masses_;
  double weight_;
  double shift_;
};

}  // namespace

std::vector<double> GridLaw(const Distribution& distribution, const Grid& grid,
                            int most) {
  std::vector<double> masses(most + 1);
  Accumulator(grid, masses, 1, 0)(distribution);
  return masses;
}

int HorizonOf(double horizon, const Grid& grid) {
  return static_cast<int>(std::floor(horizon / grid.step + 1e-9));
}

int StepsToReach(double demand, const Grid& grid) {
  return static_cast<int>(std::ceil(demand / grid.step - 1e-9));
}

double ValueAt(const TimeFunction& function, double elapsed) {
  const auto& [constant, times, values] = function;
  if (times.empty()) return constant;
  for (size_t i = 0; i < times.size(); ++i) {
    if (elapsed > times[i] + 1e-11) continue;
    return i == 0 ? values[0]
                  : std::lerp(
                        values[i - 1], values[i],
                        (elapsed - times[i - 1]) / (times[i] - times[i - 1]));
  }
  return values.back();
}

}  // namespace punctual::oracles
