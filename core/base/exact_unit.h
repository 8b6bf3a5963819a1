#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/unit.h"

namespace punctual {

// The largest unit of which some decimal quantities are whole multiples. Unlike
// MakeWholeIfExact, it refuses quantities whose magnitudes are too far apart to
// be added exactly.
//
// A fractional number with 15 digits or more is taken to be the result of a
// computation, such as a third. If there is one, trailing digits that do not
// fit are dropped, but never those of a whole or a short number.
class ExactUnit {
 public:
  // Doubles hold whole numbers and halves exactly up to this size.
  static constexpr double kMaxTotal = 1e15;

  // The quantities are finite and at least 0, and no sum that matters passes
  // `total`, which must come to less than `most` units. An error calls them
  // `what`, such as "weights".
  static absl::StatusOr<ExactUnit> For(std::span<const double> quantities,
                                       double total, std::string_view what,
                                       double most = kMaxTotal);

  // The same as above, with the sum of the quantities as the total.
  static absl::StatusOr<ExactUnit> For(std::span<const double> quantities,
                                       std::string_view what,
                                       double most = kMaxTotal) {
    return For(quantities, std::reduce(quantities.begin(), quantities.end()),
               what, most);
  }

  // The error that `For` returns when `quantity` has digits that do not fit.
  static absl::Status TooManyDigits(std::string_view what, double total,
                                    double most, double quantity);

  ExactUnit() = default;

  // The number of units in `quantity`, which must be at least 0. The result is
  // rounded down, and at most 2^60.
  int64_t Count(double quantity) const;

  double Quantity(int64_t count) const {
    return ratio_(static_cast<double>(count));
  }
  const Ratio& ratio() const { return ratio_; }
  bool is_rounded() const { return is_rounded_; }

 private:
  int exponent_ = 0;  // The unit is `multiple_` times ten to this.
  int64_t multiple_ = 1;
  bool is_rounded_ = false;
  Ratio ratio_;
};

}  // namespace punctual
