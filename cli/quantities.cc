#include "cli/quantities.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "absl/strings/numbers.h"
#include "absl/time/time.h"
#include "cli/readers/text/spelling.h"

namespace punctual::cli {

std::optional<std::chrono::nanoseconds> ParseDuration(std::string_view text) {
  const std::string given(text);
  absl::Duration duration;
  if (!absl::ParseDuration(given, &duration) &&
      !absl::ParseDuration(given + "s", &duration)) {
    return std::nullopt;
  }
  if (duration < absl::Nanoseconds(1)) return std::nullopt;
  // The duration is capped so that adding it to a clock cannot overflow.
  return absl::ToChronoNanoseconds(std::min(duration, absl::Hours(1'000'000)));
}

std::optional<size_t> ParseBytes(std::string_view text) {
  const size_t digits =
      std::min(text.find_first_not_of("0123456789."), text.size());
  double bytes = 0;
  if (!absl::SimpleAtod(std::string(text.substr(0, digits)), &bytes)) {
    return std::nullopt;
  }
  std::string unit = Folded(text.substr(digits));
  if (unit.ends_with('b')) unit.pop_back();
  if (!unit.empty()) {
    const size_t power = std::string_view("kmgt").find(unit[0]);
    const bool binary = unit.substr(1) == "i";
    if (power == std::string_view::npos || (unit.size() > 1 && !binary)) {
      return std::nullopt;
    }
    bytes *= std::pow(binary ? 1024 : 1000, power + 1);
  }
  if (bytes < 1 || bytes >= 0x1p63) return std::nullopt;
  return static_cast<size_t>(bytes);
}

}  // namespace punctual::cli
