#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"

namespace punctual {

// A quantity that may depend on the time elapsed, in the user's unit: a
// constant, or piecewise linear between points and constant beyond them. Where
// two points share a time it jumps, and at that very time it has the earlier
// value.
struct TimeFunction {
  double constant = 0;  // The value if there are no points.
  std::vector<double> times = {};
  std::vector<double> values = {};

  bool is_constant() const { return times.empty(); }
  double operator()(double elapsed) const {
    return is_constant() ? constant : Interpolate(elapsed);
  }
  double Interpolate(double elapsed) const;
  double Max() const;
  // The infimum from `from` to `to`. At a jump it may be a one-sided limit.
  double MinBetween(double from, double to) const;

  // Earlier names of Max and MinBetween.
  double Most() const { return Max(); }
  double LeastBetween(double from, double to) const {
    return MinBetween(from, to);
  }
};

// Checks a function whose values must lie from 0 to `most`. An error is about
// `constant_field` or `points_field`, whichever the function came from.
absl::Status Validate(const TimeFunction& function,
                      const std::string& constant_field,
                      const std::string& points_field, double most);

// Checks a function whose values may be below 0. An error names a field of the
// function, to which the caller adds its own path.
absl::Status ValidateSigned(const TimeFunction& function);

// Checks a function that came from the usual pair of fields, `field` and
// `field`_by_time.
absl::Status Validate(const TimeFunction& function, const std::string& field);

}  // namespace punctual
