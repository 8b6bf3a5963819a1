#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"

namespace punctual {

// A quantity that may depend on the time elapsed, in the user's unit: a
// constant, or straight lines between points and level beyond them. Where two
// points share a time it jumps, and at that very time it has the earlier value.
struct TimeFunction {
  double constant = 0;  // If there are no points.
  std::vector<double> times = {};
  std::vector<double> values = {};

  bool is_constant() const { return times.empty(); }
  double operator()(double elapsed) const {
    return is_constant() ? constant : Interpolate(elapsed);
  }
  double Interpolate(double elapsed) const;
  double Most() const;
  // Or its limit from one side, at a jump.
  double LeastBetween(double from, double to) const;
};

// Values lie from 0 to `most`. An error is about `constant_field` or
// `points_field`, whichever the function came from.
absl::Status Validate(const TimeFunction& function,
                      const std::string& constant_field,
                      const std::string& points_field, double most);

// For points whose values may be below 0. An error is about a field within.
absl::Status ValidateSigned(const TimeFunction& function);

// For the usual pair of fields, `field` and `field`_by_time.
absl::Status Validate(const TimeFunction& function, const std::string& field);

}  // namespace punctual
