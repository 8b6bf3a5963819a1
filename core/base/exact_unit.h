#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/unit.h"

namespace punctual {

// The largest unit of which some decimal quantities are whole multiples. Unlike
// `Unit`, it refuses those that are too far apart to be added exactly.
//
// A number with 15 digits or more that is not whole has come from a
// computation, as a third has. With one of those, last digits that do not fit
// are dropped, but never those of a whole or a short number.
class ExactUnit {
 public:
  // Doubles hold whole numbers up to here, and halves.
  static constexpr double kMaxTotal = 1e15;

  // The quantities are finite and at least 0, and no sum that matters passes
  // `total`, which must come to less than `most` units. An error calls them
  // `what`, such as "weights".
  static absl::StatusOr<ExactUnit> For(std::span<const double> quantities,
                                       double total, std::string_view what,
                                       double most = kMaxTotal);

  // Where the total is that of them all.
  static absl::StatusOr<ExactUnit> For(std::span<const double> quantities,
                                       std::string_view what,
                                       double most = kMaxTotal) {
    return For(quantities, std::reduce(quantities.begin(), quantities.end()),
               what, most);
  }

  // Their error.
  static absl::Status TooManyDigits(std::string_view what, double total,
                                    double most, double quantity);

  ExactUnit() = default;

  // Rounded down, and at most 2^60. The quantity is at least 0.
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
