#include "server/engine/round_off.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "core/base/errors.h"

namespace punctual::server {

void AmountRange::Add(double amount) {
  if (amount > 0) min_positive_ = std::min(min_positive_, amount);
  max_ = std::max(max_, amount);
}

void AmountRange::Add(double constant, const v1::TimeFunction& by_time) {
  Add(constant);
  for (const double amount : by_time.values()) Add(amount);
}

void AmountRange::WarnOfRoundOff(std::optional<double> value,
                                 Warnings& warnings) const {
  constexpr double kMaxRatio = 1e7;
  constexpr double kRelativeError = 1e-12;
  if (!value.has_value() || max_ <= kMaxRatio * std::max(*value, min_positive_))
    return;
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             "an amount of " + FormatNumber(max_) +
                 " dwarfs the answer, which may be off by " +
                 FormatNumber(kRelativeError * max_) + "; use a smaller one",
             warnings);
}

void WarnIfLostInRoundOff(double round_off, v1::Summary& summary) {
  if (summary.termination() != v1::TERMINATION_OPTIMAL ||
      summary.value() >= 1000 * round_off) {
    return;
  }
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             absl::StrFormat("the value is too near 0 to be precise: round-off "
                             "may move it by %.1g",
                             round_off),
             summary);
}

void WarnOfRareStep(const std::string& what, v1::Summary& summary) {
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             what +
                 " takes a step so rarely that the value of repeating it is "
                 "not precise; use a smaller step",
             summary);
}

void WarnOfHalfStep(double bias, v1::Summary& summary, const char* what) {
  if (bias == 0) return;
  AddWarning(v1::Warning::CODE_COARSE_GRID,
             absl::StrFormat("half a step may move %s by about %.2g; use a "
                             "smaller step",
                             what, bias),
             summary);
}

}  // namespace punctual::server
