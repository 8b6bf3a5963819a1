// Any distribution is a weighted sum of points and continuous curves. Taking it
// apart in one place spares the rest of this folder thirteen cases each.

#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <variant>
#include <vector>

#include "core/distribution/curve.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual {

struct CurvePiece {
  Curve curve;
  double shift = 0;
  // The steps that hold its mass.
  Steps first = 0;
  Steps last = 0;
};

// Walks a distribution, calling for each piece of positive weight
//   sink.AddPoint(double quotient, double weight), where the quotient is the
//     value divided by the step, or
//   sink.AddCurve(const CurvePiece&, double weight).
// A sink may also take many points on whole steps at once, some of weight 0:
//   sink.AddWholeSteps(Steps first, span<const double> weights, double scale).
template <typename Sink>
class PieceWalker {
 public:
  PieceWalker(const Grid& grid, Sink& sink) : grid_(grid), sink_(sink) {}

  void Walk(const Distribution& distribution, double weight, double shift = 0) {
    std::visit(
        [&](const auto& law) { Add(law, weight, shift + distribution.shift); },
        distribution.law);
  }

 private:
  static double Scale(const std::vector<double>& probabilities, double weight) {
    return weight / std::reduce(probabilities.begin(), probabilities.end());
  }

  template <typename Visit>
  static void Share(const std::vector<double>& probabilities, double weight,
                    Visit visit) {
    const double scale = Scale(probabilities, weight);
    for (size_t i = 0; i < probabilities.size(); ++i) {
      if (probabilities[i] > 0) visit(i, probabilities[i] * scale);
    }
  }

  void Add(const Fixed& law, double weight, double shift) {
    sink_.AddPoint((law.value + shift) / grid_.step, weight);
  }

  void Add(const Discrete& law, double weight, double shift) {
    Share(law.probabilities, weight, [&](size_t i, double share) {
      Add(Fixed{law.values[i]}, share, shift);
    });
  }

  void Add(const Samples& law, double weight, double shift) {
    const double share = weight / static_cast<double>(law.values.size());
    for (const double value : law.values) Add(Fixed{value}, share, shift);
  }

  void Add(const Dense& law, double weight, double shift) {
    const double first = law.first_step + shift / grid_.step;
    if constexpr (requires { &Sink::AddWholeSteps; }) {
      if (first == std::floor(first) &&
          first + static_cast<double>(law.probabilities.size()) < kMaxSteps) {
        return sink_.AddWholeSteps(static_cast<Steps>(first), law.probabilities,
                                   Scale(law.probabilities, weight));
      }
    }
    Share(law.probabilities, weight, [&](size_t i, double share) {
      sink_.AddPoint(first + static_cast<double>(i), share);
    });
  }

  void Add(const Histogram& law, double weight, double shift) {
    Share(law.probabilities, weight, [&](size_t i, double share) {
      Add(Curve(Uniform{law.bounds[i], law.bounds[i + 1]}), share, shift);
    });
  }

  void Add(const Mixture& law, double weight, double shift) {
    Share(law.probabilities, weight, [&](size_t i, double share) {
      Walk(law.components[i], share, shift);
    });
  }

  void Add(const Curve& curve, double weight, double shift) {
    const Range range = RangeOf(curve);
    if (range.low == range.high) return Add(Fixed{range.low}, weight, shift);
    const Steps first =
        RoundStepsJustAbove((range.low + shift) / grid_.step, grid_.rounding);
    const Steps last =
        RoundSteps((range.high + shift) / grid_.step, grid_.rounding);
    sink_.AddCurve({curve, shift, first, std::max(first, last)}, weight);
  }

  const Grid& grid_;
  Sink& sink_;
};

}  // namespace punctual
