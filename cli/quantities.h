// Parses the values of flags that carry a unit.

#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>

namespace punctual::cli {

// Accepts "10s", "250ms", "2m", "1h30m", or a bare number of seconds. The
// duration must be above 0.
std::optional<std::chrono::nanoseconds> ParseDuration(std::string_view text);

// "2GiB" and "2Gi" count in powers of 1,024, "2GB" and "2G" in powers of 1,000,
// and a bare number in bytes. The size must be above 0.
std::optional<size_t> ParseBytes(std::string_view text);

}  // namespace punctual::cli
