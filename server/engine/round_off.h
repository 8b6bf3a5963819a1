// Warnings that round-off or the grid limits the precision of a value.

#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "punctual/v1/summary.pb.h"
#include "punctual/v1/time_function.pb.h"
#include "server/engine/summary.h"

namespace punctual::server {

// The range of the costs, values or weights in a request. Round-off scales with
// the largest, so a huge penalty that stands for "never" can hide the others.
class AmountRange {
 public:
  void Add(double amount);
  // Adds both members of a oneof of a constant and a function.
  void Add(double constant, const v1::TimeFunction& by_time);

  // Warns if the largest amount is far above both the answer's value and the
  // smallest positive amount. An answer without a value gets no warning.
  void WarnOfRoundOff(std::optional<double> value, Warnings& warnings) const;

 private:
  double min_positive_ = HUGE_VAL;
  double max_ = 0;
};

// Warns if the summary's value is optimal but so near 0 that an error of
// `round_off` leaves it fewer than three correct digits.
void WarnIfLostInRoundOff(double round_off, v1::Summary& summary);

// Warns that an action rounds to zero steps so often that the value of
// repeating it is imprecise. `what` names the action, such as `item "a"`.
void WarnOfRareStep(const std::string& what, v1::Summary& summary);

// Warns that half a grid step may move the value by `bias`, unless that is 0.
// See core/distribution/half_step.h.
void WarnOfHalfStep(double bias, v1::Summary& summary,
                    const char* what = "the value");

}  // namespace punctual::server
