#include <cmath>
#include <span>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/distribution.h"

namespace punctual {
namespace {

// Beyond these limits, the distribution functions lose their accuracy.
constexpr double kMinShape = 0.01;
constexpr double kMaxShape = 1e6;
constexpr double kMaxLognormalSpread = 1e6;

absl::Status CheckEach(std::string_view field, std::span<const double> values) {
  if (values.empty()) return InvalidField(field, "is empty");
  for (size_t i = 0; i < values.size(); ++i) {
    if (!IsNonNegative(values[i])) {
      return CheckNonNegative(Indexed(field, i), values[i]);
    }
  }
  return absl::OkStatus();
}

absl::Status CheckProbabilities(std::span<const double> probabilities,
                                size_t expected, const char* one_for_each) {
  if (probabilities.size() != expected) {
    return InvalidField(
        "probabilities",
        absl::StrCat("has ", probabilities.size(), " entries, must have ",
                     expected, ", one for each ", one_for_each));
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckEach("probabilities", probabilities));
  double sum = 0;
  for (const double probability : probabilities) sum += probability;
  // The slack admits a sum that is off by exactly the tolerance in decimal.
  if (std::abs(sum - 1) <= kProbabilitySumTolerance * (1 + 1e-6)) {
    return absl::OkStatus();
  }
  return InvalidField("probabilities",
                      "sum is " + FormatNumber(sum) + ", must be 1");
}

absl::Status CheckAtLeast(std::string_view field, double value,
                          const char* other_field, double other) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative(field, value));
  if (value >= other) return absl::OkStatus();
  return InvalidField(
      field, absl::StrCat("is ", FormatNumber(value), ", must be at least ",
                          other_field, ", which is ", FormatNumber(other)));
}

absl::Status CheckShapeAndScale(double shape, double scale) {
  if (!(shape >= kMinShape && shape <= kMaxShape)) {
    return InvalidField(
        "shape",
        absl::StrCat("is ", FormatNumber(shape), ", must be from ",
                     FormatNumber(kMinShape), " to ", FormatNumber(kMaxShape)));
  }
  return CheckPositive("scale", scale);
}

absl::Status ValidateAtDepth(const Distribution& distribution, int depth);

absl::Status Check(const Discrete& law) {
  PUNCTUAL_RETURN_IF_ERROR(CheckEach("values", law.values));
  return CheckProbabilities(law.probabilities, law.values.size(), "value");
}

absl::Status Check(const Dense& law) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("first_step", law.first_step));
  return CheckProbabilities(law.probabilities, law.probabilities.size(), "");
}

absl::Status Check(const Histogram& law) {
  if (law.bounds.size() < 2) {
    return InvalidField("bounds", "must have at least 2 entries");
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckEach("bounds", law.bounds));
  for (size_t i = 1; i < law.bounds.size(); ++i) {
    if (law.bounds[i] < law.bounds[i - 1]) {
      return CheckAtLeast(Indexed("bounds", i), law.bounds[i], "the one before",
                          law.bounds[i - 1]);
    }
  }
  return CheckProbabilities(law.probabilities, law.bounds.size() - 1, "bin");
}

absl::Status Check(const Normal& law) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("mean", law.mean));
  return CheckNonNegative("sd", law.sd);
}

absl::Status Check(const Lognormal& law) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("mean", law.mean));
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("sd", law.sd));
  if (law.sd == 0) return absl::OkStatus();
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("mean", law.mean));
  if (law.sd <= kMaxLognormalSpread * law.mean) return absl::OkStatus();
  return InvalidField(
      "sd", absl::StrCat("is ", FormatNumber(law.sd), ", must be at most ",
                         FormatNumber(kMaxLognormalSpread), " times the mean"));
}

absl::Status Check(const Uniform& law) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("min", law.min));
  return CheckAtLeast("max", law.max, "min", law.min);
}

absl::Status Check(const Triangular& law) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("min", law.min));
  PUNCTUAL_RETURN_IF_ERROR(CheckAtLeast("mode", law.mode, "min", law.min));
  return CheckAtLeast("max", law.max, "mode", law.mode);
}

absl::Status Check(const Mixture& law, int depth) {
  if (depth >= kMaxMixtureDepth) {
    return InvalidField("", absl::StrCat("mixtures nest more than ",
                                         kMaxMixtureDepth, " deep"));
  }
  if (law.components.empty()) return InvalidField("components", "is empty");
  for (size_t i = 0; i < law.components.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("components", i, ValidateAtDepth(law.components[i], depth + 1)));
  }
  return CheckProbabilities(law.probabilities, law.components.size(),
                            "component");
}

// Checks one form under its field name.
struct FormChecker {
  int depth;

  absl::Status operator()(const Fixed& law) const {
    return CheckNonNegative("fixed", law.value);
  }
  absl::Status operator()(const Discrete& law) const {
    return Within("discrete", Check(law));
  }
  absl::Status operator()(const Samples& law) const {
    return CheckEach("samples.values", law.values);
  }
  absl::Status operator()(const Dense& law) const {
    return Within("dense", Check(law));
  }
  absl::Status operator()(const Histogram& law) const {
    return Within("histogram", Check(law));
  }
  absl::Status operator()(const Normal& law) const {
    return Within("normal", Check(law));
  }
  absl::Status operator()(const Lognormal& law) const {
    return Within("lognormal", Check(law));
  }
  absl::Status operator()(const Gamma& law) const {
    return Within("gamma", CheckShapeAndScale(law.shape, law.scale));
  }
  absl::Status operator()(const Exponential& law) const {
    return CheckPositive("exponential.mean", law.mean);
  }
  absl::Status operator()(const Weibull& law) const {
    return Within("weibull", CheckShapeAndScale(law.shape, law.scale));
  }
  absl::Status operator()(const Uniform& law) const {
    return Within("uniform", Check(law));
  }
  absl::Status operator()(const Triangular& law) const {
    return Within("triangular", Check(law));
  }
  absl::Status operator()(const Mixture& law) const {
    return Within("mixture", Check(law, depth));
  }
};

absl::Status ValidateAtDepth(const Distribution& distribution, int depth) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("shift", distribution.shift));
  return std::visit(FormChecker{depth}, distribution.law);
}

size_t CountParts(const Distribution& distribution, int depth) {
  if (const auto* histogram = std::get_if<Histogram>(&distribution.law)) {
    return histogram->probabilities.size();
  }
  const auto* mixture = std::get_if<Mixture>(&distribution.law);
  if (mixture == nullptr || depth > kMaxMixtureDepth) return 0;
  size_t parts = mixture->components.size();
  for (const Distribution& component : mixture->components) {
    parts += CountParts(component, depth + 1);
  }
  return parts;
}

}  // namespace

absl::Status Validate(const Distribution& distribution) {
  if (const size_t parts = CountParts(distribution, 0); parts > kMaxParts) {
    return InvalidField(
        "",
        absl::StrCat("has ", parts, " components and bins, must have at most ",
                     kMaxParts));
  }
  return ValidateAtDepth(distribution, 0);
}

}  // namespace punctual
