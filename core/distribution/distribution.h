// The probability distribution of a nonnegative random quantity, in the user's
// unit. These structs mirror proto/punctual/v1/distribution.proto, which
// documents each form.

#pragma once

#include <cstddef>
#include <variant>
#include <vector>

#include "absl/status/status.h"
#include "core/base/steps.h"

namespace punctual {

struct Distribution;

struct Fixed {
  double value = 0;
};
struct Discrete {
  std::vector<double> values;
  std::vector<double> probabilities;
};
struct Samples {
  std::vector<double> values;
};
struct Dense {
  Steps first_step = 0;
  std::vector<double> probabilities;
};
struct Histogram {
  std::vector<double> bounds;
  std::vector<double> probabilities;
};
struct Normal {  // Conditioned on being at least 0.
  double mean = 0;
  double sd = 0;
};
struct Lognormal {  // The moments of the quantity, not of its logarithm.
  double mean = 0;
  double sd = 0;
};
struct Gamma {
  double shape = 0;
  double scale = 0;
};
struct Exponential {
  double mean = 0;
};
struct Weibull {
  double shape = 0;
  double scale = 0;
};
struct Uniform {
  double min = 0;
  double max = 0;
};
struct Triangular {
  double min = 0;
  double mode = 0;
  double max = 0;
};
struct Mixture {
  std::vector<Distribution> components;
  std::vector<double> probabilities;
};

struct Distribution {
  std::variant<Fixed, Discrete, Samples, Dense, Histogram, Normal, Lognormal,
               Gamma, Exponential, Weibull, Uniform, Triangular, Mixture>
      law;
  double shift = 0;
};

// Probabilities that sum to within this of 1 are normalised.
inline constexpr double kProbabilitySumTolerance = 1e-6;
// Mixtures nest at most this deep.
inline constexpr int kMaxMixtureDepth = 8;
// The most mixture components and histogram bins in one distribution, which is
// processed without checking for cancellation.
inline constexpr size_t kMaxParts = 100'000;

// Everything else in this folder expects a distribution that passes this check.
absl::Status Validate(const Distribution& distribution);

}  // namespace punctual
