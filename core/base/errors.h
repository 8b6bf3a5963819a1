// The wording of errors. Every complaint about input reads
// "path.to[3].field: the value and the rule that it breaks". A check names its
// own field, and each caller on the way out adds its part with `Within`.

#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"

namespace punctual {

// No quantity may be larger, so that sums and squares stay finite.
inline constexpr double kMaxMagnitude = 1e100;

absl::Status InvalidField(std::string_view field, std::string_view complaint);

// Puts `field` or `field[index]` in front of the path of an invalid-argument
// error. Any other status passes through.
absl::Status Within(std::string_view field, absl::Status status);
absl::Status Within(std::string_view field, size_t index, absl::Status status);

template <typename T>
absl::StatusOr<T> Within(std::string_view field, absl::StatusOr<T> result) {
  if (result.ok()) return result;
  return Within(field, std::move(result).status());
}
template <typename T>
absl::StatusOr<T> Within(std::string_view field, size_t index,
                         absl::StatusOr<T> result) {
  if (result.ok()) return result;
  return Within(field, index, std::move(result).status());
}

// Returns "field[index]".
std::string Indexed(std::string_view field, size_t index);

// This test, and the three checks below, reject NaN and magnitudes above
// kMaxMagnitude.
inline bool IsNonNegative(double value) {
  return value >= 0 && value <= kMaxMagnitude;
}
absl::Status CheckNonNegative(std::string_view field, double value);
absl::Status CheckFinite(std::string_view field, double value);
absl::Status CheckPositive(std::string_view field, double value);

// Checks that a list of `count` entries has at most `most`.
absl::Status CheckAtMost(std::string_view field, size_t count, size_t most);

absl::Status CheckWithin(std::string_view field, int value, int least,
                         int most);

// Checks that `index` is at least 0 and below `count`.
absl::Status CheckIndex(std::string_view field, int index, int count);

// CheckDistinct checks that `list` holds indices below `count`, none of them
// twice. CheckEachOnce also checks that none is missing. Errors call an index
// by its entry in `names`.
absl::Status CheckDistinct(std::string_view field,
                           std::span<const std::string> names, int count,
                           std::span<const int> list);
absl::Status CheckEachOnce(std::string_view field,
                           std::span<const std::string> names, int count,
                           std::span<const int> list);

absl::Status CheckEpsilon(double epsilon);

// Formats a number with up to 12 significant digits.
std::string FormatNumber(double value);

// Formats a size such as "1.5 GiB".
std::string FormatBytes(size_t bytes);

// Returns the user's text with control characters and invalid UTF-8 escaped, so
// that it is safe in a log or on a terminal.
std::string Printable(std::string_view text);

// Returns printable text in quotes, cut short if it is long: gRPC replaces a
// status whose message does not fit in its headers.
std::string Quote(std::string_view text);

// Returns `names[index]` in quotes, or the index if it has no name.
std::string NameOf(std::span<const std::string> names, int index);

}  // namespace punctual
