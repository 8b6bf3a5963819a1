#include "core/base/errors.h"

#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "absl/strings/str_format.h"
#include "core/base/field_error.h"

namespace punctual {
namespace {

bool IsContinuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

struct Utf8Character {
  char32_t code = 0;
  size_t length = 0;  // In bytes, or 0 for invalid UTF-8.
};

Utf8Character FirstCharacter(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || text.size() < length) return {};
  char32_t code = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if (!IsContinuation(text[i])) return {};
    code = code << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> kMinByLength = {0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < kMinByLength[length] || code > 0x10FFFF || is_surrogate) return {};
  return {code, length};
}

// Unicode's Bidi_Control characters, which reorder the text around them, and
// its line and paragraph separators, U+2028 and U+2029.
bool ControlsLayout(char32_t code) {
  return code == 0x061C || code == 0x200E || code == 0x200F ||
         (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

absl::Status OutOfRange(std::string_view field, double value,
                        std::string_view rule) {
  std::string complaint = "is " + FormatNumber(value) + ", must be ";
  if (!std::isfinite(value)) {
    complaint += "a finite number";
  } else if (value > kMaxMagnitude) {
    complaint += "at most " + FormatNumber(kMaxMagnitude);
  } else {
    complaint += rule;
  }
  return InvalidField(field, complaint);
}

}  // namespace

absl::Status InvalidField(std::string_view field, std::string_view complaint) {
  return FieldError{std::string(field), std::string(complaint)}.ToStatus();
}

absl::Status Within(std::string_view field, absl::Status status) {
  if (!absl::IsInvalidArgument(status)) return status;
  const std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value())
    return InvalidField(field, std::string(status.message()));
  // A check of a whole message leaves its own field name empty.
  const char* separator = error->path.empty() ? "" : ".";
  return InvalidField(std::string(field) + separator + error->path,
                      error->description);
}

absl::Status Within(std::string_view field, size_t index, absl::Status status) {
  if (status.ok()) return status;
  return Within(Indexed(field, index), std::move(status));
}

std::string Indexed(std::string_view field, size_t index) {
  return std::string(field) + "[" + std::to_string(index) + "]";
}

absl::Status CheckNonNegative(std::string_view field, double value) {
  if (IsNonNegative(value)) return absl::OkStatus();
  return OutOfRange(field, value, "at least 0");
}

absl::Status CheckPositive(std::string_view field, double value) {
  if (value > 0 && value <= kMaxMagnitude) return absl::OkStatus();
  return OutOfRange(field, value, "above 0");
}

absl::Status CheckFinite(std::string_view field, double value) {
  if (IsNonNegative(std::abs(value))) return absl::OkStatus();
  return OutOfRange(field, value, "at least " + FormatNumber(-kMaxMagnitude));
}

absl::Status CheckAtMost(std::string_view field, size_t count, size_t most) {
  if (count <= most) return absl::OkStatus();
  return InvalidField(
      field, absl::StrCat("has ", count, " entries, must have at most ", most));
}

std::string FormatNumber(double value) {
  return std::isnan(value) ? "NaN" : absl::StrFormat("%.12g", value);
}

std::string FormatBytes(size_t bytes) {
  static constexpr std::array kUnits = {"KiB", "MiB", "GiB", "TiB", "PiB"};
  if (bytes < 1024) return absl::StrFormat("%d B", bytes);
  double amount = static_cast<double>(bytes) / 1024;
  size_t unit = 0;
  for (; amount >= 1024 && unit + 1 < kUnits.size(); ++unit) amount /= 1024;
  return absl::StrFormat("%.1f %s", amount, kUnits[unit]);
}

std::string Printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = FirstCharacter(text);
    if (length == 0 || code < 0x20 || (code >= 0x7F && code < 0xA0)) {
      absl::StrAppendFormat(&result, "\\x%02x",
                            static_cast<unsigned char>(text[0]));
      text.remove_prefix(1);
      continue;
    }
    if (ControlsLayout(code)) {
      absl::StrAppendFormat(&result, "\\u%04x", static_cast<int>(code));
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

std::string Quote(std::string_view text) {
  constexpr size_t kMaxBytes = 64;
  if (text.size() <= kMaxBytes) return '"' + Printable(text) + '"';
  size_t cut = kMaxBytes;
  while (cut > 0 && IsContinuation(text[cut])) --cut;
  return '"' + Printable(text.substr(0, cut)) + "...\"";
}

absl::Status CheckWithin(std::string_view field, int value, int least,
                         int most) {
  if (value >= least && value <= most) return absl::OkStatus();
  return InvalidField(field, absl::StrCat("is ", value, ", must be from ",
                                          least, " to ", most));
}

absl::Status CheckIndex(std::string_view field, int index, int count) {
  if (index >= 0 && index < count) return absl::OkStatus();
  return InvalidField(
      field,
      absl::StrCat("is ", index, ", must be at least 0 and below ", count));
}

absl::Status CheckDistinct(std::string_view field,
                           std::span<const std::string> names, int count,
                           std::span<const int> list) {
  std::vector<bool> seen(count);
  for (const int index : list) {
    if (index < 0 || index >= count) return CheckIndex(field, index, count);
    if (seen[index])
      return InvalidField(field, "has " + NameOf(names, index) + " twice");
    seen[index] = true;
  }
  return absl::OkStatus();
}

absl::Status CheckEachOnce(std::string_view field,
                           std::span<const std::string> names, int count,
                           std::span<const int> list) {
  absl::Status status = CheckDistinct(field, names, count, list);
  if (!status.ok() || std::ssize(list) == count) return status;
  std::vector<bool> seen(count);
  for (const int index : list) seen[index] = true;
  const auto missing =
      std::find(seen.begin(), seen.end(), false) - seen.begin();
  return InvalidField(field,
                      "leaves out " + NameOf(names, static_cast<int>(missing)));
}

absl::Status CheckEpsilon(double epsilon) {
  if (epsilon >= 0 && epsilon < 1) return absl::OkStatus();
  return InvalidField("epsilon", "is " + FormatNumber(epsilon) +
                                     ", must be at least 0 and below 1");
}

std::string NameOf(std::span<const std::string> names, int index) {
  return index < std::ssize(names) ? Quote(names[index])
                                   : std::to_string(index);
}

}  // namespace punctual
