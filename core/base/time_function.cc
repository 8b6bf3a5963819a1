#include "core/base/time_function.h"

#include <algorithm>
#include <cassert>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/base/time_on_grid.h"

namespace punctual {
namespace {

absl::Status CheckUpTo(const std::string& field, double value, double most) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative(field, value));
  if (value <= most) return absl::OkStatus();
  return InvalidField(field, "is " + FormatNumber(value) +
                                 ", must be at most " + FormatNumber(most));
}

absl::Status CheckPoints(const TimeFunction& function, double least,
                         double most) {
  const auto& [constant, times, values] = function;
  if (values.size() != times.size()) {
    return InvalidField(
        "values", absl::StrCat("has ", values.size(), " entries, must have ",
                               times.size(), ", one for each time"));
  }
  for (size_t i = 0; i < times.size(); ++i) {
    if (!IsNonNegative(times[i])) {
      return CheckNonNegative(Indexed("times", i), times[i]);
    }
    if (i > 0 && times[i] < times[i - 1]) {
      return InvalidField(Indexed("times", i),
                          "is " + FormatNumber(times[i]) +
                              ", must be at least the one before, which is " +
                              FormatNumber(times[i - 1]));
    }
    if (!(values[i] >= least && values[i] <= most)) {
      return least < 0 ? CheckFinite(Indexed("values", i), values[i])
                       : CheckUpTo(Indexed("values", i), values[i], most);
    }
  }
  return absl::OkStatus();
}

// Three times 0.1 is a little more than 0.3, yet not past a jump there. This
// allows for the rounding of a product, but for less than one unit in the 15
// digits that exact times have.
double MinusRoundOff(double time) { return time - 0x1p-51 * time; }

// A point from `earliest` up to `elapsed` counts as not yet passed.
double InterpolateFrom(const TimeFunction& function, double earliest,
                       double elapsed) {
  assert(!function.is_constant());
  const auto& [constant, times, values] = function;
  const size_t next = std::ranges::lower_bound(times, earliest) - times.begin();
  if (next == 0) return values.front();
  if (next == times.size()) return values.back();
  const double share = std::min(
      (elapsed - times[next - 1]) / (times[next] - times[next - 1]), 1.0);
  return values[next - 1] * (1 - share) + values[next] * share;
}

}  // namespace

double TimeFunction::Interpolate(double elapsed) const {
  return InterpolateFrom(*this, MinusRoundOff(elapsed), elapsed);
}

double TimeOnGrid::Interpolate(const TimeFunction& function) const {
  const double elapsed = steps * step;
  return InterpolateFrom(
      function, std::min(elapsed - 1e-9 * step, MinusRoundOff(elapsed)),
      elapsed);
}

double TimeFunction::MinBetween(double from, double to) const {
  double least = std::min((*this)(from), (*this)(to));
  for (size_t point =
           std::ranges::lower_bound(times, MinusRoundOff(from)) - times.begin();
       point < times.size() && times[point] < to; ++point) {
    least = std::min(least, values[point]);
  }
  return least;
}

double TimeFunction::Max() const {
  return is_constant() ? constant : std::ranges::max(values);
}

absl::Status Validate(const TimeFunction& function,
                      const std::string& constant_field,
                      const std::string& points_field, double most) {
  return function.is_constant()
             ? CheckUpTo(constant_field, function.constant, most)
             : Within(points_field, CheckPoints(function, 0, most));
}

absl::Status ValidateSigned(const TimeFunction& function) {
  return function.is_constant()
             ? CheckFinite("", function.constant)
             : CheckPoints(function, -kMaxMagnitude, kMaxMagnitude);
}

absl::Status Validate(const TimeFunction& function, const std::string& field) {
  if (function.is_constant()) return CheckNonNegative(field, function.constant);
  return Validate(function, field, field + "_by_time", kMaxMagnitude);
}

}  // namespace punctual
