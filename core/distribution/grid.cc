#include "core/distribution/grid.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/step_tolerance.h"

namespace punctual {
namespace {

Steps Floor(double quotient) {
  return static_cast<Steps>(
      std::min<double>(quotient + StepTolerance(quotient), kBeyondHorizon));
}

Steps Ceiling(double quotient) {
  if (quotient >= kBeyondHorizon) return kBeyondHorizon;
  return static_cast<Steps>(std::ceil(quotient - StepTolerance(quotient)));
}

}  // namespace

absl::Status Validate(const Grid& grid) {
  return CheckPositive("step", grid.step);
}

absl::StatusOr<Steps> HorizonSteps(std::string_view field, double horizon,
                                   const Grid& grid) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative(field, horizon));
  const Steps steps = Floor(horizon / grid.step);
  if (steps <= kMaxSteps) return steps;
  return InvalidField(
      field, absl::StrCat("is ", FormatNumber(horizon), ", which is more than ",
                          kMaxSteps, " steps of ", FormatNumber(grid.step),
                          "; use a grid.step of at least ",
                          FormatNumber(horizon / kMaxSteps)));
}

absl::StatusOr<Steps> DemandSteps(std::string_view field, double demand,
                                  const Grid& grid) {
  PUNCTUAL_RETURN_IF_ERROR(HorizonSteps(field, demand, grid).status());
  return std::min(RoundSteps(demand / grid.step, Rounding::kUp), kMaxSteps);
}

Steps RoundSteps(double quotient, Rounding rounding) {
  if (quotient == 0) return 0;
  if (rounding == Rounding::kUp) return std::max(1, Ceiling(quotient));
  return RoundStepsJustAbove(quotient, rounding);
}

Steps RoundStepsJustAbove(double quotient, Rounding rounding) {
  const Steps steps = Floor(quotient + (1 - CellEnd(rounding)));
  return rounding == Rounding::kDown ? steps : std::max(1, steps);
}

double CellEnd(Rounding rounding) {
  if (rounding == Rounding::kNearest) return 0.5;
  return rounding == Rounding::kUp ? 0 : 1;
}

}  // namespace punctual
