#pragma once

#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/steps.h"

namespace punctual {

enum class Rounding : uint8_t {
  kNearest,  // To the nearest step, but only an exact 0 becomes 0 steps.
  kUp,       // Pessimistic: the chance of being on time is a lower bound.
  kDown,     // Optimistic: an upper bound.
};

// How time in the user's unit becomes whole steps. Throughout, a quotient
// within 1e-9 of an integer is that integer, so that 0.3 is 3 steps of 0.1.
struct Grid {
  double step = 1;
  Rounding rounding = Rounding::kNearest;
};

absl::Status Validate(const Grid& grid);

// The whole steps within a deadline or capacity, or an error about `field`.
absl::StatusOr<Steps> HorizonSteps(std::string_view field, double horizon,
                                   const Grid& grid);

// The whole steps that it takes to reach a demand or a target, or an error
// about `field`.
absl::StatusOr<Steps> DemandSteps(std::string_view field, double demand,
                                  const Grid& grid);

// Rounds a duration that is already divided by the step. The result is at most
// kBeyondHorizon.
Steps RoundSteps(double quotient, Rounding rounding);

// The steps to which durations just above `quotient` are rounded.
Steps RoundStepsJustAbove(double quotient, Rounding rounding);

// Quotients up to k + CellEnd(rounding) become at most k steps.
double CellEnd(Rounding rounding);

}  // namespace punctual
