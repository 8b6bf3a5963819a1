#include "core/base/exact_unit.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <cmath>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"

namespace punctual {
namespace {

constexpr int64_t kMaxCount = int64_t{1} << 60;
// Smaller quantities count as having too many digits, so that a unit is a
// double.
constexpr int kMinExponent = -280;
// A number whose digits come to less than this was typed, not computed, so none
// of them may be dropped.
constexpr int64_t kFewDigits = 1'000'000'000;

struct Decimal {
  int64_t digits = 0;
  int exponent = 0;

  // The number as a multiple of 10^unit, rounded down.
  int64_t In(int unit) const {
    int64_t count = digits;
    for (int shift = exponent; shift < unit && count > 0; ++shift) count /= 10;
    for (int shift = exponent; shift > unit && count > 0; --shift) {
      if (count > kMaxCount / 10) return kMaxCount;
      count *= 10;
    }
    return count;
  }

  bool IsWholeIn(int unit) const {
    return unit <= exponent || Decimal{In(unit), unit}.In(exponent) == digits;
  }
};

// The shortest decimal that parses to this double, which is what the user
// wrote.
Decimal DecimalOf(double quantity) {
  if (quantity < 0x1p53 && quantity == std::floor(quantity))
    return {static_cast<int64_t>(quantity)};
  std::array<char, 32> text = {};
  const char* const end = std::to_chars(text.begin(), text.end(), quantity,
                                        std::chars_format::scientific)
                              .ptr;
  Decimal decimal = {0, 1};
  const char* at = text.begin();
  for (; *at != 'e'; ++at) {
    if (*at != '.')
      decimal = {10 * decimal.digits + (*at - '0'), decimal.exponent - 1};
  }
  int power = 0;
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, power);
  decimal.exponent += power;
  return decimal;
}

}  // namespace

absl::Status ExactUnit::TooManyDigits(std::string_view what, double total,
                                      double most, double quantity) {
  return InvalidField(
      "", absl::StrCat("have ", std::string(what),
                       " that are too large to add exactly: their sum of ",
                       FormatNumber(total), " has more than ",
                       std::lround(std::log10(most)),
                       " digits down to the last of ", FormatNumber(quantity),
                       "; round them"));
}

absl::StatusOr<ExactUnit> ExactUnit::For(std::span<const double> quantities,
                                         double total, std::string_view what,
                                         double most) {
  assert(std::ranges::all_of(quantities, [](double quantity) {
    return std::isfinite(quantity) && quantity >= 0;
  }));
  ExactUnit unit;
  if (total == 0) return unit;
  int finest = 0;
  bool is_computed = false;
  for (const double quantity : quantities) {
    const Decimal decimal = DecimalOf(quantity);
    finest = std::min(finest, decimal.exponent);
    is_computed |=
        decimal.exponent < 0 && decimal.digits >= 100'000'000'000'000;
  }
  const int fitting =
      static_cast<int>(std::ceil(std::log10(total) - std::log10(most)));
  unit.exponent_ = std::max({finest, fitting, kMinExponent});
  int64_t divisor = 0;
  size_t imprecise = 0;
  for (const double quantity : quantities) {
    const Decimal decimal = DecimalOf(quantity);
    const int64_t count = decimal.In(unit.exponent_);
    if (!decimal.IsWholeIn(unit.exponent_)) {
      // Up to a quarter of the quantities may keep three digits or fewer: they
      // may be round-off that stands for 0.
      if (!is_computed || decimal.exponent >= 0 ||
          decimal.digits < kFewDigits ||
          (count < 1000 && ++imprecise > quantities.size() / 4)) {
        return TooManyDigits(what, total, most, quantity);
      }
      unit.is_rounded_ = true;
    }
    if (divisor != 1) divisor = std::gcd(divisor, count);
  }
  unit.multiple_ = std::max<int64_t>(divisor, 1);
  unit.ratio_ = {static_cast<double>(unit.multiple_) *
                     std::pow(10.0, std::max(unit.exponent_, 0)),
                 std::pow(10.0, std::max(-unit.exponent_, 0))};
  return unit;
}

int64_t ExactUnit::Count(double quantity) const {
  assert(quantity >= 0);
  const int64_t count = DecimalOf(quantity).In(exponent_);
  return count == kMaxCount || multiple_ == 1 ? count : count / multiple_;
}

}  // namespace punctual
