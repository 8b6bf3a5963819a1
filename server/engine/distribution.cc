#include "server/engine/distribution.h"

#include <utility>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/fields.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

using Message = v1::Distribution;
using Family = decltype(Distribution::law);

class DistributionDecoder {
 public:
  DistributionDecoder(const Task& task, MemoryCharge& charge,
                      SolveContext& context)
      : task_(task), charge_(charge), context_(context) {}

  absl::StatusOr<Distribution> Decode(const Message& message) {
    PUNCTUAL_ASSIGN_OR_RETURN(Family family, DecodeFamily(message));
    return Distribution{std::move(family), message.shift()};
  }

 private:
  absl::StatusOr<Family> DecodeFamily(const Message& message) {
    switch (message.law_case()) {
      case Message::kFixed:
        return Fixed{message.fixed()};
      case Message::kDiscrete:
        return ReadField("discrete", message.discrete());
      case Message::kSamples:
        return ReadField("samples", message.samples());
      case Message::kDense:
        return ReadField("dense", message.dense());
      case Message::kHistogram:
        return ReadField("histogram", message.histogram());
      case Message::kNormal:
        return ReadField("normal", message.normal());
      case Message::kLognormal:
        return ReadField("lognormal", message.lognormal());
      case Message::kGamma:
        return ReadField("gamma", message.gamma());
      case Message::kExponential:
        return ReadField("exponential", message.exponential());
      case Message::kWeibull:
        return ReadField("weibull", message.weibull());
      case Message::kUniform:
        return ReadField("uniform", message.uniform());
      case Message::kTriangular:
        return ReadField("triangular", message.triangular());
      case Message::kMixture:
        return ReadField("mixture", message.mixture());
      case Message::LAW_NOT_SET:
        break;
    }
    return InvalidField("",
                        "is required: set fixed, discrete, samples, lognormal "
                        "or another distribution");
  }

  template <typename FormMessage>
  absl::StatusOr<Family> ReadField(std::string_view field,
                                   const FormMessage& message) {
    return Within(field, Read(message));
  }

  using Numbers = google::protobuf::RepeatedField<double>;
  absl::StatusOr<std::vector<double>> Copy(const Numbers& numbers) {
    PUNCTUAL_RETURN_IF_ERROR(
        charge_.Add(sizeof(double) * (numbers.size() + 2)));
    return std::vector<double>(numbers.begin(), numbers.end());
  }

  // Builds a distribution whose members are `first` and a list of
  // probabilities.
  template <typename Result, typename First>
  absl::StatusOr<Family> Weighted(absl::StatusOr<First> first,
                                  const Numbers& numbers) {
    PUNCTUAL_RETURN_IF_ERROR(first.status());
    PUNCTUAL_ASSIGN_OR_RETURN(auto probabilities, Copy(numbers));
    return Result{*std::move(first), std::move(probabilities)};
  }

  template <typename Result, typename FormMessage>
  static absl::StatusOr<Family> ByMoments(const FormMessage& form) {
    PUNCTUAL_RETURN_IF_ERROR(Require("mean", form.has_mean()));
    PUNCTUAL_RETURN_IF_ERROR(Require("sd", form.has_sd()));
    return Result{form.mean(), form.sd()};
  }

  absl::StatusOr<Family> Read(const Message::Discrete& form) {
    return Weighted<Discrete>(Copy(form.values()), form.probabilities());
  }
  absl::StatusOr<Family> Read(const Message::Samples& form) {
    PUNCTUAL_ASSIGN_OR_RETURN(auto values, Copy(form.values()));
    return Samples{std::move(values)};
  }
  absl::StatusOr<Family> Read(const Message::Dense& form) {
    if (task_.request.grid().has_tolerance()) {
      return InvalidField(
          "", "is tied to its step, which grid.tolerance would change");
    }
    return Weighted<Dense, Steps>(form.first_step(), form.probabilities());
  }
  absl::StatusOr<Family> Read(const Message::Histogram& form) {
    return Weighted<Histogram>(Copy(form.bounds()), form.probabilities());
  }
  static absl::StatusOr<Family> Read(const Message::Normal& form) {
    return ByMoments<Normal>(form);
  }
  static absl::StatusOr<Family> Read(const Message::Lognormal& form) {
    return ByMoments<Lognormal>(form);
  }
  static absl::StatusOr<Family> Read(const Message::Gamma& form) {
    return Gamma{form.shape(), form.scale()};
  }
  static absl::StatusOr<Family> Read(const Message::Exponential& form) {
    return Exponential{form.mean()};
  }
  static absl::StatusOr<Family> Read(const Message::Weibull& form) {
    return Weibull{form.shape(), form.scale()};
  }
  static absl::StatusOr<Family> Read(const Message::Uniform& form) {
    PUNCTUAL_RETURN_IF_ERROR(Require("max", form.has_max()));
    return Uniform{form.min(), form.max()};
  }
  static absl::StatusOr<Family> Read(const Message::Triangular& form) {
    PUNCTUAL_RETURN_IF_ERROR(Require("mode", form.has_mode()));
    PUNCTUAL_RETURN_IF_ERROR(Require("max", form.has_max()));
    return Triangular{form.min(), form.mode(), form.max()};
  }
  // The protobuf parser's own limit on nesting bounds this recursion.
  absl::StatusOr<Family> Read(const Message::Mixture& form) {
    PUNCTUAL_RETURN_IF_ERROR(
        charge_.Add(sizeof(Distribution) * form.components_size()));
    std::vector<Distribution> components;
    components.reserve(form.components_size());
    WorkMeter meter = WorkMeter::PastTimeLimit(context_);
    for (const Message& message : form.components()) {
      absl::StatusOr<Distribution> component = Decode(message);
      PUNCTUAL_RETURN_IF_ERROR(
          Within("components", components.size(), component.status()));
      components.push_back(*std::move(component));
      if (!meter.Spend(kNanosPerMessageRead)) return context_.error();
    }
    return Weighted<Mixture, std::vector<Distribution>>(std::move(components),
                                                        form.probabilities());
  }

  const Task& task_;
  MemoryCharge& charge_;
  SolveContext& context_;
};

}  // namespace

absl::StatusOr<Distribution> DecodeDistribution(const v1::Distribution& message,
                                                const Task& task,
                                                MemoryCharge& charge,
                                                SolveContext& context) {
  return DistributionDecoder(task, charge, context).Decode(message);
}

}  // namespace punctual::server
