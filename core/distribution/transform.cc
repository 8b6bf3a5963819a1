#include "core/distribution/transform.h"

#include <cassert>
#include <utility>
#include <variant>
#include <vector>

namespace punctual {
namespace {

struct Scaler {
  double factor;
  double step;

  template <typename... Values>
  void Multiply(Values&... values) const {
    ((values *= factor), ...);
  }
  void MultiplyEach(std::vector<double>& values) const {
    for (double& value : values) value *= factor;
  }

  void operator()(Fixed& law) const { Multiply(law.value); }
  void operator()(Discrete& law) const { MultiplyEach(law.values); }
  void operator()(Samples& law) const { MultiplyEach(law.values); }
  void operator()(Dense& /*law*/) const { assert(false); }
  void operator()(Histogram& law) const { MultiplyEach(law.bounds); }
  void operator()(Normal& law) const { Multiply(law.mean, law.sd); }
  void operator()(Lognormal& law) const { Multiply(law.mean, law.sd); }
  void operator()(Gamma& law) const { Multiply(law.scale); }
  void operator()(Exponential& law) const { Multiply(law.mean); }
  void operator()(Weibull& law) const { Multiply(law.scale); }
  void operator()(Uniform& law) const { Multiply(law.min, law.max); }
  void operator()(Triangular& law) const {
    Multiply(law.min, law.mode, law.max);
  }
  void operator()(Mixture& law) const {
    for (Distribution& component : law.components) {
      Scale(component, factor, step);
    }
  }
};

struct HeapBytes {
  static size_t Of(const std::vector<double>& values) {
    constexpr size_t kAllocationOverhead = 16;
    return sizeof(double) * values.size() + kAllocationOverhead;
  }

  size_t operator()(const Discrete& law) const { return 2 * Of(law.values); }
  size_t operator()(const Samples& law) const { return Of(law.values); }
  size_t operator()(const Dense& law) const {
    return 2 * Of(law.probabilities);
  }
  size_t operator()(const Histogram& law) const { return 2 * Of(law.bounds); }
  size_t operator()(const Mixture& law) const {
    size_t bytes = Of(law.probabilities);
    for (const Distribution& component : law.components) {
      bytes += BytesOfCopy(component);
    }
    return bytes;
  }
  template <typename Parametric>
  size_t operator()(const Parametric& /*law*/) const {
    return 0;
  }
};

}  // namespace

void Scale(Distribution& distribution, double factor, double step) {
  assert(factor > 0);
  if (auto* dense = std::get_if<Dense>(&distribution.law)) {
    Discrete discrete = {{}, std::move(dense->probabilities)};
    discrete.values.resize(discrete.probabilities.size());
    for (double steps = dense->first_step; double& value : discrete.values) {
      value = step * steps++;
    }
    distribution.law = std::move(discrete);
  }
  distribution.shift *= factor;
  std::visit(Scaler{factor, step}, distribution.law);
}

size_t BytesOfCopy(const Distribution& distribution) {
  return sizeof(Distribution) + std::visit(HeapBytes{}, distribution.law);
}

}  // namespace punctual
