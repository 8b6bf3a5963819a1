#include "core/base/plan_check.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"

namespace punctual {

absl::Status FaultyPlan(std::string_view fault) {
  return absl::InternalError(absl::StrCat(
      "the solver's plan failed its final check: it ", std::string(fault),
      ". This is a fault in Punctual, not in the request"));
}

absl::Status CheckOutcome(const Outcome& outcome, double value, Sense sense,
                          double tolerance) {
  constexpr double kRelativeTolerance = 1e-9;
  const auto mismatch = [&](std::string_view what, double amount) {
    return FaultyPlan(absl::StrCat("has the value ", FormatNumber(value), ", ",
                                   std::string(what), " ",
                                   FormatNumber(amount)));
  };
  if (!std::isfinite(value)) return FaultyPlan("has no finite value");
  if (!outcome.value.has_value()) return FaultyPlan("was given no value");
  const double slack = tolerance + kRelativeTolerance * std::abs(value);
  if (!(std::abs(*outcome.value - value) <= slack))
    return mismatch("but was reported as", *outcome.value);
  const bool is_optimal = outcome.termination == Termination::kOptimal;
  if (!outcome.bound.has_value()) {
    return is_optimal ? FaultyPlan("was called optimal without a bound")
                      : absl::OkStatus();
  }
  const double gap = sense == Sense::kMinimise ? value - *outcome.bound
                                               : *outcome.bound - value;
  if (!(gap >= -slack))
    return mismatch("which beats the bound of", *outcome.bound);
  if (is_optimal && gap > slack)
    return mismatch("but was called optimal with a bound of", *outcome.bound);
  return absl::OkStatus();
}

}  // namespace punctual
